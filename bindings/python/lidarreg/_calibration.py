"""How a sensor sits on its vehicle."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from . import _schema as schema
from ._cloud import Cloud, CloudLike, lend
from ._handle import Handle, Pointer
from ._keywords import takes
from ._kinds import wrong_type
from ._progress import Progress, ProgressCallback
from ._schema import (
    CALIBRATION_PARAMS,
    MOUNT_DOUBT_FLAGS,
    SWARM_PARAMS,
    CalibrationParams,
    SwarmParams,
    SwarmResult,
)

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

SUMMARY_FIELDS = ("T_vehicle_sensor", "roll_deg", "pitch_deg", "yaw_deg", "height")
DEVIATIONS = ("roll_std_deg", "pitch_std_deg", "yaw_std_deg", "height_std")


class CalibrationResult(schema.CalibrationResult):
    __doc__ = (schema.CalibrationResult.__doc__ or "").replace("is NaN", "is None")

    reasons: list[str]
    """For each of the doubts, its reason and what to do."""

    @classmethod
    def _from_struct(cls, struct: Any) -> Self:
        result = super()._from_struct(struct)
        for name, value in result._public().items():
            if isinstance(value, float | np.ndarray) and np.isnan(value).any():
                setattr(result, name, None)
        flags = (MOUNT_DOUBT_FLAGS.to_c("doubts", [doubt]) for doubt in result.doubts)
        result.reasons = [raw.lr_mount_doubt_text(flag).decode() for flag in flags]
        return result

    @property
    def verdict(self) -> str:
        """Whether the result is trusted, and if not, the gravest reason in words."""
        return "trusted" if self.trusted else f"not trusted: {self.reasons[0]}"

    def __repr__(self) -> str:
        rows = self._rows(*SUMMARY_FIELDS, *DEVIATIONS, "yaw_method", "scans")
        return "\n".join([f"CalibrationResult, {self.verdict}", *rows])


class Calibration(Handle):
    """Finds a sensor's mount from the scans of a straight, forward drive, given one at a time."""

    @takes(CALIBRATION_PARAMS)
    def __init__(self, **params: Unpack[CalibrationParams]) -> None:
        """Starts the threads."""
        self._open("lr_calibration", CALIBRATION_PARAMS.fill(params))

    @takes()
    def add(self, scan: CloudLike, *, progress: Progress = None) -> None:
        """Takes the drive's next scan, which is not needed afterwards."""
        cloud = lend("scan", scan, progress)
        with self._exclusive() as calibration, ProgressCallback(progress) as report:
            raw.lr_calibration_set_progress(calibration, report)
            raw.lr_calibration_add(calibration, cloud)

    def result(self) -> CalibrationResult:
        """The mount that the scans so far give. A poor result is no error: read its `trusted`."""
        found = CalibrationResult._blank()
        with self._exclusive() as calibration:
            raw.lr_calibration_get_result(calibration, found)
        return CalibrationResult._from_struct(found)

    def pole_track(self) -> Cloud:
        """Places of the pole's axis in the vehicle's frame; empty if no pole was followed.

        The field centroid has the x and y of its near side.
        """
        out = Pointer("lr_cloud")
        with self._exclusive() as calibration:
            raw.lr_calibration_get_pole_track(calibration, out)
        return Cloud._copy_of(out)


@takes(CALIBRATION_PARAMS)
def calibrate(
    scans: Iterable[CloudLike] | Cloud,
    *,
    progress: Progress = None,
    **params: Unpack[CalibrationParams],
) -> CalibrationResult:
    """Finds T_vehicle_sensor from the scans of a straight, forward drive on flat ground.

    `scans` come in order, from a list or from `read_scans`. One scan gives all but the yaw. A poor
    result is not an error: read its `trusted`.
    """
    if isinstance(scans, str | bytes | os.PathLike):
        raise wrong_type("scans", "clouds, as from read_scans(path)", scans)
    is_one = isinstance(scans, Cloud) or (isinstance(scans, np.ndarray) and scans.ndim == 2)
    drive: Any = [scans] if is_one else scans
    with Calibration(**params) as calibration:
        for scan in drive:
            calibration.add(scan, progress=progress)
        return calibration.result()


@takes(CALIBRATION_PARAMS)
def level_ground(
    points: CloudLike, *, progress: Progress = None, **params: Unpack[CalibrationParams]
) -> tuple[CalibrationResult, NDArray[np.float32]]:
    """Tilt and height from one raw scan, and each point's height above the ground's plane.

    That is NaN for the points that are not open ground.
    """
    settings = CALIBRATION_PARAMS.fill(params)
    cloud, found = lend("points", points, progress), CalibrationResult._blank()
    residuals = np.empty(raw.lr_cloud_size(cloud), np.float32)
    with ProgressCallback(progress) as report:
        raw.lr_level_ground(cloud, settings, report, residuals, found)
    return CalibrationResult._from_struct(found), residuals


@takes(SWARM_PARAMS)
def level_by_swarm(
    ground: CloudLike, *, progress: Progress = None, **params: Unpack[SwarmParams]
) -> SwarmResult:
    """Levels points that are all ground, by the particle swarm of Chen, Gao and He."""
    settings = SWARM_PARAMS.fill(params)
    cloud, found = lend("ground", ground, progress), SwarmResult._blank()
    with ProgressCallback(progress) as report:
        raw.lr_level_by_swarm(cloud, settings, report, found)
    return SwarmResult._from_struct(found)

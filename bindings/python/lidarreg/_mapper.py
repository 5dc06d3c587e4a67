"""Mapping in 3D, with loop closure."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from ._cloud import Cloud, CloudLike, lend
from ._handle import Handle, Pointer
from ._keywords import DEFAULT, takes
from ._kinds import TRANSFORM, Bool, c_string
from ._odometry import OdometryResult
from ._progress import Progress, ProgressCallback
from ._schema import (
    MAPPER_PARAMS,
    ODOMETRY_PARAMS,
    ImuCalibration,
    MapperDrive,
    MapperLoop,
    MapperParams,
    MapperSummary,
    OdometryParams,
)
from ._tracking import imu_rows, time_and_prior
from ._trajectory import Trajectory

if TYPE_CHECKING:
    from typing_extensions import Unpack

_ODOMETRY_KEYWORDS = {
    name: keyword for name, keyword in ODOMETRY_PARAMS.keywords.items() if name != "keep_map"
}
MAPPING_PARAMS = MAPPER_PARAMS._replace(keywords={**MAPPER_PARAMS.keywords, **_ODOMETRY_KEYWORDS})


class MappingParams(MapperParams, OdometryParams, total=False):
    """The keywords of a Mapper: its own, and its odometry's."""


def _summary_of(mapper: Pointer) -> MapperSummary:
    summary = MapperSummary._blank()
    raw.lr_mapper_get_summary(mapper, summary)
    return MapperSummary._from_struct(summary)


class Mapper(Handle):
    """Maps drives in 3D: closes their loops, joins them, and saves the map."""

    @takes(MAPPING_PARAMS)
    def __init__(
        self, voxel_size: float = DEFAULT, threads: int = DEFAULT, **params: Unpack[MappingParams]
    ) -> None:
        """Starts an empty map, whose world will be that of the first drive."""
        own = {name: value for name, value in params.items() if name not in _ODOMETRY_KEYWORDS}
        odometry = {name: value for name, value in params.items() if name in _ODOMETRY_KEYWORDS}
        tracking = ODOMETRY_PARAMS.fill(odometry, voxel_size=voxel_size, threads=threads)
        self._open("lr_mapper", MAPPER_PARAMS.fill(own), tracking)

    @contextmanager
    def _reporting(self, progress: Progress) -> Iterator[Pointer]:
        with self._exclusive() as mapper, ProgressCallback(progress) as report:
            raw.lr_mapper_set_progress(mapper, report)
            yield mapper

    @takes()
    def add(
        self,
        points: CloudLike,
        time: float | None = None,
        T_odometry_sensor: ArrayLike | None = None,
        *,
        odometry: bool = True,
        progress: Progress = None,
    ) -> OdometryResult:
        """As `Odometry.add`. The pose is the best known now, so it jumps when a loop closes."""
        seconds, prior = time_and_prior(points, time, T_odometry_sensor)
        wheels = prior if Bool().to_c("odometry", odometry) else None
        cloud, found = lend("points", points, progress, whole=True), OdometryResult._blank()
        with self._reporting(progress) as mapper:
            raw.lr_mapper_add(mapper, cloud, seconds, wheels, found)
        return OdometryResult._from_struct(found)

    @takes()
    def add_imu(
        self, time: ArrayLike, acceleration: ArrayLike, angular_velocity: ArrayLike
    ) -> None:
        """As `Odometry.add_imu`, for the present drive."""
        rows = imu_rows(time, acceleration, angular_velocity)
        with self._exclusive() as mapper:
            for row in rows:
                raw.lr_mapper_add_imu(mapper, *row)

    @takes()
    def set_imu_mount(self, T_sensor_imu: ArrayLike | None) -> None:
        """As `Odometry.set_imu_mount`. It holds for later drives too."""
        mount = None if T_sensor_imu is None else TRANSFORM.checked("T_sensor_imu", T_sensor_imu)
        with self._exclusive() as mapper:
            raw.lr_mapper_set_imu_mount(mapper, mount)

    def imu_calibration(self) -> ImuCalibration:
        """As `Odometry.imu_calibration`, for the present drive."""
        found = ImuCalibration._blank()
        with self._exclusive() as mapper:
            raw.lr_mapper_get_imu_calibration(mapper, found)
        return ImuCalibration._from_struct(found)

    @takes()
    def end_drive(self, *, progress: Progress = None) -> None:
        """Ends the present drive. The next scan starts another, which may be anywhere."""
        with self._reporting(progress) as mapper:
            raw.lr_mapper_end_drive(mapper)

    @takes()
    def optimize(self, *, progress: Progress = None) -> None:
        """Closes the loops of the latest scans and of loaded maps, and adjusts all poses.

        Call it after the last scan; more may be added all the same.
        """
        with self._reporting(progress) as mapper:
            raw.lr_mapper_optimize(mapper)

    def summary(self) -> MapperSummary:
        """The numbers of scans, drives, submaps, points and loops."""
        with self._exclusive() as mapper:
            return _summary_of(mapper)

    def drives(self) -> list[MapperDrive]:
        """Each drive's scans, and its group. Only group 0 is joined to the first drive."""
        with self._exclusive() as mapper:
            drives = [MapperDrive._blank() for _ in range(_summary_of(mapper).drives)]
            for index, drive in enumerate(drives):
                raw.lr_mapper_get_drive(mapper, index, drive)
        return [MapperDrive._from_struct(drive) for drive in drives]

    def loops(self) -> list[MapperLoop]:
        """The loops that are closed: two scans each, and the motion measured between them."""
        with self._exclusive() as mapper:
            loops = [MapperLoop._blank() for _ in range(_summary_of(mapper).loops)]
            for index, loop in enumerate(loops):
                raw.lr_mapper_get_loop(mapper, index, loop)
        return [MapperLoop._from_struct(loop) for loop in loops]

    def _poses_and_times(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        with self._exclusive() as mapper:
            count = _summary_of(mapper).scans
            poses, times = np.empty((count, 4, 4)), np.empty(count)
            raw.lr_mapper_get_poses(mapper, 0, count, poses, times)
        return poses, times

    def poses(self) -> NDArray[np.float64]:
        """Nx4x4: each scan's T_world_sensor, with all corrections so far."""
        return self._poses_and_times()[0]

    def trajectory(self) -> Trajectory:
        """The same poses, with their times."""
        return Trajectory(*self._poses_and_times())

    @takes()
    def map(self, *, progress: Progress = None) -> Cloud:
        """The drives of group 0 as one cloud, in the world."""
        out = Pointer("lr_cloud")
        with self._reporting(progress) as mapper:
            raw.lr_mapper_get_map(mapper, out)
        return Cloud._copy_of(out)

    @takes()
    def save(self, path: str | os.PathLike[str], *, progress: Progress = None) -> None:
        """Writes a stored map into a folder that is new, empty, or a stored map already."""
        with self._reporting(progress) as mapper:
            raw.lr_mapper_save(mapper, c_string("path", path))

    @takes()
    def load(self, path: str | os.PathLike[str], *, progress: Progress = None) -> None:
        """Adds a stored map's drives. Later scans extend it, and `optimize` joins it to others."""
        with self._reporting(progress) as mapper:
            raw.lr_mapper_load(mapper, c_string("path", path))

"""Trajectories: TUM and KITTI files, interpolation, alignment, ATE and drift."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from . import _schema as schema
from ._errors import ArgumentError
from ._files import pass_on_warnings
from ._handle import Pointer
from ._keywords import takes
from ._kinds import TRANSFORM, Real, c_string, numeric_array
from ._schema import COMPARISON_PARAMS, TRAJECTORY_FORMAT, ComparisonParams, TrajectoryFormat

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ComparisonResult(schema.ComparisonResult):
    __doc__ = schema.ComparisonResult.__doc__

    translation_errors: NDArray[np.float64]
    """For each estimated pose, in metres; NaN if it has no reference pose."""
    rotation_errors_deg: NDArray[np.float64]
    """The same for the angles, in degrees."""
    reference_poses: NDArray[np.float64]
    """Nx4x4: each pose's reference pose, moved into the estimate's world, or NaN."""

    def __repr__(self) -> str:
        return "\n".join([type(self).__name__, *self._rows(*(name for name, *_ in self._fields))])


def _one_a_pose(name: str, values: ArrayLike | None, count: int, dtype: type) -> Any:
    if values is None:
        return None
    array = numeric_array(name, values)
    if array.shape != (count,):
        raise ArgumentError(f"{name} must have the shape ({count},), got {array.shape}")
    if dtype is np.int64 and count and array.dtype.kind == "f":
        raise TypeError(f"{name} must be integers, got {array.dtype}")
    return np.array(array, dtype)


class Trajectory:
    """A sensor's poses in the order of a drive, with their times if known. It never changes."""

    @takes()
    def __init__(
        self, poses: ArrayLike, times: ArrayLike | None = None, nanoseconds: ArrayLike | None = None
    ) -> None:
        """Copies Nx4x4 poses T_world_sensor, and their times in seconds or in whole nanoseconds."""
        matrices = np.array(numeric_array("poses", poses), np.float64, order="C")
        if matrices.shape != (0,) and matrices.shape[1:] != (4, 4):
            raise ArgumentError(f"poses must have the shape (N, 4, 4), got {matrices.shape}")
        count, native = len(matrices), Pointer("lr_trajectory")
        seconds = _one_a_pose("times", times, count, np.float64)
        exact = _one_a_pose("nanoseconds", nanoseconds, count, np.int64)
        raw.lr_trajectory_append(native, count, matrices, seconds, exact)
        self._adopt(native)

    def _adopt(self, native: Pointer) -> Trajectory:
        count = raw.lr_trajectory_size(native)
        self._native = native
        self._arrays = np.empty((count, 4, 4)), np.empty(count), np.empty(count, np.int64)
        raw.lr_trajectory_get_poses(native, 0, count, *self._arrays)
        for array in self._arrays:
            array.flags.writeable = False
        return self

    @property
    def poses(self) -> NDArray[np.float64]:
        """Nx4x4: T_world_sensor."""
        return self._arrays[0]

    @property
    def times(self) -> NDArray[np.float64]:
        """In seconds; NaN if unknown."""
        return self._arrays[1]

    @property
    def nanoseconds(self) -> NDArray[np.int64]:
        """The same times exactly, or 0."""
        return self._arrays[2]

    @property
    def length(self) -> float:
        """The path length, in metres."""
        return float(raw.lr_trajectory_length(self._native))

    @takes()
    def write(self, path: str | os.PathLike[str], format: TrajectoryFormat = "tum") -> None:
        """Writes a "tum" or a "kitti" file, which appears whole or not at all."""
        number = TRAJECTORY_FORMAT.to_c("format", format)
        raw.lr_trajectory_write(self._native, c_string("path", path), number)

    @takes()
    def interpolate(self, times: ArrayLike, max_gap: float = np.inf) -> NDArray[np.float64]:
        """The 4x4 pose at a time, or one for each of many.

        It is all NaN outside the trajectory, and in a gap of over `max_gap` seconds.
        """
        seconds = np.array(numeric_array("times", times), np.float64, order="C")
        poses, gap = np.empty((*seconds.shape, 4, 4)), Real().to_c("max_gap", max_gap)
        raw.lr_trajectory_interpolate(self._native, seconds.size, seconds, gap, poses)
        return poses

    @takes()
    def transform(self, T_new_world: ArrayLike) -> Trajectory:
        """The same drive in another world frame."""
        moved = Trajectory(*self._arrays)
        raw.lr_trajectory_transform(moved._native, TRANSFORM.checked("T_new_world", T_new_world))
        return moved._adopt(moved._native)

    @takes(COMPARISON_PARAMS)
    def compare(
        self, reference: Trajectory | ArrayLike, **params: Unpack[ComparisonParams]
    ) -> ComparisonResult:
        """The absolute trajectory error (ATE) and the drift, against a trajectory or its poses."""
        truth = reference if isinstance(reference, Trajectory) else Trajectory(reference)
        settings, found = COMPARISON_PARAMS.fill(params), ComparisonResult._blank()
        matched, errors = np.empty((len(self), 4, 4)), np.empty((len(self), 2))
        raw.lr_trajectory_compare(self._native, truth._native, settings, matched, errors, found)
        result = ComparisonResult._from_struct(found)
        result.translation_errors = errors[:, 0].copy()
        result.rotation_errors_deg = np.degrees(errors[:, 1])
        result.reference_poses = matched
        return result

    @takes(COMPARISON_PARAMS)
    def align(
        self, reference: Trajectory | ArrayLike, **params: Unpack[ComparisonParams]
    ) -> Trajectory:
        """The same drive in the world of a reference."""
        return self.transform(self.compare(reference, **params).T_reference_estimate)

    def __len__(self) -> int:
        return len(self.poses)

    def __reduce__(self) -> tuple[type[Trajectory], tuple[Any, ...]]:
        return type(self), self._arrays

    def __repr__(self) -> str:
        return f"<lidarreg.{type(self).__name__}: {len(self):,} poses over {self.length:.4g} m>"


@takes()
def read_trajectory(path: str | os.PathLike[str]) -> Trajectory:
    """Reads a TUM or a KITTI file. A header gives the order and the units of the columns."""
    native = Pointer("lr_trajectory")
    raw.lr_trajectory_read(native, c_string("path", path))
    pass_on_warnings(path)
    return Trajectory.__new__(Trajectory)._adopt(native)

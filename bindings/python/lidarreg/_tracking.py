"""What the handles that follow a sensor from scan to scan share."""

from __future__ import annotations

import math
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._cloud import CloudLike
from ._kinds import TRANSFORM, Real
from ._recordings import Scan
from ._verdict import VerdictResult


class TrackingResult(VerdictResult):
    """The result for one scan of a drive."""

    _headlines: ClassVar[tuple[str, ...]]
    index: int

    def __repr__(self) -> str:
        return self._summary(f"{type(self).__name__} of scan {self.index}", *self._headlines)


def time_and_prior(
    points: CloudLike, time: float | None, T_odometry_sensor: ArrayLike | None
) -> tuple[float, NDArray[Any] | None]:
    """The arguments for C. Those that are not given come from a scan that was read."""
    if isinstance(points, Scan):
        time = points.info.time if time is None else time
        if T_odometry_sensor is None and points.info.has_odometry:
            T_odometry_sensor = points.info.T_odometry_sensor
    seconds = math.nan if time is None else Real().to_c("time", time)
    if T_odometry_sensor is None:
        return seconds, None
    return seconds, TRANSFORM.checked("T_odometry_sensor", T_odometry_sensor)


def imu_rows(
    time: ArrayLike, acceleration: ArrayLike, angular_velocity: ArrayLike
) -> list[tuple[float, NDArray[Any], NDArray[Any]]]:
    """The arguments for C, for each of one or many readings."""
    times = _reals("time", time)
    if times.ndim > 1:
        raise ValueError(f"time must be a number or a list of them, got shape {times.shape}")
    forces, rates = (
        _reals(name, values, (*times.shape, 3)).reshape(-1, 3)
        for name, values in (("acceleration", acceleration), ("angular_velocity", angular_velocity))
    )
    return list(zip(times.reshape(-1).tolist(), forces, rates, strict=True))


def _reals(name: str, values: ArrayLike, shape: tuple[int, ...] | None = None) -> NDArray[Any]:
    array = np.asarray(values)
    if array.dtype.kind not in "fiu":
        raise TypeError(f"{name} must hold real numbers, got {array.dtype}")
    if shape is not None and array.shape != shape:
        raise ValueError(f"{name} must have shape {shape}, got {array.shape}")
    return np.array(array, dtype=np.float64, order="C")

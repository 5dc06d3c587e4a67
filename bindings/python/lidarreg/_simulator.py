"""Simulated scans with true poses."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from ._cloud import Cloud
from ._errors import ArgumentError
from ._handle import Handle, Pointer
from ._keywords import DEFAULT, takes
from ._kinds import INT64, TRANSFORM, Real, c_string, numeric_array
from ._readings import ImuReading
from ._schema import (
    SHAPE_PARAMS,
    SIMULATOR_PARAMS,
    Scene,
    Shape,
    ShapeParams,
    SimulatorParams,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Simulator(Handle):
    """A vehicle or a walker that carries a LiDAR and an IMU through a seeded scene."""

    @takes(SIMULATOR_PARAMS)
    def __init__(self, scene: Scene = DEFAULT, **params: Unpack[SimulatorParams]) -> None:
        """Lays out the scene and the drive."""
        self._open("lr_simulator", SIMULATOR_PARAMS.fill(params, scene=scene))

    @takes(SHAPE_PARAMS)
    def add_shape(self, shape: Shape = DEFAULT, **params: Unpack[ShapeParams]) -> None:
        """Adds a box, a cylinder or a plane to the scene."""
        with self._exclusive() as simulator:
            raw.lr_simulator_add_shape(simulator, SHAPE_PARAMS.fill(params, shape=shape))

    @takes()
    def set_path(self, waypoints: ArrayLike) -> None:
        """Replaces the scene's route by rows of x and y, or of x, y and a yaw that may be NaN.

        The vehicle turns on the spot and drives straight. No rows restore the route.
        """
        given = numeric_array("waypoints", waypoints)
        if given.shape == (0,):
            given = given.reshape(0, 3)
        if given.ndim != 2 or given.shape[1] not in (2, 3):
            raise ArgumentError(
                f"waypoints must have the shape (N, 2) or (N, 3), got {given.shape}"
            )
        rows = np.full((len(given), 3), np.nan)
        rows[:, : given.shape[1]] = given
        with self._exclusive() as simulator:
            raw.lr_simulator_set_path(simulator, rows, len(rows))

    @takes()
    def set_speeds(self, speeds: ArrayLike) -> None:
        """Makes the drive speed up and brake, by rows of a time and the speed at that time.

        The speed changes smoothly from row to row. No rows restore the steady speed.
        """
        given = numeric_array("speeds", speeds)
        if given.shape != (0,) and (given.ndim != 2 or given.shape[1] != 2):
            raise ArgumentError(f"speeds must have the shape (N, 2), got {given.shape}")
        rows = np.ascontiguousarray(given, dtype=np.float64)
        with self._exclusive() as simulator:
            raw.lr_simulator_set_speeds(simulator, rows, len(rows))

    @takes()
    def read_scene(self, path: str | os.PathLike[str]) -> None:
        """Adds the shapes of a text file, and follows any waypoints and speeds."""
        with self._exclusive() as simulator:
            raw.lr_simulator_read_scene(simulator, c_string("path", path))

    @property
    def duration(self) -> float:
        """The seconds until the last waypoint is reached; infinity on the scene's own route."""
        with self._exclusive() as simulator:
            return float(raw.lr_simulator_duration(simulator))

    @property
    def mount(self) -> NDArray[np.float64]:
        """The true T_vehicle_sensor."""
        return self._transform(raw.lr_simulator_get_mount)

    @property
    def imu_mount(self) -> NDArray[np.float64]:
        """The true T_sensor_imu."""
        return self._transform(raw.lr_simulator_get_imu_mount)

    @takes()
    def imu(self, index: int) -> ImuReading:
        """The IMU's reading that is taken at index / imu_rate seconds."""
        reading = ImuReading._blank()
        with self._exclusive() as simulator:
            raw.lr_simulator_get_imu(simulator, INT64.to_c("index", index), reading)
        return ImuReading._from_struct(reading)

    @takes()
    def cars(self, scan: int) -> Cloud:
        """The true boxes of the cars in range at a scan, in the scene's frame.

        The points are their centres, with the fields length, width, height, yaw and label.
        """
        out = Pointer("lr_cloud")
        with self._exclusive() as simulator:
            raw.lr_simulator_get_cars(simulator, INT64.to_c("scan", scan), out)
        return Cloud._copy_of(out)

    @takes()
    def pose(self, scan: int) -> NDArray[np.float64]:
        """The true T_world_sensor at the first firing of a scan, counted from 0."""
        return self._transform(raw.lr_simulator_get_pose, INT64.to_c("scan", scan))

    @takes()
    def pose_at(self, time: float) -> NDArray[np.float64]:
        """The true T_world_sensor at any time, in seconds."""
        return self._transform(raw.lr_simulator_get_pose_at, Real().to_c("time", time))

    @takes()
    def odometry(self, scan: int) -> NDArray[np.float64]:
        """T_odometry_sensor: where drifting wheel odometry puts the sensor at a scan."""
        return self._transform(raw.lr_simulator_get_odometry, INT64.to_c("scan", scan))

    @takes()
    def scan(self, scan: int, T_world_sensor: ArrayLike | None = None) -> Cloud:
        """A scan in the sensor's frame, with the fields intensity, ring, label and perhaps time.

        It is taken at the drive's pose for that scan, unless another is given.
        """
        pose = None
        if T_world_sensor is not None:
            pose = TRANSFORM.checked("T_world_sensor", T_world_sensor)
        out = Pointer("lr_cloud")
        with self._exclusive() as simulator:
            raw.lr_simulator_scan(simulator, INT64.to_c("scan", scan), pose, out)
        return Cloud._copy_of(out)

    def _transform(self, find: Callable[..., object], *when: float) -> NDArray[np.float64]:
        transform = np.empty((4, 4))
        with self._exclusive() as simulator:
            find(simulator, *when, transform)
        return transform

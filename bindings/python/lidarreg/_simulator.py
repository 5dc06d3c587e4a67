"""Simulated scans with true poses."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from ._cloud import Cloud
from ._handle import Handle, Pointer
from ._keywords import DEFAULT, takes
from ._kinds import INT64, TRANSFORM
from ._schema import SIMULATOR_PARAMS, Scene, SimulatorParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Simulator(Handle):
    """A spinning LiDAR that drives through a seeded scene."""

    @takes(SIMULATOR_PARAMS)
    def __init__(self, scene: Scene = DEFAULT, **params: Unpack[SimulatorParams]) -> None:
        """Lays out the scene and the drive."""
        self._open("lr_simulator", SIMULATOR_PARAMS.fill(params, scene=scene))

    @takes()
    def pose(self, scan: int) -> NDArray[np.float64]:
        """The true T_world_sensor at a scan of the drive, counted from 0."""
        pose = np.empty((4, 4))
        with self._exclusive() as simulator:
            raw.lr_simulator_pose(simulator, INT64.to_c("scan", scan), pose)
        return pose

    @takes()
    def scan(self, scan: int, T_world_sensor: ArrayLike | None = None) -> Cloud:
        """A scan in the sensor's frame, with the fields intensity, ring and label.

        It is taken at the drive's pose for that scan, unless another is given.
        """
        pose = None
        if T_world_sensor is not None:
            pose = TRANSFORM.checked("T_world_sensor", T_world_sensor)
        out = Pointer("lr_cloud")
        with self._exclusive() as simulator:
            raw.lr_simulator_scan(simulator, INT64.to_c("scan", scan), pose, out)
        return Cloud._copy_of(out)

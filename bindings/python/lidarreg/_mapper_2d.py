"""A floor plan from a planar scanner."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from . import _schema as schema
from ._cloud import CloudLike, copy_array, lend, with_z
from ._handle import Handle
from ._keywords import takes
from ._kinds import Bool, c_string, wrong_type
from ._progress import Progress, ProgressCallback
from ._schema import (
    MAPPER_2D_PARAMS,
    OCCUPANCY_GRID_PARAMS,
    Mapper2dParams,
    OccupancyGridLayout,
    OccupancyGridParams,
)
from ._tracking import TrackingResult, time_and_prior

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from typing_extensions import Unpack


class Mapper2dResult(TrackingResult, schema.Mapper2dResult):
    __doc__ = schema.Mapper2dResult.__doc__

    _headlines = ("T_world_sensor", "overlap", "rmse", "loop_closures")


class Mapper2d(Handle):
    """Tracks a planar scanner through a building, and closes the loops that it drives."""

    @takes(MAPPER_2D_PARAMS)
    def __init__(self, **params: Unpack[Mapper2dParams]) -> None:
        """Starts an empty map, whose frame will be that of the first scan."""
        self._open("lr_mapper_2d", MAPPER_2D_PARAMS.fill(params))

    @takes()
    def add(
        self,
        points: CloudLike,
        time: float | None = None,
        T_odometry_sensor: ArrayLike | None = None,
        *,
        odometry: bool = True,
        progress: Progress = None,
    ) -> Mapper2dResult:
        """Finds the pose of the next scan. One that does not fit is no error: read `trusted`.

        `points` may be an Nx2 array. `time` is in seconds, and `T_odometry_sensor` is the 4x4 pose
        by wheel odometry. A scan from `read_scans` brings both along, if its log has them.
        `odometry=False` ignores the latter.
        """
        seconds, prior = time_and_prior(points, time, T_odometry_sensor)
        wheels = prior if Bool().to_c("odometry", odometry) else None
        cloud = lend("points", with_z("points", points), progress, whole=True)
        found = Mapper2dResult._blank()
        with self._exclusive() as mapper, ProgressCallback(progress) as report:
            raw.lr_mapper_2d_set_progress(mapper, report)
            raw.lr_mapper_2d_add(mapper, cloud, seconds, wheels, found)
        return Mapper2dResult._from_struct(found)

    @takes()
    def optimize(self, *, progress: Progress = None) -> None:
        """Matches all passes through each place with each other, and adjusts all poses.

        Call it after the last scan; more may be added all the same.
        """
        with self._exclusive() as mapper, ProgressCallback(progress) as report:
            raw.lr_mapper_2d_set_progress(mapper, report)
            raw.lr_mapper_2d_optimize(mapper)

    @property
    def scan_count(self) -> int:
        """The number of scans that have been added."""
        with self._exclusive() as mapper:
            return int(raw.lr_mapper_2d_scan_count(mapper))

    @takes()
    def poses(self) -> NDArray[np.float64]:
        """Nx4x4: each scan's T_world_sensor, with all corrections so far."""
        with self._exclusive() as mapper:
            poses = np.empty((raw.lr_mapper_2d_scan_count(mapper), 4, 4))
            raw.lr_mapper_2d_get_poses(mapper, 0, len(poses), poses)
        return poses


class OccupancyGrid(Handle):
    """A floor plan: square cells along the world's axes, each free, occupied or unknown."""

    cells: NDArray[np.int8]
    """By rising y, then x: 0 if free, 100 if occupied and -1 if unknown. Read-only."""
    cell_size: float
    """The side of a cell, in metres."""
    origin: NDArray[np.float64]
    """The least x and y of the first cell, in metres."""

    @takes(OCCUPANCY_GRID_PARAMS)
    def __init__(
        self, mapper: Mapper2d, *, progress: Progress = None, **params: Unpack[OccupancyGridParams]
    ) -> None:
        """Draws a mapper's keyframes at their present poses."""
        if not isinstance(mapper, Mapper2d):
            raise wrong_type("mapper", "a Mapper2d", mapper)
        settings = OCCUPANCY_GRID_PARAMS.fill(params)
        with mapper._exclusive() as drawn, ProgressCallback(progress) as report:
            self._open("lr_occupancy_grid", drawn, settings, report)
        self._copy_cells()

    def _copy_cells(self) -> None:
        grid, layout = self._shared(), OccupancyGridLayout._blank()
        raw.lr_occupancy_grid_get_layout(grid, layout)
        shape = (layout.height, layout.width)
        self.cells = copy_array(raw.lr_occupancy_grid_cells(grid), shape, np.int8)
        self.cells.flags.writeable = False
        self.cell_size, self.origin = layout.cell_size, np.array(layout.origin)

    @takes()
    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes a ROS map_server map: `path`, which ends in .yaml, and a .pgm beside it."""
        raw.lr_occupancy_grid_write(self._shared(), c_string("path", path))

    def plot(self) -> Figure:
        """Draws the cells, with matplotlib."""
        from ._plot_grid import plot_grid

        return plot_grid(self.cells, self.origin, self.cell_size)

    def _describe(self) -> str:
        height, width = self.cells.shape
        return f"{width} by {height} cells of {self.cell_size:g} m"


@takes()
def read_occupancy_grid(path: str | os.PathLike[str]) -> OccupancyGrid:
    """Reads a ROS map_server map: its YAML file, and the PGM image that this names."""
    grid = OccupancyGrid.__new__(OccupancyGrid)
    grid._open("lr_occupancy_grid", c_string("path", path), make=raw.lr_occupancy_grid_read)
    grid._copy_cells()
    return grid

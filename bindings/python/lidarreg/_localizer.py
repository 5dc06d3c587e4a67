"""Finding a sensor in a map, and tracking it there."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from . import _raw as raw
from . import _schema as schema
from ._cloud import Cloud, CloudLike, lend, with_z
from ._handle import Handle, Pointer
from ._keywords import DEFAULT, takes
from ._kinds import TRANSFORM, Bool, c_string
from ._mapper_2d import OccupancyGrid
from ._progress import Progress, ProgressCallback
from ._schema import ODOMETRY_PARAMS, ImuCalibration, OdometryParams
from ._tracking import TrackingResult, imu_rows, time_and_prior

if TYPE_CHECKING:
    from typing_extensions import Unpack

_UNUSED = ("keep_map", "map_voxel_size", "max_map_points", "level")
LOCALIZER_PARAMS = ODOMETRY_PARAMS._replace(
    keywords={name: each for name, each in ODOMETRY_PARAMS.keywords.items() if name not in _UNUSED}
)


class LocalizerResult(TrackingResult, schema.LocalizerResult):
    __doc__ = schema.LocalizerResult.__doc__

    _headlines = ("T_map_sensor", "state", "candidates", "overlap", "agreement")


class Localizer(Handle):
    """Finds a sensor in a map that was made before, and tracks it there."""

    @takes(LOCALIZER_PARAMS)
    def __init__(
        self,
        map: CloudLike | OccupancyGrid | str | os.PathLike[str],
        guess: ArrayLike | None = None,
        *,
        voxel_size: float = DEFAULT,
        threads: int = DEFAULT,
        **params: Unpack[OdometryParams],
    ) -> None:
        """`map` is any cloud, a floor plan, or the path of either or of a stored map.

        `guess` is as for `reset`. The keywords are those of the odometry.
        """
        settings = LOCALIZER_PARAMS.fill(params, voxel_size=voxel_size, threads=threads)
        if isinstance(map, str | os.PathLike):
            self._open("lr_localizer", c_string("map", map), settings, make=raw.lr_localizer_open)
        elif isinstance(map, OccupancyGrid):
            self._open("lr_localizer", map._shared(), settings, make=raw.lr_localizer_create_2d)
        else:
            self._open("lr_localizer", lend("map", map, None), settings)
        self.reset(guess)

    @takes()
    def add(
        self,
        points: CloudLike,
        time: float | None = None,
        T_odometry_sensor: ArrayLike | None = None,
        *,
        odometry: bool = True,
        progress: Progress = None,
    ) -> LocalizerResult:
        """Finds the pose of the next scan. One that fits nowhere is no error: read `trusted`.

        The arguments are those of `Odometry.add`. A planar scan may be an Nx2 array.
        """
        seconds, prior = time_and_prior(points, time, T_odometry_sensor)
        wheels = prior if Bool().to_c("odometry", odometry) else None
        cloud = lend("points", with_z("points", points), progress, whole=True)
        found = LocalizerResult._blank()
        with self._exclusive() as localizer, ProgressCallback(progress) as report:
            raw.lr_localizer_set_progress(localizer, report)
            raw.lr_localizer_add(localizer, cloud, seconds, wheels, found)
        return LocalizerResult._from_struct(found)

    @takes()
    def add_imu(
        self, time: ArrayLike, acceleration: ArrayLike, angular_velocity: ArrayLike
    ) -> None:
        """As `Odometry.add_imu`. A localizer in a floor plan takes no IMU."""
        rows = imu_rows(time, acceleration, angular_velocity)
        with self._exclusive() as localizer:
            for row in rows:
                raw.lr_localizer_add_imu(localizer, *row)

    @takes()
    def set_imu_mount(self, T_sensor_imu: ArrayLike | None) -> None:
        """As `Odometry.set_imu_mount`."""
        mount = None if T_sensor_imu is None else TRANSFORM.checked("T_sensor_imu", T_sensor_imu)
        with self._exclusive() as localizer:
            raw.lr_localizer_set_imu_mount(localizer, mount)

    def imu_calibration(self) -> ImuCalibration:
        """As `Odometry.imu_calibration`."""
        found = ImuCalibration._blank()
        with self._exclusive() as localizer:
            raw.lr_localizer_get_imu_calibration(localizer, found)
        return ImuCalibration._from_struct(found)

    @takes()
    def reset(self, guess: ArrayLike | None = None) -> None:
        """Forgets the drive, and searches anew.

        `guess` is a rough 4x4 T_map_sensor of the next scan. It decides between like places.
        """
        pose = None if guess is None else TRANSFORM.checked("guess", guess)
        with self._exclusive() as localizer:
            raw.lr_localizer_reset(localizer, pose)

    def local_map(self) -> Cloud:
        """A copy of the map's points that scans are registered to at present."""
        out = Pointer("lr_cloud")
        with self._exclusive() as localizer:
            raw.lr_localizer_get_local_map(localizer, out)
        return Cloud._copy_of(out)

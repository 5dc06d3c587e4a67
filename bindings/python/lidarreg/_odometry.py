"""Following a sensor from scan to scan."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from . import _schema as schema
from ._cloud import Cloud, CloudLike, lend
from ._handle import Handle, Pointer
from ._keywords import DEFAULT, takes
from ._kinds import TRANSFORM, Bool, Real
from ._progress import Progress, ProgressCallback
from ._schema import ODOMETRY_PARAMS, ImuCalibration, OdometryParams
from ._tracking import TrackingResult, imu_rows, time_and_prior

if TYPE_CHECKING:
    from typing_extensions import Unpack


class OdometryResult(TrackingResult, schema.OdometryResult):
    __doc__ = schema.OdometryResult.__doc__

    _headlines = ("T_world_sensor", "velocity", "angular_velocity", "overlap", "agreement")


class Odometry(Handle):
    """Follows a sensor through a drive, against a local map of bounded size."""

    @takes(ODOMETRY_PARAMS)
    def __init__(
        self, voxel_size: float = DEFAULT, threads: int = DEFAULT, **params: Unpack[OdometryParams]
    ) -> None:
        """Starts the threads. The world is the sensor's frame at the first scan."""
        settings = ODOMETRY_PARAMS.fill(params, voxel_size=voxel_size, threads=threads)
        self._open("lr_odometry", settings)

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
        """Finds the pose of the next scan. One that does not fit is no error: read `trusted`.

        `time` is in seconds. `T_odometry_sensor` is where wheels or an IMU put the sensor, in any
        fixed frame. A scan from `read_scans` brings both along, if its recording has them;
        for a bag, see `Reader.use_odometry`. `odometry=False` ignores the latter.
        """
        seconds, prior = time_and_prior(points, time, T_odometry_sensor)
        wheels = prior if Bool().to_c("odometry", odometry) else None
        cloud, found = lend("points", points, progress, whole=True), OdometryResult._blank()
        with self._exclusive() as handle, ProgressCallback(progress) as report:
            raw.lr_odometry_set_progress(handle, report)
            raw.lr_odometry_add(handle, cloud, seconds, wheels, found)
        return OdometryResult._from_struct(found)

    @takes()
    def add_imu(
        self, time: ArrayLike, acceleration: ArrayLike, angular_velocity: ArrayLike
    ) -> None:
        """Adds an IMU's reading, or N of them as N times and two arrays of N x 3.

        They are in its own axes: the specific force in m/s^2 or in g, and the rate of turn in
        rad/s. Add those up to the end of a scan's sweep, or any further, before that scan. A bad
        reading is no error: read the next result's `imu_doubts`.
        """
        rows = imu_rows(time, acceleration, angular_velocity)
        with self._exclusive() as odometry:
            for row in rows:
                raw.lr_odometry_add_imu(odometry, *row)

    @takes()
    def set_imu_mount(self, T_sensor_imu: ArrayLike | None) -> None:
        """Sets the IMU's pose in the scans' frame. With None, as at first, it is estimated."""
        mount = None if T_sensor_imu is None else TRANSFORM.checked("T_sensor_imu", T_sensor_imu)
        with self._exclusive() as odometry:
            raw.lr_odometry_set_imu_mount(odometry, mount)

    def imu_calibration(self) -> ImuCalibration:
        """The IMU's mount, clock offset and biases, as they are estimated so far."""
        found = ImuCalibration._blank()
        with self._exclusive() as odometry:
            raw.lr_odometry_get_imu_calibration(odometry, found)
        return ImuCalibration._from_struct(found)

    @takes()
    def pose_at(self, time: float) -> NDArray[np.float64]:
        """`T_world_sensor` at a time near the latest scan's: by the IMU, or else its velocity."""
        seconds, pose = Real().to_c("time", time), np.empty((4, 4))
        with self._exclusive() as odometry:
            raw.lr_odometry_get_pose_at(odometry, seconds, pose)
        return pose

    @takes()
    def reset(self, T_world_sensor: ArrayLike | None = None) -> None:
        """Forgets the drive and its maps. The next scan will have this pose, or the identity."""
        pose = None
        if T_world_sensor is not None:
            pose = TRANSFORM.checked("T_world_sensor", T_world_sensor)
        with self._exclusive() as odometry:
            raw.lr_odometry_reset(odometry, pose)

    def _cloud_from(self, getter: Callable[..., None]) -> Cloud:
        out = Pointer("lr_cloud")
        with self._exclusive() as odometry:
            getter(odometry, out)
        return Cloud._copy_of(out)

    def local_map(self) -> Cloud:
        """A copy of the points that the next scan will be laid on, in the world."""
        return self._cloud_from(raw.lr_odometry_get_local_map)

    def map(self) -> Cloud:
        """The whole drive as voxel centroids, in the world. It needs `keep_map=True`."""
        return self._cloud_from(raw.lr_odometry_get_map)

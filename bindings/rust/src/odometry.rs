//! Following a sensor from scan to scan.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::progress::{progress_methods, KeptProgress};
use crate::{sys, Cloud, ImuCalibration, OdometryParams, OdometryResult, Result, Transform};

/// Follows a sensor through a drive, against a local map of bounded size. The world is the sensor's
/// frame at the first scan. It owns its threads and reuses its buffers.
#[derive(Debug)]
pub struct Odometry {
    handle: Handle<sys::lr_odometry>,
    progress: KeptProgress,
}

/// The signature of the functions that copy a map out.
type GetMap = unsafe extern "C" fn(*const sys::lr_odometry, *mut sys::lr_cloud) -> sys::lr_status;

impl Odometry {
    /// Makes an odometry that has seen no scan, and starts its threads.
    pub fn new(params: &OdometryParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_odometry_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_odometry_destroy)?
        };
        let progress = KeptProgress::default();
        Ok(Self { handle, progress })
    }

    progress_methods!(sys::lr_odometry, sys::lr_odometry_set_progress);

    /// Finds the pose of the next scan. `time` is in seconds. `T_odometry_sensor` is where wheels or
    /// an IMU put the sensor, in any fixed frame. A scan that does not fit is not an error: read
    /// `trusted`. After a failure the scan does not count, and may be added again.
    pub fn add(
        &mut self,
        scan: &Cloud,
        time: Option<f64>,
        T_odometry_sensor: Option<&Transform>,
    ) -> Result<OdometryResult> {
        let (time, prior) = (time.unwrap_or(f64::NAN), ffi::matrix(T_odometry_sensor));
        let mut result = sized!(lr_odometry_result);
        // SAFETY: the prior may be NULL, and no pointer is kept.
        self.call(|this| unsafe {
            sys::lr_odometry_add(this, scan.handle.get(), time, prior, &mut result)
        })?;
        Ok((&result).into())
    }

    /// Adds an IMU's reading, in its own axes: the specific force in m/s² or in g, and the rate of
    /// turn in rad/s. Add those up to the end of a scan's sweep, or any further, before that scan. A
    /// bad reading is not an error: read the next result's `imu_doubts`.
    pub fn add_imu(
        &mut self,
        time: f64,
        acceleration: [f64; 3],
        angular_velocity: [f64; 3],
    ) -> Result<()> {
        let (force, rate) = (acceleration.as_ptr(), angular_velocity.as_ptr());
        // SAFETY: both arrays have three numbers, which are copied.
        check(unsafe { sys::lr_odometry_add_imu(self.handle.get_mut(), time, force, rate) })
    }

    /// Sets the IMU's pose in the frame of the scans. With `None`, as at first, it is estimated.
    pub fn set_imu_mount(&mut self, T_sensor_imu: Option<&Transform>) -> Result<()> {
        let mount = ffi::matrix(T_sensor_imu);
        // SAFETY: the mount may be NULL, and is copied.
        check(unsafe { sys::lr_odometry_set_imu_mount(self.handle.get_mut(), mount) })
    }

    /// The IMU's mount, clock offset and biases, as they are estimated so far.
    pub fn imu_calibration(&self) -> Result<ImuCalibration> {
        let mut found = sized!(lr_imu_calibration);
        // SAFETY: the struct has its size.
        check(unsafe { sys::lr_odometry_get_imu_calibration(self.handle.get(), &mut found) })?;
        Ok((&found).into())
    }

    /// `T_world_sensor` at a time near the latest scan's: by the IMU, or else by its velocity.
    pub fn pose_at(&self, time: f64) -> Result<Transform> {
        // SAFETY: the handle is alive, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe { sys::lr_odometry_get_pose_at(self.handle.get(), time, at) })
    }

    /// Forgets the drive and its maps. The next scan will have this pose, or the identity.
    pub fn reset(&mut self, T_world_sensor: Option<&Transform>) -> Result<()> {
        // SAFETY: the pose may be NULL, and is copied.
        check(unsafe { sys::lr_odometry_reset(self.handle.get_mut(), ffi::matrix(T_world_sensor)) })
    }

    /// A copy of the points that the next scan will be laid on, in the world.
    pub fn local_map(&self) -> Result<Cloud<'static>> {
        self.copy(sys::lr_odometry_get_local_map)
    }

    /// The whole drive as voxel centroids, in the world. It needs `keep_map`.
    pub fn map(&self) -> Result<Cloud<'static>> {
        self.copy(sys::lr_odometry_get_map)
    }

    fn copy(&self, get: GetMap) -> Result<Cloud<'static>> {
        let mut out = Cloud::new()?;
        // SAFETY: both handles are valid, and the points are copied.
        check(unsafe { get(self.handle.get(), out.handle.get_mut()) })?;
        Ok(out)
    }
}

impl OdometryResult {
    /// The rows of the field `weak_directions` that are in use: the motions that the scene does not
    /// determine.
    pub fn weak_directions(&self) -> &[[f64; 6]] {
        &self.weak_directions[..self.weak_direction_count as usize]
    }
}

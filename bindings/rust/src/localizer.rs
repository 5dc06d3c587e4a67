//! Finding a sensor in a map, and tracking it there.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::progress::{progress_methods, KeptProgress};
use crate::{sys, Cloud, Result, Transform};
use crate::{ImuCalibration, LocalizerResult, OccupancyGrid, OdometryParams};
use std::path::Path;

/// Finds a sensor in a map that was made before, and tracks it there. Its settings are those of its
/// odometry.
#[derive(Debug)]
pub struct Localizer {
    handle: Handle<sys::lr_localizer>,
    progress: KeptProgress,
}

impl Localizer {
    /// For a 3D sensor in any cloud, which it copies.
    pub fn new(map: &Cloud, params: &OdometryParams) -> Result<Self> {
        // SAFETY: no pointer is kept.
        Self::made(|at| unsafe { sys::lr_localizer_create(map.handle.get(), &params.to_raw(), at) })
    }

    /// For a planar scanner in a floor plan, which it copies.
    pub fn in_floor_plan(map: &OccupancyGrid, params: &OdometryParams) -> Result<Self> {
        let (plan, params) = (map.handle.get(), params.to_raw());
        // SAFETY: no pointer is kept.
        Self::made(|at| unsafe { sys::lr_localizer_create_2d(plan, &params, at) })
    }

    /// In a stored map, a floor plan or a cloud's file. A stored map's submaps are read when the
    /// sensor comes near, so its folder must stay.
    pub fn open(path: impl AsRef<Path>, params: &OdometryParams) -> Result<Self> {
        let path = ffi::c_string("path", path.as_ref())?;
        // SAFETY: no pointer is kept.
        Self::made(|at| unsafe { sys::lr_localizer_open(path.as_ptr(), &params.to_raw(), at) })
    }

    fn made(make: impl FnOnce(*mut *mut sys::lr_localizer) -> sys::lr_status) -> Result<Self> {
        // SAFETY: each caller makes a localizer, which this function destroys.
        let handle = unsafe { Handle::create(make, sys::lr_localizer_destroy)? };
        let progress = KeptProgress::default();
        Ok(Self { handle, progress })
    }

    progress_methods!(sys::lr_localizer, sys::lr_localizer_set_progress);

    /// Finds the pose of the next scan, with the arguments of
    /// [`Odometry::add`](crate::Odometry::add). A scan that fits nowhere is not an error: read
    /// `trusted`. After a failure, go on with the next scan.
    pub fn add(
        &mut self,
        scan: &Cloud,
        time: Option<f64>,
        T_odometry_sensor: Option<&Transform>,
    ) -> Result<LocalizerResult> {
        let (time, prior) = (time.unwrap_or(f64::NAN), ffi::matrix(T_odometry_sensor));
        let mut result = sized!(lr_localizer_result);
        // SAFETY: the prior may be NULL, and no pointer is kept.
        self.call(|this| unsafe {
            sys::lr_localizer_add(this, scan.handle.get(), time, prior, &mut result)
        })?;
        Ok((&result).into())
    }

    /// As [`Odometry::add_imu`](crate::Odometry::add_imu). In a floor plan it is an error.
    pub fn add_imu(
        &mut self,
        time: f64,
        acceleration: [f64; 3],
        angular_velocity: [f64; 3],
    ) -> Result<()> {
        let (force, rate) = (acceleration.as_ptr(), angular_velocity.as_ptr());
        // SAFETY: both arrays have three numbers, which are copied.
        check(unsafe { sys::lr_localizer_add_imu(self.handle.get_mut(), time, force, rate) })
    }

    /// Sets the IMU's pose in the frame of the scans. With `None`, as at first, it is estimated.
    pub fn set_imu_mount(&mut self, T_sensor_imu: Option<&Transform>) -> Result<()> {
        let mount = ffi::matrix(T_sensor_imu);
        // SAFETY: the mount may be NULL, and is copied.
        check(unsafe { sys::lr_localizer_set_imu_mount(self.handle.get_mut(), mount) })
    }

    /// The IMU's mount, clock offset and biases, as the drive has shown them.
    pub fn imu_calibration(&self) -> Result<ImuCalibration> {
        let mut found = sized!(lr_imu_calibration);
        // SAFETY: the struct has its size.
        check(unsafe { sys::lr_localizer_get_imu_calibration(self.handle.get(), &mut found) })?;
        Ok((&found).into())
    }

    /// Forgets the drive, and searches anew. `guess` is a rough `T_map_sensor` of the next scan,
    /// which decides between like places.
    pub fn reset(&mut self, guess: Option<&Transform>) -> Result<()> {
        // SAFETY: the pose may be NULL, and is copied.
        check(unsafe { sys::lr_localizer_reset(self.handle.get_mut(), ffi::matrix(guess)) })
    }

    /// A copy of the map's points that scans are registered to at present.
    pub fn local_map(&self) -> Result<Cloud<'static>> {
        let mut out = Cloud::new()?;
        // SAFETY: both handles are valid, and the points are copied.
        check(unsafe { sys::lr_localizer_get_local_map(self.handle.get(), out.handle.get_mut()) })?;
        Ok(out)
    }
}

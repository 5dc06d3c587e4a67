//! Mapping in 3D, with loop closure.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::progress::{progress_methods, KeptProgress};
use crate::{sys, Cloud, OdometryParams, OdometryResult, Result, Transform};
use crate::{ImuCalibration, MapperDrive, MapperLoop, MapperParams, MapperSummary};
use std::path::Path;
use std::ptr::null_mut;

/// Maps drives in 3D: closes their loops, joins them, and saves the map. The world is the first
/// drive's, and scans are numbered through all drives.
#[derive(Debug)]
pub struct Mapper {
    handle: Handle<sys::lr_mapper>,
    progress: KeptProgress,
}

impl Mapper {
    /// Starts an empty map. The odometry's `threads` are the whole mapper's.
    pub fn new(params: &MapperParams, odometry: &OdometryParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_mapper_create(&params.to_raw(), &odometry.to_raw(), at);
            Handle::create(create, sys::lr_mapper_destroy)?
        };
        let progress = KeptProgress::default();
        Ok(Self { handle, progress })
    }

    progress_methods!(sys::lr_mapper, sys::lr_mapper_set_progress);

    /// As [`Odometry::add`](crate::Odometry::add). The pose is the best known now, so it jumps when
    /// a loop closes.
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
            sys::lr_mapper_add(this, scan.handle.get(), time, prior, &mut result)
        })?;
        Ok((&result).into())
    }

    /// As [`Odometry::add_imu`](crate::Odometry::add_imu), for the present drive.
    pub fn add_imu(
        &mut self,
        time: f64,
        acceleration: [f64; 3],
        angular_velocity: [f64; 3],
    ) -> Result<()> {
        let (force, rate) = (acceleration.as_ptr(), angular_velocity.as_ptr());
        // SAFETY: both arrays have three numbers, which are copied.
        check(unsafe { sys::lr_mapper_add_imu(self.handle.get_mut(), time, force, rate) })
    }

    /// Sets the IMU's pose in the frame of the scans. With `None`, as at first, it is estimated.
    pub fn set_imu_mount(&mut self, T_sensor_imu: Option<&Transform>) -> Result<()> {
        let mount = ffi::matrix(T_sensor_imu);
        // SAFETY: the mount may be NULL, and is copied.
        check(unsafe { sys::lr_mapper_set_imu_mount(self.handle.get_mut(), mount) })
    }

    /// The IMU's mount, clock offset and biases, as the present drive has shown them.
    pub fn imu_calibration(&self) -> Result<ImuCalibration> {
        let mut found = sized!(lr_imu_calibration);
        // SAFETY: the struct has its size.
        check(unsafe { sys::lr_mapper_get_imu_calibration(self.handle.get(), &mut found) })?;
        Ok((&found).into())
    }

    /// Ends the present drive. The next scan starts another, which may be anywhere.
    pub fn end_drive(&mut self) -> Result<()> {
        // SAFETY: the handle is alive.
        self.call(|this| unsafe { sys::lr_mapper_end_drive(this) })
    }

    /// Closes the loops of the latest scans and of loaded maps, and adjusts all poses. Call it after
    /// the last scan; more may be added all the same.
    pub fn optimize(&mut self) -> Result<()> {
        // SAFETY: the handle is alive.
        self.call(|this| unsafe { sys::lr_mapper_optimize(this) })
    }

    /// The numbers of scans, drives, submaps, points and loops.
    pub fn summary(&self) -> Result<MapperSummary> {
        let mut summary = sized!(lr_mapper_summary);
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_mapper_get_summary(self.handle.get(), &mut summary) })?;
        Ok((&summary).into())
    }

    /// Each drive's scans, and its group. Only group 0 is joined to the first drive.
    pub fn drives(&self) -> Result<Vec<MapperDrive>> {
        let get = |index| {
            let mut drive = sized!(lr_mapper_drive);
            // SAFETY: the pointers come from references.
            check(unsafe { sys::lr_mapper_get_drive(self.handle.get(), index, &mut drive) })?;
            Ok((&drive).into())
        };
        (0..self.summary()?.drives as usize).map(get).collect()
    }

    /// The loops that are closed: two scans each, and the motion measured between them.
    pub fn loops(&self) -> Result<Vec<MapperLoop>> {
        let get = |index| {
            let mut found = sized!(lr_mapper_loop);
            // SAFETY: the pointers come from references.
            check(unsafe { sys::lr_mapper_get_loop(self.handle.get(), index, &mut found) })?;
            Ok((&found).into())
        };
        (0..self.summary()?.loops as usize).map(get).collect()
    }

    /// Each scan's `T_world_sensor`, with all corrections so far.
    pub fn poses(&self) -> Result<Vec<Transform>> {
        let mut poses: Vec<Transform> = ffi::output(self.summary()?.scans as usize)?;
        let (count, at) = (poses.len(), poses.as_mut_ptr().cast());
        // SAFETY: `at` has room for `count` transforms, and the times may be NULL.
        check(unsafe { sys::lr_mapper_get_poses(self.handle.get(), 0, count, at, null_mut()) })?;
        Ok(poses)
    }

    /// Each scan's time in seconds, or NaN if it is unknown.
    pub fn times(&self) -> Result<Vec<f64>> {
        let mut times: Vec<f64> = ffi::output(self.summary()?.scans as usize)?;
        let (count, at) = (times.len(), times.as_mut_ptr());
        // SAFETY: `at` has room for `count` values, and the poses may be NULL.
        check(unsafe { sys::lr_mapper_get_poses(self.handle.get(), 0, count, null_mut(), at) })?;
        Ok(times)
    }

    /// The drives of group 0 as one cloud, in the world.
    pub fn map(&mut self) -> Result<Cloud<'static>> {
        let mut out = Cloud::new()?;
        let cloud = out.handle.get_mut();
        // SAFETY: both handles are valid, and the points are copied.
        self.call(|this| unsafe { sys::lr_mapper_get_map(this, cloud) })?;
        Ok(out)
    }

    /// Writes a stored map into a folder that is new, empty, or a stored map already.
    pub fn save(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let path = ffi::c_string("path", path.as_ref())?;
        // SAFETY: the path is not kept.
        self.call(|this| unsafe { sys::lr_mapper_save(this, path.as_ptr()) })
    }

    /// Adds a stored map's drives. Later scans extend it, and `optimize` joins it to others.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let path = ffi::c_string("path", path.as_ref())?;
        // SAFETY: the path is not kept.
        self.call(|this| unsafe { sys::lr_mapper_load(this, path.as_ptr()) })
    }
}

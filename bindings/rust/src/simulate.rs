//! Simulated scans with true poses.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::{sys, Cloud, ImuReading, Result, ShapeParams, SimulatorParams, Transform};
use std::path::Path;

/// A vehicle or a walker that carries a LiDAR and an IMU through a seeded scene, with true poses.
#[derive(Debug)]
pub struct Simulator(Handle<sys::lr_simulator>);

impl Simulator {
    /// Lays out the scene and the drive.
    pub fn new(params: &SimulatorParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        unsafe {
            let create = |at| sys::lr_simulator_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_simulator_destroy).map(Self)
        }
    }

    /// Adds a box, a cylinder or a plane to the scene.
    pub fn add_shape(&mut self, params: &ShapeParams) -> Result<()> {
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_simulator_add_shape(self.0.get_mut(), &params.to_raw()) })
    }

    /// Replaces the scene's route by waypoints of x, y and a yaw, which may be NaN for none. The
    /// vehicle turns on the spot and drives straight. No waypoints restore the route.
    pub fn set_path(&mut self, waypoints: &[[f64; 3]]) -> Result<()> {
        let (start, count) = (waypoints.as_ptr().cast(), waypoints.len());
        // SAFETY: the slice holds three numbers for each of its `count` waypoints.
        check(unsafe { sys::lr_simulator_set_path(self.0.get_mut(), start, count) })
    }

    /// Makes the drive speed up and brake, by rows of a time and the speed at that time. The speed
    /// changes smoothly from row to row. No rows restore the steady speed.
    pub fn set_speeds(&mut self, speeds: &[[f64; 2]]) -> Result<()> {
        let (start, count) = (speeds.as_ptr().cast(), speeds.len());
        // SAFETY: the slice holds two numbers for each of its `count` rows.
        check(unsafe { sys::lr_simulator_set_speeds(self.0.get_mut(), start, count) })
    }

    /// Adds the shapes of a text file, and follows any waypoints and speeds.
    pub fn read_scene(&mut self, path: impl AsRef<Path>) -> Result<()> {
        let path = ffi::c_string("a path", path.as_ref())?;
        // SAFETY: the handle is alive, and the path ends in a NUL.
        check(unsafe { sys::lr_simulator_read_scene(self.0.get_mut(), path.as_ptr()) })
    }

    /// The seconds until the last waypoint is reached; infinity on the scene's own route.
    pub fn duration(&self) -> f64 {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_simulator_duration(self.0.get()) }
    }

    /// The true `T_vehicle_sensor`.
    pub fn mount(&self) -> Result<Transform> {
        // SAFETY: the handle is alive, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe { sys::lr_simulator_get_mount(self.0.get(), at) })
    }

    /// The true `T_sensor_imu`.
    pub fn imu_mount(&self) -> Result<Transform> {
        // SAFETY: the handle is alive, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe { sys::lr_simulator_get_imu_mount(self.0.get(), at) })
    }

    /// The IMU's reading that is taken at `index / imu_rate` seconds.
    pub fn imu(&self, index: u32) -> Result<ImuReading> {
        let mut reading = sized!(lr_imu_reading);
        // SAFETY: the handle is alive, and the reading has its size set.
        check(unsafe { sys::lr_simulator_get_imu(self.0.get(), index.into(), &mut reading) })?;
        Ok((&reading).into())
    }

    /// The true boxes of the cars in range at a scan, in the scene's frame. The points are their
    /// centres, with the fields length, width, height, yaw and label.
    pub fn cars(&mut self, scan: u32) -> Result<Cloud<'static>> {
        Cloud::filled(|out| {
            let (simulator, out) = (self.0.get_mut(), out.handle.get_mut());
            // SAFETY: the pointers come from references.
            check(unsafe { sys::lr_simulator_get_cars(simulator, scan.into(), out) })
        })
    }

    /// The true `T_world_sensor` at the first firing of a scan, counted from 0.
    pub fn pose(&self, scan: u32) -> Result<Transform> {
        // SAFETY: the handle is alive, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe { sys::lr_simulator_get_pose(self.0.get(), scan.into(), at) })
    }

    /// The true `T_world_sensor` at any time, in seconds.
    pub fn pose_at(&self, time: f64) -> Result<Transform> {
        // SAFETY: the handle is alive, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe { sys::lr_simulator_get_pose_at(self.0.get(), time, at) })
    }

    /// `T_odometry_sensor`: where drifting wheel odometry puts the sensor at a scan.
    pub fn odometry(&mut self, scan: u32) -> Result<Transform> {
        let simulator = self.0.get_mut();
        // SAFETY: the handle is alive, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe { sys::lr_simulator_get_odometry(simulator, scan.into(), at) })
    }

    /// A scan in the sensor's frame, with the fields intensity, ring, label and perhaps time.
    pub fn scan(&mut self, scan: u32) -> Result<Cloud<'static>> {
        Cloud::filled(|out| self.scan_into(scan, None, out))
    }

    /// As [`scan`](Self::scan), into a cloud whose memory is reused. Given a `T_world_sensor`, it
    /// starts there, and `scan` chooses the noise, the traffic and the motion during the sweep.
    pub fn scan_into(
        &mut self,
        scan: u32,
        T_world_sensor: Option<&Transform>,
        out: &mut Cloud,
    ) -> Result<()> {
        let (pose, out) = (ffi::matrix(T_world_sensor), out.handle.get_mut());
        // SAFETY: the pointers come from references, and the pose may be NULL.
        check(unsafe { sys::lr_simulator_scan(self.0.get_mut(), scan.into(), pose, out) })
    }
}

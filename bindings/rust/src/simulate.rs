//! Simulated scans with true poses.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::{sys, Cloud, Result, SimulatorParams, Transform};

/// A spinning LiDAR that drives through a seeded scene, with true poses.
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

    /// The true `T_world_sensor` at a scan of the drive, counted from 0.
    pub fn pose(&self, scan: u32) -> Result<Transform> {
        // SAFETY: the handle is alive, and `at` has room for a transform.
        ffi::matrix_from(|at| unsafe { sys::lr_simulator_pose(self.0.get(), scan.into(), at) })
    }

    /// A scan of the drive in the sensor's frame, with the fields intensity, ring and label.
    pub fn scan(&mut self, scan: u32) -> Result<Cloud<'static>> {
        Cloud::filled(|out| self.scan_into(scan, None, out))
    }

    /// As [`scan`](Self::scan), into a cloud whose memory is reused. Given a `T_world_sensor`, it
    /// is taken from there, and `scan` only chooses the noise.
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

//! How a sensor sits on its vehicle.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::progress::{progress_methods, reporting, KeptProgress};
use crate::{sys, Cloud, Progress, Result};
use crate::{CalibrationParams, CalibrationResult, MountDoubtFlags, SwarmParams, SwarmResult};

/// Finds `T_vehicle_sensor` from the scans of a straight, forward drive on flat ground. For scans
/// that are read one at a time, use a [`Calibration`].
pub fn calibrate<'a, 'c: 'a>(
    scans: impl IntoIterator<Item = &'a Cloud<'c>>,
    params: &CalibrationParams,
) -> Result<CalibrationResult> {
    let mut calibration = Calibration::new(params)?;
    for scan in scans {
        calibration.add(scan)?;
    }
    calibration.result()
}

/// Finds a sensor's mount from the scans of a drive, in memory that does not grow with their number.
#[derive(Debug)]
pub struct Calibration {
    handle: Handle<sys::lr_calibration>,
    progress: KeptProgress,
}

impl Calibration {
    /// Makes a calibration with no scans yet, and starts its threads.
    pub fn new(params: &CalibrationParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_calibration_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_calibration_destroy)?
        };
        let progress = KeptProgress::default();
        Ok(Self { handle, progress })
    }

    progress_methods!(sys::lr_calibration, sys::lr_calibration_set_progress);

    /// Takes the drive's next scan, which is not needed afterwards. After a failure the scan does
    /// not count, and may be added again.
    pub fn add(&mut self, scan: &Cloud) -> Result<()> {
        // SAFETY: the pointers come from references, and none is kept.
        self.call(|this| unsafe { sys::lr_calibration_add(this, scan.handle.get()) })
    }

    /// The mount that the scans so far give. A poor result is not an error: read `trusted`.
    pub fn result(&self) -> Result<CalibrationResult> {
        let mut result = sized!(lr_calibration_result);
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_calibration_get_result(self.handle.get(), &mut result) })?;
        Ok((&result).into())
    }

    /// Places of the pole's axis in the vehicle's frame; empty if no pole was followed. The field
    /// `centroid` has the x and y of its near side.
    pub fn pole_track(&self) -> Result<Cloud<'static>> {
        let mut track = Cloud::new()?;
        // SAFETY: the pointers come from references.
        check(unsafe {
            sys::lr_calibration_get_pole_track(self.handle.get(), track.handle.get_mut())
        })?;
        Ok(track)
    }
}

impl MountDoubtFlags {
    /// The gravest of the doubts in words, with what to do about it; "" for none.
    pub fn text(self) -> &'static str {
        // SAFETY: the text is a constant.
        unsafe { ffi::constant_text(sys::lr_mount_doubt_text(self.bits())) }
    }
}

/// The ground of one scan, levelled.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Levelling {
    /// For each point, its height above the plane if it is open ground, else NaN.
    pub residuals: Vec<f32>,
    /// The tilt and the height. The yaw is undetermined.
    pub result: CalibrationResult,
}

/// The first step of a calibration alone: tilt and height from one raw scan.
pub fn level_ground(
    cloud: &Cloud,
    params: &CalibrationParams,
    progress: Progress,
) -> Result<Levelling> {
    let mut residuals: Vec<f32> = ffi::output(cloud.len())?;
    let mut result = sized!(lr_calibration_result);
    let (cloud, out) = (cloud.handle.get(), residuals.as_mut_ptr());
    // SAFETY: the output has a value for each point.
    check(reporting(progress, |progress| unsafe {
        sys::lr_level_ground(cloud, &params.to_raw(), progress, out, &mut result)
    }))?;
    let result = (&result).into();
    Ok(Levelling { residuals, result })
}

/// Levels a cloud whose points are all ground, by the particle swarm of Chen, Gao and He.
pub fn level_by_swarm(
    ground: &Cloud,
    params: &SwarmParams,
    progress: Progress,
) -> Result<SwarmResult> {
    let mut result = sized!(lr_swarm_result);
    // SAFETY: the pointers come from references.
    check(reporting(progress, |progress| unsafe {
        sys::lr_level_by_swarm(ground.handle.get(), &params.to_raw(), progress, &mut result)
    }))?;
    Ok((&result).into())
}

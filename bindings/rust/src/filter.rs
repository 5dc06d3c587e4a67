//! Filters: from a cloud to a cloud with fewer points.

use crate::error::check;
use crate::progress::reporting;
use crate::{ffi, sys, Cloud, FilterResult, Progress, Result};
use crate::{CropParams, DeskewParams, SampleParams, VoxelParams};

/// What a filter left.
#[derive(Debug)]
#[non_exhaustive]
pub struct Filtered {
    /// The points that are left, with their fields.
    pub cloud: Cloud<'static>,
    /// For each of them, its index in the input.
    pub kept: Vec<usize>,
    /// The counts, and the scale that was used.
    pub result: FilterResult,
}

/// The centroid of each voxel of a grid with a corner at (0, 0, 0). A voxel takes its place in the
/// order, its fields and its entry in `kept` from its first point.
pub fn voxel_downsample(
    cloud: &Cloud,
    params: &VoxelParams,
    progress: Progress,
) -> Result<Filtered> {
    run(sys::lr_voxel_downsample, cloud, &params.to_raw(), progress)
}

/// The points within limits of range, x, y and z; with `invert`, the others.
pub fn crop(cloud: &Cloud, params: &CropParams, progress: Progress) -> Result<Filtered> {
    run(sys::lr_crop, cloud, &params.to_raw(), progress)
}

/// The points as a sensor that moves at the given velocities would have measured them at once.
pub fn deskew(cloud: &Cloud, params: &DeskewParams, progress: Progress) -> Result<Filtered> {
    run(sys::lr_deskew, cloud, &params.to_raw(), progress)
}

/// A random, uniform or normal-space sample of the usable points, in their order.
pub fn sample(cloud: &Cloud, params: &SampleParams, progress: Progress) -> Result<Filtered> {
    run(sys::lr_sample, cloud, &params.to_raw(), progress)
}

/// The signature that all filters share. `kept` needs room for an index for each input point.
type Filter<Params> = unsafe extern "C" fn(
    cloud: *const sys::lr_cloud,
    params: *const Params,
    progress: *const sys::lr_progress,
    out: *mut sys::lr_cloud,
    kept: *mut i64,
    result: *mut sys::lr_filter_result,
) -> sys::lr_status;

fn run<P>(filter: Filter<P>, input: &Cloud, params: &P, progress: Progress) -> Result<Filtered> {
    Filtered::made_by(input, |out, kept, result| {
        // SAFETY: `kept` has room for all input points.
        check(reporting(progress, |progress| unsafe {
            filter(input.handle.get(), params, progress, out, kept, result)
        }))
    })
}

impl Filtered {
    /// `fill` is given the outputs that all filters have, with room for all points of `input`.
    pub(crate) fn made_by(
        input: &Cloud,
        fill: impl FnOnce(*mut sys::lr_cloud, *mut i64, *mut sys::lr_filter_result) -> Result<()>,
    ) -> Result<Self> {
        let mut cloud = Cloud::new()?;
        let mut kept = ffi::output(input.len())?;
        let mut result = sized!(lr_filter_result);
        fill(cloud.handle.get_mut(), kept.as_mut_ptr(), &mut result)?;
        Ok(Self {
            kept: kept[..cloud.len()].iter().map(|&i| i as usize).collect(),
            cloud,
            result: (&result).into(),
        })
    }
}

//! Filters: from a cloud to a cloud with fewer points.

use crate::error::check;
use crate::progress::reporting;
use crate::{ffi, sys, Cloud, FilterResult, Progress, Result, VoxelParams};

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
    let mut cloud = Cloud::new()?;
    let mut kept = ffi::output(input.len())?;
    let mut result = sized!(lr_filter_result);
    let (input, out) = (input.handle.get(), cloud.handle.get_mut());
    // SAFETY: `kept` has room for all input points.
    check(reporting(progress, |progress| unsafe {
        filter(input, params, progress, out, kept.as_mut_ptr(), &mut result)
    }))?;
    Ok(Filtered {
        kept: kept[..cloud.len()].iter().map(|&i| i as usize).collect(),
        cloud,
        result: (&result).into(),
    })
}

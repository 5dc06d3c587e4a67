//! Points that lie apart from the rest.

use crate::error::check;
use crate::progress::reporting;
use crate::{
    ffi, sys, Cloud, FilterResult, Progress, RadiusOutlierParams, Result, StatisticalParams,
};

/// The outliers of a cloud.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outliers {
    /// For each point, whether it is an outlier; true for an ignored point.
    pub is_outlier: Vec<bool>,
    /// The counts, and the threshold or the radius that was used.
    pub result: FilterResult,
}

/// Finds the points that are unusually far from their `k` nearest.
pub fn statistical_outliers(
    cloud: &Cloud,
    params: &StatisticalParams,
    progress: Progress,
) -> Result<Outliers> {
    run(
        sys::lr_statistical_outliers,
        cloud,
        &params.to_raw(),
        progress,
    )
}

/// Finds the points that have too few others within a radius.
pub fn radius_outliers(
    cloud: &Cloud,
    params: &RadiusOutlierParams,
    progress: Progress,
) -> Result<Outliers> {
    run(sys::lr_radius_outliers, cloud, &params.to_raw(), progress)
}

type Finder<Params> = unsafe extern "C" fn(
    cloud: *const sys::lr_cloud,
    params: *const Params,
    progress: *const sys::lr_progress,
    outliers: *mut u8,
    result: *mut sys::lr_filter_result,
) -> sys::lr_status;

fn run<P>(find: Finder<P>, cloud: &Cloud, params: &P, progress: Progress) -> Result<Outliers> {
    let mut flags: Vec<u8> = ffi::output(cloud.len())?;
    let mut result = sized!(lr_filter_result);
    let (cloud, out) = (cloud.handle.get(), flags.as_mut_ptr());
    // SAFETY: the output has a value for each point.
    check(reporting(progress, |progress| unsafe {
        find(cloud, params, progress, out, &mut result)
    }))?;
    Ok(Outliers {
        is_outlier: flags.into_iter().map(|flag| flag != 0).collect(),
        result: (&result).into(),
    })
}

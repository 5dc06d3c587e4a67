//! The surface around each point.

use crate::error::check;
use crate::progress::reporting;
use crate::{ffi, sys, Cloud, Progress, Result, SurfaceParams};

/// One normal and one curvature for each point of a cloud; NaN for an ignored point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Normals {
    /// The unit normals, turned towards the viewpoint.
    pub normals: Vec<[f32; 3]>,
    /// The least eigenvalue's share of the sum, from 0 (flat) to 1/3.
    pub curvatures: Vec<f32>,
}

/// Fits a plane to each point's neighbours. A cloud with fewer points than `neighbors` uses all;
/// fewer than 3 is an error.
pub fn estimate_normals(
    cloud: &Cloud,
    params: &SurfaceParams,
    progress: Progress,
) -> Result<Normals> {
    let mut out = Normals {
        normals: ffi::output(cloud.len())?,
        curvatures: ffi::output(cloud.len())?,
    };
    let (normals, curvatures) = (out.normals.as_mut_ptr().cast(), out.curvatures.as_mut_ptr());
    // SAFETY: both outputs have a row for each point.
    check(reporting(progress, |progress| unsafe {
        sys::lr_estimate_normals(
            cloud.handle.get(),
            &params.to_raw(),
            progress,
            normals,
            curvatures,
        )
    }))?;
    Ok(out)
}

/// For each point, the covariance of its neighbours about their mean, divided by their number, in
/// square metres. Otherwise as [`estimate_normals`].
pub fn estimate_covariances(
    cloud: &Cloud,
    params: &SurfaceParams,
    progress: Progress,
) -> Result<Vec<[[f32; 3]; 3]>> {
    let mut covariances: Vec<[[f32; 3]; 3]> = ffi::output(cloud.len())?;
    let out = covariances.as_mut_ptr().cast();
    // SAFETY: the output has a matrix for each point.
    check(reporting(progress, |progress| unsafe {
        sys::lr_estimate_covariances(cloud.handle.get(), &params.to_raw(), progress, out)
    }))?;
    Ok(covariances)
}

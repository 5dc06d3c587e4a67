//! Descriptors, keypoints, and matches between descriptors.

use crate::error::check;
use crate::progress::reporting;
use crate::{
    ffi, sys, Cloud, DescriptorParams, Error, FilterResult, KeypointParams, MatchParams, Progress,
    Result,
};
use std::ptr;

/// A histogram for each point of a cloud.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Descriptors {
    /// `width` values for each point; NaN for an ignored point.
    pub values: Vec<f32>,
    /// 33 for FPFH, 125 for PFH.
    pub width: usize,
    /// The counts, and as `scale` the radius that was used.
    pub result: FilterResult,
}

/// How much the normals vary around each point of a cloud, and where they vary most.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Keypoints {
    /// For each point, whether it is a keypoint.
    pub is_keypoint: Vec<bool>,
    /// The mean angle to the neighbours' normals, in radians; NaN for an ignored point.
    pub variations: Vec<f32>,
    /// The counts.
    pub result: FilterResult,
}

/// `k` entries for each source row, nearest first.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Matches {
    /// The target rows; `None` for no match.
    pub indices: Vec<Option<usize>>,
    /// The Euclidean distances to them; infinity for no match.
    pub distances: Vec<f64>,
}

fn normals_for(cloud: &Cloud, normals: Option<&[[f32; 3]]>) -> Result<*const f32> {
    match normals {
        None => Ok(ptr::null()),
        Some(rows) if rows.len() == cloud.len() => Ok(rows.as_ptr().cast()),
        Some(rows) => Err(Error::argument(format!(
            "normals must have a row for each of the {} points, got {}",
            cloud.len(),
            rows.len()
        ))),
    }
}

/// Computes each point's FPFH or PFH. Without `normals`, they are estimated.
pub fn compute_descriptors(
    cloud: &Cloud,
    normals: Option<&[[f32; 3]]>,
    params: &DescriptorParams,
    progress: Progress,
) -> Result<Descriptors> {
    let (normals, params) = (normals_for(cloud, normals)?, params.to_raw());
    // SAFETY: it takes any number.
    let width = unsafe { sys::lr_descriptor_width(params.descriptor) };
    let mut values: Vec<f32> = ffi::output(cloud.len().saturating_mul(width))?;
    let mut result = sized!(lr_filter_result);
    let (cloud, out) = (cloud.handle.get(), values.as_mut_ptr());
    // SAFETY: the normals and the output have a row for each point.
    check(reporting(progress, |progress| unsafe {
        sys::lr_compute_descriptors(cloud, normals, &params, progress, out, &mut result)
    }))?;
    Ok(Descriptors {
        values,
        width,
        result: (&result).into(),
    })
}

/// Finds the points whose normals vary most. Without `normals`, they are estimated.
pub fn find_keypoints(
    cloud: &Cloud,
    normals: Option<&[[f32; 3]]>,
    params: &KeypointParams,
    progress: Progress,
) -> Result<Keypoints> {
    let (normals, params) = (normals_for(cloud, normals)?, params.to_raw());
    let mut flags: Vec<u8> = ffi::output(cloud.len())?;
    let mut variations: Vec<f32> = ffi::output(cloud.len())?;
    let mut result = sized!(lr_filter_result);
    let (cloud, chosen, angles) = (
        cloud.handle.get(),
        flags.as_mut_ptr(),
        variations.as_mut_ptr(),
    );
    // SAFETY: the normals and the outputs have a row for each point.
    check(reporting(progress, |progress| unsafe {
        sys::lr_find_keypoints(
            cloud,
            normals,
            &params,
            progress,
            chosen,
            angles,
            &mut result,
        )
    }))?;
    Ok(Keypoints {
        is_keypoint: flags.into_iter().map(|flag| flag != 0).collect(),
        variations,
        result: (&result).into(),
    })
}

fn row_count(name: &str, values: &[f32], width: usize) -> Result<usize> {
    if width == 0 || values.len() % width != 0 {
        let len = values.len();
        let message = format!("{name} has {len} values, which are no rows of width {width}");
        return Err(Error::argument(message));
    }
    Ok(values.len() / width)
}

/// Finds exactly the `k` nearest target rows of each source row. Rows have `width` values, and one
/// with a value that is not finite matches nothing.
pub fn match_descriptors(
    source: &[f32],
    target: &[f32],
    width: usize,
    params: &MatchParams,
    progress: Progress,
) -> Result<Matches> {
    let (rows, others) = (
        row_count("source", source, width)?,
        row_count("target", target, width)?,
    );
    let (source, target, params) = (source.as_ptr(), target.as_ptr(), params.to_raw());
    // C refuses a k below 1, and says so.
    let len = rows.saturating_mul(usize::try_from(params.k).unwrap_or(0));
    let (mut indices, mut distances) = (ffi::output::<i64>(len)?, ffi::output(len)?);
    let (found, apart) = (indices.as_mut_ptr(), distances.as_mut_ptr());
    // SAFETY: the inputs have that many rows, and the outputs k values for each source row.
    check(reporting(progress, |progress| unsafe {
        sys::lr_match_descriptors(
            source, rows, target, others, width, &params, progress, found, apart,
        )
    }))?;
    Ok(Matches {
        indices: indices.into_iter().map(|i| i.try_into().ok()).collect(),
        distances,
    })
}

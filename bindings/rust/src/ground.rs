//! Telling the ground from what stands on it.

use crate::error::check;
use crate::progress::reporting;
use crate::{ffi, sys, Cloud, GroundParams, GroundResult, Progress, Result};

/// The ground of a cloud.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ground {
    /// For each point, whether it lies on the ground; false for an ignored point.
    pub is_ground: Vec<bool>,
    /// The counts, and the lengths that were used.
    pub result: GroundResult,
}

/// Labels each point. The cloud may lie anywhere, and needs no viewpoint.
pub fn segment_ground(cloud: &Cloud, params: &GroundParams, progress: Progress) -> Result<Ground> {
    let mut labels: Vec<u8> = ffi::output(cloud.len())?;
    let mut result = sized!(lr_ground_result);
    let (cloud, out) = (cloud.handle.get(), labels.as_mut_ptr());
    // SAFETY: the output has a value for each point.
    check(reporting(progress, |progress| unsafe {
        sys::lr_segment_ground(cloud, &params.to_raw(), progress, out, &mut result)
    }))?;
    Ok(Ground {
        is_ground: labels.into_iter().map(|label| label != 0).collect(),
        result: (&result).into(),
    })
}

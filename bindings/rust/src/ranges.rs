//! Points from the ranges of a planar scanner.

use crate::error::check;
use crate::mirror::Mirror;
use crate::{sys, Cloud, Error, RangesParams, Result, Value};
use std::ffi::c_void;
use std::ptr;

impl Cloud<'_> {
    /// The points of a planar scan. See [`set_ranges`](Self::set_ranges).
    pub fn from_ranges<T: Value>(
        ranges: &[T],
        angles: Option<&[T]>,
        intensities: Option<&[T]>,
        params: &RangesParams,
    ) -> Result<Self> {
        Self::filled(|cloud| cloud.set_ranges(ranges, angles, intensities, params))
    }

    /// Replaces the cloud by the points of a planar scan, with z = 0, in the order of the beams.
    /// The values are `f32` or `f64`. Without `angles`, the params say where the beams point.
    pub fn set_ranges<T: Value>(
        &mut self,
        ranges: &[T],
        angles: Option<&[T]>,
        intensities: Option<&[T]>,
        params: &RangesParams,
    ) -> Result<()> {
        let angles = per_beam("angles", angles, ranges.len())?;
        let intensities = per_beam("intensities", intensities, ranges.len())?;
        // SAFETY: each array is null or has a value for each beam.
        check(unsafe {
            sys::lr_cloud_from_ranges(
                ranges.as_ptr().cast(),
                angles,
                intensities,
                T::TYPE.to_raw(),
                ranges.len(),
                &params.to_raw(),
                self.handle.get_mut(),
            )
        })
    }
}

fn per_beam<T>(name: &str, values: Option<&[T]>, beams: usize) -> Result<*const c_void> {
    match values {
        None => Ok(ptr::null()),
        Some(values) if values.len() == beams => Ok(values.as_ptr().cast()),
        Some(values) => Err(Error::argument(format!(
            "{name} must have a value for each of the {beams} ranges, got {}",
            values.len()
        ))),
    }
}

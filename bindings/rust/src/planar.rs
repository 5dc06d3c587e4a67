//! Aligning 2D scans.

use crate::ffi::Handle;
use crate::progress::{progress_methods, KeptProgress};
use crate::{sys, Cloud, Registration2dParams, Registration2dResult, Result};
use std::ptr;

/// A rigid transform in the plane, as the three rows of the matrix that maps (x, y, 1).
pub type Transform2d = [[f64; 3]; 3];

/// Aligns one pair of 2D scans, by their x and y. The default method needs no guess.
pub fn register_2d(
    source: &Cloud,
    target: &Cloud,
    guess: Option<&Transform2d>,
    params: &Registration2dParams,
) -> Result<Registration2dResult> {
    let mut registration = Registration2d::new(params)?;
    registration.set_target(target)?;
    registration.align(source, guess)
}

/// Aligns 2D scans to a scan or a map that is prepared once. It reuses its buffers.
#[derive(Debug)]
pub struct Registration2d {
    handle: Handle<sys::lr_registration_2d>,
    progress: KeptProgress,
}

impl Registration2d {
    /// Makes a registration with no target yet, and starts its threads.
    pub fn new(params: &Registration2dParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_registration_2d_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_registration_2d_destroy)?
        };
        let progress = KeptProgress::default();
        Ok(Self { handle, progress })
    }

    progress_methods!(
        sys::lr_registration_2d,
        sys::lr_registration_2d_set_progress
    );

    /// Prepares the target, which should be the larger of the two clouds. On failure the
    /// registration may be left with no target.
    pub fn set_target(&mut self, target: &Cloud) -> Result<()> {
        // SAFETY: the pointers come from references, and none is kept.
        self.call(|this| unsafe { sys::lr_registration_2d_set_target(this, target.handle.get()) })
    }

    /// Aligns `source` to the target. A poor result is not an error, and nor is a scan with no
    /// returns: read `trusted`.
    pub fn align(
        &mut self,
        source: &Cloud,
        guess: Option<&Transform2d>,
    ) -> Result<Registration2dResult> {
        let start = guess.map_or(ptr::null(), |rows| rows.as_ptr().cast());
        let mut result = sized!(lr_registration_2d_result);
        // SAFETY: the pointers come from references, and the guess may be NULL.
        self.call(|this| unsafe {
            sys::lr_registration_2d_align(this, source.handle.get(), start, &mut result)
        })?;
        Ok((&result).into())
    }

    /// Judges a transform without changing it. Otherwise as [`align`](Self::align).
    pub fn score(
        &mut self,
        source: &Cloud,
        T_target_source: &Transform2d,
    ) -> Result<Registration2dResult> {
        let given = T_target_source.as_ptr().cast();
        let mut result = sized!(lr_registration_2d_result);
        // SAFETY: the pointers come from references.
        self.call(|this| unsafe {
            sys::lr_registration_2d_score(this, source.handle.get(), given, &mut result)
        })?;
        Ok((&result).into())
    }
}

impl Registration2dResult {
    /// The rows of the field `weak_directions` that are in use: the motions that the scene does not
    /// determine.
    pub fn weak_directions(&self) -> &[[f64; 3]] {
        &self.weak_directions[..self.weak_direction_count as usize]
    }
}

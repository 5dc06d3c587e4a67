//! Aligning one cloud to another.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::mirror::Mirror;
use crate::progress::{progress_methods, KeptProgress};
use crate::{sys, Cloud, Pipeline, Result, Transform};
use crate::{DoubtFlags, Preset, RegistrationParams, RegistrationResult, StopReason};
use std::{mem, ptr};

/// Aligns one pair. For several scans and one target, a [`Registration`] is faster.
pub fn register(
    source: &Cloud,
    target: &Cloud,
    guess: Option<&Transform>,
    params: &RegistrationParams,
) -> Result<RegistrationResult> {
    let mut registration = Registration::new(params)?;
    registration.set_target(target)?;
    registration.align(source, guess)
}

/// Judges a transform from anywhere, as [`Registration::score`] does.
pub fn score(
    source: &Cloud,
    target: &Cloud,
    T_target_source: &Transform,
    params: &RegistrationParams,
) -> Result<RegistrationResult> {
    let mut registration = Registration::new(params)?;
    registration.set_target(target)?;
    registration.score(source, T_target_source)
}

/// Aligns scans to a target that is prepared once. It owns its threads and reuses its buffers.
#[derive(Debug)]
pub struct Registration {
    handle: Handle<sys::lr_registration>,
    progress: KeptProgress,
}

impl Registration {
    /// Makes a registration with no target yet, and starts its threads.
    pub fn new(params: &RegistrationParams) -> Result<Self> {
        // SAFETY: the functions are a pair.
        let handle = unsafe {
            let create = |at| sys::lr_registration_create(&params.to_raw(), at);
            Handle::create(create, sys::lr_registration_destroy)?
        };
        let progress = KeptProgress::default();
        Ok(Self { handle, progress })
    }

    progress_methods!(sys::lr_registration, sys::lr_registration_set_progress);

    /// Runs a copy of the pipeline's stages on each later target and source; `None` ends that. It
    /// forgets the target. Results are between the clouds as the stages leave them.
    pub fn set_pipeline(&mut self, pipeline: Option<&Pipeline>) -> Result<()> {
        let stages = pipeline.map_or(ptr::null(), |pipeline| pipeline.handle.get());
        // SAFETY: the pipeline may be NULL, and is copied.
        check(unsafe { sys::lr_registration_set_pipeline(self.handle.get_mut(), stages) })
    }

    /// Prepares the target, which needs 3 usable points. The cloud is not needed afterwards. On
    /// failure the registration may be left with no target.
    pub fn set_target(&mut self, target: &Cloud) -> Result<()> {
        // SAFETY: the pointers come from references, and none is kept.
        self.call(|this| unsafe { sys::lr_registration_set_target(this, target.handle.get()) })
    }

    /// Aligns `source`, which needs 3 usable points, to the target. `guess` is a rigid
    /// `T_target_source`. A poor result is not an error: read `trusted`. A failure keeps the target.
    pub fn align(
        &mut self,
        source: &Cloud,
        guess: Option<&Transform>,
    ) -> Result<RegistrationResult> {
        let mut result = sized!(lr_registration_result);
        // SAFETY: the pointers come from references, and the guess may be NULL.
        self.call(|this| unsafe {
            sys::lr_registration_align(this, source.handle.get(), ffi::matrix(guess), &mut result)
        })?;
        Ok((&result).into())
    }

    /// Judges a transform without changing it: overlap, fitness, RMSE, covariance and the verdict.
    /// Otherwise as [`align`](Self::align).
    pub fn score(
        &mut self,
        source: &Cloud,
        T_target_source: &Transform,
    ) -> Result<RegistrationResult> {
        let (given, mut result) = (ffi::matrix(T_target_source), sized!(lr_registration_result));
        // SAFETY: the pointers come from references.
        self.call(|this| unsafe {
            sys::lr_registration_score(this, source.handle.get(), given, &mut result)
        })?;
        Ok((&result).into())
    }
}

impl RegistrationParams {
    /// The settings of a published method's whole chain. To change some, name them and end with
    /// `..RegistrationParams::preset(preset)?`.
    pub fn preset(preset: Preset) -> Result<Self> {
        let mut raw = sized!(lr_registration_params);
        let size = mem::size_of_val(&raw);
        // SAFETY: the size is the struct's own.
        check(unsafe { sys::lr_registration_params_preset(&mut raw, size, preset.to_raw()) })?;
        Ok((&raw).into())
    }
}

impl RegistrationResult {
    /// The rows of the field `weak_directions` that are in use: the motions that the scene does not
    /// determine.
    pub fn weak_directions(&self) -> &[[f64; 6]] {
        &self.weak_directions[..self.weak_direction_count as usize]
    }
}

impl StopReason {
    /// The library's name for it, such as "max-iterations".
    pub fn name(self) -> &'static str {
        // SAFETY: every value has a constant name.
        unsafe { ffi::constant_text(sys::lr_stop_reason_name(self.to_raw())) }
    }
}

impl DoubtFlags {
    /// The gravest of the doubts in words, for a log; "" for none.
    pub fn text(self) -> &'static str {
        // SAFETY: every set has a constant text.
        unsafe { ffi::constant_text(sys::lr_doubt_text(self.bits())) }
    }
}

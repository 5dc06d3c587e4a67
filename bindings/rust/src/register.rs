//! Aligning one cloud to another.

use crate::error::check;
use crate::ffi::{self, Handle};
use crate::mirror::Mirror;
use crate::progress::KeptProgress;
use crate::{sys, Cloud, Result, Transform};
use crate::{DoubtFlags, RegistrationParams, RegistrationResult, StopReason};
use std::ops::ControlFlow;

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

    /// Reports the progress of later calls to a closure, as [`Progress`](crate::Progress) says.
    pub fn set_progress(
        &mut self,
        closure: impl FnMut(&str, f64) -> ControlFlow<()> + Send + 'static,
    ) {
        self.progress = KeptProgress::new(closure);
    }

    /// Drops the progress closure.
    pub fn clear_progress(&mut self) {
        self.progress = KeptProgress::default();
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

    fn call(
        &mut self,
        work: impl FnOnce(*mut sys::lr_registration) -> sys::lr_status,
    ) -> Result<()> {
        let (this, set) = (self.handle.get_mut(), sys::lr_registration_set_progress);
        // SAFETY: `&mut self` keeps everyone else from the handle.
        check(unsafe { self.progress.during(this, set, || work(this)) })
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

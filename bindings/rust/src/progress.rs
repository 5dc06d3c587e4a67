//! Closures as progress callbacks. A panic must not unwind through C, so it cancels the work and
//! goes on once the C call has returned.

use crate::{ffi, sys};
use std::any::Any;
use std::ops::ControlFlow;
use std::os::raw::{c_char, c_void};
use std::panic::{self, AssertUnwindSafe};
use std::ptr;
use std::sync::{Mutex, PoisonError};

/// A closure that is told the stage of long work and the share of that stage that is done, from 0
/// to 1; or `None`.
///
/// It runs on the calling thread. `Break` ends the call with [`ErrorKind::Cancelled`]. A panic
/// stops the work cleanly, and then reaches the caller.
///
/// [`ErrorKind::Cancelled`]: crate::ErrorKind::Cancelled
pub type Progress<'a> = Option<&'a mut dyn FnMut(&str, f64) -> ControlFlow<()>>;

struct Call<'a> {
    closure: &'a mut dyn FnMut(&str, f64) -> ControlFlow<()>,
    panic: Option<Box<dyn Any + Send>>,
}

unsafe extern "C" fn report(user: *mut c_void, stage: *const c_char, done: f64) -> i32 {
    // SAFETY: `user` is the `Call` in `reporting`, further up this thread's stack.
    let (call, stage) = unsafe { (&mut *user.cast::<Call>(), ffi::text(stage)) };
    if call.panic.is_none() {
        match panic::catch_unwind(AssertUnwindSafe(|| (call.closure)(&stage, done))) {
            Ok(flow) => return i32::from(flow.is_break()),
            Err(payload) => call.panic = Some(payload),
        }
    }
    1
}

/// Runs `work` with the closure as an `lr_progress`, or with NULL. C must not keep the pointer.
pub fn reporting<T>(progress: Progress, work: impl FnOnce(*const sys::lr_progress) -> T) -> T {
    let mut call = match progress {
        Some(closure) => Call {
            closure,
            panic: None,
        },
        None => return work(ptr::null()),
    };
    let result = work(&sys::lr_progress {
        report: Some(report),
        user: ptr::addr_of_mut!(call).cast(),
    });
    match call.panic {
        Some(payload) => panic::resume_unwind(payload),
        None => result,
    }
}

type Kept = Box<dyn FnMut(&str, f64) -> ControlFlow<()> + Send>;

/// The closure of a handle with a `_set_progress` function. The mutex is never locked: it lets the
/// handle be `Sync` with a closure that is only `Send`.
#[derive(Default)]
pub struct KeptProgress(Option<Mutex<Kept>>);

impl KeptProgress {
    pub fn new(closure: impl FnMut(&str, f64) -> ControlFlow<()> + Send + 'static) -> Self {
        Self(Some(Mutex::new(Box::new(closure))))
    }

    /// Runs `work` with the closure set on the handle, for that long only.
    ///
    /// # Safety
    /// `handle` must be alive and not in use, and `set` must be its `_set_progress` function.
    pub unsafe fn during<H>(
        &mut self,
        handle: *mut H,
        set: unsafe extern "C" fn(*mut H, *const sys::lr_progress) -> sys::lr_status,
        work: impl FnOnce() -> sys::lr_status,
    ) -> sys::lr_status {
        let progress: Progress = match &mut self.0 {
            Some(kept) => Some(kept.get_mut().unwrap_or_else(PoisonError::into_inner)),
            None => None,
        };
        // SAFETY: promised by the caller. `set` fails only for a NULL handle.
        reporting(progress, |progress| unsafe {
            set(handle, progress);
            let status = work();
            set(handle, ptr::null());
            status
        })
    }
}

/// The methods of a struct with the fields `handle` and `progress`, whose C handle is a `$raw` and
/// takes its callback through `$set`.
macro_rules! progress_methods {
    ($raw:ty, $set:path) => {
        /// Reports the progress of later calls to a closure, as [`Progress`](crate::Progress) says.
        pub fn set_progress(
            &mut self,
            closure: impl FnMut(&str, f64) -> std::ops::ControlFlow<()> + Send + 'static,
        ) {
            self.progress = crate::progress::KeptProgress::new(closure);
        }

        /// Drops the progress closure.
        pub fn clear_progress(&mut self) {
            self.progress = Default::default();
        }

        /// Makes a call on the handle, with the closure set.
        fn call(&mut self, work: impl FnOnce(*mut $raw) -> crate::sys::lr_status) -> Result<()> {
            let this = self.handle.get_mut();
            // SAFETY: `&mut self` keeps everyone else from the handle.
            crate::error::check(unsafe { self.progress.during(this, $set, || work(this)) })
        }
    };
}
pub(crate) use progress_methods;

impl std::fmt::Debug for KeptProgress {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if self.0.is_some() { "Some(..)" } else { "None" })
    }
}

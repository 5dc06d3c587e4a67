//! Handles, strings and arrays on their way between Rust and C.

use crate::error::check;
use crate::{sys, Error, ErrorKind, Result, Transform};
use std::borrow::Cow;
use std::ffi::{CStr, CString, OsStr};
use std::os::raw::c_char;
use std::os::unix::ffi::OsStrExt;
use std::{fmt, ptr, slice};

/// Owns a C handle. It lends a `*mut` only through `&mut self`, so the compiler enforces the
/// header's rule on threads.
pub struct Handle<T> {
    pointer: *mut T,
    destroy: unsafe extern "C" fn(*mut T),
}

// SAFETY: the header lets any one thread use a handle, and many share a const one.
unsafe impl<T> Send for Handle<T> {}
unsafe impl<T> Sync for Handle<T> {}

impl<T> Handle<T> {
    /// # Safety
    /// On success, `create` must store a new handle that `destroy` frees.
    pub unsafe fn create(
        create: impl FnOnce(*mut *mut T) -> sys::lr_status,
        destroy: unsafe extern "C" fn(*mut T),
    ) -> Result<Self> {
        let mut pointer = ptr::null_mut();
        check(create(&mut pointer))?;
        Ok(Self { pointer, destroy })
    }

    pub fn get(&self) -> *const T {
        self.pointer
    }

    pub fn get_mut(&mut self) -> *mut T {
        self.pointer
    }
}

impl<T> Drop for Handle<T> {
    fn drop(&mut self) {
        // SAFETY: promised to `create`.
        unsafe { (self.destroy)(self.pointer) }
    }
}

impl<T> fmt::Debug for Handle<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pointer.fmt(f)
    }
}

/// A name or a path for C, which would cut it short at a NUL.
pub fn c_string(what: &str, text: impl AsRef<OsStr>) -> Result<CString> {
    let text = text.as_ref();
    CString::new(text.as_bytes())
        .map_err(|_| Error::argument(format!("{what} must have no NUL byte, got {text:?}")))
}

/// # Safety
/// `text` must be a C string that stays unchanged for `'a`.
pub unsafe fn text<'a>(text: *const c_char) -> Cow<'a, str> {
    unsafe { CStr::from_ptr(text) }.to_string_lossy()
}

/// # Safety
/// `text` must be one of the library's string literals.
pub unsafe fn constant_text(text: *const c_char) -> &'static str {
    unsafe { CStr::from_ptr(text) }.to_str().unwrap_or_default()
}

/// # Safety
/// As `slice::from_raw_parts`, except that an empty array may be NULL.
pub unsafe fn array<'a, T>(start: *const T, len: usize) -> &'a [T] {
    if len == 0 {
        return &[];
    }
    unsafe { slice::from_raw_parts(start, len) }
}

/// An array for C to fill. Its length can come from a parameter, so too large is an error.
pub fn output<T: Clone + Default>(len: usize) -> Result<Vec<T>> {
    let mut values = Vec::new();
    if values.try_reserve_exact(len).is_err() {
        let message = format!("out of memory for {len} output values");
        return Err(Error::new(ErrorKind::Memory, message));
    }
    values.resize(len, T::default());
    Ok(values)
}

/// The 16 doubles of a transform, or NULL for none.
pub fn matrix<'a>(transform: impl Into<Option<&'a Transform>>) -> *const f64 {
    transform.into().map_or(ptr::null(), |t| t.as_ptr().cast())
}

/// The transform that `fill` writes as 16 doubles.
pub fn matrix_from(fill: impl FnOnce(*mut f64) -> sys::lr_status) -> Result<Transform> {
    let mut transform = Transform::default();
    check(fill(transform.as_mut_ptr().cast()))?;
    Ok(transform)
}

//! Clouds and transforms in files.

use crate::error::check;
use crate::{ffi, sys, Cloud, ReadParams, Result, Transform, WriteParams};
use std::ffi::CString;
use std::path::Path;
use std::ptr;

impl Cloud<'_> {
    /// A file's finite points, with their fields and viewpoint. The format is told from the file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Self::filled(|cloud| cloud.read_with(path, &ReadParams::default()))
    }

    /// Replaces the cloud by a file's content. On failure it may be left empty.
    pub fn read_with(&mut self, path: impl AsRef<Path>, params: &ReadParams) -> Result<()> {
        let path = ffi::c_string("a path", path.as_ref())?;
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_cloud_read(self.handle.get_mut(), path.as_ptr(), &params.to_raw()) })
    }

    /// Writes the cloud in binary, in the format that the path's ending names. The file appears
    /// whole or not at all, and an old one survives a failure. [`last_warnings`] says what the
    /// format had no room for.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        self.write_with(path, &WriteParams::default())
    }

    /// As [`write`](Self::write), with a choice of format and encoding.
    pub fn write_with(&self, path: impl AsRef<Path>, params: &WriteParams) -> Result<()> {
        let path = ffi::c_string("a path", path.as_ref())?;
        // SAFETY: the pointers come from references.
        check(unsafe { sys::lr_cloud_write(self.handle.get(), path.as_ptr(), &params.to_raw()) })
    }
}

/// What this thread's latest reading or writing of a cloud file or a transform had to assume or to
/// leave out.
pub fn last_warnings() -> Vec<String> {
    // SAFETY: the text is never NULL, and is copied before any other call.
    let text = unsafe { ffi::text(sys::lr_last_warnings()) };
    text.lines().map(String::from).collect()
}

/// Fails as [`Cloud::write_with`] would for any cloud, and writes nothing. Call it before long work.
pub fn check_write(path: impl AsRef<Path>, params: &WriteParams) -> Result<()> {
    let path = ffi::c_string("a path", path.as_ref())?;
    // SAFETY: the pointers come from references.
    check(unsafe { sys::lr_cloud_check_write(path.as_ptr(), &params.to_raw()) })
}

fn optional_name(name: Option<&str>) -> Result<Option<CString>> {
    name.map(|name| ffi::c_string("a name", name)).transpose()
}

/// The transform that a text gives, such as `"1 0 1.8 0 0 90 deg"` or a URDF origin. `name`, such
/// as `"T_target_source"`, picks one of several.
pub fn parse_transform(text: impl AsRef<[u8]>, name: Option<&str>) -> Result<Transform> {
    let (text, name) = (text.as_ref(), optional_name(name)?);
    let name = name.as_ref().map_or(ptr::null(), |name| name.as_ptr());
    // SAFETY: the pointers come from references or are NULL, and `at` has room for a transform.
    ffi::matrix_from(|at| unsafe {
        sys::lr_transform_parse(text.as_ptr().cast(), text.len(), name, at)
    })
}

/// The transform in a file: any text that [`parse_transform`] takes, or `.npy`.
pub fn read_transform(path: impl AsRef<Path>, name: Option<&str>) -> Result<Transform> {
    let (path, name) = (
        ffi::c_string("a path", path.as_ref())?,
        optional_name(name)?,
    );
    let name = name.as_ref().map_or(ptr::null(), |name| name.as_ptr());
    // SAFETY: the pointers come from references or are NULL, and `at` has room for a transform.
    ffi::matrix_from(|at| unsafe { sys::lr_transform_read(path.as_ptr(), name, at) })
}

/// Writes a transform as `.npy`, `.json`, OpenCV's `.yaml`, or else four lines of numbers.
pub fn write_transform(path: impl AsRef<Path>, T: &Transform, name: Option<&str>) -> Result<()> {
    let (path, name) = (
        ffi::c_string("a path", path.as_ref())?,
        optional_name(name)?,
    );
    let name = name.as_ref().map_or(ptr::null(), |name| name.as_ptr());
    // SAFETY: the pointers come from references or are NULL.
    check(unsafe { sys::lr_transform_write(ffi::matrix(T), path.as_ptr(), name) })
}

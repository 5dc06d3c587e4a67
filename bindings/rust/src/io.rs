//! Clouds in files.

use crate::error::check;
use crate::{ffi, sys, Cloud, ReadParams, Result, WriteParams};
use std::path::Path;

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
    /// whole or not at all, and an old one survives a failure.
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

//! Texts that describe a whole cloud.

use crate::error::check;
use crate::{ffi, sys, Cloud, Result};
use std::borrow::Cow;
use std::ptr;

impl Cloud<'_> {
    /// The text under a key, such as a LAS file's coordinate system under `"crs"`.
    pub fn metadata(&self, key: &str) -> Option<Cow<'_, str>> {
        let key = ffi::c_string("a key", key).ok()?;
        // SAFETY: the pointers come from references, and the text lasts while the cloud is borrowed.
        unsafe {
            let value = sys::lr_cloud_metadata(self.handle.get(), key.as_ptr());
            (!value.is_null()).then(|| ffi::text(value))
        }
    }

    /// All keys of the metadata.
    pub fn metadata_keys(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let handle = self.handle.get();
        // SAFETY: the handle and its texts last while the cloud is borrowed.
        (0..).map_while(move |index| unsafe {
            let key = sys::lr_cloud_metadata_key(handle, index);
            (!key.is_null()).then(|| ffi::text(key))
        })
    }

    /// Sets the text under a key, or removes it. Filters and transforms keep it.
    pub fn set_metadata(&mut self, key: &str, value: Option<&str>) -> Result<()> {
        let key = ffi::c_string("a key", key)?;
        let value = value
            .map(|text| ffi::c_string("a value", text))
            .transpose()?;
        let value = value.as_ref().map_or(ptr::null(), |text| text.as_ptr());
        // SAFETY: the pointers come from references or are NULL.
        check(unsafe { sys::lr_cloud_set_metadata(self.handle.get_mut(), key.as_ptr(), value) })
    }
}

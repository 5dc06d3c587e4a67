//! The named values that travel with a cloud's points.

use crate::error::check;
use crate::mirror::Mirror;
use crate::{ffi, sys, Cloud, Error, Result, Rows, Value, ValueType};
use std::borrow::Cow;

impl Cloud<'_> {
    /// Adds a field, or replaces the one of that name, by copying one row for each point.
    ///
    /// A name is 1 to 255 bytes without blanks or control characters, and not x, y or z. The usual
    /// ones are intensity, ring, time and label.
    pub fn set_field<'v>(&mut self, name: &str, values: impl Into<Rows<'v>>) -> Result<()> {
        let (name, rows) = (ffi::c_string("a field's name", name)?, values.into());
        self.check_row_count(&rows)?;
        let (cloud, kind) = (self.handle.get_mut(), rows.value_type.to_raw());
        // SAFETY: `Rows` has checked the memory, and there is a row for each point.
        check(unsafe {
            sys::lr_cloud_set_field(
                cloud,
                name.as_ptr(),
                rows.start,
                kind,
                rows.width,
                rows.stride,
            )
        })
    }

    /// The field of that name, if there is one.
    pub fn field(&self, name: &str) -> Option<Field<'_>> {
        let name = ffi::c_string("a field's name", name).ok()?;
        // SAFETY: the pointers come from references.
        let index = unsafe { sys::lr_cloud_find_field(self.handle.get(), name.as_ptr()) };
        let index = usize::try_from(index).ok()?;
        Some(Field { cloud: self, index })
    }

    /// All fields besides the coordinates.
    pub fn fields(&self) -> impl ExactSizeIterator<Item = Field<'_>> {
        // SAFETY: the handle is alive.
        let count = unsafe { sys::lr_cloud_field_count(self.handle.get()) };
        let cloud: &Cloud = self;
        (0..count).map(move |index| Field { cloud, index })
    }
}

/// A view of one field of a cloud.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    cloud: &'a Cloud<'a>,
    index: usize,
}

impl<'a> Field<'a> {
    /// Its name. A file may have given it bytes that are not UTF-8, which are replaced.
    pub fn name(&self) -> Cow<'a, str> {
        // SAFETY: the field exists, and the cloud cannot change during `'a`.
        unsafe {
            ffi::text(sys::lr_cloud_field_name(
                self.cloud.handle.get(),
                self.index,
            ))
        }
    }

    /// The type of its values.
    pub fn value_type(&self) -> ValueType {
        // SAFETY: the handle is alive.
        let raw = unsafe { sys::lr_cloud_field_type(self.cloud.handle.get(), self.index) };
        ValueType::from_raw(raw)
    }

    /// The number of values that it has for each point.
    pub fn width(&self) -> usize {
        // SAFETY: the handle is alive.
        unsafe { sys::lr_cloud_field_width(self.cloud.handle.get(), self.index) }
    }

    /// Its values, point after point, without a copy. `T` must be the field's own type.
    pub fn values<T: Value>(&self) -> Result<&'a [T]> {
        let (held, wanted) = (self.value_type(), T::TYPE);
        if held != wanted {
            let message = format!("the field {} holds {held}, not {wanted}", self.name());
            return Err(Error::argument(message));
        }
        // SAFETY: the values are packed and aligned, and the cloud cannot change during `'a`.
        unsafe {
            let start = sys::lr_cloud_field_values(self.cloud.handle.get(), self.index);
            Ok(ffi::array(start.cast(), self.cloud.len() * self.width()))
        }
    }
}

//! Checked views of the caller's memory, in the form that C takes: type, count and stride.

use crate::{Error, Result, ValueType};
use std::marker::PhantomData;
use std::mem::{size_of, size_of_val};
use std::os::raw::c_void;

mod sealed {
    pub trait Sealed {}
}

/// A type of number that a cloud can hold. Coordinates are `f32` or `f64`.
pub trait Value: sealed::Sealed + Copy + Default + 'static {
    /// The library's name for it.
    const TYPE: ValueType;
}

/// What a slice holds for each point: a number, or an array of numbers.
pub trait Row: sealed::Sealed {
    /// The type of the numbers.
    type Value: Value;
}

macro_rules! values {
    ($($type:ty => $name:ident,)*) => {$(
        impl sealed::Sealed for $type {}

        impl Value for $type {
            const TYPE: ValueType = ValueType::$name;
        }

        impl Row for $type {
            type Value = $type;
        }
    )*};
}

values! {
    i8 => Int8, u8 => Uint8, i16 => Int16, u16 => Uint16, i32 => Int32, u32 => Uint32,
    i64 => Int64, u64 => Uint64, f32 => Float32, f64 => Float64,
}

impl<T: Value, const N: usize> sealed::Sealed for [T; N] {}

impl<T: Value, const N: usize> Row for [T; N] {
    type Value = T;
}

/// A few numbers for each point, borrowed from the caller: its coordinates, or a field's values.
///
/// A slice, array or `Vec` of numbers or of arrays converts by itself, so `&[[f32; 3]]` and
/// `&Vec<[f64; 4]>` can be passed as they are. The constructors cover other layouts.
#[derive(Clone, Copy, Debug)]
pub struct Rows<'a> {
    // Each of the `len` rows has `width` initialised values that cannot change during `'a`.
    pub(crate) start: *const c_void,
    pub(crate) value_type: ValueType,
    pub(crate) len: usize,
    pub(crate) width: usize,
    pub(crate) stride: usize,
    memory: PhantomData<&'a [u8]>,
}

// SAFETY: it stands for shared references to plain numbers.
unsafe impl Send for Rows<'_> {}
unsafe impl Sync for Rows<'_> {}

impl<'a> Rows<'a> {
    /// One row from each item, `offset` bytes into it. The caller checks that values lie there.
    fn within<T: Value, Item>(items: &'a [Item], offset: usize, width: usize) -> Self {
        Self {
            start: items.as_ptr().cast::<u8>().wrapping_add(offset).cast(),
            value_type: T::TYPE,
            len: items.len(),
            width,
            stride: size_of::<Item>(),
            memory: PhantomData,
        }
    }

    /// Rows of `width` numbers, one after the other: `x, y, z, x, y, z` has a width of 3.
    pub fn from_flat<T: Value>(values: &'a [T], width: usize) -> Result<Self> {
        // SAFETY: numbers have no padding, so all their bytes can be read.
        let bytes = unsafe { crate::ffi::array(values.as_ptr().cast(), size_of_val(values)) };
        if values.len().checked_rem(width) != Some(0) {
            let len = values.len();
            let message = format!("{len} values do not make rows of {width}");
            return Err(Error::argument(message));
        }
        Self::from_bytes::<T>(bytes, width.saturating_mul(size_of::<T>()), 0, width)
    }

    /// Rows inside records of `stride` bytes, as in a ROS `PointCloud2`. Each has `width` values of
    /// type `T`, from `offset` bytes into its record, in this machine's byte order and at any
    /// alignment.
    pub fn from_bytes<T: Value>(
        bytes: &'a [u8],
        stride: usize,
        offset: usize,
        width: usize,
    ) -> Result<Self> {
        if bytes.len().checked_rem(stride) != Some(0) {
            let len = bytes.len();
            let message = format!("{len} bytes do not make records of {stride}");
            return Err(Error::argument(message));
        }
        if offset > stride || width > (stride - offset) / size_of::<T>() {
            return Err(Error::argument(format!(
                "{width} values of {} at offset {offset} do not fit a record of {stride} bytes",
                T::TYPE
            )));
        }
        Ok(Self {
            len: bytes.len() / stride,
            stride,
            ..Self::within::<T, u8>(bytes, offset, width)
        })
    }

    /// Rows that are neighbouring fields of your own struct. `#[repr(C)]` keeps fields in order; if
    /// they are not, that is an error.
    ///
    /// ```
    /// # use lidarreg::{Cloud, Rows};
    /// #[repr(C)]
    /// struct Return { time: f64, x: f32, y: f32, z: f32, ring: u16 }
    ///
    /// let scan = [Return { time: 0.0, x: 1.0, y: 2.0, z: 3.0, ring: 7 }];
    /// let mut cloud = Cloud::borrowing(Rows::from_structs(&scan, |p| [&p.x, &p.y, &p.z])?)?;
    /// cloud.set_field("ring", Rows::from_structs(&scan, |p| [&p.ring])?)?;
    /// # Ok::<(), lidarreg::Error>(())
    /// ```
    pub fn from_structs<Item, T: Value, const N: usize>(
        items: &'a [Item],
        fields: impl Fn(&'a Item) -> [&'a T; N],
    ) -> Result<Self> {
        let offsets = |item: &'a Item| {
            let base = item as *const Item as usize;
            fields(item).map(|field| (field as *const T as usize).wrapping_sub(base))
        };
        let first = items
            .first()
            .and_then(|item| offsets(item).first().copied());
        let offset = first.unwrap_or(0);
        let wanted: [usize; N] = std::array::from_fn(|i| offset.wrapping_add(i * size_of::<T>()));
        let inside = offset.saturating_add(size_of::<[T; N]>()) <= size_of::<Item>();
        // Every item is asked, since an enum can answer differently each time. For a plain struct
        // the loop compiles to nothing.
        if !items.iter().all(|item| inside && offsets(item) == wanted) {
            return Err(Error::argument(format!(
                "the fields must lie side by side and in order inside {}: try #[repr(C)]",
                std::any::type_name::<Item>()
            )));
        }
        Ok(Self::within::<T, Item>(items, offset, N))
    }

    /// The rows, if they start with three coordinates. C checks their type.
    pub(crate) fn into_points(self) -> Result<Self> {
        if self.width < 3 {
            return Err(Error::argument(format!(
                "a point needs x, y and z, got rows of width {}: for a flat list, use \
                 Rows::from_flat",
                self.width
            )));
        }
        Ok(self)
    }
}

impl<'a, R: Row> From<&'a [R]> for Rows<'a> {
    fn from(rows: &'a [R]) -> Self {
        Self::within::<R::Value, R>(rows, 0, size_of::<R>() / size_of::<R::Value>())
    }
}

impl<'a, R: Row, const N: usize> From<&'a [R; N]> for Rows<'a> {
    fn from(rows: &'a [R; N]) -> Self {
        rows.as_slice().into()
    }
}

impl<'a, R: Row> From<&'a Vec<R>> for Rows<'a> {
    fn from(rows: &'a Vec<R>) -> Self {
        rows.as_slice().into()
    }
}

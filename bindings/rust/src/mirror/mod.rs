//! The Rust twins of the header's plain data. `generated.rs` calls one macro for each type.

#[macro_use]
mod enums;
#[macro_use]
mod structs;

use crate::{Error, Result};

/// A Rust value that C stores as `Raw`.
pub trait Mirror<Raw> {
    fn from_raw(raw: Raw) -> Self;
    fn to_raw(&self) -> Raw;
}

impl<T: Copy> Mirror<T> for T {
    fn from_raw(raw: T) -> T {
        raw
    }

    fn to_raw(&self) -> T {
        *self
    }
}

impl Mirror<i32> for bool {
    fn from_raw(raw: i32) -> bool {
        raw != 0
    }

    fn to_raw(&self) -> i32 {
        i32::from(*self)
    }
}

/// C's matrices are flat and row-major.
impl<T: Copy, const ROWS: usize, const COLUMNS: usize, const N: usize> Mirror<[T; N]>
    for [[T; COLUMNS]; ROWS]
{
    fn from_raw(raw: [T; N]) -> Self {
        std::array::from_fn(|row| std::array::from_fn(|column| raw[row * COLUMNS + column]))
    }

    fn to_raw(&self) -> [T; N] {
        std::array::from_fn(|i| self[i / COLUMNS][i % COLUMNS])
    }
}

/// Only `Default` makes one, so every parameter struct that a user writes has room for new fields.
/// `#[non_exhaustive]` would do that too, but it forbids `..Default::default()`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Growable(pub(crate) ());

/// The value that has this name, or an error that lists the names.
pub fn find_named<T: Copy>(what: &str, named: &[(T, &str)], name: &str) -> Result<T> {
    let found = named.iter().find(|(_, known)| *known == name);
    found.map(|(value, _)| *value).ok_or_else(|| {
        let names: Vec<_> = named.iter().map(|(_, known)| *known).collect();
        let names = names.join(", ");
        Error::argument(format!("{what} must be one of {names}, got {name:?}"))
    })
}

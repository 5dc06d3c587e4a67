//! Parameter and result structs. Their C twins hold only numbers, so zeroes are a valid value.

macro_rules! params {
    (
        $(#[$doc:meta])*
        $name:ident($raw:ident, $init:ident) {
            $($(#[$field_doc:meta])* $field:ident: $type:ty,)*
        }
    ) => {
        $(#[$doc])*
        ///
        /// Name the fields to change, and end with `..Default::default()`.
        #[derive(Clone, PartialEq)]
        #[allow(clippy::derive_partial_eq_without_eq)] // A later field may be a float.
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
            #[doc(hidden)]
            pub _growable: crate::mirror::Growable,
        }

        impl From<&crate::sys::$raw> for $name {
            fn from(raw: &crate::sys::$raw) -> Self {
                Self {
                    $($field: crate::mirror::Mirror::from_raw(raw.$field),)*
                    _growable: crate::mirror::Growable(()),
                }
            }
        }

        impl $name {
            /// The struct that the C functions take.
            pub fn to_raw(&self) -> crate::sys::$raw {
                let mut raw = sized!($raw);
                $(raw.$field = crate::mirror::Mirror::to_raw(&self.$field);)*
                raw
            }
        }

        impl Default for $name {
            fn default() -> Self {
                let mut raw = sized!($raw);
                // SAFETY: the size is the struct's own.
                let status = unsafe { crate::sys::$init(&mut raw, std::mem::size_of_val(&raw)) };
                debug_assert_eq!(status, crate::sys::LR_OK);
                Self::from(&raw)
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.debug_struct(stringify!($name))
                    $(.field(stringify!($field), &self.$field))*
                    .finish()
            }
        }
    };
}

macro_rules! result {
    (
        $(#[$doc:meta])*
        $name:ident($raw:ident) {
            $($(#[$field_doc:meta])* $field:ident: $type:ty,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq)]
        #[allow(clippy::derive_partial_eq_without_eq)] // A later field may be a float.
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)*
        }

        impl From<&crate::sys::$raw> for $name {
            fn from(raw: &crate::sys::$raw) -> Self {
                Self {
                    $($field: crate::mirror::Mirror::from_raw(raw.$field),)*
                }
            }
        }
    };
}

/// A C struct of zeroes that knows its size.
macro_rules! sized {
    ($raw:ident) => {
        crate::sys::$raw {
            size: std::mem::size_of::<crate::sys::$raw>() as u64,
            // SAFETY: the generator lets only numbers into a struct with a size.
            ..unsafe { std::mem::zeroed() }
        }
    };
}

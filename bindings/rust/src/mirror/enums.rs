//! Enums and flag sets. Both keep a value that only a newer C library knows.

macro_rules! choice {
    (
        $(#[$doc:meta])*
        $name:ident($raw:ident) {
            $($(#[$value_doc:meta])* $value:ident = $constant:ident as $text:literal,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$value_doc])* $value,)*
            #[doc(hidden)]
            Unlisted(crate::sys::$raw),
        }

        impl $name {
            /// Every value, in the header's order.
            pub const ALL: &'static [Self] = &[$(Self::$value),*];
        }

        impl crate::mirror::Mirror<crate::sys::$raw> for $name {
            fn from_raw(raw: crate::sys::$raw) -> Self {
                match raw {
                    $(crate::sys::$constant => Self::$value,)*
                    _ => Self::Unlisted(raw),
                }
            }

            fn to_raw(&self) -> crate::sys::$raw {
                match *self {
                    $(Self::$value => crate::sys::$constant,)*
                    Self::Unlisted(raw) => raw,
                }
            }
        }

        /// The name that the command line uses.
        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self {
                    $(Self::$value => $text,)*
                    Self::Unlisted(_) => "unknown",
                })
            }
        }

        impl std::str::FromStr for $name {
            type Err = crate::Error;

            fn from_str(name: &str) -> crate::Result<Self> {
                crate::mirror::find_named(stringify!($name), &[$((Self::$value, $text)),*], name)
            }
        }
    };
}

macro_rules! flag_set {
    (
        $(#[$doc:meta])*
        $name:ident($raw:ident) {
            $($(#[$flag_doc:meta])* $flag:ident = $constant:ident as $text:literal,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
        pub struct $name(crate::sys::$raw);

        impl $name {
            /// The empty set.
            pub const NONE: Self = Self(0);
            $($(#[$flag_doc])* pub const $flag: Self = Self(crate::sys::$constant);)*

            const NAMED: &'static [(Self, &'static str)] = &[$((Self::$flag, $text)),*];

            /// The set as C stores it.
            pub const fn bits(self) -> crate::sys::$raw {
                self.0
            }

            /// Whether no flag is set.
            pub const fn is_empty(self) -> bool {
                self.0 == 0
            }

            /// Whether every flag of `other` is set.
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }
        }

        impl crate::mirror::Mirror<crate::sys::$raw> for $name {
            fn from_raw(raw: crate::sys::$raw) -> Self {
                Self(raw)
            }

            fn to_raw(&self) -> crate::sys::$raw {
                self.0
            }
        }

        set_operator!($name, BitOr::bitor, BitOrAssign::bitor_assign, |a, b| a | b);
        set_operator!($name, BitAnd::bitand, BitAndAssign::bitand_assign, |a, b| a & b);
        set_operator!($name, Sub::sub, SubAssign::sub_assign, |a, b| a & !b);

        /// The names with commas between them, or "none".
        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let set = Self::NAMED.iter().filter(|(flag, _)| self.contains(*flag));
                let mut names: Vec<_> = set.map(|(_, name)| *name).collect();
                if !(*self $(- Self::$flag)*).is_empty() {
                    names.push("unknown");
                }
                f.pad(&if self.is_empty() { "none".into() } else { names.join(",") })
            }
        }

        impl std::fmt::Debug for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}({})", stringify!($name), self)
            }
        }

        impl std::str::FromStr for $name {
            type Err = crate::Error;

            fn from_str(names: &str) -> crate::Result<Self> {
                if names == "none" {
                    return Ok(Self::NONE);
                }
                names.split(',').try_fold(Self::NONE, |set, name| {
                    Ok(set | crate::mirror::find_named("a flag", Self::NAMED, name.trim())?)
                })
            }
        }
    };
}

macro_rules! set_operator {
    (
        $name:ident, $trait:ident::$method:ident, $assign_trait:ident::$assign:ident,
        |$a:ident, $b:ident| $bits:expr
    ) => {
        impl std::ops::$trait for $name {
            type Output = Self;

            fn $method(self, Self($b): Self) -> Self {
                let $a = self.0;
                Self($bits)
            }
        }

        impl std::ops::$assign_trait for $name {
            fn $assign(&mut self, other: Self) {
                *self = std::ops::$trait::$method(*self, other);
            }
        }
    };
}

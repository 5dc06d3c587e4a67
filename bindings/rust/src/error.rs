//! The library's status codes and messages, as `Result`.

use crate::mirror::Mirror;
use crate::{ffi, sys, ErrorKind};
use std::fmt;

/// What a call that can fail returns.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed call. It prints as the library's message, which names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message }
    }

    pub(crate) fn argument(message: String) -> Self {
        Self::new(ErrorKind::Argument, message)
    }

    /// The class of the failure, for a program to act on.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, for a person to read.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Takes the status of this thread's latest call, whose message the next failure overwrites.
pub fn check(status: sys::lr_status) -> Result<()> {
    if status == sys::LR_OK {
        return Ok(());
    }
    // SAFETY: the message is never NULL, and is copied before any other call.
    let message = unsafe { ffi::text(sys::lr_last_error()) }.into_owned();
    Err(Error::new(ErrorKind::from_raw(status), message))
}

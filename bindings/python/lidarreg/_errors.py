"""The exceptions. Each is an Error, and the built-in kind that fits."""

import errno
import os
import sys
import warnings
from collections.abc import Iterable


class Error(Exception):
    """A call failed. The message gives the cause."""

    __module__ = "lidarreg"

    def __init_subclass__(cls) -> None:
        if cls.__module__ == __name__:
            cls.__module__ = "lidarreg"


class ArgumentError(Error, ValueError):
    """An argument is out of range or of no use, such as an empty cloud."""


class OutOfMemoryError(Error, MemoryError):
    """Memory or a thread could not be had."""


class FileError(Error, OSError):
    """A file could not be opened, read or written."""


class MissingFileError(FileError, FileNotFoundError):
    """A file or its folder does not exist."""


class AccessError(FileError, PermissionError):
    """A file may not be read or written."""


class FormatError(Error, ValueError):
    """A file is damaged, or of an unknown format."""


class UnsupportedError(Error, NotImplementedError):
    """This build or this CPU lacks what was asked for."""


class StateError(Error, RuntimeError):
    """The object is closed, or not ready for this call."""


class FileWarning(UserWarning):
    """A file was read with an assumption, or written without something that the cloud has."""

    __module__ = "lidarreg"


def warn_of_file(subject: str, lines: str) -> None:
    """A FileWarning for each line, at the place where the user called this package."""
    frame, level = sys._getframe(), 1
    while lines and frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for line in lines.splitlines():
        warnings.warn(f"{subject}: {line}", FileWarning, stacklevel=level)


# By lr_status.
KINDS: dict[int, type[Error]] = {
    1: ArgumentError,
    2: OutOfMemoryError,
    3: FileError,
    4: FormatError,
    5: UnsupportedError,
    6: StateError,
}
FILE_KINDS = {errno.ENOENT: MissingFileError, errno.EACCES: AccessError, errno.EPERM: AccessError}


def error_for(status: int, message: str) -> Error:
    """The exception for a failed call."""
    kind = KINDS.get(status, Error)
    if kind is not FileError:
        return kind(message)
    # errno itself may not survive the library's cleaning up, but its text ends the message.
    code = next((n for n in errno.errorcode if message.endswith(f": {os.strerror(n)}")), errno.EIO)
    error = FILE_KINDS.get(code, FileError)(message)
    error.errno = code
    return error


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest of the known words, or else all of them."""
    import difflib

    words = list(known)
    near = difflib.get_close_matches(word.lower(), words, n=1)
    near = near or [one for one in words if word and (word in one or one in word.split("_"))]
    return f"Did you mean {near[0]!r}?" if near else f"Choose from {', '.join(words)}."

"""Ownership of the library's handles, such that no use of them can crash."""

from __future__ import annotations

import ctypes
import operator
import os
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn

from . import _raw as raw
from ._errors import StateError

if TYPE_CHECKING:
    from typing_extensions import Self


class Pointer:
    """A handle that is destroyed with the last reference, and so never during a call."""

    # No bytecode runs in this finaliser: a Ctrl-C raised there would be printed and forgotten.
    __del__ = property(operator.attrgetter("_destroy"))

    def __init__(
        self, name: str, *arguments: object, make: Callable[..., None] | None = None
    ) -> None:
        """Calls `make`, or else `<name>_create`, with the arguments."""
        self._as_parameter_ = handle = ctypes.POINTER(getattr(raw, name))()
        self._destroy: Callable[[], object] = partial(getattr(raw, f"{name}_destroy"), handle)
        self.borrowed: Any = None  # What the handle points into.
        (make or getattr(raw, f"{name}_create"))(*arguments, ctypes.byref(handle))

    def abandon(self) -> None:
        """Leaves the handle undestroyed."""
        self._destroy = lambda: None


class _GuardedPointer:
    """Lets threads use a handle one at a time."""

    def __init__(self, pointer: Pointer) -> None:
        self.pointer = pointer
        self.lock = threading.RLock()
        self.busy = False
        self.torn = False
        _all_guarded.add(self)

    def after_fork(self) -> None:
        """The thread that was at work does not exist in the child, and left its call half done."""
        self.lock = threading.RLock()
        if self.busy:
            self.torn = True
            self.pointer.abandon()


_all_guarded: weakref.WeakSet[_GuardedPointer] = weakref.WeakSet()


def _after_fork() -> None:
    for guarded in _all_guarded:
        guarded.after_fork()


os.register_at_fork(after_in_child=_after_fork)


class Handle:
    """An object that lives in the library."""

    __guarded: _GuardedPointer | None = None

    def _open(self, name: str, *arguments: object, make: Callable[..., None] | None = None) -> None:
        self.__guarded = _GuardedPointer(Pointer(name, *arguments, make=make))

    def __opened(self) -> _GuardedPointer:
        guarded = self.__guarded
        if guarded is None:
            raise StateError(f"this {type(self).__name__} is closed")
        return guarded

    def _shared(self) -> Pointer:
        """The handle, for a call that takes it as const."""
        return self.__opened().pointer

    @contextmanager
    def _exclusive(self) -> Iterator[Pointer]:
        """The handle, for a call that changes it. Other threads wait."""
        guarded = self.__opened()
        with guarded.lock:
            if guarded.torn:
                raise StateError(f"this {type(self).__name__} was at work when the process forked")
            if guarded.busy:
                raise StateError(f"this {type(self).__name__} cannot be used from its own callback")
            try:
                guarded.busy = True
                yield guarded.pointer
            finally:
                guarded.busy = False

    def close(self) -> None:
        """Frees the memory and the threads, once any call in progress has ended.

        That also happens when the object is no longer referred to.
        """
        self.__guarded = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be pickled or copied: make another")

    def __repr__(self) -> str:
        return (
            f"<lidarreg.{type(self).__name__}: {self._describe() if self.__guarded else 'closed'}>"
        )

    def _describe(self) -> str:
        return "open"

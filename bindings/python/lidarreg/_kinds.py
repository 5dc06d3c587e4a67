"""Checked conversions between Python's values and C's. ctypes alone would truncate silently."""

from __future__ import annotations

import ctypes
import numbers
import operator
import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import ArgumentError, suggestion

if TYPE_CHECKING:
    from numpy.typing import NDArray


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    """The error for an argument of the wrong type."""
    return TypeError(f"{name} must be {wanted}, got {type(value).__name__}")


def numeric_array(name: str, value: Any) -> NDArray[Any]:
    """An array of real numbers, without a copy if it is one. Masked values become NaN."""
    if isinstance(value, np.ndarray) and hasattr(value, "mask"):
        value = np.where(value.mask, np.nan, value)
    try:
        array = np.asarray(value)
        if array.dtype == object and array.ndim:
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise ArgumentError(f"{name} is not an array of numbers: {error}") from None
    if array.dtype.kind not in "biuf":
        found = array.dtype if array.ndim else type(value).__name__
        raise TypeError(f"{name} must be an array of real numbers, got {found}")
    return array


def c_string(name: str, text: str | bytes | os.PathLike[str] | os.PathLike[bytes]) -> bytes:
    """A path or a name as bytes. C would stop reading at a NUL."""
    if not isinstance(text, str | bytes | os.PathLike):
        raise wrong_type(name, "a string", text)
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ArgumentError(f"{name} must not contain a NUL, got {text!r}")
    return encoded


class Kind:
    """How one type of field is converted."""

    annotation: str

    def to_c(self, name: str, value: Any) -> Any:
        """The value to store in a struct. `name` is for messages."""
        raise NotImplementedError

    def from_c(self, value: Any) -> Any:
        """The value to show for what a struct holds."""
        return value

    def legend(self) -> list[str]:
        """A line on each value, if they have names."""
        return []


class Bool(Kind):
    """lr_bool."""

    annotation = "bool"

    def to_c(self, name: str, value: Any) -> int:
        if not isinstance(value, int | np.bool_ | np.integer) or value not in (0, 1):
            raise TypeError(f"{name} must be True or False, got {value!r}")
        return int(value)

    def from_c(self, value: int) -> bool:
        return bool(value)


class Integer(Kind):
    """An integer of a fixed width."""

    annotation = "int"

    def __init__(self, c_type: Any) -> None:
        self._c_type = c_type

    def to_c(self, name: str, value: Any) -> int:
        try:
            number = operator.index(value)
        except TypeError:
            raise wrong_type(name, "an integer", value) from None
        if self._c_type(number).value != number:
            raise ArgumentError(f"{name} must fit {np.dtype(self._c_type)}, got {number}")
        return number


class Real(Kind):
    """A floating-point number."""

    annotation = "float"

    def to_c(self, name: str, value: Any) -> float:
        if not isinstance(value, numbers.Real):
            raise wrong_type(name, "a number", value)
        try:
            return float(value)
        except OverflowError:
            raise ArgumentError(f"{name} is too large for a double") from None


class Choice(Kind):
    """An enum, whose values are strings in Python."""

    annotation = "str"

    def __init__(self, values: dict[str, tuple[int, str]]) -> None:
        self._values = values
        self._names = {number: name for name, (number, _) in values.items()}

    def to_c(self, name: str, value: Any) -> int:
        if not isinstance(value, str):
            raise wrong_type(name, f"one of {', '.join(map(repr, self._values))}", value)
        if value not in self._values:
            raise ArgumentError(f"{name} has no value {value!r}. {suggestion(value, self._values)}")
        return self._values[value][0]

    def from_c(self, value: int) -> Any:
        return self._names.get(value, "unknown")

    def meaning(self, name: str) -> str:
        """The header's sentence on a value."""
        return self._values[name][1]

    def legend(self) -> list[str]:
        return [f"{name!r}: {self.meaning(name)}" for name in self._values]


class Flags(Choice):
    """A set of bits: a list of names, or one string of them with commas between."""

    annotation = "Iterable[str] | str"

    def to_c(self, name: str, value: Any) -> int:
        if isinstance(value, str):
            value = [] if value == "none" else value.replace(",", " ").split()
        if not isinstance(value, Iterable):
            raise wrong_type(name, "a list of names", value)
        return sum({Choice.to_c(self, name, one) for one in value})

    def from_c(self, value: int) -> list[str]:
        return [name for bit, name in self._names.items() if value & bit]


class Array(Kind):
    """A vector or a row-major matrix of a fixed shape."""

    annotation = "ArrayLike"

    def __init__(self, element: Any, shape: tuple[int, ...]) -> None:
        self._dtype, self._shape = np.dtype(element), shape

    def checked(self, name: str, value: Any) -> NDArray[Any]:
        """A packed copy, if the shape is right."""
        array = numeric_array(name, value)
        if array.shape != self._shape:
            raise ArgumentError(f"{name} must have the shape {self._shape}, got {array.shape}")
        return np.array(array, self._dtype, order="C")

    def to_c(self, name: str, value: Any) -> tuple[Any, ...]:
        return tuple(self.checked(name, value).ravel().tolist())

    def from_c(self, value: Any) -> NDArray[Any]:
        return np.frombuffer(value, self._dtype).reshape(self._shape).copy()


TRANSFORM = Array(ctypes.c_double, (4, 4))
SIZE = Integer(ctypes.c_size_t)
INT64 = Integer(ctypes.c_int64)

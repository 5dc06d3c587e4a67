"""Loads the C library and declares its functions."""

import ctypes
import os
from collections.abc import Callable
from typing import Any

import numpy as np

from ._errors import error_for


def find_built(name: str) -> str:
    """An installed package holds the file; a checkout has it in its build folder."""
    package = os.path.dirname(os.path.realpath(__file__))
    build = os.environ.get("LIDARREG_BUILD") or os.path.join(package, "../../../build")
    for folder in (package, os.path.join(package, "bin"), build):
        path = os.path.join(folder, name)
        if os.path.exists(path):
            return path
    raise ImportError(f"{name} is neither in {package} nor in {build}: run `make`")


_library = ctypes.CDLL(find_built("liblidarreg.so"))
_last_error = ctypes.CFUNCTYPE(ctypes.c_char_p)(("lr_last_error", _library))


def _check(status: Any, _function: object, _arguments: object) -> Any:
    if status:
        raise error_for(status, _last_error().decode(errors="backslashreplace"))


class ArrayOf:
    """The type of an argument that points to numbers. It takes a packed array, or None."""

    def __init__(self, element: Any) -> None:
        self._dtype = np.dtype(element)

    def address(self, array: Any) -> int | None:
        """Where the numbers are."""
        if array is None:
            return None
        if array.dtype != self._dtype or not (array.flags.c_contiguous and array.flags.aligned):
            raise TypeError(f"expected a packed array of {self._dtype}")
        return int(array.ctypes.data)


def declare(
    name: str, returns: Any, arguments: list[Any], *, checked: bool = False
) -> Callable[..., Any]:
    """A function of the library. A checked one raises where it would return a failure."""
    try:
        function = _library[name]
    except AttributeError as error:
        raise ImportError(f"the library is older than this package: {error}") from None
    arrays = {index: kind for index, kind in enumerate(arguments) if isinstance(kind, ArrayOf)}
    function.argtypes = [ctypes.c_void_p if isinstance(k, ArrayOf) else k for k in arguments]
    function.restype = returns
    if checked:
        function.errcheck = _check

    # Not by from_param: ctypes would turn a Ctrl-C in there into its own ArgumentError.
    def with_arrays(*values: Any) -> Any:
        converted = list(values)
        for index, kind in arrays.items():
            converted[index] = kind.address(values[index])
        return function(*converted)

    return with_arrays if arrays else function

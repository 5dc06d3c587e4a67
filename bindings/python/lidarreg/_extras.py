"""What the formats that other packages decode have in common."""

import importlib
import os
from typing import Any

from ._errors import UnsupportedError


def head_of(path: bytes, size: int) -> bytes:
    """A regular file's first bytes. A pipe would lose them, and the library names any error."""
    try:
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return file.read(size)
    except OSError:
        pass
    return b""


def require(module: str, extra: str, path: bytes) -> Any:
    """The module, or an error that says how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise UnsupportedError(
            f"{os.fsdecode(path)}: {extra.upper()} needs the package {module}: "
            f"pip install 'lidarreg[{extra}]'"
        ) from error

"""Reading and writing clouds."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from . import _raw as raw
from ._cloud import Cloud, CloudLike, lend, summarize
from ._handle import Pointer
from ._keywords import takes
from ._kinds import c_string
from ._schema import READ_PARAMS, WRITE_PARAMS, ReadParams, WriteParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


@takes(READ_PARAMS)
def read(path: str | os.PathLike[str], **params: Unpack[ReadParams]) -> Cloud:
    """Reads a file's points, fields and viewpoint."""
    settings, native = READ_PARAMS.fill(params), Pointer("lr_cloud")
    raw.lr_cloud_read(native, c_string("path", path), settings)
    cloud = Cloud._copy_of(native)
    if not settings.keep_non_finite:
        cloud._left_out = summarize(native).skipped
    return cloud


@takes(WRITE_PARAMS)
def write(path: str | os.PathLike[str], cloud: CloudLike, **params: Unpack[WriteParams]) -> None:
    """Writes a cloud. The file appears whole or not at all, and an old one survives a failure."""
    c_path = c_string("path", path)
    raw.lr_cloud_write(lend("cloud", cloud, whole=True), c_path, WRITE_PARAMS.fill(params))

"""Reading and writing clouds and transforms."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _e57, _laz
from . import _raw as raw
from ._cloud import Cloud, CloudLike, lend, summarize
from ._errors import warn_of_file
from ._handle import Pointer
from ._keywords import takes
from ._kinds import TRANSFORM, c_string, wrong_type
from ._schema import READ_PARAMS, WRITE_PARAMS, ReadParams, WriteParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


def pass_on_warnings(subject: str | bytes | os.PathLike[str]) -> None:
    """Makes each of the library's latest warnings a FileWarning."""
    warn_of_file(os.fsdecode(subject), os.fsdecode(raw.lr_last_warnings()))


@takes(READ_PARAMS)
def read(path: str | os.PathLike[str], **params: Unpack[ReadParams]) -> Cloud:
    """Reads a file's points, fields, viewpoint and metadata. What it must assume is a FileWarning.

    LAZ and E57 need the extras lidarreg[laz] and lidarreg[e57]. The scans of an E57 file are
    joined, each at its pose; read_scans() gives them one at a time.
    """
    settings, native = READ_PARAMS.fill(params), Pointer("lr_cloud")
    c_path = c_string("path", path)
    if _e57.is_e57(c_path):
        return _e57.read_joined(c_path, settings)
    with _laz.unpacked(c_path) as readable:
        raw.lr_cloud_read(native, readable, settings)
    pass_on_warnings(path)
    cloud = Cloud._copy_of(native)
    if not settings.keep_non_finite:
        cloud._left_out = summarize(native).skipped
    return cloud


def count_decoded(path: bytes) -> int | None:
    """The number of scans of a file that an extra decodes; None for any other."""
    if _e57.is_e57(path):
        return _e57.count_scans(path)
    return 1 if _laz.is_laz(path) else None


def read_decoded(path: bytes, index: int, params: ReadParams) -> Cloud:
    """One of those scans."""
    if not _e57.is_e57(path):
        return read(os.fsdecode(path), **params)
    return _e57.read_scan(path, index, READ_PARAMS.fill(params))


@takes(WRITE_PARAMS)
def write(path: str | os.PathLike[str], cloud: CloudLike, **params: Unpack[WriteParams]) -> None:
    """Writes a cloud. The file appears whole or not at all, and an old one survives a failure.

    What the format has no room for is a FileWarning. LAZ needs the extra lidarreg[laz].
    """
    c_path, settings = c_string("path", path), WRITE_PARAMS.fill(params)
    with _laz.packing(c_path) as writable:
        raw.lr_cloud_write(lend("cloud", cloud, whole=True), writable, settings)
    pass_on_warnings(path)


@takes(WRITE_PARAMS)
def check_write(path: str | os.PathLike[str], **params: Unpack[WriteParams]) -> None:
    """Raises as write() would for any cloud, and writes nothing. Call it before long work."""
    c_path, settings = c_string("path", path), WRITE_PARAMS.fill(params)
    raw.lr_cloud_check_write(_laz.checkable(c_path), settings)


def _optional(name: str | None) -> bytes | None:
    return None if name is None else c_string("name", name)


@takes()
def parse_transform(text: str | bytes, name: str | None = None) -> NDArray[np.float64]:
    """The 4x4 transform that a text gives, such as "1 0 1.8 0 0 90 deg" or a URDF origin.

    `name`, such as "T_target_source", picks one of several.
    """
    if not isinstance(text, str | bytes):
        raise wrong_type("text", "a string", text)
    content, T = os.fsencode(text), np.empty((4, 4))
    raw.lr_transform_parse(content, len(content), _optional(name), T)
    pass_on_warnings(name or "the transform")
    return T


@takes()
def read_transform(path: str | os.PathLike[str], name: str | None = None) -> NDArray[np.float64]:
    """The 4x4 transform in a file: any text that parse_transform() takes, or .npy."""
    T = np.empty((4, 4))
    raw.lr_transform_read(c_string("path", path), _optional(name), T)
    pass_on_warnings(path)
    return T


@takes()
def write_transform(path: str | os.PathLike[str], T: ArrayLike, name: str | None = None) -> None:
    """Writes a 4x4 transform as .npy, .json, OpenCV's .yaml, or else four lines of numbers."""
    raw.lr_transform_write(TRANSFORM.checked("T", T), c_string("path", path), _optional(name))

"""E57 (ASTM E2807), through pye57's binding of libE57Format."""

import contextlib
import os
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._cloud import Cloud
from ._errors import ArgumentError, Error, FormatError, warn_of_file
from ._extras import head_of, require

SIGNATURE = b"ASTM-E57"
CARTESIAN = ("cartesianX", "cartesianY", "cartesianZ")
SPHERICAL = ("sphericalRange", "sphericalAzimuth", "sphericalElevation")
STATES = ("cartesianInvalidState", "sphericalInvalidState")
FIELD_NAMES = {
    "colorRed": "red",
    "colorGreen": "green",
    "colorBlue": "blue",
    "timeStamp": "time",
    "rowIndex": "row",
    "columnIndex": "column",
    "nor:normalX": "normal_x",
    "nor:normalY": "normal_y",
    "nor:normalZ": "normal_z",
}
CHUNK_POINTS = 1 << 16


def is_e57(path: bytes) -> bool:
    """Whether the file starts as one."""
    return head_of(path, len(SIGNATURE)) == SIGNATURE


@contextlib.contextmanager
def _opened(path: bytes) -> Iterator[tuple[Any, Any]]:
    libe57 = require("pye57", "e57", path).libe57
    try:
        file = libe57.ImageFile(path, "r")
        try:
            yield libe57, file
        finally:
            file.close()
    except libe57.E57Exception as error:
        cause = str(error).strip().splitlines()[0]
        raise FormatError(f"{os.fsdecode(path)}: the E57 file is damaged: {cause}") from error


def _dtype_of(libe57: Any, node: Any) -> np.dtype[Any] | None:
    """The narrowest that holds what the prototype allows; None if it is no number."""
    if isinstance(node, libe57.IntegerNode):
        if node.minimum() >= 0:
            return np.min_scalar_type(node.maximum())
        return np.min_scalar_type(min(node.minimum(), -node.maximum() - 1))
    if isinstance(node, libe57.FloatNode) and node.precision() == libe57.E57_SINGLE:
        return np.dtype(np.float32)
    is_real = isinstance(node, libe57.FloatNode | libe57.ScaledIntegerNode)
    return np.dtype(np.float64) if is_real else None


def _read_columns(libe57: Any, file: Any, points: Any) -> dict[str, NDArray[Any]]:
    """In chunks, so that memory is taken for the points that are there, not for those promised."""
    prototype = libe57.StructureNode(points.prototype())
    names = [prototype.get(i).elementName() for i in range(prototype.childCount())]
    dtypes = {name: _dtype_of(libe57, prototype[name]) for name in names}
    buffers = {name: np.empty(CHUNK_POINTS) for name in names if dtypes[name] is not None}
    chunks = {name: [np.empty(0, dtypes[name])] for name in buffers}
    if points.childCount() > 0:
        bound = libe57.VectorSourceDestBuffer()
        for name, buffer in buffers.items():
            bound.append(libe57.SourceDestBuffer(file, name, buffer, CHUNK_POINTS, True, True))
        reader = points.reader(bound)
        try:
            while count := reader.read():
                for name, buffer in buffers.items():
                    chunks[name].append(buffer[:count].astype(dtypes[name]))
        finally:
            reader.close()
    return {name: np.concatenate(parts) for name, parts in chunks.items()}


def _take_points(columns: dict[str, NDArray[Any]]) -> NDArray[Any]:
    """Removes the coordinates from `columns`. An invalid point is NaN."""
    if all(name in columns for name in CARTESIAN):
        xyz = np.column_stack([columns.pop(name) for name in CARTESIAN])
        state = columns.get(STATES[0])
    elif all(name in columns for name in SPHERICAL):
        distance, azimuth, elevation = (columns.pop(name).astype(float) for name in SPHERICAL)
        level = distance * np.cos(elevation)
        xyz = np.column_stack(
            [level * np.cos(azimuth), level * np.sin(azimuth), distance * np.sin(elevation)]
        )
        state = columns.get(STATES[1])
    else:
        raise FormatError("its points have neither Cartesian nor spherical coordinates")
    xyz = xyz if xyz.dtype == np.float32 else xyz.astype(np.float64)
    if state is not None:
        xyz[state != 0] = np.nan
    for name in STATES:
        columns.pop(name, None)
    return xyz


def _pose_of(scan: Any) -> NDArray[np.float64]:
    def numbers(part: str, names: str, default: str) -> str:
        if not (scan.isDefined("pose") and scan["pose"].isDefined(part)):
            return default
        return " ".join(repr(scan["pose"][part][name].value()) for name in names)

    text = f"xyz {numbers('translation', 'xyz', '0 0 0')} "
    text += f"wxyz {numbers('rotation', 'wxyz', '1 0 0 0')}"
    T = np.empty((4, 4))
    raw.lr_transform_parse(text.encode(), len(text), None, T)
    return T


def _decode(libe57: Any, file: Any, scan: Any, keep_non_finite: bool) -> Cloud:
    columns = _read_columns(libe57, file, scan["points"])
    xyz = _take_points(columns)
    kept = slice(None) if keep_non_finite else np.isfinite(xyz).all(axis=1)
    fields = {FIELD_NAMES.get(name, name): values[kept] for name, values in columns.items()}
    cloud = Cloud(xyz[kept], fields)
    cloud._left_out = len(xyz) - len(cloud)
    pose = _pose_of(scan)
    return cloud if np.array_equal(pose, np.eye(4)) else cloud.transform(pose)


def _describe(root: Any) -> dict[str, str]:
    metadata = {}
    if root.isDefined("coordinateMetadata") and "[" in root["coordinateMetadata"].value():
        metadata["crs"] = root["coordinateMetadata"].value()
    if root.isDefined("images2D") and root["images2D"].childCount() > 0:
        metadata["unread"] = f"{root['images2D'].childCount()} images"
    return metadata


def count_scans(path: bytes) -> int:
    """The number of the file's scans."""
    with _opened(path) as (_, file):
        return int(file.root()["data3D"].childCount())


def read_scan(path: bytes, index: int, settings: raw.lr_read_params) -> Cloud:
    """A scan in the file's frame, with its pose as the viewpoint."""
    if (unit := settings.unit_length) not in (0, 1):
        raise ArgumentError(f"E57 is in metres, so unit_length must be 0 or 1, got {unit}")
    with _opened(path) as (libe57, file):
        root = file.root()
        try:
            cloud = _decode(libe57, file, root["data3D"][index], settings.keep_non_finite)
        except Error as error:
            raise type(error)(f"{os.fsdecode(path)}: scan {index}: {error}") from error
        cloud.metadata = _describe(root)
    return cloud


def read_joined(path: bytes, settings: raw.lr_read_params) -> Cloud:
    """All scans as one cloud. If there are several, the field `scan` tells them apart."""
    scans = [read_scan(path, index, settings) for index in range(count_scans(path))]
    if len(scans) < 2:
        return scans[0] if scans else Cloud(np.empty((0, 3)))
    shared = [name for name in scans[0].fields if all(name in scan.fields for scan in scans)]
    if partial := sorted({name for scan in scans for name in scan.fields} - set(shared)):
        warn_of_file(os.fsdecode(path), f"left out, since some scans lack it: {', '.join(partial)}")
    fields = {name: np.concatenate([scan.fields[name] for scan in scans]) for name in shared}
    fields["scan"] = np.repeat(np.arange(len(scans), dtype=np.uint32), [len(one) for one in scans])
    cloud = Cloud(np.concatenate([scan.points for scan in scans]), fields)
    cloud.metadata = scans[0].metadata
    cloud._left_out = sum(scan._left_out for scan in scans)
    return cloud

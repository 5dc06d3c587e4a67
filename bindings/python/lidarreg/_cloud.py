"""Clouds: NumPy arrays in Python, lent to the library for the length of a call."""

from __future__ import annotations

import ctypes
import functools
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias, Union

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _raw as raw
from ._errors import ArgumentError
from ._handle import Pointer
from ._keywords import takes
from ._kinds import SIZE, TRANSFORM, c_string, numeric_array
from ._progress import Progress
from ._schema import CloudSummary

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from typing_extensions import Self

CloudLike: TypeAlias = Union["Cloud", ArrayLike]

TYPES: dict[np.dtype[Any], int] = {
    np.dtype(name.removeprefix("LR_TYPE_").lower()): number
    for name, number in vars(raw).items()
    if name.startswith("LR_TYPE_")
}
DTYPES = {number: dtype for dtype, number in TYPES.items()}
IDENTITY = np.eye(4)


class Cloud:
    """Points with named fields and a viewpoint. All three are ordinary arrays, free to change."""

    points: NDArray[Any]
    """Nx3, float32 or float64."""
    fields: dict[str, NDArray[Any]]
    """A value or a row for each point, by name: intensity, ring, time, label and so on."""
    viewpoint: NDArray[np.float64]
    """T_cloud_sensor: where the sensor was, in the cloud's frame."""
    rows: int = 1
    """Above 1 for an organised cloud, whose points form an image of this many rows."""
    _left_out = 0

    @takes()
    def __init__(
        self,
        points: CloudLike,
        fields: Mapping[str, ArrayLike] | None = None,
        viewpoint: ArrayLike | None = None,
    ) -> None:
        """Copies the arrays. A fourth column becomes the field `intensity`."""
        xyz, own_fields, own_viewpoint = split("points", points)
        self.points = xyz.copy()
        self.fields = {
            name: _field(name, values, len(xyz)).copy()
            for name, values in {**own_fields, **(fields or {})}.items()
        }
        chosen = own_viewpoint if viewpoint is None else viewpoint
        self.viewpoint = TRANSFORM.checked("viewpoint", IDENTITY if chosen is None else chosen)
        self.rows = points.rows if isinstance(points, Cloud) else 1
        if isinstance(points, Cloud):
            self.metadata = dict(points.metadata)

    @functools.cached_property
    def metadata(self) -> dict[str, str]:
        """Texts about the whole cloud, such as a LAS file's coordinate system under `crs`."""
        return {}

    @classmethod
    def _copy_of(cls, native: Pointer) -> Self:
        cloud = cls.__new__(cls)
        count, point_type = raw.lr_cloud_size(native), raw.lr_cloud_point_type(native)
        cloud.points = np.empty((count, 3), DTYPES[point_type])
        raw.lr_cloud_get_points(native, cloud.points.ctypes.data, point_type, 0)
        cloud.fields = {
            os.fsdecode(raw.lr_cloud_field_name(native, index)): _copy_field(native, index, count)
            for index in range(raw.lr_cloud_field_count(native))
        }
        cloud.viewpoint = np.empty((4, 4))
        raw.lr_cloud_get_viewpoint(native, cloud.viewpoint)
        cloud.rows = raw.lr_cloud_rows(native)
        while key := raw.lr_cloud_metadata_key(native, len(cloud.metadata)):
            cloud.metadata[os.fsdecode(key)] = os.fsdecode(raw.lr_cloud_metadata(native, key))
        return cloud

    @takes()
    def transform(self, T_out_cloud: ArrayLike) -> Cloud:
        """A new cloud, moved by a rigid 4x4 transform. The viewpoint and the normals move along.

        float32 becomes float64 if the move would cost it digits.
        """
        native = lend("cloud", self, whole=True)
        raw.lr_cloud_transform(native, TRANSFORM.checked("T_out_cloud", T_out_cloud), native)
        moved = Cloud._copy_of(native)
        moved._left_out = self._left_out
        return moved

    def summary(self) -> CloudSummary:
        """Counts and bounds the points."""
        summary = summarize(lend("cloud", self))
        summary.skipped += self._left_out
        return summary

    @takes()
    def plot(self, color: str | ArrayLike | None = None) -> Figure:
        """Draws the cloud with matplotlib, coloured by height, a field or a value a point."""
        from ._plot import plot_cloud

        return plot_cloud(split("cloud", self)[0], self.fields, color)

    def __len__(self) -> int:
        return len(self.points)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.points, dtype) if copy else np.asarray(self.points, dtype)

    def __repr__(self) -> str:
        fields = f" with {', '.join(self.fields)}" if self.fields else ""
        return f"<lidarreg.{type(self).__name__}: {len(self):,} points{fields}>"


def summarize(native: Pointer) -> CloudSummary:
    """What a cloud of the library's holds."""
    summary = CloudSummary._blank()
    raw.lr_cloud_summarize(native, summary)
    return CloudSummary._from_struct(summary)


def split(name: str, cloud: Any) -> tuple[NDArray[Any], Mapping[str, Any], ArrayLike | None]:
    """The Nx3 floats, the fields and the viewpoint of whatever stands for a cloud."""
    if isinstance(cloud, Cloud):
        return split(name, np.asanyarray(cloud.points))[0], cloud.fields, cloud.viewpoint
    if isinstance(cloud, str | os.PathLike):
        raise TypeError(f"{name} must be a Cloud or an array: lidarreg.read() takes a path")
    names = getattr(getattr(cloud, "dtype", None), "names", None) or ()
    if {"x", "y", "z"} <= set(names):
        records = cloud.reshape(-1)
        xyz = split(name, np.stack([records[axis] for axis in "xyz"], axis=-1))[0]
        return xyz, {key: records[key] for key in names if key not in ("x", "y", "z")}, None
    array = numeric_array(name, cloud)
    if array.ndim != 2 or array.shape[1] not in (3, 4):
        raise ArgumentError(f"{name} must have the shape (N, 3) or (N, 4), got {array.shape}")
    xyz = array[:, :3].astype(_float_type(array.dtype), copy=False)
    return xyz, {"intensity": array[:, 3]} if array.shape[1] == 4 else {}, None


def with_z(name: str, cloud: CloudLike) -> CloudLike:
    """Gives an Nx2 array a third column of zeros."""
    if isinstance(cloud, Cloud | str | os.PathLike) or getattr(
        getattr(cloud, "dtype", None), "names", None
    ):
        return cloud
    array = numeric_array(name, cloud)
    if array.shape == (0,):  # a list of no points
        return np.empty((0, 3))
    if array.ndim != 2 or array.shape[1] not in (2, 3, 4):
        raise ArgumentError(
            f"{name} must have the shape (N, 2), (N, 3) or (N, 4), got {array.shape}"
        )
    return np.pad(array, [(0, 0), (0, 1)]) if array.shape[1] == 2 else array


def lend(name: str, cloud: CloudLike, progress: Progress = None, whole: bool = False) -> Pointer:
    """An lr_cloud for one call. It borrows the points if their layout allows.

    Only a `whole` one has the fields, which are copied, the rows and the metadata.
    """
    xyz, own_fields, viewpoint = split(name, cloud)
    row, column = xyz.strides
    # The caller's own callback could change borrowed points under the library's hands.
    if column != xyz.itemsize or row < 3 * column or callable(progress):
        xyz, row = xyz.copy(), 0
    native = Pointer("lr_cloud")
    native.borrowed = xyz
    raw.lr_cloud_borrow_points(native, xyz.ctypes.data, TYPES[xyz.dtype], len(xyz), row)
    if viewpoint is not None and not np.array_equal(viewpoint, IDENTITY):
        raw.lr_cloud_set_viewpoint(native, TRANSFORM.checked("viewpoint", viewpoint))
    if not whole:
        return native
    if isinstance(cloud, Cloud):
        raw.lr_cloud_set_rows(native, SIZE.to_c("rows", cloud.rows))
        for key, text in cloud.metadata.items():
            value = c_string(f"the metadata {key!r}", text)
            raw.lr_cloud_set_metadata(native, c_string("a key of the metadata", key), value)
    for key, given in own_fields.items():
        values = np.ascontiguousarray(_field(key, given, len(xyz)))
        width = values.shape[1] if values.ndim == 2 else 1
        c_name = c_string("a field's name", key)
        raw.lr_cloud_set_field(native, c_name, values.ctypes.data, TYPES[values.dtype], width, 0)
    return native


def _float_type(dtype: np.dtype[Any]) -> type[np.floating[Any]]:
    return np.float32 if dtype.kind == "f" and dtype.itemsize <= 4 else np.float64


def _field(name: str, values: ArrayLike, count: int) -> NDArray[Any]:
    """A field's values, in a type that the library has."""
    array = numeric_array(f"the field {name!r}", values)
    if array.ndim not in (1, 2) or len(array) != count:
        raise ArgumentError(
            f"the field {name!r} must have the shape ({count},) or ({count}, width), "
            f"got {array.shape}"
        )
    if array.dtype.kind == "f":
        return array.astype(_float_type(array.dtype), copy=False)
    kind = "i" if array.dtype.kind == "i" else "u"
    return array.astype(f"{kind}{array.itemsize}", copy=False)


def _copy_field(native: Pointer, index: int, count: int) -> NDArray[Any]:
    width = raw.lr_cloud_field_width(native, index)
    dtype = DTYPES[raw.lr_cloud_field_type(native, index)]
    shape = (count,) if width == 1 else (count, width)
    return copy_array(raw.lr_cloud_field_values(native, index), shape, dtype)


def copy_array(address: Any, shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
    """A copy of packed values that the library owns."""
    array: NDArray[Any] = np.empty(shape, dtype)
    if array.size:
        ctypes.memmove(array.ctypes.data, address, array.nbytes)
    return array

"""Filters: a cloud in, a smaller cloud out."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from ._cloud import Cloud, CloudLike, lend
from ._handle import Pointer
from ._keywords import DEFAULT, takes
from ._progress import Progress, ProgressCallback
from ._schema import (
    CROP_PARAMS,
    DESKEW_PARAMS,
    SAMPLE_PARAMS,
    VOXEL_PARAMS,
    CropParams,
    DeskewParams,
    FilterResult,
    SampleParams,
    Sampling,
    VoxelParams,
)

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class FilteredCloud(Cloud):
    """A filter's output."""

    kept: NDArray[np.int64]
    """For each point, the index of the input point that it stands for."""
    result: FilterResult
    """What the filter did."""

    @classmethod
    def _made_by(cls, cloud: Pointer, call: Callable[..., None]) -> Self:
        """`call` takes the outputs that all filters have: out, kept and result."""
        out, result = Pointer("lr_cloud"), FilterResult._blank()
        kept = np.empty(raw.lr_cloud_size(cloud), np.int64)
        call(out, kept, result)
        made = cls._copy_of(out)
        kept.resize(len(made), refcheck=False)  # in place, and nothing else refers to it
        made.kept, made.result = kept, FilterResult._from_struct(result)
        return made


def _run_filter(
    function: Callable[..., None], points: CloudLike, settings: object, progress: Progress
) -> FilteredCloud:
    cloud = lend("points", points, progress, whole=True)
    with ProgressCallback(progress) as report:
        return FilteredCloud._made_by(cloud, partial(function, cloud, settings, report))


@takes(VOXEL_PARAMS)
def voxel_downsample(
    points: CloudLike,
    voxel_size: float = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[VoxelParams],
) -> FilteredCloud:
    """The centroid of each voxel, with the fields of the voxel's first point."""
    settings = VOXEL_PARAMS.fill(params, voxel_size=voxel_size)
    return _run_filter(raw.lr_voxel_downsample, points, settings, progress)


@takes(CROP_PARAMS)
def crop(
    points: CloudLike, *, progress: Progress = None, **params: Unpack[CropParams]
) -> FilteredCloud:
    """The points within limits of range, x, y and z; with `invert`, the others."""
    return _run_filter(raw.lr_crop, points, CROP_PARAMS.fill(params), progress)


@takes(DESKEW_PARAMS)
def deskew(
    points: CloudLike,
    velocity: ArrayLike = DEFAULT,
    angular_velocity: ArrayLike = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[DeskewParams],
) -> FilteredCloud:
    """The points as a sensor that moves at these velocities would have measured them at once."""
    settings = DESKEW_PARAMS.fill(params, velocity=velocity, angular_velocity=angular_velocity)
    return _run_filter(raw.lr_deskew, points, settings, progress)


@takes(SAMPLE_PARAMS)
def sample(
    points: CloudLike,
    count: int = DEFAULT,
    method: Sampling = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[SampleParams],
) -> FilteredCloud:
    """A random, uniform or normal-space sample of `count` points, or of a `share` of them."""
    settings = SAMPLE_PARAMS.fill(params, count=count, method=method)
    return _run_filter(raw.lr_sample, points, settings, progress)

"""Filters: a cloud in, a smaller cloud out."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._cloud import Cloud, CloudLike, lend
from ._handle import Pointer
from ._keywords import DEFAULT, takes
from ._progress import Progress, Watch
from ._schema import VOXEL_PARAMS, FilterResult, VoxelParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


class FilteredCloud(Cloud):
    """A filter's output."""

    kept: NDArray[np.int64]
    """For each point, the index of the input point that it stands for."""
    result: FilterResult
    """What the filter did."""


def _run_filter(
    function: Callable[..., None], points: CloudLike, settings: object, progress: Progress
) -> FilteredCloud:
    cloud, out = lend("points", points, progress, whole=True), Pointer("lr_cloud")
    kept, result = np.empty(raw.lr_cloud_size(cloud), np.int64), FilterResult._blank()
    with Watch(progress) as report:
        function(cloud, settings, report, out, kept, result)
    filtered = FilteredCloud._copy_of(out)
    filtered.kept, filtered.result = kept[: len(filtered)].copy(), FilterResult._from_struct(result)
    return filtered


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

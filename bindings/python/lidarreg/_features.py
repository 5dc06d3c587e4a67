"""The surface around each point."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._cloud import CloudLike, lend
from ._keywords import DEFAULT, takes
from ._progress import Progress, ProgressCallback
from ._schema import SURFACE_PARAMS, SurfaceParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _describe_points(
    function: Callable[..., None],
    points: CloudLike,
    settings: object,
    progress: Progress,
    *shapes: tuple[int, ...],
) -> list[NDArray[np.float32]]:
    """Calls a function that fills one array for each shape, with a row for each point."""
    cloud = lend("points", points, progress)
    arrays = [np.empty((raw.lr_cloud_size(cloud), *shape), np.float32) for shape in shapes]
    with ProgressCallback(progress) as report:
        function(cloud, settings, report, *arrays)
    return arrays


@takes(SURFACE_PARAMS)
def estimate_normals(
    points: CloudLike,
    neighbors: int = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[SurfaceParams],
) -> NDArray[np.float32]:
    """Nx3 unit normals, turned towards the viewpoint. Ignored points get NaN."""
    settings = SURFACE_PARAMS.fill(params, neighbors=neighbors)
    return _describe_points(raw.lr_estimate_normals, points, settings, progress, (3,), ())[0]


@takes(SURFACE_PARAMS)
def estimate_curvatures(
    points: CloudLike,
    neighbors: int = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[SurfaceParams],
) -> NDArray[np.float32]:
    """The least eigenvalue's share of the sum at each point, from 0 (flat) to 1/3."""
    settings = SURFACE_PARAMS.fill(params, neighbors=neighbors)
    return _describe_points(raw.lr_estimate_normals, points, settings, progress, (3,), ())[1]


@takes(SURFACE_PARAMS)
def estimate_covariances(
    points: CloudLike,
    neighbors: int = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[SurfaceParams],
) -> NDArray[np.float32]:
    """Nx3x3: the covariance of each point's neighbours, in square metres."""
    settings = SURFACE_PARAMS.fill(params, neighbors=neighbors)
    return _describe_points(raw.lr_estimate_covariances, points, settings, progress, (3, 3))[0]

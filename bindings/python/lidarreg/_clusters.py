"""Dividing a cloud into objects."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from ._cloud import CloudLike, lend, with_z
from ._errors import ArgumentError
from ._keywords import DEFAULT, takes
from ._kinds import numeric_array
from ._progress import Progress, ProgressCallback
from ._schema import DBSCAN_PARAMS, KMEANS_PARAMS, DbscanParams, KmeansParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _run_dbscan(
    points: CloudLike, settings: object, progress: Progress
) -> tuple[NDArray[np.int32], NDArray[np.bool_]]:
    cloud = lend("points", points, progress)
    count = raw.lr_cloud_size(cloud)
    labels, core = np.empty(count, np.int32), np.empty(count, np.uint8)
    with ProgressCallback(progress) as report:
        raw.lr_dbscan(cloud, settings, report, labels, core, None)
    return labels, core.view(np.bool_)


@takes(DBSCAN_PARAMS)
def dbscan(
    points: CloudLike,
    eps: float = DEFAULT,
    min_points: int = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[DbscanParams],
) -> NDArray[np.int32]:
    """Each point's cluster, numbered from 0; -1 for noise and for ignored points."""
    settings = DBSCAN_PARAMS.fill(params, eps=eps, min_points=min_points)
    return _run_dbscan(points, settings, progress)[0]


@takes(DBSCAN_PARAMS)
def core_points(
    points: CloudLike,
    eps: float = DEFAULT,
    min_points: int = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[DbscanParams],
) -> NDArray[np.bool_]:
    """True for each of DBSCAN's core points."""
    settings = DBSCAN_PARAMS.fill(params, eps=eps, min_points=min_points)
    return _run_dbscan(points, settings, progress)[1]


@takes(KMEANS_PARAMS)
def kmeans(
    points: CloudLike,
    k: int = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[KmeansParams],
) -> NDArray[np.int32]:
    """Each point's cluster, of k; -1 for ignored points. `describe_clusters` has the centres.

    Both also take an Nx2 array.
    """
    settings = KMEANS_PARAMS.fill(params, k=k)
    cloud = lend("points", with_z("points", points), progress)
    labels = np.empty(raw.lr_cloud_size(cloud), np.int32)
    with ProgressCallback(progress) as report:
        raw.lr_kmeans(cloud, settings, report, labels, None)
    return labels


class Clusters(NamedTuple):
    """Row i of each array is for the label i. A label without points has NaN for coordinates."""

    sizes: NDArray[np.int64]
    """The number of points."""
    centroids: NDArray[np.float64]
    """Kx3: their mean."""
    boxes: NDArray[np.float64]
    """Kx2x3: their least x, y and z, and their greatest."""


def _checked_labels(labels: ArrayLike, count: int) -> NDArray[np.int32]:
    given = numeric_array("labels", labels)
    if given.size and given.dtype.kind not in "iu":
        raise TypeError(f"labels must be integers, got {given.dtype}")
    if given.shape != (count,):
        raise ArgumentError(f"labels must have the shape ({count},), got {given.shape}")
    narrow = np.array(given, np.int32)
    if (narrow != given).any():
        raise ArgumentError(f"labels must fit in 32 bits, got {given[narrow != given][0]}")
    return narrow


def describe_clusters(points: CloudLike, labels: ArrayLike) -> Clusters:
    """The size, centroid and box of the points of each label from 0 up to the largest."""
    cloud = lend("points", with_z("points", points))
    checked = _checked_labels(labels, raw.lr_cloud_size(cloud))
    count = int(checked.max(initial=-1)) + 1
    clusters = Clusters(np.empty(count, np.int64), np.empty((count, 3)), np.empty((count, 2, 3)))
    raw.lr_describe_clusters(cloud, checked, count, *clusters)
    return clusters

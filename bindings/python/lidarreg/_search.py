"""Neighbour search."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._cloud import CloudLike, copy_array, lend
from ._handle import Handle, Pointer
from ._keywords import DEFAULT, takes
from ._progress import Progress, ProgressCallback
from ._schema import (
    KDTREE_PARAMS,
    NEAREST_PARAMS,
    RADIUS_PARAMS,
    KdtreeParams,
    NearestParams,
    RadiusParams,
)

if TYPE_CHECKING:
    from collections.abc import Iterator

    from typing_extensions import Unpack

Found = tuple[NDArray[np.float64], NDArray[np.int64]]


class Neighbors:
    """The answer of a radius search: `distances, indices = neighbors[i]` for query i."""

    offsets: NDArray[np.int64]
    """Query i has the entries from offsets[i] up to offsets[i + 1]."""
    distances: NDArray[np.float64]
    """In metres, query after query, each nearest first."""
    indices: NDArray[np.int64]
    """Into the tree's points, in the same order."""

    def __init__(
        self, offsets: NDArray[np.int64], distances: NDArray[np.float64], indices: NDArray[np.int64]
    ) -> None:
        self.offsets, self.distances, self.indices = offsets, distances, indices

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, query: int) -> Found:
        span = slice(self.offsets[:-1][query], self.offsets[1:][query])
        return self.distances[span], self.indices[span]

    def __iter__(self) -> Iterator[Found]:
        return (self[query] for query in range(len(self)))

    def __repr__(self) -> str:
        return f"<lidarreg.Neighbors: {len(self.indices):,} points for {len(self):,} queries>"


class KdTree(Handle):
    """An exact search tree. Any number of threads may query it at once."""

    @takes(KDTREE_PARAMS)
    def __init__(
        self, points: CloudLike, *, progress: Progress = None, **params: Unpack[KdtreeParams]
    ) -> None:
        """Builds the tree over a copy of the finite points."""
        cloud = lend("points", points, progress)
        with ProgressCallback(progress) as report:
            self._open("lr_kdtree", cloud, KDTREE_PARAMS.fill(params), report)

    @takes(NEAREST_PARAMS)
    def query(
        self,
        queries: CloudLike,
        k: int = DEFAULT,
        *,
        progress: Progress = None,
        **params: Unpack[NearestParams],
    ) -> Found:
        """The distances and the indices of each query's k nearest points: both N x k.

        The nearest comes first. Where there are too few points, the rest is infinity and -1.
        """
        tree, cloud = self._shared(), lend("queries", queries, progress)
        settings = NEAREST_PARAMS.fill(params, k=k)
        shape = (raw.lr_cloud_size(cloud), max(settings.k, 0))
        distances, indices = np.empty(shape), np.empty(shape, np.int64)
        with ProgressCallback(progress) as report:
            raw.lr_kdtree_nearest(tree, cloud, settings, report, indices, distances)
        return distances, indices

    @takes(RADIUS_PARAMS)
    def query_radius(
        self,
        queries: CloudLike,
        radius: float = DEFAULT,
        *,
        progress: Progress = None,
        **params: Unpack[RadiusParams],
    ) -> Neighbors:
        """The points within the radius of each query."""
        tree, cloud = self._shared(), lend("queries", queries, progress)
        settings, found = RADIUS_PARAMS.fill(params, radius=radius), Pointer("lr_neighbors")
        with ProgressCallback(progress) as report:
            raw.lr_kdtree_radius(tree, cloud, settings, report, found)
        lists = raw.lr_neighbors_size(found)
        offsets = copy_array(raw.lr_neighbors_offsets(found), (lists + 1,), np.int64)
        return Neighbors(
            offsets,
            copy_array(raw.lr_neighbors_distances(found), (offsets[-1],), np.float64),
            copy_array(raw.lr_neighbors_indices(found), (offsets[-1],), np.int64),
        )

    def __len__(self) -> int:
        return int(raw.lr_kdtree_size(self._shared()))

    def _describe(self) -> str:
        return f"{len(self):,} points"

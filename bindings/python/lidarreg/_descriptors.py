"""Descriptors, keypoints, and matches between descriptors."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from ._cloud import CloudLike, lend
from ._errors import ArgumentError
from ._keywords import DEFAULT, takes
from ._kinds import numeric_array
from ._progress import Progress, ProgressCallback
from ._schema import (
    DESCRIPTOR_PARAMS,
    KEYPOINT_PARAMS,
    MATCH_PARAMS,
    Descriptor,
    DescriptorParams,
    FilterResult,
    KeypointParams,
    MatchParams,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._search import Found


class Descriptors(NamedTuple):
    """A histogram for each point."""

    values: NDArray[np.float32]
    """Nx33 for FPFH, Nx125 for PFH. Ignored points get NaN."""
    radius: float
    """The radius that was used, in metres. Give it to the cloud that is to be matched."""


class Keypoints(NamedTuple):
    """How much the normals vary around each point, and where they vary most."""

    is_keypoint: NDArray[np.bool_]
    """A bool for each point."""
    variations: NDArray[np.float32]
    """The mean angle to the neighbours' normals, in radians. Ignored points get NaN."""


def _float_rows(name: str, rows: ArrayLike) -> NDArray[np.float32]:
    given = numeric_array(name, rows)
    if given.ndim != 2:
        raise ArgumentError(f"{name} must have two dimensions, got the shape {given.shape}")
    return np.require(given, np.float32, ("C", "A"))


def _checked_normals(normals: ArrayLike | None, count: int) -> NDArray[np.float32] | None:
    if normals is None:
        return None
    rows = _float_rows("normals", normals)
    if rows.shape != (count, 3):
        raise ArgumentError(f"normals must have the shape ({count}, 3), got {rows.shape}")
    return rows


@takes(DESCRIPTOR_PARAMS)
def compute_descriptors(
    points: CloudLike,
    descriptor: Descriptor = DEFAULT,
    radius: float = DEFAULT,
    *,
    normals: ArrayLike | None = None,
    progress: Progress = None,
    **params: Unpack[DescriptorParams],
) -> Descriptors:
    """Each point's FPFH or PFH. Without Nx3 `normals`, they are estimated."""
    settings = DESCRIPTOR_PARAMS.fill(params, descriptor=descriptor, radius=radius)
    cloud, result = lend("points", points, progress), FilterResult._blank()
    count = raw.lr_cloud_size(cloud)
    given = _checked_normals(normals, count)
    values = np.empty((count, raw.lr_descriptor_width(settings.descriptor)), np.float32)
    with ProgressCallback(progress) as report:
        raw.lr_compute_descriptors(cloud, given, settings, report, values, result)
    return Descriptors(values, result.scale)


@takes(KEYPOINT_PARAMS)
def find_keypoints(
    points: CloudLike,
    share: float = DEFAULT,
    *,
    normals: ArrayLike | None = None,
    progress: Progress = None,
    **params: Unpack[KeypointParams],
) -> Keypoints:
    """The points whose normals vary most. Without Nx3 `normals`, they are estimated."""
    settings = KEYPOINT_PARAMS.fill(params, share=share)
    cloud = lend("points", points, progress)
    count = raw.lr_cloud_size(cloud)
    given = _checked_normals(normals, count)
    chosen, variations = np.empty(count, np.uint8), np.empty(count, np.float32)
    with ProgressCallback(progress) as report:
        raw.lr_find_keypoints(cloud, given, settings, report, chosen, variations, None)
    return Keypoints(chosen.view(np.bool_), variations)


@takes(MATCH_PARAMS)
def match_descriptors(
    source: ArrayLike,
    target: ArrayLike,
    k: int = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[MatchParams],
) -> Found:
    """The distances and the indices of each source row's k nearest target rows: both N x k.

    Rows are compared as float32. The nearest comes first; no match is infinity and -1.
    """
    settings = MATCH_PARAMS.fill(params, k=k)
    rows, others = _float_rows("source", source), _float_rows("target", target)
    width = rows.shape[1]
    if others.shape[1] != width:
        raise ArgumentError(f"target must have the source's {width} columns, got {others.shape[1]}")
    raw.lr_match_descriptors(None, 0, None, 0, width, settings, None, None, None)  # checks k
    shape = (len(rows), settings.k)
    distances, indices = np.empty(shape), np.empty(shape, np.int64)
    with ProgressCallback(progress) as report:
        raw.lr_match_descriptors(
            rows, len(rows), others, len(others), width, settings, report, indices, distances
        )
    return distances, indices

"""Multiway registration: many unordered scans, to poses and one cloud."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from . import _schema as schema
from ._cloud import TYPES, Cloud, CloudLike, lend
from ._errors import ArgumentError
from ._handle import Pointer
from ._keywords import takes
from ._progress import Progress, ProgressCallback
from ._schema import MULTIWAY_PARAMS, MultiwayParams, MultiwayScan

if TYPE_CHECKING:
    from typing_extensions import Unpack


class MultiwayResult(schema.MultiwayResult):
    __doc__ = schema.MultiwayResult.__doc__

    poses: NDArray[np.float64]
    """Nx4x4: maps each scan into the frame of its group's first scan."""
    trusted: NDArray[np.bool_]
    """For each scan, whether it is placed: in the largest group, and not alone there."""
    groups: NDArray[np.int64]
    """For each scan, the number of its group, from 0 for the largest."""
    scan_edges: NDArray[np.int64]
    """For each scan, the number of pairs that hold it. With 1, no other confirms its pose."""

    @takes()
    def merge(self, clouds: Iterable[CloudLike]) -> Cloud:
        """The trusted scans as one cloud, given all the scans again in the same order.

        It has the fields that they all have, and `scan`, the number of each point's scan.
        """
        merged, count = Pointer("lr_cloud"), 0
        for count, cloud in enumerate(clouds, 1):
            if count <= len(self.poses) and self.trusted[count - 1]:
                moved = lend(f"clouds[{count - 1}]", cloud, whole=True)
                raw.lr_cloud_transform(moved, self.poses[count - 1], moved)
                numbers = np.full(raw.lr_cloud_size(moved), count - 1, np.uint16)
                raw.lr_cloud_set_field(
                    moved, b"scan", numbers.ctypes.data, TYPES[numbers.dtype], 1, 0
                )
                raw.lr_cloud_append(merged, moved)
        if count != len(self.poses):
            raise ArgumentError(f"clouds must be the {len(self.poses)} scans, got {count}")
        return Cloud._copy_of(merged)


def _scan_of(multiway: Pointer, index: int) -> MultiwayScan:
    scan = MultiwayScan._blank()
    raw.lr_multiway_get_scan(multiway, index, scan)
    return MultiwayScan._from_struct(scan)


@takes(MULTIWAY_PARAMS)
def register_many(
    clouds: Iterable[CloudLike], *, progress: Progress = None, **params: Unpack[MultiwayParams]
) -> MultiwayResult:
    """Finds the poses of scans in any order, with no guesses, and refines them together.

    Only their voxels are kept, so `clouds` may be a generator that reads one file at a time.
    """
    multiway = Pointer("lr_multiway", MULTIWAY_PARAMS.fill(params))
    found, count = MultiwayResult._blank(), 0
    for cloud in clouds:
        scan = lend(f"clouds[{count}]", cloud)
        try:
            raw.lr_multiway_add(multiway, scan)
        except ArgumentError as error:
            raise ArgumentError(f"clouds[{count}]: {error}") from None
        count += 1
    if count == 0:
        raise ArgumentError("clouds must hold at least one scan")
    with ProgressCallback(progress) as report:
        raw.lr_multiway_set_progress(multiway, report)
        raw.lr_multiway_solve(multiway, found)
    result = MultiwayResult._from_struct(found)
    scans = [_scan_of(multiway, index) for index in range(count)]
    result.poses = np.array([scan.T_group_scan for scan in scans])
    result.trusted = np.array([scan.trusted for scan in scans])
    result.groups = np.array([scan.group for scan in scans], np.int64)
    result.scan_edges = np.array([scan.edges for scan in scans], np.int64)
    return result

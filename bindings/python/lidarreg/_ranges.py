"""Points from the ranges of a planar scanner."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from ._cloud import TYPES, Cloud
from ._errors import ArgumentError
from ._handle import Pointer
from ._keywords import takes
from ._kinds import numeric_array
from ._schema import RANGES_PARAMS, RangesParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


@takes(RANGES_PARAMS)
def from_ranges(
    ranges: ArrayLike,
    angles: ArrayLike | None = None,
    intensities: ArrayLike | None = None,
    **params: Unpack[RangesParams],
) -> Cloud:
    """A planar scan as points with z = 0. Give `angles`, or `start_angle` and `angle_step`."""
    beams = numeric_array("ranges", ranges)
    if beams.ndim != 1:
        raise ArgumentError(f"ranges must have the shape (N,), got {beams.shape}")
    dtype = np.dtype(np.float32 if beams.dtype == np.float32 else np.float64)

    def per_beam(name: str, values: ArrayLike) -> NDArray[Any]:
        array = numeric_array(name, values)
        if array.shape != beams.shape:
            raise ArgumentError(f"{name} must have the shape {beams.shape}, got {array.shape}")
        return np.ascontiguousarray(array, dtype)

    given = {"ranges": beams, "angles": angles, "intensities": intensities}
    arrays = [None if values is None else per_beam(name, values) for name, values in given.items()]
    addresses = [None if array is None else array.ctypes.data for array in arrays]
    out = Pointer("lr_cloud")
    raw.lr_cloud_from_ranges(*addresses, TYPES[dtype], len(beams), RANGES_PARAMS.fill(params), out)
    return Cloud._copy_of(out)

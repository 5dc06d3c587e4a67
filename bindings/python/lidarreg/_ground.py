"""Telling the ground from what stands on it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._cloud import CloudLike, lend
from ._keywords import takes
from ._progress import Progress, ProgressCallback
from ._schema import GROUND_PARAMS, GroundParams

if TYPE_CHECKING:
    from typing_extensions import Unpack


@takes(GROUND_PARAMS)
def segment_ground(
    points: CloudLike, *, progress: Progress = None, **params: Unpack[GroundParams]
) -> NDArray[np.bool_]:
    """True for each point that lies on the ground. Ignored points get False."""
    settings = GROUND_PARAMS.fill(params)
    cloud = lend("points", points, progress)
    is_ground = np.empty(raw.lr_cloud_size(cloud), np.uint8)
    with ProgressCallback(progress) as report:
        raw.lr_segment_ground(cloud, settings, report, is_ground, None)
    return is_ground.view(np.bool_)

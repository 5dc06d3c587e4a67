"""Points that lie apart from the rest."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from . import _raw as raw
from ._cloud import CloudLike, lend
from ._keywords import DEFAULT, takes
from ._progress import Progress, ProgressCallback
from ._schema import (
    RADIUS_OUTLIER_PARAMS,
    STATISTICAL_PARAMS,
    RadiusOutlierParams,
    StatisticalParams,
)

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _find_outliers(
    function: Callable[..., None], points: CloudLike, settings: object, progress: Progress
) -> NDArray[np.bool_]:
    cloud = lend("points", points, progress)
    outliers = np.empty(raw.lr_cloud_size(cloud), np.uint8)
    with ProgressCallback(progress) as report:
        function(cloud, settings, report, outliers, None)
    return outliers.view(np.bool_)


@takes(STATISTICAL_PARAMS)
def statistical_outliers(
    points: CloudLike,
    k: int = DEFAULT,
    alpha: float = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[StatisticalParams],
) -> NDArray[np.bool_]:
    """True for each point that is unusually far from its k nearest, or is ignored."""
    settings = STATISTICAL_PARAMS.fill(params, k=k, alpha=alpha)
    return _find_outliers(raw.lr_statistical_outliers, points, settings, progress)


@takes(RADIUS_OUTLIER_PARAMS)
def radius_outliers(
    points: CloudLike,
    radius: float = DEFAULT,
    min_neighbors: int = DEFAULT,
    *,
    progress: Progress = None,
    **params: Unpack[RadiusOutlierParams],
) -> NDArray[np.bool_]:
    """True for each point that has too few others within the radius, or is ignored."""
    settings = RADIUS_OUTLIER_PARAMS.fill(params, radius=radius, min_neighbors=min_neighbors)
    return _find_outliers(raw.lr_radius_outliers, points, settings, progress)

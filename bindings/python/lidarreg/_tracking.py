"""What the handles that follow a sensor from scan to scan share."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, ClassVar

from numpy.typing import ArrayLike, NDArray

from . import _raw as raw
from ._cloud import CloudLike
from ._kinds import TRANSFORM, Real
from ._record import Record
from ._recordings import Scan
from ._schema import DOUBT_FLAGS, Doubt

if TYPE_CHECKING:
    from typing_extensions import Self


class Tracked(Record):
    """The result for one scan of a drive."""

    _headlines: ClassVar[tuple[str, ...]]
    index: int
    trusted: bool
    doubts: list[Doubt]
    reasons: list[str]
    """A sentence for each of the doubts."""

    @classmethod
    def _from_struct(cls, struct: Any) -> Self:
        result = super()._from_struct(struct)
        result.reasons = [DOUBT_FLAGS.meaning(doubt) for doubt in result.doubts]
        return result

    @property
    def verdict(self) -> str:
        """Whether the pose is trusted, and if not, the gravest reason in words."""
        reason = raw.lr_doubt_text(DOUBT_FLAGS.to_c("doubts", self.doubts)).decode()
        return "trusted" if self.trusted else f"not trusted: {reason}"

    def __repr__(self) -> str:
        doubts = () if self.trusted else ("doubts", "weak_directions")
        rows = self._rows(*self._headlines, *doubts, "timing_ms")
        return "\n".join([f"{type(self).__name__} of scan {self.index}, {self.verdict}", *rows])


def time_and_prior(
    points: CloudLike, time: float | None, T_odometry_sensor: ArrayLike | None
) -> tuple[float, NDArray[Any] | None]:
    """The arguments for C. Those that are not given come from a scan that was read."""
    if isinstance(points, Scan):
        time = points.info.time if time is None else time
        if T_odometry_sensor is None and points.info.has_odometry:
            T_odometry_sensor = points.info.T_odometry_sensor
    seconds = math.nan if time is None else Real().to_c("time", time)
    if T_odometry_sensor is None:
        return seconds, None
    return seconds, TRANSFORM.checked("T_odometry_sensor", T_odometry_sensor)

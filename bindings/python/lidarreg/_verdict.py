"""The base of the results that say whether to trust them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _raw as raw
from ._record import Record
from ._schema import DOUBT_FLAGS, Doubt

if TYPE_CHECKING:
    from typing_extensions import Self


class VerdictResult(Record):
    """A result with a verdict."""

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

    def _summary(self, title: str, *headlines: str) -> str:
        doubts = (
            [] if self.trusted else [n for n in ("doubts", "weak_directions") if hasattr(self, n)]
        )
        rows = self._rows(*headlines, *doubts, "timing_ms")
        return "\n".join([f"{title}, {self.verdict}", *rows])

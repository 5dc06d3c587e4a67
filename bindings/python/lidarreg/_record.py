"""The base of the result classes."""

from __future__ import annotations

import ctypes
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ._kinds import Kind

if TYPE_CHECKING:
    from typing_extensions import Self


class Record:
    """A copy of a result struct, with the command line's JSON keys as attributes."""

    _struct: ClassVar[type[ctypes.Structure]]
    # Each field's name, its kind, and the field that counts its rows, if any.
    _fields: ClassVar[tuple[tuple[str, Kind, str | None], ...]]
    _stages: ClassVar[tuple[str, ...]]

    @classmethod
    def _blank(cls) -> Any:
        """A struct for the library to fill."""
        return cls._struct(size=ctypes.sizeof(cls._struct))

    @classmethod
    def _from_struct(cls, struct: Any) -> Self:
        record = cls()
        values = vars(record)
        for name, kind, count in cls._fields:
            value = kind.from_c(getattr(struct, name))
            values[name] = value[: getattr(struct, count)] if count else value
        if cls._stages:
            timing = {stage: 1000 * getattr(struct, f"time_{stage}") for stage in cls._stages}
            values["timing_ms"] = {**timing, "total": sum(timing.values())}
        return record

    def _public(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def to_dict(self) -> dict[str, Any]:
        """The attributes as plain Python values, ready for json.dumps()."""
        return {
            name: value.tolist() if isinstance(value, np.ndarray) else value
            for name, value in self._public().items()
        }

    def __repr__(self) -> str:
        return "\n".join([type(self).__name__, *self._rows(*self._public())])

    def _rows(self, *names: str) -> list[str]:
        """A table of these attributes."""
        width = max(map(len, names), default=0)
        return [
            f"  {name:{width}}  "
            + _show(getattr(self, name)).replace("\n", "\n" + " " * (width + 4))
            for name in names
        ]


def _show(value: object) -> str:
    if isinstance(value, np.ndarray):
        return (
            np.array2string(value, 120, precision=6, suppress_small=True) if value.size else "none"
        )
    if isinstance(value, dict):
        return ", ".join(f"{key} {number:.2f}" for key, number in value.items())
    if isinstance(value, list):
        return ", ".join(value) or "none"
    return f"{value:.4g}" if isinstance(value, float) else str(value)

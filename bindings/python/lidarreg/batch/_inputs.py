"""Turns a caller's arguments into paths and plain values, and names the outputs."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from .._errors import ArgumentError
from .._keywords import DEFAULT
from .._kinds import wrong_type
from .._schema import PipelinePreset
from ._task import Json

PathLike = str | os.PathLike[str]
Stages = PipelinePreset | Iterable[str | tuple[str, Mapping[str, Any]]]


def is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def absolute(name: str, path: Any) -> Path:
    """Workers have working folders of their own."""
    if not is_path(path):
        raise wrong_type(name, "a path, since tasks carry no points", path)
    return Path(os.path.abspath(path))


def plain(**settings: object) -> Json:
    """As JSON has them, so that equal settings compare equal."""

    def convert(value: Any) -> object:
        if hasattr(value, "tolist"):
            return value.tolist()
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, Iterable):
            return sorted(value)
        raise wrong_type("a batch's setting", "a number, a name or a list", value)

    given = {name: value for name, value in settings.items() if value is not DEFAULT}
    return dict(json.loads(json.dumps(given, default=convert)))


def stage_rows(stages: Stages) -> list[object]:
    """Each stage as its name and its keywords."""
    wanted = 'a preset\'s name, or a list such as ["ground", ("voxel", {"voxel_size": 0.3})]'
    if isinstance(stages, str):
        return [("preset", {"preset": stages})]
    if isinstance(stages, Mapping) or not isinstance(stages, Iterable):
        raise wrong_type("stages", wanted, stages)
    rows: list[Any] = [(stage, {}) if isinstance(stage, str) else stage for stage in stages]
    for row in rows:
        is_pair = isinstance(row, tuple | list) and len(row) == 2
        if not (is_pair and isinstance(row[0], str) and isinstance(row[1], Mapping)):
            raise TypeError(f"stages must be {wanted}, got the stage {row!r}")
    return rows


def with_suffix(path: Path, suffix: str) -> Path:
    ending = ".pcd.bin" if path.name.lower().endswith(".pcd.bin") else path.suffix
    return path.with_name(path.name[: len(path.name) - len(ending)] + suffix)


def mirrored(inputs: list[Path], names: list[Path], folder: Path) -> list[Path]:
    """For each input, the place of its name in `folder`, below what all names have in common."""
    if not names:
        return []
    common = os.path.commonpath([name.parent for name in names])
    outputs = [folder / name.relative_to(common) for name in names]
    read = {os.path.realpath(path) for path in inputs}
    writers: dict[Path, Path] = {}
    for path, output in zip(inputs, outputs, strict=True):
        if os.path.realpath(output) in read:
            raise ArgumentError(f"{output} is an input: choose another folder for the output")
        if output in writers:
            raise ArgumentError(f"{writers[output]} and {path} would both become {output}")
        writers[output] = path
    return outputs

"""One item's work, as it travels to a worker, and the receipt that lets a later run skip it."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .. import _raw as raw
from .._errors import Error, error_for
from .._recordings import Reader

RECEIPTS = ".lidarreg-batch"

Json = dict[str, Any]


@dataclass(frozen=True)
class Item:
    """What became of one file, pair or drive."""

    inputs: tuple[Path, ...]
    """The file, the source and the target, or the drive."""
    output: Path | None = None
    """The file or the folder that holds its result; None if there is none."""
    result: Json = field(default_factory=dict)
    """Its figures, by the keys of the command line's JSON; empty if it failed."""
    error: BaseException | None = None
    """Why it failed."""
    skipped: bool = False
    """It had been finished before, and `result` is from then."""

    @property
    def ok(self) -> bool:
        """Whether it has a result. That may still be untrusted."""
        return self.error is None


@dataclass(frozen=True)
class Task:
    """It holds paths and plain values only."""

    # Returns the result and the files that it wrote.
    work: Callable[[Task], tuple[Json, list[Path]]]
    inputs: tuple[Path, ...]
    output: Path | None
    settings: Json
    threads: int

    def run(self, redo: bool) -> Item:
        """Does the work unless it is done. A failure is returned, not raised."""
        try:
            return self._run(redo)
        except Exception as error:
            if isinstance(error, OSError) and not isinstance(error, Error) and error.filename:
                error = error_for(raw.LR_ERROR_IO, f"{error.filename}: {error.strerror}")
            # A traceback would keep the clouds alive.
            return Item(self.inputs, error=error.with_traceback(None))

    def _run(self, redo: bool) -> Item:
        if self.output is None:
            return Item(self.inputs, result=self.work(self)[0])
        # Taken first, so that an input that changes during the work is not taken as seen.
        stamps = [_stamp(file) for path in self.inputs for file in _files_of(path)]
        job = digest([raw.VERSION, self.work.__name__, self.settings, stamps])
        receipt = self.output.parent / RECEIPTS / f"{self.output.name}.json"
        result = None if redo else _read_receipt(receipt, job)
        if result is not None:
            return Item(self.inputs, self.output, result, skipped=True)
        receipt.parent.mkdir(parents=True, exist_ok=True)
        result, written = self.work(self)
        stamps = [_stamp(file) for file in written]
        write_atomically(receipt, json.dumps({"job": job, "written": stamps, "result": result}))
        return Item(self.inputs, self.output, result)


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def write_atomically(path: Path, text: str) -> None:
    """The file appears whole or not at all."""
    draft = path.with_name(f".lidarreg-{os.urandom(8).hex()}.tmp")
    try:
        draft.write_text(text, "utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _files_of(path: Path) -> list[Path]:
    """The file itself, or those that a folder's scans come from."""
    if not path.is_dir():
        return [path]
    with Reader(path) as reader:
        return reader.files


def _stamp(path: Path) -> list[object]:
    status = path.stat()
    return [str(path), status.st_size, status.st_mtime_ns]


def _read_receipt(receipt: Path, job: str) -> Json | None:
    """The result, if the receipt is for this job and what it lists is still there untouched."""
    try:
        noted = json.loads(receipt.read_bytes())
        if noted["job"] == job and all(_stamp(Path(one[0])) == one for one in noted["written"]):
            return dict(noted["result"])
    except (OSError, ValueError, LookupError, TypeError):
        pass  # It is missing or damaged, which only costs the work.
    return None

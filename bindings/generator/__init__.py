"""Writes the bindings and the parameter reference from lidarreg.h.

Each module `emit_*.py` in this folder has a function

    def emit(header: Header) -> dict[str, str]

that maps paths, relative to the repository's root, to the whole text of those files.
"""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NOTICE = "Generated from lidarreg.h by `make generate`. Do not edit."

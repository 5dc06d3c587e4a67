"""Runs every emitter, and writes the files or says which are stale."""

import argparse
import importlib
import sys
from pathlib import Path

from . import ROOT
from .layout import check_layouts
from .model import Header, HeaderError
from .parse import parse


def emit_all(header: Header, only: list[str]) -> dict[str, str]:
    """The text of each generated file, by its path."""
    found = sorted(path.stem.removeprefix("emit_") for path in Path(__file__).parent.glob("emit_*"))
    files: dict[str, str] = {}
    for name in only or found:
        files |= importlib.import_module(f".emit_{name}", __package__).emit(header)
    return files


def main() -> int:
    """Returns the exit code."""
    parser = argparse.ArgumentParser(prog="generator", description=__doc__)
    parser.add_argument("emitters", nargs="*", help="run only these, such as `reference`")
    parser.add_argument("--check", action="store_true", help="write nothing; fail on stale files")
    options = parser.parse_args()
    try:
        header = parse((ROOT / "lidarreg.h").read_text("utf-8"))
        check_layouts(header)
        files = emit_all(header, options.emitters)
    except HeaderError as error:
        print(f"lidarreg.h: {error}", file=sys.stderr)
        return 1

    stale = {
        name: text
        for name, text in files.items()
        if not (ROOT / name).exists() or (ROOT / name).read_text("utf-8") != text
    }
    for name, text in stale.items():
        if options.check:
            print(f"{name} is stale: run `make generate`", file=sys.stderr)
        else:
            (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
            (ROOT / name).write_text(text, "utf-8")
            print(f"wrote {name}")
    return 1 if options.check and stale else 0


if __name__ == "__main__":
    sys.exit(main())

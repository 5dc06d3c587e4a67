"""Runs each bench_NAME.py, or those named, and puts its rows into docs/performance.md."""

import importlib
import sys
from pathlib import Path

from measure import hardware, require_data, split_page, write_between

HERE = Path(__file__).parent
PAGE = "performance.md"
HEAD = [
    "| Benchmark | Job | Peer | Ours | Peer's | Ratio | Accuracy: ours; the peer's |",
    "|---|---|---|---|---|---|---|",
]


def figure(value):
    return f"{value:.3g}" if value < 1000 else f"{value:.0f}"


def line(name, row):
    ours, theirs = (f"{figure(value)} {row.unit}" for value in (row.ours, row.theirs))
    cells = [name, row.job, row.peer, ours, theirs, f"{row.theirs / row.ours:.1f}", row.accuracy]
    return "| " + " | ".join(cells) + " |"


def replace_rows(name, lines):
    _, table, _ = split_page(PAGE, "bench")
    others = [old for old in table.splitlines() if old.startswith("|") and old not in HEAD]
    others = [old for old in others if not old.startswith(f"| {name} |")]
    rows = sorted(others + lines, key=lambda row: row.split("|")[1])
    write_between(PAGE, "bench", "\n".join([hardware(), "", *HEAD, *rows]))


def main():
    known = sorted(path.stem.removeprefix("bench_") for path in HERE.glob("bench_*.py"))
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"no benchmark {', '.join(unknown)}; there are {', '.join(known)}")
    require_data()
    print(hardware(), "", *HEAD, sep="\n")
    for name in sys.argv[1:] or known:
        lines = []
        for row in importlib.import_module(f"bench_{name}").rows():
            lines.append(line(name, row))
            print(lines[-1], flush=True)
        replace_rows(name, lines)


if __name__ == "__main__":
    main()

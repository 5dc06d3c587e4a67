"""Runs each bench_NAME.py, or those named, and puts its rows into docs/performance.md."""

import importlib
import re
import sys
from pathlib import Path

from measure import DATA

import lidarreg

HERE = Path(__file__).parent
PAGE = HERE.parents[1] / "docs" / "performance.md"
HEAD = [
    "| Benchmark | Job | Peer | Ours | Peer's | Ratio | Accuracy: ours; the peer's |",
    "|---|---|---|---|---|---|---|",
]


def hardware():
    cpu = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.*)", cpu)
    cores = len(re.findall(r"^processor", cpu, re.MULTILINE))
    return f"Hardware: {model[1] if model else 'unknown'}, {cores} cores, {lidarreg.simd_name()}."


def figure(value):
    return f"{value:.3g}" if value < 1000 else f"{value:.0f}"


def line(name, row):
    ours, theirs = (f"{figure(value)} {row.unit}" for value in (row.ours, row.theirs))
    cells = [name, row.job, row.peer, ours, theirs, f"{row.theirs / row.ours:.1f}", row.accuracy]
    return "| " + " | ".join(cells) + " |"


def replace_rows(name, lines):
    before, table, after = re.split(r"(?m)^<!-- /?bench -->\n", PAGE.read_text())
    others = [old for old in table.splitlines() if old.startswith("|") and old not in HEAD]
    others = [old for old in others if not old.startswith(f"| {name} |")]
    rows = sorted(others + lines, key=lambda row: row.split("|")[1])
    table = "\n".join([hardware(), "", *HEAD, *rows])
    PAGE.write_text(f"{before}<!-- bench -->\n{table}\n<!-- /bench -->\n{after}")


def main():
    known = sorted(path.stem.removeprefix("bench_") for path in HERE.glob("bench_*.py"))
    if unknown := set(sys.argv[1:]) - set(known):
        sys.exit(f"no benchmark {', '.join(unknown)}; there are {', '.join(known)}")
    if not (DATA / "pairs.tsv").exists():
        sys.exit(f"the benchmarks need the real scans, and {DATA} has none: set LIDARREG_DATA")
    print(hardware(), "", *HEAD, sep="\n")
    for name in sys.argv[1:] or known:
        lines = []
        for row in importlib.import_module(f"bench_{name}").rows():
            lines.append(line(name, row))
            print(lines[-1], flush=True)
        replace_rows(name, lines)


if __name__ == "__main__":
    main()

"""Puts each fault of faults.tsv into a copy of the sources, and checks that its tests notice.

Arguments narrow the run to the faults whose name or file has one of those words.
"""

import csv
import filecmp
import functools
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COPY = Path(os.environ["LIDARREG_BUILD"]) / "faults"
DATA = Path(os.environ.get("LIDARREG_DATA") or ROOT.parent / "shared" / "data").resolve()


def source_files(root):
    files = [path for folder in ("src", "tests", "make") for path in (root / folder).rglob("*")]
    files += [root / "Makefile", root / "lidarreg.h"]
    return {path.relative_to(root) for path in files if path.is_file()}


def copy_sources():
    """Only those that differ, so that a later run compiles no more than it must."""
    wanted, present = source_files(ROOT), source_files(COPY)
    for name in present - wanted:
        (COPY / name).unlink()
    for name in wanted:
        if name not in present or not filecmp.cmp(ROOT / name, COPY / name, shallow=False):
            (COPY / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, COPY / name)


def build(target):
    command = ["make", "BUILD=build", "WERROR=0", f"build/{target}"]
    done = subprocess.run(command, cwd=COPY, capture_output=True, close_fds=False, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr.decode(errors="replace"))
    return COPY / "build" / target


def run(tests):
    """Whether the file's tests pass, and the names of those in which an assertion failed."""
    variables = os.environ | {"CK_RUN_SUITE": tests, "LIDARREG_DATA": str(DATA)}
    if tests.endswith(".py"):
        variables["LIDARREG_BUILD"] = str(build("liblidarreg.so").parent)
        command = [sys.executable, "-B", "-m", "pytest", "-qx", "-p", "no:cacheprovider", tests]
        failure = r"FAILED \S+::(\w+)"
    else:
        command = [build(f"test-{Path(tests).parts[1]}")]
        failure = r":F:(\w+):"
    done = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, check=False)
    return done.returncode == 0, re.findall(failure, done.stdout.decode(errors="replace"))


@functools.cache
def passes_as_it_is(tests):
    return (ROOT / tests).exists() and run(tests)[0]


def outcome(fault):
    """A crash or a timeout does not count: it says nothing about the tests."""
    path = COPY / fault["file"]
    sound = path.read_text()
    if sound.count(fault["right"]) != 1:
        return "STALE", f"{fault['file']} does not hold its text exactly once"
    if not passes_as_it_is(fault["tests"]):
        return "BROKEN", f"{fault['tests']} is missing, or fails without any fault"
    try:
        path.write_text(sound.replace(fault["right"], fault["wrong"]))
        passed, failed = run(fault["tests"])
    finally:
        path.write_text(sound)
    if failed:
        return "caught", failed[0]
    return "MISSED" if passed else "CRASHED", fault["tests"]


def main(words):
    with (Path(__file__).parent / "faults.tsv").open() as table:
        faults = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    chosen = [f for f in faults if not words or any(w in f["name"] + f["file"] for w in words)]
    if not chosen:
        sys.exit(f"no fault's name or file has any of: {' '.join(words)}")
    copy_sources()
    caught = 0
    for fault in chosen:
        result, detail = outcome(fault)
        caught += result == "caught"
        print(f"  {result:8} {fault['name']} ({detail})", flush=True)
    print(f"{caught} of {len(chosen)} faults caught")
    return caught != len(chosen)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

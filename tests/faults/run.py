"""Puts each fault of faults.tsv into a copy of the sources, and checks that its tests notice.

Arguments narrow the run to the faults whose name or file has one of those words.
"""

import csv
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COPY = Path(os.environ["LIDARREG_BUILD"]) / "faults"
DATA = Path(os.environ.get("LIDARREG_DATA") or ROOT.parent / "shared" / "data").resolve()


def copy_sources():
    """With their times, so that a later run compiles only what changed."""
    for folder in ("src", "tests", "make", "bindings/generator"):
        shutil.rmtree(COPY / folder, ignore_errors=True)
        shutil.copytree(ROOT / folder, COPY / folder)
    for name in ("Makefile", "lidarreg.h"):
        shutil.copy2(ROOT / name, COPY)


def passes(tests):
    program = f"build/test-{Path(tests).parts[1]}"
    subprocess.run(["make", "BUILD=build", program], cwd=COPY, check=True, stdout=subprocess.DEVNULL)
    variables = {"CK_RUN_SUITE": tests, "LIDARREG_DATA": str(DATA), "CK_TIMEOUT_MULTIPLIER": "0.1"}
    done = subprocess.run(program, cwd=COPY, env=os.environ | variables, capture_output=True)
    return done.returncode == 0


def outcome(fault):
    path = COPY / fault["file"]
    sound = path.read_text()
    if sound.count(fault["right"]) != 1:
        return "STALE"
    try:
        path.write_text(sound.replace(fault["right"], fault["wrong"]))
        return "MISSED" if passes(fault["tests"]) else "caught"
    finally:
        path.write_text(sound)


def main(words):
    with (Path(__file__).parent / "faults.tsv").open() as table:
        faults = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    chosen = [f for f in faults if not words or any(w in f["name"] + f["file"] for w in words)]
    copy_sources()
    for tests in sorted({fault["tests"] for fault in chosen}):
        if not (ROOT / tests).exists() or not passes(tests):
            sys.exit(f"{tests} is missing, or fails without any fault")
    caught = 0
    for fault in chosen:
        result = outcome(fault)
        caught += result == "caught"
        print(f"  {result:8} {fault['name']}", flush=True)
    print(f"{caught} of {len(chosen)} faults caught")
    return caught != len(chosen)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

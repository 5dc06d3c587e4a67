"""The releases' folders, and how to run the programs in them with the build under test."""

import json
import os
import runpy
import shlex
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
RELEASES = sorted(path.parent for path in HERE.glob("*/program.c"))
BUILD = Path(os.environ.get("LIDARREG_BUILD") or HERE.parents[1] / "build").resolve()


def run(folder, *words):
    command = [BUILD / "lidarreg", *map(str, words)]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def answer(folder, command, *words):
    """A command's JSON, with its exit code under the key "exit code"."""
    done = run(folder, command, "--json", *words)
    return {**json.loads(done.stdout), "exit code": done.returncode}


def run_commands(release, folder):
    """The answer to each line of commands.txt. Later lines read what earlier ones wrote."""
    lines = (release / "commands.txt").read_text().splitlines()
    return {line: answer(folder, *shlex.split(line)) for line in lines if line and line[0] != "#"}


def run_script(release, folder):
    """The objects that script.py makes, by name."""
    return dict(runpy.run_path(str(release / "script.py"))["results"](folder))


def recorded(release, name):
    return json.loads((release / f"{name}.json").read_text())

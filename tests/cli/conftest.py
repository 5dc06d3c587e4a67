"""Fixtures that run the `lidarreg` command."""

import json
import os
import subprocess
from pathlib import Path

import pytest

BUILD = Path(os.environ.get("LIDARREG_BUILD") or Path(__file__).resolve().parents[2] / "build")
BINARY = Path(os.environ.get("LIDARREG_CLI") or BUILD / "lidarreg").resolve()


def reject_constant(name):
    raise AssertionError(f"{name} is not JSON")


class Command:
    """Runs the binary in a folder, and checks its exit code."""

    def __init__(self, folder):
        self.folder = folder

    def start(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.Popen([BINARY, *map(str, arguments)], cwd=self.folder, **options)

    def __call__(self, *arguments, code=0, feed=b"", **options):
        with self.start(*arguments, stdin=subprocess.PIPE, **options) as process:
            try:
                out, err = process.communicate(feed, timeout=300)
            finally:
                process.kill()
        out, err = ((text or b"").decode(errors="replace") for text in (out, err))
        assert process.returncode in (code if isinstance(code, tuple) else (code,)), out + err
        return subprocess.CompletedProcess(arguments, process.returncode, out, err)

    def json(self, *arguments, **options):
        out = self("--json", *arguments, **options).stdout
        return json.loads(out, parse_constant=reject_constant)

    def error(self, *arguments, code=1, **options):
        """The message of a run that fails."""
        report = self.json(*arguments, code=code, **options)
        assert report == {"error": report["error"], "exit_code": code}
        return report["error"]


@pytest.fixture
def cli(tmp_path):
    return Command(tmp_path)


@pytest.fixture(scope="module")
def module_cli(tmp_path_factory):
    """For what the tests of one file share."""
    return Command(tmp_path_factory.mktemp("shared"))


def simulate_pair(tmp_path_factory, scene, sensor="vlp16"):
    folder = tmp_path_factory.mktemp(scene)
    Command(folder)("simulate", scene, "-o", ".", "--sensor", sensor, "--numbered")
    return folder / "000001.pcd", folder / "000000.pcd"


@pytest.fixture(scope="session")
def pair(tmp_path_factory):
    """A source and a target in a room."""
    return simulate_pair(tmp_path_factory, "room")


@pytest.fixture(scope="session")
def truth(pair):
    return pair[0].with_name("truth.txt")


@pytest.fixture(scope="session")
def corridor(tmp_path_factory):
    """With enough beams to see the floor, so that only its length is weak."""
    return simulate_pair(tmp_path_factory, "corridor", "hdl32")

"""Installs with pip, into empty environments outside the checkout. Run by `make test-wheel`."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# Neither the checkout's build nor the make that runs the tests may leak in.
CLEAN = {
    name: value
    for name, value in os.environ.items()
    if not name.startswith(("MAKE", "MFLAGS", "PYTHON", "LIDARREG_BUILD", "BUILD"))
}
REGISTER = """
import sys, lidarreg
result = lidarreg.register(*map(lidarreg.read, sys.argv[1:]))
print(result.trusted, *result.T_target_source[:3, 3])
"""


class Environment:
    def __init__(self, folder):
        self.folder = folder
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)

    def attempt(self, program, *arguments, **variables):
        return subprocess.run(
            [self.folder / "bin" / program, *arguments],
            cwd=self.folder,
            env=CLEAN | variables,
            capture_output=True,
            text=True,
        )

    def run(self, *command, **variables):
        done = self.attempt(*command, **variables)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def check_registers_a_real_pair(self, data):
        rows = (line.split("\t") for line in (data / "pairs.tsv").read_text().splitlines())
        _, source, target, metres, _, *truth = next(row for row in rows if row[0] == "near")
        shift = pytest.approx([float(number) for number in truth[3::4]], abs=float(metres))

        trusted, *found = self.run("python", "-c", REGISTER, data / source, data / target).split()
        assert (trusted, [float(number) for number in found]) == ("True", shift)
        printed = json.loads(
            self.run("lidarreg", "register", data / source, data / target, "--json")
        )
        assert [row[3] for row in printed["T_target_source"][:3]] == shift


@pytest.fixture(scope="module")
def wheel():
    (path,) = ROOT.glob("dist/lidarreg-*manylinux*.whl")
    return path


@pytest.fixture(scope="module")
def with_wheel(wheel, tmp_path_factory):
    environment = Environment(tmp_path_factory.mktemp("wheel"))
    environment.run("pip", "install", "--no-compile", wheel)
    return environment


def test_the_wheel_registers_a_real_pair(with_wheel, data):
    with_wheel.check_registers_a_real_pair(data)


def test_the_wheel_takes_only_the_basic_libraries_from_the_system(with_wheel):
    (package,) = with_wheel.folder.glob("lib/*/site-packages/lidarreg")
    basic = {"libc", "libm", "libmvec", "libgcc_s", "libstdc++", "libz"}
    for binary in (package / "liblidarreg.so", package / "bin/lidarreg"):
        lines = subprocess.check_output(["ldd", binary], text=True).splitlines()
        outside = [line for line in lines if "=>" in line and "/lidarreg.libs/" not in line]
        assert {line.split(".")[0].strip() for line in outside} <= basic


def test_the_wheel_holds_the_licences_and_the_typing_marker(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    licences = " ".join(name for name in names if "/licenses/" in name)
    assert "lidarreg/py.typed" in names
    for part in ("LICENSE", "liblzf", "libkdtree++", "libpng", "libjansson", "libinih"):
        assert part in licences


def test_the_python_tests_pass_on_the_wheel_with_the_newest_numpy(with_wheel, wheel):
    with_wheel.run("pip", "install", "--no-compile", f"{wheel}[plot,progress]", "pytest")
    (package,) = with_wheel.folder.glob("lib/*/site-packages/lidarreg")
    options = ["-q", "-p", "no:cacheprovider", "-o", "pythonpath="]
    with_wheel.run("pytest", *options, ROOT / "tests/python", LIDARREG_BUILD=str(package / "bin"))


def test_a_git_url_names_a_missing_package_and_then_installs(tmp_path, data):
    environment, url = Environment(tmp_path / "venv"), f"git+{ROOT.as_uri()}"
    (tmp_path / "lapacke.h").write_text("#include <absent/lapacke.h>\n")
    failed = environment.attempt("pip", "install", url, CPPFLAGS=f"-I{tmp_path}")
    assert failed.returncode != 0
    assert "liblapacke-dev" in failed.stderr

    # The optimiser is not on trial here, and would take most of the time without CI's cache.
    quick = {} if "CCACHE_DIR" in os.environ else {"CFLAGS": "-O0"}
    environment.run("pip", "install", "--no-compile", url, **quick)
    environment.check_registers_a_real_pair(data)

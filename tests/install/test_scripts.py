"""The scripts behind `make setup`, and those that decide whether tests and lint have passed."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).resolve().parents[2] / "make"

CARGO = """test result: ok. 4 passed; 0 failed; 1 ignored; 0 measured; 9 filtered out
test result: ok. 2 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out"""


def script(name, *arguments, env=None):
    command = [SCRIPTS / name, *arguments]
    return subprocess.run(command, env=env, check=False, capture_output=True, text=True)


def suite(result, output, status):
    return script("run-suite", result, "sh", "-c", f'echo "$0"; exit {status}', output)


@pytest.mark.parametrize(
    ("output", "status", "total"),
    [
        (
            "100%: Checks: 5\n5 passed, 0 failed, 2 skipped",
            0,
            "5 passed, 0 failed, 2 skipped",
        ),
        (
            "1 failed, 7 passed, 3 skipped, 2 errors in 1.2s",
            1,
            "7 passed, 3 failed, 3 skipped",
        ),
        (CARGO, 0, "6 passed, 0 failed, 1 skipped"),
        (
            "5 passed, 0 failed, 0 skipped\nmemory leaked at exit",
            23,
            "5 passed, 1 failed, 0 skipped",
        ),
        ("nothing ran", 0, "0 passed, 1 failed, 0 skipped"),
    ],
)
def test_suite_is_counted_from_its_summary_and_its_status(output, status, total, tmp_path):
    failed = " 0 failed" not in total
    ran = suite(tmp_path / "one", output, status)
    assert (ran.returncode, output in ran.stdout) == (failed, failed)
    summed = script("total-suites", tmp_path, "0")
    assert (summed.returncode, summed.stdout) == (failed, total + "\n")


def test_suite_that_did_not_build_fails_the_total(tmp_path):
    suite(tmp_path / "one", "2 passed", 0)
    suite(tmp_path / "two", "3 passed", 0)
    summed = script("total-suites", tmp_path, "2")
    assert (summed.returncode, summed.stdout) == (1, "5 passed, 1 failed, 0 skipped\n")


@pytest.mark.parametrize(
    ("folder", "included", "complaint"),
    [
        ("register/fine", '"search/tree.h"', ""),
        ("cli", '"lidarreg.h"', ""),
        ("cli", '"cli/plot.h"', ""),
        ("base", "<math.h>", ""),
        ("cloud", '"io/pcd.h"', "cloud may not use io"),
        ("cloud", "<io/pcd.h>", "cloud may not use io"),
        ("cloud", '"../io/pcd.h"', "by its path within src/"),
        ("cli", '"base/memory.h"', "cli may not use base"),
        ("odometry", '"register/engine.h"', ""),
        ("odometry", '"register/fine/gicp.h"', "odometry may use register/engine.h, but not"),
        ("odometry", '"register/planar/scan.h"', "odometry may use register/engine.h, but not"),
        ("calibrate", "<register/align.h>", "calibrate may use register/engine.h, but not"),
        ("mapping", '"register/planar/scan.h"', "mapping may use register/engine.h, but not"),
        ("mapping/planar", '"register/planar/scan.h"', ""),
        ("mapping/planar", '"register/align.h"', "mapping may use register/engine.h, but not"),
        ("register/planar", '"register/align.h"', ""),
        ("extra", '"lidarreg.h"', "extra is not among the layers"),
    ],
)
def test_folder_includes_only_the_layers_before_it(folder, included, complaint, tmp_path):
    (tmp_path / folder).mkdir(parents=True)
    (tmp_path / folder / "file.c").write_text(f"#include {included}\n")
    checked = script("check-layers", tmp_path)
    assert checked.returncode == bool(complaint)
    assert complaint in checked.stdout


def write_tree(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text + "\n")


def guarded(name, text):
    return f"#ifndef {name}\n#define {name}\n{text}\n#endif"


@pytest.mark.parametrize(
    ("second", "complaint"),
    [
        (guarded("B", '#include "a.h"\nextern pose origin;'), ""),
        (guarded("B", "typedef struct { int y; } pose;"), "do not compile together"),
        (guarded("B", "extern pose origin;"), "b.h does not compile alone"),
        ("struct twist { int x; };", "b.h does not compile alone"),
    ],
)
def test_headers_compile_together_and_alone(second, complaint, tmp_path):
    write_tree(tmp_path, {"a.h": guarded("A", "typedef struct { int x; } pose;"), "b.h": second})
    checked = script("check-headers", "cc", tmp_path / "a.h", tmp_path / "b.h")
    assert checked.returncode == bool(complaint)
    assert complaint in checked.stdout


@pytest.mark.parametrize(
    ("files", "circle"),
    [
        ({"a.c": '#include "top/a.h"\n#include "top/b.h"', "b.c": "#include <a.out.h>"}, ""),
        ({"a.c": '#include "top/b.h"', "b.c": '#include "top/a.h"'}, "a -> b -> a"),
        ({"a.c": '#include "b.h"', "b.h": '#include "a.h"'}, "a -> b -> a"),
        (
            {"a.c": "#include <top/b.h>", "b.h": '#include "top/in/c.h"', "in/c.h": ""}
            | {"in/c.c": '#include "top/a.h"'},
            "a -> b -> in/c -> a",
        ),
        ({"__init__.py": "from . import a", "a.py": "from . import b", "b.py": "import os"}, ""),
        ({"a.py": "from .b import x", "b.py": "def f():\n  from . import a"}, "a -> b -> a"),
        ({"a.py": "import top.b", "b.py": "if TYPE_CHECKING:\n  from top.a import x"}, "a -> b"),
        ({"a.py": "from .sub.b import x", "sub/b.py": "from ..a import y"}, "a -> sub/b -> a"),
        ({"__init__.py": "from .a import x", "a.py": "from . import y"}, "__init__ -> a"),
    ],
)
def test_modules_form_no_circle(files, circle, tmp_path):
    write_tree(tmp_path / "top", {"a.h": "", "b.h": "", **files})
    command = [sys.executable, SCRIPTS / "circles.py", tmp_path / "top"]
    checked = subprocess.run(command, check=False, capture_output=True, text=True)
    assert (checked.returncode, checked.stderr) == (bool(circle), "")
    assert circle in checked.stdout


def install_packages(folder, *packages, user=0, without=(), apt_status=0):
    """Runs on a mock system that has the package `present`. Also returns the installing calls."""
    calls = folder / "calls"
    calls.touch()
    mocks = {
        "id": f"echo {user}",
        "dpkg-query": '[ "$4" = present ] && echo installed',
        "apt-get": f'echo "$BY$*" >>"{calls}"; echo "words of apt"; exit {apt_status}',
        "sudo": 'BY="sudo " "$@"',
    }
    for name in mocks.keys() - without:
        (folder / name).write_text(f"#!/bin/sh\n{mocks[name]}\n")
        (folder / name).chmod(0o755)
    for name in ("cat", "env", "grep", "mktemp", "rm"):
        (folder / name).symlink_to(shutil.which(name))
    result = script("install-packages", *packages, env={"PATH": folder})
    return result, [call for call in calls.read_text().splitlines() if " install " in call]


@pytest.mark.parametrize("user", [0, 1000])
def test_setup_installs_only_what_is_missing_with_sudo_unless_root(user, tmp_path):
    result, (call,) = install_packages(tmp_path, "present", "absent", user=user)
    assert result.returncode == 0
    assert call.endswith("--no-install-recommends absent")
    assert call.startswith("sudo ") == bool(user)


def test_setup_needs_no_rights_when_nothing_is_missing(tmp_path):
    result, calls = install_packages(tmp_path, "present", user=1000, without=["sudo"])
    assert (result.returncode, calls) == (0, [])


def test_setup_without_sudo_gives_the_command_for_root(tmp_path):
    result, calls = install_packages(tmp_path, "absent", user=1000, without=["sudo"])
    assert (result.returncode, calls) == (1, [])
    assert "apt-get install absent" in result.stderr


def test_setup_without_apt_lists_the_packages(tmp_path):
    result, _ = install_packages(tmp_path, "one", "two", without=["apt-get", "dpkg-query"])
    assert (result.returncode, result.stdout.split()[-2:]) == (0, ["one", "two"])


def test_setup_shows_why_apt_failed(tmp_path):
    result, _ = install_packages(tmp_path, "absent", apt_status=100)
    assert result.returncode == 1
    assert "words of apt" in result.stderr

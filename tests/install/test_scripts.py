"""The scripts that decide whether the tests and the lint have passed."""

import subprocess
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).resolve().parents[2] / "make"

CARGO = """test result: ok. 4 passed; 0 failed; 1 ignored; 0 measured; 9 filtered out
test result: ok. 2 passed; 0 failed; 0 ignored; 0 measured; 0 filtered out"""


def script(name, *arguments):
    return subprocess.run([SCRIPTS / name, *arguments], check=False, capture_output=True, text=True)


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
        ("extra", '"lidarreg.h"', "extra is not among the layers"),
    ],
)
def test_folder_includes_only_the_layers_before_it(folder, included, complaint, tmp_path):
    (tmp_path / folder).mkdir(parents=True)
    (tmp_path / folder / "file.c").write_text(f"#include {included}\n")
    checked = script("check-layers", tmp_path)
    assert checked.returncode == bool(complaint)
    assert complaint in checked.stdout

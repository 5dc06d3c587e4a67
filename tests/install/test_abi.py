"""The ABI check lets additions through and stops every other change."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
HEADER = (ROOT / "lidarreg.h").read_text()
EXPORTS = (ROOT / "make" / "exports.map").read_text()

APPEND_FIELD = ("} lr_read_params;", "double appended;\n} lr_read_params;")
ADD_VALUE = ("LR_FORMAT_PCD = 1,", "LR_FORMAT_PCD = 1, LR_FORMAT_ADDED = 1000,")

ADDITIONS = {
    "nothing": [],
    "parameter appended": [APPEND_FIELD],
    "result appended": [("} lr_cloud_summary;", "int32_t one, two;\n} lr_cloud_summary;")],
    "enum value": [ADD_VALUE],
    "enum": [
        (
            "enum lr_type_values {",
            "enum lr_new_values { LR_NEW };\nenum lr_type_values {",
        )
    ],
    "function": [("LR_API void lr_cloud_destroy", "LR_API void lr_new(void);\n\\g<0>")],
}

# Each is an edit, and a word that the report must hold.
BREAKS = {
    "field removed": ("lr_bool keep_non_finite;", "", "keep_non_finite"),
    "field inserted": (
        "lr_bool keep_non_finite;",
        "int32_t inserted; \\g<0>",
        "inserted",
    ),
    "field retyped": ("lr_bool keep_non_finite;", "float keep_non_finite;", "float"),
    "field widened": (
        "lr_bool keep_non_finite;",
        "int64_t keep_non_finite;",
        "keep_non_finite",
    ),
    "field renamed": ("lr_bool keep_non_finite;", "lr_bool keep_all;", "keep_all"),
    "fields swapped": (
        r"(double min\[3\];)(.*?)(double max\[3\];)",
        r"\3\2\1",
        "offset changed",
    ),
    "last array longer": (r"double centroid\[3\];", "double centroid[4];", "centroid"),
    "fixed struct grown": ("} lr_progress;", "void *more;\n} lr_progress;", "more"),
    "enum value changed": (
        "LR_FORMAT_PLY = 2",
        "LR_FORMAT_PLY = 2000",
        "LR_FORMAT_PLY",
    ),
    "enum value removed": ("LR_FORMAT_PLY = 2,", "", "LR_FORMAT_PLY"),
    "enum value renamed": (
        "LR_FORMAT_PLY = 2",
        "LR_FORMAT_STANFORD = 2",
        "LR_FORMAT_PLY",
    ),
    "function removed": (r"LR_API size_t lr_cloud_size\(.*?;", "", "lr_cloud_size"),
    "argument added": (r"lr_version\(void\)", "lr_version(int32_t part)", "lr_version"),
    "argument retyped": (
        r"(lr_cloud_field_name\(.*?)size_t",
        r"\1int32_t",
        "lr_cloud_field_name",
    ),
    "arguments swapped": (
        r"count,(\s+size_t) stride",
        r"stride,\1 count",
        "lr_cloud_set_points",
    ),
    "return retyped": (
        "size_t lr_cloud_size",
        "int32_t lr_cloud_size",
        "lr_cloud_size",
    ),
    "callback changed": (r"stage, double done\)", "stage, float done)", "float"),
}


def edited(edits):
    header = HEADER
    for pattern, replacement in edits:
        header, count = re.subn(pattern, replacement, header, count=1, flags=re.DOTALL)
        assert count == 1, f"lidarreg.h no longer has {pattern}"
    return header


def abi(action, folder, baseline, header=HEADER, exports=EXPORTS, soname="lib.so.1"):
    """Runs the script on a header, and on a library of empty functions made for it."""
    functions = re.findall(r"^LR_API [^(]*?(\w+)\(", header, re.MULTILINE)
    (folder / "lib.c").write_text("".join(f"void {name}(void) {{}}\n" for name in functions))
    (folder / "lib.h").write_text(header)
    (folder / "lib.map").write_text(exports)
    linker = f"-Wl,-soname={soname},--version-script=lib.map"
    subprocess.run(["cc", "-shared", linker, "lib.c", "-o", "lib.so"], cwd=folder, check=True)
    command = [
        sys.executable,
        ROOT / "make" / "abi.py",
        action,
        "lib.h",
        "lib.so",
        baseline,
    ]
    return subprocess.run(command, cwd=folder, check=False, capture_output=True, text=True)


def assert_stopped(result, word):
    assert result.returncode == 1
    assert "breaks the interface" in result.stderr
    assert word in result.stderr


@pytest.fixture(scope="module")
def baseline(tmp_path_factory):
    folder = tmp_path_factory.mktemp("baseline")
    result = abi("write", folder, folder / "lib.abi")
    assert result.returncode == 0, result.stderr
    return folder / "lib.abi"


def test_baseline_holds_no_path(baseline):
    assert not re.search(r"='[^']*/[^']*'", baseline.read_text())


@pytest.mark.parametrize("name", ADDITIONS)
def test_addition_passes(name, baseline, tmp_path):
    result = abi("check", tmp_path, baseline, edited(ADDITIONS[name]))
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("name", BREAKS)
def test_break_fails(name, baseline, tmp_path):
    *edit, word = BREAKS[name]
    assert_stopped(abi("check", tmp_path, baseline, edited([edit])), word)


@pytest.mark.parametrize("name", ["field removed", "field retyped", "enum value changed"])
def test_addition_does_not_hide_a_break(name, baseline, tmp_path):
    *edit, word = BREAKS[name]
    assert_stopped(abi("check", tmp_path, baseline, edited([edit, APPEND_FIELD, ADD_VALUE])), word)


@pytest.mark.parametrize(("field", "status"), [("float added;", 0), ("float added[3];", 1)])
def test_field_may_replace_a_filler_that_it_fits(field, status, tmp_path):
    def ending_with(last):
        return edited([("} lr_cloud_summary;", f"int32_t before; {last}\n}} lr_cloud_summary;")])

    abi("write", tmp_path, "filler.abi", ending_with("int32_t reserved;"))
    result = abi("check", tmp_path, "filler.abi", ending_with(field))
    assert (result.returncode, "lr_cloud_summary" in result.stderr) == (status, bool(status))


def test_function_that_is_declared_but_no_longer_exported_fails(baseline, tmp_path):
    exports = EXPORTS.replace("local:", "local: lr_cloud_size;")
    assert_stopped(abi("check", tmp_path, baseline, exports=exports), "lr_cloud_size")


def test_changed_symbol_version_fails(baseline, tmp_path):
    exports = EXPORTS.replace("LIDARREG_", "RENAMED_")
    assert_stopped(abi("check", tmp_path, baseline, exports=exports), "LIDARREG_")


def test_changed_soname_fails(baseline, tmp_path):
    assert_stopped(abi("check", tmp_path, baseline, soname="lib.so.2"), "SONAME")

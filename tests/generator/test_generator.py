import math
import re
import shutil
import subprocess
import sys

import pytest

from generator import ROOT
from generator.__main__ import emit_all
from generator.layout import check_layouts
from generator.model import HeaderError, Type
from generator.parse import parse

SOURCE = (ROOT / "lidarreg.h").read_text()


def with_struct(*members, name="lr_trial_params"):
    """The header with one more struct, whose members are (description, declaration)."""
    lines = [f"/** {doc} */\n{declaration};\n" for doc, declaration in members]
    body = "".join(["/** The size. */\nuint64_t size;\n", *lines])
    return parse(f"{SOURCE}\n/** A trial. */\ntypedef struct {name} {{\n{body}}} {name};\n")


def test_every_function_of_the_header_is_found():
    declared = re.findall(r"^LR_API [^(]*?(\w+)\(", SOURCE, re.MULTILINE)
    assert list(parse(SOURCE).functions) == declared


def test_signatures_keep_const_pointers_and_lengths():
    function = parse(SOURCE).functions["lr_cloud_transform"]
    assert function.returns == Type("lr_status")
    assert [parameter.type for parameter in function.parameters] == [
        Type("lr_cloud", const=True, pointers=1),
        Type("double", const=True, length=16),
        Type("lr_cloud", pointers=1),
    ]


def test_value_names_are_hyphenated():
    enums = parse(SOURCE).enums
    assert {value.name: value.number for value in enums["lr_method"].values}["plane-icp"] == 2
    assert enums["lr_dof_flags"].is_flags
    assert not enums["lr_method"].is_flags


@pytest.mark.parametrize(
    ("declaration", "text", "default"),
    [
        ("double x", "0.02", 0.02),
        ("double x", "1e-6", 1e-6),
        ("double x", "infinity", math.inf),
        ("int64_t x", "-3", -3),
        ("lr_bool x", "true", True),
        ("lr_method x", "plane-icp", "plane-icp"),
        ("lr_robust x", "none", "none"),
        ("lr_dof_flags x", "none", ()),
        ("lr_dof_flags x", "z, rx", ("z", "rx")),
        ("double x[3]", "(0, 0, 1)", (0, 0, 1)),
        ("double x[4]", "identity", (1, 0, 0, 1)),
    ],
)
def test_defaults_are_read_from_the_comment(declaration, text, default):
    header = with_struct((f"Some\n *  thing. Default\n *  {text}.", declaration))
    (field,) = header.structs["lr_trial_params"].members
    assert (field.doc, field.default) == ("Some thing.", default)


def test_a_matrix_takes_its_shape_from_the_comment():
    header = with_struct(("2x3: a matrix.", "double x[6]"), name="lr_trial")
    (field,) = header.structs["lr_trial"].members
    assert (field.shape, field.doc) == ((2, 3), "A matrix.")


@pytest.mark.parametrize(
    ("doc", "declaration", "complaint"),
    [
        ("A length.", "double x", 'must end with "Default X."'),
        ("A count. Default 0.5.", "int64_t x", 'cannot have the default "0.5"'),
        ("A method. Default magic.", "lr_method x", 'cannot have the default "magic"'),
        ("4x4: a pose. Default identity.", "double x[9]", "described as 4x4"),
        ("A length. Default 1.", "double x;\ndouble y", "y, on line .* needs a /"),
    ],
)
def test_a_field_that_breaks_the_conventions_is_named(doc, declaration, complaint):
    with pytest.raises(HeaderError, match=complaint):
        with_struct((doc, declaration))


@pytest.mark.parametrize(
    ("declarations", "complaint"),
    [
        (["int32_t a", "double b"], "4 bytes of implicit padding before b on 64-bit"),
        (["double a", "lr_bool b"], "4 bytes of implicit padding at its end on 64-bit"),
        (["void *a", "double b"], "4 bytes of implicit padding before b on 32-bit"),
        (["uint8_t a[3]", "int32_t b"], "1 bytes of implicit padding before b"),
        (["size_t a"], "needs a fixed-width type"),
        (["lr_voxel_params a"], "needs a fixed-width type"),
    ],
)
def test_implicit_padding_is_refused(declarations, complaint):
    header = with_struct(*(("A field.", one) for one in declarations), name="lr_trial")
    with pytest.raises(HeaderError, match=complaint):
        check_layouts(header)


def test_a_new_field_reaches_every_python_file_and_the_reference():
    end = "} lr_voxel_params;"
    header = parse(SOURCE.replace(end, f"/** Wobbles. Default 2.5. */\ndouble wobble;\n{end}"))
    check_layouts(header)
    files = emit_all(header, ["ctypes", "python", "reference"])
    assert '("wobble", c.c_double)' in files["bindings/python/lidarreg/_raw.py"]
    assert "wobble: float" in files["bindings/python/lidarreg/_schema.py"]
    assert "| `wobble` | `double` | 2.5 | Wobbles. |" in files["docs/parameters.md"]


def test_the_committed_python_files_and_the_reference_are_fresh():
    for name, text in emit_all(parse(SOURCE), ["ctypes", "python", "reference"]).items():
        assert (ROOT / name).read_text() == text, "run `make generate`"


def test_check_fails_on_a_stale_file_until_it_is_generated(tmp_path):
    shutil.copytree(ROOT / "bindings/generator", tmp_path / "bindings/generator")

    def generate(*options):
        command = [sys.executable, "-m", "generator", *options, "reference"]
        return subprocess.run(command, cwd=tmp_path / "bindings", capture_output=True, text=True)

    (tmp_path / "lidarreg.h").write_text(SOURCE)
    assert generate().returncode == 0
    (tmp_path / "lidarreg.h").write_text(SOURCE.replace("Default 1.73.", "Default 1.8."))
    for _ in range(2):
        checked = generate("--check")
        assert checked.returncode == 1
        assert "docs/parameters.md is stale" in checked.stderr
    assert generate().returncode == 0
    assert generate("--check").returncode == 0

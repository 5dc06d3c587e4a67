"""The generated layers against the C compiler and the library."""

import ctypes
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

import lidarreg
from lidarreg import _errors, _raw, _schema
from lidarreg._keywords import Params

ROOT = Path(__file__).resolve().parents[2]
STRUCTS = [one for one in vars(_raw).values() if hasattr(one, "_fields_")]
PARAMS = {name: one for name, one in vars(_schema).items() if isinstance(one, Params)}


def layout_complaints(structs):
    """What the C compiler has against these sizes and offsets."""
    claims = []
    for struct in structs:
        name = struct.__name__
        claims.append((f"sizeof({name})", ctypes.sizeof(struct)))
        for field, c_type in struct._fields_:
            claims.append((f"offsetof({name}, {field})", getattr(struct, field).offset))
            claims.append((f"sizeof((({name} *)0)->{field})", ctypes.sizeof(c_type)))
    program = "".join(f'_Static_assert({what} == {size}, "{what}");\n' for what, size in claims)
    command = ["cc", "-fsyntax-only", "-include", ROOT / "lidarreg.h", "-x", "c", "-"]
    return subprocess.run(command, input=program, capture_output=True, text=True).stderr


def wrong_defaults(params):
    struct = params.fill({})
    return [
        name
        for name, (kind, default, _) in params.keywords.items()
        if not np.array_equal(np.ravel(kind.from_c(getattr(struct, name))), np.ravel(default))
    ]


def test_sizes_and_offsets_are_those_of_c():
    assert _raw.lr_registration_result in STRUCTS
    assert layout_complaints(STRUCTS) == ""


def test_a_struct_that_differs_from_c_is_caught():
    size, first, second, *rest = _raw.lr_voxel_params._fields_
    swapped = type(
        "lr_voxel_params", (ctypes.Structure,), {"_fields_": [size, second, first, *rest]}
    )
    assert f"offsetof(lr_voxel_params, {first[0]})" in layout_complaints([swapped])


@pytest.mark.parametrize("name", PARAMS)
def test_documented_defaults_are_what_init_gives(name):
    params = PARAMS[name]
    assert wrong_defaults(params) == []
    if "threads" in params.keywords:
        assert params.fill({}).threads == 0
        assert params._replace(python_defaults={}).fill({}).threads == 1


def test_a_wrongly_documented_default_is_caught():
    params = _schema.VOXEL_PARAMS
    keywords = params.keywords | {"min_points": params.keywords["min_points"]._replace(default=2)}
    assert wrong_defaults(params._replace(keywords=keywords)) == ["min_points"]


def test_each_status_has_its_exception():
    statuses = {name: number for name, number in vars(_raw).items() if name.startswith("LR_ERROR_")}
    assert {name: _errors.KINDS.get(number) for name, number in statuses.items()} == {
        "LR_ERROR_ARGUMENT": lidarreg.ArgumentError,
        "LR_ERROR_MEMORY": lidarreg.OutOfMemoryError,
        "LR_ERROR_IO": lidarreg.FileError,
        "LR_ERROR_FORMAT": lidarreg.FormatError,
        "LR_ERROR_UNSUPPORTED": lidarreg.UnsupportedError,
        "LR_ERROR_STATE": lidarreg.StateError,
        "LR_ERROR_CANCELLED": None,  # What the callback raised comes out instead.
    }


def test_the_library_is_the_one_of_the_header():
    assert lidarreg.__version__ == _raw.VERSION
    assert lidarreg.simd_name() in ("portable", "neon", "avx2", "avx512")


def test_every_function_of_the_header_is_wrapped():
    modules = Path(lidarreg.__file__).parent.glob("*.py")
    source = "".join(path.read_text() for path in modules if path.name != "_raw.py")
    functions = re.findall(r"^(lr_\w+) = declare", Path(_raw.__file__).read_text(), re.MULTILINE)
    # Pointer finds these two from the handle's name.
    names = {re.sub(r"_(create|destroy)$", '"', function) for function in functions}
    # Python has its own copies, dicts and names for these.
    needless = {"lr_cloud_set_points", "lr_cloud_find_field", "lr_stop_reason_name"}
    assert {name for name in names if name not in source} == needless

"""The typed Python layer: keywords for the parameter structs, and classes for the results."""

from .model import Enum, Field, Header, HeaderError, Struct, Type, camel_case
from .python_text import PACKAGE, SCALARS, docstring, literal, module

# The fields that functions name themselves, so that they may be given by position.
POSITIONAL = {
    "lr_nearest_params": ("k",),
    "lr_radius_params": ("radius",),
    "lr_voxel_params": ("voxel_size",),
    "lr_sample_params": ("count", "method"),
    "lr_deskew_params": ("velocity", "angular_velocity"),
    "lr_statistical_params": ("k", "alpha"),
    "lr_radius_outlier_params": ("radius", "min_neighbors"),
    "lr_dbscan_params": ("eps", "min_points"),
    "lr_kmeans_params": ("k",),
    "lr_surface_params": ("neighbors",),
    "lr_descriptor_params": ("descriptor", "radius"),
    "lr_keypoint_params": ("share",),
    "lr_match_params": ("k",),
    "lr_registration_params": ("method", "voxel_size", "threads"),
    "lr_registration_2d_params": ("method",),
    "lr_odometry_params": ("voxel_size", "threads"),
    "lr_simulator_params": ("scene",),
    "lr_shape_params": ("shape",),
}
PYTHON_DEFAULTS = {"threads": 0}
# In Python these are exceptions and dtypes.
NATIVE_ENUMS = ("lr_status", "lr_type")

IMPORTS = """from __future__ import annotations

import ctypes as c
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, TypedDict

from . import _kinds as kinds
from . import _raw as raw
from ._keywords import Keyword, Params
from ._record import Record

if TYPE_CHECKING:
    import numpy as np
    import numpy.typing as npt"""


def emit(header: Header) -> dict[str, str]:
    """The module _schema."""
    blocks = [
        IMPORTS,
        *(_enum(enum) for enum in header.enums.values() if enum.name not in NATIVE_ENUMS),
        *(block for struct in header.params for block in (_typed_dict(struct), _params(struct))),
        *(_result(struct) for struct in header.results),
    ]
    return {f"{PACKAGE}/_schema.py": module("The keywords and the results of lidarreg.h.", blocks)}


def _constant(c_name: str) -> str:
    return c_name.removeprefix("lr_").upper()


def _literal_name(enum: Enum) -> str:
    return camel_case(enum.name.removesuffix("_flags"))


def _enum(enum: Enum) -> str:
    names = ", ".join(f'"{value.name}"' for value in enum.values)
    rows = "".join(f'    "{v.name}": ({v.number}, {v.doc!r}),\n' for v in enum.values)
    kind = "Flags" if enum.is_flags else "Choice"
    return (
        f"{_literal_name(enum)} = Literal[{names}]\n"
        f"{_constant(enum.name)} = kinds.{kind}({{\n{rows}}})"
    )


def _describe(field: Field) -> tuple[str, str, str]:
    """How a field is converted, its type as a keyword, and its type in a result."""
    name = field.type.name
    if field.enum and not field.shape:
        kind, one = _constant(name), _literal_name(field.enum)
        if field.enum.is_flags:
            return kind, f"Iterable[{one}] | str", f"list[{one}]"
        return kind, one, one
    if field.type == Type("lr_bool"):
        return "kinds.Bool()", "bool", "bool"
    if name not in SCALARS or name == "char" or field.type.pointers:
        raise HeaderError(f"Python has no conversion for the type of {field.name}")
    if field.shape:
        dtype = {"double": "float64", "float": "float32"}.get(name, name.removesuffix("_t"))
        kind = f"kinds.Array(c.{SCALARS[name]}, {field.shape})"
        return kind, "npt.ArrayLike", f"npt.NDArray[np.{dtype}]"
    if name in ("float", "double"):
        return "kinds.Real()", "float", "float"
    return f"kinds.Integer(c.{SCALARS[name]})", "int", "int"


def _default(field: Field) -> object:
    return PYTHON_DEFAULTS.get(field.name, field.default)


def _typed_dict(struct: Struct) -> str:
    lines = [f"class {camel_case(struct.name)}(TypedDict, total=False):", docstring(struct.doc)]
    for field in struct.members:
        if field.name not in POSITIONAL.get(struct.name, ()):
            lines.append(f"    {field.name}: {_describe(field)[1]}")
            lines.append(docstring(f"{field.doc} Default {_default(field)!r}."))
    return "\n".join(lines)


def _params(struct: Struct) -> str:
    rows = "".join(
        f'    "{f.name}": Keyword({_describe(f)[0]}, {literal(_default(f))}, {f.doc!r}),\n'
        for f in struct.members
    )
    ours = {f.name: _default(f) for f in struct.members if f.name in PYTHON_DEFAULTS}
    return (
        f"{_constant(struct.name)} = Params(raw.{struct.name}, raw.{struct.name}_init, "
        f"{ours}, {{\n{rows}}})"
    )


def _result(struct: Struct) -> str:
    """Fields `time_*` become the dict timing_ms, and an array `xs` is cut to its `x_count`."""
    names = [field.name for field in struct.members]
    stages = tuple(name.removeprefix("time_") for name in names if name.startswith("time_"))
    counts = {name: f"{name[:-1]}_count" for name in names if f"{name[:-1]}_count" in names}
    fields = [field for field in struct.members if not field.name.startswith("time_")]
    attributes = [(field.name, _describe(field)[2], field.doc) for field in fields]
    if stages:
        doc = f"The milliseconds of each stage ({', '.join(stages)}), and their total."
        attributes.append(("timing_ms", "dict[str, float]", doc))

    listed = "".join(f"{name}\n    {doc}\n" for name, _, doc in attributes)
    summary = f"{struct.doc}\n\nAttributes\n----------\n{listed}"
    lines = [f"class {camel_case(struct.name)}(Record):", docstring(summary)]
    for name, annotation, doc in attributes:
        lines += [f"    {name}: {annotation}", docstring(doc)]
    lines += [f"    _struct = raw.{struct.name}", "    _fields = ("]
    lines += [f'        ("{f.name}", {_describe(f)[0]}, {counts.get(f.name)!r}),' for f in fields]
    return "\n".join([*lines, "    )", f"    _stages = {stages}"])

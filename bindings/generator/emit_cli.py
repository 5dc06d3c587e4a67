"""The tables behind the command line's flags, help and JSON keys: see src/cli/schema.h."""

import json
import re
import textwrap

from . import NOTICE
from .model import Enum, Field, Header, HeaderError, Struct

KINDS = {
    "lr_bool": "KIND_BOOL",
    "int32_t": "KIND_INT32",
    "uint32_t": "KIND_UINT32",
    "int64_t": "KIND_INT64",
    "uint64_t": "KIND_UINT64",
    "double": "KIND_DOUBLE",
}
UNIT = re.compile(r"\bin (metres|seconds|radians|degrees)\b(?! a | per )")


def emit(header: Header) -> dict[str, str]:
    """A table for each enum and for each struct that grows."""
    structs = header.params + header.results
    tables = {
        f"const choice {_table(enum.name)}[]": _choices(enum) for enum in header.enums.values()
    }
    for struct in structs:
        rows = [_member(struct, field) for field in struct.members]
        tables[f"const member {_table(struct.name)}[]"] = rows

    declarations = "".join(f"extern {table};\n" for table in tables)
    definitions = "".join(
        f"\n{table} = {{\n{''.join(rows)}    {{0}}}};\n" for table, rows in tables.items()
    )
    return {
        "src/cli/generated/tables.h": (
            f"/* {NOTICE} */\n#ifndef CLI_GENERATED_TABLES_H\n#define CLI_GENERATED_TABLES_H\n\n"
            f'#include "cli/schema.h"\n\n{declarations}\n#endif\n'
        ),
        "src/cli/generated/tables.c": (
            f'/* {NOTICE} */\n#include "cli/generated/tables.h"\n\n#include "lidarreg.h"\n\n'
            f"/* clang-format off */\n{definitions}"
        ),
    }


def _table(c_name: str) -> str:
    return f"{c_name.removeprefix('lr_').upper()}_TABLE"


def _literal(text: str) -> str:
    lines = textwrap.wrap(text, 80, drop_whitespace=False, break_on_hyphens=False)
    return "\n             ".join(json.dumps(line, ensure_ascii=False) for line in lines)


def _row(values: dict[str, str]) -> str:
    return "    {" + ",\n     ".join(f".{key} = {value}" for key, value in values.items()) + "},\n"


def _choices(enum: Enum) -> list[str]:
    return [
        _row({"name": _literal(value.name), "value": value.c_name, "help": _literal(value.doc)})
        for value in enum.values
    ]


def _kind(struct: Struct, field: Field) -> str:
    if field.type.pointers == 0 and (not field.shape or field.type.name == "double"):
        if field.enum:
            return "KIND_SET" if field.enum.is_flags else "KIND_CHOICE"
        if field.type.name in KINDS:
            return KINDS[field.type.name]
    raise HeaderError(f"the command line has no kind of value for {struct.name}.{field.name}")


def _placeholder(field: Field) -> str:
    if field.enum:
        return "NAME,..." if field.enum.is_flags else "NAME"
    if field.type.name != "double":
        return "N"
    unit = UNIT.search(field.doc)
    return (unit[1].upper() if unit else "NUMBER") + (",..." if field.shape else "")


def _member(struct: Struct, field: Field) -> str:
    values = {
        "name": _literal(field.name),
        "kind": _kind(struct, field),
        "offset": f"offsetof({struct.name}, {field.name})",
    }
    if field.enum:
        values["choices"] = _table(field.enum.name)
    for key, side in zip(("columns", "rows"), reversed(field.shape), strict=False):
        values[key] = str(side)
    # A matrix `things` has as many rows in use as `thing_count` says.
    count = field.name.removesuffix("s") + "_count"
    if len(field.shape) == 2 and any(other.name == count for other in struct.members):
        values["used_rows_offset"] = f"offsetof({struct.name}, {count})"
    if struct.is_params:
        if field.type.name != "lr_bool":
            values["placeholder"] = _literal(_placeholder(field))
        values["help"] = _literal(field.doc)
    return _row(values)

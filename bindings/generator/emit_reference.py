"""The reference of parameters and results, for every language."""

from . import NOTICE
from .model import Enum, Field, Header, Struct

INTRODUCTION = f"""<!-- {NOTICE} -->
# Parameters and results

A field has the same name in C and Rust, and as a Python keyword. `threads` defaults to 0 in Python
and on the command line. The [named values](#named-values) are constants in C, and strings in Python
and on the command line.

Each field states its limits. A length that states none is 0, where that means automatic, or from
1e-12 to 1e9; a limit on distance or time may also be infinite. Any other value, and any NaN, is an
error that names the field."""


def emit(header: Header) -> dict[str, str]:
    """The page docs/parameters.md."""
    structs = [struct for struct in header.structs.values() if struct.grows]
    blocks = [INTRODUCTION]
    for section in dict.fromkeys(struct.section for struct in structs):
        blocks.append(f"## {section}")
        blocks += [_struct(struct) for struct in structs if struct.section == section]
    used = {field.type.name for struct in structs for field in struct.members}
    blocks.append("## Named values")
    blocks += [_enum(enum) for enum in header.enums.values() if enum.name in used]
    return {"docs/parameters.md": "\n\n".join(blocks) + "\n"}


def _table(title: str, doc: str, columns: list[str], rows: list[list[str]]) -> str:
    lines = [columns, ["---"] * len(columns), *rows]
    cells = ([cell.replace("|", r"\|") for cell in line] for line in lines)
    return f"### `{title}`\n\n{doc}\n\n" + "\n".join(f"| {' | '.join(line)} |" for line in cells)


def _type(field: Field) -> str:
    name = field.type.name
    if field.enum:
        return f"[`{name}`](#{name})"
    return f"{'x'.join(map(str, field.shape))} `{name}`".lstrip()


def _struct(struct: Struct) -> str:
    if struct.is_params:
        rows = [[f"`{f.name}`", _type(f), f.default_text, f.doc] for f in struct.members]
        return _table(struct.name, struct.doc, ["Field", "Type", "Default", "Meaning"], rows)
    rows = [[f"`{f.name}`", _type(f), f.doc] for f in struct.members]
    return _table(struct.name, struct.doc, ["Field", "Type", "Meaning"], rows)


def _enum(enum: Enum) -> str:
    rows = [[f"`{value.name}`", f"`{value.c_name}`", value.doc] for value in enum.values]
    return _table(enum.name, enum.doc, ["Name", "In C", "Meaning"], rows)

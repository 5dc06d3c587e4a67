"""The plain data of the safe Rust crate, as calls of the macros in its src/mirror/."""

import re
import textwrap

from . import NOTICE
from .emit_rust_sys import field_name
from .model import Enum, Field, Header, HeaderError, Struct, camel_case

PATH = "bindings/rust/src/generated.rs"

PLAIN_TYPES = {"lr_bool": "bool", "float": "f32", "double": "f64"} | {
    f"{u}int{bits}_t": f"{u or 'i'}{bits}" for u in ("", "u") for bits in (8, 16, 32, 64)
}
RENAMED = {"lr_status": "ErrorKind", "lr_type": "ValueType"}


def emit(header: Header) -> dict[str, str]:
    """The enums, flag sets, parameters and results of the crate lidarreg."""
    items = [f"// {NOTICE}"]
    items += [_enum(enum) for enum in header.enums.values()]
    items += [_struct(struct) for struct in header.structs.values() if struct.grows]
    return {PATH: "\n\n".join(items) + "\n"}


def _type_name(c_name: str) -> str:
    return RENAMED.get(c_name, camel_case(c_name).replace("Kdtree", "KdTree"))


def _enum(enum: Enum) -> str:
    members = []
    for value in enum.values:
        if value.c_name == "LR_OK":
            continue
        name = value.name.removeprefix("error-")
        words = name.split("-")
        rust = "_".join(words).upper() if enum.is_flags else "".join(map(str.capitalize, words))
        members.append((value.doc, f'{rust} = {value.c_name} as "{name}"'))
    return _macro_call("flag_set" if enum.is_flags else "choice", enum.name, enum.doc, members)


def _struct(struct: Struct) -> str:
    members = [
        (field.full_doc, f"{field_name(field.name)}: {_field_type(struct, field)}")
        for field in struct.members
    ]
    if struct.is_params:
        return _macro_call("params", struct.name, struct.doc, members, f", {struct.name}_init")
    return _macro_call("result", struct.name, struct.doc, members)


def _field_type(struct: Struct, field: Field) -> str:
    if field.type.pointers or not (field.enum or field.type.name in PLAIN_TYPES):
        raise HeaderError(f"{struct.name}.{field.name} must be a number, an enum or a number array")
    rust = _type_name(field.type.name) if field.enum else PLAIN_TYPES[field.type.name]
    for side in reversed(field.shape):
        rust = f"[{rust}; {side}]"
    return rust


def _macro_call(
    macro: str, c_name: str, doc: str, members: list[tuple[str, str]], extra: str = ""
) -> str:
    lines = [f"{macro}! {{", *_doc_lines(doc, 4), f"    {_type_name(c_name)}({c_name}{extra}) {{"]
    for member_doc, member in members:
        lines += [*_doc_lines(member_doc, 8), f"        {member},"]
    return "\n".join([*lines, "    }", "}"])


def _doc_lines(doc: str, indent: int) -> list[str]:
    """Wraps a description, with C names as code and with nothing that Markdown would misread."""
    parts = re.sub(r"(?<!`)\blr_\w+(\(\))?", r"`\g<0>`", doc).split("`")
    parts[::2] = [re.sub(r"[][<>*]", r"\\\g<0>", prose) for prose in parts[::2]]
    # A line that began with "1." or "-" would start a list.
    text = re.sub(r" (?=(\d+[.)]|[-+#])( |$))", "\0", "`".join(parts))
    lead = " " * indent + "/// "
    lines = textwrap.wrap(
        text, 100, initial_indent=lead, subsequent_indent=lead, break_on_hyphens=False
    )
    return [line.replace("\0", " ") for line in lines]

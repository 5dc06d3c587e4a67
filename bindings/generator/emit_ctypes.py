"""The raw Python layer: the header in ctypes, name for name."""

from .model import Function, Header, Struct, Type
from .python_text import PACKAGE, SCALARS, docstring, module

IMPORTS = "import ctypes as c\n\nfrom ._library import ArrayOf, declare"


def emit(header: Header) -> dict[str, str]:
    """The module _raw."""
    aliases = [f"{name} = c.{SCALARS[base]}" for name, base in header.aliases.items()]
    values = [f"{v.c_name} = {v.number}" for enum in header.enums.values() for v in enum.values]
    blocks = [
        IMPORTS,
        'VERSION = "{}.{}.{}"'.format(*header.version),
        "\n".join(aliases),
        "\n".join(values),
        *(f"class {name}(c.Structure):\n{docstring(doc)}" for name, doc in header.handles.items()),
        *(_callback(callback) for callback in header.callbacks.values()),
        *(_struct(struct) for struct in header.structs.values()),
        "\n".join(_function(function) for function in header.functions.values()),
    ]
    return {f"{PACKAGE}/_raw.py": module("lidarreg.h in ctypes, name for name.", blocks)}


def _ctype(c_type: Type) -> str:
    name, pointers = c_type.name, c_type.pointers
    if name in ("void", "char") and pointers:
        text, pointers = f"c.c_{name}_p", pointers - 1
    elif name == "void":
        text = "None"
    else:
        text = f"c.{SCALARS[name]}" if name in SCALARS else name
    text = "c.POINTER(" * pointers + text + ")" * pointers
    return text if c_type.length is None else f"{text} * {c_type.length}"


def _argument(c_type: Type) -> str:
    """Pointers to numbers take NumPy arrays."""
    is_buffer = c_type.pointers + (c_type.length is not None) == 1
    if is_buffer and c_type.name in SCALARS and c_type.name != "char":
        return f"ArrayOf(c.{SCALARS[c_type.name]})"
    return _ctype(c_type)


def _callback(callback: Function) -> str:
    types = [callback.returns, *(parameter.type for parameter in callback.parameters)]
    return f"{callback.name} = c.CFUNCTYPE({', '.join(map(_ctype, types))})"


def _struct(struct: Struct) -> str:
    fields = "".join(f'        ("{f.name}", {_ctype(f.type)}),\n' for f in struct.fields)
    head = f"class {struct.name}(c.Structure):\n{docstring(struct.doc)}"
    return f"{head}\n    _fields_ = (\n{fields}    )"


def _function(function: Function) -> str:
    arguments = ", ".join(_argument(parameter.type) for parameter in function.parameters)
    checked = ", checked=True" if function.returns == Type("lr_status") else ""
    returns = _ctype(function.returns)
    return f'{function.name} = declare("{function.name}", {returns}, [{arguments}]{checked})'

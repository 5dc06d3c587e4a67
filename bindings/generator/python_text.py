"""What the emitters of Python code share."""

import math
import textwrap

from . import NOTICE

PACKAGE = "bindings/python/lidarreg"
SCALARS = {"float": "c_float", "double": "c_double", "char": "c_char", "size_t": "c_size_t"} | {
    f"{u}int{bits}_t": f"c_{u}int{bits}" for u in ("", "u") for bits in (8, 16, 32, 64)
}


def module(summary: str, blocks: list[str]) -> str:
    """A file of top-level blocks, which the formatter leaves alone."""
    head = f'# {NOTICE}\n# ruff: noqa: E501\n# fmt: off\n"""{summary}"""'
    return "\n\n".join([head, *blocks]) + "\n"


def docstring(text: str, indent: str = "    ") -> str:
    """An indented docstring, with each line of the text wrapped."""
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    lines = [
        textwrap.fill(line, 96, initial_indent=indent, subsequent_indent=_margin(indent, line))
        for line in f'"""{escaped}"""'.split("\n")
    ]
    return "\n".join(lines)


def _margin(indent: str, line: str) -> str:
    return indent + line.removesuffix(line.lstrip())


def literal(value: object) -> str:
    """Source text for a default."""
    return f'float("{value}")' if isinstance(value, float) and math.isinf(value) else repr(value)

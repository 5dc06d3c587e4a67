"""Reads the header's comments, which the C parser never sees."""

import math
import re

from .model import Default, Enum, HeaderError, Type


class Comments:
    """Finds descriptions and section titles by line number."""

    def __init__(self, source: str) -> None:
        def line_at(offset: int) -> int:
            return source.count("\n", 0, offset) + 1

        self._docs = {
            line_at(match.end()) + 1: " ".join(re.sub(r"\n\s*\*", " ", match[1]).split())
            for match in re.finditer(r"/\*\*(.*?)\*/", source, re.DOTALL)
        }
        self._titles = {
            line_at(match.start()): match[1] for match in re.finditer(r"/\* -{4} (.*?) -+", source)
        }

    def doc(self, name: str, line: int) -> str:
        """The `/** comment */` just above a line."""
        if line not in self._docs:
            raise HeaderError(f"{name}, on line {line}, needs a /** comment */ just above it")
        return self._docs[line]

    def section(self, line: int) -> str:
        """The title of the section that holds a line."""
        return self._titles.get(max((at for at in self._titles if at < line), default=0), "")


def split_shape(name: str, doc: str, length: int | None) -> tuple[tuple[int, ...], str]:
    """Takes a leading "4x4:" off a description."""
    match = re.match(r"(\d+(?:x\d+)+): (.)(.*)", doc)
    if not match:
        return () if length is None else (length,), doc
    shape = tuple(int(side) for side in match[1].split("x"))
    if math.prod(shape) != length:
        raise HeaderError(f"{name} is described as {match[1]}, which is not its length")
    return shape, match[2].upper() + match[3]


def split_default(name: str, doc: str) -> tuple[str, str]:
    """Takes the closing "Default X." off a description, and returns the rest and X."""
    match = re.fullmatch(r"(.*) Default (.+)\.", doc)
    if not match:
        raise HeaderError(f'the description of {name} must end with "Default X."')
    return match[1], match[2]


def parse_default(name: str, text: str, c_type: Type, enum: Enum | None) -> Default:
    """The value that the X of "Default X." stands for."""
    try:
        if enum:
            return _named_default(text, enum)
        if c_type.name == "lr_bool":
            return {"true": True, "false": False}[text]
        if c_type.length is not None:
            return _array_default(text, c_type.length)
        return float(text) if c_type.name in ("float", "double") else int(text)
    except (KeyError, ValueError):
        raise HeaderError(f'{name} cannot have the default "{text}"') from None


def _named_default(text: str, enum: Enum) -> str | tuple[str, ...]:
    known = {value.name: value.name for value in enum.values}
    if not enum.is_flags:
        return known[text]
    return () if text == "none" else tuple(known[name] for name in text.split(", "))


def _array_default(text: str, length: int) -> tuple[float, ...]:
    if text == "identity":
        side = math.isqrt(length)
        numbers = tuple(float(row == column) for row in range(side) for column in range(side))
    else:
        numbers = tuple(float(word) for word in text.strip("()").split(","))
    if len(numbers) != length:
        raise ValueError(text)
    return numbers

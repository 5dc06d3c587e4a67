"""Builds the model of the header with the C preprocessor and pycparser."""

import re
import subprocess
from dataclasses import replace

from pycparser import CParser, c_ast

from .comments import Comments, parse_default, split_default, split_shape
from .model import Enum, Field, Function, Header, HeaderError, Parameter, Struct, Type, Value

# Stands in for the system's headers, whose extensions pycparser does not know.
STANDARD_TYPES = ["size_t"] + [f"{u}int{bits}_t" for u in ("", "u") for bits in (8, 16, 32, 64)]


def parse(source: str) -> Header:
    """The model of a header's text. Raises HeaderError where it breaks the conventions."""
    major, minor, patch = (int(n) for n in re.findall(r"#define LR_VERSION_\w+ (\d+)", source)[:3])
    reader = _Reader(Header((major, minor, patch), {}, {}, {}, {}, {}, {}), Comments(source))
    prelude = "".join(f"typedef int {name};" for name in STANDARD_TYPES)
    tree = CParser().parse(f"{prelude}\n{_preprocess(source)}")
    for node in tree.ext[len(STANDARD_TYPES) :]:
        reader.add(node)
    return reader.header


def _preprocess(source: str) -> str:
    # -undef takes the branches for a plain C compiler, without GNU attributes.
    return subprocess.run(
        ["cc", "-E", "-undef", "-nostdinc", "-x", "c", "-"],
        input=re.sub(r"^#include.*", "", source, flags=re.MULTILINE),
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    ).stdout


def _integer(node: c_ast.Node) -> int:
    if isinstance(node, c_ast.UnaryOp) and node.op == "-":
        return -_integer(node.expr)
    if not isinstance(node, c_ast.Constant):
        raise HeaderError("enum values and array lengths must be written out as numbers")
    return int(node.value.rstrip("uUlL"), 0)


def _type(node: c_ast.Node) -> Type:
    if isinstance(node, c_ast.PtrDecl):
        target = _type(node.type)
        return replace(target, pointers=target.pointers + 1)
    if isinstance(node, c_ast.ArrayDecl) and not isinstance(node.type, c_ast.ArrayDecl):
        return replace(_type(node.type), length=_integer(node.dim))
    if isinstance(node, c_ast.TypeDecl) and isinstance(node.type, c_ast.IdentifierType):
        return Type(" ".join(node.type.names), const="const" in node.quals)
    raise HeaderError(f"line {node.coord.line}: use a named type, a pointer or a flat array")


def _value_names(c_names: list[str]) -> list[str]:
    """Drops the words that all names start with, and hyphenates the rest."""
    prefix = c_names[0]
    while not (prefix.endswith("_") and all(name.startswith(prefix) for name in c_names)):
        prefix = prefix[:-1]
        if not prefix:
            raise HeaderError(f"the values beside {c_names[0]} must all start with LR_")
    start = len(prefix)
    return [name[start:].lower().replace("_", "-") for name in c_names]


class _Reader:
    """Adds top-level declarations to a model."""

    def __init__(self, header: Header, comments: Comments) -> None:
        self.header = header
        self._comments = comments
        self._alias_docs: dict[str, str] = {}

    def add(self, node: c_ast.Node) -> None:
        inner = node.type
        if isinstance(inner, c_ast.Enum):
            self._add_enum(inner)
        elif isinstance(inner, c_ast.FuncDecl):
            self.header.functions[node.name] = self._function(node, inner)
        elif isinstance(inner.type, c_ast.FuncDecl):
            self.header.callbacks[node.name] = self._function(node, inner.type)
        elif isinstance(inner.type, c_ast.Struct):
            self._add_struct(node.name, inner.type)
        else:
            self.header.aliases[node.name] = _type(inner).name
            self._alias_docs[node.name] = self._doc(node)

    def _doc(self, node: c_ast.Node) -> str:
        return self._comments.doc(node.name, node.coord.line)

    def _add_enum(self, node: c_ast.Enum) -> None:
        name = node.name.removesuffix("_values")
        if name not in self.header.aliases:
            raise HeaderError(f"enum {node.name} must follow `typedef int32_t {name};`")
        members = node.values.enumerators
        values = tuple(
            Value(member.name, short, _integer(member.value), self._doc(member))
            for member, short in zip(members, _value_names([m.name for m in members]), strict=True)
        )
        base = self.header.aliases[name]
        self.header.enums[name] = Enum(name, base, values, self._alias_docs[name])

    def _add_struct(self, name: str, node: c_ast.Struct) -> None:
        doc = self._doc(node)
        if node.decls is None:
            self.header.handles[name] = doc
            return
        fields = tuple(self._field(name, member) for member in node.decls)
        section = self._comments.section(node.coord.line)
        self.header.structs[name] = Struct(name, fields, doc, section)

    def _field(self, struct: str, node: c_ast.Decl) -> Field:
        where, c_type = f"{struct}.{node.name}", _type(node.type)
        enum = self.header.enums.get(c_type.name)
        shape, doc = split_shape(where, self._doc(node), c_type.length)
        if not struct.endswith("_params") or re.fullmatch(r"size|reserved\w*", node.name):
            return Field(node.name, c_type, doc, shape, enum, None, "")
        doc, text = split_default(where, doc)
        default = parse_default(where, text, c_type, enum)
        return Field(node.name, c_type, doc, shape, enum, default, text)

    def _function(self, node: c_ast.Node, signature: c_ast.FuncDecl) -> Function:
        parameters = tuple(
            Parameter(p.name, _type(p.type)) for p in signature.args.params if p.name
        )
        section = self._comments.section(node.coord.line)
        return Function(node.name, _type(signature.type), parameters, self._doc(node), section)

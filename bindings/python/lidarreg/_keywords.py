"""Turns a parameter struct into a function's keywords."""

import ctypes
import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, ParamSpec, TypeVar

from ._errors import suggestion
from ._kinds import Kind

P = ParamSpec("P")
R = TypeVar("R")

# Stands for the header's default where a function names a field itself.
DEFAULT: Any = object()


class Keyword(NamedTuple):
    """A field of a parameter struct."""

    kind: Kind
    default: object
    doc: str


class Params(NamedTuple):
    """A parameter struct."""

    struct: type[ctypes.Structure]
    init: Callable[..., None]
    python_defaults: dict[str, Any]
    keywords: dict[str, Keyword]

    def fill(self, given: Mapping[str, object], **named: object) -> Any:
        """The struct, with the defaults and then these values."""
        struct = self.struct()
        self.init(struct, ctypes.sizeof(struct))
        chosen = {name: value for name, value in named.items() if value is not DEFAULT}
        for name, value in {**self.python_defaults, **given, **chosen}.items():
            setattr(struct, name, self.keywords[name].kind.to_c(name, value))
        return struct


def takes(params: Params | None = None) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Spells out a function's `**params` in its signature and its docstring.

    With or without those, a misspelt keyword is answered with the right one.
    """
    keywords = params.keywords if params else {}

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        signature = _signature(function, keywords)
        title = function.__qualname__.removesuffix(".__init__")

        @functools.wraps(function)
        def checked(*args: P.args, **kwargs: P.kwargs) -> R:
            for name in kwargs:
                if name not in signature.parameters:
                    hint = suggestion(name, (one for one in signature.parameters if one != "self"))
                    raise TypeError(f"{title}() has no keyword {name!r}. {hint}")
            return function(*args, **kwargs)

        vars(checked)["__signature__"] = signature
        if keywords:
            checked.__doc__ = f"{inspect.getdoc(function)}\n\n{_describe(keywords)}"
        return checked

    return decorate


def _signature(function: Callable[..., object], keywords: dict[str, Keyword]) -> inspect.Signature:
    signature = inspect.signature(function)
    own = {name: p for name, p in signature.parameters.items() if p.kind != p.VAR_KEYWORD}
    for name, keyword in keywords.items():
        parameter = own.get(name) or inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY)
        own[name] = parameter.replace(default=keyword.default, annotation=keyword.kind.annotation)
    return signature.replace(parameters=list(own.values()))


def _describe(keywords: dict[str, Keyword]) -> str:
    lines = ["Parameters", "----------"]
    for name, (kind, default, doc) in keywords.items():
        lines += [f"{name} : {kind.annotation}, default {default!r}", f"    {doc}"]
        lines += [f"    - {line}" for line in kind.legend()]
    return "\n".join(lines)

"""Describes an interface or an object as plain values, and finds what a later one has lost."""

import hashlib
import inspect
import re
from pathlib import Path

import numpy as np

import lidarreg

PLAIN = (bool, int, float, str, type(None))


def public(thing):
    return {name: getattr(thing, name) for name in dir(thing) if not name.startswith("_")}


def attributes(thing):
    if isinstance(thing, BaseException):
        return {"class": type(thing).__name__, "args": thing.args}
    found = {name: value for name, value in public(thing).items() if not callable(value)}
    return {"class": type(thing).__name__, **found}


def types(value):
    """A list's first entry stands for all. Lists of reals are vectors, whose length counts."""
    if isinstance(value, PLAIN):
        return None if value is None else type(value).__name__
    if isinstance(value, Path):
        return "path"
    if isinstance(value, np.ndarray):
        return f"{value.dtype} array of {value.ndim} dimensions"
    if isinstance(value, list):
        is_vector = value and isinstance(value[0], float)
        return f"{len(value)} floats" if is_vector else [types(one) for one in value[:1]]
    if isinstance(value, tuple):
        places = {str(index): one for index, one in enumerate(value)}
        return {"length": len(value), **types(places | attributes(value) | {"class": None})}
    entries = value if isinstance(value, dict) else attributes(value)
    return {name: one if name == "class" else types(one) for name, one in entries.items()}


def answer_types(answer):
    return types(answer) | {"exit code": answer["exit code"]}


def values(value):
    """Everything that an object holds. `verdict` is left out: it is worded on demand."""
    if isinstance(value, (*PLAIN, Path)):
        return repr(value)
    if isinstance(value, np.ndarray):
        return f"{value.dtype} {value.shape} {hashlib.sha256(value.tobytes()).hexdigest()[:16]}"
    if type(value) in (list, tuple):
        return {"length": len(value), **values(dict(enumerate(value)))}
    entries = value if isinstance(value, dict) else attributes(value)
    return {str(name): values(one) for name, one in entries.items() if name != "verdict"}


def losses(old, new, where=""):
    """What `new` lacks or has changed. It may add keys, and fill in what was None."""
    if isinstance(old, dict) and isinstance(new, dict):
        for name, value in old.items():
            if name in new:
                yield from losses(value, new[name], f"{where}/{name}")
            else:
                yield f"{where}/{name} is gone"
    elif isinstance(old, list) and isinstance(new, list):
        for before, after in zip(old, new, strict=False):
            yield from losses(before, after, f"{where}[]")
    elif old is not None and old != new:
        yield f"{where} was {old}, and is {new}"


def named_values(function, keyword):
    """Those that the docstring lists under a keyword, from the table that checks them."""
    entry = re.search(rf"^{keyword} : .*(\n .*)*", function.__doc__ or "", re.MULTILINE)
    return re.findall(r"^    - \W?([\w-]+)", entry[0], re.MULTILINE) if entry else []


def signature(function):
    """How each argument can be given, and the names that it takes. Defaults may improve."""
    described = {"required": []}
    for place, (name, one) in enumerate(inspect.signature(function).parameters.items()):
        ways = described[name] = {}
        if one.kind in (one.POSITIONAL_ONLY, one.POSITIONAL_OR_KEYWORD, one.VAR_POSITIONAL):
            ways["place"] = place
        if one.kind in (one.POSITIONAL_OR_KEYWORD, one.KEYWORD_ONLY):
            ways["keyword"] = 1
        ways.update(dict.fromkeys(named_values(function, name), 1))
        if one.default is one.empty and one.kind not in (one.VAR_POSITIONAL, one.VAR_KEYWORD):
            described["required"].append(name)
    return described


def python_interface():
    """Each public name, with the members of the classes."""
    found = {}
    for prefix, module in (("", lidarreg), ("batch.", lidarreg.batch)):
        for name in module.__all__:
            thing, title = getattr(module, name), prefix + name
            found[title] = signature(thing) if inspect.isfunction(thing) else {}
            if not inspect.isclass(thing):
                continue
            for base in thing.__mro__[1:-1]:
                if base.__module__ == "builtins" or base.__name__ in lidarreg.__all__:
                    found[title][f"is a {base.__name__}"] = 1
            members = {} if issubclass(thing, BaseException) else public(thing)
            for special in ("init", "enter", "iter", "next", "len", "getitem", "array"):
                if inspect.isfunction(member := getattr(thing, f"__{special}__", None)):
                    members[f"__{special}__"] = member
            for member, value in members.items():
                found[f"{title}.{member}"] = signature(value) if inspect.isfunction(value) else {}
    return found

"""Usage: circles.py FOLDER...

Refuses circular includes or imports among a folder's modules. In C, a source and the header of its
name are one module. In Python, imports inside functions and under TYPE_CHECKING count too.
"""

import ast
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*["<]([^">]+)', re.MULTILINE)


def module_of(path: Path) -> Path:
    return path.parent / path.name.split(".")[0]


def included(path: Path, root: Path) -> Iterator[Path]:
    for name in INCLUDE.findall(path.read_text()):
        found = (start / name for start in (path.parent, root.parent) if (start / name).is_file())
        yield from map(module_of, found)


def python_module(path: Path) -> Path | None:
    """The file that a dotted name, written as a path, stands for."""
    return next((one for one in (path / "__init__", path) if Path(f"{one}.py").is_file()), None)


def imported(path: Path, root: Path) -> Iterator[Path | None]:
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (python_module(root.parent / a.name.replace(".", "/")) for a in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = path.parents[node.level - 1] if node.level else root.parent
            source = start / (node.module or "").replace(".", "/")
            yield from (python_module(source / a.name) or python_module(source) for a in node.names)


def circles(root: Path) -> Iterator[list[Path]]:
    """In each circle, a module uses the next."""
    uses: dict[Path, list[Path]] = {}
    for path in sorted(root.rglob("*")):
        if path.suffix in (".c", ".h", ".py"):
            own, find = module_of(path), imported if path.suffix == ".py" else included
            used = {one for one in find(path, root) if one and one != own}
            uses[own] = sorted(used.union(uses.get(own, [])))
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
        yield circle
        uses[circle[0]].remove(circle[1])


def main() -> int:
    status = 0
    for folder in sys.argv[1:]:
        root = Path(folder).resolve(strict=True)
        for circle in circles(root):
            print(f"{folder}: a circle:", " -> ".join(str(one.relative_to(root)) for one in circle))
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())

"""The modules of the package and of the command line depend on each other without cycles."""

import ast
import graphlib
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def imported_by(path):
    """Imports inside functions and for type checking count too."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            for name in [node.module] if node.module else [alias.name for alias in node.names]:
                module = path.parents[node.level - 1] / name.replace(".", "/")
                yield module / "__init__.py" if module.is_dir() else module.with_suffix(".py")


def test_python_modules_have_no_import_cycle():
    paths = list((ROOT / "bindings/python/lidarreg").rglob("*.py"))
    graph = {path: set(imported_by(path)) for path in paths}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(paths)


def test_the_command_line_has_no_include_cycle():
    graph = {}
    for path in (ROOT / "src/cli").rglob("*.[ch]"):
        module = str(path.relative_to(ROOT / "src").with_suffix(""))
        used = set(re.findall(r'#include "(cli/.*)\.h"', path.read_text()))
        graph.setdefault(module, set()).update(used - {module})
    assert "cli/main" in graph
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(graph)

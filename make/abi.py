"""Writes the ABI baseline, or checks a library against it with abidiff.

The library's own debug information lacks the enums, which no function names, and is full of private
types. So what gets described is a stand-in: the library's SONAME, exports and symbol versions, with
the header's types. And abidiff's rule for appended fields hides other changes to the same struct,
so whatever may be added is cut from the description first; then any difference is a break.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

PORTABLE = [
    "--no-architecture",
    "--no-corpus-path",
    "--no-comp-dir-path",
    "--no-show-locs",
    "--no-elf-needed",
    "--type-id-style",
    "hash",
]


def output_of(*command: str | Path, cwd: Path | None = None) -> str:
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def describe(header: Path, library: Path, scratch: Path) -> str:
    """The interface in abidw's XML, free of paths."""
    text = header.read_text(encoding="utf-8")
    dynamic = output_of("objdump", "--private-headers", library)
    sonames = re.findall(r"SONAME\s+(\S+)", dynamic)
    symbols = output_of("nm", "--dynamic", "--defined-only", "--with-symbol-versions", library)
    version_of = dict(re.findall(r"(\w+)@@(\S+)", symbols))

    source = [text]
    nodes = defaultdict(list)
    for declaration, name in re.findall(r"^(LR_API [^(;]*?(\w+)\([^;]*);", text, re.MULTILINE):
        if name in version_of:
            source.append(f"{declaration} {{}}")
            nodes[version_of[name]].append(f"{name};")
    # A variable of each enum brings its values into view.
    source += [f"enum {name} {name};" for name in re.findall(r"^enum (\w+)", text, re.MULTILINE)]

    (scratch / "lidarreg.c").write_text("\n".join(source), encoding="utf-8")
    (scratch / "versions").write_text(
        "".join(f"{node} {{ {' '.join(names)} }};" for node, names in nodes.items())
    )
    linker = ",".join(["-Wl", "--version-script=versions", *(f"-soname={s}" for s in sonames)])
    output_of(
        "gcc",
        "-g",
        "-w",
        "-shared",
        "-fPIC",
        linker,
        "lidarreg.c",
        "-o",
        "so",
        cwd=scratch,
    )
    return output_of("abidw", *PORTABLE, "so", cwd=scratch)


def counterparts(old: Element, new: Element, tag: str) -> list[tuple[Element, Element]]:
    by_name = {element.get("name"): element for element in old.iter(tag)}
    return [(by_name[e.get("name")], e) for e in new.iter(tag) if e.get("name") in by_name]


def names(parent: Element, path: str) -> list[str]:
    return [child.get("name", "") for child in parent.findall(path)]


def offset(member: Element) -> int:
    return int(member.attrib["layout-offset-in-bits"])


def cut_new_fields(old: Element, new: Element) -> None:
    """In a struct that grows, a field may be appended, or take the place of a filler."""
    for before, after in counterparts(old, new, "class-decl"):
        if names(before, "data-member/var-decl")[:1] != ["size"]:
            continue
        old_bits = int(before.attrib["size-in-bits"])
        fillers = {offset(m): m for m in before if names(m, "var-decl")[0].startswith("reserved")}
        for member in after.findall("data-member"):
            if offset(member) in fillers:
                member[:] = fillers[offset(member)][:]
            elif offset(member) >= old_bits:
                after.remove(member)
                after.set("size-in-bits", str(old_bits))


def cut_new_enum_values(old: Element, new: Element) -> None:
    for before, after in counterparts(old, new, "enum-decl"):
        known = names(before, "enumerator")
        for value in after.findall("enumerator"):
            if value.get("name") not in known:
                after.remove(value)


def reordered_arguments(old: Element, new: Element) -> list[str]:
    """Finds what abidiff cannot: a swap of two arguments of one type."""
    found = []
    for before, after in counterparts(old, new, "function-decl"):
        was, now = names(before, "parameter"), names(after, "parameter")
        if was != now and sorted(was) == sorted(now):
            found.append(f"{after.get('name')}: arguments {', '.join(was)} became {', '.join(now)}")
    return found


def breaks(baseline: Path, description: str, scratch: Path) -> list[str]:
    old, new = (
        ElementTree.parse(baseline).getroot(),
        ElementTree.fromstring(description),
    )
    cut_new_fields(old, new)
    cut_new_enum_values(old, new)
    present = scratch / "present.abi"
    ElementTree.ElementTree(new).write(present)
    # What abidiff calls harmless, such as a new name for a field, breaks a program's source.
    options = ["--harmless", "--no-added-syms", "--no-default-suppression"]
    diff = subprocess.run(
        ["abidiff", *options, baseline, present],
        check=False,
        stdout=subprocess.PIPE,
        text=True,
    )
    return ([diff.stdout] if diff.returncode else []) + reordered_arguments(old, new)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=["check", "write"])
    for name in ("header", "library", "baseline"):
        parser.add_argument(name, type=Path)
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        try:
            description = describe(arguments.header, arguments.library, Path(folder))
            if arguments.action == "write":
                arguments.baseline.write_text(description)
            elif found := breaks(arguments.baseline, description, Path(folder)):
                sys.exit("\n".join([*found, "This breaks the interface: see docs/stability.md."]))
        except FileNotFoundError as error:
            sys.exit(f"{error}. The check needs gcc, abigail-tools and a baseline.")


if __name__ == "__main__":
    main()

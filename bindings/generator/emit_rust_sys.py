"""The raw Rust crate: bindgen's declarations, and the list that its layout test goes through."""

import re
import shutil
import subprocess

from . import NOTICE, ROOT
from .model import Header

CRATE = "bindings/rust/sys"

# Debian 12's. Every release of bindgen words its output differently.
BINDGEN_VERSION = "0.60.1"
BINDGEN_OPTIONS = [
    "--allowlist-function=lr_.*",
    "--allowlist-type=lr_.*",
    "--allowlist-var=LR_.*",
    "--disable-header-comment",
    "--no-layout-tests",
    "--no-prepend-enum-name",
    "--no-recursive-allowlist",
    "--no-rustfmt-bindings",
    "--size_t-is-usize",
]

KEYWORDS = {"box", "final", "in", "loop", "match", "move", "ref", "type", "use", "where", "yield"}


def emit(header: Header) -> dict[str, str]:
    """The generated files of lidarreg-sys."""
    return {
        f"{CRATE}/src/generated.rs": f"// {NOTICE}\n\n{_declarations()}",
        f"{CRATE}/tests/layout/generated.rs": f"// {NOTICE}\n\n{_layout_list(header)}",
    }


def field_name(c_name: str) -> str:
    """What bindgen calls a field."""
    return f"{c_name}_" if c_name in KEYWORDS else c_name


def _declarations() -> str:
    if not shutil.which("bindgen") or _run("bindgen", "--version").split()[-1] != BINDGEN_VERSION:
        raise SystemExit(
            f"the Rust bindings need bindgen {BINDGEN_VERSION}: run `make tool-packages` on "
            f"Debian 12, or `cargo install bindgen --locked --version {BINDGEN_VERSION}`"
        )
    code = _run("rustfmt", text=_run("bindgen", *BINDGEN_OPTIONS, "lidarreg.h"))
    # C gives an enum's constants a type of their own, which Rust would not compare with ours.
    code = re.sub(r"pub type lr_\w+_values = .*\n", "", code)
    code = re.sub(r"(?<=: )(lr_\w+)_values(?= =)", r"\1", code)
    return re.sub(r'#\[doc = "(.*)"\]', lambda match: "///" + match[1].replace("\\", ""), code)


def _run(*command: str, text: str = "") -> str:
    return subprocess.run(
        command, input=text, stdout=subprocess.PIPE, text=True, check=True, cwd=ROOT
    ).stdout


def _layout_list(header: Header) -> str:
    lines = ["layouts! {"]
    for struct in header.structs.values():
        lines.append(f"    {struct.name} {{")
        lines += [f"        {field_name(field.name)}," for field in struct.fields]
        lines.append("    }")
    return "\n".join([*lines, "}\n"])

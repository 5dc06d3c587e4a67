"""Builds a wheel that holds the libraries that it needs, and their licences.

Usage: build_wheel.py FOLDER, from the repository's root, on Debian or Ubuntu.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

BUILD = Path(os.environ.get("LIDARREG_BUILD", "build"))


def run(*command: str | Path) -> str:
    """A command's output. Its messages are shown only if it fails."""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(done.stdout + done.stderr)
    return done.stdout


def tool(*arguments: str | Path) -> None:
    """Runs a module of this Python."""
    run(sys.executable, "-m", *arguments)


def owner(bundled: Path) -> str:
    """The Debian package that a library came from. auditwheel has put a hash into its name."""
    name = re.sub(r"-[0-9a-f]{8}(?=\.)", "", bundled.name, count=1)
    paths = re.findall(r"=> (/\S+)", run("ldd", BUILD / "liblidarreg.so", BUILD / "lidarreg"))
    original = next(path for path in (Path(p).resolve() for p in paths) if path.name == name)
    # dpkg knows some files only by their names from before /lib became /usr/lib.
    pattern = "*" + str(original).removeprefix("/usr")
    return run("dpkg-query", "--search", pattern).split(":")[0]


def add_licences(unpacked: Path) -> None:
    """Copies each bundled library's notice, and the full texts that the notices refer to."""
    folder = unpacked / "lidarreg/licenses"
    folder.mkdir(exist_ok=True)
    for package in {owner(library) for library in unpacked.glob("lidarreg.libs/*")}:
        shutil.copy(f"/usr/share/doc/{package}/copyright", folder / package)
    notices = "".join(notice.read_text("utf-8") for notice in folder.iterdir())
    for text in Path("/usr/share/common-licenses").iterdir():
        if re.search(re.escape(str(text)) + r"(?![-\w]|\.\d)", notices):
            shutil.copy(text, folder)


def main() -> None:
    """Leaves the wheel in the folder, in place of any older one."""
    out = Path(sys.argv[1])
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        tool("hatchling", "build", "--target", "wheel", "--directory", work / "plain")
        tool("auditwheel", "repair", "--wheel-dir", work / "bundled", *work.glob("plain/*.whl"))
        tool("wheel", "unpack", "--dest", work / "unpacked", *work.glob("bundled/*.whl"))
        (unpacked,) = work.glob("unpacked/*")
        add_licences(unpacked)
        out.mkdir(parents=True, exist_ok=True)
        for old in out.glob("lidarreg-*.whl"):
            old.unlink()
        tool("wheel", "pack", "--dest-dir", out, unpacked)
    print(*out.glob("lidarreg-*.whl"))


if __name__ == "__main__":
    main()

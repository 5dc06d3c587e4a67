"""Makes pip build the library and the command, and put them into the package."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Debian's packages whose code is compiled into the library.
COMPILED_IN = ("liblzf-dev", "libkdtree++-dev")


class NativeBuild(BuildHookInterface):
    """Runs make, which names any package that is missing."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """Called before the wheel's files are gathered."""
        if not shutil.which("make"):
            raise SystemExit("Missing packages, by Debian's names: make.")
        build = os.environ.get("LIDARREG_BUILD", "build")
        library, command = f"{build}/liblidarreg.so", f"{build}/lidarreg"
        make = ["make", f"BUILD={build}", library, command]
        if subprocess.run(make, cwd=self.root, check=False).returncode != 0:
            raise SystemExit("lidarreg's C library could not be built: see the messages above.")
        if version == "editable":
            return  # The package finds both in the checkout.

        files = {library: "lidarreg/liblidarreg.so", command: "lidarreg/bin/lidarreg"}
        for package in COMPILED_IN:
            if (notice := Path("/usr/share/doc", package, "copyright")).exists():
                files[str(notice)] = f"lidarreg/licenses/{package}"
        build_data["force_include"] |= files
        build_data["pure_python"] = False
        # ctypes does not tie the wheel to one version of Python.
        build_data["tag"] = f"py3-none-{sysconfig.get_platform().replace('-', '_')}"

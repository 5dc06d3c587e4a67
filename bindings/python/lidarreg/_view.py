"""Clouds to orbit and zoom, in a notebook or a browser. The command makes the page."""

from __future__ import annotations

import html
import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Literal

from ._cloud import CloudLike
from ._errors import ArgumentError
from ._files import write
from ._keywords import takes
from ._library import find_built

Color = Literal["auto", "height", "intensity", "label", "file"]


class View:
    """A self-contained page, which a notebook shows."""

    html: str
    """The whole page."""

    def __init__(self, page: str) -> None:
        self.html = page

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page. The file appears whole or not at all."""
        draft = Path(f"{os.fspath(path)}.{os.getpid()}.tmp")
        try:
            draft.write_text(self.html, "utf-8")
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 560px; border: 0"
        page = html.escape(self.html)
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{page}"></iframe>'

    def __repr__(self) -> str:
        return "<lidarreg.View: show it in a notebook, or save() it for a browser>"


@takes()
def view(*clouds: CloudLike, color: Color = "auto") -> View:
    """Shows clouds, coloured by height, the field `intensity` or `label`, or one colour each."""
    if not clouds:
        raise ArgumentError("view needs at least one cloud")
    with tempfile.TemporaryDirectory() as folder:
        names = [f"cloud {number}" for number in range(1, len(clouds) + 1)]
        for name, cloud in zip(names, clouds, strict=True):
            write(Path(folder, name), cloud, format="pcd")
        program = os.path.abspath(find_built("lidarreg"))
        command = [program, "view", "--json", f"--color={color}", "-o", "view.html", *names]
        done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, check=False)
        if done.returncode != 0:
            raise ArgumentError(json.loads(done.stdout)["error"].replace("--color", "color"))
        return View(Path(folder, "view.html").read_text("utf-8"))

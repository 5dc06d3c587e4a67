"""Fixtures for every Python test."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def data():
    """The folder of real scans. Without it a test is skipped, but fails in CI."""
    folder = Path(os.environ.get("LIDARREG_DATA") or ROOT.parent / "shared" / "data").resolve()
    if not (folder / "pairs.tsv").is_file():
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up(f"no real scans in {folder}: set LIDARREG_DATA")
    return folder

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest

import lidarreg

os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(scope="session")
def pair():
    """Two simulated scans, and the true T_target_source."""
    simulator = lidarreg.Simulator("room", sensor="vlp16")
    truth = np.linalg.inv(simulator.pose(0)) @ simulator.pose(1)
    return simulator.scan(1), simulator.scan(0), truth


@pytest.fixture
def points():
    return np.random.default_rng(1).uniform(-5, 5, (500, 3))


@pytest.fixture(scope="session")
def run_python():
    """Runs code in a new interpreter, which must end well and say nothing on stderr."""

    def run(code):
        environment = os.environ | {"PYTHONPATH": str(Path(lidarreg.__file__).parents[1])}
        command = [sys.executable, "-W", "ignore::DeprecationWarning", "-c", textwrap.dedent(code)]
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.strip()

    return run

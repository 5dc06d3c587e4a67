"""`lidarreg map2d` on the real 2D logs, beside the time that recording them took. One thread.

The command's time includes unpacking the log and writing all files.
"""

import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from floor_plans import BUILDINGS, aligned_rms, log_path, reference, relation_error, run_mapper
from measure import BUILD, Row

import lidarreg


def command_row(building, *flags):
    with tempfile.TemporaryDirectory() as folder:
        command = [BUILD / "lidarreg", "map2d", log_path(building), "-o", folder, "--threads", "1"]
        before = os.times()
        subprocess.run([*command, *flags], check=True, stdout=subprocess.DEVNULL)
        seconds = sum(np.subtract(os.times(), before)[2:4])
        trajectory = lidarreg.read_trajectory(Path(folder, "poses_tum.txt"))
    poses, times = trajectory.poses, trajectory.times
    keys, truth = reference(building)
    accuracy = f"{aligned_rms(poses[keys], truth):.3f} m RMS"
    if building == "aces":
        accuracy += f", {relation_error(poses, times):.4f} m on the relations"
    job = " ".join(["map2d", BUILDINGS[building], *flags])
    return Row(job, "the recording", seconds, np.ptp(times), "s", accuracy)


def growth_row():
    """A log driven there and back again and again, so that early and late laps see the same."""
    scans = list(lidarreg.read_scans(log_path("csail")))[:600]
    laps = (scans + scans[::-1]) * 5
    run = run_mapper(laps, [scan.info.T_odometry_sensor for scan in laps], close_loops=False)
    by_lap = np.reshape([result.timing_ms["track"] for result in run.results], (5, -1))
    early, late = np.median(by_lap[[0, -1]], axis=1)
    return Row("map2d, a scan of the fifth lap", "one of the first lap", late, early)


def rows():
    yield from map(command_row, BUILDINGS)
    yield command_row("intel", "--no-odometry")
    yield growth_row()

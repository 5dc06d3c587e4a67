"""From raw points in memory to the pose, at the settings that every peer can be given."""

from functools import partial

import numpy as np
from measure import Row, interleave

import lidarreg

VOXEL, NEIGHBORS, REACH, CELL = 0.25, 10, 1.0, 1.0
GUESS = np.eye(4)
SETTINGS = {"voxel_size": VOXEL, "neighbors": NEIGHBORS, "max_distance": REACH, "cell_size": CELL}


def register(pair, method="gicp", threads=1):
    return lidarreg.register(
        pair.source, pair.target, GUESS, method=method, threads=threads, **SETTINGS
    )


def ours(pair, method="gicp", threads=1):
    return register(pair, method, threads).T_target_source


def compare(job, peer, scans, *sides, rounds):
    """Our side and the peer's each give a pair's pose. The row has their mean errors."""
    times, errors = [], []
    for pair in scans:
        medians, poses = interleave(*(partial(side, pair) for side in sides), rounds=rounds)
        times.append(medians)
        errors.append([pair.error(pose) for pose in poses])
    accuracy = "; ".join(f"{1e3 * m:.0f} mm, {deg:.3f}°" for m, deg in np.mean(errors, axis=0))
    return Row(job, peer, *np.median(times, axis=0), accuracy=accuracy)

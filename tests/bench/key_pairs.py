"""The key pairs of the real 2D logs, and the arithmetic of poses in the plane."""

import itertools

import numpy as np
from measure import DATA

import lidarreg

BUILDINGS = {"intel": "Intel", "csail": "CSAIL", "aces": "ACES"}
METRES, DEGREES = 0.2, 2.0


def pose(x, y, angle):
    cosine, sine = np.cos(angle), np.sin(angle)
    return np.array([[cosine, -sine, x], [sine, cosine, y], [0, 0, 1]])


def error(found, truth):
    """In metres and degrees."""
    step = np.linalg.inv(truth) @ found
    return np.hypot(*step[:2, 2]), abs(np.degrees(np.arctan2(step[1, 0], step[0, 0])))


def solved(found, truth, slack=1):
    metres, degrees = error(found, truth)
    return bool(metres <= slack * METRES and degrees <= slack * DEGREES)


def key_scans(building):
    """By their index in the log: each one's points and its pose in the building."""
    folder = DATA / "planar" / building
    poses = {
        int(row[0]): pose(*row[1:]) for row in np.loadtxt(folder / "reference.tsv", skiprows=1)
    }
    scans = enumerate(lidarreg.read_scans(folder / "raw.clf.bz2"))
    return {index: (scan.points[:, :2], poses[index]) for index, scan in scans if index in poses}


def key_pairs(building, scans):
    """Each source, its target and the true T_target_source, but for the doubtful ones."""
    rows = [line.split() for line in (DATA / "planar/doubtful.tsv").read_text().splitlines()[1:]]
    doubtful = {(int(first), int(second)) for name, first, second in rows if name == building}
    order = sorted(scans)
    return [
        (scans[second][0], scans[first][0], np.linalg.inv(scans[first][1]) @ scans[second][1])
        for first, second in itertools.pairwise(order)
        if (first, second) not in doubtful
    ]

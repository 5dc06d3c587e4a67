"""From raw points in memory to the pose by NDT, on the KITTI `near` pairs, beside PCL's."""

import ctypes
from functools import partial

import numpy as np
from bench_filters import PEER as FILTERS
from bench_filters import Pcl
from main_job import CELL, VOXEL, ours
from measure import Row, load_peer, pairs, race

PEER = load_peer("pcl_ndt")

# PCL stops when a step's square is below this: the largest power of ten that solves every pair.
EPSILON = 1e-4


def rows():
    scans = list(pairs("near", ".bin"))
    clouds = {
        pair.name: [Pcl(each.astype(np.float32)) for each in (pair.source, pair.target)]
        for pair in scans
    }

    def theirs(pair):
        pose = np.empty((4, 4))
        settings = ctypes.c_float(VOXEL), ctypes.c_float(CELL), ctypes.c_double(EPSILON)
        PEER.peer_ndt(*(each.cloud for each in clouds[pair.name]), *settings, pose.ctypes)
        return pose

    times, accuracy = race(scans, partial(ours, method="ndt"), theirs, rounds=3)
    peer = "PCL " + FILTERS.peer_version().decode()
    yield Row("`ndt`, 1 thread", peer, *times, accuracy="; ".join(accuracy))

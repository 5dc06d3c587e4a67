"""The preset `fpfh-icp` on the KITTI `far` pairs, beside the same chain in PCL. One thread."""

import ctypes
import math
from dataclasses import replace

import numpy as np
from measure import Row, load_peer, pairs, race

import lidarreg

PEER = load_peer("pcl_fpfh_icp")
PEER.peer_version.restype = ctypes.c_char_p

VOXEL, SEARCH_VOXEL, REACH, TOLERANCE = 0.3, 0.9, 1.2, 0.001
SHARED = {
    "voxel_size": VOXEL,
    "search_voxel_size": SEARCH_VOXEL,
    "feature_radius": 5 * SEARCH_VOXEL,
    "max_distance": REACH,
    "tolerance": TOLERANCE,
    "neighbors": 10,
    "draws": 1000,
    "max_iterations": 100,
}
NORMAL_ANGLE_DEG = 30
# What our SAC-IA takes as constants.
FIXED = {"sample_distance": 5 * SEARCH_VOXEL, "huber_threshold": SEARCH_VOXEL, "similar": 2}


class PclSettings(ctypes.Structure):
    _fields_ = (
        *(
            (name, ctypes.c_double)
            for name in [
                "voxel_size",
                "search_voxel_size",
                "feature_radius",
                "sample_distance",
                "huber_threshold",
                "max_distance",
                "least_cosine",
                "tolerance",
            ]
        ),
        *((name, ctypes.c_int) for name in ["neighbors", "similar", "draws", "max_iterations"]),
    )


def ours(pair):
    return lidarreg.register(
        pair.source,
        pair.target,
        preset="fpfh-icp",
        max_normal_angle_deg=NORMAL_ANGLE_DEG,
        threads=1,
        **SHARED,
    ).T_target_source


def theirs(pair):
    settings = PclSettings(least_cosine=math.cos(math.radians(NORMAL_ANGLE_DEG)), **SHARED, **FIXED)
    source, target = (
        (scan.ctypes, ctypes.c_size_t(len(scan))) for scan in (pair.source, pair.target)
    )
    pose = np.empty((4, 4))
    PEER.peer_register(*source, *target, ctypes.byref(settings), pose.ctypes)
    return pose


def in_floats(pair):
    return replace(
        pair, source=pair.source.astype(np.float32), target=pair.target.astype(np.float32)
    )


def rows():
    times, accuracies = race(
        [in_floats(pair) for pair in pairs("far", ".bin")], ours, theirs, rounds=1
    )
    peer = "PCL " + PEER.peer_version().decode()
    yield Row("the whole chain, 1 thread", peer, *times, accuracy="; ".join(accuracies))

"""The preset `fpfh-icp` on the KITTI `far` pairs, beside the same chain in PCL. One thread."""

import ctypes
import math
from dataclasses import replace

import numpy as np
from measure import Row, load_peer, pairs, race

import lidarreg

PEER = load_peer("pcl_fpfh_icp")
PEER.peer_version.restype = ctypes.c_char_p

# The preset's own values, spelt out so that both sides stay equal.
COUNTS = {"neighbors": 10, "draws": 1000, "max_iterations": 100}
NORMAL_ANGLE_DEG = 30


class PclSettings(ctypes.Structure):
    _fields_ = (
        ("voxel_size", ctypes.c_double),
        ("search_voxel_size", ctypes.c_double),
        ("feature_radius", ctypes.c_double),
        ("sample_distance", ctypes.c_double),
        ("huber_threshold", ctypes.c_double),
        ("max_distance", ctypes.c_double),
        ("least_cosine", ctypes.c_double),
        ("tolerance", ctypes.c_double),
        ("neighbors", ctypes.c_int),
        ("similar", ctypes.c_int),
        ("draws", ctypes.c_int),
        ("max_iterations", ctypes.c_int),
    )


def ours(pair):
    return lidarreg.register(
        pair.source,
        pair.target,
        preset="fpfh-icp",
        max_normal_angle_deg=NORMAL_ANGLE_DEG,
        threads=1,
        **COUNTS,
    )


def settings_for(pair):
    """PCL derives no length from the data, so it is given those that we derived."""
    result = ours(pair)
    return PclSettings(
        voxel_size=lidarreg.voxel_downsample(pair.target).result.scale,
        search_voxel_size=result.search_voxel_size,
        feature_radius=result.feature_radius,
        sample_distance=5 * result.search_voxel_size,
        huber_threshold=result.search_voxel_size,
        max_distance=result.max_distance,
        least_cosine=math.cos(math.radians(NORMAL_ANGLE_DEG)),
        tolerance=result.tolerance,
        similar=2,
        **COUNTS,
    )


def theirs(pair, settings):
    source, target = ((xyz.ctypes, ctypes.c_size_t(len(xyz))) for xyz in (pair.source, pair.target))
    pose = np.empty((4, 4))
    PEER.peer_register(*source, *target, ctypes.byref(settings), pose.ctypes)
    return pose


def rows():
    scans = [
        replace(pair, source=np.float32(pair.source), target=np.float32(pair.target))
        for pair in pairs("far", ".bin")
    ]
    settings = {pair.name: settings_for(pair) for pair in scans}
    times, accuracies = race(
        scans,
        lambda pair: ours(pair).T_target_source,
        lambda pair: theirs(pair, settings[pair.name]),
        rounds=1,
    )
    peer = "PCL " + PEER.peer_version().decode()
    yield Row("the whole chain, 1 thread", peer, *times, accuracy="; ".join(accuracies))

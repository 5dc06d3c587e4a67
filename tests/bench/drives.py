"""Drives with true poses, our odometry and its peers on them, and their drift."""

import time
from dataclasses import dataclass, field

import numpy as np
from genz_icp.config import load_config as load_genz_config
from genz_icp.genz_icp import GenZICP
from kiss_icp.config import load_config
from kiss_icp.kiss_icp import KissICP
from measure import DATA

import lidarreg

PERIOD = 0.1


def real_drive(name):
    """The scans, and their reference poses."""
    folder = DATA / "drives" / name
    rows = np.loadtxt(folder / "poses.txt").reshape(-1, 3, 4)
    truth = np.concatenate([rows, np.tile([[[0, 0, 0, 1]]], (len(rows), 1, 1))], axis=1)
    return list(lidarreg.read_scans(folder)), truth


class Ours:
    """On its defaults, unless told otherwise."""

    def __init__(self, threads=1, **params):
        self.odometry = lidarreg.Odometry(threads=threads, **params)
        self.results = []

    def convert(self, scan):
        return (scan,)

    def add(self, scan):
        self.results.append(self.odometry.add(scan))
        return self.results[-1].T_world_sensor


class Kiss:
    """As its authors advise: voxels of a hundredth of the range, which is less indoors.

    Its poses are those at the end of each sweep.
    """

    def __init__(self, threads=1, max_range=100.0):
        config = load_config(None)
        config.data.max_range = max_range
        config.mapping.voxel_size = max_range / 100
        config.registration.max_num_threads = threads
        self.odometry = KissICP(config)

    def convert(self, scan):
        times = scan.fields.get("time", np.empty(0))
        return scan.points.astype(np.float64), times.astype(np.float64) / PERIOD

    def add(self, points, times):
        self.odometry.register_frame(points, times)
        return self.odometry.last_pose


class GenZ(Kiss):
    """On its defaults, which do not deskew."""

    def __init__(self):
        self.odometry = GenZICP(load_genz_config(None))


@dataclass
class Run:
    poses: list = field(default_factory=list)
    ms: list = field(default_factory=list)


def follow(method, scans, clock=time.perf_counter):
    """Converting a scan to what the method takes is not timed."""
    run = Run()
    for scan in scans:
        given = method.convert(scan)
        start = clock()
        run.poses.append(method.add(*given))
        run.ms.append(1e3 * (clock() - start))
    return run


def end_error(poses, truth):
    """In metres and degrees, with the first poses made to coincide."""
    errors = lidarreg.Trajectory([poses[0], poses[-1]]).compare(
        [truth[0], truth[-1]], alignment="first-pose"
    )
    return errors.end_translation, errors.end_rotation_deg


def ate(poses, truth):
    """The RMS error of the positions after one rigid fit, in metres."""
    return lidarreg.Trajectory(poses).compare(truth, alignment="rigid").rmse


def bad_steps(poses, truth):
    """For each scan but the first, whether the step to it is over 0.5 m or 3 degrees off."""
    ours, theirs = (np.linalg.inv(each[:-1]) @ each[1:] for each in map(np.array, (poses, truth)))
    errors = np.linalg.inv(theirs) @ ours
    cosines = (np.trace(errors, axis1=1, axis2=2) - 2) / 2
    return (np.linalg.norm(errors[:, :3, 3], axis=1) > 0.5) | (cosines < np.cos(np.radians(3)))


def drift(poses, truth):
    """KITTI's measure, over 1 to 8 tenths of the drive: in percent, and degrees in 100 m."""
    reference = lidarreg.Trajectory(truth)
    errors = lidarreg.Trajectory(poses).compare(reference, segment_length=reference.length / 10)
    return errors.drift_percent, errors.drift_deg_per_100m

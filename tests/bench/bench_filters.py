"""The outlier and voxel filters on whole KITTI scans, beside PCL's. One thread."""

import ctypes
from functools import partial

import numpy as np
from measure import Row, interleave, load_peer, pairs

import lidarreg

PEER = load_peer("pcl_filters")
PEER.peer_version.restype = ctypes.c_char_p
PEER.peer_cloud.restype = ctypes.c_void_p


class Pcl:
    def __init__(self, points):
        self.count = len(points)
        self.cloud = ctypes.c_void_p(PEER.peer_cloud(points.ctypes, ctypes.c_size_t(self.count)))

    def __del__(self):
        PEER.peer_free(self.cloud)

    def kept(self, function, neighbors, number):
        indices = np.empty(self.count, np.int32)
        return indices[: function(self.cloud, neighbors, ctypes.c_double(number), indices.ctypes)]

    def voxels(self, side):
        return PEER.peer_voxels(self.cloud, ctypes.c_float(side))


def compare_outliers(ours, theirs):
    times, (outliers, kept) = interleave(partial(ours, threads=1), theirs, rounds=3)
    differing = len(np.setxor1d(np.flatnonzero(~outliers), kept))
    assert differing <= 2, f"{differing} points are more than rounding explains"
    return *times, differing


def measure(points):
    """Gives each job's two times, and by how many points the answers differ."""
    pcl = Pcl(points)
    ours = partial(lidarreg.statistical_outliers, points, 50, 1.0)
    theirs = partial(pcl.kept, PEER.peer_statistical, 50, 1.0)
    yield "statistical, k 50, alpha 1", compare_outliers(ours, theirs)
    for radius, neighbors in (0.5, 5), (1, 10):
        ours = partial(lidarreg.radius_outliers, points, radius, neighbors)
        theirs = partial(pcl.kept, PEER.peer_radius, neighbors, radius)
        yield f"radius {radius} m, {neighbors} neighbours", compare_outliers(ours, theirs)
    for side in 0.1, 0.25, 0.6:
        ours = partial(lidarreg.voxel_downsample, points, side, threads=1)
        times, (centroids, count) = interleave(ours, partial(pcl.voxels, side))
        yield f"voxels of {side} m", (*times, abs(len(centroids) - count))


def rows():
    scans = [dict(measure(pair.target.astype(np.float32))) for pair in pairs("near", ".bin")]
    peer = "PCL " + PEER.peer_version().decode()
    for job in scans[0]:
        figures = np.array([scan[job] for scan in scans])
        differing = figures[:, 2].max()
        accuracy = f"{differing:.0f} points differ at most" if differing else "no point differs"
        if job.startswith("voxels"):
            accuracy = f"the counts differ by {differing:.0f} at most"
        yield Row(job, peer, *np.median(figures[:, :2], axis=0), accuracy=accuracy)

"""DBSCAN on the non-ground points of KITTI scans, beside scikit-learn and Open3D. One thread."""

from functools import partial

import numpy as np
import open3d
from measure import DATA, Row, interleave, points, version
from numpy.testing import assert_array_equal
from sklearn.cluster import DBSCAN

import lidarreg

EPS, MIN_POINTS = 1.0, 10
GROUND_CLASSES = [40, 44, 48, 49, 60, 72]


def above_ground(label_file):
    classes = np.fromfile(label_file, np.uint32) & 0xFFFF
    return points(label_file.with_suffix(".bin"))[~np.isin(classes, GROUND_CLASSES)]


def measure(scan):
    """Gives the three times, and checks that all agree on what DBSCAN determines."""
    cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(scan))
    times, (labels, fitted, from_open3d) = interleave(
        partial(lidarreg.dbscan, scan, EPS, MIN_POINTS, threads=1),
        partial(DBSCAN(EPS, min_samples=MIN_POINTS).fit, scan),
        partial(cloud.cluster_dbscan, EPS, MIN_POINTS),
        rounds=3,
    )
    core = lidarreg.core_points(scan, EPS, MIN_POINTS)
    assert_array_equal(np.flatnonzero(core), fitted.core_sample_indices_)
    for theirs in fitted.labels_, np.asarray(from_open3d):
        assert_array_equal(labels[core], theirs[core])
        assert_array_equal(labels < 0, theirs < 0)
    return times


def rows():
    open3d.utility.set_max_threads(1)
    scans = [above_ground(file) for file in sorted(DATA.glob("kitti/*/000000.label"))]
    ours, *others = np.median([measure(scan) for scan in scans], axis=0)
    for peer, theirs in zip(["scikit-learn", "open3d"], others, strict=True):
        yield Row("DBSCAN", version(peer), ours, theirs, accuracy="the same clusters and noise")

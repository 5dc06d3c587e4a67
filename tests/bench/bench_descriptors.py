"""FPFH and descriptor matching on thinned KITTI scans, beside Open3D and SciPy. One thread."""

from functools import partial

import numpy as np
import open3d
from measure import Row, interleave, pairs, version
from numpy.testing import assert_allclose
from scipy.spatial import KDTree

import lidarreg

VOXEL, RADIUS = 0.5, 2.5


def time_fpfh(scan):
    points = lidarreg.voxel_downsample(scan, VOXEL).points
    normals = lidarreg.estimate_normals(points)
    cloud = open3d.geometry.PointCloud(open3d.utility.Vector3dVector(points))
    cloud.normals = open3d.utility.Vector3dVector(normals.astype(np.float64))
    search = open3d.geometry.KDTreeSearchParamRadius(RADIUS)
    times, (ours, _) = interleave(
        partial(lidarreg.compute_descriptors, points, "fpfh", RADIUS, normals=normals, threads=1),
        partial(open3d.pipelines.registration.compute_fpfh_feature, cloud, search),
        rounds=3,
    )
    return times, ours.values


def measure(pair):
    """Gives our time and the peer's, for FPFH and for matching."""
    (fpfh_times, source), (_, target) = time_fpfh(pair.source), time_fpfh(pair.target)
    match_times, (ours, theirs) = interleave(
        partial(lidarreg.match_descriptors, source, target, threads=1),
        lambda: KDTree(target).query(source, k=[1]),
        rounds=3,
    )
    assert_allclose(ours[0], theirs[0], rtol=1e-12)
    return fpfh_times, match_times


def rows():
    open3d.utility.set_max_threads(1)
    fpfh, matching = np.median([measure(pair) for pair in pairs("near", ".bin")], axis=0)
    yield Row("FPFH", version("open3d"), *fpfh)
    yield Row("Descriptor matching", version("scipy"), *matching, accuracy="the same distances")

"""From raw points in memory to the pose, on the KITTI `near` pairs, beside small_gicp."""

import os
import sys
from functools import partial
from unittest import mock

import numpy as np
import small_gicp
from main_job import CELL, NEIGHBORS, REACH, VOXEL, compare, ours
from measure import Row, cost_of, output_of, pairs, version

import lidarreg

THEIR_NAME = {"gicp": "GICP", "plane-icp": "PLANE_ICP", "icp": "ICP"}


def theirs(pair, method="gicp", threads=1):
    """Prepares only what the method needs."""
    prepare = partial(small_gicp.preprocess_points, num_neighbors=NEIGHBORS, num_threads=threads)
    thin = partial(small_gicp.voxelgrid_sampling, num_threads=threads)
    source = prepare(pair.source, VOXEL)[0] if "gicp" in method else thin(pair.source, VOXEL)
    if method == "icp":
        target = thin(pair.target, VOXEL)
        tree = small_gicp.KdTree(target, num_threads=threads)
    else:
        target, tree = prepare(pair.target, VOXEL)
    align = partial(small_gicp.align, max_correspondence_distance=REACH, num_threads=threads)
    if method == "vgicp":
        cells = small_gicp.GaussianVoxelMap(CELL)
        cells.insert(target)
        return align(cells, source).T_target_source
    return align(target, source, tree, registration_type=THEIR_NAME[method]).T_target_source


def speed(scans, method, threads, remark=""):
    job = f"`{method}`, {threads} thread{'s' * (threads > 1)}{remark}"
    jobs = (partial(each, method=method, threads=threads) for each in (ours, theirs))
    return compare(job, version("small_gicp"), scans, *jobs, rounds=5)


def memory(count):
    """Each figure is from a process of its own, which has registered nothing yet."""
    growth = [[output_of(__file__, job, i) for i in range(count)] for job in ("ours", "theirs")]
    return Row("`gicp`, growth in peak RSS", version("small_gicp"), *np.median(growth, 1), "MiB")


def rows():
    scans = list(pairs("near", ".bin"))
    for method in "gicp", "plane-icp", "icp", "vgicp":
        for threads in 1, 2:
            yield speed(scans, method, threads)
    if lidarreg.simd_name().startswith("avx"):
        with mock.patch.dict(os.environ, LIDARREG_SIMD="avx2"):
            forced = speed(scans, "gicp", 1, ", AVX2 forced")
        yield forced
    yield memory(len(scans))


if __name__ == "__main__":
    side = {"ours": ours, "theirs": theirs}[sys.argv[1]]
    print(cost_of(partial(side, list(pairs("near", ".bin"))[int(sys.argv[2])]))[1])

"""From raw points in memory to the pose, on the KITTI `near` pairs, beside small_gicp."""

import ctypes
import re
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import small_gicp
from measure import Row, interleave, pairs, version

import lidarreg

VOXEL, NEIGHBORS, REACH, CELL = 0.25, 10, 1.0, 1.0
THEIR_NAME = {"gicp": "GICP", "plane-icp": "PLANE_ICP", "icp": "ICP"}


def ours(pair, method="gicp", threads=1):
    return lidarreg.register(
        pair.source,
        pair.target,
        np.eye(4),
        method=method,
        voxel_size=VOXEL,
        neighbors=NEIGHBORS,
        max_distance=REACH,
        cell_size=CELL,
        threads=threads,
    ).T_target_source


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


def speed(scans, method, threads):
    times, errors = [], []
    for pair in scans:
        medians, poses = interleave(
            *(partial(job, pair, method, threads) for job in (ours, theirs))
        )
        times.append(medians)
        errors.append([pair.error(pose) for pose in poses])
    accuracy = "; ".join(f"{1e3 * m:.0f} mm, {deg:.3f}°" for m, deg in np.mean(errors, axis=0))
    job = f"`{method}`, {threads} thread{'s' * (threads > 1)}"
    return Row(job, version("small_gicp"), *np.median(times, axis=0), accuracy=accuracy)


def resident(key):
    return int(re.search(rf"{key}:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def peak_growth(job, index):
    """In MiB. Runs in a process of its own, which has registered nothing yet."""
    pair = list(pairs("near", ".bin"))[index]
    ctypes.CDLL(None).malloc_trim(0)  # or memory freed while loading would be reused unseen
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before = resident("VmRSS")
    job(pair)
    return resident("VmHWM") - before


def memory(count):
    growth = [
        [
            float(subprocess.check_output([sys.executable, "-B", __file__, job, str(i)]))
            for i in range(count)
        ]
        for job in ("ours", "theirs")
    ]
    return Row("`gicp`, growth in peak RSS", version("small_gicp"), *np.median(growth, 1), "MiB")


def rows():
    scans = list(pairs("near", ".bin"))
    for method, threads in [("gicp", 1), ("gicp", 2), ("plane-icp", 1), ("icp", 1), ("vgicp", 1)]:
        yield speed(scans, method, threads)
    yield memory(len(scans))


if __name__ == "__main__":
    print(peak_growth({"ours": ours, "theirs": theirs}[sys.argv[1]], int(sys.argv[2])))

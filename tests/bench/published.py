"""Repeats two papers' comparisons on our scans, and puts them into docs/published-methods.md."""

from dataclasses import replace
from functools import partial

import numpy as np
from measure import Pair, hardware, interleave, pairs, require_data, table, write_between
from variants import SEED, full_size_pairs, sparse

import lidarreg

PAGE = "published-methods.md"
BEND_DEG, LARGE_ROTATION_DEG = 5, 45
ANY_DISTANCE = 1000
STREET_SCALE, ROOM_SCALE, OBJECT_SCALE = (0.25, 1.0), (0.05, 0.2), (0.001, 0.004)
HEAD = ["Scene", "Method", "Solved", "Error, mm", "Error, °", "RMSE, mm", "Within, mm"]
HEAD += ["Overlap", "Fitness, m²", "Time, ms"]

PLAIN_ICP = {"preset": "fpfh-icp", "coarse": "none", "method": "icp"}
FPFH_METHODS = {
    "ICP": PLAIN_ICP,
    "ICP, pairs at any distance": {**PLAIN_ICP, "max_distance": ANY_DISTANCE},
    "PFH-ICP": {"preset": "pfh-icp"},
    "FPFH-ICP": {"preset": "fpfh-icp"},
    "Our default": {},
}
FEATURE_METHODS = {
    "ICP": {"preset": "pca-feature-icp", "method": "icp"},
    "Feature-point ICP": {"preset": "pca-feature-icp"},
    "Our default": {},
}


def turning(scans, least, most):
    return [pair for pair in scans if least <= pair.error(np.eye(4))[1] < most]


def made_sparse(pair):
    source, target = sparse(np.random.default_rng(SEED), pair.source, pair.target)
    return replace(pair, source=source, target=target)


def fpfh_scenes():
    far = list(pairs("far", ".bin"))
    yield "Large translation", turning(far, 0, BEND_DEG), STREET_SCALE
    yield "Large rotation", turning(far, LARGE_ROTATION_DEG, np.inf), STREET_SCALE
    yield "Bend", turning(far, BEND_DEG, LARGE_ROTATION_DEG), STREET_SCALE
    yield "Sparse", [made_sparse(pair) for pair in full_size_pairs()], STREET_SCALE


def robot_pair(seed):
    """The thesis's setting: scans half a second apart, with the real room's tolerance."""
    simulator = lidarreg.Simulator("room", sensor="vlp16", seed=seed)
    truth = np.linalg.inv(simulator.pose(0)) @ simulator.pose(5)
    return Pair("robot", simulator.scan(5).points, simulator.scan(0).points, 0.15, 2, truth)


def feature_scenes():
    yield "Simulated robot", [robot_pair(seed) for seed in range(1, 6)], ROOM_SCALE
    yield "Bunny", list(pairs("far", ".ply")), OBJECT_SCALE
    yield "Room", list(pairs("far", ".pcd")), ROOM_SCALE
    yield "KITTI `near`", list(pairs("near", ".bin")), STREET_SCALE


def figures(pair, pose, scale):
    """Every method is scored on the same points, within the same distance."""
    voxel_size, reach = scale
    fit = lidarreg.score(pair.source, pair.target, pose, voxel_size=voxel_size, max_distance=reach)
    return *pair.error(pose), fit.rmse, fit.overlap, fit.fitness


def millimetres(metres):
    return f"{1e3 * metres:.0f}" if metres >= 0.1 else f"{1e3 * metres:.3g}"


def cells(scans, poses, scale):
    each = [figures(pair, pose, scale) for pair, pose in zip(scans, poses, strict=True)]
    metres, degrees, rmse, overlap, fitness = np.median(each, axis=0)
    solved = f"{sum(map(Pair.solved, scans, poses))} of {len(scans)}"
    fit = millimetres(rmse), millimetres(scale[1]), f"{100 * overlap:.1f} %", f"{fitness:.3g}"
    return [solved, millimetres(metres), f"{degrees:.2f}", *fit]


def scene_rows(scene, scans, scale, methods):
    starts = set()
    for name, params in methods.items():
        jobs = [
            partial(lidarreg.register, pair.source, pair.target, threads=1, **params)
            for pair in scans
        ]
        times, results = interleave(*jobs, rounds=1)
        if params.get("preset") == "pca-feature-icp":
            starts.add(tuple(result.guess_cost for result in results))
            assert len(starts) == 1, f"{name} chose another of the four PCA starts"
        poses = [result.T_target_source for result in results]
        yield [scene, name, *cells(scans, poses, scale), f"{np.median(times):.0f}"]
        scene = ""
    at_reference = cells(scans, [pair.truth for pair in scans], scale)
    yield ["", "The reference pose", "", "", "", *at_reference[3:], ""]


def compare(marker, scenes, methods):
    rows = [row for scene in scenes for row in scene_rows(*scene, methods)]
    text = f"{hardware()}\n\n{table(HEAD, rows)}"
    print(text, end="\n\n", flush=True)
    write_between(PAGE, marker, text)


if __name__ == "__main__":
    require_data()
    compare("fpfh-icp", fpfh_scenes(), FPFH_METHODS)
    compare("feature-icp", feature_scenes(), FEATURE_METHODS)

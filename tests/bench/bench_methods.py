"""Each fine method's errors with no other setting. Renews the table of docs/methods.md."""

import numpy as np
from measure import Pair, pairs, table, write_between

import lidarreg

METHODS = ["gicp", "plane-icp", "vgicp", "ndt", "icp", "normal-icp", "feature-icp"]
HEAD = ["Method", "Solved", "Trusted", "Steps", "Mean", "Worst", "Street", "Room"]


def simulated(scene):
    for seed in range(1, 6):
        drive = lidarreg.Simulator(scene, sensor="hdl64", seed=seed)
        truth = np.linalg.inv(drive.pose(0)) @ drive.pose(1)
        yield Pair(scene, drive.scan(1).points, drive.scan(0).points, np.inf, np.inf, truth)


def register_all(scans, method):
    results = [lidarreg.register(pair.source, pair.target, method=method) for pair in scans]
    errors = [pair.error(each.T_target_source) for pair, each in zip(scans, results, strict=True)]
    return results, np.array(errors)


def error_text(metres, degrees):
    return f"{1e3 * metres:.1f} mm, {degrees:.3f}°"


def line(method, real, scenes):
    results, errors = register_all(real, method)
    return [
        f"`{method}`",
        (errors <= [(pair.metres, pair.degrees) for pair in real]).all(axis=1).sum(),
        sum(each.trusted for each in results),
        f"{np.median([each.iterations for each in results]):.0f}",
        error_text(*errors.mean(axis=0)),
        error_text(*errors.max(axis=0)),
        *(error_text(*register_all(scans, method)[1].mean(axis=0)) for scans in scenes),
    ]


def rows():
    real, scenes = list(pairs("near")), [list(simulated(scene)) for scene in ("street", "room")]
    write_between("methods.md", "errors", table(HEAD, [line(m, real, scenes) for m in METHODS]))
    return []

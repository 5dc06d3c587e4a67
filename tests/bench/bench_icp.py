"""Plain point-to-point ICP beside Open3D's, on the same thinned points. One thread."""

import json

import numpy as np
from measure import Pair, Row, interleave, on_one_cpu, pairs, version

import lidarreg

VOXEL, REACH, ITERATIONS = 0.25, 1.0, 200
PLAIN = {"robust": "none", "downsample": False, "warm_up": False, "hold_weak_directions": False}


def compare(pair):
    """The two times, and how far apart the two poses are."""
    import open3d

    registration = open3d.pipelines.registration
    clouds = [lidarreg.voxel_downsample(scan, VOXEL).points for scan in (pair.source, pair.target)]
    held = [open3d.geometry.PointCloud(open3d.utility.Vector3dVector(each)) for each in clouds]
    criteria = registration.ICPConvergenceCriteria(max_iteration=ITERATIONS)
    limits = {"max_distance": REACH, "max_iterations": ITERATIONS, "tolerance": 1e-5}

    def ours():
        found = lidarreg.register(*clouds, np.eye(4), "icp", threads=1, **limits, **PLAIN)
        return found.T_target_source

    def theirs():
        return registration.registration_icp(*held, REACH, criteria=criteria).transformation

    times, (our_pose, their_pose) = interleave(ours, theirs, rounds=3)
    return *times, *Pair(pair.name, *clouds, 0, 0, their_pose).error(our_pose)


def rows():
    runs = np.array(on_one_cpu(__file__))
    metres, degrees = runs[:, 2:].max(axis=0)
    assert metres < 0.002 and degrees < 0.005, f"the poses are {metres} m and {degrees}° apart"
    agreement = f"the same pose, within {1e3 * metres:.1f} mm and {degrees:.4f}°"
    times = np.median(runs[:, :2], axis=0)
    yield Row("plain `icp`, to convergence", version("open3d"), *times, accuracy=agreement)


if __name__ == "__main__":
    print(json.dumps([compare(pair) for pair in pairs("near")]))

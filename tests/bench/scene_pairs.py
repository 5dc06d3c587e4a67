"""The real pairs of other scenes than KITTI's, as problems for a registration without a guess."""

from functools import cache

import numpy as np
from measure import DATA, Pair, points
from variants import SEED, Variant, moved, random_motion

SETS = ["rgbd", "rgbd-low", "hall", "campus", "facade", "forest", "rigs"]
scan = cache(points)


def rows(name):
    return [line.split("\t") for line in (DATA / "scenes" / name).read_text().splitlines()[1:]]


def scene_of(path):
    """The place or the drive that a scan shows."""
    folders = path.split("/")[1:-1]
    return "rigs" if folders[-1].endswith("-rig") else folders[-1]


def related_pairs():
    for kind, source, target, metres, degrees, overlap, *matrix in rows("pairs.tsv"):
        truth = np.vstack([np.array(matrix, float).reshape(3, 4), [0, 0, 0, 1]])
        clouds = scan(source), scan(target)
        pair = Pair(f"{source} onto {target}", *clouds, float(metres), float(degrees), truth)
        yield Variant(pair.name, kind, *clouds, pair, np.eye(4), scene_of(source), float(overlap))


def unrelated_scenes():
    for kind, source, target in rows("unrelated.tsv"):
        clouds = scan(source), scan(target)
        name = f"{source} onto {target}"
        scenes = f"{scene_of(source)} {scene_of(target)}"
        yield Variant(name, f"unrelated {kind}", *clouds, None, np.eye(4), scenes)


def randomly_moved(variants):
    """With sources that have lost their viewpoints."""
    for number, variant in enumerate(variants):
        yield moved(variant, random_motion(np.random.default_rng([SEED, number, 2])))


def drive_pairs(drive, count, farthest, metres, degrees):
    """Two scans of a drive, up to so many metres apart along it, judged by its reference."""
    names = sorted(
        f"drives/{drive}/{path.name}" for path in (DATA / "drives" / drive).glob("*.pcd")
    )
    poses = np.tile(np.eye(4), (len(names), 1, 1))
    poses[:, :3] = np.loadtxt(DATA / "drives" / drive / "poses.txt").reshape(-1, 3, 4)
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(poses[:, :3, 3], axis=0), axis=1))]
    rng = np.random.default_rng([SEED, len(names)])
    for start in rng.uniform(0, along[-1] - farthest, count):
        first, second = np.searchsorted(along, [start, start + rng.uniform(0.1, 1) * farthest])
        clouds = points(names[second]), points(names[first])
        truth = np.linalg.inv(poses[first]) @ poses[second]
        pair = Pair(f"{names[second]} onto {names[first]}", *clouds, metres, degrees, truth)
        yield Variant(pair.name, f"drive {drive}", *clouds, pair, np.eye(4), drive)

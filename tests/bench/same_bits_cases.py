"""The cases of same_bits.py. They use only what release 1.0.0 has, so that any release runs them.

A group yields each case's name, whether it is in the quick sample, and a function that yields
the case's results. All run on one thread, since the tests hold other counts to the same bits.
"""

import itertools
from functools import cache, lru_cache, partial

import key_pairs
import numpy as np
from measure import DATA

import lidarreg

METHODS = ("gicp", "icp", "plane-icp", "vgicp", "ndt", "normal-icp", "feature-icp")
COARSE = ("none", "centroid", "pca", "sac-ia", "robust")
PRESETS = ("urban-gicp", "fpfh-icp", "pfh-icp", "pca-feature-icp")
METHODS_2D = ("icp", "t-icp", "kicp", "t-kicp", "line-icp")
SETTINGS = [
    *({"method": method} for method in METHODS),
    *({"coarse": coarse} for coarse in COARSE),
    *({"preset": preset} for preset in PRESETS),
    {"lock": ("z", "rx", "ry")},
    {"lock": ("x", "rz"), "method": "plane-icp"},
    {"lock": ("rx", "ry", "rz"), "method": "icp"},
    {"lock": ("z",), "method": "ndt"},
    {"robust": "none", "warm_up": False, "hold_weak_directions": False, "max_iterations": 5},
]
FIRST_SCANS = 12  # of a drive, in the quick sample; a log's are 50 times as many

read = lru_cache(maxsize=8)(lambda name: lidarreg.read(DATA / name))


def rows(table):
    return [line.split("\t") for line in (DATA / table).read_text().splitlines()[1:]]


def spelt(settings):
    return " ".join(f"{name}:{value}".replace(" ", "") for name, value in settings.items())


def near_truth(row):
    """The reference, off by 1 degree and by the pair's tolerance."""
    truth = np.vstack([np.array(row[-12:], float).reshape(3, 4), [0, 0, 0, 1]])
    off = np.eye(4)
    off[:2, :2] = key_pairs.pose(0, 0, np.radians(1))[:2, :2]
    off[0, 3] = float(row[3])
    return truth @ off


def register(row, guessed=False, **settings):
    guess = near_truth(row) if guessed else None
    yield lidarreg.register(read(row[1]), read(row[2]), guess, threads=1, **settings)


def score(row):
    yield lidarreg.score(read(row[1]), read(row[2]), near_truth(row), threads=1)


def pairs(table, every):
    for index, row in enumerate(rows(table)):
        yield " ".join(row[:3]), index % every == 0, partial(register, row)


def methods():
    table = rows("pairs.tsv")
    for index, row in enumerate(table):
        pair = " ".join(row[1:3])
        yield f"{pair} score", index % 7 == 0, partial(score, row)
        for number, (settings, guessed) in enumerate(itertools.product(SETTINGS, (False, True))):
            name = f"{pair} {spelt(settings)} guess:{guessed}"
            yield name, number % len(table) == index, partial(register, row, guessed, **settings)


def track(scans, **settings):
    """`scans` gives the arguments of each add()."""
    with lidarreg.Odometry(threads=1, keep_map=True, **settings) as odometry:
        for arguments in scans():
            yield odometry.add(*arguments)
        yield {"local_map": odometry.local_map().points, "map": odometry.map().points}


def recorded(path, count=None):
    return ((scan,) for scan in itertools.islice(lidarreg.read_scans(path), count))


def drives():
    for folder in sorted((DATA / "drives").iterdir()):
        start = partial(recorded, folder, FIRST_SCANS)
        yield f"{folder.name} start", True, partial(track, start)
        yield f"{folder.name} whole", False, partial(track, partial(recorded, folder))


def simulated_scans(scene, kept, wheels, **settings):
    with lidarreg.Simulator(scene, sensor="vlp16", sweep_motion=True, **settings) as simulator:
        for index in kept:
            prior = simulator.odometry(index) if wheels else None
            yield simulator.scan(index), 0.1 * index, prior


def simulated():
    """Point times make it deskew, the gaps make it recover, and a tunnel makes it coast."""
    gaps = [*range(12), *range(15, 22), *range(40, 50)]
    scenes = {
        "street": {"moving_objects": True, "turn_radius": 60},
        "room": {},
        "tunnel": {},
        "street-tunnel": {"speed": 30},
    }
    for (scene, drive), wheels in itertools.product(scenes.items(), (False, True)):
        scans = partial(simulated_scans, scene, gaps, wheels, **drive)
        yield f"{scene} wheels:{wheels}", wheels == (scene == "tunnel"), partial(track, scans)
    scans = partial(simulated_scans, "street", gaps, False)
    for settings in (
        {"deskew": False},
        {"search": False},
        {"timing": "clockwise", "instant": 0.5},
        {"voxel_size": 0.5, "max_local_points": 5000, "min_range": 3, "max_range": 40},
    ):
        yield f"street {spelt(settings)}", False, partial(track, scans, **settings)


def find_mount(scans, **settings):
    yield lidarreg.calibrate((scan for scan, *_ in scans()), threads=1, **settings)


def calibrate():
    for folder in sorted((DATA / "drives").iterdir()):
        yield folder.name, folder.name == "highway", partial(find_mount, partial(recorded, folder))
    mount = {"sensor_roll_deg": 2, "sensor_pitch_deg": 5, "sensor_yaw_deg": 20}
    for scene in ("yard", "poleless-yard", "uneven-yard"):
        scans = partial(simulated_scans, scene, range(20), False, **mount)
        yield scene, scene != "uneven-yard", partial(find_mount, scans)


def map_2d(building, count, wheels):
    with lidarreg.Mapper2d(threads=1) as mapper:
        for (scan,) in recorded(DATA / "planar" / building / "raw.clf.bz2", count):
            yield mapper.add(scan, odometry=wheels)
        mapper.optimize()
        yield {"poses": mapper.poses(), "cells": lidarreg.OccupancyGrid(mapper).cells}


def logs():
    for building, wheels in itertools.product(key_pairs.BUILDINGS, (True, False)):
        name = f"{building} wheels:{wheels}"
        yield f"{name} start", True, partial(map_2d, building, 50 * FIRST_SCANS, wheels)
        yield f"{name} whole", False, partial(map_2d, building, None, wheels)


@cache
def pairs_2d(building):
    return key_pairs.key_pairs(building, key_pairs.key_scans(building))


def register_2d(building, index, method, guessed):
    source, target, truth = pairs_2d(building)[index]
    guess = truth @ key_pairs.pose(0.1, 0.05, 0.03) if guessed else None
    yield lidarreg.register_2d(source, target, guess, method, threads=1)


def planar_pairs():
    """The default on every key pair; the other methods and a guess on every twentieth."""
    for building in key_pairs.BUILDINGS:
        for index in range(len(pairs_2d(building))):
            every_way = itertools.product(("auto", *METHODS_2D), (False, True))
            for method, guessed in [("auto", False)] if index % 20 else every_way:
                case = partial(register_2d, building, index, method, guessed)
                yield f"{building} {index} {method} guess:{guessed}", index % 200 in (0, 50), case


def label(name):
    points = read(name).points
    ground = lidarreg.segment_ground(points, threads=1)
    yield {
        "ground": ground,
        "elevation_map": lidarreg.segment_ground(points, method="elevation-map", threads=1),
        "dbscan": lidarreg.dbscan(points[~ground], threads=1),
        "kmeans": lidarreg.kmeans(points[::20], 8, threads=1)[0],
        "statistical_outliers": lidarreg.statistical_outliers(points[::4], threads=1),
        "radius_outliers": lidarreg.radius_outliers(points[::4], threads=1),
        "voxels": lidarreg.voxel_downsample(points, threads=1).points,
        "normals": lidarreg.estimate_normals(points[::4], threads=1),
    }
    yield lidarreg.level_ground(points, threads=1)[0]


def labels():
    for index, path in enumerate(sorted(DATA.rglob("*.label"))):
        name = str(path.relative_to(DATA).with_suffix(".bin"))
        yield name, index % 5 == 0, partial(label, name)


GROUPS = {
    "pairs": partial(pairs, "pairs.tsv", 2),
    "methods": methods,
    "scenes": partial(pairs, "scenes/pairs.tsv", 60),
    "unrelated": partial(pairs, "scenes/unrelated.tsv", 90),
    "drives": drives,
    "simulated": simulated,
    "calibrate": calibrate,
    "logs": logs,
    "key-pairs": planar_pairs,
    "labels": labels,
}


def of(group, quick):
    """A group's names and cases."""
    return ((name, case) for name, sampled, case in GROUPS[group]() if sampled or not quick)

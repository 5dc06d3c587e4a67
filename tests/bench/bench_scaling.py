"""Each stage on 1, 10 and 100 times the points, and a scan against maps of 10 million points.

Renews the table of growth in docs/performance.md.
"""

from functools import partial

import numpy as np
from main_job import SETTINGS, VOXEL
from measure import Row, cost_afresh, interleave, pairs, table, write_between

import lidarreg

TILE = 60  # in metres
MAP_POINTS = 10_000_000
COPIES, ROUNDS = (1, 10, 100), 5
HEAD = ["Stage", "Time", "Factor at 10", "At 100", "Memory", "Factor at 10", "At 100"]
NUDGE = np.array([[1, 0, 0, 0.3], [0, 1, 0, 0.1], [0, 0, 1, 0], [0, 0, 0, 1]])


def moved(points, pose):
    return points @ pose[:3, :3].T + pose[:3, 3]


def tile_of(points):
    return points[np.abs(points[:, :2]).max(axis=1) < TILE / 2].astype(np.float32)


def tiled(tile, copies):
    """Side by side, the nearest places first."""
    places = [(x, y, 0) for x in range(-6, 7) for y in range(-6, 7)]
    shifts = TILE * np.array(sorted(places, key=np.linalg.norm)[:copies], np.float32)
    return (shifts[:, None] + tile).reshape(-1, 3)


def stages(points, source):
    def job(function, *arguments, **keywords):
        return partial(function, points, *arguments, threads=1, **keywords)

    tree, share = lidarreg.KdTree(points), len(points) // 10
    return {
        "Crop": partial(lidarreg.crop, points, max_z=0),
        "Deskewing": job(lidarreg.deskew, (10, 0, 0), timing="clockwise", scan_period=0.1),
        "Voxels": job(lidarreg.voxel_downsample, VOXEL),
        "Random sample": job(lidarreg.sample, count=share),
        "Normal-space sample": job(lidarreg.sample, count=share, method="normal-space"),
        "Statistical outliers": job(lidarreg.statistical_outliers),
        "Radius outliers": job(lidarreg.radius_outliers, 0.5, 5),
        "Ground": job(lidarreg.segment_ground),
        "Ground, `elevation-map`": job(lidarreg.segment_ground, method="elevation-map"),
        "DBSCAN": job(lidarreg.dbscan),
        "K-means, 5 steps": job(lidarreg.kmeans, 8, restarts=0, max_iterations=5),
        "Normals": job(lidarreg.estimate_normals),
        "Keypoints": job(lidarreg.find_keypoints),
        "FPFH": job(lidarreg.compute_descriptors, radius=0.15),
        "Tree": job(lidarreg.KdTree),
        "Nearest points": partial(tree.query, source, threads=1),
        **{
            f"Registration, `{method}`": partial(
                lidarreg.register, source, points, NUDGE, method, threads=1, **SETTINGS
            )
            for method in ("gicp", "vgicp", "ndt")
        },
        "Registration, no settings": partial(lidarreg.register, source, points, threads=1),
    }


def growth(target, source):
    sizes = [stages(tiled(target, copies), tiled(source, copies)) for copies in COPIES]
    for name in sizes[0]:
        costs = [[cost_afresh(jobs[name]) for jobs in sizes] for _ in range(ROUNDS)]
        one, *more = np.median(costs, axis=0)
        times, memory = ([f"{each[i] / one[i]:.1f}" for each in more] for i in (0, 1))
        yield [name, f"{one[0]:.1f} ms", *times, f"{one[1]:.1f} MiB", *memory]
    bound = [f"{n * np.log(n * len(target)) / np.log(len(target)):.1f}" for n in COPIES[1:]]
    yield ["n log n", "", *bound, "", *bound]


def drive_map():
    """A simulated drive's scans laid together, one of them, and a later scan in their frame."""
    drive = lidarreg.Simulator("street", sensor="hdl64")
    scans = []
    while sum(map(len, scans)) < MAP_POINTS:
        number = 2 * len(scans)
        scans.append(moved(drive.scan(number).points, drive.pose(number)).astype(np.float32))
    middle = len(scans) // 2
    source = moved(drive.scan(2 * middle + 1).points, drive.pose(2 * middle + 1))
    return np.concatenate(scans), scans[middle], source


def against_map(kind, whole, one, source):
    """The true pose is the identity."""
    for words, settings in ("0.25 m voxels", SETTINGS), ("no settings", {}):
        handles = [lidarreg.Registration(each, threads=1, **settings) for each in (whole, one)]
        times, results = interleave(*(partial(each.align, source, NUDGE) for each in handles))
        centre = source.mean(axis=0)
        accuracy = "; ".join(
            f"{1e3 * np.linalg.norm(moved(centre, each.T_target_source) - centre):.0f} mm, "
            f"{each.verdict}, voxels of {each.voxel_size} m"
            for each in results
        )
        job = f"a scan against {kind}, {words}"
        yield Row(job, "ourselves, against one scan", *times, accuracy=accuracy)


def rows():
    pair = next(pairs("near", ".bin"))
    target, source = tile_of(pair.target), tile_of(moved(pair.source, pair.truth))
    tiles = tiled(target, -(-MAP_POINTS // len(target)))
    yield from against_map("a wide map", tiles, target, source)
    yield from against_map("a dense map", *drive_map())
    write_between("performance.md", "growth", table(HEAD, growth(target, source)))

"""The three tables of Zhao, Xu and Wang (2018), measured on our data. One thread."""

import re
from functools import partial
from pathlib import Path

import numpy as np
from bench_filters import PEER, Pcl
from measure import Pair, interleave, pairs, whole_file
from run import hardware

import lidarreg

PAGE = Path(__file__).parents[2] / "docs" / "preprocessing.md"
STRAYS = 1000
SIMULATED_PAIRS = 10
REACH = 1.0
pipeline = partial(lidarreg.Pipeline, threads=1)


def table(head, rows):
    return "\n".join("| " + " | ".join(row) + " |" for row in [head, ["---"] * len(head), *rows])


def stages_table(scans):
    rows = [["input", "", f"{np.mean([len(scan) for scan in scans]):,.0f}", "", ""]]
    for preset in "urban", "urban-terrain":
        chain = pipeline(preset)
        runs = [[chain.run(scan).stages for _ in range(15)] for scan in scans]
        before = total = np.mean([len(scan) for scan in scans])
        for index, name in enumerate(chain.stages):
            left = np.mean([each[0][index].points for each in runs])
            ms = np.median([np.median([stages[index].ms for stages in each]) for each in runs])
            removed = f"{100 * (before - left) / total:.1f} %"
            rows.append([name, f"`{preset}`", f"{left:,.0f}", removed, f"{ms:.2f} ms"])
            before = left
    return table(["Stage", "Preset", "Points left", "Removed, of the input", "Time"], rows)


def with_strays(scan, random):
    """The scan without its ground, then points that are uniform in the box of most of it."""
    rest = scan[~lidarreg.segment_ground(scan, method="elevation-map")]
    strays = random.uniform(*np.percentile(rest, [1, 99], axis=0), (STRAYS, 3))
    return np.vstack([rest, strays]).astype(np.float32)


def denoise(chain, peer_settings, points):
    """Percentages of the strays and of the scan's own points removed; our time, and PCL's."""
    jobs = [partial(chain.run, points)]
    if peer_settings:
        jobs.append(partial(Pcl(points).kept, *peer_settings))
    times, (left, *_) = interleave(*jobs, rounds=3)
    own = len(points) - STRAYS
    own_left = np.count_nonzero(left.kept < own)
    return 100 - 100 * (len(left) - own_left) / STRAYS, 100 - 100 * own_left / own, *times


def denoising_table(scans):
    clouds = [with_strays(scan, np.random.default_rng(seed)) for seed, scan in enumerate(scans)]
    rows = []
    for name, chain, peer_settings in [
        ("VG-DBSCAN, 1 m, 10 points", pipeline().add_dbscan(1, 10), None),
        (
            "statistical, k 50, alpha 1",
            pipeline().add_statistical(50, 1),
            (PEER.peer_statistical, 50, 1),
        ),
        ("radius, 1 m, 9 neighbours", pipeline().add_radius(1, 9), (PEER.peer_radius, 9, 1)),
    ]:
        figures = np.array([denoise(chain, peer_settings, cloud) for cloud in clouds])
        shares = [f"{share:.1f} %" for share in figures[:, :2].mean(axis=0)]
        times = [f"{time:.1f} ms" for time in np.median(figures[:, 2:], axis=0)]
        rows.append([name, *shares, *[*times, ""][:2]])
    pcl = f"PCL {PEER.peer_version().decode()}"
    return table(["Filter", "Strays removed", "Scan's points removed", "Time", pcl], rows)


def simulated_pairs():
    for seed in range(SIMULATED_PAIRS):
        with lidarreg.Simulator("street", sensor="hdl64", seed=seed) as drive:
            truth = np.linalg.inv(drive.pose(3)) @ drive.pose(4)
            yield Pair("street", drive.scan(4).points, drive.scan(3).points, 0.1, 0.3, truth)


def whole_fitness(pair, pose):
    moved = pair.source @ pose[:3, :3].T + pose[:3, 3]
    distances = lidarreg.KdTree(pair.target).query(moved, 1, max_distance=REACH)[0]
    return np.mean(distances[np.isfinite(distances)] ** 2)


def split_error(pair, pose):
    """Millimetres in the plane and in height; degrees of yaw and of tilt."""
    shift = 1000 * (pose[:3, 3] - pair.truth[:3, 3])
    turn = pose[:3, :3] @ pair.truth[:3, :3].T
    yaw, tilt = np.arctan2(turn[1, 0], turn[0, 0]), np.arcsin(np.hypot(*turn[:2, 2]))
    return np.hypot(*shift[:2]), abs(shift[2]), abs(np.degrees(yaw)), np.degrees(tilt)


def align(pair, settings):
    job = partial(
        lidarreg.register, pair.source, pair.target, np.eye(4), max_distance=REACH, threads=1
    )
    (ms,), (result,) = interleave(partial(job, **settings), rounds=3)
    pose = result.T_target_source
    fitness = result.fitness, whole_fitness(pair, pose)
    return ms, *fitness, *split_error(pair, pose), pair.solved(pose), result.trusted


def registration_table(data):
    rows = []
    for name, settings in {
        "none": {"downsample": False},
        "`urban`": {"preset": "urban-gicp"},
        "`urban-terrain`": {"pipeline": pipeline("urban-terrain"), "downsample": False},
        "0.6 m voxels only": {"voxel_size": 0.6},
        "our default": {},
    }.items():
        figures = np.array([align(pair, settings) for pair in data])
        layouts = "{:.4f}", "{:.4f}", "{:.1f} mm", "{:.1f} mm", "{:.4f}°", "{:.4f}°"
        means = map(str.format, layouts, figures[:, 1:7].mean(axis=0))
        counts = ", ".join(f"{count:.0f}" for count in figures[:, 7:].sum(axis=0))
        rows.append([name, f"{np.median(figures[:, 0]):.1f} ms", *means, counts])
    head = (
        "Preprocessing",
        "Time",
        "Own fitness",
        "Whole fitness",
        "In plane",
        "Height",
        "Yaw",
        "Tilt",
    )
    return table([*head, f"Solved, trusted of {len(data)}"], rows)


def write():
    real = list(pairs("near", ".bin"))
    scans = [pair.target.astype(np.float32) for pair in real]
    page = PAGE.read_text()
    for name, text in {
        "hardware": hardware(),
        "stages": stages_table(scans),
        "denoising": denoising_table(scans),
        "kitti": registration_table(real),
        "simulated": registration_table(list(simulated_pairs())),
    }.items():
        before, _, after = re.split(rf"(?m)^<!-- /?{name} -->\n", page)
        page = f"{before}<!-- {name} -->\n{text}\n<!-- /{name} -->\n{after}"
    whole_file(PAGE, page)

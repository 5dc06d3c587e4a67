"""Repeats T-KICP's experiment, counts the key pairs that each method solves, and checks the
covariance. The tables go into docs/planar.md."""

import time
from collections import Counter
from typing import get_args

import numpy as np
from key_pairs import BUILDINGS, error, key_pairs, key_scans, pose, solved
from measure import hardware, require_data, table, write_between

import lidarreg
from lidarreg._schema import Method2d

METHODS = sorted(get_args(Method2d), key=lambda name: name == "auto")
DISTANCES = 1.7, 2.6, 7.1
VERDICT_HEAD = [
    "`auto`",
    "Pairs",
    "Solved",
    "Of those, trusted",
    "Weak or with a rival",
    "Other doubts",
    "Wrong and trusted",
]
HALLWAYS, TRIALS, UNRELATED, LOST = 20, 100, 300, 30


def timed(source, target, **params):
    """The result, and the milliseconds of CPU time with both scans' preparation."""
    start = time.thread_time()
    result = lidarreg.register_2d(source, target, threads=1, **params)
    return result, 1e3 * (time.thread_time() - start)


def scan_at(simulator, index, place):
    in_space = np.eye(4)
    in_space[np.ix_([0, 1, 3], [0, 1, 3])], in_space[2, 3] = place, 0.5
    return simulator.scan(index, in_space).points


def hallway_pairs(distance):
    """The scanner moves ahead, and strays by up to 10 cm and 3°."""
    for seed in range(HALLWAYS):
        simulator = lidarreg.Simulator("hallway", sensor="lms511", seed=seed, range_noise=0.01)
        aside, turn = np.random.default_rng(seed).uniform(-1, 1, 2) * [0.1, np.radians(3)]
        truth = pose(distance, aside, turn)
        yield scan_at(simulator, 1, truth), scan_at(simulator, 0, np.eye(3)), truth


def experiment_rows():
    for distance in DISTANCES:
        pairs = list(hallway_pairs(distance))
        for method in METHODS:
            runs = [(*timed(*scans, method=method), truth) for *scans, truth in pairs]
            poses = [(result.T_target_source, truth) for result, _, truth in runs]
            metres, degrees = np.median([error(*each) for each in poses], axis=0)
            yield [
                f"{distance} m",
                f"`{method}`",
                sum(solved(*each) for each in poses),
                f"{metres:.3f} m, {degrees:.2f}°",
                f"{np.median([result.iterations for result, _, _ in runs]):.0f}",
                f"{np.median([spent for _, spent, _ in runs]):.1f} ms",
            ]


def count_results(pairs, method):
    counts = Counter(pairs=len(pairs))
    for source, target, truth in pairs:
        result, spent = timed(source, target, method=method)
        is_solved = solved(result.T_target_source, truth)
        is_open = result.weak_direction_count > 0 or result.has_rival
        counts.update(
            ms=spent,
            solved=is_solved,
            trusted=is_solved and result.trusted,
            open=is_solved and is_open,
            misled=result.trusted and not solved(result.T_target_source, truth, slack=2),
        )
    return counts


def share(counts, part, whole):
    return f"{100 * counts[part] / counts[whole]:.1f} %"


def method_row(method, counts_by_group):
    total = sum(counts_by_group, Counter())
    return [
        f"`{method}`",
        *(share(counts, "solved", "pairs") for counts in counts_by_group),
        share(total, "misled", "pairs"),
        f"{total['ms'] / total['pairs']:.1f} ms",
    ]


def verdict_row(name, counts):
    return [
        name,
        counts["pairs"],
        counts["solved"],
        f"{counts['trusted']} ({share(counts, 'trusted', 'solved')})",
        counts["open"],
        counts["solved"] - counts["trusted"] - counts["open"],
        counts["misled"],
    ]


def unrelated_trusted(scans):
    random, trusted = np.random.default_rng(0), 0
    clouds = [[points for points, _ in each.values()] for each in scans.values()]
    for _ in range(UNRELATED):
        pair = [clouds[i][random.integers(len(clouds[i]))] for i in random.permutation(3)[:2]]
        trusted += timed(*pair)[0].trusted
    return trusted


def map_row(name, scans):
    """Every second key scan makes the map, and some of the others are looked for in it."""
    keys = [scans[index] for index in sorted(scans)]
    walls = np.vstack([points @ place[:2, :2].T + place[:2, 2] for points, place in keys[::2]])
    others = keys[1::2]
    counts = Counter()
    with lidarreg.Registration2d(walls, threads=1) as registration:
        for points, truth in (others[i * len(others) // LOST] for i in range(LOST)):
            start = time.thread_time()
            result = registration.align(points)
            is_wrong = not solved(result.T_target_source, truth, slack=2)
            counts.update(
                ms=1e3 * (time.thread_time() - start),
                solved=solved(result.T_target_source, truth),
                trusted=result.trusted,
                misled=result.trusted and is_wrong,
            )
    figures = (counts[key] for key in ("solved", "trusted", "misled"))
    return [name, f"{len(walls):,}", *figures, f"{counts['ms'] / LOST:.0f} ms"]


def pair_tables(scans):
    pairs = [key_pairs(building, each) for building, each in scans.items()]
    counts_by_group = {
        method: [count_results(each, method) for each in pairs] for method in METHODS
    }
    names = list(BUILDINGS.values())
    methods = table(
        ["Method", *names, "Wrong and trusted", "Mean time"],
        [method_row(*each) for each in counts_by_group.items()],
    )
    verdicts = table(VERDICT_HEAD, map(verdict_row, names, counts_by_group["auto"]))
    unrelated = f"Of {UNRELATED} pairs from different buildings, {unrelated_trusted(scans)}"
    return f"{methods}\n\n{verdicts}\n\n{unrelated} are trusted."


def covariance_row(scene, sensor, every, noise):
    squares, errors = [], []
    for seed in range(TRIALS):
        simulator = lidarreg.Simulator(scene, sensor=sensor, seed=seed, range_noise=noise)
        truth = pose(*np.random.default_rng(seed).uniform(-0.4, 0.4, 3))
        places = enumerate([truth, np.eye(3)])
        result, _ = timed(*(scan_at(simulator, *each)[::every] for each in places))
        if result.trusted:
            turn = result.T_target_source @ np.linalg.inv(truth)
            shift = result.T_target_source[:2, 2] - truth[:2, 2]
            off = np.array([*shift, np.arctan2(turn[1, 0], turn[0, 0])])
            squares.append(off @ np.linalg.solve(result.covariance, off))
            errors.append(np.hypot(*shift))
    beams = f"`{sensor}`" + (f", 1 beam in {every}" if every > 1 else "")
    figures = f"{1e3 * np.median(errors):.1f} mm", f"{np.mean(squares):.1f}"
    return [scene, beams, f"{100 * noise:.0f} cm", len(squares), *figures]


def main():
    require_data()
    head = ["Apart", "Method", f"Solved of {HALLWAYS}", "Error", "Iterations", "Time"]
    write_between("planar.md", "experiment", f"{table(head, experiment_rows())}\n\n{hardware()}")
    scans = {building: key_scans(building) for building in BUILDINGS}
    write_between("planar.md", "key pairs", pair_tables(scans))
    head = ["Map", "Points", f"Solved of {LOST}", "Trusted", "Wrong and trusted", "Mean time"]
    write_between(
        "planar.md", "maps", table(head, map(map_row, BUILDINGS.values(), scans.values()))
    )
    cases = [
        ("room", "lms511", 1, 0.01),
        ("room", "lms511", 6, 0.03),
        ("hallway", "planar360", 1, 0.02),
        ("street", "lms511", 1, 0.02),
    ]
    head = ["Scene", "Scanner", "Noise", f"Trusted of {TRIALS}", "Median error", "Mean e' C⁻¹ e"]
    write_between("planar.md", "covariance", table(head, (covariance_row(*row) for row in cases)))


if __name__ == "__main__":
    main()

"""Maps the real 2D logs, also made harder, and simulated offices. It renews docs/map2d.md."""

import itertools
from dataclasses import dataclass

import numpy as np
from measure import DATA, require_data, table, write_between

import lidarreg

BUILDINGS = {"intel": "Intel", "csail": "CSAIL", "aces": "ACES"}
PERIOD = 0.3


@dataclass
class Run:
    poses: np.ndarray
    results: list


def log_path(building):
    return DATA / "planar" / building / "raw.clf.bz2"


def reference(building):
    """The key scans' numbers, and their x and y."""
    rows = np.loadtxt(DATA / "planar" / building / "reference.tsv", skiprows=1)
    return rows[:, 0].astype(int), rows[:, 1:3]


def aligned_rms(poses, truth):
    """The ATE against true x and y, after the rigid alignment."""
    reference = np.tile(np.eye(4), (len(truth), 1, 1))
    reference[:, :2, 3] = truth
    return lidarreg.Trajectory(poses).compare(reference).rmse


def relation_error(poses, times):
    """The mean translation error over the ACES relations."""
    relations = np.loadtxt(DATA / "planar" / "aces" / "relations.txt")
    first, second = (abs(times - relations[:, [end]]).argmin(axis=1) for end in (0, 1))
    found = np.linalg.inv(poses[first]) @ poses[second]
    return np.linalg.norm(found[:, :2, 3] - relations[:, 2:4], axis=1).mean()


def run_mapper(scans, priors, **params):
    mapper = lidarreg.Mapper2d(threads=1, **params)
    results = [
        mapper.add(scan, T_odometry_sensor=prior, odometry=prior is not None)
        for scan, prior in zip(scans, priors, strict=False)
    ]
    mapper.optimize()
    return Run(mapper.poses(), results)


def spoiled(odometry):
    """Distances 10 % long, turns 15 % short, a veer of 3° a metre, and a fifth of noise."""
    steps = np.linalg.inv(odometry[:-1]) @ odometry[1:]
    noise = np.random.default_rng(1).normal(0, 0.2, (2, len(steps)))
    shifts = steps[:, :2, 3] @ [1, 1j] * (1.1 + noise[0])
    turns = np.arctan2(steps[:, 1, 0], steps[:, 0, 0]) * (0.85 + noise[1]) + 0.05 * abs(shifts)
    headings = np.exp(1j * np.cumsum([0, *turns]))
    places = np.cumsum([0, *(shifts * headings[:-1])])
    poses = np.tile(np.eye(4), (len(odometry), 1, 1))
    for column, values in ((0, headings), (1, 1j * headings), (3, places)):
        poses[:, 0, column], poses[:, 1, column] = values.real, values.imag
    return poses


def cell(run, rms):
    doubted = np.mean([not result.trusted for result in run.results])
    return f"{rms:.{2 if rms >= 0.01 else 3}f} m, {100 * doubted:.0f} %"


def harder_logs(building):
    """A column of the table."""
    scans = list(lidarreg.read_scans(log_path(building)))
    wheels = np.array([scan.info.T_odometry_sensor for scan in scans])
    keys, truth = reference(building)
    everything, blind = np.arange(len(scans)), np.full(len(scans), None)
    variants = {
        "No odometry": (everything, blind, {}),
        "Spoiled odometry": (everything, spoiled(wheels), {}),
        "Key scans only": (keys, wheels, {}),
        "Range cut to 4 m": (everything, wheels, {"max_range": 4}),
        "No loop closure": (everything, wheels, {"close_loops": False}),
    }
    for name, (taken, priors, params) in variants.items():
        run = run_mapper([scans[i] for i in taken], priors[taken], **params)
        yield name, cell(run, aligned_rms(run.poses[np.searchsorted(taken, keys)], truth))


def offices(side, spacing, **params):
    """Corridors round 2 by 2 blocks. Posts stand every `spacing` metres, or at random if None."""
    robot = {"sensor": "lms511", "sensor_height": 0.4, "scan_period": PERIOD, "turn_rate": 0.8}
    simulator = lidarreg.Simulator("empty", **robot | params)
    random = np.random.default_rng(1)
    simulator.add_shape("box", center=(side, side, 1), extent=(2 * side + 2.4, 2 * side + 2.4, 2))
    half = side / 2 - 1.2
    for centre in itertools.product((side / 2, 3 * side / 2), repeat=2):
        simulator.add_shape("box", center=(*centre, 1), extent=(2 * half, 2 * half, 2))
        for x, y in (1, 0), (0, 1), (-1, 0), (0, -1):
            even = np.arange(-half + 1, half - 1, spacing or 4)
            for along in even if spacing else random.uniform(-half, half, len(even)):
                place = centre + half * np.array([x, y]) + along * np.array([-y, x])
                simulator.add_shape("box", center=(*place, 1), extent=(0.4, 0.4, 2))
    corners = [(0, 0), (2, 0), (2, 2), (0, 2), (0, 0), (1, 0), (1, 2), (0, 2), (0, 1), (2, 1)]
    simulator.set_path([(side * x, side * y, np.nan) for x, y in corners])
    return simulator


def simulated_logs():
    sweeping = {"sensor": "planar360", "sweep_motion": True, "speed": 0.6, "turn_rate": 0.4}
    cases = {
        "120 m square, 900 m driven": (offices(60, None), {}),
        "60 m square, posts all alike, range 6 m": (offices(30, 3), {"max_range": 6}),
        "24 m square, a 360° scanner that sweeps": (offices(12, None, **sweeping), {}),
        "The same, not deskewed": (offices(12, None, **sweeping), {"deskew": False}),
    }
    for name, (simulator, params) in cases.items():
        scans = range(int(simulator.duration / PERIOD))
        run = run_mapper(map(simulator.scan, scans), map(simulator.odometry, scans), **params)
        truth = np.array([simulator.pose(scan)[:2, 3] for scan in scans])
        yield name, cell(run, aligned_rms(run.poses, truth))


def main():
    require_data()
    columns = [dict(harder_logs(building)) for building in BUILDINGS]
    rows = [[name, *(column[name] for column in columns)] for name in columns[0]]
    real = table(["Log", *BUILDINGS.values()], rows)
    text = f"{real}\n\n{table(['Simulated offices', 'Result'], simulated_logs())}"
    print(text)
    write_between("map2d.md", "study", text)


if __name__ == "__main__":
    main()

"""Counts how often the true error lies in the reported 95 % region, for docs/registration.md."""

import numpy as np
from measure import DATA, pairs, require_data, table, write_between
from simulated_pairs import far_pair

import lidarreg

PAIRS, FAR_PAIRS = 201, 120
SENSORS = ["hdl64", "hdl32", "vlp16"]
# The 95 % quantile of chi squared, by degrees of freedom.
REGION = [0, 3.841, 5.991, 7.815, 9.488, 11.070, 12.592]
# Deviations on each axis. KITTI's poses come from SLAM, and are good to some centimetres.
REFERENCE_METRES, REFERENCE_DEGREES = 0.02, 0.05


def error_of(pose, truth, pivot):
    """In the order and the frame of the covariance."""
    turn = pose[:3, :3] @ truth[:3, :3].T
    shift = (pose - truth) @ np.linalg.inv(pose) @ [*pivot, 1]
    return np.r_[shift[:3], (turn - turn.T)[[2, 0, 1], [1, 2, 0]] / 2]


def judge(result, truth, allowance=0):
    """Whether the error in the determined directions is in the region, and its size beside it."""
    weak = len(result.weak_directions)
    determined = np.linalg.svd(np.vstack([result.weak_directions, np.zeros(6)]))[2][weak:]
    error = determined @ error_of(result.T_target_source, truth, result.pivot)
    covariance = determined @ (result.covariance + allowance) @ determined.T
    distance = error @ np.linalg.solve(covariance, error)
    return distance <= REGION[6 - weak], np.sqrt(distance / (6 - weak))


def simulated(scene, number):
    """Other seeds than those that the covariance's constants were chosen on."""
    random = np.random.default_rng(number)
    simulator = lidarreg.Simulator(
        scene,
        sensor=SENSORS[number % 3],
        seed=1000 + number,
        sensor_height=random.uniform(0.8, 2),
        sway=random.uniform(),
    )
    first = int(random.integers(200))
    second = first + int(random.integers(1, 4))
    result = lidarreg.register(
        simulator.scan(second), simulator.scan(first), guess=np.eye(4), threads=1
    )
    return judge(result, np.linalg.inv(simulator.pose(first)) @ simulator.pose(second))


def simulated_far(scene, number):
    pair = far_pair(1000 + number, scene)
    result = lidarreg.register(pair.source, pair.target, threads=1)
    return judge(result, pair.original.truth)


def against_references(kind):
    deviations = np.repeat([REFERENCE_METRES, np.radians(REFERENCE_DEGREES)], 3)
    for pair in pairs(kind, ".bin"):
        yield judge(lidarreg.register(pair.source, pair.target), pair.truth, np.diag(deviations**2))


def round_loops(drive):
    """Two steps against the direct one over both, which needs no reference."""
    scans = list(lidarreg.read_scans(DATA / "drives" / drive))
    for a, b, c in zip(scans, scans[1:], scans[2:], strict=False):
        first, second = lidarreg.register(b, a), lidarreg.register(c, b)
        chained = first.T_target_source @ second.T_target_source
        yield judge(lidarreg.register(c, a), chained, first.covariance + second.covariance)


def row(name, judged, by_sensor=False):
    inside, sizes = np.array(list(judged)).T
    shares = " / ".join(f"{100 * inside[i::3].mean():.0f}" for i in range(3)) if by_sensor else ""
    return [name, len(inside), f"{100 * inside.mean():.0f} %", shares, f"{np.median(sizes):.1f}"]


def main():
    require_data()
    rows = [
        row(f"Simulated {scene}", (simulated(scene, i) for i in range(PAIRS)), by_sensor=True)
        for scene in ("street", "room", "corridor")
    ]
    rows += [
        row(
            f"Simulated {scene}, far",
            (simulated_far(scene, i) for i in range(FAR_PAIRS)),
            by_sensor=True,
        )
        for scene in ("street", "room")
    ]
    rows += [row(f"KITTI {kind} pairs", against_references(kind)) for kind in ("near", "far")]
    rows += [row(f"KITTI {drive}, loops", round_loops(drive)) for drive in ("city", "highway")]
    head = ["Pairs", "Count", "In the 95 % region", "With 64 / 32 / 16 beams", "Error / deviation"]
    print(table(head, rows))
    write_between("registration.md", "covariance", table(head, rows))


if __name__ == "__main__":
    main()

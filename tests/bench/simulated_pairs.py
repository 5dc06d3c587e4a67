"""Seeded problems that mislead a registration: like rooms, crossed sensors, far pairs."""

import numpy as np
from measure import Pair
from variants import Variant

import lidarreg

ROOM_HEIGHT, WALL, CORRIDOR = 2.8, 0.15, 2.4
SENSORS = ["hdl64", "hdl32", "vlp16"]


def pose_of(position, roll=0.0, pitch=0.0, yaw=0.0):
    pose = np.eye(4)
    for axis, angle in (0, roll), (1, pitch), (2, yaw):
        turn, (a, b) = np.eye(4), ((axis + 1) % 3, (axis + 2) % 3)
        turn[[a, a, b, b], [a, b, a, b]] = (
            np.cos(angle),
            -np.sin(angle),
            np.sin(angle),
            np.cos(angle),
        )
        pose = turn @ pose
    pose[:3, 3] = position
    return pose


def furnished_room(rng, centre, size, pieces, sensor):
    """A simulator with one closed room. Its middle is kept free for the sensor."""
    simulator = lidarreg.Simulator("empty", sensor=sensor, seed=int(rng.integers(1 << 30)))

    def add_box(at, sides, height, yaw_deg=0):
        simulator.add_shape(
            "box", center=[*at, height / 2], extent=[*sides, height], yaw_deg=yaw_deg
        )

    add_box(centre, size, ROOM_HEIGHT)
    while pieces > 0:
        sides = rng.uniform(0.4, 1.6, 2)
        offset = rng.uniform(-0.5, 0.5, 2) * (size - sides)
        if np.any(np.abs(offset) - np.hypot(*sides) / 2 > 0.8):
            add_box(
                centre + offset, sides, rng.uniform(0.5, 2), rng.choice([0, rng.uniform(0, 90)])
            )
            pieces -= 1
    return simulator


def scan_at(simulator, pose, number=0):
    return np.asarray(simulator.scan(number, pose).points, dtype=np.float64)


def problem(kind, number, source, target, truth, metres=0.2, degrees=2.0):
    pair = Pair(f"{kind} {number}", source, target, metres, degrees, truth)
    return Variant(pair.name, kind, source, target, pair, np.eye(4), kind)


def building(number, size_spread=0.0):
    """One scan, and the map of ten rooms that differ in their furniture, and in size by a share."""
    rng = np.random.default_rng([17, number])
    usual, home = rng.uniform([5, 4], [8, 6]), rng.integers(10)
    parts, ends = [], [0.0, 0.0]
    for room in range(10):
        size, row = usual * (1 + size_spread * rng.uniform(-1, 1, 2)), room % 2
        centre = np.array([ends[row] + size[0] / 2, (row - 0.5) * (CORRIDOR + size[1])])
        ends[row] += size[0] + WALL
        simulator = furnished_room(rng, centre, size, rng.integers(3, 7), "hdl32")
        poses = [
            pose_of([*(centre + rng.uniform(-0.6, 0.6, 2)), height], roll, 0, rng.uniform(0, 7))
            for height, roll in [(1.2, 0), (1.7, np.pi), (rng.uniform(0.8, 1.5), 0)]
        ]
        for i, pose in enumerate(poses[:2]):
            parts.append(scan_at(simulator, pose, i) @ pose[:3, :3].T + pose[:3, 3])
        if room == home:
            source, truth = scan_at(simulator, poses[2], 2), poses[2]
    target = lidarreg.voxel_downsample(np.vstack(parts), voxel_size=0.12).points
    return problem("building", number, source, target, truth)


def crossed_sensors(number):
    """A level and a nearly upright 16-beam sensor, side by side in a room."""
    rng = np.random.default_rng([18, number])
    size = rng.uniform([8, 6], [20, 14])
    simulator = furnished_room(rng, np.zeros(2), size, rng.integers(6, 14), "vlp16")
    level = pose_of([*rng.uniform(-0.4, 0.4, 2), 1.7], yaw=rng.uniform(0, 7))
    mount = pose_of(rng.uniform(-0.35, 0.35, 3), 0, rng.uniform(1.1, 1.5), rng.uniform(0, 7))
    source, target = scan_at(simulator, level @ mount), scan_at(simulator, level, 1)
    return problem("crossed", number, source, target, mount)


def far_pair(number, scene="street"):
    """Two scans 4 to 12 m apart on a street, or up to 5 m indoors, with any heading."""
    rng = np.random.default_rng([19, number])
    simulator = lidarreg.Simulator(scene, sensor=SENSORS[number % 3], seed=2000 + number)
    first = simulator.pose(int(rng.integers(200)))
    later = next_pose_beyond(
        simulator, first, rng.uniform(*((4, 12) if scene == "street" else (1, 5)))
    )
    second = later @ pose_of([0, 0, 0], yaw=rng.uniform(0, 7))
    source, target = scan_at(simulator, second, 1), scan_at(simulator, first)
    return problem(scene, number, source, target, np.linalg.inv(first) @ second, 0.25, 1.0)


def next_pose_beyond(simulator, pose, distance):
    poses = [simulator.pose(scan) for scan in range(400)]
    gaps = np.array([np.linalg.norm(each[:3, 3] - pose[:3, 3]) for each in poses])
    return poses[np.argmin(np.abs(gaps - distance))]

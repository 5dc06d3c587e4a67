"""Frames, readings and Livox scans in bags that `rosbags` wrote, against SciPy's rotations."""

import json
import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from ros_writers import CONTAINERS, SECOND, Messages, point_cloud
from scipy.spatial.transform import Rotation, Slerp

import lidarreg

# Each child's parent, and its rate in hertz; 0 for a static one.
TREE = {
    "odom": ("map", 2),
    "base": ("odom", 50),
    "turret": ("base", 13),
    "laser": ("turret", 0),
    "imu": ("base", 0),
    "beacon": ("map", 0),
}
DURATION = 12
READ_EVERYTHING = """
import re, sys, lidarreg
reader = lidarreg.read_scans(sys.argv[1])
for scan in reader:
    assert list(reader.imu(until=scan.info.time)) and reader.odometry(scan.info.time)
    reader.transform("odom", scan.frame, scan.info.time)
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


class Edge:
    """Random poses at uneven times that cover the drive."""

    def __init__(self, rate, random):
        count = rate * DURATION + 3 if rate else 1
        self.nanoseconds = (
            (np.arange(count) - 1 + random.uniform(0, 0.5, count)) / max(rate, 1) * 1e9
        ).astype(int)
        self.positions = random.normal(0, 3, (count, 3))
        self.rotations = Rotation.from_quat(random.normal(size=(count, 4)))

    def at(self, time):
        pose, times = np.eye(4), self.nanoseconds / 1e9
        rotation = Slerp(times, self.rotations)(time) if len(times) > 1 else self.rotations[0]
        pose[:3, :3] = rotation.as_matrix()
        pose[:3, 3] = [np.interp(time, times, axis) for axis in self.positions.T]
        return pose


RANDOM = np.random.default_rng(3)
EDGES = {child: Edge(rate, RANDOM) for child, (_, rate) in TREE.items()}
START = 1000  # seconds; small, so that a double holds the nanoseconds
COVARIANCE = np.diag([1.0, 2, 3, 4, 5, 6]) + 0.1


def in_map(frame, time):
    return np.eye(4) if frame == "map" else in_map(TREE[frame][0], time) @ EDGES[frame].at(time)


def drive(make):
    """Topic by topic, and so not in the order of time. Transforms are logged up to 40 ms late."""
    delays = np.random.default_rng(4)
    for child, (parent, rate) in TREE.items():
        edge = EDGES[child]
        for offset, position, rotation in zip(
            edge.nanoseconds, edge.positions, edge.rotations.as_quat(), strict=True
        ):
            stamp = START * 10**9 + int(offset)
            tf = make.tf(stamp, parent, child, position, rotation)
            yield "/tf" if rate else "/tf_static", stamp + int(delays.integers(4 * 10**7)), tf
            if child == "base":
                yield (
                    "/odom",
                    stamp,
                    make.odometry(
                        stamp, parent, child, position, rotation, np.arange(6.0), COVARIANCE
                    ),
                )
                yield "/imu", stamp, make.imu(stamp, "imu", rotation, position, 2 * position)
    for step in range(10 * DURATION):
        stamp = START * 10**9 + step * 10**8
        yield "/scan", stamp, make.laser_scan(stamp, "laser", [1, 2, 3])


@pytest.fixture(scope="module", params=CONTAINERS)
def bag(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("drive") / "bag"
    CONTAINERS[request.param](path, drive)
    return path


def test_lookups_agree_with_an_independent_computation(bag):
    reader, random = lidarreg.Reader(bag), np.random.default_rng(5)
    assert {frame.name: frame.parent for frame in reader.frames()} == {"map": None} | {
        child: parent for child, (parent, _) in TREE.items()
    }
    for time in random.uniform(0, DURATION, 100):
        target, source = map(str, random.choice(["map", *TREE], 2))
        expected = np.linalg.inv(in_map(target, time)) @ in_map(source, time)
        assert np.allclose(
            reader.transform(target, source, START + time), expected, rtol=0, atol=1e-8
        )
    with pytest.raises(
        lidarreg.ArgumentError, match=r'"laser" in "odom".*"turret" in "base" is known from'
    ):
        reader.transform("odom", "laser", START + DURATION + 1)
    assert reader.warnings == []


def test_readings_come_in_step_with_the_scans(bag):
    reader, base, given = lidarreg.read_scans(bag), EDGES["base"], 0
    assert (reader.topics_with("imu"), reader.topics_with("odometry")) == (["/imu"], ["/odom"])
    for scan in reader:
        time, until = scan.info.time - START, scan.info.time
        for imu, odometry in zip(reader.imu(until=until), reader.poses(until=until), strict=True):
            assert (
                imu.nanoseconds == odometry.nanoseconds == START * 10**9 + base.nanoseconds[given]
            )
            assert (imu.frame, odometry.parent, odometry.child) == ("imu", "odom", "base")
            assert np.array_equal(
                [imu.angular_velocity, imu.acceleration / 2], [base.positions[given]] * 2
            )
            assert np.allclose(imu.R_world_imu, base.rotations[given].as_matrix())
            assert np.array_equal(
                [odometry.covariance, odometry.velocity_covariance / 2], [COVARIANCE] * 2
            )
            given += 1
        assert given == np.sum(base.nanoseconds <= scan.info.nanoseconds - START * 10**9)
        expected = np.linalg.inv(in_map("odom", time)) @ in_map("laser", time)
        for source in ("/odom", "odom"):
            assert np.allclose(
                reader.odometry(until, source, scan.frame).T_parent_child,
                expected,
                rtol=0,
                atol=1e-8,
            )
    assert scan.info.index == 10 * DURATION - 1


def test_a_velocity_is_moved_to_the_mount(bag):
    """By the derivative of the mounted frame's pose."""
    mount, moved = EDGES["imu"].at(0), np.eye(4)
    moved[:3, :3], moved[:3, 3] = (
        Rotation.from_rotvec(1e-7 * np.arange(3, 6)).as_matrix(),
        1e-7 * np.arange(3),
    )
    step = np.linalg.inv(mount) @ moved @ mount
    expected = 1e7 * np.append(step[:3, 3], Rotation.from_matrix(step[:3, :3]).as_rotvec())
    assert np.allclose(
        lidarreg.Reader(bag).odometry(START + 1, frame="imu").velocity, expected, atol=1e-4
    )


@pytest.mark.parametrize("container", CONTAINERS)
@pytest.mark.parametrize("driver", ["livox_ros_driver", "livox_ros_driver2"])
def test_shuffled_livox_scans_are_read_exactly_and_in_order(tmp_path, container, driver):
    random = np.random.default_rng(6)
    points = random.uniform(-50, 50, (50, 7, 3)).astype(np.float32)

    def shuffled(make: Messages):
        for index in map(int, random.permutation(len(points))):
            stamp = SECOND * 10**9 + index * 10**8
            yield "/livox/lidar", stamp, make.livox(driver, stamp, points[index])

    CONTAINERS[container](tmp_path / "bag", shuffled)
    for scan, expected in zip(lidarreg.read_scans(tmp_path / "bag"), points, strict=True):
        assert np.array_equal(scan.points, expected)
        assert np.allclose(scan.fields["time"], 1e-3 * np.arange(7))
        assert [scan.fields[name][6] for name in ("intensity", "tag", "line")] == [206, 16, 2]


def test_memory_stays_flat_on_a_recording_ten_times_as_long(tmp_path):
    def steady(make, steps):
        for step in range(steps):
            stamp, pose = START * 10**9 + step * 10**7, ([step, 0, 0], [0, 0, 0, 1])
            yield "/tf", stamp, make.tf(stamp, "odom", "livox_frame", *pose)
            yield (
                "/odom",
                stamp,
                make.odometry(stamp, "odom", "base", *pose, np.ones(6), COVARIANCE),
            )
            yield "/imu", stamp, make.imu(stamp, "imu", pose[1], pose[0], pose[0])
            if step % 10 == 0:
                yield "/livox", stamp, make.livox("livox_ros_driver2", stamp, np.ones((20, 3)))

    def peak_kib(steps):
        CONTAINERS["bag-lz4"](tmp_path / str(steps), partial(steady, steps=steps))
        command = [sys.executable, "-c", READ_EVERYTHING, tmp_path / str(steps)]
        path = {"PYTHONPATH": str(Path(lidarreg.__file__).parents[1])}
        return int(subprocess.check_output(command, env=os.environ | path))

    assert peak_kib(12_000) < peak_kib(1200) + 1024


def test_a_true_topic_is_moved_from_the_vehicle_to_the_sensor(tmp_path):
    simulator, mount = lidarreg.Simulator("room", sensor="vlp16"), EDGES["imu"].at(0)

    def split(pose):
        return pose[:3, 3], Rotation.from_matrix(pose[:3, :3]).as_quat()

    def with_truth(make):
        yield "/tf_static", SECOND * 10**9, make.tf(1, "base", "lidar", *split(mount))
        for index in range(5):
            points = np.ascontiguousarray(simulator.scan(index).points, np.float32)
            stamp, base = (
                (SECOND + index) * 10**9 + 123,
                simulator.pose(index) @ np.linalg.inv(mount),
            )
            yield (
                "/points",
                stamp,
                point_cloud(make.store, points.view([(axis, "<f4") for axis in "xyz"]).T, index),
            )
            yield (
                "/truth",
                stamp,
                make.odometry(stamp, "map", "base", *split(base), np.zeros(6), COVARIANCE),
            )

    CONTAINERS["bag"](tmp_path / "bag", with_truth)
    command = [Path(os.environ["LIDARREG_BUILD"]) / "lidarreg", "odometry", "bag", "-o", "out"]
    report = subprocess.check_output(
        [*command, "--truth", "/truth", "--no-odometry", "--json"], cwd=tmp_path
    )
    assert json.loads(report)["errors"]["max"] < 0.02

"""The odometry with an IMU on simulated drives, beside RKO-LIO and GTSAM, for docs/imu.md."""

import sys
import time
from typing import NamedTuple

import gtsam
import numpy as np
from measure import hardware, table, version, write_between
from rko_lio.config import LIOConfig
from rko_lio.lio import LIO

import lidarreg

PERIOD, RATE, GRAVITY = 0.1, 200, 9.80665
MOUNT = {"imu_x": 0.05, "imu_y": -0.03, "imu_z": -0.08, "imu_roll_deg": 10, "imu_yaw_deg": 100}
BRAKING = [(22, 10), (26, 4), (30, 10)]
INDOORS = {"voxel_size": 0.3, "max_range": 30.0, "min_range": 0.5}


class Drive(NamedTuple):
    title: str
    scene: str
    scans: int
    keywords: dict
    indoors: bool = False

    def simulator(self, **more):
        keywords = {"sensor": "vlp16", "sweep_motion": True, **MOUNT, **self.keywords, **more}
        simulator = lidarreg.Simulator(self.scene, **keywords)
        if self.scene == "street-tunnel":
            simulator.set_speeds(BRAKING)
        return simulator


WALK = Drive("Room, in the hand", "room", 200, {"hand_held": True}, True)
SWING = Drive(
    "Room, swung at 550°/s", "room", 150, {"hand_held": True, "swing_rate_deg": 550}, True
)
TRAFFIC = {"moving_objects": True}
DRIVES = [
    SWING,
    Drive("Stairs, in the hand", "stairwell", 250, {"hand_held": True}, True),
    Drive("Braking in a tunnel, 64 beams", "street-tunnel", 500, {"sensor": "hdl64", **TRAFFIC}),
    Drive("Street, 1 km, 64 beams", "street", 1001, {"sensor": "hdl64", **TRAFFIC}),
    Drive("Street, 1 km", "street", 1001, TRAFFIC),
]


def readings_of(simulator, scans):
    """Rows of time, acceleration and rate."""
    readings = map(simulator.imu, range(round(scans * PERIOD * RATE) + 1))
    return np.array([[each.time, *each.acceleration, *each.angular_velocity] for each in readings])


def during(readings, scan):
    """Those that have come by the end of a scan's sweep, and had not by that of the one before."""
    each = round(PERIOD * RATE)
    rows = readings[scan * each + (scan > 0) : (scan + 1) * each + 1]
    return rows[~np.isnan(rows[:, 0])]


class Ours:
    instant = 0.0

    def __init__(self, mount):
        self.odometry = lidarreg.Odometry(threads=1)
        self.odometry.set_imu_mount(mount)
        self.results = []

    def convert(self, scan, start, rows):
        return scan, start, rows

    def add(self, scan, start, rows):
        self.odometry.add_imu(rows[:, 0], rows[:, 1:4], rows[:, 4:])
        self.results.append(self.odometry.add(scan, start))
        return self.results[-1].T_world_sensor


class Rko:
    """On its defaults, with smaller voxels and ranges indoors. It gives each sweep's end."""

    instant = PERIOD

    def __init__(self, mount, indoors):
        self.odometry = LIO(LIOConfig(max_num_threads=1, **(INDOORS if indoors else {})))
        self.mount = mount
        self.refused = 0

    def convert(self, scan, start, rows):
        seconds = 1000 + start + scan.fields["time"].astype(np.float64)
        return scan.points.astype(np.float64), (1e9 * seconds).astype(np.int64), rows

    def add(self, points, stamps, rows):
        for row in rows:
            self.odometry.add_imu_measurement(row[1:4], row[4:], 1e9 * (1000 + row[0]), self.mount)
        try:
            self.odometry.register_scan(points, stamps)
        except (RuntimeError, ValueError):
            self.refused += 1
        return self.odometry.pose().copy()


class Run(NamedTuple):
    poses: np.ndarray
    truth: np.ndarray
    seconds: float

    def ate(self):
        return lidarreg.Trajectory(self.poses).compare(self.truth, alignment="rigid").rmse

    def from_start(self):
        return self.truth[0] @ np.linalg.inv(self.poses[0]) @ self.poses

    def errors(self):
        return np.linalg.norm((self.from_start() - self.truth)[:, :3, 3], axis=1)

    def tilts_deg(self):
        ups = np.cross(self.from_start()[:, 2, :3], self.truth[:, 2, :3])
        return np.degrees(np.arcsin(np.linalg.norm(ups, axis=1)))


def follow(simulator, scans, methods, readings):
    """The methods take each scan in turn, each with its readings. The time is the CPU's."""
    poses, seconds = [[] for _ in methods], [0.0] * len(methods)
    for index in range(scans):
        scan = simulator.scan(index)
        for i, method in enumerate(methods):
            given = method.convert(scan, index * PERIOD, during(readings[i], index))
            start = time.process_time()
            poses[i].append(method.add(*given))
            seconds[i] += time.process_time() - start
    times = PERIOD * np.arange(scans)
    return [
        Run(
            np.array(found), np.array([simulator.pose_at(t + method.instant) for t in times]), spent
        )
        for method, found, spent in zip(methods, poses, seconds, strict=True)
    ]


def drive_rows():
    yield [
        "Drive",
        "Worst error",
        "Worst tilt",
        "After 10 s",
        "ATE",
        "RKO-LIO's",
        "Our time in its",
    ]
    for drive in DRIVES:
        simulator = drive.simulator()
        methods = [Ours(simulator.imu_mount), Rko(simulator.imu_mount, drive.indoors)]
        readings = readings_of(simulator, drive.scans)
        ours, theirs = follow(simulator, drive.scans, methods, [readings] * 2)
        steps = [result.covariance[0, 0] for result in methods[0].results]
        print(
            f"ms a scan: {1e3 * ours.seconds / drive.scans:.1f}, "
            f"{1e3 * theirs.seconds / drive.scans:.1f}; it refused {methods[1].refused}; "
            f"our deviation along x: {np.sqrt(sum(steps)):.2g} m"
        )
        yield [
            drive.title,
            f"{ours.errors().max():.2g} m",
            f"{ours.tilts_deg().max():.2f}°",
            f"{ours.tilts_deg()[100:].max():.2f}°",
            f"{ours.ate():.2g} m",
            f"{theirs.ate():.3g} m",
            f"{ours.seconds / theirs.seconds:.2f}",
        ]


def faulty(readings):
    """A NaN time stands for a reading that never comes."""
    times, rows = readings[:, :1], np.arange(len(readings))[:, None]
    return {
        "No IMU": readings * np.nan,
        "None": readings,
        "x and y swapped": readings[:, [0, 2, 1, 3, 5, 4, 6]],
        "The mount is 90° off": readings[:, [0, 2, 1, 3, 5, 4, 6]] * [1, -1, 1, 1, -1, 1, 1],
        "A gap of 2 s": np.where((times > 6) & (times < 8), np.nan, readings),
        "Every seventh reading has a NaN": readings
        * np.where(rows % 7 == 3, [1, 1, 1, 1, np.nan, 1, 1], 1),
        "The times step back by 0.5 s": readings - (times > 6) * np.eye(7)[0] * 0.5,
    }


def fault_rows():
    yield ["Fault", "ATE in the hand", "On a street", "Doubts"]
    columns, doubts = [], {}
    for drive in (WALK, Drive("", "street", 200, TRAFFIC)):
        simulator = drive.simulator()
        cases = faulty(readings_of(simulator, drive.scans))
        methods = [Ours(simulator.imu_mount) for _ in cases]
        runs = follow(simulator, drive.scans, methods, list(cases.values()))
        columns.append([f"{run.ate() / runs[0].ate():.2f}" for run in runs])
        for name, method in zip(cases, methods, strict=True):
            doubts.setdefault(name, set()).update(*(each.imu_doubts for each in method.results))
    for (name, found), *ratios in list(zip(doubts.items(), *columns, strict=True))[1:]:
        yield [name, *ratios, ", ".join(f"`{each}`" for each in sorted(found))]


def degrees_between(a, b):
    return np.degrees(np.linalg.norm(gtsam.Rot3.Logmap(gtsam.Rot3(a[:3, :3].T @ b[:3, :3]))))


def calibration_rows():
    yield ["Drive", "Error of the rotation", "Its deviation", "Of the offset", "Its deviation"]
    town = Drive("Town, by car", "town", 200, {})
    straight = Drive("Street, dead straight", "street", 200, {"sway": 0})
    for drive in (WALK, town, straight):
        simulator, ours = drive.simulator(imu_time_offset=0.02), Ours(None)
        follow(simulator, drive.scans, [ours], [readings_of(simulator, drive.scans)])
        found = ours.odometry.imu_calibration()
        error = degrees_between(found.T_sensor_imu, simulator.imu_mount)
        yield [
            drive.title,
            f"{error:.2f}°" if found.determined else "Not determined",
            f"{np.degrees(found.mount_deviation[3:].max()):.2f}°",
            f"{1e3 * abs(found.clock_offset - 0.02):.1f} ms",
            f"{1e3 * found.clock_offset_deviation:.1f} ms",
        ]


def gtsam_prediction(result, found, readings, seconds, steps):
    """From our state at a scan. It holds each reading for a step, so it gets the steps' means."""
    mount, start = found.T_sensor_imu, result.T_world_sensor
    bias = gtsam.imuBias.ConstantBias(found.accelerometer_bias, found.gyroscope_bias)
    params = gtsam.PreintegrationParams(GRAVITY * start[:3, :3] @ result.gravity)
    integrated = gtsam.PreintegratedImuMeasurements(params, bias)
    middles = result.time + found.clock_offset + (np.arange(steps) + 0.5) * seconds / steps
    for row in np.transpose([np.interp(middles, readings[:, 0], each) for each in readings.T]):
        integrated.integrateMeasurement(row[1:4], row[4:], seconds / steps)
    velocity = start[:3, :3] @ (result.velocity + np.cross(result.angular_velocity, mount[:3, 3]))
    state = integrated.predict(gtsam.NavState(gtsam.Pose3(start @ mount), velocity), bias)
    return state.pose().matrix() @ np.linalg.inv(mount)


def integration_rows():
    yield ["GTSAM's steps in that second", "Apart by", "And by"]
    simulator = SWING.simulator()
    ours, readings = Ours(simulator.imu_mount), readings_of(simulator, 60)
    follow(simulator, 40, [ours], [readings])
    later = readings[readings[:, 0] > 40 * PERIOD + 1e-6]
    ours.odometry.add_imu(later[:, 0], later[:, 1:4], later[:, 4:])
    result, found = ours.results[-1], ours.odometry.imu_calibration()
    pose = ours.odometry.pose_at(result.time + 1)
    for steps in (200, 20000):
        theirs = gtsam_prediction(result, found, readings, 1, steps)
        apart = np.linalg.norm((pose - theirs)[:3, 3])
        yield [f"{steps:,}", f"{1e3 * apart:.2g} mm", f"{degrees_between(pose, theirs):.2g}°"]


TABLES = {
    "drives": drive_rows,
    "faults": fault_rows,
    "calibration": calibration_rows,
    "integration": integration_rows,
}


def main():
    """The arguments, if any, name the tables to renew."""
    for name in sys.argv[1:] or TABLES:
        rows = []
        for row in TABLES[name]():
            rows.append(row)
            print(*row, sep=" | ", flush=True)
        text = table(rows[0], rows[1:])
        if name == "drives":
            text += f"\n\n{hardware()} Peer: {version('rko-lio')}."
        write_between("imu.md", name, text)


if __name__ == "__main__":
    main()

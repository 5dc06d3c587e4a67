"""A simulated robot's drive, and a writer of MCAP files with its scans, odometry and frames."""

import math
import struct

import numpy as np
from test_recordings import END, MAGIC, SECOND, record, sized

CLOUD, ODOMETRY, TF = (
    "sensor_msgs/msg/PointCloud2",
    "nav_msgs/msg/Odometry",
    "tf2_msgs/msg/TFMessage",
)


def mounted(x=0, y=0, roll=0, yaw=0):
    """The angles are in degrees."""
    (cr, sr), (cy, sy) = ((math.cos(a), math.sin(a)) for a in np.radians([roll, yaw]))
    rows = [[cy, -sy * cr, sy * sr, x], [sy, cy * cr, -cy * sr, y], [0, sr, cr, 0], [0, 0, 0, 1]]
    return np.array(rows)


def read_poses(path):
    rows = np.loadtxt(path).reshape(-1, 3, 4)
    return np.concatenate([rows, np.tile([0, 0, 0, 1], (len(rows), 1, 1))], axis=1)


def simulate(cli, scene, sensor, scans, mount=None, seed=1):
    """The scans of a sensor with those arguments of mounted(), and the vehicle's true poses."""
    mount = mount or {}
    flags = [f"--sensor-{k}{'-deg' if len(k) > 1 else ''}={value}" for k, value in mount.items()]
    flags += ["--sensor", sensor, "--scans", scans, "--sway", 0, "--seed", seed, "--numbered"]
    folder = cli.folder / f"simulated{len(list(cli.folder.iterdir()))}"
    cli("simulate", scene, "-o", folder, "--sensor-height", 0.5, *flags)
    fields = np.dtype([("xyz", "<f4", 3), ("others", "V10")])
    clouds = [
        np.frombuffer(path.read_bytes().split(b"DATA binary\n", 1)[1], fields)["xyz"][::3]
        for path in sorted(folder.glob("*.pcd"))
    ]
    T = mounted(**mount)
    return clouds, T @ read_poses(folder / "poses.txt") @ np.linalg.inv(T)


class Message:
    """In CDR."""

    def __init__(self):
        self.data = b""

    def put(self, kind, *values):
        self.data += bytes(-len(self.data) % struct.calcsize(kind))
        self.data += struct.pack(f"<{len(values)}{kind}", *values)
        return self

    def name(self, name):
        return self.put("I", len(name) + 1).put("B", *name.encode(), 0)

    def header(self, scan, frame):
        return self.put("I", SECOND + scan // 10, scan % 10 * 10**8).name(frame)

    def pose(self, T):
        """The quaternion is the leading eigenvector of Bar-Itzhack's matrix."""
        R = T[:3, :3]
        skew = [R[2, 1] - R[1, 2], R[0, 2] - R[2, 0], R[1, 0] - R[0, 1]]
        K = np.zeros((4, 4))
        K[:3, :3], K[3] = R + R.T - np.trace(R) * np.eye(3), [*skew, np.trace(R)]
        return self.put("d", *T[:3, 3], *np.linalg.eigh(K)[1][:, -1])


class Recording:
    """Scan number i is taken i tenths of a second after the first."""

    def __init__(self):
        self.channels, self.messages = {}, []

    def add(self, topic, kind, scan, message):
        channel = self.channels.setdefault((topic, kind), len(self.channels) + 1)
        time = SECOND * 10**9 + scan * 10**8
        head = struct.pack("<HIQQ", channel, 0, time, time)
        self.messages.append((time, record(5, head + b"\0\1\0\0" + message.data)))
        return self

    def scans(self, clouds, frame="laser", first=0, step=1):
        for scan in range(first, len(clouds), step):
            points = np.ascontiguousarray(clouds[scan], "<f4")
            message = Message().header(scan, frame).put("I", 1, len(points), 3)
            for i, axis in enumerate("xyz"):
                message.name(axis).put("I", 4 * i).put("B", 7).put("I", 1)
            message.put("B", 0).put("I", 12, points.nbytes, points.nbytes)
            message.data += points.tobytes() + b"\1"
            self.add("/scan", CLOUD, scan, message)
        return self

    def odometry(self, poses, topic="/odom", frame="odom", first=0, child="base_link"):
        for scan, T in enumerate(poses, first):
            message = Message().header(scan, frame).name(child).pose(T)
            self.add(topic, ODOMETRY, scan, message.put("d", *[0] * 78))
        return self

    def tf(self, poses, parent="odom", child="base_link", topic="/tf"):
        for scan, T in enumerate(poses):
            message = Message().put("I", 1).header(scan, parent).name(child).pose(T)
            self.add(topic, TF, scan, message)
        return self

    def mount(self, T, child="laser"):
        return self.tf([T], "base_link", child, "/tf_static")

    def write(self, path):
        parts = [MAGIC, record(1, bytes(8))]
        for (topic, kind), number in self.channels.items():
            parts.append(record(3, struct.pack("<H", number) + sized(kind.encode()) + bytes(8)))
            names = sized(topic.encode()) + sized(b"cdr")
            parts.append(record(4, struct.pack("<HH", number, number) + names + bytes(4)))
        parts += [data for _, data in sorted(self.messages, key=lambda each: each[0])]
        path.write_bytes(b"".join(parts) + END)
        return path

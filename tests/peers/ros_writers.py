"""Recordings as the packages `rosbags` and `mcap` write them."""

from functools import partial

import numpy as np
from mcap.writer import CompressionType, IndexType
from mcap.writer import Writer as McapWriter
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_types_from_msg, get_typestore

ROS1, ROS2 = get_typestore(Stores.ROS1_NOETIC), get_typestore(Stores.ROS2_HUMBLE)
CLOUD, TEXT = "sensor_msgs/msg/PointCloud2", "std_msgs/msg/String"
DATATYPES = {"i1": 1, "u1": 2, "i2": 3, "u2": 4, "i4": 5, "u4": 6, "f4": 7, "f8": 8}
SECOND = 1_700_000_000
LIVOX_POINT = """uint32 offset_time
float32 x
float32 y
float32 z
uint8 reflectivity
uint8 tag
uint8 line"""
LIVOX_SCAN = """std_msgs/Header header
uint64 timebase
uint32 point_num
uint8 lidar_id
uint8[3] rsvd
CustomPoint[] points"""


def point_cloud(store, records, index, row_padding=0):
    """The message for a structured array of rows."""
    types = store.types
    time = types["builtin_interfaces/msg/Time"](SECOND + index, 123)
    header = types["std_msgs/msg/Header"](*([index] if store is ROS1 else []), time, "lidar")
    fields = [
        types["sensor_msgs/msg/PointField"](name, offset, DATATYPES[kind.str[1:]], 1)
        for name, (kind, offset) in records.dtype.fields.items()
    ]
    data = np.pad(records.view(np.uint8), ((0, 0), (0, row_padding)), constant_values=0xEE)
    big_endian = records.dtype["x"].byteorder == ">"
    steps = records.itemsize, data.shape[1]
    return types[CLOUD](header, *records.shape, fields, big_endian, *steps, data.ravel(), False)


class Messages:
    """Makes messages of ROS 1 or of ROS 2. Stamps are in nanoseconds."""

    def __init__(self, store):
        self.store = store
        self.define("tf2_msgs/msg/TFMessage", "geometry_msgs/TransformStamped[] transforms")

    def define(self, kind, definition):
        if kind not in self.store.types:
            self.store.register(get_types_from_msg(definition, kind))

    def make(self, kind, *fields):
        return self.store.types[kind.replace("/", "/msg/")](*fields)

    def geometry(self, kind, *fields):
        return self.make(f"geometry_msgs/{kind}", *fields)

    def header(self, stamp, frame):
        time = self.make("builtin_interfaces/Time", *divmod(stamp, 10**9))
        return self.make("std_msgs/Header", *([0] if self.store is ROS1 else []), time, frame)

    def tf(self, stamp, parent, child, position, rotation):
        pose = self.geometry(
            "Transform", self.geometry("Vector3", *position), self.geometry("Quaternion", *rotation)
        )
        return self.make(
            "tf2_msgs/TFMessage",
            [self.geometry("TransformStamped", self.header(stamp, parent), child, pose)],
        )

    def odometry(self, stamp, parent, child, position, rotation, velocity, covariance):
        """The velocity's covariance is twice the pose's."""
        pose = self.geometry(
            "Pose", self.geometry("Point", *position), self.geometry("Quaternion", *rotation)
        )
        twist = self.geometry(
            "Twist", *(self.geometry("Vector3", *half) for half in np.split(velocity, 2))
        )
        return self.make(
            "nav_msgs/Odometry",
            self.header(stamp, parent),
            child,
            self.geometry("PoseWithCovariance", pose, covariance.ravel()),
            self.geometry("TwistWithCovariance", twist, 2 * covariance.ravel()),
        )

    def imu(self, stamp, frame, rotation, rate, force):
        values = (
            self.geometry("Quaternion", *rotation),
            self.geometry("Vector3", *rate),
            self.geometry("Vector3", *force),
        )
        fields = (field for value in values for field in (value, np.ones(9)))
        return self.make("sensor_msgs/Imu", self.header(stamp, frame), *fields)

    def laser_scan(self, stamp, frame, ranges):
        geometry = 0, 0.1 * (len(ranges) - 1), 0.1, 0, 0.1, 0, 10
        return self.make(
            "sensor_msgs/LaserScan",
            self.header(stamp, frame),
            *geometry,
            np.float32(ranges),
            np.float32([]),
        )

    def livox(self, driver, stamp, points):
        """Point i is i ms after the first, with the reflectivity 200 + i and the line i % 4."""
        self.define(f"{driver}/msg/CustomPoint", LIVOX_POINT)
        self.define(f"{driver}/msg/CustomMsg", LIVOX_SCAN)
        listed = [
            self.make(f"{driver}/CustomPoint", i * 10**6, *point, 200 + i, 16, i % 4)
            for i, point in enumerate(points)
        ]
        counts = stamp, len(points), 1, np.zeros(3, np.uint8)
        return self.make(f"{driver}/CustomMsg", self.header(stamp, "livox_frame"), *counts, listed)


def messages(store, scans, row_padding=0):
    """Topic, logged time and message. `scans` is a function that gives those from a Messages, or
    else structured arrays, of which each is followed by a note."""
    if callable(scans):
        yield from scans(Messages(store))
        return
    for index, records in enumerate(scans):
        logged = (SECOND + index) * 10**9 + 500
        yield "/points", logged, point_cloud(store, records, index, row_padding)
        yield "/notes", logged + 1, store.types[TEXT]("note")


def _fill(writer, store, serialize, items):
    with writer:
        connections = {}
        for topic, logged, message in items:
            kind = message.__msgtype__
            if topic not in connections:
                connections[topic] = writer.add_connection(topic, kind, typestore=store)
            writer.write(connections[topic], logged, serialize(message, kind))


def write_rosbag1(path, scans, compression=None, row_padding=0):
    writer = rosbag1.Writer(path)
    if compression:
        writer.set_compression(writer.CompressionFormat[compression.upper()])
    _fill(writer, ROS1, ROS1.serialize_ros1, messages(ROS1, scans, row_padding))


def write_rosbag2(path, scans, storage, mode=None, row_padding=0):
    writer = rosbag2.Writer(path, version=9, storage_plugin=rosbag2.StoragePlugin[storage.upper()])
    if mode:
        writer.set_compression(
            rosbag2.CompressionMode[mode.upper()], rosbag2.CompressionFormat.ZSTD
        )
    _fill(writer, ROS2, ROS2.serialize_cdr, messages(ROS2, scans, row_padding))


def write_mcap(path, scans, compression="none", encoding="cdr", bare=False, row_padding=0):
    """`encoding` is ros1, cdr or cdr-big. A `bare` file has no chunks and no summary."""
    options = {"chunk_size": 20_000, "compression": CompressionType[compression.upper()]}
    if bare:
        parts = "use_chunking use_statistics use_summary_offsets repeat_channels repeat_schemas"
        options |= dict.fromkeys(parts.split(), False) | {"index_types": IndexType.NONE}
    store = ROS1 if encoding == "ros1" else ROS2
    with path.open("wb") as file:
        writer, channels = McapWriter(file, **options), {}
        writer.start()
        writer.add_attachment(0, 0, "calibration", "text/plain", b"none")
        for topic, logged, message in messages(store, scans, row_padding):
            kind = message.__msgtype__
            if store is ROS1:
                name, data = kind.replace("/msg", ""), store.serialize_ros1(message, kind)
            else:
                name, data = (
                    kind,
                    store.serialize_cdr(message, kind, little_endian=encoding == "cdr"),
                )
            if topic not in channels:
                schema = writer.register_schema(name, "", b"")
                channels[topic] = writer.register_channel(topic, encoding.split("-")[0], schema)
            writer.add_message(channels[topic], logged, bytes(data), logged)
        writer.finish()


CONTAINERS = {
    "bag": write_rosbag1,
    "bag-lz4": partial(write_rosbag1, compression="lz4"),
    "db3": partial(write_rosbag2, storage="sqlite3"),
    "db3-file": partial(write_rosbag2, storage="sqlite3", mode="file"),
    "mcap-message": partial(write_rosbag2, storage="mcap", mode="message"),
    "mcap-file": partial(write_rosbag2, storage="mcap", mode="file"),
    "mcap-zstd-big": partial(write_mcap, compression="zstd", encoding="cdr-big"),
    "mcap-bare": partial(write_mcap, bare=True),
}

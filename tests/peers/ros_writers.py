"""Recordings as the packages `rosbags` and `mcap` write them."""

import numpy as np
from mcap.writer import CompressionType, IndexType
from mcap.writer import Writer as McapWriter
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_typestore

ROS1, ROS2 = get_typestore(Stores.ROS1_NOETIC), get_typestore(Stores.ROS2_HUMBLE)
CLOUD, TEXT = "sensor_msgs/msg/PointCloud2", "std_msgs/msg/String"
DATATYPES = {"i1": 1, "u1": 2, "i2": 3, "u2": 4, "i4": 5, "u4": 6, "f4": 7, "f8": 8}
SECOND = 1_700_000_000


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


def messages(store, scans, row_padding=0):
    """Topic, type, logged time and message: each scan, and a note after it."""
    for index, records in enumerate(scans):
        logged = (SECOND + index) * 10**9 + 500
        yield "/points", CLOUD, logged, point_cloud(store, records, index, row_padding)
        yield "/notes", TEXT, logged + 1, store.types[TEXT]("note")


def _fill(writer, store, serialize, items):
    with writer:
        connections = {}
        for topic, kind, logged, message in items:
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
        for topic, kind, logged, message in messages(store, scans, row_padding):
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

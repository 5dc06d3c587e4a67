"""We read what `rosbags` and `mcap` write, and they read what we write."""

import shutil
import sqlite3
from contextlib import closing
from functools import partial

import numpy as np
import pytest
from mcap.reader import make_reader
from ros_writers import DATATYPES, SECOND, write_mcap, write_rosbag1, write_rosbag2
from rosbags.highlevel import AnyReader

import lidarreg

WRITERS = {
    **{f"bag-{how}": partial(write_rosbag1, compression=how) for how in (None, "bz2", "lz4")},
    **{
        f"{storage}-{mode}": partial(write_rosbag2, storage=storage, mode=mode)
        for storage, modes in [("sqlite3", ["file"]), ("mcap", ["file", "storage"])]
        for mode in [None, "message", *modes]
    },
    **{
        f"mcap-{how}-{encoding}": partial(write_mcap, compression=how, encoding=encoding)
        for how in ("none", "lz4", "zstd")
        for encoding in ("cdr", "cdr-big", "ros1")
    },
    "mcap-bare": partial(write_mcap, bare=True),
}


def random_scans(order="<", rows=1, gap=0):
    """Structured arrays with a field of every type, `gap` bytes apart."""
    names, kinds = ["x", "y", "z", *DATATYPES], ["f4", "f4", "f4", *DATATYPES]
    ends = np.cumsum([int(kind[1]) + gap for kind in kinds])
    layout = {"names": names, "formats": [order + kind for kind in kinds]}
    dtype = np.dtype(layout | {"offsets": [0, *ends[:-1]], "itemsize": ends[-1]})
    scans, random = np.zeros((4, rows, 1024 // rows), dtype), np.random.default_rng(1)
    for name in names:
        scans[name] = random.uniform(0, 127, scans.shape)
    return scans


def assert_reads(path, scans):
    reader = lidarreg.read_scans(path)
    assert [(topic.name, topic.messages) for topic in reader.topics] == [
        ("/notes", 4),
        ("/points", 4),
    ]
    for index, (found, records) in enumerate(zip(reader, scans, strict=True)):
        assert (found.info.nanoseconds, found.rows) == (
            (SECOND + index) * 10**9 + 123,
            len(records),
        )
        columns = dict(zip("xyz", found.points.T, strict=True)) | found.fields
        assert tuple(columns) == records.dtype.names
        for name, values in columns.items():
            assert values.dtype.str[1:] == records.dtype[name].str[1:]
            assert np.array_equal(values, records[name].ravel())


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(("order", "rows", "gap"), [("<", 1, 0), ("<", 16, 3), (">", 16, 3)])
def test_their_recordings_read_exactly(tmp_path, writer, order, rows, gap):
    scans = random_scans(order, rows, gap)
    WRITERS[writer](tmp_path / "recording", scans, row_padding=2 * gap)
    assert_reads(tmp_path / "recording", scans)


def test_messages_left_in_a_write_ahead_log_are_read(tmp_path):
    scans = random_scans()
    write_rosbag2(tmp_path / "live", scans, "sqlite3")
    with closing(sqlite3.connect(next(tmp_path.glob("live/*.db3")))) as database:
        rows = database.execute("SELECT * FROM messages").fetchall()
        database.executescript("DELETE FROM messages; PRAGMA journal_mode = WAL")
        with database:
            database.executemany("INSERT INTO messages VALUES (?, ?, ?, ?)", rows)
        shutil.copytree(tmp_path / "live", tmp_path / "stopped")
    assert_reads(tmp_path / "stopped", scans)


def test_they_read_our_recordings(tmp_path):
    path, points = tmp_path / "ours.mcap", np.arange(18, dtype=np.float32).reshape(6, 3)
    cloud = lidarreg.Cloud(points, {"ring": np.arange(6, dtype=np.uint8), "time": np.ones(6)})
    pose = [[0, -1, 0, 1], [1, 0, 0, 2], [0, 0, 1, 3], [0, 0, 0, 1]]
    with lidarreg.Recorder(path) as recorder:
        for time in (5, 2 * 10**9 + 7):
            recorder.add_scan("/points", cloud, time)
            recorder.add_pose("/pose", pose, time + 1)

    with path.open("rb") as file:
        reader = make_reader(file, validate_crcs=True)
        assert reader.get_summary().statistics.channel_message_counts == {0: 2, 1: 2}
        assert [item.log_time for *_, item in reader.iter_messages("/pose")] == [6, 2 * 10**9 + 8]
    with AnyReader([path]) as reader:
        *_, scan, stamped = (
            reader.deserialize(data, on.msgtype) for on, _, data in reader.messages()
        )
    assert (scan.header.stamp.sec, scan.header.stamp.nanosec, scan.point_step) == (2, 7, 24)
    assert [(field.offset, field.datatype) for field in scan.fields][2:] == [
        (8, 7),
        (12, 2),
        (16, 8),
    ]
    assert np.array_equal(scan.data.view(np.float32).reshape(6, 6)[:, :3], points)
    at, turn = stamped.pose.position, stamped.pose.orientation
    assert [at.x, at.y, at.z] == [1, 2, 3]
    assert [turn.x, turn.y, turn.z, turn.w] == pytest.approx([0, 0, 0.5**0.5, 0.5**0.5])


def test_they_read_our_imu_readings_and_mounts(tmp_path):
    mount = [[0, -1, 0, 1], [1, 0, 0, 2], [0, 0, 1, 3], [0, 0, 0, 1]]
    with lidarreg.Recorder(tmp_path / "imu.mcap") as recorder:
        recorder.add_static_transform("lidar", "imu", mount, 5)
        recorder.add_imu("/imu", [1, 2, 3], [4, 5, 6], 2 * 10**9 + 7)
    with AnyReader([tmp_path / "imu.mcap"]) as reader:
        assert set(reader.topics) == {"/imu", "/tf_static"}
        tf, imu = (reader.deserialize(data, on.msgtype) for on, _, data in reader.messages())
    (link,) = tf.transforms
    assert (link.header.frame_id, link.child_frame_id) == ("lidar", imu.header.frame_id)
    shift, turn = link.transform.translation, link.transform.rotation
    assert (shift.x, shift.y, shift.z) == (1, 2, 3)
    assert (turn.x, turn.y, turn.z, turn.w) == pytest.approx((0, 0, 0.5**0.5, 0.5**0.5))
    force, rate = imu.linear_acceleration, imu.angular_velocity
    assert (force.x, force.y, force.z, rate.x, rate.y, rate.z) == (1, 2, 3, 4, 5, 6)
    assert (imu.header.stamp.sec, imu.header.stamp.nanosec) == (2, 7)
    assert imu.orientation_covariance[0] == -1


@pytest.mark.parametrize(("offset", "datatype"), [(0, 7), (5e6, 8)])
def test_doubles_are_recorded_as_floats_for_rviz_unless_that_loses_digits(
    tmp_path, offset, datatype
):
    points = np.random.default_rng(2).uniform(-100, 100, (50, 3)) + offset
    with lidarreg.Recorder(tmp_path / "a.mcap") as recorder:
        recorder.add_scan("/points", points, 1)
    with AnyReader([tmp_path / "a.mcap"]) as reader:
        (scan,) = (reader.deserialize(data, on.msgtype) for on, _, data in reader.messages())
    assert [(field.name, field.datatype) for field in scan.fields[:3]] == [
        (axis, datatype) for axis in "xyz"
    ]
    ours = next(lidarreg.read_scans(tmp_path / "a.mcap"))
    assert np.array_equal(ours.points, points)
    assert ours.fields == {}

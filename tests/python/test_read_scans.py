import os
import subprocess
import sys

import numpy as np
import pytest

import lidarreg

POINTS = np.array([[1, 2, 3, 0.5], [np.nan, 0, 0, 0], [4, 5, 6, 0.25]], np.float32)


def record(path, scans=3, points=POINTS):
    with lidarreg.Recorder(path) as recorder:
        for time in range(1, scans + 1):
            recorder.add_scan("/points", points, time * 10**9)
            recorder.add_pose("/pose", np.eye(4), time * 10**9)
    return path


def test_scans_come_one_at_a_time_with_their_times(tmp_path):
    reader = lidarreg.read_scans(record(tmp_path / "a.mcap"))
    assert (reader.source, reader.topic, reader.scan_count) == ("recording", "/points", 3)
    assert reader.topics[1] == ("/pose", "geometry_msgs/msg/PoseStamped", 3, False)
    scans = list(reader)
    assert [scan.info.time for scan in scans] == [1, 2, 3]
    assert np.array_equal(scans[0].points, POINTS[::2, :3])
    assert (scans[0].fields["intensity"].tolist(), scans[0].summary().skipped) == ([0.5, 0.25], 1)
    assert (reader.done, reader.files) == (1, [reader.file])
    assert len(next(lidarreg.read_scans(tmp_path, "/points", keep_non_finite=True))) == 3
    with pytest.raises(lidarreg.ArgumentError, match="Topics with scans: /points"):
        lidarreg.read_scans(tmp_path, "/scan")


def test_a_cut_recording_raises_after_its_whole_scans(tmp_path):
    path = record(tmp_path / "a.mcap", points=np.ones((5000, 3)))
    os.truncate(path, path.stat().st_size // 2)
    reader = lidarreg.read_scans(path)
    assert len(next(reader)) == 5000
    with pytest.raises(lidarreg.FormatError, match="cut off at byte"):
        next(reader)
    assert list(reader) == []


def test_an_exception_discards_the_recording(tmp_path):
    with pytest.raises(lidarreg.ArgumentError):
        record(tmp_path / "a.mcap", points=np.ones((5, 7)))
    assert os.listdir(tmp_path) == []


def test_memory_stays_flat_on_a_recording_ten_times_as_long(tmp_path):
    script = (
        "import lidarreg, re, sys\n"
        "assert sum(1 for _ in lidarreg.read_scans(sys.argv[1])) == int(sys.argv[2])\n"
        "print(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])"
    )

    def peak_kib(scans):
        path = record(tmp_path / "a.mcap", scans, np.ones((20_000, 3), np.float32))
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
        command = [sys.executable, "-c", script, path, str(scans)]
        return int(subprocess.check_output(command, env=environment))

    assert peak_kib(200) < peak_kib(20) + 1024


def test_readings_and_frames_come_with_their_names(tmp_path):
    mount = np.array([[0.0, -1, 0, 1], [1, 0, 0, 2], [0, 0, 1, 3], [0, 0, 0, 1]])
    with lidarreg.Recorder(tmp_path / "a.mcap") as recorder:
        recorder.add_static_transform("lidar", "imu", mount, 1)
        for second in (1, 2, 3):
            recorder.add_scan("/points", np.ones((1, 3)), second * 10**9)
            recorder.add_imu("/imu", [0, 0, second], [second, 0, 0], second * 10**9 - 1000)
            recorder.add_pose("/pose", np.eye(4) + second * np.eye(4, k=3), second * 10**9)
    reader = lidarreg.read_scans(tmp_path / "a.mcap")
    for scan in reader:
        (imu,) = reader.imu(until=scan.info.time)
        assert (scan.frame, imu.frame, imu.acceleration[2]) == ("lidar", "imu", scan.info.time)
    assert [(pose.parent, pose.time) for pose in reader.poses(until=2)] == [
        ("world", 1),
        ("world", 2),
    ]
    assert reader.odometry(2.25).T_parent_child[0, 3] == 2.25
    assert reader.odometry(3.5) is None
    assert np.allclose(reader.transform("imu", "lidar") @ mount, np.eye(4))
    assert reader.frames() == [("lidar", None, False), ("imu", "lidar", False)]
    assert (reader.topics_with("transforms"), reader.warnings) == (["/tf_static"], [])
    with pytest.raises(lidarreg.ArgumentError, match='no frame "map"'):
        reader.transform("map", "imu", 2)

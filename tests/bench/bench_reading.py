"""Loading PCD and PLY files beside Open3D, and bags beside rosbags. One thread."""

import json
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from measure import DATA, Row, interleave, on_one_cpu, version

import lidarreg

FILES = [
    *(("pcd", encoding) for encoding in ("binary", "binary-compressed", "ascii")),
    *(("ply", encoding) for encoding in ("binary", "binary-big-endian", "ascii")),
]


def time_files(folder):
    import open3d

    cloud = lidarreg.read(DATA / "kitti/00/000000.bin")
    for suffix, encoding in FILES:
        path = str(folder / f"scan.{suffix}")
        lidarreg.write(path, cloud, encoding=encoding)
        jobs = partial(lidarreg.read, path), partial(open3d.io.read_point_cloud, path)
        times, (ours, theirs) = interleave(*jobs)
        assert np.array_equal(ours.points, np.float32(theirs.points))
        yield f"{suffix.upper()}, {encoding}", version("open3d"), *times


def read_ours(path):
    for scan in lidarreg.read_scans(path):
        last = scan.points, scan.fields["intensity"]
    return last


def read_theirs(path):
    """The same arrays by the shortest way, which takes the layout for granted."""
    from rosbags.highlevel import AnyReader

    with AnyReader([path]) as reader:
        wanted = [connection for connection in reader.connections if connection.topic == "/points"]
        for connection, _, data in reader.messages(wanted):
            rows = reader.deserialize(data, connection.msgtype).data.view(np.float32).reshape(-1, 4)
            last = rows[:, :3], rows[:, 3]
    return last


def time_bags(folder):
    sys.path.append(str(Path(__file__).parents[1] / "peers"))
    from ros_writers import write_rosbag1, write_rosbag2

    layout = [(name, "<f4") for name in ("x", "y", "z", "intensity")]
    scans = [np.fromfile(path, layout)[None] for path in sorted(DATA.glob("drives/highway/*.bin"))]
    writers = {
        "bag": write_rosbag1,
        "bag, lz4": partial(write_rosbag1, compression="lz4"),
        "bag, bz2": partial(write_rosbag1, compression="bz2"),
        "MCAP": partial(write_rosbag2, storage="mcap"),
        "MCAP, zstd": partial(write_rosbag2, storage="mcap", mode="storage"),
        "db3": partial(write_rosbag2, storage="sqlite3"),
    }
    for number, (name, write) in enumerate(writers.items()):
        path = folder / (f"{number}.bag" if name.startswith("bag") else str(number))
        write(path, scans)
        jobs = partial(read_ours, path), partial(read_theirs, path)
        times, answers = interleave(*jobs, rounds=3 if "bz2" in name else 7)
        assert all(map(np.array_equal, *answers))
        yield f"{name}, a scan", version("rosbags"), *(time / len(scans) for time in times)


def rows():
    for row in on_one_cpu(__file__):
        yield Row(*row, accuracy="the same points")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps([*time_files(Path(scratch)), *time_bags(Path(scratch))]))

"""`info` and `convert` on recordings, which are MCAP files put together here."""

import os
import resource
import struct
import zlib

import pytest
from cli_support import points_of, write_pcd

MAGIC = b"\x89MCAP0\r\n"
SECOND = 1_700_000_000


def sized(data):
    return struct.pack("<I", len(data)) + data


def record(op, content):
    return struct.pack("<BQ", op, len(content)) + content


def start(*topics, kind=b"sensor_msgs/msg/PointCloud2"):
    schema = record(3, b"\1\0" + sized(kind) + bytes(8))
    channels = (
        record(4, struct.pack("<HH", number, 1) + sized(topic) + sized(b"cdr") + bytes(4))
        for number, topic in enumerate(topics)
    )
    return MAGIC + record(1, bytes(8)) + schema + b"".join(channels)


def scan(x, second=SECOND, channel=0, count=1):
    fields = b"".join(
        struct.pack("<I4sIII", 2, axis, 4 * i, 7, 1) for i, axis in enumerate([b"x", b"y", b"z"])
    )
    head = struct.pack("<4sII8sIII", b"\0\1", second, 5, sized(b"map\0"), 1, count, 3)
    data = struct.pack("<III", 0, 12, 12 * count) + sized(struct.pack("<3f", x, 2, 3) * count)
    return record(5, struct.pack("<H20x", channel) + head + fields + data + b"\1")


END = record(0x0F, bytes(4)) + record(2, bytes(20)) + MAGIC


@pytest.fixture
def drive(tmp_path):
    seconds = [SECOND + 1, SECOND, SECOND + 1, SECOND + 1]
    scans = b"".join(scan(x, second) for x, second in enumerate(seconds))
    (tmp_path / "a.mcap").write_bytes(start(b"/points") + scans + END)
    return tmp_path / "a.mcap"


def test_info_describes_the_first_scan_and_the_topics(cli, drive):
    report = cli.json("info", drive)
    assert (report["points"], report["centroid"], report["scans"]) == (1, [1, 2, 3], 4)
    assert report["topics"] == [
        {
            "name": "/points",
            "type": "sensor_msgs/msg/PointCloud2",
            "messages": 4,
            "has_scans": True,
            "content": "scans",
        }
    ]
    assert (report["topic"], round(report["time"])) == ("/points", SECOND)


def test_several_topics_are_listed_as_text(cli, tmp_path):
    odd = b'/"<b>\xff\x1b[2J'
    (tmp_path / "a.mcap").write_bytes(start(b"/a", odd) + scan(1) + scan(7, channel=1) + END)
    report = cli.json("info", "a.mcap", code=2)
    assert [topic["name"] for topic in report["topics"]] == ['/"<b>\ufffd?[2J', "/a"]
    assert "/a (PointCloud2, 1)" in report["error"]
    assert "--topic" in report["error"]
    assert cli.json("info", "a.mcap", "--topic", "/a")["centroid"] == [1, 2, 3]


def test_convert_names_files_by_time_and_keeps_equal_stamps_apart(cli, drive, tmp_path):
    assert cli.json("convert", drive, "out")["scans"] == 4
    names = sorted(os.listdir(tmp_path / "out"))
    stems = ["0.000000005", "1.000000005", "1.000000005_2", "1.000000005_3"]
    assert names == [f"170000000{stem}.pcd" for stem in stems]
    assert [points_of(cli, f"out/{name}")[0][0] for name in names] == [1, 0, 2, 3]
    report = cli.json("info", "out")
    assert (report["scans"], round(report["time"]), report["topics"]) == (4, SECOND, [])


def test_convert_numbers_scans_without_a_time(cli, tmp_path):
    for name in "ab":
        write_pcd(tmp_path / f"{name}.pcd", [[1, 2, 3]])
    cli("convert", ".", "out", "--output-format", "ply")
    assert sorted(os.listdir(tmp_path / "out")) == ["000000.ply", "000001.ply"]
    assert "would replace" in cli.error("convert", "out", "out", code=2)


def test_a_cut_recording_gives_its_whole_scans(cli, drive, tmp_path):
    size = drive.stat().st_size - len(END) - 5
    os.truncate(drive, size)
    for command in (["info", drive], ["convert", drive, "out"]):
        report = cli.json(*command, code=1)
        assert report["scans"] == 3
        assert f"after 3 whole scans: the recording is cut off at byte {size}" in report["error"]
    assert len(os.listdir(tmp_path / "out")) == 3


def test_a_recording_is_no_cloud(cli, drive):
    assert "lidarreg convert" in cli.error("register", drive, drive)
    assert "must be a folder" in cli.error("convert", drive, "scan.pcd", code=2)


def test_a_full_disk_leaves_only_whole_files(cli, tmp_path):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    (tmp_path / "a.mcap").write_bytes(start(b"/a") + scan(1) + scan(2, SECOND + 9, count=500) + END)
    report = cli.json("convert", "a.mcap", "out", code=1, preexec_fn=limit_file_size)
    assert "File too large" in report["error"]
    assert os.listdir(tmp_path / "out") == ["1700000000.000000005.pcd"]


def test_a_kill_leaves_only_whole_files(cli, tmp_path):
    (tmp_path / "a.mcap").write_bytes(start(b"/a") + scan(1, count=50_000) * 40 + END)
    with cli.start("convert", "a.mcap", "out") as process:
        while process.poll() is None and not list(tmp_path.glob("out/*.pcd")):
            pass
        process.kill()
    for path in tmp_path.glob("out/[!.]*"):
        assert cli.json("info", path)["points"] == 50_000


@pytest.fixture
def capped(cli):
    """The message of `info` on a file, in 1 GiB of address space."""

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    options = {"preexec_fn": cap, "env": os.environ | {"OPENBLAS_NUM_THREADS": "1"}}
    with cli.start("--version", **options) as process:
        if process.wait() != 0:
            pytest.skip("a sanitizer needs more address space")

    def message(content):
        (cli.folder / "bomb").write_bytes(content)
        return cli.json("info", "bomb", code=1, **options)["error"]

    return message


def zstd_chunk(promised):
    """64 GiB of zeros in 2 MiB: blocks that each repeat one byte 128 Ki times."""
    frame = b"\x28\xb5\x2f\xfd\x00\x38" + b"\x02\x00\x10\x00" * (1 << 19)
    head = struct.pack("<16xQI", promised, 0) + sized(b"zstd") + struct.pack("<Q", len(frame))
    return record(6, head + frame)


def test_bombs_are_refused_within_a_memory_cap(capped):
    head, huge = start(b"/a") + scan(1), struct.pack("<BQ22x", 5, 1 << 35)
    assert "beyond the limit --max-block-bytes" in capped(head + zstd_chunk(1 << 36) + END)
    assert "to more than the 1000 bytes" in capped(head + zstd_chunk(1000) + END)
    assert "bytes promised" in capped(head + huge + END)
    assert "beyond the limit" in capped(zlib.compress(head + huge + bytes(1 << 20), wbits=31))


def test_counts_beyond_a_message_are_refused_within_a_memory_cap(capped):
    header = struct.pack("<H20x4sII8s", 0, b"\0\1", SECOND, 0, sized(b"map\0"))
    for kind, fixed in [
        (b"livox_ros_driver2/msg/CustomMsg", 16),
        (b"sensor_msgs/msg/LaserScan", 28),
    ]:
        message = record(5, header + bytes(fixed) + b"\xff" * 4 + bytes(100))
        assert "shorter than its content" in capped(start(b"/a", kind=kind) + message + END)


def test_warnings_and_passed_over_files_are_reported(cli, tmp_path):
    for name in ("1.11", "1.8", "1.9"):
        write_pcd(tmp_path / f"{name}.pcd", [[1, 2, 3]])
    (tmp_path / "4.laz").write_bytes(b"LASF")
    report = cli.json("info", ".")
    assert report["passed_over_files"] == ["./4.laz"]
    assert len(report["warnings"]) == 2
    assert '"4.laz"' in report["warnings"][0]
    assert "two counters" in report["warnings"][1]

"""The tree of frames, --truth from a topic, and Ouster's options."""

import shutil

import numpy as np
import pytest


@pytest.fixture(scope="module")
def drive(module_cli):
    """With the IMU's mount on /tf_static, and the sensor's poses in a topic."""
    module_cli("simulate", "room", "-o", "drive.mcap", "--sensor", "vlp16", "--scans", 5, "--imu")
    return module_cli.folder / "drive.mcap"


def test_info_shows_the_tree_of_frames(cli, data):
    upside_down = data / "../cases/scanner_upside_down/drive.bag"
    assert (
        "\n                   laser  at 0.000 0.000 0.000 m, rpy 180.0"
        in cli("info", upside_down).stdout
    )
    report = cli.json("info", upside_down)
    root, laser = report["frames"]
    assert (report["frame"], root["parent"], laser["parent"]) == ("laser", None, "base_link")
    assert np.allclose(laser["T_parent_child"], np.diag([1, -1, -1, 1]))
    report = cli.json("info", data / "../cases/corridor_with_odom/drive.bag")
    assert [(frame["name"], frame["moves"]) for frame in report["frames"]] == [
        ("odom", False),
        ("base_link", True),
    ]
    assert [topic["content"] for topic in report["topics"]] == ["odometry", "scans", "transforms"]


def test_the_truth_may_be_a_topic(cli, drive):
    topic = next(t["name"] for t in cli.json("info", drive)["topics"] if t["content"] == "poses")
    errors = cli.json("odometry", drive, "-o", "out", "--truth", topic)["errors"]
    assert errors["scans"] == 5
    assert 0 < errors["max"] < 0.02
    message = cli.error("odometry", drive, "-o", "out", "--truth", "missing.txt")
    assert f'no topic "missing.txt". Topics with poses: {topic}' in message


def test_ranges_at_the_limit_make_no_walls(cli, data):
    bag = data / "formats/bag/stage_scan_and_odometry.bag"
    by_file, by_topic = (
        cli.json("map2d", bag, "-o", "out", "--no-odometry", "--truth", truth, code=(0, 3))[
            "errors"
        ]
        for truth in (bag.with_suffix(".truth.txt"), "/base_pose_ground_truth")
    )
    assert by_file["rmse"] <= 0.25
    assert by_topic == pytest.approx(by_file, rel=1e-3)


def test_ouster_metadata_and_second_returns_have_options(cli, data, tmp_path):
    capture = data / "formats/ouster/OS-0-32-U1_v2.2.0_1024x10.pcap"
    shutil.copy(capture, tmp_path / "a.pcap")
    assert "or set --ouster-metadata" in cli.json("info", "a.pcap", code=1)["error"]
    named = "info", "a.pcap", "--ouster-metadata", capture.with_suffix(".json")
    assert cli.json(*named)["points"] == 21631
    assert cli.json(*named, "--second-returns")["points"] == 21803

"""`simulate`."""

import math
import re
import shlex
from pathlib import Path

import pytest
from cli_support import IDENTITY, flat, points_of, pose_error, read_matrix, yaw_pose

QUICK = ["simulate", "street", "--sensor", "vlp16"]
TRUTH_FILES = ["mount.txt", "poses.txt", "truth.txt"]
STAMPS = ["1700000000.000000000.pcd", "1700000000.100000000.pcd"]
HALL = """\
plane 4 0 0  -1 0 0   # the far wall
waypoint 0 0
waypoint 1.2 0 yaw_deg=45
"""


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_folder_holds_scans_poses_and_truth(cli, tmp_path):
    report = cli.json(
        *QUICK, "-o", "new/drive/", "--scans", 3, "--speed", 5, "--scan-period", 0.2, "--numbered"
    )
    folder = tmp_path / "new" / "drive"
    assert names_in(folder) == ["000000.pcd", "000001.pcd", "000002.pcd", *TRUTH_FILES]
    poses, truth = read_matrix(folder / "poses.txt"), read_matrix(folder / "truth.txt")
    assert poses[0] == flat(IDENTITY[:3])
    assert [len(row) for row in truth] == [4] * 4
    assert flat(truth) == poses[1] + [0, 0, 0, 1]
    assert math.hypot(*poses[2][3::4]) == pytest.approx(2, rel=0.1)
    assert report["distance"] == pytest.approx(2, rel=0.1)
    assert report["scans"] == len(poses) == 3
    assert report["points"] == sum(cli.json("info", s)["points"] for s in folder.glob("*.pcd"))


def test_one_scan_has_no_truth(cli, tmp_path):
    cli(*QUICK, "-o", "out", "--scans", 1, "--encoding", "ascii")
    assert names_in(tmp_path / "out") == [STAMPS[0], "mount.txt", "poses.txt"]
    assert b"DATA ascii" in (tmp_path / "out" / STAMPS[0]).read_bytes()


def test_seed_alone_decides_the_scans(cli, tmp_path):
    def scan(seed):
        cli(*QUICK, "-o", "out", "--scans", 1, "--seed", seed)
        return (tmp_path / "out" / STAMPS[0]).read_bytes()

    assert scan(2**64 - 1) == scan(2**64 - 1) != scan(2**32 - 1)


def test_scans_of_a_longer_drive_are_not_mixed_in(cli, tmp_path):
    cli(*QUICK, "-o", "out", "--scans", 3)
    assert "1700000000.200000000.pcd belongs to another drive" in cli.error(*QUICK, "-o", "out")
    assert f"{STAMPS[0]} belongs to" in cli.error(*QUICK, "-o", "out", "--numbered")
    assert len(read_matrix(tmp_path / "out" / "poses.txt")) == 3


def test_output_that_is_a_file_is_kept(cli, tmp_path):
    (tmp_path / "out").write_text("mine")
    assert "out is a file" in cli.error(*QUICK, "-o", "out/drive")
    assert (tmp_path / "out").read_text() == "mine"


def test_recording_holds_the_scans_that_a_folder_names_by_time(cli, tmp_path):
    moving = [*QUICK, "--sweep-motion", "--moving-objects", "--odometry"]
    for _ in range(2):  # A drive replaces itself.
        cli(*moving, "-o", "folder")
    report = cli.json(*moving, "-o", "drive.mcap")
    cli("convert", "drive.mcap", "exported")
    folder = tmp_path / "folder"
    assert names_in(tmp_path / "exported") == STAMPS
    for name in STAMPS:
        assert (tmp_path / "exported" / name).read_bytes() == (folder / name).read_bytes()
    for key in ("poses", "truth", "mount", "odometry"):
        assert report[key] == f"drive.{key}.txt"
        assert read_matrix(tmp_path / report[key]) == read_matrix(folder / f"{key}.txt")
    assert all(topic in cli("info", "drive.mcap").stdout for topic in ("/pose", "/odometry"))


def test_scene_file_is_driven_to_its_last_waypoint(cli, tmp_path):
    (tmp_path / "hall").write_text(HALL)
    exact = ["--sensor", "lms511", "--range-noise", 0, "--sway", 0, "--sensor-x", 0.5]
    report = cli.json("simulate", "hall", "-o", "out", *exact)
    assert report["scans"] == math.ceil((1 + math.pi / 4 / 0.5) / 0.1) + 1
    assert read_matrix(tmp_path / "out" / "mount.txt") == yaw_pose(0, x=0.5, z=1.73)
    last = yaw_pose(45, x=0.7 + math.sqrt(0.125), y=math.sqrt(0.125))
    assert read_matrix(tmp_path / "out" / "poses.txt")[-1] == pytest.approx(flat(last[:3]))
    ahead = [x for x, _, _ in points_of(cli, f"out/{STAMPS[0]}")]
    assert len(ahead) > 1000
    assert ahead == pytest.approx([3.5] * len(ahead))

    cli("simulate", "corridor", "--add", "hall", "-o", "closed", "--scans", 1, *exact)
    assert cli.json("info", f"closed/{STAMPS[0]}")["max"][:2] == pytest.approx([3.5, 1.5])


def test_bad_scene_or_output_is_named_before_anything_is_written(cli, tmp_path):
    (tmp_path / "hall.txt").write_text(HALL + "box 1 2 3\n")
    assert "hall.txt: line 4: a box takes 6" in cli.error("simulate", "hall.txt", "-o", "out")
    assert "missing.txt" in cli.error("simulate", "missing.txt", "-o", "out")
    assert "a folder or an .mcap" in cli.error(*QUICK, "-o", "drive.bag", code=2)
    (tmp_path / "hall.txt").write_text(HALL + "waypoint 1e8 0\n")
    assert "the path takes" in cli.error("simulate", "hall.txt", "-o", "out", code=2)
    assert names_in(tmp_path) == ["hall.txt"]


def test_the_robots_workflow_runs_as_the_manual_has_it(cli, tmp_path):
    manual = (Path(__file__).resolve().parents[2] / "docs" / "simulation.md").read_text()
    block = re.search(r"## The robot's workflow.*?```sh\n(.*?)```", manual, re.DOTALL)[1]
    commands = [shlex.split(line)[1:] for line in block.replace("\\\n", "").splitlines()]
    steps = ["simulate", "convert", "view", "preprocess", "preprocess", "register"]
    assert [command[0] for command in commands] == steps
    recorded, exported, viewed, filtered, _, registered = (cli.json(*one) for one in commands)
    assert exported["scans"] == recorded["scans"] == len(names_in(tmp_path / "scans"))
    assert exported["written"] == recorded["points"]
    assert viewed["shown"] == viewed["points"] > 0
    before = cli.json("info", commands[3][1])["points"]
    assert 0.8 * before < filtered["stages"][-1]["points"] < before
    assert "pca-feature-icp" in commands[-1]
    assert registered["trusted"]
    truth = read_matrix(tmp_path / recorded["truth"])
    metres, degrees = pose_error(registered["T_target_source"], truth)
    assert metres < 0.05
    assert degrees < 0.2


def test_imu_and_cars_are_written_beside_the_scans(cli, tmp_path):
    (tmp_path / "rest.txt").write_text("speed 5 0\n")
    options = ["--imu", "--imu-roll-deg", 180, "--imu-time-offset", 0.02, "--cars"]
    report = cli.json(*QUICK, "-o", "out", "--add", "rest.txt", *options)
    assert report["distance"] == 0
    header, *rows = (tmp_path / report["imu"]).read_text().splitlines()
    assert header == "time,ax,ay,az,gx,gy,gz"
    assert [row[:14] for row in rows[::40]] == ["1700000000.020", "1700000000.220"]
    assert float(rows[0].split(",")[3]) == pytest.approx(-9.81, abs=0.3)
    assert read_matrix(tmp_path / report["imu_mount"])[2][2] == pytest.approx(-1)
    cars = [row.split(",") for row in (tmp_path / report["cars"]).read_text().splitlines()[1:]]
    assert {car[0] for car in cars} == {"0", "1"}
    assert all(3.6 <= float(car[4]) <= 5.3 and car[8] == "10" for car in cars)

    cli(*QUICK, "-o", "out")
    assert names_in(tmp_path / "out") == STAMPS + TRUTH_FILES


def test_an_imu_between_waypoints_is_refused_at_once(cli, tmp_path):
    (tmp_path / "hall.txt").write_text(HALL)
    assert "between waypoints" in cli.error("simulate", "hall.txt", "-o", "out", "--imu")
    assert not (tmp_path / "out").exists()


def test_a_recording_has_the_imu_and_its_mount(cli):
    cli(*QUICK, "-o", "drive.mcap", "--imu", "--imu-rate", 100)
    topics = cli.json("info", "drive.mcap")["topics"]
    counts = {topic["name"]: topic["messages"] for topic in topics}
    assert counts == {"/points": 2, "/pose": 2, "/imu": 21, "/tf_static": 1}

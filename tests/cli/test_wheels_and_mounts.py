"""`odometry` and `map2d` on recordings with wheel odometry and a tree of frames."""

import numpy as np
import pytest
from cli_support import read_png
from robot_recording import Recording, mounted, read_poses, simulate

MOUNT = {"x": 0.4, "y": -0.2, "yaw": 70}
SENSORS = {"map2d": "planar360", "odometry": "hdl32"}
TRUTH_INK, PATH_INK = (232, 165, 215), (0, 114, 220)


@pytest.fixture(scope="module")
def room(module_cli):
    return simulate(module_cli, "room", "planar360", 20, MOUNT)


def robot(clouds):
    return Recording().scans(clouds).mount(mounted(**MOUNT))


def follow(cli, recording, *flags, command="map2d", code=(0, 3)):
    path = recording.write(cli.folder / "drive.mcap")
    report = cli.json(command, path, "-o", "out", *flags, code=code)
    return report, read_poses(cli.folder / "out/poses_kitti.txt")


def seen_from(mount, poses):
    return np.linalg.inv(mount) @ poses @ mount


@pytest.mark.parametrize(
    ("case", "metres"),
    [("laserscan_sweep", 0.05), ("scanner_upside_down", 0.02), ("corridor_with_odom", 0.1)],
)
def test_reported_cases(cli, data, case, metres):
    folder = data / "../cases" / case
    flags = "-o", "out", "--truth", folder / "truth.txt"
    assert cli.json("map2d", folder / "drive.bag", *flags, code=(0, 3))["errors"]["max"] < metres


def test_a_simulators_truth_is_not_taken_for_odometry(cli, data):
    bag = data / "formats/bag/stage_scan_and_odometry.bag"
    report = cli.json("map2d", bag, "-o", "out", "--truth", bag.with_suffix(".truth.txt"), code=3)
    assert (report["odometry"]["source"], report["with_odometry"]) == (None, 0)
    assert "/base_pose_ground_truth" in report["warnings"][0]
    assert report["errors"]["rmse"] <= 0.25


@pytest.mark.parametrize("source", ["/odom", "odom"])
@pytest.mark.parametrize("command", SENSORS)
def test_wheels_carry_a_turned_sensor_along_a_bare_corridor(cli, command, source):
    clouds, poses = simulate(cli, "corridor", SENSORS[command], 8, MOUNT)
    recording = robot(clouds).tf(poses)
    if source == "/odom":
        recording.odometry(poses)
    report, found = follow(cli, recording, command=command, code=3)
    assert report["odometry"] == {"source": source, "used": 7, "rejected": 0}
    assert (report["frame"], report["with_odometry"]) == ("laser", 8)
    assert np.allclose(found, seen_from(mounted(**MOUNT), poses), atol=0.03)

    report, found = follow(cli, recording, "--no-odometry", command=command, code=3)
    assert report["odometry"] == {"source": None, "used": 0, "rejected": 0}
    assert np.linalg.norm(found[-1, :3, 3]) < 0.5 * np.linalg.norm(poses[-1, :3, 3])


@pytest.mark.parametrize("command", SENSORS)
def test_frame_gives_the_vehicles_poses(cli, command):
    clouds, poses = simulate(cli, "room", SENSORS[command], 6, MOUNT)
    flags = "--frame", "base_link", "--truth", "/truth"
    report, found = follow(cli, robot(clouds).odometry(poses, "/truth"), *flags, command=command)
    assert report["frame"] == "base_link"
    assert np.allclose(found, poses, atol=0.02)
    assert report["errors"]["max"] < 0.02
    message = cli.error(command, "drive.mcap", "-o", "out", "--frame", "bass_link")
    assert 'no frame "bass_link"' in message

    rows = read_png(cli.folder / report["plot"])
    assert sum(row.count(TRUTH_INK) for row in rows[130:]) > 50
    for half in (slice(0, len(rows[0]) // 2), slice(len(rows[0]) // 2, None)):
        assert sum(row[half].count(PATH_INK) for row in rows[-210:]) > 50


@pytest.mark.parametrize(
    ("topic", "frame", "is_taken"),
    [
        ("/wheel/length_odom", "odom", True),
        ("/robot1/odometry/filtered", "robot1/odom_combined", True),
        ("/groundTruth/state", "odom", False),
        ("/odom_gt", "odom", False),
        ("/vicon/odom", "odom", False),
        ("/odom", "world", False),
    ],
)
def test_what_looks_like_truth_must_be_named(cli, room, topic, frame, is_taken):
    recording = robot(room[0][:3]).odometry(room[1], topic, frame)
    report, _ = follow(cli, recording)
    assert report["odometry"]["source"] == (topic if is_taken else None)
    assert is_taken or f"{topic}, with poses in" in report["warnings"][0]
    assert follow(cli, recording, "--odometry-source", topic)[0]["odometry"]["used"] == 2
    assert follow(cli, recording, "--truth", topic)[0]["with_odometry"] == 0


def test_several_sources_are_listed_and_the_summary_says_which_was_used(cli, room):
    report, _ = follow(cli, robot(room[0][:3]).odometry(room[1]).odometry(room[1], "/visual"))
    assert report["with_odometry"] == 0
    assert report["warnings"][0].endswith("/odom, /visual")
    run = "map2d", "drive.mcap", "-o", "out", "--odometry-source"
    assert "from /visual, for 3 of 3 scans" in cli(*run, "/visual").stdout
    assert "/visual (Odometry" in cli.error(*run, "/wheels", code=2)
    assert "--no-odometry" in cli.error(*run, "/odom", "--no-odometry", code=2)


def test_odometry_that_names_no_child_is_the_bases(cli, room):
    report, _ = follow(cli, robot(room[0]).odometry(room[1], child=""))
    assert report["odometry"] == {"source": "/odom", "used": 19, "rejected": 0}


def test_odometry_on_another_clock_is_reported(cli, room):
    report, _ = follow(cli, robot(room[0][:3]).odometry(room[1], first=1000))
    assert "another clock" in report["warnings"][0]


def test_wheels_that_run_backwards_are_reported_and_dropped(cli, room):
    clouds, poses = room
    report, found = follow(cli, robot(clouds).odometry(poses[::-1]))
    assert report["odometry"]["rejected"] >= 15
    assert np.allclose(found, seen_from(mounted(**MOUNT), poses), atol=0.02)
    assert "Contradicted" in cli("map2d", "drive.mcap", "-o", "out").stdout


def test_the_3d_odometry_drops_wheels_that_run_backwards_too(cli):
    clouds, poses = simulate(cli, "room", "vlp16", 10, MOUNT)
    report, found = follow(cli, robot(clouds).odometry(poses[::-1]), command="odometry")
    assert report["odometry"]["rejected"] >= 8
    assert np.allclose(found, seen_from(mounted(**MOUNT), poses), atol=0.03)
    assert "Contradicted" in cli("odometry", "drive.mcap", "-o", "out", code=(0, 3)).stdout


@pytest.mark.parametrize(
    ("seed", "yaw", "topic"), [(2, 0, "/tf_static"), (3, 180, "/tf_static"), (4, -50, "/tf")]
)
def test_a_scanner_that_is_upside_down_is_turned_over(cli, seed, yaw, topic):
    mount = {"x": 0.3, "roll": 180, "yaw": yaw}
    clouds, poses = simulate(cli, "room", "planar360", 15, mount, seed)
    recording = Recording().scans(clouds).odometry(poses).odometry(poses, "/truth")
    recording.tf([mounted(**mount)], "base_link", "laser", topic)
    report, found = follow(cli, recording, "--truth", "/truth", code=0)
    assert (report["frame"], report["odometry"]["used"]) == ("laser, turned over", 14)
    assert np.allclose(found, seen_from(mounted(0.3, yaw=yaw), poses), atol=0.02)
    assert report["errors"]["max"] < 0.02


@pytest.mark.parametrize("wheels", [False, True])
@pytest.mark.parametrize(
    ("command", "sensor"), [("map2d", "planar360"), ("map2d", "lms511"), ("odometry", "hdl32")]
)
def test_sensors_that_share_a_topic_are_joined_by_their_mounts(cli, command, sensor, wheels):
    mounts = {"front": {"x": 0.5, "yaw": 20}, "rear": {"x": -0.5, "yaw": 120}}
    recording = Recording()
    for first, (frame, mount) in enumerate(mounts.items()):
        clouds, poses = simulate(cli, "room", sensor, 16, mount)
        recording.scans(clouds, frame, first, 2).mount(mounted(**mount), frame)
    report, found = follow(cli, recording.odometry(poses if wheels else []), command=command)
    assert (report["frame"], report["odometry"]["rejected"]) == ("front", 0)
    assert np.allclose(found, seen_from(mounted(**mounts["front"]), poses), atol=0.03)
    assert report.get("keyframes", 0) <= 8

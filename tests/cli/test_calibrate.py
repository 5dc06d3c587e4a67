"""`lidarreg calibrate`."""

import json
import math
import re

import pytest
from cli_support import pose_error, read_matrix, read_png, write_pcd

MOUNT = ["--sensor-roll-deg", 4, "--sensor-pitch-deg", 12, "--sensor-yaw-deg", -125]
DRIVE = ["--sensor", "vlp16", "--scans", 6, "--scan-period", 0.8, "--sway", 0]


@pytest.fixture
def yard(cli):
    cli("simulate", "yard", "-o", "yard", "--numbered", *MOUNT, *DRIVE)
    return cli.folder / "yard"


def test_a_drive_gives_the_mount_its_lines_and_its_picture(cli, yard):
    report = cli.json("calibrate", yard, "-o", "mount.json", "--plot", "mount.png")
    metres, degrees = pose_error(report["T_vehicle_sensor"], read_matrix(yard / "mount.txt"))
    assert report["trusted"]
    assert metres < 0.005
    assert degrees < 0.1

    angles = [math.radians(report[f"{name}_deg"]) for name in ("roll", "pitch", "yaw")]
    for key in ("urdf", "static_transform_publisher"):
        numbers = re.findall(r'(?<=[ "])-?\d[\d.]*', report[key])
        expected = [0, 0, report["height"], *angles]
        assert list(map(float, numbers)) == pytest.approx(expected, abs=1e-4)

    colours = {pixel for row in read_png(cli.folder / "mount.png")[130:] for pixel in row}
    assert {(170, 0, 110), (0, 114, 220), (255, 128, 0)} <= colours
    assert json.loads((cli.folder / "mount.json").read_text())["yaw_deg"] == report["yaw_deg"]
    moved = cli.json("info", yard / "000000.pcd", "--mount", "mount.json")
    assert moved["min"][2] == pytest.approx(0, abs=0.06)


def test_files_are_one_drive_of_which_a_part_can_be_chosen(cli, yard):
    report = cli.json("calibrate", *sorted(yard.glob("*.pcd")), "--first", 1, "--last", 3)
    assert report["scans"] == 3
    assert report["distance"] == pytest.approx(3.2, abs=0.05)
    assert "only 6 scans" in cli.error("calibrate", yard, "--first", 6)


def test_one_scan_has_no_yaw(cli, yard):
    report = cli.json("calibrate", yard / "000000.pcd", code=3)
    assert (report["yaw_deg"], report["yaw_std_deg"], report["trusted"]) == (None, None, False)
    assert report["pitch_deg"] == pytest.approx(12, abs=0.02)
    assert report["urdf"].endswith(' YAW"/>')
    assert "driving straight" in report["reasons"][0]
    text = cli("calibrate", yard / "000000.pcd", "--yaw-method", "none").stdout
    assert re.search(r"Yaw +undetermined", text)


def test_without_ground_there_is_no_number(cli):
    write_pcd(cli.folder / "few.pcd", [[1, 2, 3], [2, 3, 5]])
    report = cli.json("calibrate", "few.pcd", "-o", "mount.json", "--plot", "mount.png", code=3)
    assert report["doubts"] == ["no-ground"]
    assert [report[key] for key in ("T_vehicle_sensor", "roll_deg", "height", "urdf")] == [None] * 4
    assert "no matrix" in cli.error("info", "few.pcd", "--mount", "mount.json")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--up", "0,0,0"], "--up must be a direction"),
        (["--max-tilt-deg", 91], "--max-tilt-deg must be"),
        (["--first", -1], "--first must not be negative"),
        (["--first", 2, "--last", 1], "--last must not be below"),
        (["--sensor-frame", "a b"], "--sensor-frame must be"),
        (["--plot", "a.pcd"], "must end in .png"),
    ],
)
def test_bad_flags_are_usage_errors(cli, flags, words):
    assert words in cli.error("calibrate", "missing.pcd", *flags, code=2)

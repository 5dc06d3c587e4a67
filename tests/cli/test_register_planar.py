"""`register` and `score` on 2D scans."""

import itertools
import math

import pytest
from cli_support import apply, points_of, pose_error, read_png, write_matrix, write_pcd, yaw_pose

ROOM = [(-3, -2), (5, -2), (5, 1), (3, 1), (3, 4), (-1, 4), (-3, 2), (-3, -2)]
BOX = [(-4, -2), (4, -2), (4, 2), (-4, 2), (-4, -2)]
CORRIDOR = [(-90, -1), (90, -1), (90, 1), (-90, 1)]
TRUTH = yaw_pose(130, 1.0, 0.5)


def scan(corners, x=0, y=0, degrees=0, z=0.0):
    """A point a degree within 30 m, in the sensor's frame."""
    points = []
    for beam in map(math.radians, range(360)):
        dx, dy = math.cos(beam + math.radians(degrees)), math.sin(beam + math.radians(degrees))
        ranges = []
        for (ax, ay), (bx, by) in itertools.pairwise(corners):
            across = dx * (by - ay) - dy * (bx - ax)
            if across and 0 <= ((ax - x) * dy - (ay - y) * dx) / across <= 1:
                ranges.append(((ax - x) * (by - ay) - (ay - y) * (bx - ax)) / across)
        nearest = min((each for each in ranges if each > 0), default=math.inf)
        if nearest < 30:
            points.append([nearest * math.cos(beam), nearest * math.sin(beam), z])
    return points


def write_pair(cli, corners, degrees=130):
    write_pcd(cli.folder / "source.pcd", scan(corners, 1.0, 0.5, degrees))
    write_pcd(cli.folder / "target.pcd", scan(corners))
    return "source.pcd", "target.pcd"


def test_flat_clouds_are_registered_in_the_plane(cli):
    pair = write_pair(cli, ROOM)
    report = cli.json("register", *pair, "-o", "moved.pcd", "--plot", "fit.png")
    metres, degrees = pose_error(report["T_target_source"], TRUTH)
    assert report["planar"] and report["trusted"] and metres < 0.005 and degrees < 0.05
    assert {"stop_reason", "iterations", "overlap", "rmse", "timing_ms"} <= set(report)
    assert [len(row) for row in report["covariance"]] == [3, 3, 3]
    assert report["weak_directions"] == []
    first = apply(report["T_target_source"], points_of(cli, "source.pcd")[0])
    assert points_of(cli, "moved.pcd")[0] == pytest.approx(first, abs=1e-5)
    assert len(read_png(cli.folder / "fit.png")) > 300

    printed = cli("--json", "register", *pair).stdout.encode()
    assert cli.json("score", *pair, "-", feed=printed)["rmse"] == pytest.approx(report["rmse"])


def test_a_transform_may_be_3x3(cli):
    rows = [[TRUTH[row][column] for column in (0, 1, 3)] for row in (0, 1, 3)]
    (cli.folder / "pose.txt").write_text(f"array({rows}, dtype=float64)")
    report = cli.json("score", *write_pair(cli, ROOM), "pose.txt")
    assert pose_error(report["T_target_source"], TRUTH) == pytest.approx((0, 0), abs=1e-5)


@pytest.mark.parametrize("method", ["auto", "icp", "t-icp", "kicp", "t-kicp", "line-icp"])
def test_each_method_is_taken_by_name(cli, method):
    write_matrix(cli.folder / "guess.txt", TRUTH)
    arguments = "--method", method, "--guess", "guess.txt"
    summary = cli("register", *write_pair(cli, ROOM), *arguments, code=(0, 3)).stdout
    assert f" {method}, " in summary and "in the plane" in summary


def test_planes_at_two_heights_are_laid_on_each_other(cli):
    write_pair(cli, ROOM)
    write_pcd(cli.folder / "high.pcd", scan(ROOM, z=1.5))
    assert cli.json("register", "source.pcd", "high.pcd")["T_target_source"][2] == [0, 0, 1, 1.5]


def test_a_corridor_and_a_symmetric_room_say_what_is_open(cli):
    summary = cli("register", *write_pair(cli, CORRIDOR, 0), code=3).stdout
    assert "the shift along (1.00, 0.00)" in summary
    report = cli.json("register", *write_pair(cli, BOX), code=3)
    assert pose_error(report["T_target_source"], report["T_target_source_rival"])[
        1
    ] == pytest.approx(180, abs=0.1)
    assert report["has_rival"] and "--guess" in report["advice"][0]


def test_a_scan_with_no_returns_is_not_trusted(cli):
    write_pair(cli, ROOM)
    write_pcd(cli.folder / "blind.pcd", [[math.nan] * 3] * 9)
    report = cli.json("register", "blind.pcd", "target.pcd", code=3)
    assert report["stop_reason"] == "no-pairs" and "no returns" in report["advice"][0]


def test_a_slice_needs_the_flag(cli):
    write_pair(cli, ROOM)
    write_pcd(cli.folder / "slice.pcd", [[x, y, 0.01 * x] for x, y, _ in scan(ROOM)])
    pair = "source.pcd", "slice.pcd"
    assert "--planar" in cli.error("register", *pair, "--method", "t-kicp", code=2)
    assert "--clusters is for 2D" in cli.error("register", *pair, "--clusters", "2", code=2)
    assert cli.json("register", *pair, "--planar")["trusted"]


def test_a_flag_for_space_asks_for_a_registration_in_space(cli):
    pair = write_pair(cli, ROOM)
    report = cli.json("register", *pair, "--method", "gicp", code=3)
    assert not report["planar"] and "leave out --method gicp" in report["advice"][-1]
    clash = cli.error("register", *pair, "--lock", "z", "--method", "kicp", code=2)
    assert clash == "--method kicp is for 2D scans, and --lock is not"


def test_bad_values_for_the_plane_are_named(cli):
    pair = write_pair(cli, ROOM)
    assert "--clusters must" in cli.error("register", *pair, "--clusters", "0", code=2)
    write_matrix(cli.folder / "tilt.txt", [[1, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0]])
    assert "tilts by 90" in cli.error("register", *pair, "--guess", "tilt.txt")

"""`lidarreg odometry`."""

import math
import shutil
import signal
import time

import pytest
from cli_support import pose_error, read_matrix, read_png

SCANS = 4
QUICK = ["--voxel", 0.5, "--map-voxel-size", 0.5]
ROOM = ["simulate", "room", "--sensor", "vlp16", "--sweep-motion", "--scans", SCANS]


@pytest.fixture(scope="module")
def drive(module_cli):
    """A recording, its true poses, and the report and the folder of a run on it."""
    module_cli(*ROOM, "-o", "drive.mcap")
    recording, truth = module_cli.folder / "drive.mcap", module_cli.folder / "drive.poses.txt"
    report = module_cli.json("odometry", recording, "-o", "out", "--truth", truth, *QUICK)
    return recording, truth, report, module_cli.folder / "out"


def kitti_poses(path):
    return [[row[0:4], row[4:8], row[8:12]] for row in read_matrix(path)]


def test_a_recording_gives_poses_a_map_a_plot_and_errors(cli, drive):
    _, truth, report, out = drive
    assert (report["scans"], report["untrusted"], report["deskewed"]) == (SCANS, 0, SCANS)
    ours, true = kitti_poses(out / "poses_kitti.txt"), kitti_poses(truth)
    metres, degrees = pose_error(ours[-1], true[-1])
    assert metres < 0.02
    assert report["errors"]["end_translation"] == pytest.approx(metres)
    assert report["errors"]["end_rotation_deg"] == pytest.approx(degrees, rel=1e-3)

    tum = read_matrix(out / "poses_tum.txt")
    assert tum[-1][0] - tum[0][0] == pytest.approx(0.1 * (SCANS - 1), abs=1e-6)
    assert tum[-1][1:4] == [row[3] for row in ours[-1]]
    yaw = math.atan2(ours[-1][1][0], ours[-1][0][0])
    assert tum[-1][6:] == pytest.approx([math.sin(yaw / 2), math.cos(yaw / 2)], abs=1e-3)
    assert cli.json("info", out / "map.pcd")["points"] == report["map_points"] > 1000
    assert len(read_png(out / "trajectory.png")) > 500


def test_a_tum_truth_is_matched_by_time_in_any_frame(cli, drive, tmp_path):
    recording, _, _, out = drive
    first, *_, last = read_matrix(out / "poses_tum.txt")
    # Two poses of a straight drive northwards, which cover all scans but the last.
    north = f"0,0,{math.sqrt(0.5)},{math.sqrt(0.5)}"
    rows = f"{first[0] - 0.05},500,900,3,{north}\r\n{last[0] - 0.05},500,900.36,3,{north}\r\n"
    (tmp_path / "truth.csv").write_text("time,x,y,z,qx,qy,qz,qw\r\n" + rows)
    report = cli.json("odometry", recording, "-o", ".", "--truth", "truth.csv", *QUICK)
    reached = read_matrix(tmp_path / "poses_tum.txt")[-2][1:4]
    assert report["errors"]["scans"] == SCANS - 1
    assert report["errors"]["end_translation"] == pytest.approx(
        math.dist(reached, [0.24, 0, 0]), abs=1e-5
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# nothing\n", "holds no poses"),
        ("1 2 3\n", "line 1 has 3 numbers"),
        ("0 0 0 0 0 0 0 1\n1 0 nan 0 0 0 0 1\n", 'line 2: "nan" is not a finite number'),
        ("0 0 0 0 0 0 0 2\n", "no unit quaternion"),
        ("1 0 0 0 0 1 0 0 0 0 -1 0\n", "no rigid transform"),
    ],
)
def test_a_bad_truth_is_refused_before_any_work(cli, drive, tmp_path, text, words):
    (tmp_path / "truth.txt").write_text(text)
    assert words in cli.error("odometry", drive[0], "-o", "out", "--truth", "truth.txt")
    assert not (tmp_path / "out").exists()


def test_outputs_spare_the_inputs(cli, drive, tmp_path):
    recording, _, _, out = drive
    assert "-o DIR is missing" in cli.error("odometry", recording, code=2)
    assert "must not be the input" in cli.error("odometry", tmp_path, "-o", ".", code=2)
    arguments = ["odometry", recording, "-o", out, "--truth", out / "poses_tum.txt"]
    assert "would replace the input" in cli.error(*arguments, code=2)


def test_a_bad_file_costs_only_its_own_pose(cli, pair, tmp_path):
    (tmp_path / "scans").mkdir()
    shutil.copy(pair[1], tmp_path / "scans" / "0.pcd")
    (tmp_path / "scans" / "1.pcd").write_text("VERSION 0.7\nFIELDS")
    shutil.copy(pair[0], tmp_path / "scans" / "2.pcd")
    report = cli.json("odometry", "scans", "-o", "out", "--no-keep-map", *QUICK, code=1)
    assert "1.pcd" in report["error"]
    assert (report["scans"], report["untrusted_scans"], report["unreadable"]) == (3, [1], 1)
    assert [row[0] for row in read_matrix(tmp_path / "out" / "poses_tum.txt")] == [0, 1, 2]
    assert not (tmp_path / "out" / "map.pcd").exists()


def test_an_untrusted_scan_gives_exit_code_3(cli, corridor):
    said = cli("odometry", corridor[0].parent, "-o", "out", *QUICK, code=3).stdout
    assert "1 not trusted" in said
    assert "left a direction open" in " ".join(said.split())


def test_an_interrupted_run_keeps_the_poses_so_far(cli, pair, tmp_path):
    (tmp_path / "scans").mkdir()
    for index in range(3000):
        (tmp_path / "scans" / f"{index}.pcd").symlink_to(pair[1])
    with cli.start("odometry", "scans", "-o", "out", *QUICK) as process:
        io, deadline = f"/proc/{process.pid}/io", time.monotonic() + 120
        while time.monotonic() < deadline:
            with open(io) as counts:
                if int(counts.readline().split()[1]) > 6 * pair[1].stat().st_size:
                    break
            time.sleep(0.01)
        process.terminate()
        assert process.communicate()[1] == b"lidarreg: interrupted\n"
    assert process.returncode == -signal.SIGTERM
    poses = read_matrix(tmp_path / "out" / "poses_kitti.txt")
    assert 0 < len(poses) == len(read_matrix(tmp_path / "out" / "poses_tum.txt")) < 3000
    assert (tmp_path / "out" / "map.pcd").exists()


def test_preprocess_deskews_each_scan_of_a_recording(cli, drive, tmp_path):
    report = cli.json("preprocess", drive[0], "-o", "out", "--deskew", "--velocity", "0,0,100")
    assert (report["scans"], report["stages"][0]["name"]) == (SCANS, "deskew")
    scans = sorted((tmp_path / "out").iterdir())
    assert len(scans) == SCANS
    assert cli.json("info", scans[0])["centroid"][2] == pytest.approx(5, abs=0.5)

"""`simulate`."""

import math

import pytest
from cli_support import IDENTITY, flat, read_matrix

QUICK = ["simulate", "street", "--sensor", "vlp16"]


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def test_folder_holds_scans_poses_and_truth(cli, tmp_path):
    report = cli.json(*QUICK, "-o", "new/drive/", "--scans", 3, "--speed", 5, "--scan-period", 0.2)
    folder = tmp_path / "new" / "drive"
    assert names_in(folder) == ["000000.pcd", "000001.pcd", "000002.pcd", "poses.txt", "truth.txt"]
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
    assert names_in(tmp_path / "out") == ["000000.pcd", "poses.txt"]
    assert b"DATA ascii" in (tmp_path / "out" / "000000.pcd").read_bytes()


def test_seed_alone_decides_the_scans(cli, tmp_path):
    def scan(seed):
        cli(*QUICK, "-o", "out", "--scans", 1, "--seed", seed)
        return (tmp_path / "out" / "000000.pcd").read_bytes()

    assert scan(2**64 - 1) == scan(2**64 - 1) != scan(2**32 - 1)


def test_scans_of_a_longer_drive_are_not_mixed_in(cli, tmp_path):
    cli(*QUICK, "-o", "out", "--scans", 3)
    assert "000002.pcd belongs to a longer drive" in cli.error(*QUICK, "-o", "out")
    assert len(read_matrix(tmp_path / "out" / "poses.txt")) == 3


def test_output_that_is_a_file_is_kept(cli, tmp_path):
    (tmp_path / "out").write_text("mine")
    assert "out is a file" in cli.error(*QUICK, "-o", "out/drive")
    assert (tmp_path / "out").read_text() == "mine"

"""--mount, which moves scans into the vehicle's frame as they are read."""

import json

import pytest
from cli_support import apply, flat, points_of, write_matrix, write_pcd, yaw_pose

POINTS = [[1, 0, 0], [0, 2, -1], [3, 1, 0.5]]
MOUNT = yaw_pose(90, z=1.5)
MOVED = [apply(MOUNT, point) for point in POINTS]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "scans").mkdir()
    write_pcd(tmp_path / "scans" / "a.pcd", POINTS)
    write_matrix(tmp_path / "mount.txt", MOUNT)
    (tmp_path / "mount.json").write_text(json.dumps({"T_vehicle_sensor": MOUNT}))
    return tmp_path


@pytest.mark.parametrize("mount", ["mount.txt", "mount.json"])
def test_a_file_is_moved(cli, folder, mount):
    cli("convert", "scans/a.pcd", "b.pcd", "--mount", mount)
    assert flat(points_of(cli, folder / "b.pcd")) == pytest.approx(flat(MOVED), abs=1e-6)


def test_the_scans_of_a_folder_are_moved(cli, folder):
    report = cli.json("info", "scans", "--mount", "-", feed=(folder / "mount.txt").read_bytes())
    assert report["max"] == pytest.approx(
        [max(axis) for axis in zip(*MOVED, strict=True)], abs=1e-6
    )


def test_a_bad_mount_is_refused_before_any_work(cli, folder):
    (folder / "pose.json").write_text(json.dumps({"T_target_source": MOUNT}))
    message = cli.error("convert", "scans", "out", "--mount", "pose.json")
    assert "pose.json has no matrix under the key T_vehicle_sensor" in message
    assert not (folder / "out").exists()


def test_a_registration_is_between_the_vehicles_frames(cli, folder, pair):
    plain = cli.json("register", *pair)["T_target_source"]
    mounted = cli.json("register", *pair, "--mount", "mount.txt")["T_target_source"]
    for point in POINTS:
        expected = apply(MOUNT, apply(plain, point))
        assert apply(mounted, apply(MOUNT, point)) == pytest.approx(expected, abs=0.02)

import math

import pytest
from cli_support import read_matrix, read_png

FILES = ["map", "map.pcd", "poses_kitti.txt", "poses_tum.txt", "trajectory.png"]
LOOP_INK = (0, 130, 70)


def simulate(cli, name, *flags, scene="street", scans=6):
    cli("simulate", scene, "--sensor", "vlp16", "--scans", str(scans), "-o", name, *flags)


def stored(cli, folder="out"):
    return {file.name: file.read_bytes() for file in (cli.folder / folder / "map").iterdir()}


def test_a_drive_becomes_poses_a_cloud_and_a_stored_map(cli):
    simulate(cli, "one.mcap")
    report = cli.json("map", "one.mcap", "-o", "out", "--truth", "one.poses.txt")
    assert (report["scans"], report["untrusted"], report["loops"]) == (6, 0, 0)
    assert report["drives"] == [{"first_scan": 0, "scans": 6, "group": 0}]
    assert report["errors"]["max"] < 0.03
    assert sorted(path.name for path in (cli.folder / "out").iterdir()) == FILES
    assert cli.json("info", "out/map.pcd")["points"] == report["map_points"]

    cli("map", "out", "-o", "again")
    assert stored(cli, "again") == stored(cli)
    for name in ("poses_kitti.txt", "map.pcd"):
        assert (cli.folder / "again" / name).read_bytes() == (
            cli.folder / "out" / name
        ).read_bytes()


def test_a_later_drive_extends_the_map_in_place(cli):
    simulate(cli, "one.mcap")
    simulate(cli, "two.mcap", "--sensor-yaw-deg", "120", "--sensor-y", "1")
    cli("map", "one.mcap", "-o", "out")
    report = cli.json("map", "out", "two.mcap", "-o", "out")
    assert (report["scans"], report["unjoined"]) == (12, 0)
    assert report["distance"] == pytest.approx(10, abs=0.2)
    (loop,) = report["loop_closures"]
    assert loop["target"] < 6 <= loop["source"]
    start = read_matrix(cli.folder / "out/poses_kitti.txt")[6]
    assert start[3::4] == pytest.approx([0, 1, 0], abs=0.02)
    assert math.degrees(math.atan2(start[4], start[0])) == pytest.approx(120, abs=0.1)
    assert any(LOOP_INK in row for row in read_png(cli.folder / "out/trajectory.png")[130:])


def test_a_drive_from_elsewhere_is_named_and_left_out_of_the_cloud(cli):
    simulate(cli, "one.mcap", scans=3)
    simulate(cli, "other.mcap", "--seed", "7", scans=3)
    alone = cli.json("map", "one.mcap", "-o", "alone")
    report = cli.json("map", "one.mcap", "other.mcap", "-o", "out", code=3)
    assert [drive["group"] for drive in report["drives"]] == [0, 1]
    assert (report["unjoined"], report["map_points"]) == (1, alone["map_points"])


def test_a_missing_drive_costs_only_itself_and_a_damaged_map_is_not_replaced(cli):
    simulate(cli, "one.mcap", scans=2)
    assert cli.json("map", "absent.mcap", "one.mcap", "-o", "out", code=1)["scans"] == 2
    index = cli.folder / "out/map/index.txt"
    index.write_bytes(index.read_bytes()[:-30])
    before = stored(cli)
    assert "cut off" in cli("map", "one.mcap", "out", "-o", "out", code=1).stderr
    assert stored(cli) == before
    index.unlink()
    assert "not a stored map" in cli("map", "out/map", "-o", "other", code=1).stderr


def test_outputs_that_would_do_harm_are_refused_before_the_work(cli):
    simulate(cli, "one.mcap", scans=2)
    (cli.folder / "out/map").mkdir(parents=True)
    (cli.folder / "out/map/notes.txt").write_text("mine")
    assert "in the way" in cli("map", "one.mcap", "-o", "out", code=1).stderr
    assert [path.name for path in (cli.folder / "out").iterdir()] == ["map"]
    assert "single drive" in cli("map", "a", "b", "-o", "c", "--truth", "t", code=2).stderr

import math

import pytest
from cli_support import read_matrix, read_png

PLANAR = ("--sensor", "lms511", "--sway", "0", "--scan-period", "0.25")


@pytest.fixture(scope="module")
def site(module_cli):
    module_cli("simulate", "street", "--sensor", "vlp16", "--scans", "12", "-o", "one.mcap")
    module_cli("map", "one.mcap", "-o", "site")
    turned = ("--sensor-yaw-deg", "120", "--sensor-y", "1")
    module_cli("simulate", "street", "--sensor", "vlp16", "--scans", "8", "-o", "two.mcap", *turned)
    return module_cli


@pytest.mark.parametrize("name", ["site", "site/map", "site/map.pcd"])
def test_every_scan_gets_a_pose_in_the_map(site, name):
    report = site.json("localize", name, "two.mcap", "-o", "out", "--truth", "two.poses.txt")
    assert (report["scans"], report["untrusted_scans"], report["first_found"]) == (8, [0, 1], 2)
    assert (report["state"], report["relocalizations"]) == ("tracking", 0)
    assert report["errors"]["max"] < 0.04
    start = read_matrix(site.folder / "out/poses_kitti.txt")[0]
    assert start[3::4] == pytest.approx([0, 1, 0], abs=0.03)
    assert math.degrees(math.atan2(start[4], start[0])) == pytest.approx(120, abs=0.1)
    assert len(read_png(site.folder / "out/trajectory.png")) > 100


def test_a_drive_from_elsewhere_is_not_found(site):
    site("simulate", "room", "--sensor", "vlp16", "--scans", "3", "-o", "room.mcap")
    report = site.json("localize", "site", "room.mcap", "-o", "lost", "--guess", "identity", code=3)
    assert (report["first_found"], report["untrusted"], report["state"]) == (None, 3, "searching")
    assert (
        "no place in the map" in site("localize", "site", "room.mcap", "-o", "lost", code=3).stdout
    )


def test_a_planar_scanner_is_found_in_its_floor_plan(cli):
    cli("simulate", "room", *PLANAR, "--scans", "70", "-o", "lap.mcap")
    cli("map2d", "lap.mcap", "-o", "plan")
    cli("simulate", "room", *PLANAR, "--scans", "12", "--sensor-yaw-deg", "90", "-o", "two.mcap")
    for name in "plan", "plan/map.yaml":
        assert cli.json("localize", name, "two.mcap", "-o", "out")["state"] == "tracking"
        start = read_matrix(cli.folder / "out/poses_kitti.txt")[0]
        assert start == pytest.approx([0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0], abs=0.03)


def test_mistakes_are_named_before_any_work(site):
    assert "-o DIR is missing" in site.error("localize", "site", "two.mcap", code=2)
    assert "the map's folder" in site.error("localize", "site", "two.mcap", "-o", "site", code=2)
    assert "none.pcd" in site.error("localize", "none.pcd", "two.mcap", "-o", "no")
    flags = ("-o", "no", "--voxel-size", "-1")
    assert "--voxel-size" in site.error("localize", "site", "two.mcap", *flags, code=2)
    assert not (site.folder / "no").exists()

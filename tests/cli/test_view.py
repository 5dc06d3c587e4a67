"""What `view` writes. tests/browser has the page at work."""

import base64
import json
import re
import struct

import pytest
from cli_support import read_png, write_pcd

BLUE, ORANGE = (60, 160, 255), (255, 150, 40)


def view_model(path):
    return json.loads(re.search(r'id="scenery">(.*?)</script>', path.read_text())[1])


def shades(scene, by):
    return list(base64.b64decode(scene["colourings"][by]["shades"]))


@pytest.fixture
def marked(tmp_path):
    rows = [(1, 0, 0, 10, 7), (float("nan"), 0, 0, 0, 0), (3, 0, 1, 30, -1), (5, 4, 2, 20, 7)]
    write_pcd(tmp_path / "marked.pcd", rows, fields="x y z Intensity label")
    return "marked.pcd"


def test_the_page_holds_the_points_and_each_colouring(cli, marked):
    report = cli.json("view", marked)
    assert report == {"points": 3, "shown": 3, "color": "height", "output": "lidarreg-view.html"}
    scene = view_model(cli.folder / report["output"])
    xyz = struct.unpack("9f", base64.b64decode(scene["points"]))
    assert [b - a for a, b in zip(xyz[:3], xyz[6:], strict=True)] == [4, 4, 2]
    assert shades(scene, "height") == [0, 127, 254]
    assert shades(scene, "intensity") == [0, 254, 127]
    assert shades(scene, "label") == [7, 255, 7]


def test_the_picture_has_each_file_in_its_colour_and_place(cli, tmp_path):
    for name, x in ("left.pcd", -1), ("right.pcd", 1):
        write_pcd(tmp_path / name, [(x, y / 100, 0) for y in range(20)])
    assert cli.json("view", "left.pcd", "right.pcd", "-o", "both.png")["color"] == "file"
    middle = read_png(tmp_path / "both.png")[490:510]
    columns = [[row.index(ink) for row in middle if ink in row] for ink in (BLUE, ORANGE)]
    assert max(columns[0]) < 400 and min(columns[1]) > 1200


def test_a_scan_of_a_folder_is_chosen(cli, tmp_path):
    (tmp_path / "drive").mkdir()
    for count in 1, 2:
        write_pcd(tmp_path / "drive" / f"{count}.pcd", [(i + 1, 0, 0) for i in range(count)])
    assert cli.json("view", "drive", "--scan", 1, "--plot", "scan.png")["points"] == 2
    assert "no scan 2, only 2" in cli.error("view", "drive", "--scan", 2)


def test_what_cannot_be_drawn_is_named(cli, marked, tmp_path):
    write_pcd(tmp_path / "void.pcd", [(float("nan"), 0, 0)])
    write_pcd(tmp_path / "bare.pcd", [(1, 2, 3)])
    assert "no finite points" in cli.error("view", "void.pcd")
    assert "--color label" in cli.error("view", "bare.pcd", "--color", "label")
    assert ".html or .png" in cli.error("view", marked, "-o", "scan.pcd", code=2)
    assert "FILE... is missing" in cli.error("view", code=2)
    assert not list(tmp_path.glob("*.html"))

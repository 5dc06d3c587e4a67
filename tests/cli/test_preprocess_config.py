"""The INI files of `lidarreg preprocess --config`."""

import re
from pathlib import Path

import pytest
from cli_support import write_matrix, yaw_pose

CONFIG = """; Rooms
[crop]
max_range = 8
[transform]
translation = 0, 0, 1.5
[ground]
[crop]
min_x = -1
max_x = 1
invert = true
[sample]
method = normal-space
count = 500
"""
FLAGS = (
    "--crop --max-range 8 --transform --translation 0,0,1.5 --ground "
    "--crop --min-x -1 --max-x 1 --invert --sample --method normal-space --count 500"
)


def output_of(cli, scan, *flags, **options):
    cli("preprocess", scan, "-o", "out.pcd", *flags, **options)
    return (cli.folder / "out.pcd").read_bytes()


@pytest.mark.parametrize(
    "saved",
    [
        CONFIG.encode(),
        CONFIG.replace("\n", "\r\n").encode("utf-16"),
        CONFIG.upper().replace("_", "-").encode("utf-8-sig"),
        CONFIG.replace("\n", "  # why\n    ").replace(" = ", ": ").encode(),
        re.sub(r"= (.*)", r'= "\1"', CONFIG).replace("[", "[ ").rstrip().encode(),
        (f"; {'long ' * 100}\n" + CONFIG).encode(),
    ],
    ids=["plain", "windows", "capitals", "indented", "quoted", "long-comment"],
)
def test_sections_do_what_the_flags_do(cli, pair, saved):
    expected = output_of(cli, pair[0], *FLAGS.split())
    assert output_of(cli, pair[0], "--config", "-", feed=saved) == expected


def test_a_config_takes_its_place_among_the_flags_and_finds_files_beside_it(cli, pair):
    (cli.folder / "robot").mkdir()
    write_matrix(cli.folder / "robot" / "mount.txt", yaw_pose(90))
    (cli.folder / "robot" / "a.ini").write_text("[transform]\nmatrix = mount.txt\n[preset]\n")
    flags = ["--crop", "--config", "robot/a.ini", "--sample"]
    names = [s["name"] for s in cli.json("preprocess", pair[0], "-o", "o.pcd", *flags)["stages"]]
    assert names == ["crop", "transform", "ground", "dbscan", "voxel", "sample"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[crop]\n\n[dbscn]\n", "line 3: unknown stage 'dbscn' (did you mean 'dbscan'?)"),
        ("[voxel]\n; x\nsize = 1", "line 3: unknown key 'size' in [voxel] (did you mean 'voxel_s"),
        ("[voxel]\nthreads = 2", "line 2: unknown key 'threads'"),
        ("eps = 1", "line 1: the key 'eps' needs a stage above it"),
        ("[dbscan]\neps = 1\neps = 2", "line 3: eps was already given on line 2"),
        ("[dbscan]\neps = -1\nmin_points = 3\n[crop]", "line 2: eps must not be negative"),
        ("[dbscan]\neps = 0,8", "line 2: eps takes a number such as 0.25, got '0,8'"),
        ("[dbscan]\neps 1", "line 2: expected [section] or key = value"),
        ("[dbscan] eps = 2", "line 1: expected [section] or key = value"),
        ("[dbscan\n", "line 1: expected [section] or key = value"),
        ("[crop]\ninvert = maybe", "line 2: invert takes true or false"),
        ("[transform]\nmatrix = none.txt", "line 1: cannot open none.txt"),
        ("[crop]\nmin_x = 0." + "0" * 200 + "1", "line 2: a line may hold at most"),
        ("; nothing\n", "names no stage"),
    ],
)
def test_a_mistake_is_an_error_with_its_line(cli, pair, text, words):
    (cli.folder / "a.ini").write_text(text)
    message = cli.error("preprocess", pair[0], "-o", "out.pcd", "--config", "a.ini")
    assert message.startswith("a.ini") and words in message
    assert not (cli.folder / "out.pcd").exists()


def test_the_manuals_example_runs(cli, pair):
    manual = (Path(__file__).resolve().parents[2] / "docs" / "command-line.md").read_text()
    example = manual.split("```ini\n")[1].split("```")[0]
    report = cli.json("preprocess", pair[0], "-o", "o.pcd", "--config", "-", feed=example.encode())
    assert [stage["name"] for stage in report["stages"]] == re.findall(r"(?m)^\[(.*)\]", example)
    assert report["points"] > 0

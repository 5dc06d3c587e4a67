"""`lidarreg preprocess`: stages from flags, folders, and the plot."""

import math
import os
import shutil
from collections import Counter

import pytest
from cli_support import apply, flat, read_ascii_pcd, read_png, write_matrix, write_pcd, yaw_pose

LINE = [[float(x), 1.0, 0.0, 10.0 * x] for x in range(10)]


@pytest.fixture
def line(cli):
    return write_pcd(cli.folder / "line.pcd", LINE, "x y z intensity")


def left_of(cli, path, *flags):
    cli("preprocess", path, "-o", "left.pcd", "--encoding", "ascii", *flags)
    return read_ascii_pcd(cli.folder / "left.pcd")


def counts(report):
    return [(stage["name"], stage["points"]) for stage in report["stages"]]


def test_urban_is_the_default_and_is_the_papers_chain(cli, pair):
    chain = "--ground --method elevation-map --dbscan --eps 1 --min-points 10 --voxel 0.6"
    reports = [
        cli.json("preprocess", pair[0], "-o", f"{i}.pcd", *flags.split())
        for i, flags in enumerate(["", "--preset urban", chain])
    ]
    assert len({(cli.folder / f"{i}.pcd").read_bytes() for i in range(3)}) == 1
    report = reports[0]
    assert [stage["name"] for stage in report["stages"]] == ["ground", "dbscan", "voxel"]
    assert report["input_points"] == cli.json("info", pair[0])["points"]
    assert report["points"] == report["stages"][-1]["points"] == cli.json("info", "0.pcd")["points"]
    assert 0 < report["points"] < report["stages"][0]["points"] < report["input_points"]
    assert report["ms"] == pytest.approx(sum(stage["ms"] for stage in report["stages"]))


def test_stages_run_in_the_order_of_their_flags(cli, line):
    crop, shift = ["--crop", "--max-x", "2"], ["--transform", "--translation", "-5,0,0"]
    assert [row[0] for row in left_of(cli, line, *crop, *shift)] == [-5, -4, -3]
    assert [row[3] for row in left_of(cli, line, *shift, *crop)] == [10 * x for x in range(8)]
    assert left_of(cli, line, *crop, "--crop", "--max-x=0", "--invert") == LINE[1:3]


def test_a_shared_flag_sets_the_stage_before_it(cli, line):
    assert left_of(cli, line, "--sample", "--method", "uniform", "--count", 5) == LINE[::2]
    flags = ["--dbscan", "--eps", "1.5", "--min-points", "3", "--voxel", "4", "--min-points", "4"]
    assert [row[0] for row in left_of(cli, line, *flags)] == [1.5, 5.5]


def test_transform_turns_about_x_then_y_then_z(cli):
    axes = write_pcd(cli.folder / "axes.pcd", [[1, 0, 0], [0, 1, 0], [0, 0, 1]])
    turned = left_of(cli, axes, "--transform", "--rotation-deg", "90,30,90")
    half = math.sqrt(0.75)
    assert flat(turned) == pytest.approx([0, half, -0.5, 0, 0.5, half, 1, 0, 0], abs=1e-6)
    pose = yaw_pose(30, 1, 2, 3)
    moved = left_of(cli, axes, "--transform", "--matrix", write_matrix(cli.folder / "T", pose))
    assert moved[0] == pytest.approx(apply(pose, [1, 0, 0]), abs=1e-6)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--eps 1", "--eps sets the stage just before it, so it must follow --dbscan"),
        ("--preset urban --min-points 3", "must follow --dbscan or --voxel"),
        ("--dbscan --eps -1", "--eps must not be negative"),
        ("--crop --min-z 2 --max-z 1", "--min-z must not exceed --max-z"),
        ("--crop=1", "--crop takes no value"),
        ("--dbscn", "did you mean '--dbscan'"),
        ("--preset urbn", "did you mean 'urban'"),
        ("--transform --translation inf,0,0", "--translation must be finite"),
        ("--transform --translation 1,0,0 --matrix T", "cannot go with a matrix"),
        ("--crop " * 65, "at most 64 stages"),
        ("--plot line.pcd", "must end in .png"),
    ],
)
def test_misuse_is_named_and_writes_nothing(cli, line, flags, words):
    assert words in cli.error("preprocess", line, "-o", "out.pcd", *flags.split(), code=2)
    assert os.listdir(cli.folder) == ["line.pcd"]


@pytest.mark.parametrize("output", ["out.pcd", "out.ply"])
def test_removing_everything_writes_an_empty_cloud_and_says_so(cli, line, output):
    flags = "--crop --min-z 1 --preset urban --statistical --radius 0 --sample --plot p.png"
    text = cli("preprocess", line, "-o", output, *flags.split()).stdout
    assert "The stage crop left no point." in text
    assert cli.json("info", output)["points"] == 0


def test_the_input_is_never_replaced(cli, line):
    before = line.read_bytes()
    (cli.folder / "link.pcd").symlink_to(line)
    for source, output in [(line, line), (line, "link.pcd"), (line, "."), (".", cli.folder)]:
        assert "would replace the input" in cli.error("preprocess", source, "-o", output, code=2)
    assert line.read_bytes() == before


def test_a_file_goes_into_a_folder_under_its_own_name(cli, line):
    assert "cannot open" in cli.error("preprocess", "missing.pcd", "-o", "out/")
    assert not (cli.folder / "out").exists()
    assert cli.json("preprocess", line, "-o", "out/", "--crop")["output"] == "out/line.pcd"
    assert cli.json("info", "out/line.pcd")["points"] == len(LINE)


@pytest.fixture
def folder(cli, line):
    scans = cli.folder / "scans"
    (scans / "old.pcd").mkdir(parents=True)
    for name in ["10.pcd", "9.pcd", "100.PCD", "poses.txt", "._9.pcd"]:
        shutil.copy(line, scans / name)
    return scans


def test_a_folder_runs_in_natural_order_without_its_side_files(cli, folder):
    report = cli.json("preprocess", "scans", "-o", "new/out", "--crop", "--max-x", 3)
    names = ["9.pcd", "10.pcd", "100.PCD"]
    assert [file["output"] for file in report["files"]] == [f"new/out/{name}" for name in names]
    assert sorted(os.listdir(cli.folder / "new/out")) == sorted(names)
    assert [counts(file) for file in report["files"]] == [[("crop", 4)]] * 3
    assert (counts(report), report["passed_over"], report["failed"]) == ([("crop", 12)], 2, [])


def test_a_bad_file_fails_only_itself(cli, folder):
    (folder / "1.pcd").write_text("no cloud")
    cli("convert", folder / "9.pcd", folder / "9.ply")
    flags = ["--crop", "--output-format", "kitti", "--plot", "first.png"]
    report = cli.json("preprocess", "scans", "-o", "out", *flags, code=1)
    assert (report["error"], report["exit_code"]) == ("2 of 5 scans failed", 1)
    assert [file["input"] for file in report["failed"]] == ["scans/1.pcd", "scans/9.ply"]
    assert "would replace out/9.bin" in report["failed"][1]["error"]
    assert sorted(os.listdir(cli.folder / "out")) == ["10.bin", "100.bin", "9.bin"]
    assert (cli.folder / "first.png").is_file()
    assert "scans/1.pcd" in cli("preprocess", "scans", "-o", "out", code=1).stderr


def test_a_folder_without_scans_is_an_error(cli):
    assert "holds no .pcd" in cli.error("preprocess", ".", "-o", "out")
    assert os.listdir(cli.folder) == []


def test_the_plot_shows_noise_only_where_there_is_some(cli):
    def red_pixels(points):
        write_pcd(cli.folder / "in.pcd", points)
        cli("preprocess", "in.pcd", "-o", "out.pcd", "--dbscan", "--plot", "plot.png")
        below_the_legend = Counter(flat(read_png(cli.folder / "plot.png")[90:]))
        return sum(n for (r, g, b), n in below_the_legend.items() if r > 200 and g + b < 160)

    wall = [[x / 10, y / 10, 1] for x in range(30) for y in range(30)]
    assert red_pixels(wall) == 0
    assert red_pixels([*wall, [6, 5, 1]]) > 10

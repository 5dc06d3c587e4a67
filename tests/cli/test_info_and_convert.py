"""`info` and `convert`."""

import math
import os

import pytest
from cli_support import IDENTITY, flat, read_ascii_pcd, read_table, write_pcd

POINTS = [(1, 2, 3, 10), (math.nan, 0, 0, 20), (3, -2, 4, 30), (0, math.inf, 0, 40)]


@pytest.fixture
def cloud(tmp_path):
    return write_pcd(tmp_path / "in.pcd", POINTS, "x y z intensity")


def test_info_counts_and_bounds_the_finite_points(cli, cloud):
    assert cli.json("info", cloud) == {
        "points": 2,
        "skipped": 2,
        "no_returns": 0,
        "min": [1, -2, 3],
        "max": [3, 2, 4],
        "centroid": [2, 0, 3.5],
        "fields": ["x", "y", "z", "intensity"],
        "field_types": ["float32"] * 4,
        "T_cloud_sensor": IDENTITY,
    }


def test_info_summary_is_readable(cli, tmp_path):
    write_pcd(tmp_path / "a.pcd", POINTS, "x y z intensity", viewpoint="5 6 7 0 0 0 1")
    text = " ".join(cli("info", "a.pcd").stdout.split())
    assert "Points 2 Skipped 2 more, not finite" in text
    assert "intensity float32" in text
    assert "Centroid 2.000 0.000 3.500 m" in text
    assert "Viewpoint at 5.000 6.000 7.000 m, turned by 180.000 deg" in text


def test_bounds_of_no_points_are_null(cli, tmp_path):
    report = cli.json("info", write_pcd(tmp_path / "a.pcd", [(math.nan,) * 3]))
    assert (report["points"], report["min"], report["centroid"]) == (0, [None] * 3, [None] * 3)


def test_names_that_are_not_utf8_stay_valid_json(cli, tmp_path):
    write_pcd(tmp_path / "a.pcd", [(1, 2, 3, 4)], "x y z h\xf6he")
    assert cli.json("info", "a.pcd")["fields"][3] == "h\ufffdhe"
    name = os.fsdecode(b'\xff"\\\xed\xa0\x80' + "é🙂.pcd".encode())
    assert cli.json("convert", "a.pcd", name)["output"] == '\ufffd"\\\ufffd\ufffd\ufffdé🙂.pcd'
    assert (tmp_path / name).is_file()


def test_info_matches_independent_readers(cli, data):
    rows = [row for row in read_table(data / "formats.tsv") if row["file"][-4:] in (".pcd", ".ply")]
    assert rows
    for row in rows:
        report = cli.json("info", data / row["file"])
        assert report["points"] == int(row["points"]), row["file"]
        for key in ("min", "max", "centroid"):
            expected = [float(row[f"{key}_{axis}"]) for axis in "xyz"]
            assert report[key] == pytest.approx(expected, rel=1e-7, abs=1e-5), row["file"]


@pytest.mark.parametrize("command", [["info"], ["convert", "out.pcd"], ["register", "bad.pcd"]])
@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "No such file"), (b"", "empty"), (b"VERSION 0.7\n", "truncated")],
)
def test_bad_input_is_named_with_its_cause(cli, tmp_path, command, content, cause):
    if content is not None:
        (tmp_path / "bad.pcd").write_bytes(content)
    message = cli.error(command[0], "bad.pcd", *command[1:])
    assert "bad.pcd" in message
    assert cause in message
    assert not (tmp_path / "out.pcd").exists()


@pytest.mark.parametrize(
    ("name", "encoding", "mark"),
    [
        ("out.pcd", "binary", b"DATA binary\n"),
        ("out.pcd", "binary-compressed", b"DATA binary_compressed\n"),
        ("out.ply", "ascii", b"format ascii"),
        ("out.ply", "binary-big-endian", b"format binary_big_endian"),
        ("out.bin", "binary", b"\x00\x00\x80\x3f\x00\x00\x00\x40"),
    ],
)
def test_convert_loses_nothing(cli, cloud, name, encoding, mark):
    report = cli.json("convert", cloud, name, "--encoding", encoding)
    assert report == {"points": 2, "non_finite": 2, "written": 4, "output": name}
    assert mark in (cli.folder / name).read_bytes()
    cli("convert", name, "back.pcd", "--encoding=ascii")
    back = read_ascii_pcd(cli.folder / "back.pcd")
    assert flat(back) == pytest.approx(flat(POINTS), nan_ok=True, rel=0, abs=0)


def test_convert_can_leave_out_non_finite_points(cli, cloud):
    run = cli("convert", cloud, cloud, "--no-keep-non-finite", "--encoding", "ascii")
    assert "2 more, left out" in run.stdout
    assert read_ascii_pcd(cloud) == [[1, 2, 3, 10], [3, -2, 4, 30]]


def test_digits_are_lost_only_on_request(cli, tmp_path):
    write_pcd(tmp_path / "utm.pcd", [(5400000.125, 0, 0)], size=8)
    assert "raise --max-rounding" in cli.error("convert", "utm.pcd", "utm.bin", code=2)
    cli("convert", "utm.pcd", "utm.bin", "--max-rounding", 0.5)
    assert cli.json("info", "utm.bin")["max"] == [5400000, 0, 0]


def test_formats_can_be_named(cli, cloud):
    cli("convert", cloud, "points.dat", "--output-format", "kitti")
    assert cli.json("info", "points.dat", "--input-format", "kitti")["max"] == [3, 2, 4]


@pytest.mark.parametrize(
    ("arguments", "code", "cause"),
    [
        (["out.ply", "--encoding", "binary-compressed"], 2, "PLY"),
        (["out.docx"], 2, "out.docx"),
        (["nowhere/out.pcd"], 1, "No such file"),
    ],
)
def test_impossible_output_leaves_no_file(cli, cloud, arguments, code, cause):
    assert cause in cli.error("convert", cloud, *arguments, code=code)
    assert list(cli.folder.iterdir()) == [cloud]


def test_text_options_reach_the_reader_and_names_stay_text(cli, tmp_path):
    (tmp_path / "a.csv").write_text('n;e;"=""a\\"\n2;1,250;7\n')
    options = ["--x-column", "2", "--y-column", "1", "--decimal-mark", "comma"]
    cli.json("convert", "a.csv", "a.las", *options)
    report = cli.json("info", "a.las")
    assert report["centroid"] == pytest.approx([1.25, 2, 0], abs=1e-9)
    assert '="a\\' in report["fields"]

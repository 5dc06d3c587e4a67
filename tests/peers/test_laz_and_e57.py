"""LAS and LAZ against laspy, and E57 against pye57."""

import csv
import os
import shlex
import subprocess
import sys
from pathlib import Path

import laspy
import numpy as np
import pye57
import pytest

import lidarreg

ROOT = Path(__file__).resolve().parents[2]
COMMAND = Path(os.environ.get("LIDARREG_BUILD") or ROOT / "build").resolve() / "lidarreg"
LAS_FILES = ["1_4_w_evlr", "autzen-utm", "simple", "warsaw_small", "wontcompress3"]
pytestmark = pytest.mark.filterwarnings("ignore::lidarreg.FileWarning")


def crs_records(las):
    return {
        one.record_id: one.record_data_bytes().rstrip(b"\0")
        for one in las.vlrs
        if one.user_id == "LASF_Projection" and len(one.record_data_bytes()) > 3
    }


@pytest.mark.parametrize("suffix", [".las", ".laz"])
@pytest.mark.parametrize("name", LAS_FILES)
def test_laspy_finds_a_converted_file_unchanged(data, tmp_path, name, suffix):
    original, copy = data / f"formats/las/{name}.las", tmp_path / f"a{suffix}"
    cloud = lidarreg.read(original)
    lidarreg.write(copy, cloud)
    before, after = laspy.read(original), laspy.read(copy)
    assert after.header.are_points_compressed == (suffix == ".laz")
    assert after.header.version == before.header.version
    assert after.header.global_encoding.value == before.header.global_encoding.value
    assert np.array_equal(after.header.scales, before.header.scales)
    assert crs_records(before).items() <= crs_records(after).items()
    assert after.points.array.tobytes() == before.points.array.tobytes()
    assert np.array_equal(lidarreg.read(copy).points, cloud.points)
    assert os.listdir(tmp_path) == [copy.name]


def test_laz_is_read_as_its_las(data):
    packed, plain = (lidarreg.read(data / f"formats/las/simple.{end}") for end in ("laz", "las"))
    assert np.array_equal(packed.points, plain.points)
    assert [len(scan) for scan in lidarreg.read_scans(data / "formats/las/simple.laz")] == [1065]
    assert packed.metadata == plain.metadata
    assert all(np.array_equal(packed.fields[name], plain.fields[name]) for name in plain.fields)


def test_e57_files_match_their_listed_centroids(data):
    with (data / "more_formats.tsv").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if ".e57" in row["file"]]
    assert len(rows) == 2
    for row in rows:
        cloud = lidarreg.read(data / row["file"])
        assert len(cloud) == int(row["count"])
        means = [float(row[f"mean_{axis}"]) for axis in "xyz"]
        assert cloud.summary().centroid == pytest.approx(means, abs=1e-4)
        scans = lidarreg.read_scans(data / row["file"])
        assert len(list(scans)) == int(row["scans"])


def test_e57_scans_are_put_at_their_poses_without_invalid_points(tmp_path):
    points = np.random.default_rng(2).normal(0, 5, (70000, 3)).astype(np.float32)
    columns = dict(zip(["cartesianX", "cartesianY", "cartesianZ"], points.T.copy(), strict=True))
    columns["cartesianInvalidState"] = (np.arange(len(points)) == 0).astype(np.int8) * 2
    columns["intensity"] = points[:, 0].copy()
    half_turn, shift = np.array([0.0, 0, 0, 1]), np.array([500000.0, 4400000, 10])
    with pye57.E57(str(tmp_path / "a.e57"), mode="w") as file:
        file.write_scan_raw(columns)
        file.write_scan_raw(columns, rotation=half_turn, translation=shift)
    cloud = lidarreg.read(tmp_path / "a.e57")
    moved = points[1:] * [-1, -1, 1] + shift
    assert np.abs(cloud.points - np.vstack([points[1:], moved])).max() < 1e-8
    assert np.array_equal(cloud.fields["intensity"][cloud.fields["scan"] == 1], points[1:, 0])
    assert cloud.summary().skipped == 2
    second = list(lidarreg.read_scans(tmp_path / "a.e57"))[1]
    assert np.array_equal(second.viewpoint[:3, 3], shift)
    assert (second.info.index, second.info.skipped) == (1, 1)


@pytest.mark.parametrize("name", ["las/simple.laz", "e57/ColouredCubeFloat.e57"])
def test_a_cut_file_is_a_format_error(data, tmp_path, name):
    content = (data / "formats" / name).read_bytes()
    for size in 110, 400, len(content) // 2:
        (tmp_path / "cut").write_bytes(content[:size])
        with pytest.raises(lidarreg.FormatError, match="cut: "):
            lidarreg.read(tmp_path / "cut")


@pytest.mark.parametrize("name", ["las/simple.laz", "e57/ColouredCubeFloat.e57"])
def test_the_line_in_the_commands_message_converts_the_file(data, tmp_path, name):
    path = tmp_path / f"my {Path(name).name}"
    path.write_bytes((data / "formats" / name).read_bytes())
    message = subprocess.run([COMMAND, "info", path], capture_output=True, text=True).stderr
    _, *arguments = shlex.split(message.split("&&")[1])
    environment = os.environ | {"PYTHONPATH": str(ROOT / "bindings/python")}
    subprocess.run([sys.executable, "-B", *arguments], check=True, env=environment)
    assert np.array_equal(lidarreg.read(arguments[-1]).points, lidarreg.read(path).points)

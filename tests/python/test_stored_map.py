"""The stored map against the manual's specification, damage, and kills."""

import multiprocessing
import resource
import shutil
import signal
from pathlib import Path

import numpy as np
import pytest

import lidarreg

KEPT = Path(__file__).parents[1] / "compatibility/stored_maps/version-1"


def fnv(data):
    value = 0xCBF29CE484222325
    for byte in data:
        value = (value ^ byte) * 0x100000001B3 % 2**64
    return f"{value:016x}"


def loaded(path):
    mapper = lidarreg.Mapper(threads=1)
    mapper.load(path)
    return mapper


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def as_poses(rows):
    return np.concatenate([np.reshape(rows, (-1, 3, 4)), [[[0, 0, 0, 1]]] * len(rows)], axis=1)


def rewrite(folder, name, old, new):
    """Changes a file, and mends the checksums."""
    file = next(folder.glob(f"{name}*"))
    data = file.read_bytes()
    assert old in data
    data = data.replace(old, new, 1)
    if name == "index":
        file.write_bytes(data[:-21] + f"end {fnv(data[:-21])}\n".encode())
    else:
        other = f"{name}-{fnv(data)}{file.suffix}"
        (folder / other).write_bytes(data)
        rewrite(folder, "index", file.name.encode(), other.encode())


def street(**params):
    return lidarreg.Simulator("street", sensor="vlp16", **params)


@pytest.fixture
def kept(tmp_path):
    return shutil.copytree(KEPT, tmp_path / "map")


def test_the_manual_is_enough_to_read_a_map():
    index = (KEPT / "index.txt").read_bytes()
    *lines, end = (line.split() for line in index.decode().splitlines())
    assert (lines[0], end) == (["lidarreg-map", "1"], ["end", fnv(index[:-21])])
    files = {line[0]: KEPT / line[1] for line in lines[1:3]}
    submaps = [line for line in lines if line[0] == "submap"]
    origins = as_poses(np.array([line[3:15] for line in submaps], float))
    scans = np.loadtxt(files["scans"])
    mapper = loaded(KEPT)
    poses = origins[scans[:, 0].astype(int)] @ as_poses(scans[:, 2:])
    np.testing.assert_allclose(mapper.poses(), poses, atol=1e-12)
    assert (np.loadtxt(files["edges"])[:, 2] == 1).sum() == len(mapper.loops()) > 0
    for line in (line for line in submaps if line[19] != "0"):
        assert line[26] == f"submap-{fnv((KEPT / line[26]).read_bytes())}.pcd"
        points = lidarreg.read(KEPT / line[26]).points
        assert len(points) == int(line[19])
        assert [*points.min(axis=0), *points.max(axis=0)] == list(map(float, line[20:26]))


def test_a_map_of_version_1_is_read_and_recognised_and_extended(kept):
    """It is of street() at 0.2 s a scan: scans 0 to 15, then 4 to 9 with a yaw of 90 degrees."""
    mapper, simulator = loaded(kept), street(sensor_yaw_deg=-60)
    to_map = np.linalg.inv(street().pose(0))
    np.testing.assert_allclose(mapper.poses()[15], to_map @ street().pose(30), atol=0.1)
    before = contents(kept)
    for index in range(10, 16):
        mapper.add(simulator.scan(index))
    mapper.optimize()
    assert [drive.group for drive in mapper.drives()] == [0, 0, 0]
    np.testing.assert_allclose(mapper.poses()[-1], to_map @ simulator.pose(15), atol=0.1)
    mapper.save(kept)
    gone = {name.split("-")[0] for name in before.keys() - contents(kept).keys()}
    assert gone == {"scans", "edges"}


def test_saving_and_loading_change_no_bit(kept, tmp_path):
    mapper, simulator = loaded(kept), street()
    for index in range(20):
        mapper.add(simulator.scan(index), time=1.7e9 + index / 10)
    poses, cloud = mapper.poses(), mapper.map().points
    mapper.save(tmp_path / "first")
    again = loaded(tmp_path / "first")
    again.save(tmp_path / "second")
    assert mapper.poses().tobytes() == again.poses().tobytes() == poses.tobytes()
    assert again.map().points.tobytes() == cloud.tobytes()
    np.testing.assert_array_equal(again.trajectory().times, mapper.trajectory().times)
    assert contents(tmp_path / "first") == contents(tmp_path / "second")


@pytest.mark.parametrize("name", ["index", "submap", "scans", "edges"])
@pytest.mark.parametrize("harm", ["cut", "flip", "remove"])
def test_damage_is_named_and_adds_nothing(kept, name, harm):
    file = next(kept.glob(f"{name}*"))
    data = bytearray(file.read_bytes())
    data[len(data) // 2] ^= harm == "flip"
    file.write_bytes(data[: -7 if harm == "cut" else None])
    if harm == "remove":
        file.unlink()
    mapper = lidarreg.Mapper()
    with pytest.raises(lidarreg.Error, match=r"damaged|missing|not a stored map") as caught:
        mapper.load(kept)
    assert file.name in str(caught.value)
    assert mapper.summary().scans == 0


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("index", b"lidarreg-map 1", b"lidarreg-map 2", "version 2.*a newer lidarreg"),
        ("index", b"submap 0 0 1 ", b"submap 0 0 0.5 ", "line 4: the pose"),
        ("index", b"submap 0 0 ", b"submap 1 0 ", "out of order"),
        ("index", b" submap-", b" ../sub-", "no name of a file"),
        ("index", b"place 1", b"place 9", "the scale cannot be .9."),
        ("scans", b"\n0 ", b"\n99 ", "line 2: the submap cannot be .99."),
        ("edges", b"\n0 1 ", b"\n1 1 ", "not before source"),
    ],
)
def test_a_map_with_sound_checksums_is_checked_too(kept, name, old, new, words):
    rewrite(kept, name, old, new)
    with pytest.raises(lidarreg.FormatError, match=words):
        loaded(kept)


def test_a_line_of_a_later_release_is_skipped(kept):
    rewrite(kept, "index", b"\nsubmap ", b"\ncolours 1 2 3\nsubmap ")
    assert loaded(kept).poses().tobytes() == loaded(KEPT).poses().tobytes()


def save_until_killed(path):
    """The limit on a file's size kills the process in the middle of the new submap."""
    mapper = loaded(KEPT)
    mapper.add(street(seed=5).scan(0))
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
    mapper.save(path)


@pytest.mark.parametrize("name", ["map", "new"])
def test_a_kill_during_a_save_leaves_the_old_map_or_none(kept, name):
    saver = multiprocessing.get_context("fork").Process(
        target=save_until_killed, args=[kept.with_name(name)]
    )
    saver.start()
    saver.join()
    assert saver.exitcode == -signal.SIGXFSZ
    assert contents(kept) == contents(KEPT)
    assert not kept.with_name("new").exists()


def test_a_failed_save_leaves_nothing_and_other_files_are_safe(tmp_path):
    mapper = loaded(KEPT)
    with pytest.raises(ZeroDivisionError):
        mapper.save(tmp_path / "new", progress=lambda *_: 1 / 0)
    assert contents(tmp_path) == {}
    (tmp_path / "index.txt").write_text("mine")
    with pytest.raises(OSError, match="neither empty nor a stored map"):
        mapper.save(tmp_path)
    assert contents(tmp_path) == {"index.txt": b"mine"}

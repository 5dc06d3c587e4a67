"""Batches against the plain calls, and against bad files, changes and dying workers."""

import json
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest

import lidarreg
from lidarreg import batch
from lidarreg.batch import _work

STAGES = [("crop", {"max_range": 9}), ("voxel", {"voxel_size": np.float32(0.25)})]


@pytest.fixture(scope="module")
def drive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("drive")
    simulator = lidarreg.Simulator("room", sensor="vlp16", dropout=0.7)
    for scan in range(5):
        lidarreg.write(folder / f"{scan}.pcd", simulator.scan(scan))
    return folder


@pytest.fixture
def files(drive, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return sorted(shutil.copytree(drive, tmp_path / "scans").iterdir())


@pytest.fixture
def serial():
    with ThreadPoolExecutor(1) as executor:
        yield executor


def skipped(items):
    assert [item.error for item in items] == [None] * len(items)
    return [item.skipped for item in items]


def test_a_folder_is_preprocessed_as_by_a_pipeline(files, tmp_path):
    reports = []
    items = batch.preprocess("scans", "out", STAGES, progress=lambda *at: reports.append(at))
    assert reports == [("preprocessing", done / 5) for done in range(6)]
    assert [item.inputs for item in items] == [(file,) for file in files]
    assert lidarreg.Reader(tmp_path / "out").files == [item.output for item in items]
    pipeline = lidarreg.Pipeline().add_crop(max_range=9).add_voxel(0.25)
    for file, item in zip(files, items, strict=True):
        expected = pipeline.run(lidarreg.read(file))
        np.testing.assert_array_equal(lidarreg.read(item.output).points, expected.points)
        assert item.result["points"] == item.result["stages"][1]["points"] == len(expected)


def test_a_bad_file_fails_only_its_own_item(files, tmp_path):
    files[1].write_bytes(files[1].read_bytes()[:999])
    files[3].unlink()
    items = batch.preprocess(files, "out", suffix=".ply")
    assert [item.ok for item in items] == [True, False, True, False, True]
    for index, kind in [(1, lidarreg.FormatError), (3, lidarreg.MissingFileError)]:
        assert isinstance(items[index].error, kind)
        assert str(files[index]) in str(items[index].error)
        assert (items[index].output, items[index].result) == (None, {})
    assert sorted(path.name for path in (tmp_path / "out").glob("[!.]*")) == [
        f"{index}.ply" for index in (0, 2, 4)
    ]


def test_a_second_run_does_only_what_has_changed(files, serial, tmp_path):
    def run(stages=STAGES, **options):
        return batch.preprocess(files, "out", stages, executor=serial, **options)

    first, second = run(), run(threads=2)
    assert (skipped(first), skipped(second)) == ([False] * 5, [True] * 5)
    assert [item.result for item in second] == [item.result for item in first]

    shutil.copy(files[4], files[0])
    first[1].output.unlink()
    first[2].output.write_text("spoilt")
    (tmp_path / "out" / ".lidarreg-batch" / "3.pcd.json").write_text('{"job": ')
    assert skipped(run()) == [False] * 4 + [True]
    assert first[0].output.read_bytes() == first[4].output.read_bytes()
    for change in ({"redo": True}, {"encoding": "binary-compressed"}, {"stages": STAGES[1:]}):
        assert not any(skipped(run(**change)))


def test_files_of_one_name_keep_their_folders_and_no_input_is_replaced(files, serial, tmp_path):
    twin = shutil.copytree("scans", tmp_path / "more") / "0.pcd"
    items = batch.preprocess([files[0], twin], "out", STAGES, executor=serial)
    assert [item.output for item in items] == [
        tmp_path / f"out/{n}/0.pcd" for n in ("scans", "more")
    ]
    (tmp_path / "link").symlink_to("scans")
    with pytest.raises(lidarreg.ArgumentError, match="is an input"):
        batch.preprocess(files, "link")
    with pytest.raises(lidarreg.ArgumentError, match="would both become"):
        batch.preprocess(["a.pcd.bin", "a.ply"], "out", suffix=".pcd")
    assert batch.preprocess([], "out") == []


def test_pairs_are_registered_as_one_by_one(files, serial):
    pairs = [*pairwise(files[:3]), (files[4], files[3], np.eye(4)), (files[0], "missing.pcd")]
    keywords = {"voxel_size": 0.3, "lock": {"rx", "ry"}}
    *items, failed = batch.register(pairs, "out", workers=2, **keywords)
    assert isinstance(failed.error, lidarreg.MissingFileError)
    for (source, target, *guess), item in zip(pairs, items, strict=False):
        expected = lidarreg.register(
            lidarreg.read(source), lidarreg.read(target), *guess, **keywords
        )
        assert item.result["T_target_source"] == expected.T_target_source.tolist()
        assert item.result["trusted"] == expected.trusted
        assert json.loads(item.output.read_text()) == item.result

    others = [pairs[1], (files[4], files[3])]
    assert skipped(batch.register(others, "out", executor=serial, **keywords)) == [True, False]
    (unsaved,) = batch.register(pairs[2:3], stages=STAGES, executor=serial)
    assert (unsaved.output, unsaved.result["trusted"]) == (None, True)


def test_drives_are_tracked_as_one_by_one(files, tmp_path):
    with lidarreg.Recorder("log.mcap") as recorder:
        for index, file in enumerate(files[::-1]):
            recorder.add_scan("/points", lidarreg.read(file), (70 + index) * 10**8)
    (tmp_path / "bad.mcap").write_bytes((tmp_path / "log.mcap").read_bytes()[:200000])
    *items, failed = batch.odometry(["scans", "log.mcap", "bad.mcap"], "out", keep_map=True)
    assert isinstance(failed.error, lidarreg.FormatError)
    assert not (tmp_path / "out" / "bad").exists()
    for item, name, start in zip(items, ["scans", "log"], [0, 7], strict=True):
        odometry = lidarreg.Odometry(keep_map=True)
        poses = np.array(
            [odometry.add(s).T_world_sensor for s in lidarreg.read_scans(*item.inputs)]
        )
        assert item.output == tmp_path / "out" / name
        kitti, tum = (np.loadtxt(item.output / f"poses_{kind}.txt") for kind in ("kitti", "tum"))
        np.testing.assert_array_equal(kitti.reshape(5, 3, 4), poses[:, :3])
        np.testing.assert_array_equal(tum[:, 1:4], poses[:, :3, 3])
        assert tum[0, 0] == start
        assert len(lidarreg.read(item.output / "map.pcd")) == len(odometry.map())
        assert (item.result["scans"], item.result["untrusted"]) == (5, 0)
        assert item.result["distance"] == pytest.approx(0.48, abs=0.05)

    files[4].unlink()
    assert skipped(batch.odometry(["scans", "log.mcap"], "out", keep_map=True)) == [False, True]


@pytest.mark.parametrize("own_pool", [False, True])
def test_a_worker_that_dies_costs_at_most_the_item_that_always_kills_it(
    files, monkeypatch, tmp_path, own_pool
):
    def deadly_read(path):
        once = path.name == "1.pcd" and not (tmp_path / "died").exists()
        if once or path.name == "3.pcd":
            (tmp_path / "died").touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return lidarreg.read(path)

    monkeypatch.setattr(_work, "read", deadly_read)
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        items = batch.preprocess(files, "out", STAGES, executor=pool if own_pool else None)
    assert [item.ok for item in items] == [True, True, True, False, True]
    assert "3.pcd: its worker died twice" in str(items[3].error)
    assert multiprocessing.active_children() == []


def test_an_executor_that_breaks_fails_its_items_and_not_the_call(files):
    with ThreadPoolExecutor(1, initializer=lambda: 1 / 0) as broken:
        items = batch.preprocess(files, "out", executor=broken)
    assert [isinstance(item.error, BrokenExecutor) for item in items] == [True] * 5


def test_an_interrupted_batch_is_taken_up_where_it_stopped(files):
    def interrupt(_, done):
        if done > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        batch.preprocess(files, "out", STAGES, workers=1, progress=interrupt)
    assert multiprocessing.active_children() == []
    again = skipped(batch.preprocess(files, "out", STAGES))
    assert (again[0], again[-1]) == (True, False)


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: batch.preprocess(["a"], "out", ["voxl"]), ValueError, "Did you mean 'voxel'"),
        (lambda: batch.preprocess(["a"], "out", [("voxel", 0.3)]), TypeError, "got the stage"),
        (lambda: batch.preprocess(["a"], "out", lidarreg.Pipeline()), TypeError, "stages must"),
        (lambda: batch.preprocess(["a"], "out", suffix="ply"), ValueError, "suffix must"),
        (lambda: batch.preprocess([np.eye(3)], "out"), TypeError, "carry no points"),
        (lambda: batch.preprocess(["a"], "out", workers=-1), ValueError, "workers must"),
        (lambda: batch.preprocess(["a"], "out", executor=4), TypeError, "executor must"),
        (lambda: batch.register(["ab"]), TypeError, "a pair must be"),
        (lambda: batch.register([("a", "b")], voxel_size=-1), ValueError, "voxel_size must"),
        (lambda: batch.register([("a", "b")], voxel=1), TypeError, "Did you mean 'voxel_size'"),
        (lambda: batch.odometry("a", "out"), TypeError, "a list of paths"),
        (lambda: batch.odometry(["a"], "out", min_range=-1), ValueError, "min_range must"),
    ],
)
def test_a_mistake_in_the_call_is_raised_before_any_work(call, kind, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(kind, match=words):
        call()
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_busy_workers_end_with_their_caller(number, tmp_path):
    os.mkfifo(tmp_path / "endless.pcd")
    code = """
import signal, lidarreg
signal.signal(signal.SIGINT, signal.default_int_handler)
lidarreg.batch.preprocess(["endless.pcd"], "out")
"""
    environment = os.environ | {"PYTHONPATH": str(Path(lidarreg.__file__).parents[1])}
    options = {"cwd": tmp_path, "env": environment, "stderr": subprocess.PIPE}
    # Opening the pipe waits for the worker, which then waits for its content.
    with (
        subprocess.Popen([sys.executable, "-c", code], **options) as caller,
        (tmp_path / "endless.pcd").open("w"),
    ):
        caller.send_signal(number)
        _, said = caller.communicate(timeout=60)  # The worker holds stderr open while it lives.
    assert caller.returncode == -number
    assert said.count(b"Traceback") == (number == signal.SIGINT)

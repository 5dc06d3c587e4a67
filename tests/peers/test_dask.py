"""Batches on a Dask cluster of two worker processes give the bits of a serial run."""

import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from pathlib import Path

import pytest
from distributed import Client, LocalCluster

import lidarreg
from lidarreg import batch

DRIVES, SCANS = 6, 4


@pytest.fixture(scope="module")
def drives(tmp_path_factory):
    folders = [tmp_path_factory.mktemp("drive") for _ in range(DRIVES)]
    for seed, folder in enumerate(folders):
        simulator = lidarreg.Simulator("room", sensor="vlp16", seed=seed)
        for scan in range(SCANS):
            lidarreg.write(folder / f"{scan}.pcd", simulator.scan(scan))
    return folders


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address="127.0.0.1:0",
        local_directory=tmp_path_factory.mktemp("dask"),
    )
    with cluster, Client(cluster) as client:
        yield client


def worker_ids(client):
    """Once there are two again: the cluster replaces one that has died."""
    client.wait_for_workers(2, timeout=120)
    return set(client.run(os.getpid).values())


def run(kind, drives, output, **options):
    files = [file for drive in drives for file in sorted(drive.iterdir())]
    if kind == "preprocess":
        return batch.preprocess(files, output, "urban", **options)
    if kind == "register":
        return batch.register(pairwise(files[: 3 * SCANS]), output, **options)
    if kind == "map":
        return batch.map_drives(drives, output, **options)
    return batch.odometry(drives, output, keep_map=True, **options)


def without_times(value):
    if isinstance(value, dict):
        return {k: without_times(v) for k, v in value.items() if k not in ("ms", "timing_ms")}
    return [without_times(one) for one in value] if isinstance(value, list) else value


def content(item):
    assert item.ok, item.error
    files = sorted(item.output.rglob("*.*")) if item.output.is_dir() else [item.output]
    # A killed first save of a map leaves its hidden draft folder, as the manual says.
    files = [
        file for file in files if not any(p.match(".lidarreg-*.tmp") for p in (file, *file.parents))
    ]
    kept = [(file.name, file.read_bytes()) for file in files if file.suffix != ".json"]
    return item.inputs, without_times(item.result), kept


@pytest.mark.parametrize("kind", ["preprocess", "register", "odometry", "map"])
def test_same_bits_as_a_serial_run_even_if_a_worker_is_killed(kind, client, drives, tmp_path):
    with ThreadPoolExecutor(1) as serial:
        expected = [content(item) for item in run(kind, drives, tmp_path / "a", executor=serial)]
    calm = run(kind, drives, tmp_path / "b", executor=client.get_executor())
    assert [content(item) for item in calm] == expected

    victim, unfinished = min(worker_ids(client)), []

    def kill_midway(_, done):
        if done > 0 and not unfinished:
            os.kill(victim, signal.SIGKILL)
            unfinished.append(
                len(expected) - len(list(tmp_path.glob("c/**/.lidarreg-batch/*.json")))
            )

    shaken = run(kind, drives, tmp_path / "c", executor=client, progress=kill_midway)
    assert unfinished[0] > 0
    assert [content(item) for item in shaken] == expected
    assert victim not in worker_ids(client)
    assert all(item.skipped for item in run(kind, drives, tmp_path / "c", executor=client))


def test_the_example_of_the_manual_runs(drives, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "batch.md").read_text()
    (tmp_path / "example.py").write_text(
        re.search(r"from distributed .*?\n(?=```)", manual, re.S)[0]
    )
    (tmp_path / "drives").mkdir()
    for name, drive in zip(("first", "second"), drives, strict=False):
        (tmp_path / "drives" / name).symlink_to(drive)
    environment = os.environ | {"PYTHONPATH": str(Path(lidarreg.__file__).parents[1])}
    printed = subprocess.check_output([sys.executable, "example.py"], cwd=tmp_path, env=environment)
    assert printed == b"[True, True]\n"

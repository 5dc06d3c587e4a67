"""evo reads both trajectory files, and finds the errors that we report."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

import lidarreg

COMMAND = Path(os.environ.get("LIDARREG_BUILD") or "build").resolve() / "lidarreg"


def test_evo_reads_both_files(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))  # importing it writes its settings there
    from evo.core import metrics
    from evo.tools import file_interface

    def run(line):
        return json.loads(subprocess.check_output([COMMAND, "--json", *line.split()], cwd=tmp_path))

    run("simulate room --sensor vlp16 --sweep-motion --scans 8 -o drive.mcap")
    report = run("odometry drive.mcap -o . --truth drive.poses.txt")
    tum = file_interface.read_tum_trajectory_file(tmp_path / "poses_tum.txt")
    kitti = file_interface.read_kitti_poses_file(tmp_path / "poses_kitti.txt")
    assert tum.check()[0]
    assert kitti.check()[0]
    assert np.allclose(np.diff(tum.timestamps), 0.1, atol=1e-6)
    assert np.allclose(tum.poses_se3, kitti.poses_se3, atol=1e-12)

    error = metrics.APE(metrics.PoseRelation.translation_part)
    error.process_data((file_interface.read_kitti_poses_file(tmp_path / "drive.poses.txt"), kitti))
    figures = error.get_all_statistics()
    for key in ("rmse", "max"):
        assert report["errors"][key] == pytest.approx(figures[key])
    assert report["distance"] == pytest.approx(kitti.path_length)


@pytest.mark.parametrize("alignment", ["rigid", "first-pose", "none"])
def test_evo_gives_the_same_ate(tmp_path, monkeypatch, alignment):
    monkeypatch.setenv("HOME", str(tmp_path))
    from evo.core import lie_algebra, metrics, sync
    from evo.tools import file_interface

    random = np.random.default_rng(1)
    steps = random.normal([0, 0, 0, 1, 0, 0], 0.1, (300, 6))
    for name, noise, first in (("reference", 0, 0), ("estimate", 0.01, 20)):
        poses = [lie_algebra.se3(lie_algebra.so3_exp(random.normal(size=3)), random.normal(size=3))]
        for step in random.normal(steps, noise):
            poses.append(poses[-1] @ lie_algebra.se3(lie_algebra.so3_exp(step[:3]), step[3:]))
        times = 1.7e9 + 0.1 * np.arange(len(poses))
        lidarreg.Trajectory(poses[first:], times[first:]).write(tmp_path / name)

    paths = tmp_path / "reference", tmp_path / "estimate"
    reference, estimate = map(lidarreg.read_trajectory, paths)
    ours = estimate.compare(reference, alignment=alignment)
    pair = sync.associate_trajectories(*map(file_interface.read_tum_trajectory_file, paths))
    if alignment != "none":
        (pair[1].align if alignment == "rigid" else pair[1].align_origin)(pair[0])
    distance = metrics.APE(metrics.PoseRelation.translation_part)
    angle = metrics.APE(metrics.PoseRelation.rotation_angle_deg)
    distance.process_data(pair)
    angle.process_data(pair)
    assert ours.rmse > 0.1
    assert ours.rmse == pytest.approx(distance.get_all_statistics()["rmse"], rel=1e-9)
    assert ours.rotation_rmse_deg == pytest.approx(angle.get_all_statistics()["rmse"], rel=1e-9)
    np.testing.assert_allclose(ours.translation_errors, distance.error, atol=1e-9)

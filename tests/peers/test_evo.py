"""evo reads both trajectory files, and finds the errors that we report."""

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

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

"""A recording's wheel odometry and mounts, in a program and in a batch."""

import numpy as np
import pytest

import lidarreg
from lidarreg import batch


def last_pose(scans):
    mapper = lidarreg.Mapper2d()
    return [mapper.add(scan) for scan in scans][-1]


def test_scans_get_odometry_on_request(data):
    scans = lidarreg.read_scans(data / "../cases/corridor_with_odom/drive.bag")
    assert not next(scans).info.has_odometry
    assert scans.odometry_source is None
    found = last_pose(scans.start().use_odometry())
    assert (scans.odometry_source, found.prior_used) == ("/odom", True)
    assert found.T_world_sensor[0, 3] == pytest.approx(30.97, abs=0.1)
    with pytest.raises(ValueError, match="/wheels"):
        scans.use_odometry("/wheels")


@pytest.mark.parametrize("choice", [{"upright": True}, {"frame": "base_link"}])
def test_scans_are_moved_on_request(data, choice):
    scans = lidarreg.read_scans(data / "../cases/scanner_upside_down/drive.bag")
    found = last_pose(scans.use_frame(**choice))
    assert np.allclose(found.T_world_sensor[:2, 3], 2, atol=0.01)


def test_a_batch_uses_the_odometry_that_it_is_told_to(tmp_path):
    simulator = lidarreg.Simulator("room", sensor="vlp16", dropout=0.7)
    with lidarreg.Recorder(tmp_path / "drive.mcap") as recorder:
        for scan in range(4):
            recorder.add_scan("/points", simulator.scan(scan), 10**9 + scan * 10**8)
            recorder.add_pose("/pose", simulator.pose(scan), 10**9 + scan * 10**8)
            recorder.add_pose("/odometry", simulator.odometry(scan), 10**9 + scan * 10**8)
    distances = set()
    for choice, source in ("/pose", "/pose"), (True, "/odometry"), (False, None):
        (item,) = batch.odometry([tmp_path / "drive.mcap"], tmp_path / "out", odometry=choice)
        assert item.result["odometry"]["source"] == source
        distances.add(item.result["distance"])
    assert len(distances) == 3

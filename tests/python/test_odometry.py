"""Odometry and deskewing."""

import json

import numpy as np
import pytest

import lidarreg


@pytest.fixture(scope="module")
def drive():
    simulator = lidarreg.Simulator("room", sensor="vlp16", sweep_motion=True)
    return [simulator.scan(i) for i in range(3)], [simulator.pose(i) for i in range(3)]


def test_bare_arrays_are_followed(drive):
    scans, truth = drive
    odometry = lidarreg.Odometry()
    first, second = (odometry.add(scan.points) for scan in scans[:2])
    assert np.array_equal(first.T_world_sensor, np.eye(4))
    assert np.allclose(truth[0] @ second.T_world_sensor, truth[1], atol=0.02)
    assert (second.verdict, second.index, second.deskewed) == ("trusted", 1, False)
    assert (second.covariance.shape, second.weak_directions.shape) == ((6, 6), (0, 6))
    assert json.loads(json.dumps(second.to_dict()))["timing_ms"]["total"] > 0

    lost = odometry.add(np.empty((0, 3)))
    assert lost.doubts == ["no-pairs"]
    assert lost.reasons[0].startswith("Too few points")
    assert "scan 2, not trusted" in repr(lost)
    with pytest.raises(lidarreg.StateError, match="keep_map"):
        odometry.map()
    with pytest.raises(TypeError, match="time must be a number"):
        odometry.add(scans[0], "now")


def test_recorded_scans_bring_their_times_and_make_a_map(drive, tmp_path):
    scans, truth = drive
    for i, scan in enumerate(scans):
        lidarreg.write(tmp_path / f"1700000000.{i}00000000.pcd", scan)
    odometry = lidarreg.Odometry(keep_map=True)
    odometry.reset(truth[0])
    results = [odometry.add(scan) for scan in lidarreg.read_scans(tmp_path)]
    assert results[2].time == pytest.approx(1700000000.2, abs=1e-6, rel=0)
    assert np.allclose(results[2].T_world_sensor, truth[2], atol=0.005)
    assert len(odometry.local_map()) == results[2].local_points < len(odometry.map())
    assert np.percentile(odometry.map().points[:, 2], 2) == pytest.approx(0, abs=0.02)


def test_deskewing_puts_the_points_where_the_true_poses_do():
    simulator = lidarreg.Simulator("street", sensor="vlp16", sweep_motion=True, sway=0)
    scan = simulator.scan(0)
    expected = scan.points + np.outer(scan.fields["time"], [10, 0, 0])
    assert np.allclose(lidarreg.deskew(scan, (10, 0, 0)).points, expected, atol=1e-4)

    pipeline = lidarreg.Pipeline().add_deskew()
    assert np.array_equal(pipeline.run(scan).points, scan.points)
    pipeline.set_velocity([10, 0, 0], np.zeros(3))
    assert np.allclose(pipeline.run(scan).points, expected, atol=1e-4)
    with pytest.raises(lidarreg.ArgumentError, match="no field of point times"):
        lidarreg.deskew(scan.points)

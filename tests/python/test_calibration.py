import json

import numpy as np
import pytest
from numpy.testing import assert_allclose

import lidarreg


@pytest.fixture(scope="module")
def yard():
    simulator = lidarreg.Simulator(
        "yard", sensor="vlp16", sensor_pitch_deg=15, sensor_yaw_deg=100, sway=0
    )
    return [simulator.scan(index) for index in range(0, 48, 8)], simulator.mount


def test_arrays_from_any_iterable_give_the_mount(yard):
    scans, truth = yard
    result = lidarreg.calibrate(scan.points for scan in scans)
    assert (result.verdict, result.reasons) == ("trusted", [])
    assert result.yaw_deg == getattr(result, f"{result.yaw_method}_yaw_deg")
    assert_allclose(result.T_vehicle_sensor, truth, atol=2e-3)


def test_a_result_can_be_had_after_each_scan(yard):
    calibration = lidarreg.Calibration()
    with pytest.raises(lidarreg.StateError, match="no scans"):
        calibration.result()
    calibration.add(yard[0][0])
    first = calibration.result()
    assert (first.yaw_deg, first.doubts, len(calibration.pole_track())) == (None, ["standing"], 0)
    assert "one scan only" in repr(first)
    json.dumps(first.to_dict(), allow_nan=False)
    for scan in yard[0][1:4]:
        calibration.add(scan)
    track = calibration.pole_track()
    assert_allclose(np.diff(track.points, axis=0), [[-1.6, 0, 0]] * 3, atol=0.03)
    assert track.fields["centroid"].shape == (4, 2)


def test_one_scan_is_a_drive_and_a_path_is_not(yard):
    scan = yard[0][0]
    result, residuals = lidarreg.level_ground(scan)
    assert result.height == lidarreg.calibrate(scan.points).height
    assert np.nanmedian(abs(residuals)) < 0.01
    assert lidarreg.calibrate([np.empty((0, 3))]).T_vehicle_sensor is None
    with pytest.raises(TypeError, match="read_scans"):
        lidarreg.calibrate("drive.mcap")


def test_the_swarm_levels_a_slope():
    found = lidarreg.level_by_swarm([[1, 0, -1.5], [0, 1, -2], [-1, 0, -2.5]])
    assert found.converged
    assert found.beta_deg == pytest.approx(-np.degrees(np.arctan(0.5)), abs=1e-5)

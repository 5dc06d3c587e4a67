import numpy as np
import pytest

import lidarreg


def columns(readings):
    names = ("time", "acceleration", "angular_velocity")
    return [[getattr(each, name) for each in readings] for name in names]


def test_readings_one_by_one_or_all_at_once_give_the_same_poses():
    swing = {"hand_held": True, "swing_rate_deg": 400, "imu_yaw_deg": 90}
    walker = lidarreg.Simulator("room", sensor="vlp16", sweep_motion=True, **swing)
    readings = [walker.imu(index) for index in range(600, 900)]
    at_once, one_by_one = lidarreg.Odometry(), lidarreg.Odometry()
    at_once.add_imu(*columns(readings))
    for each in readings:
        one_by_one.add_imu(each.time, each.acceleration, each.angular_velocity)
    poses = []
    for odometry in (at_once, one_by_one):
        odometry.set_imu_mount(walker.imu_mount)
        for index in range(30, 40):
            result = odometry.add(walker.scan(index), 0.1 * index)
        assert result.imu_used
        assert result.imu_doubts == []
        assert odometry.imu_calibration().determined
        poses.append(odometry.pose_at(4.1))
    np.testing.assert_array_equal(*poses)
    np.testing.assert_allclose(walker.pose(30) @ poses[0], walker.pose(41), atol=0.03)


def test_misuse_is_named():
    odometry = lidarreg.Odometry()
    with pytest.raises(ValueError, match=r"acceleration must have shape \(2, 3\)"):
        odometry.add_imu([0, 1], [0, 0, 9.8], np.zeros((2, 3)))
    with pytest.raises(TypeError, match="time must hold real numbers"):
        odometry.add_imu("now", [0, 0, 9.8], [0, 0, 0])
    with pytest.raises(lidarreg.StateError, match="needs a scan"):
        odometry.pose_at(0)
    odometry.add(np.zeros((0, 3)), 5.0)
    with pytest.raises(ValueError, match="10 s after it, got 95 s"):
        odometry.pose_at(100)

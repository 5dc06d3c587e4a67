"""The simulator's own scenes, paths and poses."""

import math

import numpy as np
import pytest

import lidarreg


def robot(**params):
    return lidarreg.Simulator("empty", sensor="lms511", range_noise=0, sway=0, speed=2, **params)


def test_a_swept_wall_is_flat_under_the_pose_of_each_points_time():
    simulator = robot(sweep_motion=True, sensor_yaw_deg=20, sensor_x=0.5)
    simulator.add_shape("plane", center=(6, 0, 0), pitch_deg=90, label=50)
    scan = simulator.scan(3)
    poses = np.array([simulator.pose_at(0.3 + float(time)) for time in scan.fields["time"]])
    x = np.einsum("ij,ij->i", poses[:, 0, :3], scan.points) + poses[:, 0, 3]
    assert len(x) > 900
    np.testing.assert_allclose(x, 6, atol=1e-5)
    assert set(scan.fields["label"]) == {50}
    np.testing.assert_array_equal(simulator.mount, simulator.pose(0))


def test_a_path_is_taken_from_rows_or_from_a_file(tmp_path):
    (tmp_path / "path.txt").write_text("waypoint 0 0\nwaypoint\u00a00 4\n", encoding="utf-16")
    simulator = robot(odometry_noise=0)
    for set_it in (
        lambda: simulator.set_path([(0, 0), (0, 4)]),
        lambda: simulator.set_path([(0, 0, math.pi / 2), (0, 4, math.nan)]),
        lambda: simulator.read_scene(tmp_path / "path.txt"),
    ):
        set_it()
        assert simulator.duration == 2
        np.testing.assert_allclose(simulator.pose(10)[:3, 3], [0, 2, 1.73])
        np.testing.assert_allclose(simulator.odometry(10), simulator.pose(10), atol=1e-12)
        simulator.set_path([])
        assert simulator.duration == math.inf


def test_bad_paths_and_files_are_named(tmp_path):
    with pytest.raises(lidarreg.ArgumentError, match=r"\(N, 2\) or \(N, 3\), got \(2,\)"):
        robot().set_path([1, 2])
    with pytest.raises(lidarreg.MissingFileError):
        robot().read_scene(tmp_path / "scene.txt")
    (tmp_path / "scene.txt").write_text("\nbox 1\n")
    with pytest.raises(lidarreg.FormatError, match="line 2"):
        robot().read_scene(tmp_path / "scene.txt")


def test_the_imu_feels_the_speeds():
    quiet = {"accelerometer_noise": 0, "accelerometer_bias": 0, "accelerometer_random_walk": 0}
    simulator = robot(imu_yaw_deg=90, imu_x=0.1, imu_time_offset=0.02, **quiet)
    simulator.set_speeds([(0, 0), (2, 8)])
    reading = simulator.imu(200)
    assert reading.time == pytest.approx(1.02)
    np.testing.assert_allclose(reading.acceleration, [0, -4 * 15 / 8, 9.80665], atol=1e-6)
    np.testing.assert_allclose(simulator.imu_mount[0], [0, -1, 0, 0.1], atol=1e-12)
    simulator.set_speeds([])
    assert simulator.pose(10)[0, 3] == 2
    with pytest.raises(lidarreg.ArgumentError, match=r"\(N, 2\), got \(2,\)"):
        simulator.set_speeds([1, 2])


def test_parked_cars_face_along_the_street():
    cars = lidarreg.Simulator("street").cars(0)
    near = np.abs(cars.points[:, 1]) < 5
    assert near.sum() > 3
    assert np.abs(np.sin(cars.fields["yaw"][near])).max() < 0.031

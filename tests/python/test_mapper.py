"""The Mapper's cloud, its IMU, and maps as a batch. tests/mapping has the loops."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import lidarreg
from lidarreg import batch


def in_scene(simulator, cloud):
    first = simulator.pose(0)
    return cloud.points @ first[:3, :3].T + first[:3, 3]


def mapped(scans, **params):
    mapper = lidarreg.Mapper(threads=1, **params)
    for scan in scans:
        mapper.add(scan)
    return mapper


def test_without_loops_the_poses_are_the_odometrys():
    simulator = lidarreg.Simulator("street", sensor="vlp16", sweep_motion=True, dropout=0.5)
    scans = [simulator.scan(index) for index in range(25)]
    odometry, mapper = lidarreg.Odometry(), mapped(scans)
    expected = [odometry.add(scan).T_world_sensor for scan in scans]
    mapper.optimize()
    assert mapper.summary().submaps > 1
    np.testing.assert_allclose(mapper.poses(), expected, atol=1e-9)


@pytest.mark.parametrize("dense", [False, True])
def test_the_trail_of_a_walker_goes_and_the_rest_stays(dense):
    simulator = lidarreg.Simulator("room", sensor="hdl32", sensor_height=1.2, scan_period=0.2)
    simulator.add_shape(
        "box", center=(-4, -2, 0.9), extent=(0.6, 0.6, 1.8), velocity=(2, 0, 0), label=7
    )
    scans = [simulator.scan(index) for index in range(20)]
    poses = [simulator.pose(index) for index in range(20)]
    still = np.vstack(
        [
            scan.points[scan.fields["label"] != 7] @ pose[:3, :3].T + pose[:3, 3]
            for scan, pose in zip(scans[::2], poses[::2], strict=True)
        ]
    )
    tree, counts = lidarreg.KdTree(still), []
    for remove in (False, True):
        cloud = mapped(scans, dense=dense, remove_moving=remove).map()
        assert ("intensity" in cloud.fields) == dense
        is_trail = tree.query(in_scene(simulator, cloud), k=1)[0].ravel() > 0.25
        counts.append((is_trail.sum(), (~is_trail).sum()))
    assert counts[0][0] > 300
    assert counts[1][0] < 0.15 * counts[0][0]
    assert counts[1][1] > 0.98 * counts[0][1]


def test_an_imu_levels_the_map_and_all_its_poses():
    simulator = lidarreg.Simulator("room", sensor="vlp16", sensor_pitch_deg=20, sweep_motion=True)
    mapper = lidarreg.Mapper(level=True)
    mapper.set_imu_mount(simulator.imu_mount)
    for index in range(15):
        for reading in map(simulator.imu, range(20 * index + (index > 0), 20 * index + 21)):
            mapper.add_imu(reading.time, reading.acceleration, reading.angular_velocity)
        result = mapper.add(simulator.scan(index), time=0.1 * index)
    assert result.imu_used
    assert mapper.imu_calibration().determined
    truth = np.array([simulator.pose(index) for index in range(15)])
    np.testing.assert_allclose(mapper.poses()[:, 2, :3], truth[:, 2, :3], atol=0.05)
    assert np.ptp(mapper.map().points[:, 2]) < 4.5


def test_a_misspelt_keyword_of_either_kind_is_answered():
    with pytest.raises(TypeError, match="remove_moving"):
        lidarreg.Mapper(remove_movng=True)
    with pytest.raises(ValueError, match="voxel_size"):
        lidarreg.Mapper(voxel_size=-1)


def test_a_batch_of_drives_is_joined(tmp_path):
    truth = []
    for name, first, yaw in (("one", 0, 0), ("two", 4, 130)):
        simulator = lidarreg.Simulator("street", sensor="vlp16", sensor_yaw_deg=yaw)
        (tmp_path / name).mkdir()
        for index in range(first, first + 5):
            lidarreg.write(tmp_path / name / f"{index}.pcd", simulator.scan(index))
            truth.append(simulator.pose(index))
    drives = [tmp_path / "one", tmp_path / "two", tmp_path / "absent"]
    with ThreadPoolExecutor(1) as serial:
        items = batch.map_drives(drives, tmp_path / "maps", executor=serial)
        again = batch.map_drives(drives, tmp_path / "maps", executor=serial)
    assert [item.ok for item in items] == [item.skipped for item in again] == [True, True, False]
    with pytest.raises(ValueError, match="absent has no map"):
        batch.join_maps(items, tmp_path / "all")
    joined = batch.join_maps(items[:2], tmp_path / "all")
    assert (joined.result["scans"], joined.result["unjoined"]) == (10, 0)
    poses = lidarreg.read_trajectory(joined.output / "poses_kitti.txt").poses
    np.testing.assert_allclose(poses, np.linalg.inv(truth[0]) @ truth, atol=0.02)
    assert batch.join_maps(items[:2], tmp_path / "all").skipped

"""A Python program for release 1.0.0. It checks its results against the truth.

It yields them, so that their attributes are compared too. Those named after a class are pickled.
"""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lidarreg


def step(simulator, index):
    return np.linalg.inv(simulator.pose(0)) @ simulator.pose(index)


def box_corner(count, seed):
    """Points on three faces of a box."""
    points = np.random.default_rng(seed).uniform(0, 1, (count, 3)) * [4, 3, 2]
    points[np.arange(count), np.arange(count) % 3] = 0
    return (points - 1).astype(np.float32)


def clouds_and_files(folder):
    points = box_corner(30, 1)
    cloud = lidarreg.Cloud(points, {"ring": np.arange(30, dtype=np.uint16)})
    lidarreg.write(folder / "cloud.pcd", cloud, encoding="binary-compressed")
    assert_array_equal(lidarreg.read(folder / "cloud.pcd").points, points)
    assert_allclose(cloud.summary().centroid, points.mean(0), atol=1e-6)
    yield from {"Cloud": cloud, "CloudSummary": cloud.summary()}.items()
    with lidarreg.Recorder(folder / "drive.mcap") as recorder:
        recorder.add_scan("/points", cloud, 1500)
    reader = lidarreg.read_scans(folder / "drive.mcap", "/points")
    (scan,) = reader
    assert scan.info.nanoseconds == 1500
    yield from {"Scan": scan, "ScanInfo": scan.info, "Topic": reader.topics[0]}.items()
    yield "reader", reader
    beams = lidarreg.from_ranges([1, 2], start_angle=0, angle_step=np.pi / 2)
    assert_allclose(beams.points, [[1, 0, 0], [0, 2, 0]], atol=1e-6)
    assert "<html" in lidarreg.view(cloud).html
    yield "View", lidarreg.View("<html></html>")
    with pytest.raises(lidarreg.MissingFileError):
        lidarreg.read(folder / "missing.pcd")
    with pytest.raises(lidarreg.ArgumentError):
        lidarreg.voxel_downsample(points, -1)
    for kind in ("", "Access", "Argument", "File", "Format", "MissingFile", "OutOfMemory"):
        yield f"{kind}Error", getattr(lidarreg, f"{kind}Error")("the cause")
    yield "StateError", lidarreg.StateError("the cause")
    yield "UnsupportedError", lidarreg.UnsupportedError("the cause")


def search_and_features():
    points = box_corner(60, 2)
    apart = np.linalg.norm(points[:5, None] - points, axis=2)
    tree = lidarreg.KdTree(points)
    distances, indices = tree.query(points[:5], k=3)
    assert_array_equal(indices, np.argsort(apart)[:, :3])
    neighbors = tree.query_radius(points[:5], 1.0)
    assert_array_equal(np.diff(neighbors.offsets), (apart <= 1).sum(1))
    yield from {"query": (distances, indices), "Neighbors": neighbors}.items()
    flat = np.random.default_rng(2).uniform([0, 0, -1], [4, 4, -1], (60, 3))
    assert_allclose(lidarreg.estimate_normals(flat), np.tile([0, 0, 1], (60, 1)), atol=1e-4)
    assert_allclose(lidarreg.estimate_curvatures(flat), 0, atol=1e-4)
    yield "covariances", lidarreg.estimate_covariances(points)
    descriptors = lidarreg.compute_descriptors(points[:20], "fpfh", 2.0)
    yield from {"Descriptors": descriptors, "Keypoints": lidarreg.find_keypoints(points)}.items()
    yield "matches", lidarreg.match_descriptors(descriptors.values, descriptors.values)


def filters_and_clusters():
    blob = np.random.default_rng(3).uniform(0.1, 0.9, (20, 3))
    points = np.vstack([blob, blob + 10, [[50, 50, 50]]])
    labels = lidarreg.dbscan(points, 1.5, 5)
    assert_array_equal(labels, [0] * 20 + [1] * 20 + [-1])
    assert_array_equal(lidarreg.core_points(points, 1.5, 5), labels >= 0)
    assert_array_equal(lidarreg.statistical_outliers(points, k=5, alpha=1.0), labels < 0)
    assert_array_equal(lidarreg.radius_outliers(points, 1.5, 3), labels < 0)
    clusters = lidarreg.describe_clusters(points, labels)
    assert_allclose(clusters.centroids[0], blob.mean(0), atol=1e-5)
    yield from {
        "dbscan": labels,
        "Clusters": clusters,
        "kmeans": lidarreg.kmeans(points, 3),
    }.items()
    voxels = lidarreg.voxel_downsample(points, voxel_size=1)
    assert len(voxels.points) == 3
    assert len(lidarreg.crop(points, max_x=5).points) == len(lidarreg.sample(points, 20).points)
    timed = lidarreg.Cloud([[5.0, 0, 0], [5, 0, 0]], {"time": [0, 0.1]})
    assert_allclose(lidarreg.deskew(timed, (10, 0, 0)).points[:, 0], [5, 6], atol=1e-5)
    cleaned = lidarreg.Pipeline().add_dbscan(1.5, 5).add_voxel(1).run(points, trace=True)
    assert [stage.points for stage in cleaned.stages] == [40, 2]
    yield from {"FilteredCloud": voxels, "FilterResult": voxels.result}.items()
    yield from {"PreprocessedCloud": cleaned, "StageResult": cleaned.stages[0]}.items()
    for preset in ("urban", "urban-terrain"):
        yield f"pipeline {preset}", lidarreg.Pipeline(preset)


def registration():
    room = lidarreg.Simulator("room", sensor="vlp16")
    source, target, truth = room.scan(3), room.scan(0), step(room, 3)
    stages = []
    result = lidarreg.register(source, target, progress=lambda stage, done: stages.append(stage))
    assert result.trusted and stages
    assert_allclose(result.T_target_source, truth, atol=0.01)
    with lidarreg.Registration(target, "plane-icp", 0.2, 1, lock=("z",)) as prepared:
        assert_allclose(prepared.align(source.points, truth).T_target_source, truth, atol=0.02)
    assert lidarreg.score(source, target, truth).trusted
    assert not lidarreg.score(source, target, step(room, 30)).trusted
    for preset in ("urban-gicp", "fpfh-icp", "pfh-icp", "pca-feature-icp"):
        lidarreg.Registration(preset=preset).close()
    yield from {"register": result, "to_dict": result.to_dict(), "simulator": room}.items()
    yield "RegistrationResult", lidarreg.register(box_corner(300, 4) + 0.05, box_corner(300, 5))
    with lidarreg.Odometry(keep_map=True) as odometry:
        tracked = [odometry.add(room.scan(index), 0.1 * index) for index in range(4)][-1]
        assert tracked.trusted and len(odometry.map().points) and len(odometry.local_map().points)
    assert_allclose(tracked.T_world_sensor, truth, atol=0.02)
    yield "OdometryResult", tracked


def planar():
    room = lidarreg.Simulator("room", sensor="planar360", sensor_height=0.3)
    scans = [room.scan(index).points[::4, :2] for index in range(8)]
    result = lidarreg.register_2d(scans[7], scans[0])
    assert result.trusted
    assert_allclose(result.T_target_source[:2], step(room, 7)[:2, [0, 1, 3]], atol=0.02)
    mapper = lidarreg.Mapper2d()
    tracked = [mapper.add(scan, 0.1 * i, room.odometry(i)) for i, scan in enumerate(scans)][-1]
    mapper.optimize()
    assert_allclose(mapper.poses()[7], step(room, 7), atol=0.03)
    grid = lidarreg.OccupancyGrid(mapper, cell_size=0.1)
    assert_array_equal(np.unique(grid.cells), [-1, 0, 100])
    yield from {"Registration2dResult": result, "Mapper2dResult": tracked}.items()
    yield from {"mapper": mapper, "grid": grid}.items()


def calibration():
    yard = lidarreg.Simulator("yard", sensor="vlp16", sensor_pitch_deg=5, sensor_yaw_deg=20)
    scans = [yard.scan(index) for index in range(15)]
    result = lidarreg.calibrate(scans)
    assert result.trusted
    assert_allclose(result.T_vehicle_sensor, yard.mount, atol=0.005)
    levelled = lidarreg.level_ground(scans[0])
    assert abs(levelled[0].pitch_deg - 5) < 0.2
    level = scans[0].transform(yard.mount)
    is_ground = lidarreg.segment_ground(level)
    assert np.mean(is_ground == (abs(level.points[:, 2]) < 0.1)) > 0.95
    swarm = lidarreg.level_by_swarm(scans[0].points[abs(level.points[:, 2]) < 0.03][::10])
    assert abs(swarm.height - 1.73) < 0.02
    yield from {"CalibrationResult": result, "SwarmResult": swarm}.items()
    yield from {"level_ground": levelled, "segment_ground": is_ground}.items()


def batches(folder):
    room = lidarreg.Simulator("room", sensor="vlp16")
    paths = [folder / "scans" / f"{index}.pcd" for index in range(2)]
    paths[0].parent.mkdir()
    for index, path in enumerate(paths):
        lidarreg.write(path, room.scan(index))
    (pair,) = lidarreg.batch.register([paths[::-1]], workers=1)
    assert_allclose(pair.result["T_target_source"], step(room, 1), atol=0.01)
    yield "batch.register", pair
    yield "batch.preprocess", lidarreg.batch.preprocess(paths, folder / "clean", workers=1)
    yield "batch.odometry", lidarreg.batch.odometry([folder / "scans"], folder / "out", workers=1)
    yield "Item", lidarreg.batch.Item((Path("a.pcd"),), Path("b.pcd"), {"points": 3}, None, True)


def results(folder):
    yield from clouds_and_files(folder)
    yield from search_and_features()
    yield from filters_and_clusters()
    yield from registration()
    yield from planar()
    yield from calibration()
    yield from batches(folder)

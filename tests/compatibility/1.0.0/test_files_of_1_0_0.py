"""The files that users of release 1.0.0 wrote by hand mean what they meant."""

from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from releases import answer

import lidarreg

FILES = Path(__file__).parent / "files"


def test_stage_file_sets_every_stage(tmp_path):
    scan = lidarreg.Simulator("room", sensor="vlp16").scan(0)
    lidarreg.write(tmp_path / "in.pcd", scan)
    found = answer(
        tmp_path, "preprocess", "in.pcd", "-o", "out.pcd", "--config", FILES / "stages.ini"
    )
    cos, sin = np.cos(np.pi / 6), np.sin(np.pi / 6)
    pipeline = (
        lidarreg.Pipeline()
        .add_deskew((1, 0, 0), (0, 0, 0.2), timing="clockwise", scan_period=0.1)
        .add_transform([[cos, -sin, 0, 1], [sin, cos, 0, 2], [0, 0, 1, 0], [0, 0, 0, 1]])
        .add_crop(min_x=-2.5, max_x=2, invert=True)
        .add_ground(method="elevation-map")
        .add_dbscan(eps=0.3, min_points=6)
        .add_statistical(k=12, alpha=1.5)
        .add_radius(radius=0.2, min_neighbors=4)
        .add_voxel(voxel_size=0.15)
        .add_sample(count=500, method="uniform")
    )
    meant = pipeline.run(scan)
    left = [(stage["name"], stage["points"]) for stage in found["stages"]]
    assert left == [(stage.name, stage.points) for stage in meant.stages]
    assert len({points for _, points in left}) == 8  # each filter removes something
    assert_allclose(lidarreg.read(tmp_path / "out.pcd").points, meant.points, atol=1e-5)


def test_scene_file_places_every_shape_and_waypoint():
    simulator = lidarreg.Simulator("empty", sensor="vlp16", range_noise=0, sway=0)
    simulator.read_scene(FILES / "scene.txt")
    sensor = np.eye(4)
    sensor[2, 3] = 1
    scan = simulator.scan(10, sensor)
    points, labels = scan.transform(sensor).points, scan.fields["label"]
    assert_array_equal(np.unique(labels), [40, 50, 80, 252])
    assert_allclose(points[labels == 40, 2], 0, atol=1e-4)
    assert_allclose(points[labels == 50, 0], 4, atol=1e-4)
    assert_allclose(abs(points[labels == 50, 1]).max(), 1, atol=0.02)
    assert_allclose(scan.fields["intensity"][labels == 50].max(), 0.25, atol=0.01)
    assert_allclose(np.hypot(*(points[labels == 80, :2] - [0, 5]).T), 0.5, atol=1e-4)
    assert_allclose(points[labels == 252, 0], -6, atol=1e-4)  # its near side, after a second
    end = simulator.pose_at(simulator.duration)
    assert_allclose(end[:2], [[-1, 0, 0, 2], [0, -1, 0, -3]], atol=1e-6)

"""Cropping, sampling and pipelines."""

import pickle

import numpy as np
import pytest

import lidarreg


def test_crop_and_sample_give_the_points_that_they_kept(points):
    near = lidarreg.crop(points, max_range=4, min_z=0)
    inside = (np.linalg.norm(points, axis=1) <= 4) & (points[:, 2] >= 0)
    np.testing.assert_array_equal(near.points, points[inside])
    np.testing.assert_array_equal(lidarreg.sample(points, 50, "uniform").points, points[::10])


def test_a_pipeline_says_what_became_of_each_point(pair):
    scan = pair[0]
    pipeline = lidarreg.Pipeline().add_ground().add_dbscan(0.2, 10)
    out = pickle.loads(pickle.dumps(pipeline.run(scan, trace=True)))
    ground = lidarreg.segment_ground(scan)
    labels = lidarreg.dbscan(scan.points[~ground], 0.2, 10)
    np.testing.assert_array_equal(out.removed_by == 0, ground)
    np.testing.assert_array_equal(out.clusters[~ground], labels)
    np.testing.assert_array_equal(out.points, scan.points[out.removed_by == -1])
    np.testing.assert_array_equal(out.fields["ring"], scan.fields["ring"][out.kept])
    counts = [(stage.name, stage.points) for stage in out.stages]
    assert counts == [("ground", len(labels)), ("dbscan", (labels >= 0).sum())]


def test_every_stage_can_be_added_and_run(pair):
    pipeline = lidarreg.Pipeline("urban").add_crop(max_range=5).add_transform(np.eye(4))
    pipeline.add_statistical(8).add_radius(1.0).add_sample(20).add_voxel(1).add_keep_ground()
    seen = []
    out = pipeline.run(pair[0], progress=lambda stage, done: seen.append(stage))
    assert [stage.name for stage in out.stages] == pipeline.stages
    assert len(set(pipeline.stages)) == 9 and set(pipeline.stages) <= set(seen)
    assert out.removed_by is None


def test_a_bad_stage_is_refused_when_it_is_added():
    with pytest.raises(lidarreg.ArgumentError, match="eps must not be negative"):
        lidarreg.Pipeline().add_dbscan(eps=-1)
    with pytest.raises(lidarreg.ArgumentError, match="urban"):
        lidarreg.Pipeline("urbn")

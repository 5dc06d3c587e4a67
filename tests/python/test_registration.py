"""Presets, pipelines and scoring of a registration."""

import numpy as np
import pytest

import lidarreg


def test_keywords_override_a_preset(pair):
    source, target, _ = pair
    preset = lidarreg.register(source, target, preset="pca-feature-icp", max_iterations=2)
    assert (preset.coarse, preset.candidates) == ("pca", 4)
    usual = {"method": "gicp", "coarse": "auto", "preprocess": "none", "robust": "cauchy"}
    undone = lidarreg.register(
        source, target, preset="pca-feature-icp", warm_up=True, prefer_flat=True, **usual
    )
    assert np.array_equal(undone.T_target_source, lidarreg.register(source, target).T_target_source)


def test_a_misspelt_preset_is_answered_with_the_right_one():
    with pytest.raises(ValueError, match="fpfh-icp"):
        lidarreg.Registration(preset="fpfh_icp")


def test_a_pipeline_is_copied_and_run_on_both_clouds(pair):
    source, target, _ = pair
    with lidarreg.Pipeline().add_crop(max_range=6) as pipeline:
        expected = lidarreg.register(pipeline.run(source), pipeline.run(target))
        registration = lidarreg.Registration(target, pipeline=pipeline)
    assert np.array_equal(registration.align(source).T_target_source, expected.T_target_source)
    registration.set_pipeline(None)
    with pytest.raises(lidarreg.StateError, match="no target"):
        registration.align(source)
    with pytest.raises(lidarreg.StateError, match="closed"):
        registration.set_pipeline(pipeline)
    with pytest.raises(TypeError, match="must be a Pipeline"):
        registration.set_pipeline(registration)


def test_score_matches_brute_force(points):
    pose = np.eye(4)
    pose[:3, 3] = 0.3, 0.2, 0.4
    result = lidarreg.score(points[:300], points[200:], pose, downsample=False, max_distance=1)
    nearest = np.linalg.norm(points[:300, None] + pose[:3, 3] - points[200:], axis=2).min(axis=1)
    assert result.overlap == pytest.approx(np.mean(nearest <= 1))
    assert result.fitness == pytest.approx(np.mean(nearest[nearest <= 1] ** 2), rel=1e-5)
    assert result.T_target_source == pytest.approx(pose, abs=1e-12)
    assert (result.stop_reason, result.trusted) == ("scored", False)


def test_score_trusts_the_truth_and_needs_a_transform(pair):
    source, target, truth = pair
    registration = lidarreg.Registration(target)
    assert registration.score(source, truth).trusted
    with pytest.raises((TypeError, ValueError), match="T_target_source"):
        registration.score(source, None)

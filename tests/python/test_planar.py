"""That 2D scans, their poses and their verdicts cross the binding intact."""

import json

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lidarreg


@pytest.fixture(scope="module")
def hallway():
    """A source, a target and the 3x3 truth."""
    simulator = lidarreg.Simulator("hallway", sensor="lms511", sway=0)
    truth = np.linalg.inv(simulator.pose(0)) @ simulator.pose(15)
    return simulator.scan(15), simulator.scan(0), truth[np.ix_([0, 1, 3], [0, 1, 3])]


def test_two_columns_are_enough_and_need_no_guess(hallway):
    source, target, truth = hallway
    result = lidarreg.register_2d(source.points[:, :2], target.points[:, :2].tolist())
    assert result.trusted and result.verdict == "trusted" and result.reasons == []
    assert_allclose(result.T_target_source, truth, atol=0.02)
    assert result.covariance.shape == (3, 3) and result.weak_directions.shape == (0, 3)
    assert_array_equal(lidarreg.register_2d(source, target).T_target_source, result.T_target_source)
    assert json.loads(json.dumps(result.to_dict()))["has_rival"] is False


def test_a_handle_aligns_from_a_guess_and_scores(hallway):
    source, target, truth = hallway
    with lidarreg.Registration2d(target, "line-icp") as registration:
        assert_allclose(registration.align(source, truth).T_target_source, truth, atol=0.02)
        assert registration.score(source, truth).trusted
        assert not registration.score(source, np.eye(3)).trusted


def test_a_scan_with_no_returns_is_a_result(hallway):
    nothing = lidarreg.from_ranges(np.full(180, np.inf), angle_step=0.01)
    result = lidarreg.register_2d(nothing, hallway[1])
    assert result.doubts == ["no-pairs"]
    assert_array_equal(result.T_target_source, np.eye(3))
    assert repr(result).startswith("Registration2dResult, not trusted: too few")
    assert lidarreg.register_2d([], hallway[1]).doubts == ["no-pairs"]


def test_kmeans_takes_two_columns():
    points = [[1, 1], [9, 0], [1, 3], [9, 2]]
    labels = lidarreg.kmeans(points, 2)
    assert_array_equal(labels, [0, 1, 0, 1])
    assert_allclose(lidarreg.describe_clusters(points, labels).centroids, [[1, 2, 0], [9, 1, 0]])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"source_xy": np.zeros((2, 9))}, r"\(N, 2\)"),
        ({"guess": np.eye(4)}, r"\(3, 3\)"),
        ({"method": "gicp"}, "method"),
    ],
)
def test_what_is_not_planar_is_named(hallway, arguments, words):
    with pytest.raises(ValueError, match=words):
        lidarreg.register_2d(**{"source_xy": hallway[0], "target_xy": hallway[1], **arguments})


def test_the_picture_shows_the_source_where_it_was_put(hallway):
    pyplot = pytest.importorskip("matplotlib.pyplot")
    source, target, _ = hallway
    result = lidarreg.register_2d(source, target)
    figure = result.plot(source.points[:, :2])
    pose = result.T_target_source
    expected = source.points[:, :2] @ pose[:2, :2].T + pose[:2, 2]
    assert_allclose(figure.axes[1].collections[1].get_offsets(), expected, atol=1e-6)
    pyplot.close(figure)

"""That labels and masks cross the binding intact, against NumPy."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lidarreg


@pytest.fixture
def distances(points):
    return np.linalg.norm(points[:, None] - points, axis=2)


def test_dbscan_finds_the_core_points_and_the_noise(points, distances):
    near = distances <= 1.1
    core = near.sum(axis=1) >= 4
    labels = lidarreg.dbscan(points, eps=1.1, min_points=4)
    assert_array_equal(lidarreg.core_points(points, 1.1, 4), core)
    assert_array_equal(labels == -1, ~near[:, core].any(axis=1))
    assert (labels[:, None] == labels)[near & core & core[:, None]].all()
    assert labels.max() > 5


@pytest.mark.parametrize("start", ["plus-plus", "box"])
def test_kmeans_gives_each_point_to_the_nearest_centroid(points, start):
    labels = lidarreg.kmeans(points, 6, start=start)
    centroids = lidarreg.describe_clusters(points, labels).centroids
    assert len(centroids) == 6
    assert_array_equal(labels, np.linalg.norm(points[:, None] - centroids, axis=2).argmin(axis=1))


def test_clusters_are_described_by_label(points):
    labels = np.arange(len(points)) % 4 - 1
    sizes, centroids, boxes = lidarreg.describe_clusters(points, labels)
    groups = np.array([points[labels == label] for label in range(3)])
    assert_array_equal(sizes, [125] * 3)
    assert_allclose(centroids, groups.mean(axis=1), atol=1e-12)
    assert_array_equal(boxes, np.stack([groups.min(axis=1), groups.max(axis=1)], axis=1))


@pytest.mark.parametrize(
    ("labels", "error", "words"),
    [([0], ValueError, "shape"), ([0, 0.5], TypeError, "integers"), ([0, 2**32], ValueError, "32")],
)
def test_labels_that_do_not_fit_are_refused(points, labels, error, words):
    with pytest.raises(error, match=words):
        lidarreg.describe_clusters(points[:2], labels)


def test_an_empty_cloud_has_no_clusters():
    nothing = np.empty((0, 3))
    assert lidarreg.describe_clusters(nothing, lidarreg.dbscan(nothing)).boxes.shape == (0, 2, 3)


def test_statistical_outliers_match_the_definition(points, distances):
    means = np.sort(distances)[:, 1:21].mean(axis=1)
    outliers = lidarreg.statistical_outliers(points, k=20, alpha=0.5)
    assert outliers.dtype == bool
    assert_array_equal(outliers, means > means.mean() + 0.5 * means.std(ddof=1))


def test_radius_outliers_match_the_definition(points, distances):
    outliers = lidarreg.radius_outliers(points, radius=1.2, min_neighbors=3)
    assert_array_equal(outliers, (distances <= 1.2).sum(axis=1) - 1 < 3)

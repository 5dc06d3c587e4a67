from itertools import combinations

import numpy as np
import pytest

import lidarreg

RADIUS = 0.45


@pytest.fixture(params=["random", "wavy"])
def oriented(request):
    """Points with unit normals, as floats can hold them."""
    rng = np.random.default_rng(2)
    points, normals = rng.uniform(-1, 1, (2, 203, 3))
    if request.param == "wavy":
        points[:, 2] = 0.3 * np.sin(3 * points[:, 0]) - 2
        normals = 0.1 * normals + [0, 0, 1]
        normals[:, 0] -= 0.9 * np.cos(3 * points[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    return points.astype(np.float32).astype(float), normals.astype(np.float32).astype(float)


def angle_bins(points, normals, first, second, bins):
    """Builds each pair's Darboux frame."""
    towards = points[second] - points[first]
    towards /= np.linalg.norm(towards, axis=1, keepdims=True)
    swap = ((normals[first] + normals[second]) * towards).sum(1, keepdims=True) < 0
    u = np.where(swap, normals[second], normals[first])
    other = np.where(swap, normals[first], normals[second])
    towards = np.where(swap, -towards, towards)
    v = np.cross(towards, u)
    v /= np.linalg.norm(v, axis=1, keepdims=True)
    w = np.cross(u, v)
    alpha, phi = (v * other).sum(1), (u * towards).sum(1)
    theta = np.arctan2((w * other).sum(1), (u * other).sum(1))
    places = (np.array([alpha, phi, theta / np.pi]) + 1) / 2
    return np.minimum(places * bins, bins - 1).astype(int)


def distances_between(a, b):
    return np.linalg.norm(a[:, None] - b, axis=2)


def percent(bins, width):
    return 100 * np.bincount(bins, minlength=width) / max(len(bins), 1)


def plain_fpfh(points, normals):
    distances = distances_between(points, points)
    near = (distances > 0) & (distances <= RADIUS)
    spfh = np.zeros((len(points), 33))
    for i, others in enumerate(map(np.flatnonzero, near)):
        bins = angle_bins(points, normals, np.full(len(others), i), others, 11)
        spfh[i] = np.concatenate([percent(angle, 11) for angle in bins])
    weights = np.divide(1, distances, where=near, out=np.zeros_like(distances))
    return spfh + weights @ spfh / np.maximum(near.sum(1, keepdims=True), 1)


def plain_pfh(points, normals):
    distances = distances_between(points, points)
    rows = []
    for near in distances <= RADIUS:
        pairs = [pair for pair in combinations(np.flatnonzero(near), 2) if distances[pair] > 0]
        alpha, phi, theta = angle_bins(points, normals, *np.array(pairs, int).reshape(-1, 2).T, 5)
        rows.append(percent(25 * alpha + 5 * phi + theta, 125))
    return np.array(rows)


@pytest.mark.parametrize(("kind", "plain"), [("fpfh", plain_fpfh), ("pfh", plain_pfh)])
def test_descriptors_equal_their_formulas(oriented, kind, plain):
    points, normals = oriented
    points[7], points[8] = points[6], 50  # a repeat, and a point without neighbours
    found = lidarreg.compute_descriptors(points, kind, RADIUS, normals=4 * normals)
    assert found.radius == RADIUS
    np.testing.assert_allclose(found.values, plain(points, normals), rtol=1e-5)


@pytest.mark.parametrize("kind", ["fpfh", "pfh"])
@pytest.mark.parametrize("shift", [(3, -2, 1), (512345.678, 5400000.123, 321.9)])
@pytest.mark.parametrize("given", [True, False])
def test_descriptors_do_not_change_under_rigid_motion(oriented, kind, shift, given):
    points, normals = oriented
    turn = np.linalg.qr(np.random.default_rng(3).normal(size=(3, 3)))[0]
    motion = np.eye(4)
    motion[:3, :3], motion[:3, 3] = turn * np.linalg.det(turn), shift
    moved = lidarreg.Cloud(points).transform(motion)
    turned = normals @ motion[:3, :3].T
    before = lidarreg.compute_descriptors(points, kind, normals=normals if given else None)
    after = lidarreg.compute_descriptors(moved, kind, normals=turned if given else None)
    assert after.radius == pytest.approx(before.radius, rel=1e-5)
    # Rounding may carry a rare pair over a bin's edge.
    change = abs(after.values - before.values).sum(1) / before.values.sum(1)
    assert np.median(change) < 1e-4
    assert change.max() < 0.02


def test_estimated_normals_are_those_of_estimate_normals(points):
    normals = lidarreg.estimate_normals(points, 12)
    given = lidarreg.compute_descriptors(points, radius=2, normals=normals)
    estimated = lidarreg.compute_descriptors(points, radius=2, neighbors=12)
    np.testing.assert_allclose(estimated.values, given.values, rtol=1e-5)


def test_keypoints_have_the_largest_mean_angle(oriented):
    points, normals = oriented
    nearest = distances_between(points, points).argsort(1)[:, 1:8]
    own, others = normals[:, None], normals[nearest]
    angles = np.arctan2(np.linalg.norm(np.cross(own, others), axis=2), abs((own * others).sum(2)))
    expected = angles.mean(1)

    found = lidarreg.find_keypoints(points, 0.1, normals=normals, neighbors=8)
    np.testing.assert_allclose(found.variations, expected, atol=1e-6)
    assert set(np.flatnonzero(found.is_keypoint)) == set(expected.argsort()[-21:])
    least = np.degrees(expected.mean())
    found = lidarreg.find_keypoints(points, 1, normals=normals, neighbors=8, min_angle_deg=least)
    assert (found.is_keypoint == (expected >= expected.mean())).all()


def test_matches_equal_brute_force():
    rng = np.random.default_rng(4)
    source, target = rng.integers(0, 4, (90, 7)), rng.integers(0, 4, (120, 7))
    expected = distances_between(source, target)
    distances, indices = lidarreg.match_descriptors(source, target, 3)
    assert (indices == expected.argsort(1, kind="stable")[:, :3]).all()
    assert (distances == np.sort(expected)[:, :3]).all()

    nearest = expected.argmin(1)
    mutual = np.where(expected.argmin(0)[nearest] == np.arange(90), nearest, -1)
    distances, indices = lidarreg.match_descriptors(source, target, mutual=True)
    assert (indices[:, 0] == mutual).all()
    assert (np.isinf(distances) == (indices < 0)).all()


def test_arrays_of_the_wrong_shape_are_named(points):
    with pytest.raises(lidarreg.ArgumentError, match=r"normals must have the shape \(500, 3\)"):
        lidarreg.compute_descriptors(points, normals=points[1:])
    with pytest.raises(lidarreg.ArgumentError, match="source's 3 columns, got 2"):
        lidarreg.match_descriptors(points, points[:, :2])
    with pytest.raises(lidarreg.ArgumentError, match="source must have two dimensions"):
        lidarreg.match_descriptors(points[0], points)
    with pytest.raises(lidarreg.ArgumentError, match="k must be"):
        lidarreg.match_descriptors(points, points, 2**31 - 1)

"""That arguments and answers cross the binding intact, against NumPy and ground truth."""

import csv
import json
import os
import pickle
import subprocess
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lidarreg

BUILD = Path(os.environ.get("LIDARREG_BUILD") or Path(__file__).resolve().parents[2] / "build")


def all_distances(queries, points):
    return np.linalg.norm(queries[:, None] - points, axis=2)


def test_query_matches_brute_force(points):
    queries = points[:50] + 0.1
    distances, indices = lidarreg.KdTree(points).query(queries, k=10)
    expected = all_distances(queries, points)
    assert_array_equal(indices, np.argsort(expected)[:, :10])
    assert_allclose(distances, np.sort(expected)[:, :10], atol=1e-5)


def test_missing_neighbours_are_minus_one_and_infinity():
    distances, indices = lidarreg.KdTree([[3, 4, 0]]).query([[0, 0, 0]], 2)
    assert (distances.tolist(), indices.tolist()) == ([[5, np.inf]], [[0, -1]])


def test_query_radius_matches_brute_force(points):
    found = lidarreg.KdTree(points).query_radius(points[:50], 1.5)
    assert len(found) == 50
    for (distances, indices), row in zip(found, all_distances(points[:50], points), strict=True):
        assert_array_equal(indices, np.argsort(row)[: np.sum(row <= 1.5)])
        assert_allclose(distances, row[indices], atol=1e-5)
    assert found[-1][1][0] == 49


def test_empty_input_gives_empty_output(points):
    nothing, tree = np.empty((0, 3)), lidarreg.KdTree(points)
    assert tree.query(nothing, 4)[1].shape == (0, 4)
    assert list(tree.query_radius(nothing)) == []
    assert lidarreg.KdTree(nothing).query_radius(points[:1])[0][1].size == 0
    assert lidarreg.Cloud(np.empty((0, 4))).transform(np.eye(4)).fields["intensity"].shape == (0,)


def test_voxel_downsample_gives_centroids_and_the_kept_points(points):
    cloud = lidarreg.voxel_downsample(lidarreg.Cloud(points, {"id": range(500)}), voxel_size=2.5)
    cells = np.floor(points / 2.5)
    first = np.sort(np.unique(cells, axis=0, return_index=True)[1])
    assert_array_equal(cloud.kept, first)
    assert_array_equal(cloud.fields["id"], first)
    centroids = [points[(cells == cells[i]).all(axis=1)].mean(axis=0) for i in first]
    assert_allclose(cloud.points, centroids, atol=1e-5)
    assert pickle.loads(pickle.dumps(cloud)).result.scale == 2.5


def test_surface_features_match_numpy(points):
    nearest = points[np.argsort(all_distances(points, points))[:, :12]]
    covariances = np.array([np.cov(group.T, bias=True) for group in nearest])
    values, vectors = np.linalg.eigh(covariances)
    assert_allclose(lidarreg.estimate_covariances(points, neighbors=12), covariances, atol=1e-4)
    assert_allclose(
        lidarreg.estimate_curvatures(points, 12), values[:, 0] / values.sum(1), atol=1e-4
    )

    cloud = lidarreg.Cloud(points)
    cloud.viewpoint[:3, 3] = [0, 0, 50]
    normals = lidarreg.estimate_normals(cloud, 12)
    assert_allclose(np.abs(np.sum(normals * vectors[:, :, 0], axis=1)), 1, atol=1e-4)
    assert np.all(np.sum(normals * ([0, 0, 50] - points), axis=1) >= 0)


def test_a_scan_can_be_taken_at_a_given_pose():
    simulator = lidarreg.Simulator("room", sensor="vlp16", sensor_height=1.0)
    assert simulator.pose(0)[2, 3] == 1
    scan = simulator.scan(3, simulator.pose(3))
    assert list(scan.fields) == ["intensity", "ring", "label"]
    assert_allclose(scan.points, simulator.scan(3).points, atol=1e-4)


@pytest.mark.parametrize("method", ["gicp", "plane-icp"])
def test_register_finds_the_true_pose(pair, method):
    source, target, truth = pair
    result = lidarreg.register(source, target.points, method=method)
    assert (result.trusted, result.stop_reason, result.doubts) == (True, "converged", [])
    assert_allclose(result.T_target_source, truth, atol=0.01)
    assert result.covariance.shape == (6, 6)
    assert result.weak_directions.shape == (0, 6)


def test_a_prepared_target_gives_the_bits_of_register(pair):
    source, target, truth = pair
    expected = lidarreg.register(source, target, np.asfortranarray(truth), "gicp", 0.3, 1)
    registration = lidarreg.Registration(target, voxel_size=0.3, threads=2)
    for _ in range(2):
        result = registration.align(source, guess=truth.tolist())
        assert_array_equal(result.T_target_source, expected.T_target_source)
    assert result.voxel_size == 0.3


def test_a_corridor_is_reported_as_weak():
    simulator = lidarreg.Simulator("corridor", sensor="hdl32")
    result = lidarreg.register(simulator.scan(1), simulator.scan(0))
    assert "weak-directions" in result.doubts
    assert any("undetermined" in reason for reason in result.reasons)
    assert_allclose(np.abs(result.weak_directions), [[1, 0, 0, 0, 0, 0]], atol=0.1)
    assert str(result).startswith("RegistrationResult, not trusted: ")


def test_a_result_prints_pickles_and_becomes_json(pair):
    result = lidarreg.register(*pair[:2])
    assert str(result).startswith("RegistrationResult, trusted\n  T_target_source  [[")
    assert pickle.loads(pickle.dumps(result)).to_dict() == json.loads(json.dumps(result.to_dict()))
    *stages, total = result.timing_ms.values()
    assert total == result.timing_ms["total"] == pytest.approx(sum(stages))


def test_a_result_is_the_command_lines_json(pair, tmp_path):
    paths = tmp_path / "source.pcd", tmp_path / "target.pcd"
    for path, cloud in zip(paths, pair, strict=False):
        lidarreg.write(path, cloud)
    printed = json.loads(
        subprocess.check_output([BUILD / "lidarreg", "register", *paths, "--json"])
    )
    result = lidarreg.register(*pair[:2]).to_dict()
    del printed["advice"]  # It is about the command line's flags.
    assert printed.pop("timing_ms").keys() == result["timing_ms"].keys()
    assert printed == {key: result[key] for key in printed}


def test_the_real_near_pairs_are_solved_and_trusted(data):
    with open(data / "pairs.tsv") as file:
        rows = [row for row in csv.reader(file, delimiter="\t") if row[0] == "near"]
    assert rows
    for _, source, target, metres, degrees, *numbers in rows:
        result = lidarreg.register(lidarreg.read(data / source), lidarreg.read(data / target))
        found, truth = result.T_target_source, np.array(numbers, float).reshape(3, 4)
        cosine = (np.sum(found[:3, :3] * truth[:, :3]) - 1) / 2
        assert result.trusted, source
        assert np.linalg.norm(found[:3, 3] - truth[:, 3]) < float(metres), source
        assert cosine > np.cos(np.radians(float(degrees))), source

import importlib.util
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lidarreg

_spec = importlib.util.spec_from_file_location(
    "pose_graphs", Path(__file__).parents[1] / "bench" / "pose_graphs.py"
)
graphs = sys.modules["pose_graphs"] = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(graphs)
transforms, inv = graphs.transforms, np.linalg.inv


def logarithms(errors):
    """Of transforms near the identity, by the power series."""
    near = errors - np.eye(4)
    logs = -sum(np.linalg.matrix_power(-near, k) / k for k in range(1, 20))
    return np.c_[logs[:, :3, 3], logs[:, [2, 0, 1], [1, 2, 0]]]


def dense_optimum(problem):
    """Gauss-Newton with numerical derivatives, from the truth."""
    axes, poses = np.flatnonzero(problem.sigmas), problem.truth.copy()

    def moved(step):
        rows = np.zeros((len(poses), 6))
        rows[1:, axes] = step.reshape(-1, len(axes))
        return poses @ transforms(rows)

    def residuals(step):
        target, source = moved(step)[problem.edges.T]
        errors = logarithms(inv(problem.motions) @ inv(target) @ source)
        return (errors[:, axes] / problem.sigmas[axes]).ravel()

    steps = 1e-7 * np.eye((len(poses) - 1) * len(axes))
    for _ in range(5):
        now = residuals(0 * steps[0])
        jacobian = np.transpose([(residuals(step) - now) / 1e-7 for step in steps])
        poses = moved(-np.linalg.solve(jacobian.T @ jacobian, jacobian.T @ now))
    return poses, np.sum(residuals(0 * steps[0]) ** 2)


@pytest.mark.parametrize("problem", [graphs.manhattan(40, 3), graphs.sphere(16, 3)])
def test_it_reaches_the_optimum_of_a_dense_solver(problem):
    poses, chi_square = dense_optimum(problem)
    graph = problem.graph()
    result = graph.optimize()
    assert result.converged and result.rejected == 0 and result.degrees_of_freedom > 0
    assert result.chi_square == pytest.approx(chi_square, rel=1e-8)
    assert_allclose(graph.poses(), poses, atol=1e-5)


@pytest.mark.parametrize("make", [graphs.manhattan, graphs.city, graphs.sphere])
@pytest.mark.parametrize("run", [1, 5])
def test_false_loops_are_named_and_change_nothing(make, run):
    problem = make(600, seed=5)
    spoiled = graphs.with_false_loops(problem, 0.1, seed=6, run=run)
    plain, robust = problem.graph(robust=False), spoiled.graph()
    plain.optimize()
    result = robust.optimize()
    assert_array_equal(result.rejected_edges, range(len(problem.edges), len(spoiled.edges)))
    assert_allclose(robust.poses(), plain.poses(), atol=1e-3)
    assert result.chi_square == pytest.approx(result.degrees_of_freedom, rel=0.15)
    assert_array_equal(robust.optimize().rejected_edges, result.rejected_edges)


def test_a_lone_loop_at_a_crossing_is_kept():
    assert graphs.city(1200, seed=11).graph().optimize().rejected == 0


def test_two_drives_in_their_own_frames_are_joined_by_their_true_loops():
    whole = graphs.with_false_loops(graphs.manhattan(2000, seed=4), 0.1, seed=3, run=5)
    guess = whole.odometry()
    guess[1000:] = inv(guess[1000]) @ guess[1000:]
    edges, motions = np.delete(whole.edges, 999, 0), np.delete(whole.motions, 999, 0)
    graph = replace(whole, edges=edges, motions=motions).graph(guess)
    false_edges = range(len(edges) - whole.false_count, len(edges))
    assert_array_equal(graph.optimize().rejected_edges, false_edges)


@pytest.mark.parametrize("kind", ["auto", "doubtful"])
def test_no_guess_is_needed(kind):
    problem = graphs.with_false_loops(graphs.sphere(225, 1), 0.1, seed=2)
    guessed, blind = problem.graph(), problem.graph([problem.truth[0], *[None] * 224], kind)
    assert_array_equal(blind.optimize().rejected_edges, guessed.optimize().rejected_edges)
    assert_allclose(blind.poses(), guessed.poses(), atol=1e-3)


@pytest.mark.parametrize("make", [graphs.manhattan, graphs.city])
def test_gnss_in_utm_places_a_drive_and_its_jumps_are_rejected(make):
    problem = make(400, seed=1)
    size, random = 3 - problem.planar, np.random.default_rng(0)
    world = transforms([5e5, 54e5, 0, 0, 0, 2.9]) @ problem.truth
    graph, arm, jumps = problem.graph(), np.array([1, 0.5, 0, 1]), []
    for node in range(0, 400, 5):
        jump = 80 * (node % 50 == 0)
        fix = (world[node] @ arm)[:size] + random.normal(0, 0.05, size) + jump
        edge = graph.add_position_prior(node, fix, 0.05**2, lever_arm=arm[:size])
        jumps += [edge] * (jump > 0)
    result = graph.optimize()
    assert (result.converged, result.unanchored) == (True, 0)
    assert_array_equal(result.rejected_edges, jumps)
    assert np.linalg.norm((graph.poses() - world)[:, :3, 3], axis=1).mean() < 0.12


def test_each_component_is_solved_by_itself():
    graph, step = lidarreg.PoseGraph(), transforms([1, 0, 0, 0, 0, 0.5])[0]
    assert graph.optimize().components == 0
    starts = transforms(np.random.default_rng(0).normal(size=(7, 6)))
    for node, pose in enumerate(starts):
        graph.add_node(pose, fixed=node == 3)
    for node in (0, 2, 4):
        graph.add_edge(node, node + 1, step, 0.01)
    graph.add_position_prior(4, [7, 8, 9], 1)
    result, poses = graph.optimize(), graph.poses()
    assert (result.components, result.unanchored, result.converged) == (4, 2, True)
    assert_array_equal(graph.components(), [0, 0, 2, 2, 4, 4, 6])
    assert_array_equal(poses[[0, 3, 6]], starts[[0, 3, 6]])
    assert_allclose(poses[[0, 2, 4]] @ step, poses[[1, 3, 5]], atol=1e-9)
    assert_allclose(poses[4, :3], np.c_[starts[4, :3, :3], [7, 8, 9]], atol=1e-9)


def test_a_covariance_is_in_the_targets_axes_about_the_pivot():
    random = np.random.default_rng(1)
    root, pivot, error = random.normal(size=(6, 6)), [5, -3, 2], random.normal(0, 1e-6, 6)
    motion, centre = transforms([[1, 2, 3, 0.5, -1, 2], [*pivot, 0, 0, 0]])
    graph = lidarreg.PoseGraph()
    graph.add_node()
    graph.add_node(centre @ transforms(error)[0] @ inv(centre) @ motion)
    graph.add_edge(0, 1, motion, root @ root.T, pivot=pivot)
    assert_allclose(graph.chi_squares(), error @ inv(root @ root.T) @ error, rtol=1e-4)


@pytest.mark.parametrize("lock", [[], ["z", "rx", "ry"]])
def test_a_registration_is_an_edge(lock):
    simulator = lidarreg.Simulator("street", sensor="vlp16")
    found = lidarreg.register(simulator.scan(1), simulator.scan(0), np.eye(4), lock=lock)
    graph = lidarreg.PoseGraph()
    graph.add_edge(graph.add_node(), graph.add_node(), found)
    graph.optimize()
    assert_allclose(graph.poses()[1], found.T_target_source, atol=1e-9)


def test_a_cancelled_call_changes_nothing():
    graph, calls = graphs.manhattan(200, 1).graph(), iter(range(2, -1, -1))
    before = graph.poses()
    with pytest.raises(ZeroDivisionError):
        graph.optimize(progress=lambda *_: 1 / next(calls))
    assert_array_equal(graph.poses(), before)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((0, 2, np.eye(4), 1), "source is 2, but the graph has 2 nodes"),
        ((1, 1, np.eye(4), 1), "two nodes"),
        ((0, 1, np.eye(4)), "either covariance or information"),
        ((0, 1, np.eye(3), [1, -1, 1]), "not positive semi-definite"),
        ((0, 1, np.eye(3), np.tri(3)), "not symmetric"),
        ((0, 1, np.eye(3), np.nan), "finite"),
        ((0, 1, np.eye(3), np.eye(6)), "shape"),
        ((0, 1, transforms([0, 0, 1, 0, 0, 0])[0], 1), "planar"),
    ],
)
def test_a_bad_edge_is_refused(arguments, words):
    graph = lidarreg.PoseGraph(planar=True)
    graph.add_node(), graph.add_node()
    with pytest.raises(lidarreg.ArgumentError, match=words):
        graph.add_edge(*arguments)
    assert graph.edge_count == 0


@pytest.mark.parametrize("make", [graphs.manhattan, graphs.sphere])
def test_a_g2o_file_keeps_everything(make, tmp_path):
    problem = make(50, 1)
    graph, size = problem.graph(), 3 - problem.planar
    root = np.random.default_rng(0).normal(size=(len(problem.variances),) * 2)
    graph.set_node(7, fixed=True)
    graph.add_edge(3, 30, problem.motions[0], root @ root.T, kind="certain")
    graph.add_edge(3, 4, problem.truth[40], 1e-4, kind="doubtful")
    graph.add_position_prior(9, [1, 2, 3][:size], 100, lever_arm=[3, 2, 1][:size])
    graph.write(tmp_path / "graph.g2o")
    read = lidarreg.read_pose_graph(tmp_path / "graph.g2o")
    assert_array_equal(read.edges(), graph.edges())
    assert_allclose(read.chi_squares(), graph.chi_squares(), rtol=1e-9, atol=1e-12)
    assert_array_equal(read.optimize().rejected_edges, graph.optimize().rejected_edges)
    assert_allclose(read.poses(), graph.poses(), atol=1e-6)


def test_g2o_information_is_of_the_quaternion_in_the_second_nodes_axes(tmp_path):
    triangle = " ".join(map(str, np.diag([1, 2, 3, 4, 5, 6])[np.triu_indices(6)]))
    (tmp_path / "a.g2o").write_text(
        f"EDGE_SE3:QUAT 10 20 1 0 0 0 0 0.6 0.8 {triangle}\n"
        "VERTEX_SE3:QUAT 20 0 0 0 0 0 0 1\nVERTEX_SE3:QUAT 10 0 0 0 0 0 0 1\n"
    )
    graph = lidarreg.read_pose_graph(tmp_path / "a.g2o")
    assert_array_equal(graph.ids(), [10, 20])
    motion, error = transforms([[1, 0, 0, 0, 0, 2 * np.arcsin(0.6)], [1e-5, 0, 0, 2e-5, 0, 0]])
    graph.set_node(1, motion @ error, fixed=False)
    assert_allclose(graph.chi_squares(), (1 + 4) * 1e-10, rtol=1e-4)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# nothing", "no vertices"),
        ("VERTEX_SE2 0 0 0", "line 1: VERTEX_SE2 takes 4 numbers, but has 3"),
        ("VERTEX_SE2 0 0,5 0 0", "no commas"),
        ("VERTEX_SE2 0 0 0 0\nVERTEX_SE2 0 1 0 0", "vertex 0 twice"),
        ("VERTEX_SE2 0 0 0 0\nVERTEX_XY 1 0 0", "line 2: .*VERTEX_XY"),
        ("VERTEX_SE2 0 0 0 0\nVERTEX_SE3:QUAT 1 0 0 0 0 0 0 1", "follows records in SE.2"),
        ("VERTEX_SE2 0 0 0 0\nEDGE_SE2 0 4 1 0 0 1 0 0 1 0 1", "line 2: there is no vertex 4"),
        ("EDGE_SE2 0 1 1 0 0 1 5 0 1 0 1", "not positive semi-definite"),
        ("VERTEX_SE3:QUAT 1 0 0 0 0 0 0 2", "no unit quaternion"),
    ],
)
def test_a_bad_g2o_file_is_refused(text, words, tmp_path):
    (tmp_path / "a.g2o").write_text(text)
    with pytest.raises(lidarreg.FormatError, match=words):
        lidarreg.read_pose_graph(tmp_path / "a.g2o")

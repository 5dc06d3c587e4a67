"""Graphs of 10,000 poses, from their odometry, beside GTSAM. One thread, in CPU time.

GTSAM gets whichever of Gauss-Newton and Levenberg-Marquardt reaches the optimum sooner. Both
answers are judged by GTSAM's own cost.
"""

import os
import time

import gtsam
import numpy as np
from measure import Row, version
from pose_graphs import city, manhattan, sphere, with_false_loops

POSES = 10_000


def timed(job):
    start = time.process_time()
    answer = job()
    return 1000 * (time.process_time() - start), answer


def gtsam_pose(problem, matrix):
    if problem.planar:
        return gtsam.Pose2(*matrix[:2, 3], np.arctan2(matrix[1, 0], matrix[0, 0]))
    return gtsam.Pose3(matrix)


def gtsam_values(problem, poses):
    values = gtsam.Values()
    for node, pose in enumerate(poses):
        values.insert(node, gtsam_pose(problem, pose))
    return values


def gtsam_graph(problem):
    between, prior = gtsam.BetweenFactorPose2, gtsam.PriorFactorPose2
    variances = problem.variances
    if not problem.planar:
        between, prior = gtsam.BetweenFactorPose3, gtsam.PriorFactorPose3
        variances = np.roll(variances, 3)  # rotation first
    graph, noise = gtsam.NonlinearFactorGraph(), gtsam.noiseModel.Diagonal.Variances(variances)
    graph.add(prior(0, gtsam_pose(problem, problem.truth[0]), noise))
    for (target, source), motion in zip(problem.edges, problem.motions, strict=True):
        graph.add(between(target, source, gtsam_pose(problem, motion), noise))
    return graph


def gtsam_optimum(graph, start):
    """Milliseconds and chi-square."""
    runs = []
    for optimizer in (gtsam.GaussNewtonOptimizer, gtsam.LevenbergMarquardtOptimizer):
        ms, values = timed(lambda optimizer=optimizer: optimizer(graph, start).optimize())
        runs.append((ms, 2 * graph.error(values)))
    least = min(cost for _, cost in runs)
    return min(run for run in runs if run[1] < 1.001 * least)


def rows_of(make):
    problem, name = make(POSES, seed=1), make.__name__
    peer = gtsam_graph(problem)
    theirs, optimum = gtsam_optimum(peer, gtsam_values(problem, problem.odometry()))
    for robust in (False, True):
        graph = problem.graph(robust=robust, threads=1)
        ours, _ = timed(graph.optimize)
        cost = 2 * peer.error(gtsam_values(problem, graph.poses()))
        job = f"{name}, {len(problem.edges)} edges" + ("" if robust else ", `robust=False`")
        yield Row(job, version("gtsam"), ours, theirs, "ms", f"χ² {cost:.2f}; {optimum:.2f}")
    clean_ate = problem.ate(graph.poses())
    for run in (1, 10):
        spoiled = with_false_loops(problem, 0.1, seed=2, run=run)
        graph = spoiled.graph(threads=1)
        ms, result = timed(graph.optimize)
        caught = np.sum(result.rejected_edges >= len(problem.edges))
        accuracy = (
            f"ATE {problem.ate(graph.poses()):.3f} m; {clean_ate:.3f} m. Rejects {caught} of "
            f"{spoiled.false_count} false loops, and {result.rejected - caught} true"
        )
        job = f"{name}, 10 % false loops" + (f" in runs of {run}" if run > 1 else "")
        yield Row(job, "ours without them", ms, ours, "ms", accuracy)


def rows():
    cpus = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cpus)})  # GTSAM may be built with TBB
    try:
        for make in (manhattan, city, sphere):
            yield from rows_of(make)
    finally:
        os.sched_setaffinity(0, cpus)

"""Seeded synthetic pose graphs with their true poses, for the tests and the benchmark."""

from dataclasses import dataclass, replace

import numpy as np

import lidarreg

PLANAR_AXES = [0, 1, 5]


@dataclass
class Problem:
    planar: bool
    truth: np.ndarray
    edges: np.ndarray  # the odometry, the true loops, then the false ones
    motions: np.ndarray
    sigmas: np.ndarray  # of x, y, z, rx, ry, rz
    false_count: int = 0

    @property
    def variances(self):
        return self.sigmas[PLANAR_AXES if self.planar else slice(None)] ** 2

    def odometry(self):
        poses = [self.truth[0]]
        for motion in self.motions[: len(self.truth) - 1]:
            poses.append(poses[-1] @ motion)
        return np.array(poses)

    def graph(self, guess=None, kind="auto", **params):
        graph = lidarreg.PoseGraph(planar=self.planar, **params)
        for pose in self.odometry() if guess is None else guess:
            graph.add_node(pose)
        for (target, source), motion in zip(self.edges, self.motions, strict=True):
            graph.add_edge(target, source, motion, self.variances, kind=kind)
        return graph

    def ate(self, poses):
        return lidarreg.Trajectory(poses).compare(self.truth).rmse


def transforms(rows):
    """From rows of a translation and a rotation vector."""
    rows = np.atleast_2d(rows)
    cross = np.cross(np.eye(3), rows[:, None, 3:])
    angles = np.linalg.norm(rows[:, 3:], axis=1)[:, None, None] / np.pi
    poses = np.tile(np.eye(4), (len(rows), 1, 1))
    poses[:, :3, :3] += np.sinc(angles) * cross + np.sinc(angles / 2) ** 2 / 2 * cross @ cross
    poses[:, :3, 3] = rows[:, :3]
    return poses


def measured(planar, truth, loops, metres, radians, random):
    sigmas = np.repeat([metres, radians], 3) * (np.isin(range(6), PLANAR_AXES) if planar else 1)
    edges = np.array([(i, i + 1) for i in range(len(truth) - 1)] + loops)
    noise = transforms(random.normal(size=(len(edges), 6)) * sigmas)
    motions = np.linalg.inv(truth[edges[:, 0]]) @ truth[edges[:, 1]] @ noise
    return Problem(planar, truth, edges, motions, sigmas)


def streets(count, block, random):
    """A random walk on a square grid: cells, headings, and a loop to the last visit of a cell."""
    half = block * max(1, round(count**0.5 / 2 / block**0.5))
    place, heading, seen, rows, loops = 0j, 1, {}, [], []
    for node in range(count):
        if node % block == 0:
            ways = [heading * turn for turn in (1, 1j, -1j)]
            ends = [place + block * way for way in ways]
            inside = [max(abs(end.real), abs(end.imag)) <= half for end in ends]
            heading = random.choice(np.array(ways)[inside])
        if place in seen:
            loops.append((seen[place], node))
        seen[place] = node
        rows.append([place.real, place.imag, 0, 0, 0, np.angle(heading)])
        place += heading
    return np.array(rows), loops


def manhattan(count, seed):
    """In the plane, with steps of 1 m."""
    random = np.random.default_rng(seed)
    rows, loops = streets(count, 2, random)
    return measured(True, transforms(rows), loops, 0.05, 0.01, random)


def city(count, seed):
    """Hilly blocks of 100 m, with steps of 5 m."""
    random = np.random.default_rng(seed)
    rows, loops = streets(count, 20, random)
    rows[:, :2] *= 5
    rows[:, 2] = 10 * np.sin(rows[:, 0] / 150) * np.cos(rows[:, 1] / 200)
    return measured(False, transforms(rows), loops, 0.05, 0.003, random)


def sphere(count, seed):
    """A spiral on a sphere of 50 m, with a loop from each pose to the turn before."""
    lap, nodes, zeros = round(count**0.5), np.arange(count), np.zeros((count, 5))
    around = transforms(np.c_[zeros, 2 * np.pi * nodes / lap])
    up = transforms(np.c_[zeros[:, :4], 2.8 * (nodes / count - 0.5), zeros[:, 0]])
    truth = around @ up @ transforms([50, 0, 0, 0, 0, 0])
    loops = [(node - lap, node) for node in range(lap, count)]
    return measured(False, truth, loops, 0.05, 0.01, np.random.default_rng(seed))


def with_false_loops(problem, share, seed, run=1):
    """Makes that share of the loops false. They claim what a true loop does, but between random
    nodes, in runs that agree with each other as in a street that looks like another."""
    random, count = np.random.default_rng(seed), len(problem.truth)
    true_loops = problem.motions[count - 1 :]
    edges, motions = [], []
    while len(edges) < share / (1 - share) * len(true_loops):
        a, b = np.sort(random.integers(count - run, size=2))
        claim, truth = true_loops[random.integers(len(true_loops))], problem.truth
        shift = truth[a] @ claim @ np.linalg.inv(truth[b])
        if b - a > 1 and np.linalg.norm((shift @ truth[b] - truth[b])[:3, 3]) > 1:
            edges += [(a + i, b + i) for i in range(run)]
            motions += [np.linalg.inv(truth[a + i]) @ shift @ truth[b + i] for i in range(run)]
    return replace(
        problem,
        edges=np.r_[problem.edges, edges],
        motions=np.r_[problem.motions, motions],
        false_count=len(edges),
    )

"""The main job's stages on one thread, each beside a lower bound. Renews that table."""

import ctypes
from functools import partial
from timeit import repeat

import numpy as np
from main_job import NEIGHBORS
from measure import load_peer, table, write_between
from traced import traces

HEAD = ["Stage", "Time", "Bound", "MB moved", "Million operations", "Counted"]
POINT_BYTES = 24  # of the input
LEAF, BLOCK = 16, 256  # points of a leaf, and source points of a block of sums

# For each pair: its two points and normals, and the partner's index. Then placing a point and its
# normal, the residual, the metric, the weight and 27 sums.
PAIR_BYTES, PAIR_OPERATIONS = 52, 200


def best_rate(job):
    """A millisecond, of whatever the job counts."""
    return job() / (1e3 * min(repeat(job, number=1, repeat=20)))


def limits(input_bytes):
    """The bytes that one core reads in a millisecond from that much memory, and its operations."""
    probe = load_peer("limits")
    probe.read_bytes.restype = probe.compute.restype = ctypes.c_size_t
    memory = np.ones(input_bytes, np.uint8)
    sizes = map(ctypes.c_size_t, (input_bytes, 10))
    reading = partial(probe.read_bytes, memory.ctypes, *sizes)
    return best_rate(reading), best_rate(partial(probe.compute, ctypes.c_size_t(500_000)))


def stages(trace):
    """Each one's name, milliseconds, bytes, float operations, and how those were counted."""
    points, voxels = trace["points"], sum(trace["voxels"])

    def time_of(stage):
        return sum(sum(blocks) for name, blocks in trace["runs"] if name == stage)

    counted = "A point: 24 B, and 12 operations on doubles, which count twice. A voxel: 12 B"
    yield "Voxels", time_of("voxels"), POINT_BYTES * points + 12 * voxels, 24 * points, counted

    splits = sum(count * np.log2(count / LEAF) for count in trace["voxels"])
    counted = "A voxel: 32 B, and 8 comparisons at each level"
    yield "Trees", time_of("tree"), 32 * voxels, 8 * splits, counted

    counted = "A voxel: 36 B, 23 operations a neighbour, and 200 for its eigenproblem"
    yield "Normals", time_of("surfaces"), 36 * voxels, (23 * NEIGHBORS + 200) * voxels, counted

    # The first pass over the pairs measures the guess, and the steps follow.
    steps = [blocks for name, blocks in trace["runs"] if not name][1 : 1 + trace["steps"]]
    stepping, pairs = sum(map(sum, steps)), BLOCK * sum(map(len, steps))
    counted = f"A pair in a step: {PAIR_BYTES} B and {PAIR_OPERATIONS} operations"
    yield "Steps", stepping, PAIR_BYTES * pairs, PAIR_OPERATIONS * pairs, counted

    pairs, counted = 2 * trace["voxels"][0], "As two steps"
    judging = time_of("") - stepping
    yield "Verdict, covariance", judging, PAIR_BYTES * pairs, PAIR_OPERATIONS * pairs, counted

    yield "Python, checks, solving", trace["serial"], 0, 0, "Nothing"


def rows():
    traced = traces(threads=1)
    bandwidth, rate = limits(POINT_BYTES * traced[0]["points"])
    names, *_, counted = zip(*stages(traced[0]), strict=True)
    figures = np.median([[stage[1:4] for stage in stages(each)] for each in traced], axis=0)
    bounds = np.maximum(figures[:, 1] / bandwidth, figures[:, 2] / rate)
    figures = np.column_stack([figures, bounds])
    lines = [
        [name, f"{ms:.1f} ms", f"{bound:.2f} ms", f"{moved / 1e6:.1f}", f"{done / 1e6:.1f}", words]
        for name, (ms, moved, done, bound), words in zip(
            [*names, "All"], [*figures, figures.sum(axis=0)], [*counted, ""], strict=True
        )
    ]
    machine = (
        f"One core reads {bandwidth / 1e6:.0f} GB/s from memory of the inputs' size, "
        f"and does {rate / 1e6:.0f} billion float operations a second."
    )
    write_between("performance.md", "stages", f"{machine}\n\n{table(HEAD, lines)}")
    return []

"""A tree over one whole KITTI scan, queried with the next, beside nanoflann. One thread."""

import ctypes
from functools import partial

import numpy as np
from measure import Row, interleave, load_peer, pairs

import lidarreg

PEER = load_peer("nanoflann")
PEER.peer_build.restype = ctypes.c_void_p


def address(array):
    return ctypes.c_void_p(array.ctypes.data)


class Nanoflann:
    def __init__(self, points):
        self.points = points
        self.tree = ctypes.c_void_p(PEER.peer_build(address(points), ctypes.c_size_t(len(points))))

    def __del__(self):
        PEER.peer_free(self.tree)

    def query(self, queries, k):
        shape = len(queries), k
        indices, squared = np.empty(shape, np.uint32), np.empty(shape, np.float32)
        sizes = map(ctypes.c_size_t, shape)
        PEER.peer_nearest(self.tree, address(queries), *sizes, address(indices), address(squared))
        return squared, indices


def measure(pair):
    """Gives each job's two times, and checks that the answers are the same."""
    target, queries = pair.target.astype(np.float32), pair.source.astype(np.float32)
    builds = partial(lidarreg.KdTree, target, threads=1), partial(Nanoflann, target)
    times, (ours, theirs) = interleave(*builds, rounds=5)
    yield "build", times
    shuffled = np.random.default_rng(1).permutation(queries)
    for order, asked in [("scan order", queries), ("shuffled", shuffled)]:
        for k in (1, 10):
            jobs = partial(ours.query, asked, k, threads=1), partial(theirs.query, asked, k)
            times, ((distances, _), (squared, _)) = interleave(*jobs, rounds=3)
            np.testing.assert_allclose(distances, np.sqrt(squared), rtol=1e-6)
            yield f"{k} nearest, {order}", times


def rows():
    scans = [dict(measure(pair)) for pair in pairs("near", ".bin")]
    peer = "nanoflann " + ".".join(f"{PEER.peer_version():x}")
    for job in scans[0]:
        times = np.median([scan[job] for scan in scans], axis=0)
        yield Row(job, peer, *times, accuracy="" if job == "build" else "the same distances")

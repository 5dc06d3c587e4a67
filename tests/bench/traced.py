"""The main job's time, block by block. Runs on the library of probes/trace.c."""

import ctypes
import json
import sys
import time
from itertools import groupby

import numpy as np
from main_job import register
from measure import BUILD, output_of, pairs

ROUNDS = 7


class Block(ctypes.Structure):
    _fields_ = (
        ("stage", ctypes.c_char_p),
        ("run", ctypes.c_uint64),
        ("start", ctypes.c_double),
        ("end", ctypes.c_double),
    )


def traces(threads):
    """For each pair, `trace` of the work as it is cut up for that many threads."""
    return output_of(__file__, threads, LIDARREG_BUILD=str(BUILD.resolve() / "bench" / "traced"))


def trace(library, pair, threads):
    """In milliseconds. Each stretch counts with its median, so that interruptions drop out."""
    stretches = []
    for _ in range(ROUNDS):
        start = time.monotonic()
        result = register(pair, threads=threads)
        end = time.monotonic()
        first = ctypes.POINTER(Block)()
        count = library.trace_take(ctypes.byref(first))
        blocks = first[:count]
        marks = [start, *(mark for each in blocks for mark in (each.start, each.end)), end]
        stretches.append(1e3 * np.diff(marks))
    stretches = np.median(stretches, axis=0)
    timed = zip(blocks, stretches[1::2], strict=True)
    runs = groupby(timed, lambda each: (each[0].run, (each[0].stage or b"").decode()))
    return {
        "serial": stretches[::2].sum(),
        "runs": [(stage, [ms for _, ms in run]) for (_, stage), run in runs],
        "points": len(pair.source) + len(pair.target),
        "voxels": [result.source_points, result.target_points],
        "steps": result.iterations,
    }


if __name__ == "__main__":
    traced = ctypes.CDLL(str(BUILD / "liblidarreg.so"))
    print(json.dumps([trace(traced, pair, int(sys.argv[1])) for pair in pairs("near", ".bin")]))

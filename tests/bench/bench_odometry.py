"""The time a scan on the real drives beside KISS-ICP, and on a long drive beside a short one."""

import ctypes
import json
import sys
import time

import numpy as np
from drives import Kiss, Ours, end_error, follow, real_drive
from measure import Row, output_of, resident, version

import lidarreg

ROUNDS, MAX_SCANS, SHORT_DRIVE = 3, 200, 100


def race(name, threads):
    """Each scan's time is its median over the rounds. The first scan, a mere map, counts too."""
    scans, truth = (each[:MAX_SCANS] for each in real_drive(name))
    clock = time.process_time if threads == 1 else time.perf_counter
    runs = [[follow(each(threads), scans, clock) for each in (Ours, Kiss)] for _ in range(ROUNDS)]
    ms = np.median([[run.ms for run in both] for both in runs], axis=0)
    ends = (end_error(run.poses, truth) for run in runs[0])
    accuracy = "; ".join(f"{1e3 * metres:.0f} mm, {degrees:.2f}°" for metres, degrees in ends)
    return f"`{name}`, {threads} thread{'s' * (threads > 1)}", ms.tolist(), accuracy


def long_drive():
    """The CPU time a scan and the memory, over a drive's first tenth and over all of it."""
    simulator = lidarreg.Simulator("street", sensor="hdl32", sweep_motion=True, moving_objects=True)
    simulator.scan(0)
    ctypes.CDLL(None).malloc_trim(0)
    before, odometry, figures, seconds = resident("VmRSS"), lidarreg.Odometry(threads=1), [], 0
    for count in range(1, 10 * SHORT_DRIVE + 1):
        scan = simulator.scan(count - 1)
        start = time.process_time()
        odometry.add(scan)
        seconds += time.process_time() - start
        if count in (SHORT_DRIVE, 10 * SHORT_DRIVE):
            figures.append([1e3 * seconds / count, resident("VmRSS") - before])
    return figures


def rows():
    peer = version("kiss-icp")
    for name in ("highway", "city", "walk"):
        for threads in (1, 2):
            # KISS-ICP keeps the first number of threads that a process gives it.
            job, ms, accuracy = output_of(__file__, name, threads)
            yield Row(f"{job}, mean", peer, *np.mean(ms, axis=1), accuracy=accuracy)
            yield Row(f"{job}, 99th percentile", peer, *np.percentile(ms, 99, axis=1))
    short, long = output_of(__file__)
    job, peer = f"{10 * SHORT_DRIVE} scans of 32 beams", f"ours on {SHORT_DRIVE} scans"
    yield Row(f"{job}, mean", peer, long[0], short[0])
    yield Row(f"{job}, growth in RSS", peer, long[1], short[1], "MiB")


if __name__ == "__main__":
    print(json.dumps(race(sys.argv[1], int(sys.argv[2])) if sys.argv[1:] else long_drive()))

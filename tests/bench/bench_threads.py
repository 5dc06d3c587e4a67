"""The main job on two threads, beside two processes. Renews the table of limits for more cores."""

import heapq
import multiprocessing
import os
import time
from functools import cache

import numpy as np
from main_job import GUESS, SETTINGS, register
from measure import PAUSE, Row, pairs, table, write_between
from traced import traces

import lidarreg

ROUNDS = 41  # the answer is a ratio of ratios, and one stalled core spoils a round
CPUS = os.sched_getaffinity(0)
HEAD = ["Cores", "Serial", "In blocks", "Waiting for the last block", "Gain at most"]


def in_one_call(pair, threads=1):
    start = time.perf_counter()
    register(pair, threads=threads)
    return 1e3 * (time.perf_counter() - start)


@cache
def kept_handle(threads):
    return lidarreg.Registration(threads=threads, **SETTINGS)


def as_from_c(pair, threads=1):
    """Both clouds are prepared, by a handle that is kept. The time is the library's own."""
    kept_handle(threads).set_target(pair.target)
    return kept_handle(threads).align(pair.source, GUESS).timing_ms["total"]


def keep_company(timed, scans, line):
    os.sched_setaffinity(0, {max(CPUS)})
    while (index := line.recv()) is not None:
        line.send(timed(scans[index]))


def three_times(timed, pair, index, line):
    """The time of one thread, of two, and of one while another process does the same."""

    def in_company():
        # Woken by a pipe, the other process would begin on our CPU, and make a poor peer.
        os.sched_setaffinity(0, CPUS - {max(CPUS)})
        line.send(index)
        both = timed(pair) + line.recv()
        os.sched_setaffinity(0, CPUS)
        return both / 2

    times = []
    for _ in range(ROUNDS):
        for job in lambda: timed(pair), lambda: timed(pair, 2), in_company:
            time.sleep(PAUSE)
            times.append(job())
    return np.median(np.reshape(times, (ROUNDS, 3)), axis=0)


def against_processes(timed, job):
    scans = list(pairs("near", ".bin"))
    ours, theirs = multiprocessing.Pipe()
    other = multiprocessing.Process(target=keep_company, args=(timed, scans, theirs), daemon=True)
    other.start()
    times = [three_times(timed, pair, index, ours) for index, pair in enumerate(scans)]
    ours.send(None)
    other.join()
    alone, threads, company = np.median(times, axis=0)
    gains = alone / threads, 2 * alone / company
    words = f"gains of {gains[0]:.2f}; {gains[1]:.2f}, so {100 * gains[0] / gains[1]:.0f} %"
    return Row(job, "two processes, a pair", threads, company / 2, accuracy=words)


def makespan(blocks, cores):
    """When the last block ends, if each core takes the next as soon as it is free."""
    busy_until = [0.0] * cores
    for block in blocks:
        heapq.heapreplace(busy_until, busy_until[0] + block)
    return max(busy_until)


def shares(trace, cores):
    """Of the time that one core takes for the same blocks."""
    work = sum(sum(blocks) for _, blocks in trace["runs"]) / cores
    waiting = sum(makespan(blocks, cores) for _, blocks in trace["runs"]) - work
    return np.array([trace["serial"], work, waiting]) / (trace["serial"] + work * cores)


def limit(cores):
    parts = np.median([shares(trace, cores) for trace in traces(cores)], axis=0)
    return [cores, *(f"{100 * part:.1f} %" for part in parts), f"{1 / parts.sum():.2f}"]


def rows():
    yield against_processes(in_one_call, "`gicp`, 2 threads, one call from Python")
    yield against_processes(as_from_c, "`gicp`, 2 threads, inside a kept handle")
    write_between("performance.md", "cores", table(HEAD, [limit(cores) for cores in (2, 8, 16)]))

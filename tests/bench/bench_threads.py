"""The main job on two threads, beside two processes. Renews the table of limits for more cores."""

import heapq
import multiprocessing
import time

import numpy as np
from main_job import register
from measure import PAUSE, Row, pairs, table, write_between
from traced import traces

ROUNDS = 9
HEAD = ["Cores", "Serial", "In blocks", "Waiting for the last block", "Gain at most"]


def timed(pair, threads=1):
    start = time.perf_counter()
    register(pair, threads=threads)
    return 1e3 * (time.perf_counter() - start)


def keep_company(scans, line):
    while (index := line.recv()) is not None:
        line.send(timed(scans[index]))


def three_ways(pair, index, line):
    """The time of one thread, of two, and of one while another process does the same."""

    def in_company():
        line.send(index)
        return (timed(pair) + line.recv()) / 2

    times = []
    for _ in range(ROUNDS):
        for job in lambda: timed(pair), lambda: timed(pair, 2), in_company:
            time.sleep(PAUSE)
            times.append(job())
    return np.median(np.reshape(times, (ROUNDS, 3)), axis=0)


def against_processes():
    scans = list(pairs("near", ".bin"))
    ours, theirs = multiprocessing.Pipe()
    other = multiprocessing.Process(target=keep_company, args=(scans, theirs), daemon=True)
    other.start()
    times = [three_ways(pair, index, ours) for index, pair in enumerate(scans)]
    ours.send(None)
    other.join()
    alone, threads, company = np.median(times, axis=0)
    gains = alone / threads, 2 * alone / company
    words = f"gains of {gains[0]:.2f}; {gains[1]:.2f}, so {100 * gains[0] / gains[1]:.0f} %"
    return Row("`gicp`, 2 threads", "two processes, a pair", threads, company / 2, accuracy=words)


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
    yield against_processes()
    write_between("performance.md", "cores", table(HEAD, [limit(cores) for cores in (2, 8, 16)]))

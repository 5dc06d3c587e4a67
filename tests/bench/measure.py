"""What the benchmarks share: the real scans, fair timing, and a row of the table."""

import ctypes
import json
import multiprocessing
import os
import re
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import partial
from importlib import metadata
from pathlib import Path

import numpy as np

import lidarreg

DATA = Path(os.environ.get("LIDARREG_DATA") or Path(__file__).resolve().parents[3] / "shared/data")
BUILD = Path(os.environ.get("LIDARREG_BUILD") or "build")
DOCS = Path(__file__).parents[2] / "docs"

PAUSE = 0.03  # in seconds: lets the spinning threads of the job before go to sleep


@dataclass
class Row:
    """Less is better for `ours` and `theirs`."""

    job: str
    peer: str
    ours: float
    theirs: float
    unit: str = "ms"
    accuracy: str = ""


@dataclass
class Pair:
    name: str
    source: np.ndarray
    target: np.ndarray
    metres: float
    degrees: float
    truth: np.ndarray

    def error(self, pose):
        """In metres and degrees."""
        cosine = (np.trace(pose[:3, :3] @ self.truth[:3, :3].T) - 1) / 2
        turn = pose[:3, :3] @ self.truth[:3, :3].T
        sine = np.linalg.norm(turn - turn.T) / np.sqrt(8)
        shift = np.linalg.norm(pose[:3, 3] - self.truth[:3, 3])
        return shift, np.degrees(np.arctan2(sine, cosine))

    def solved(self, pose, slack=1):
        metres, degrees = self.error(pose)
        return bool(metres <= slack * self.metres and degrees <= slack * self.degrees)

    def wrong(self, pose):
        return not self.solved(pose, slack=2)


def points(name):
    """As doubles, which is what most peers take without converting."""
    return np.ascontiguousarray(lidarreg.read(DATA / name).points, dtype=np.float64)


def pairs(kind, suffix=""):
    for line in (DATA / "pairs.tsv").read_text().splitlines()[1:]:
        row_kind, source, target, metres, degrees, *matrix = line.split("\t")
        if row_kind == kind and source.endswith(suffix):
            truth = np.vstack([np.array(matrix, float).reshape(3, 4), [0, 0, 0, 1]])
            yield Pair(source, points(source), points(target), float(metres), float(degrees), truth)


def version(package):
    return f"{package} {metadata.version(package)}"


def load_peer(name):
    return ctypes.CDLL(str(BUILD / "bench" / f"{name}.so"))


def whole_file(path, text):
    """Writes it so that an interrupted run leaves the old file, or none."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_suffix(f".{os.getpid()}.part")
    unfinished.write_text(text)
    unfinished.replace(path)


def require_data():
    if not (DATA / "pairs.tsv").exists():
        sys.exit(f"the benchmarks need the real scans, and {DATA} has none: set LIDARREG_DATA")


def hardware():
    cpu = Path("/proc/cpuinfo").read_text()
    model = re.search(r"model name\s*: (.*)", cpu)
    cores = len(re.findall(r"^processor", cpu, re.MULTILINE))
    return f"Hardware: {model[1] if model else 'unknown'}, {cores} cores, {lidarreg.simd_name()}."


def table(head, rows):
    lines = ["| " + " | ".join(map(str, cells)) + " |" for cells in [head, *rows]]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])


def split_page(page, marker):
    """The text before, between and after the lines <!-- marker --> and <!-- /marker -->."""
    return re.split(rf"(?m)^<!-- /?{marker} -->\n", (DOCS / page).read_text())


def write_between(page, marker, text):
    before, _, after = split_page(page, marker)
    whole_file(DOCS / page, f"{before}<!-- {marker} -->\n{text}\n<!-- /{marker} -->\n{after}")


def output_of(script, *arguments, **environment):
    """The JSON that a script prints last, in a process of its own."""
    command = [sys.executable, "-B", script, *map(str, arguments)]
    return json.loads(
        subprocess.check_output(command, env=os.environ | environment).splitlines()[-1]
    )


def on_one_cpu(script):
    """The JSON that a script prints last, in a process whose libraries see a single CPU."""
    output = subprocess.check_output(
        [sys.executable, "-B", script],
        env=os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: os.sched_setaffinity(0, {max(os.sched_getaffinity(0))}),
    )
    return json.loads(output.splitlines()[-1])


def resident(key):
    return int(re.search(rf"{key}:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def cost_of(job):
    """Its milliseconds, and its growth in peak RSS in MiB."""
    ctypes.CDLL(None).malloc_trim(0)  # or memory freed earlier would be reused unseen
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    before, start = resident("VmRSS"), time.perf_counter()
    job()
    return 1e3 * (time.perf_counter() - start), resident("VmHWM") - before


def cost_afresh(job):
    """In a fork, so that no job inherits what another taught the allocator."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=lambda: sender.send(cost_of(job)))
    child.start()
    sender.close()
    cost = receiver.recv()
    child.join()
    return cost


def interleave(*jobs, rounds=7):
    """Runs the jobs in turn. Gives each one's median in milliseconds, and its last answer."""
    times, answers = [[] for _ in jobs], [None] * len(jobs)
    for _ in range(rounds):
        for i, job in enumerate(jobs):
            time.sleep(PAUSE)
            start = time.perf_counter()
            answer = job()
            times[i].append(1e3 * (time.perf_counter() - start))
            answers[i] = answer
    return [statistics.median(each) for each in times], answers


def race(scans, *jobs, rounds):
    """For jobs that give a pair's pose: each one's median time, and how well it did in words."""
    runs = [interleave(*(partial(job, pair) for job in jobs), rounds=rounds) for pair in scans]
    times, poses = (np.array(each).swapaxes(0, 1) for each in zip(*runs, strict=True))
    return np.median(times, axis=1).tolist(), [accuracy(scans, each) for each in poses]


def accuracy(scans, poses):
    errors = [pair.error(pose) for pair, pose in zip(scans, poses, strict=True)]
    metres, degrees = np.median(errors, axis=0)
    solved = sum(map(Pair.solved, scans, poses))
    return f"{solved} of {len(scans)} solved, {1e3 * metres:.0f} mm, {degrees:.3f}°"

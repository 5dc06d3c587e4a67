"""What the benchmarks share: the real scans, fair timing, and a row of the table."""

import ctypes
import os
import statistics
import time
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

import numpy as np

import lidarreg

DATA = Path(os.environ.get("LIDARREG_DATA") or "../shared/data")
BUILD = Path(os.environ.get("LIDARREG_BUILD") or "build")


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


def interleave(*jobs, rounds=7):
    """Runs the jobs in turn. Gives each one's median in milliseconds, and its last answer."""
    times, answers = [[] for _ in jobs], [None] * len(jobs)
    for _ in range(rounds):
        for i, job in enumerate(jobs):
            time.sleep(0.03)  # lets the spinning threads of the job before go to sleep
            start = time.perf_counter()
            answer = job()
            times[i].append(1e3 * (time.perf_counter() - start))
            answers[i] = answer
    return [statistics.median(each) for each in times], answers

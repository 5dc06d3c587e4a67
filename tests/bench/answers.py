"""Our answers to every problem of the study, with the terms behind each confidence."""

import ctypes
import multiprocessing
import pickle
import re
import zlib
from dataclasses import dataclass
from functools import cache, partial
from itertools import chain
from pathlib import Path

import numpy as np
from measure import BUILD
from scene_pairs import drive_pairs, randomly_moved, related_pairs, unrelated_scenes
from simulated_pairs import building, crossed_sensors, far_pair
from variants import VARIANT_COUNT, hard_variant, unrelated_pairs

import lidarreg

SOURCES = Path(__file__).parents[2] / "src" / "register"
TERMS = re.findall(r"^    (TERM_\w+),", (SOURCES / "confidence.h").read_text(), re.MULTILINE)
LIBRARY = BUILD / "liblidarreg.so"
SIMULATED = 100


@dataclass
class Answer:
    name: str
    kind: str
    scene: str
    moved: bool
    solved: bool
    wrong: bool
    doubts: list
    confidence: float
    has_matches: bool
    terms: np.ndarray
    rival: np.ndarray  # all zero if there is none


@cache
def probe():
    function = ctypes.CDLL(str(LIBRARY)).probe_terms_of
    function.argtypes, function.restype = [ctypes.c_double], ctypes.POINTER(ctypes.c_double)
    return function


def answer(variant):
    result = lidarreg.register(variant.source, variant.target, threads=1)
    pose, kept = result.T_target_source, probe()(result.confidence)
    values = np.array(kept[: 2 + 2 * len(TERMS)]) if kept else np.zeros(2 + 2 * len(TERMS))
    return Answer(
        variant.name,
        variant.kind,
        variant.scene,
        not np.array_equal(variant.motion, np.eye(4)),
        variant.solved(pose),
        variant.wrong(pose),
        result.doubts,
        result.confidence,
        bool(values[1]),
        *values[2:].reshape(2, -1),
    )


@cache
def problems():
    """Each is a function, so that the large ones are made only where they are solved."""
    real = chain(
        related_pairs(),
        unrelated_scenes(),
        randomly_moved(related_pairs()),
        unrelated_pairs(),
        drive_pairs("walk", 50, 8, 0.5, 3),
        drive_pairs("campus", 50, 15, 0.6, 3),
        drive_pairs("suburb", 50, 30, 0.6, 2),
    )
    return [
        *(partial(lambda each: each, variant) for variant in real),
        *(partial(hard_variant, number) for number in range(VARIANT_COUNT)),
        *(partial(make, i) for make in (building, crossed_sensors) for i in range(SIMULATED)),
        *(
            partial(far_pair, i, scene)
            for scene in ("street", "room", "hallway")
            for i in range(20)
        ),
    ]


def answer_to(number):
    return answer(problems()[number]())


def all_answers():
    """They take minutes, and are kept for as long as the library and the problems stay the same."""
    scripts = [
        Path(__file__).with_name(f"{name}.py")
        for name in ("answers", "variants", "scene_pairs", "simulated_pairs")
    ]
    key = zlib.crc32(
        np.__version__.encode() + b"".join(path.read_bytes() for path in [LIBRARY, *scripts])
    )
    path = BUILD / f"answers-{key:08x}.pickle"
    if not path.exists():
        numbers = range(len(problems()))
        with multiprocessing.get_context("fork").Pool() as pool:
            path.write_bytes(pickle.dumps(pool.map(answer_to, numbers, 8)))
    return pickle.loads(path.read_bytes())

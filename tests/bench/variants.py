"""Seeded problems for a registration without a guess, made from the real scans.

The clouds are plain arrays with no viewpoint. Each problem depends on the seed and its own number
alone, and any run of 27 consecutive variants holds every kind of every pair.
"""

from dataclasses import dataclass, replace
from functools import cache
from itertools import permutations

import numpy as np
from measure import Pair, pairs, points

SEED = 1
VARIANT_COUNT = 324
FARTHEST_MOVE = 50
DRIVE_SCANS = [
    *(f"kitti/{drive}/000000.bin" for drive in ("00", "03", "05", "07", "09")),
    "drives/highway/000000.bin",
]


@dataclass
class Variant:
    """`original` is None where the scans have nothing to do with each other."""

    name: str
    kind: str
    source: np.ndarray
    target: np.ndarray
    original: Pair | None
    motion: np.ndarray
    scene: str = "kitti"
    overlap: float = np.nan

    def error(self, pose):
        """In metres and degrees, with the source's motion undone."""
        return self.original.error(pose @ self.motion)

    def solved(self, pose):
        return self.original is not None and self.original.solved(pose @ self.motion)

    def wrong(self, pose):
        return self.original is None or self.original.wrong(pose @ self.motion)


def sparse(rng, *scans):
    return [scan[np.sort(rng.choice(len(scan), len(scan) // 6, replace=False))] for scan in scans]


def half(rng, *scans):
    """Each half is taken about its own sensor's z axis."""
    headings = rng.uniform(0, 2 * np.pi) + np.array([0, rng.choice([-1, 1]) * np.pi / 4])
    return [
        scan[scan[:, :2] @ [np.cos(heading), np.sin(heading)] > 0]
        for scan, heading in zip(scans, headings, strict=True)
    ]


def cluttered(rng, *scans):
    return [
        np.vstack([scan, rng.uniform(scan.min(0), scan.max(0), (len(scan) // 10, 3))])
        for scan in scans
    ]


KINDS = [sparse, half, cluttered]


def random_motion(rng):
    """A rotation uniform over all rotations, and a shift of uniform direction and length."""
    axes, upper = np.linalg.qr(rng.normal(size=(3, 3)))
    axes *= np.sign(np.diag(upper))
    direction = rng.normal(size=3)
    motion = np.eye(4)
    motion[:3, :3] = axes * np.sign(np.linalg.det(axes))
    motion[:3, 3] = direction / np.linalg.norm(direction) * rng.uniform(0, FARTHEST_MOVE)
    return motion


def moved(variant, motion):
    return replace(variant, source=variant.source @ motion[:3, :3].T + motion[:3, 3], motion=motion)


@cache
def full_size_pairs():
    return [pair for pair in pairs("far", ".bin") if "thinned" not in pair.name]


def hard_variant(number, seed=SEED):
    rng = np.random.default_rng([seed, number])
    kind = KINDS[number % len(KINDS)]
    pair = full_size_pairs()[number // len(KINDS) % len(full_size_pairs())]
    scans = kind(rng, pair.source, pair.target)
    variant = Variant(f"{number} of {pair.name}", kind.__name__, *scans, pair, np.eye(4))
    return moved(variant, random_motion(rng))


def hard_variants(count=VARIANT_COUNT, seed=SEED):
    return (hard_variant(number, seed) for number in range(count))


def unrelated_pairs(seed=SEED):
    """Each drive onto each other: as recorded, where the grounds coincide, and then moved."""
    scans = {name: points(name) for name in DRIVE_SCANS}
    for number, (source, target) in enumerate(permutations(scans, 2)):
        name = f"{source} onto {target}"
        recorded = Variant(name, "unrelated", scans[source], scans[target], None, np.eye(4))
        yield recorded
        motion = random_motion(np.random.default_rng([seed, number, 1]))
        yield moved(replace(recorded, name=f"{name}, moved"), motion)

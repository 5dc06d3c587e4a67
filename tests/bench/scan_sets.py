"""Sets of real scans of one place, and how a merge of them is judged."""

import numpy as np
from measure import Pair
from scene_pairs import rows, scan, scene_of


def references(scene):
    """Each pair of the scene's scans that has a reference: source, target and their `Pair`."""
    for _, source, target, metres, degrees, _, *matrix in rows("pairs.tsv"):
        if scene_of(source) == scene:
            truth = np.vstack([np.array(matrix, float).reshape(3, 4), [0, 0, 0, 1]])
            yield source, target, Pair(source, None, None, float(metres), float(degrees), truth)


def shuffled_scans(scene, seed=1):
    """The names and the points of those scans, in no order."""
    names = sorted({name for *both, _ in references(scene) for name in both})
    names = np.random.default_rng(seed).permutation(names).tolist()
    return names, [scan(name) for name in names]


def judge(scene, names, poses, trusted):
    """The numbers of scans that are placed, and that are trusted but not placed; and the errors.

    A scan is placed if it is trusted, and within tolerance of nine in ten of the trusted scans
    with which it has a reference. The errors are of all those pairs, in metres and degrees.
    """
    found = {name: pose for name, pose, keep in zip(names, poses, trusted, strict=True) if keep}
    solved, errors = {name: [] for name in found}, []
    for source, target, pair in references(scene):
        if source in found and target in found:
            pose = np.linalg.inv(found[target]) @ found[source]
            errors.append(pair.error(pose))
            for name in source, target:
                solved[name].append(pair.solved(pose))
    placed = sum(bool(each) and np.mean(each) >= 0.9 for each in solved.values())
    return placed, len(found) - placed, np.array(errors).reshape(-1, 2)

"""Counts what we and our peers make of pairs without a guess, for docs/global-registration.md.

With names, it renews only those tables. It also draws the reliability of the confidence.
"""

import sys
from collections import defaultdict
from itertools import chain, islice

import numpy as np
from answers import all_answers
from fit_confidence import held_out
from matplotlib.figure import Figure
from measure import BUILD, require_data, table, write_between
from scene_pairs import SETS, related_pairs
from search_peers import PEERS, cached_answer
from variants import KINDS, VARIANT_COUNT, hard_variants, unrelated_pairs

import lidarreg

MIN_CONFIDENCE = 0.93
KITTI_KINDS = [kind.__name__ for kind in KINDS]
GROUPS = {
    **{f"`{name}`": [name] for name in SETS},
    "Pairs from three drives": ["drive walk", "drive campus", "drive suburb"],
    "KITTI, hard variants": KITTI_KINDS,
    "Simulated buildings of like rooms": ["building"],
    "Simulated crossed sensors": ["crossed"],
    "Simulated far pairs": ["street", "room", "hallway"],
    "Unrelated, RGB-D": ["unrelated rgbd"],
    "Unrelated, LiDAR": ["unrelated lidar", "unrelated"],
}
OVERLAPS = [0, 0.15, 0.2, 0.3, 0.5, 1]
METHODS = ["gicp", "plane-icp", "vgicp", "ndt", "icp", "normal-icp", "feature-icp"]
# The peers get the better of these voxel sizes on each set, in metres.
PEER_VOXELS = {
    "rgbd": [0.03, 0.05],
    "rgbd-low": [0.03, 0.05],
    "hall": [0.2, 0.4],
    "campus": [0.4, 0.7],
    "facade": [0.3, 0.5],
    "forest": [1, 2],
    "rigs": [0.2, 0.4],
    "kitti": [0.3, 0.5],
}
PEER_SAMPLE = 15


def share(part, whole):
    return f"{part}, {100 * part / whole:.0f} %" if whole else ""


def counts(answers):
    solved = [each for each in answers if each.solved]
    trusted = sum(not each.doubts for each in solved)
    misled = sum(each.wrong and not each.doubts for each in answers)
    return [share(len(solved), len(answers)) if solved else "", share(trusted, len(solved)), misled]


def judged():
    return list(held_out(all_answers(), MIN_CONFIDENCE))


def scenes():
    answers, rows = judged(), []
    for name, kinds in GROUPS.items():
        group = [each for each in answers if each.kind in kinds]
        moved = [each for each in group if each.moved and each.kind in SETS]
        plain = [each for each in group if not (each.moved and each.kind in SETS)]
        rows.append([name, len(plain), *counts(plain), *(counts(moved) if moved else [""] * 3)])
    head = ["Solved", "Of those, trusted", "Wrong and trusted"]
    return table(
        ["Set", "Pairs", *head, "Moved: solved", "Moved: trusted", "Moved: wrong and trusted"], rows
    )


def overlaps():
    overlap = {(each.kind, each.name): each.overlap for each in related_pairs()}
    answers = [each for each in judged() if each.kind.startswith("rgbd") and not each.moved]
    bins = np.digitize([overlap[each.kind, each.name] for each in answers], OVERLAPS[1:-1])
    rows = []
    for i in range(len(OVERLAPS) - 1):
        group = [each for each, at in zip(answers, bins, strict=True) if at == i]
        rows.append(
            [
                f"{100 * OVERLAPS[i]:.0f} to {100 * OVERLAPS[i + 1]:.0f} %",
                len(group),
                *counts(group),
            ]
        )
    return table(
        ["Overlap", "RGB-D pairs", "Solved", "Of those, trusted", "Wrong and trusted"], rows
    )


def draw_reliability(means, shares):
    figure = Figure(figsize=(5, 5), layout="tight")
    axes = figure.subplots(subplot_kw={"xlabel": "Mean confidence", "ylabel": "Share solved"})
    axes.fill_between([0, 1], [-0.1, 0.9], [0.1, 1.1], color="0.9", label="Within 0.1")
    axes.plot(means, shares, "o-", label="Each scene judged by a fit without it")
    axes.set(xlim=(-0.02, 1.02), ylim=(-0.02, 1.02), title="Reliability of the confidence")
    axes.legend()
    figure.savefig(BUILD.parent / "reliability.png")


def reliability():
    kinds = [*SETS, "unrelated rgbd", "unrelated lidar"]
    answers = [each for each in judged() if each.kind in kinds and not each.moved]
    confidence = np.array([each.confidence for each in answers])
    solved = np.array([each.solved for each in answers])
    fifths = [np.minimum(confidence // 0.2, 4) == i for i in range(5)]
    means, shares = ([values[fifth].mean() for fifth in fifths] for values in (confidence, solved))
    draw_reliability(means, shares)
    rows = [
        [
            f"{i / 5:.1f} to {(i + 1) / 5:.1f}",
            fifths[i].sum(),
            f"{means[i]:.2f}",
            f"{shares[i]:.2f}",
        ]
        for i in range(5)
    ]
    return table(["`confidence`", "Answers", "Its mean", "Share solved"], rows)


def from_truth():
    stayed = defaultdict(list)
    for each in related_pairs():
        result = lidarreg.register(each.source, each.target, each.original.truth, threads=1)
        stayed[each.overlap >= 0.3].append(each.solved(result.T_target_source))
    rows = [
        [name, len(stayed[key]), share(sum(stayed[key]), len(stayed[key]))]
        for key, name in [(True, "30 % or more"), (False, "Less")]
    ]
    return table(["Overlap", "Pairs", "Still within tolerance"], rows)


def methods():
    tallies = {method: np.zeros(4, int) for method in METHODS}
    for variant in chain(hard_variants(VARIANT_COUNT // 4), islice(unrelated_pairs(), 0, None, 3)):
        for method, tally in tallies.items():
            result = lidarreg.register(variant.source, variant.target, method=method)
            solved, wrong = (
                variant.solved(result.T_target_source),
                variant.wrong(result.T_target_source),
            )
            related = variant.original is not None
            tally += [
                solved,
                solved and result.trusted,
                related and wrong and result.trusted,
                not related and result.trusted,
            ]
    head = [
        "Method",
        f"Solved, of {VARIANT_COUNT // 4}",
        "Also trusted",
        "Wrong and trusted",
        "Unrelated and trusted",
    ]
    return table(head, [[f"`{method}`", *tally] for method, tally in tallies.items()])


def peer_cell(peer, sample, voxels):
    def solved(voxel):
        return sum(each.solved(cached_answer(peer, each, voxel)[0]) for each in sample)

    best = max(voxels, key=solved)
    return f"{solved(best)} at {best:g} m"


def peers():
    pools = defaultdict(list, kitti=list(hard_variants(PEER_SAMPLE)))
    for each in related_pairs():
        pools[each.kind].append(each)
    rows = []
    for name, voxels in PEER_VOXELS.items():
        pool = pools[name]
        chosen = np.random.default_rng(1).permutation(len(pool))[:PEER_SAMPLE]
        sample = [pool[i] for i in chosen]
        ours = sum(
            each.solved(lidarreg.register(each.source, each.target).T_target_source)
            for each in sample
        )
        label = "KITTI, hard variants" if name == "kitti" else f"`{name}`"
        rows.append(
            [label, len(sample), ours, *(peer_cell(peer, sample, voxels) for peer in PEERS)]
        )
    return table(["Set", "Pairs", "Ours, with no settings", *PEERS], rows)


TABLES = [scenes, overlaps, reliability, from_truth, methods, peers]


def main(names):
    require_data()
    for make in TABLES:
        if not names or make.__name__ in names:
            text = make()
            print(text, end="\n\n", flush=True)
            write_between("global-registration.md", make.__name__, text)


if __name__ == "__main__":
    main(sys.argv[1:])

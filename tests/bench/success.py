"""Counts what we and our peers make of the hard variants and the unrelated pairs.

The table goes into docs/global-registration.md. With a number, only so many variants are run, and
the page is left alone.
"""

import sys
from collections import Counter, defaultdict
from functools import partial
from itertools import chain, islice

from measure import require_data, table, write_between
from search_peers import PEERS, cached_answer
from variants import KINDS, SEED, VARIANT_COUNT, hard_variants, unrelated_pairs

import lidarreg

OTHER_METHODS = ["plane-icp", "vgicp", "ndt", "icp", "normal-icp", "feature-icp"]
KIND_NAMES = [kind.__name__ for kind in KINDS]
HEAD = [
    "Method",
    *(f"Solved: {name}" for name in [*KIND_NAMES, "all"]),
    "Solved and trusted",
    "Wrong",
    "Wrong and trusted",
    "Unrelated and trusted",
]


def ours(variant, **params):
    result = lidarreg.register(variant.source, variant.target, **params)
    return result.T_target_source, result.trusted


CONTESTANTS = {
    "Ours, by default": ours,
    **{f"Ours, `{method}`": partial(ours, method=method) for method in OTHER_METHODS},
    **{peer: partial(cached_answer, peer) for peer in PEERS},
}


def outcomes(variant, pose, trusted):
    """The counts that an answer adds to."""
    if variant.original is None:
        outcome = "unrelated"
    elif variant.solved(pose):
        outcome = "solved"
    else:
        outcome = "wrong" if variant.wrong(pose) else "near"
    verdict = {True: "trusted", False: "doubted", None: "no verdict"}[trusted]
    return [outcome, verdict, (outcome, variant.kind, verdict)]


def by_kind(counts, outcome, *verdicts):
    return [sum(counts[outcome, kind, each] for each in verdicts) for kind in KIND_NAMES]


def spelled_out(counts, outcome, *verdicts):
    each = by_kind(counts, outcome, *verdicts)
    return f"{sum(each)} ({', '.join(map(str, each))})" if any(each) else "0"


def cells(counts, total):
    any_verdict = "trusted", "doubted", "no verdict"
    solved = f"{counts['solved']}, {100 * counts['solved'] / total:.1f} %"
    judged = [
        spelled_out(counts, "solved", "trusted"),
        spelled_out(counts, "wrong", "trusted"),
        counts["unrelated", "unrelated", "trusted"],
    ]
    right, misled, unrelated = ["no verdict"] * 3 if counts["no verdict"] else judged
    wrong = spelled_out(counts, "wrong", *any_verdict)
    return [*by_kind(counts, "solved", *any_verdict), solved, right, wrong, misled, unrelated]


def main(count=VARIANT_COUNT):
    require_data()
    sizes, tallies = Counter(), defaultdict(Counter)
    for variant in chain(hard_variants(count), islice(unrelated_pairs(), count)):
        sizes[variant.kind] += 1
        misled = []
        for name, contestant in CONTESTANTS.items():
            if variant.original is None and name.startswith("open3d"):
                continue  # it has no verdict to count
            pose, trusted = contestant(variant)
            tallies[name].update(outcomes(variant, pose, trusted))
            misled += [f"; WRONG AND TRUSTED: {name}"] * bool(trusted and variant.wrong(pose))
        print(f"{variant.kind} {variant.name}", *misled, sep="", flush=True)

    rows = [[name, *cells(counts, count)] for name, counts in tallies.items()]
    summary = ", ".join(f"{size} {kind}" for kind, size in sizes.items())
    text = f"Pairs: {summary}; seed {SEED}. Brackets hold the three kinds.\n\n{table(HEAD, rows)}"
    print(text)
    if count == VARIANT_COUNT:
        write_between("global-registration.md", "success", text)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

"""Shows that a refactoring changes no result: digests of all results, and their comparison.

    same_bits.py write CHECKOUT OUT.tsv [--only GROUP ...] [--quick] [--against BEFORE.tsv]
    same_bits.py compare BEFORE.tsv AFTER.tsv

A line holds a case's name and a digest of each field of its results, but for the timings. Digests
hold for one machine and one SIMD level. The cases are in same_bits_cases.py.
"""

import argparse
import hashlib
import os
import sys
from collections import Counter
from pathlib import Path

import numpy as np

GROUPS = ("pairs", "methods", "scenes", "unrelated", "drives", "simulated", "calibrate")
GROUPS += ("logs", "key-pairs", "labels")
LEFT_OUT = ("time_", "timing_ms", "reasons")  # timings, and wording


def bits(value):
    if isinstance(value, np.ndarray):
        return f"{value.dtype}{value.shape}".encode() + value.tobytes()
    return repr(value).encode()


def digests(case):
    """One for each field, over all the results that a case yields. A refusal is a result too."""
    import lidarreg

    sums = {}
    try:
        for result in case():
            for name, value in (result if isinstance(result, dict) else vars(result)).items():
                if not name.startswith(("_", *LEFT_OUT)):
                    sums.setdefault(name, hashlib.blake2b(digest_size=6)).update(bits(value))
    except lidarreg.Error as error:
        sums["refusal"] = hashlib.blake2b(bits(type(error).__name__), digest_size=6)
    return {name: digest.hexdigest() for name, digest in sums.items()}


def write(options):
    os.environ["LIDARREG_BUILD"] = str((options.build or options.checkout / "build").resolve())
    sys.path.insert(0, str(options.checkout.resolve() / "bindings/python"))
    import same_bits_cases

    with options.out.open("w", buffering=1) as out:
        for group in options.only:
            for name, case in same_bits_cases.of(group, options.quick):
                if options.match in name:
                    fields = (f"{field}={digest}" for field, digest in digests(case).items())
                    print(f"{group} {name}", *fields, sep="\t", file=out)
    return compare(options.against, options.out) if options.against else 0


def read(path):
    rows = (line.split("\t") for line in path.read_text().splitlines())
    return {name: dict(field.split("=") for field in fields) for name, *fields in rows}


def compare(before_path, after_path):
    """Each case of the second file must be in the first. A field that it adds is no difference."""
    before, after = read(before_path), read(after_path)
    same, known = Counter(), Counter(name.split()[0] for name in before)
    for name, fields in after.items():
        if name not in before:
            print(f"{name}: is not in {before_path}")
            continue
        old = {"refusal": None, **before[name]}
        changed = [field for field, digest in old.items() if fields.get(field) != digest]
        if changed:
            print(f"{name}: differs in {', '.join(changed)}")
        same[name.split()[0]] += not changed
    for group, count in Counter(name.split()[0] for name in after).items():
        print(f"{group}: {same[group]} of {count} have the same bits ({known[group]} are known)")
    if not after:
        print(f"{after_path} holds no case")
    return int(not after or same.total() != len(after))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    commands = parser.add_subparsers(required=True)
    writing = commands.add_parser("write", help="run a checkout's build, and write its digests")
    writing.add_argument("checkout", type=Path)
    writing.add_argument("out", type=Path)
    writing.add_argument("--build", type=Path, help="its build folder, if not CHECKOUT/build")
    writing.add_argument("--only", nargs="+", choices=GROUPS, default=GROUPS)
    writing.add_argument("--match", default="", help="only the cases whose name holds this text")
    writing.add_argument("--quick", action="store_true", help="a sample of each group")
    writing.add_argument("--against", type=Path, help="then compare with these digests")
    writing.set_defaults(run=write)
    comparing = commands.add_parser("compare", help="name the cases and fields that differ")
    comparing.add_argument("before", type=Path)
    comparing.add_argument("after", type=Path)
    comparing.set_defaults(run=lambda options: compare(options.before, options.after))
    options = parser.parse_args()
    return options.run(options)


if __name__ == "__main__":
    sys.exit(main())

"""Drift on simulated drives beside KISS-ICP, for the table in docs/odometry.md.

Every drive has range noise, motion during the sweep and moving objects. KISS-ICP's poses are kept
in the build folder, under its version and a hash of the scans.
"""

import hashlib
import json
import sys
from typing import NamedTuple

import numpy as np
from drives import Kiss, Ours, drift, end_error, follow
from measure import BUILD, table, version, whole_file, write_between

import lidarreg


class Drive(NamedTuple):
    title: str
    scene: str
    sensor: str
    scans: int
    kiss_range: float = 100.0


DRIVES = [
    Drive("Street, 1 km, 64 beams", "street", "hdl64", 1001),
    Drive("Street, 300 m, 16 beams", "street", "vlp16", 301),
    Drive("Room, 36 m, 16 beams", "room", "vlp16", 301, kiss_range=30),
    Drive("Hallway, 36 m, 16 beams", "hallway", "vlp16", 301, kiss_range=30),
    Drive("Street, 500 m, of which 300 m tunnel, 64 beams", "street-tunnel", "hdl64", 501),
]
HEAD = ["Drive", "Drift", "KISS-ICP's", "End error", "KISS-ICP's", "Weak scans", "Lost"]


def kiss_poses(drive, simulator):
    ends = (simulator.scan(i).points.tobytes() for i in (0, drive.scans - 1))
    key = hashlib.sha256(repr((drive[1:], version("kiss-icp"))).encode() + b"".join(ends))
    path = BUILD / "bench" / f"kiss-{key.hexdigest()[:16]}.json"
    if not path.exists():
        run = follow(Kiss(max_range=drive.kiss_range), map(simulator.scan, range(drive.scans)))
        whole_file(path, json.dumps(np.array(run.poses).tolist()))
    return np.array(json.loads(path.read_text()))


def row(drive):
    simulator = lidarreg.Simulator(
        drive.scene, sensor=drive.sensor, sweep_motion=True, moving_objects=True
    )
    truth = [simulator.pose(i) for i in range(drive.scans + 1)]
    ours = Ours()
    run = follow(ours, map(simulator.scan, range(drive.scans)))
    both = [(run.poses, truth[:-1]), (kiss_poses(drive, simulator), truth[1:])]
    weak = sum(result.doubts == ["weak-directions"] for result in ours.results)
    return [
        drive.title,
        *("{:.2g} %, {:.2g}°".format(*drift(*each)) for each in both),
        *(f"{end_error(*each)[0]:.3g} m" for each in both),
        weak,
        sum(not result.trusted for result in ours.results) - weak,
    ]


def main():
    """With arguments, only the drives of those numbers are run, and the page is left alone."""
    rows = []
    for drive in [DRIVES[int(number)] for number in sys.argv[1:]] or DRIVES:
        rows.append(row(drive))
        print(*rows[-1], sep=" | ", flush=True)
    if len(sys.argv) == 1:
        write_between("odometry.md", "drift", table(HEAD, rows))


if __name__ == "__main__":
    main()

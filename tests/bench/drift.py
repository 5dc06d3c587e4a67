"""Errors on real and simulated drives beside the peers', for the tables in docs/odometry.md.

The peers are slow, so their poses are kept in the build folder, under their versions and a hash of
the first and the last scan. With --no-peers they are not run: where no poses are kept, their figure
stays as it is in the table.
"""

import hashlib
import json
import sys
from functools import partial
from typing import NamedTuple

import numpy as np
from drives import GenZ, Kiss, Ours, ate, bad_steps, drift, follow, real_drive
from measure import BUILD, split_page, table, version, whole_file, write_between

import lidarreg


class Drive(NamedTuple):
    title: str
    scene: str
    sensor: str
    scans: int
    kiss_range: float = 100.0


class RealDrive(NamedTuple):
    title: str
    name: str
    first: int = 0
    elevation_offset_deg: float = 0.0


REAL_DRIVES = [
    RealDrive("On foot, 398 m, a solid-state sensor", "walk"),
    RealDrive("Campus, 1,133 m, 32 beams, thinned", "campus"),
    *(RealDrive(f"The same from scan {first}", "campus", first) for first in (1, 2, 3)),
    RealDrive("Hall, 2 scans a second", "hall"),
    RealDrive("KITTI suburb, 348 m, thinned", "suburb"),
    RealDrive("The same with `elevation_offset_deg = 0.205`", "suburb", 0, 0.205),
]
REAL_HEAD = [
    "Drive",
    "ATE",
    "KISS-ICP's",
    "GenZ-ICP's",
    "Trusted",
    "Bad steps; trusted",
    "Restarts",
]

DRIVES = [
    Drive("Street, 1 km, 64 beams", "street", "hdl64", 1001),
    Drive("Street, 300 m, 16 beams", "street", "vlp16", 301),
    Drive("Room, 36 m, 16 beams", "room", "vlp16", 301, kiss_range=30),
    Drive("Hallway, 36 m, 16 beams", "hallway", "vlp16", 301, kiss_range=30),
    Drive("Street, 500 m, of which 300 m tunnel, 64 beams", "street-tunnel", "hdl64", 501),
]
HEAD = ["Drive", "Drift", "KISS-ICP's", "Weak scans", "Doubted"]


def peer_poses(package, peer, scan, count):
    ends = b"".join(scan(i).points.tobytes() for i in (0, count - 1))
    key = hashlib.sha256(repr((peer.keywords, count, version(package))).encode() + ends)
    path = BUILD / "bench" / f"{package}-{key.hexdigest()[:16]}.json"
    if not path.exists():
        if "--no-peers" in sys.argv:
            return None
        run = follow(peer(), map(scan, range(count)))
        whole_file(path, json.dumps(np.array(run.poses).tolist()))
    return np.array(json.loads(path.read_text()))


def real_row(drive):
    """The peers run on the whole drive, as it is."""
    scans, truth = (each[drive.first :] for each in real_drive(drive.name))
    ours = Ours(elevation_offset_deg=drive.elevation_offset_deg)
    poses = follow(ours, scans).poses
    bad, trusted = bad_steps(poses, truth), np.array([each.trusted for each in ours.results])
    peers = ["", ""]
    if drive == RealDrive(drive.title, drive.name):
        runs = (
            peer_poses(package, partial(peer), scans.__getitem__, len(scans))
            for package, peer in (("kiss-icp", Kiss), ("genz-icp", GenZ))
        )
        peers = [None if run is None else f"{ate(run, truth):.3g} m" for run in runs]
    return [
        drive.title,
        f"{ate(poses, truth):.3g} m",
        *peers,
        f"{100 * trusted.mean():.1f} %",
        f"{bad.sum()}; {(bad & trusted[1:]).sum()}",
        sum(result.restarted for result in ours.results),
    ]


def simulated_row(drive):
    simulator = lidarreg.Simulator(
        drive.scene, sensor=drive.sensor, sweep_motion=True, moving_objects=True
    )
    truth = [simulator.pose(i) for i in range(drive.scans + 1)]
    ours = Ours()
    run = follow(ours, map(simulator.scan, range(drive.scans)))
    kiss = partial(Kiss, max_range=drive.kiss_range)
    theirs = peer_poses("kiss-icp", kiss, simulator.scan, drive.scans)
    both = [(run.poses, truth[:-1]), (theirs, truth[1:])]
    weak = sum(result.doubts == ["weak-directions"] for result in ours.results)
    return [
        drive.title,
        *(None if each[0] is None else "{:.2g} %, {:.2g}°".format(*drift(*each)) for each in both),
        weak,
        sum(not result.trusted for result in ours.results) - weak,
    ]


TABLES = {
    "real": (REAL_HEAD, real_row, REAL_DRIVES),
    "simulated": (HEAD, simulated_row, DRIVES),
}


def with_earlier_figures(row, marker):
    """Fills the cells of the peers that did not run from the table as it stands."""
    lines = split_page("odometry.md", marker)[1].splitlines()
    cells = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    earlier = next((each for each in cells if each[:1] == row[:1]), [""] * len(row))
    return [
        (old or "not run") if new is None else new for new, old in zip(row, earlier, strict=True)
    ]


def main():
    """The arguments, if any, name the tables to renew."""
    for name in [each for each in sys.argv[1:] if each != "--no-peers"] or TABLES:
        head, row, drives = TABLES[name]
        rows = []
        for drive in drives:
            rows.append(with_earlier_figures(row(drive), f"{name} drives"))
            print(*rows[-1], sep=" | ", flush=True)
        write_between("odometry.md", f"{name} drives", table(head, rows))


if __name__ == "__main__":
    main()

"""Starts the localizer in many places, in its map and outside. It renews docs/localization.md."""

import itertools
import json
import re
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from floor_plans import log_path
from measure import DATA, output_of, require_data, table, write_between

import lidarreg

WRONG_METRES, WRONG_DEGREES = 1, 5
HEAD = ["Map and starts", "Starts", "Found", "Scans to find", "Error", "Wrong and trusted"]


@dataclass
class Start:
    found: int | None  # the scans that it took
    errors: np.ndarray  # of the trusted poses, in metres
    is_wrong: bool


def read_drive(name):
    folder = DATA / "drives" / name
    return list(lidarreg.read_scans(folder)), lidarreg.read_trajectory(folder / "poses.txt").poses


def start(localizer, scans, truth, limit, tracked):
    """Gives it `limit` scans to be found, and then follows it for `tracked` more."""
    localizer.reset()
    found, errors, is_wrong = None, [], False
    for index, (scan, pose) in enumerate(zip(scans, truth, strict=False)):
        if index >= (limit if found is None else found + tracked):
            break
        result = localizer.add(scan)
        if result.trusted:
            found = found or index + 1
            error = np.linalg.inv(pose) @ result.T_map_sensor
            errors.append(np.linalg.norm(error[:3, 3]))
            cosine = (np.trace(error[:3, :3]) - 1) / 2
            is_wrong |= not (
                errors[-1] < WRONG_METRES and cosine > np.cos(np.radians(WRONG_DEGREES))
            )
    return Start(found, np.array(errors), is_wrong)


def row(name, starts):
    found = [each.found for each in starts if each.found]
    errors = np.concatenate([each.errors for each in starts if not each.is_wrong] or [[]])
    return [
        name,
        len(starts),
        len(found),
        f"{np.median(found):.0f}; {max(found)}" if found else "",
        f"{np.median(errors):.3f}; {errors.max():.3f} m" if len(errors) else "",
        sum(each.is_wrong for each in starts),
    ]


def stored_map(scans, path):
    """The localizer in the scans' map, and their poses there."""
    mapper = lidarreg.Mapper(threads=1)
    for scan in scans:
        mapper.add(scan)
    mapper.optimize()
    mapper.save(path)
    return lidarreg.Localizer(path, threads=1), mapper.poses()


def in_map(truth, mapped_truth, mapped):
    """True poses in the map's frame, each by the nearest mapped scan, since both have drifted."""
    nearest = [np.linalg.norm(mapped_truth[:, :3, 3] - T[:3, 3], axis=1).argmin() for T in truth]
    return mapped[nearest] @ np.linalg.inv(mapped_truth[nearest]) @ truth


def nowhere():
    return itertools.repeat(np.diag([1.0, 1, 1, 1]) + np.diag([1e6], 3))


def returning_starts(localizer, scans, truth, mapped, firsts):
    truth = in_map(truth, truth[: len(mapped)], mapped)
    return [start(localizer, scans[i:], truth[i:], 15, 10) for i in firsts]


def real_drives(folder):
    drives = {name: read_drive(name) for name in ("walk", "campus", "suburb")}
    returns = {"walk": (1280, range(1289, 1505, 4)), "campus": (500, range(515, 605, 2))}
    for name, (count, firsts) in returns.items():
        scans, truth = drives[name]
        localizer, mapped = stored_map(scans[:count], folder / name)
        yield row(
            f"The {name}'s first {count:,} scans; its return",
            returning_starts(localizer, scans, truth, mapped, firsts),
        )
        others = [scans for other, (scans, _) in drives.items() if other != name]
        foreign = [each[i:] for each in others for i in range(0, len(each) - 15, len(each) // 8)]
        yield row(
            "The same; other drives", [start(localizer, each, nowhere(), 15, 0) for each in foreign]
        )
    scans, truth = drives["walk"]
    localizer, _ = stored_map(scans[:450], folder / "part")
    far = [start(localizer, scans[i:], nowhere(), 15, 0) for i in range(650, 1050, 25)]
    yield row("The walk's first 450 scans; the block's far side", far)


def simulated_starts(localizer, simulator, origin, firsts, limit):
    """`origin` is the map's frame in the scene."""
    back = np.linalg.inv(origin)
    return [
        start(
            localizer,
            map(simulator.scan, itertools.count(first)),
            (back @ simulator.pose(i) for i in itertools.count(first)),
            limit,
            5,
        )
        for first in firsts
    ]


def look_alikes(folder):
    robot = {"sensor": "vlp16", "scan_period": 0.4, "seed": 3}
    surveyor = lidarreg.Simulator("offices", **robot)
    alone = lidarreg.Simulator("offices", sensor_yaw_deg=70, **robot)
    crowded = lidarreg.Simulator("offices", moving_objects=True, sensor_yaw_deg=70, **robot)
    for name, count, firsts in (
        ("Twelve like offices; all over", 780, range(5, 720, 58)),
        ("Three of them; the other nine", 190, range(230, 660, 22)),
    ):
        localizer, _ = stored_map(map(surveyor.scan, range(count)), folder / f"offices{count}")
        for title, visitor in (name, alone), ("The same, among people", crowded):
            yield row(title, simulated_starts(localizer, visitor, surveyor.pose(0), firsts, 40))
    car = lidarreg.Simulator("uniform-town", sensor="vlp16", scan_period=0.2)
    localizer, _ = stored_map(map(car.scan, range(500)), folder / "uniform")
    yield row(
        "A town of like blocks; its streets",
        simulated_starts(localizer, car, car.pose(0), range(7, 900, 90), 15),
    )


def plan_starts(building, count):
    """In the plan of a log's first half, starts from its second: those in the plan, and the rest.

    A start lies in the plan if the plan has half of what the next 5 m show.
    """
    scans = list(lidarreg.read_scans(log_path(building)))
    mapper, half = lidarreg.Mapper2d(threads=1), len(scans) // 2
    for index, scan in enumerate(scans):
        if index == half:
            mapper.optimize()
            plan, mapped = lidarreg.OccupancyGrid(mapper), mapper.poses()
        mapper.add(scan)
    mapper.optimize()
    truth = in_map(mapper.poses()[half:], mapper.poses()[:half], mapped)
    scans, localizer = scans[half:], lidarreg.Localizer(plan, threads=1)
    walls = lidarreg.KdTree(localizer.local_map())
    way = np.r_[0, np.linalg.norm(np.diff(truth[::5, :2, 3], axis=0), axis=1).cumsum()].repeat(5)
    starts = {True: [], False: []}
    for first in np.linspace(
        0, np.searchsorted(way, way[-1] - 5), count, endpoint=False, dtype=int
    ):
        last = np.searchsorted(way, way[first] + 5)
        seen = [
            scans[i].points @ truth[i, :3, :3].T + truth[i, :3, 3] for i in range(first, last, 5)
        ]
        cells = lidarreg.voxel_downsample(np.concatenate(seen), voxel_size=0.1)
        is_inside = np.mean(walls.query(cells, k=1)[0] < 0.15) >= 0.5
        starts[is_inside].append(start(localizer, scans[first:], truth[first:], last - first, 10))
    return starts[True], starts[False], localizer


def floor_plans(_):
    for building, name, count in (
        ("intel", "Intel", 60),
        ("csail", "CSAIL", 25),
        ("aces", "ACES", 25),
    ):
        inside, outside, localizer = plan_starts(building, count)
        yield row(f"{name}, first half; second half, in the plan", inside)
        yield row("The same; mostly outside it", outside)
        other = list(lidarreg.read_scans(log_path("intel" if building == "csail" else "csail")))
        firsts = range(50, len(other) - 50, len(other) // 12)
        yield row(
            "The same; another building",
            [start(localizer, other[i:], nowhere(), 30, 0) for i in firsts],
        )


def town_car(**params):
    return lidarreg.Simulator("town", sensor="vlp16", town_blocks=12, **params)


def time_in_town(path):
    """In a process of its own, so that the peak of the memory is the localizer's."""
    car = town_car(sweep_motion=True, moving_objects=True, sensor_y=0.5)
    before = peak_megabytes()
    firsts, ours, theirs = [], 0, 0
    for first in range(20, 500, 120):
        begun = time.process_time()
        localizer = lidarreg.Localizer(path, threads=1)
        seconds, trusted = time.process_time() - begun, False
        for index in range(first, first + 100):
            scan, begun = car.scan(index), time.process_time()
            result = localizer.add(scan)
            if trusted:
                ours += time.process_time() - begun
            else:
                seconds, found = seconds + time.process_time() - begun, index
            trusted |= result.trusted
        assert trusted and result.trusted
        firsts.append((seconds, first, found))
        localizer.close()
    megabytes = peak_megabytes() - before
    for _, first, found in firsts:
        odometry = lidarreg.Odometry(threads=1)
        for index in range(first, first + 100):
            scan, begun = car.scan(index), time.process_time()
            odometry.add(scan)
            theirs += (time.process_time() - begun) * (index > found)
    return max(firsts)[0], ours / theirs, megabytes


def peak_megabytes():
    return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1000


def town(folder):
    car, mapper = town_car(scan_period=0.2), lidarreg.Mapper(threads=1)
    for index in range(3500):
        mapper.add(car.scan(index))
        if index + 1 in (350, 3500):
            path = folder / f"town{index + 1}"
            mapper.optimize()
            mapper.save(path)
            size = sum(file.stat().st_size for file in path.iterdir()) / 1e6
            metres = np.linalg.norm(np.diff(mapper.poses()[:, :3, 3], axis=0), axis=1).sum()
            first, ratio, memory = output_of(__file__, "--time", path)
            yield [
                f"{metres:,.0f} m, {size:.0f} MB",
                f"{first:.2f} s",
                f"{ratio:.2f}",
                f"{memory:.0f} MB",
            ]


STUDIES = {
    "drives": (real_drives, HEAD),
    "look-alikes": (look_alikes, HEAD),
    "plans": (floor_plans, HEAD),
    "town": (town, ["Stored map", "First pose", "Tracking, over the odometry", "Memory"]),
}


def main(names):
    require_data()
    for name in names or STUDIES:
        study, head = STUDIES[name]
        with tempfile.TemporaryDirectory() as folder:
            text = table(head, study(Path(folder)))
        print(text, flush=True)
        write_between("localization.md", name, text)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--time"]:
        print(json.dumps(time_in_town(sys.argv[2])))
    else:
        main(sys.argv[1:])

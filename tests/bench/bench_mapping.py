"""The mapper beside its own odometry and KISS-SLAM, by CPU time on one thread."""

import time

import numpy as np
from drives import Kiss, Ours, ate, follow, real_drive
from kiss_slam.config import load_config
from kiss_slam.slam import KissSLAM
from measure import Row, version

import lidarreg

TOWN_SCANS = 6600


class Mapping(Ours):
    def __init__(self):
        self.mapper = lidarreg.Mapper(threads=1)

    def add(self, scan):
        return self.mapper.add(scan).T_world_sensor

    def finish(self):
        self.mapper.optimize()
        return self.mapper.poses()


class KissSlam(Kiss):
    """On its defaults, and ended as its own pipeline ends it."""

    def __init__(self):
        config = load_config(None)
        config.odometry.registration.max_num_threads = 1
        self.slam = KissSLAM(config)

    def add(self, points, times):
        self.slam.process_scan(points, times)

    def finish(self):
        self.slam.generate_new_node()
        self.slam.local_map_graph.erase_last_local_map()
        return np.array(self.slam.fine_grained_optimization()[0])


class Following(Ours):
    def finish(self):
        return np.array([result.T_world_sensor for result in self.results])


def in_step(methods, scans):
    """Each one's final poses, and its scans' milliseconds, with the ending spread over all."""
    times = [[follow(each, [scan], time.process_time).ms[0] for each in methods] for scan in scans]
    for method, ms in zip(methods, np.transpose(times), strict=True):
        start = time.process_time()
        poses = method.finish()
        yield poses, ms + 1e3 * (time.process_time() - start) / len(ms)


def revisits(truth, reach, way):
    """Each scan within `reach` of one that is a `way` earlier, after the nearest such one."""
    places = truth[:, :3, 3]
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(places, axis=0), axis=1))]
    pairs = []
    for scan, earlier in enumerate(np.searchsorted(along, along - way)):
        distances = np.linalg.norm(places[:earlier] - places[scan], axis=1)
        if earlier and distances.min() < reach:
            pairs.append((distances.argmin(), scan))
    return np.transpose(pairs)


def errors(motions, truth, first, second):
    true_motions = np.linalg.inv(truth[first]) @ truth[second]
    return np.linalg.norm((motions - true_motions)[:, :3, 3], axis=1)


def in_words(poses, truth, pairs):
    gaps = errors(np.linalg.inv(poses[pairs[0]]) @ poses[pairs[1]], truth, *pairs)
    return f"ATE {ate(poses, truth):.3f} m, passes {np.median(gaps):.3f} m apart"


def beside_odometry(name, scans, truth, pairs):
    """The row, the scans of each loop, and the mapper's times."""
    method = Mapping()
    (poses, ms), (drifted, odometry_ms) = in_step([method, Following()], scans)
    loops = method.mapper.loops()
    ends = np.transpose([(loop.target, loop.source) for loop in loops])
    worst = errors(np.array([loop.T_target_source for loop in loops]), truth, *ends).max()
    words = f"{in_words(poses, truth, pairs)}, {len(loops)} loops within {worst:.2f} m"
    words += f"; {in_words(drifted, truth, pairs)}"
    return Row(name, "our odometry", ms.mean(), odometry_ms.mean(), accuracy=words), ends, ms


def real_rows(name):
    scans, truth = real_drive(name)
    pairs = revisits(truth, reach=3, way=50)
    row = beside_odometry(f"`{name}`, a scan", scans, truth, pairs)[0]
    yield row
    peer = KissSlam()
    ((poses, ms),) = in_step([peer], scans)
    words = f"as above; {in_words(poses, truth, pairs)}, {len(peer.slam.closures)} loops"
    yield Row(row.job, version("kiss-slam"), row.ours, ms.mean(), accuracy=words)


def town_rows():
    """A revisit is closed if a loop ends within 15 m of it, along the way."""
    town = lidarreg.Simulator("town", sensor="vlp16", sweep_motion=True, moving_objects=True)
    truth = np.array([town.pose(scan) for scan in range(TOWN_SCANS)])
    first, second = pairs = revisits(truth, reach=8, way=100)
    row, ends, ms = beside_odometry(
        "Town, 5 km, a scan", map(town.scan, range(TOWN_SCANS)), truth, pairs
    )
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(truth[:, :3, 3], axis=0), axis=1))]
    is_closed = np.abs(along[second, None] - along[ends[1]]).min(axis=1) < 15
    is_reversed = np.sum(truth[first, :3, 0] * truth[second, :3, 0], axis=1) < -0.5
    yield row
    words = (
        f"{is_closed.mean():.1%} of revisits closed, {is_closed[is_reversed].mean():.1%} reversed"
    )
    early, *_, late = map(np.mean, np.array_split(ms, 5))
    yield Row("Town, a scan of the last km", "one of the first", late, early, accuracy=words)


def rows():
    yield from real_rows("walk")
    yield from real_rows("campus")
    yield from town_rows()

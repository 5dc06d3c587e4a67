"""The accuracy of the mount calibration, as docs/calibration.md reports it.

Usage: calibration.py [swarm] [yard] [variants] [kitti] [verdicts] [--mounts N] [--first N]
"""

import argparse
import time

import numpy as np
from measure import DATA

import lidarreg

SENSORS = ("vlp16", "hdl32", "hdl64")
PAPER_TARGETS = ((5, 1, 1.0), (7.5, 1.8, 1.4), (10, 2.5, 1.7))

# Ten metres, with a scan every 0.6 m.
SCANS = range(0, 51, 3)

# A value, its standard deviation, and the error that 95 % are to stay within.
VALUES = (
    ("roll_deg", "roll_std_deg", 0.02),
    ("pitch_deg", "pitch_std_deg", 0.02),
    ("height", "height_std", 0.005),
    ("yaw_deg", "yaw_std_deg", 0.1),
)


def turn(axis, degrees):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    return np.roll([[1, 0, 0], [0, cos, -sin], [0, sin, cos]], (axis, axis), (0, 1))


def angle_between(a, b):
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(a, b)), np.dot(a, b)))


def random_mount(random, most_tilt=30):
    """Tilted in any direction by up to so many degrees, with any yaw."""
    tilt = turn(0, random.uniform(0, most_tilt)) @ turn(2, random.uniform(0, 360))
    return {
        "roll_deg": np.degrees(np.arctan2(tilt[2, 1], tilt[2, 2])),
        "pitch_deg": np.degrees(-np.arcsin(tilt[2, 0])),
        "yaw_deg": random.uniform(-180, 180),
        "height": random.uniform(0.3, 3),
    }


def calibrated(scene, mount, scans=SCANS, up=(0, 0, 1), **params):
    """The result, and the pole's track."""
    placed = {f"sensor_{name}": value for name, value in mount.items()}
    simulator = lidarreg.Simulator(scene, **placed, **params)
    calibration = lidarreg.Calibration(up=up, threads=1)
    for scan in scans:
        calibration.add(simulator.scan(scan))
    return calibration.result(), calibration.pole_track().points


def error(found, true):
    return np.inf if found is None else abs((found - true + 180) % 360 - 180)


def percentile(errors):
    return np.percentile(errors, 95, method="inverted_cdf")


def study_swarm(_):
    print("Swarm, on exact planes, 100 seeds: the worst error")
    level = np.random.default_rng(0).uniform(-20, 20, (500, 3)) * [1, 1, 0]
    for alpha, beta, height in PAPER_TARGETS:
        ground = (level - [0, 0, height]) @ (turn(1, beta) @ turn(0, alpha)).T
        found = [lidarreg.level_by_swarm(ground, seed=seed) for seed in range(100)]
        degrees = max(max(abs(one.alpha_deg - alpha), abs(one.beta_deg - beta)) for one in found)
        metres = max(abs(one.height - height) for one in found)
        steps = max(one.iterations for one in found)
        print(f"  {alpha, beta, height}: {degrees:.1e} deg, {metres:.1e} m, {steps} iterations")


def study_sensor(sensor, seeds, scene="yard", **params):
    mounts = [random_mount(np.random.default_rng([SENSORS.index(sensor), i])) for i in seeds]
    start = time.process_time()
    runs = [
        calibrated(scene, mount, sensor=sensor, seed=seed, **params)
        for seed, mount in zip(seeds, mounts, strict=True)
    ]
    pairs = [(result, mount) for (result, _), mount in zip(runs, mounts, strict=True)]
    print(
        f"{sensor}: {sum(result.trusted for result, _ in pairs)} of {len(pairs)} trusted, "
        f"{sum(result.yaw_method == 'pole' for result, _ in pairs)} by the pole, "
        f"{time.process_time() - start:.0f} s"
    )
    good = np.ones(len(pairs), bool)
    for name, deviation, limit in VALUES:
        errors = np.array([error(getattr(result, name), mount[name]) for result, mount in pairs])
        deviations = np.array([getattr(result, deviation) or 0 for result, _ in pairs])
        good &= errors <= limit
        print(
            f"  {name:22} 95 %: {percentile(errors):.5f}, worst {errors.max():.5f};",
            f"within {limit}: {np.mean(errors <= limit):.1%},",
            f"two deviations: {np.mean(errors <= 2 * deviations):.1%},",
            f"one: {np.mean(errors <= deviations):.1%}",
        )
    print(f"  all four within their limits: {good.mean():.1%}")
    for name in ("pole_yaw_deg", "pole_centroid_yaw_deg", "motion_yaw_deg"):
        errors = [error(getattr(result, name), mount["yaw_deg"]) for result, mount in pairs]
        known = [one for one in errors if one < np.inf] or [np.nan]
        print(f"  {name:22} 95 %: {percentile(known):.5f}, in {len(known)} drives")
    ways = [angle_between(track[-1] - track[0], [-1, 0, 0]) for _, track in runs if len(track)]
    print(f"  pole's way from -x     95 %: {percentile(ways or [np.nan]):.5f}")


def study_yard(arguments):
    for sensor in SENSORS:
        study_sensor(sensor, range(arguments.first, arguments.first + arguments.mounts))


def study_variants(arguments):
    seeds = range(arguments.first, arguments.first + max(1, arguments.mounts // 2))
    print("Without rocking")
    study_sensor("vlp16", seeds, sway=0)
    print("Without a pole")
    study_sensor("vlp16", seeds, "poleless-yard")


def study_kitti(_):
    random = np.random.default_rng(0)
    heights, changes, trusted = [], [], 0
    for path in sorted(DATA.glob("kitti/0?/*.bin")):
        points = lidarreg.read(path).points
        plain, _ = lidarreg.level_ground(points, threads=1)
        heights.append(plain.height)
        trusted += plain.trusted
        for _ in range(5):
            mount = random_mount(random)
            known = turn(1, mount["pitch_deg"]) @ turn(0, mount["roll_deg"])
            known = known.T @ turn(2, mount["yaw_deg"])
            turned, _ = lidarreg.level_ground((points @ known.T).astype(np.float32), threads=1)
            expected = known @ plain.T_vehicle_sensor[2, :3]
            changes.append(angle_between(turned.T_vehicle_sensor[2, :3], expected))
    print(
        f"KITTI, {len(heights)} scans: height {np.median(heights):.3f} m in the median, "
        f"{min(heights):.3f} to {max(heights):.3f} m; {trusted} trusted; "
        f"{len(changes)} turned scans differ by at most {max(changes):.5f} deg"
    )


def study_verdicts(_):
    upside_down = {"roll_deg": 175, "pitch_deg": -8, "yaw_deg": 40, "height": 1.2}
    cases = {
        "one scan": ("yard", {"scans": [0]}),
        "standing": ("yard", {"standing": True}),
        "curve of 30 m": ("yard", {"turn_radius": 30}),
        "curve of 150 m": ("yard", {"turn_radius": -150}),
        "there and back": ("yard", {"scans": [*range(0, 30, 3), *range(30, 0, -3)]}),
        "uneven": ("uneven-yard", {}),
        "corridor": ("corridor", {"sway": 0}),
        "no pole": ("poleless-yard", {}),
        "walkers, sweep, dropouts": (
            "yard",
            {"moving_objects": True, "sweep_motion": True, "dropout": 0.2},
        ),
        "upside down": ("yard", {"mount": upside_down, "up": (0, 0, -1)}),
        "upside down, not told": ("yard", {"mount": upside_down}),
    }
    for name, (scene, params) in cases.items():
        verdicts, errors = [], []
        for seed in range(5):
            run = {
                "mount": random_mount(np.random.default_rng(seed)) | {"height": 0.5 + seed / 2}
            } | params
            result, _ = calibrated(scene, sensor="vlp16", seed=seed, **run)
            verdicts.append("+".join(result.doubts) or "trusted")
            errors += [error(result.yaw_deg, run["mount"]["yaw_deg"])] * (
                result.yaw_deg is not None
            )
        counts = ", ".join(f"{verdicts.count(one)} {one}" for one in sorted(set(verdicts)))
        yaw = f"yaw within {max(errors):.3f} deg" if errors else "yaw undetermined"
        print(f"{name:25} {counts}; {yaw}")


def main():
    studies = {
        "swarm": study_swarm,
        "yard": study_yard,
        "variants": study_variants,
        "kitti": study_kitti,
        "verdicts": study_verdicts,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("studies", nargs="*", default=list(studies))
    parser.add_argument("--mounts", type=int, default=200)
    parser.add_argument("--first", type=int, default=0, help="the first mount's seed")
    arguments = parser.parse_args()
    for name in arguments.studies:
        studies[name](arguments)


if __name__ == "__main__":
    main()

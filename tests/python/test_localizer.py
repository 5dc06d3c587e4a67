import importlib
import sys
from pathlib import Path

import numpy as np
import pytest

import lidarreg

sys.path.append(str(Path(__file__).parents[1] / "bench"))
localization = importlib.import_module("localization")


def moved(points, pose):
    return points @ pose[:3, :3].T + pose[:3, 3]


def surveyed(simulator, scans, voxel_size):
    points = np.concatenate([moved(simulator.scan(i).points, simulator.pose(i)) for i in scans])
    return lidarreg.voxel_downsample(points, voxel_size=voxel_size).points


def shifted(pose, x=0, y=0, yaw=0):
    out = pose.copy()
    out[:2, :3] = [[np.cos(yaw), -np.sin(yaw)], [np.sin(yaw), np.cos(yaw)]] @ pose[:2, :3]
    out[:2, 3] += x, y
    return out


def follow(localizer, simulator, scans, tolerance=0.05, frame=None):
    """The results, of which no trusted one may be off."""
    results = [localizer.add(simulator.scan(i)) for i in scans]
    for index, result in zip(scans, results, strict=True):
        truth = simulator.pose(index) if frame is None else frame @ simulator.pose(index)
        if result.trusted:
            assert np.linalg.norm(result.T_map_sensor[:3, 3] - truth[:3, 3]) < tolerance
            assert abs(result.T_map_sensor[:3, :3] - truth[:3, :3]).max() < 0.01
    return results


def trust(results):
    return "".join("+" if result.trusted else "." for result in results)


def street(**params):
    return lidarreg.Simulator("street", sensor="vlp16", **params)


@pytest.fixture(scope="module")
def street_map():
    return surveyed(street(), range(0, 200, 5), 0.25)


@pytest.fixture(scope="module")
def offices():
    simulator = lidarreg.Simulator("offices", sensor="vlp16", scan_period=0.4, seed=1)
    return simulator, surveyed(simulator, range(0, 600, 6), 0.1)


def test_a_car_is_found_confirmed_and_tracked(street_map):
    car = street(sweep_motion=True, moving_objects=True, sensor_yaw_deg=150, sensor_y=1)
    localizer = lidarreg.Localizer(street_map)
    results = follow(localizer, car, range(60, 110), tolerance=0.08)
    assert trust(results).lstrip(".") == "+" * trust(results).count("+") and results[6].trusted
    assert (results[0].state, results[0].doubts) == ("confirming", ["not-converged"])
    assert results[0].covariance[0, 0] == 1e4 and "not trusted" in repr(results[0])
    last = results[-1]
    assert (last.state, last.candidates, last.index) == ("tracking", 1, 49)
    assert np.diag(last.covariance).min() > 0 and np.diag(last.covariance).max() < 0.01
    near = localizer.local_map().points
    assert len(near) == last.map_points
    assert lidarreg.KdTree(street_map).query(near, k=1)[0].max() < 0.6


def test_a_cloud_may_be_turned_in_any_way_and_lie_far_out(street_map):
    frame = np.eye(4)
    frame[:3, :3] = [[0, 0.6, 0.8], [0, 0.8, -0.6], [-1, 0, 0]]
    frame[:3, 3] = 500_000, 5_400_000, 300
    localizer = lidarreg.Localizer(moved(street_map, frame))
    assert follow(localizer, street(), range(30, 38), frame=frame)[-1].trusted


def test_a_single_scan_is_a_map(pair):
    source, target, truth = pair
    localizer = lidarreg.Localizer(target)
    results = [localizer.add(source) for _ in range(4)]
    assert trust(results) == "..++"
    assert abs(results[-1].T_map_sensor - truth).max() < 0.02


def test_a_sensor_that_is_carried_off_is_found_again(street_map):
    results = follow(lidarreg.Localizer(street_map), street(), [*range(10, 16), *range(150, 164)])
    assert trust(results).startswith("..++++.") and results[-1].trusted
    assert "lost" in [result.state for result in results]


def test_an_empty_scan_costs_only_itself(street_map):
    localizer, car = lidarreg.Localizer(street_map), street()
    follow(localizer, car, range(10, 16))
    empty = localizer.add(np.empty((0, 3)))
    assert (empty.doubts, empty.state) == (["no-pairs"], "tracking")
    assert trust(follow(localizer, car, range(17, 19))) == "++"


def test_the_odometry_bridges_a_gap_in_the_map(street_map):
    localizer = lidarreg.Localizer(street_map[abs(street_map[:, 0] - 85) > 30])
    car = street()
    results = follow(localizer, car, range(35, 135), tolerance=0.1)
    assert results[5].trusted and results[-1].trusted
    assert (results[50].trusted, results[50].state) == (False, "lost")
    assert np.linalg.norm(results[50].T_map_sensor[:3, 3] - car.pose(85)[:3, 3]) < 0.3


def test_another_street_is_never_trusted(street_map):
    localizer = lidarreg.Localizer(street_map, guess=street().pose(50))
    assert not any(localizer.add(street(seed=7).scan(i)).trusted for i in range(50, 58))


def test_a_like_room_is_ambiguous_until_the_corridor_tells(offices):
    simulator, cloud = offices
    results = follow(lidarreg.Localizer(cloud), simulator, range(156, 205))
    assert "ambiguity" in results[3].doubts and results[3].candidates > 3
    assert results[-1].trusted


@pytest.mark.parametrize("index", [22, 88, 156, 222, 290, 490])
def test_a_sensor_that_stands_in_a_like_room_is_not_trusted(offices, index):
    simulator, cloud = offices
    assert "+" not in trust(follow(lidarreg.Localizer(cloud), simulator, [index] * 4))


def test_a_rough_guess_chooses_among_like_rooms(offices):
    simulator, cloud = offices
    localizer = lidarreg.Localizer(cloud, guess=shifted(simulator.pose(156), 0.8, -0.7, 2))
    assert follow(localizer, simulator, range(156, 160))[-1].trusted


def test_a_wrong_guess_among_like_rooms_is_given_up_in_the_corridor(offices):
    simulator, cloud = offices
    localizer = lidarreg.Localizer(cloud)
    twins = [localizer.reset() or localizer.add(simulator.scan(i)) for i in range(156, 162)]
    index, twin = max(
        enumerate(twins, 156),
        key=lambda each: abs(each[1].T_map_sensor - simulator.pose(each[0])).max(),
    )
    localizer.reset(twin.T_map_sensor)
    results = [localizer.add(simulator.scan(i)) for i in range(index, 215)]
    assert results[3].trusted and abs(results[3].T_map_sensor - simulator.pose(index + 3)).max() > 3
    assert abs(results[-1].T_map_sensor - simulator.pose(214)).max() < 0.05


def test_a_wrong_guess_does_no_harm_where_places_differ(street_map):
    localizer = lidarreg.Localizer(street_map, guess=street().pose(170))
    assert follow(localizer, street(), range(20, 25))[-1].trusted


def test_a_bare_corridor_is_not_trusted():
    simulator = lidarreg.Simulator("corridor", sensor="vlp16")
    localizer = lidarreg.Localizer(surveyed(simulator, range(0, 200, 4), 0.1), simulator.pose(90))
    results = follow(localizer, simulator, range(90, 95))
    assert "+" not in trust(results) and "weak-directions" in results[-1].doubts


def test_results_do_not_depend_on_the_threads_or_on_earlier_drives(street_map):
    def poses(localizer):
        return [result.T_map_sensor for result in follow(localizer, street(), range(40, 46))]

    used = lidarreg.Localizer(street_map, threads=3)
    follow(used, street(), range(120, 125))
    used.reset()
    assert np.array_equal(poses(used), poses(lidarreg.Localizer(street_map, threads=1)))


def test_an_imu_is_passed_through(street_map):
    car, localizer = street(sweep_motion=True), lidarreg.Localizer(street_map)
    localizer.set_imu_mount(car.imu_mount)
    for reading in map(car.imu, range(700)):
        localizer.add_imu(reading.time, reading.acceleration, reading.angular_velocity)
    last = [localizer.add(car.scan(i), time=0.1 * i) for i in range(30)][-1]
    assert last.trusted and last.imu_used and localizer.imu_calibration().determined
    assert abs(last.T_map_sensor - car.pose(29)).max() < 0.05


def test_only_the_submaps_near_the_sensor_are_read(tmp_path):
    car = street()
    localizer, _ = localization.stored_map(map(car.scan, range(200)), tmp_path / "map")
    frame = np.linalg.inv(car.pose(0))
    index = (tmp_path / "map" / "index.txt").read_text()
    files = sorted((tmp_path / "map").glob("submap-*"), key=lambda f: index.index(f.stem[7:]))
    assert follow(localizer, car, range(5, 8), frame=frame)[-1].trusted
    for file in files[len(files) // 2 :]:
        file.unlink()
    assert "." not in trust(follow(localizer, car, range(8, 30), frame=frame))
    with pytest.raises(lidarreg.Error, match="the map is incomplete"):
        follow(localizer, car, range(30, 150), tolerance=0.3, frame=frame)


def test_bad_maps_are_refused(tmp_path, points):
    with pytest.raises(lidarreg.ArgumentError, match="needs 16 usable points, but has 3"):
        lidarreg.Localizer(points[:3])
    with pytest.raises(lidarreg.ArgumentError, match="needs a floor plan"):
        lidarreg.Localizer(points * [1, 1, 0])
    with pytest.raises(lidarreg.ArgumentError, match="has no walls"):
        lidarreg.Localizer(lidarreg.OccupancyGrid(lidarreg.Mapper2d()))
    for path in tmp_path, tmp_path / "none.pcd", tmp_path / "none.yaml":
        with pytest.raises(lidarreg.Error, match=tmp_path.name):
            lidarreg.Localizer(path)


@pytest.fixture(scope="module")
def room_plan():
    robot = lidarreg.Simulator("room", sensor="lms511", sway=0, scan_period=0.25)
    mapper = lidarreg.Mapper2d()
    for index in range(70):
        mapper.add(robot.scan(index))
    mapper.optimize()
    return robot, lidarreg.OccupancyGrid(mapper)


def test_a_scanner_is_found_in_a_floor_plan_and_again_when_carried_off(room_plan, tmp_path):
    robot, plan = room_plan
    plan.write(tmp_path / "map.yaml")
    assert np.array_equal(lidarreg.read_occupancy_grid(tmp_path / "map.yaml").cells, plan.cells)
    localizer, frame = lidarreg.Localizer(tmp_path), np.linalg.inv(robot.pose(0))
    results = follow(localizer, robot, [*range(20, 30), *range(50, 70)], frame=frame)
    assert results[9].trusted and not results[10].trusted and results[-1].trusted
    assert results[-1].covariance[0, 0] < 1e-3 and results[-1].covariance[2, 2] == 1e4
    with pytest.raises(lidarreg.StateError, match="takes no IMU"):
        localizer.add_imu(0, [0, 0, 9.8], [0, 0, 0])


def test_a_scanner_stays_tracked_while_old_keyframes_are_forgotten(room_plan):
    robot, plan = room_plan
    frame = np.linalg.inv(robot.pose(0))
    assert "." not in trust(follow(lidarreg.Localizer(plan), robot, range(600), frame=frame))[10:]


def test_another_room_is_not_in_the_plan(room_plan):
    localizer = lidarreg.Localizer(room_plan[1])
    robot = lidarreg.Simulator("room", sensor="lms511", sway=0, scan_period=0.25, seed=5)
    assert not any(localizer.add(robot.scan(index)).trusted for index in range(20))


@pytest.mark.usefixtures("data")
def test_a_sample_of_the_walk(tmp_path):
    scans, truth = localization.read_drive("walk")
    localizer, mapped = localization.stored_map(scans[:450], tmp_path / "map")
    firsts = np.random.default_rng(1).integers(1289, 1500, 4)
    for each in localization.returning_starts(localizer, scans, truth, mapped, firsts):
        assert each.found and each.errors.max() < 0.15
    assert not localization.start(localizer, scans[800:], localization.nowhere(), 15, 0).found


@pytest.mark.usefixtures("data")
def test_a_sample_of_the_intel_log():
    inside, outside, _ = localization.plan_starts("intel", 6)
    assert len(inside) >= 4 and sum(not each.found for each in inside) <= 1
    assert not any(each.is_wrong for each in inside + outside)

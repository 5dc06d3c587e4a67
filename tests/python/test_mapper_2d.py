import numpy as np
import pytest

import lidarreg


@pytest.fixture(scope="module")
def mapped():
    simulator = lidarreg.Simulator("room", sensor="lms511", sway=0, scan_period=0.3)
    mapper = lidarreg.Mapper2d()
    results = [mapper.add(simulator.scan(i), 0.3 * i, simulator.odometry(i)) for i in range(12)]
    mapper.optimize()
    truth = np.linalg.inv(simulator.pose(0)) @ [simulator.pose(i) for i in range(12)]
    return mapper, results, truth


def test_poses_are_true(mapped):
    mapper, results, truth = mapped
    assert mapper.scan_count == 12
    np.testing.assert_allclose(mapper.poses(), truth, atol=0.02)
    np.testing.assert_allclose(results[-1].T_world_sensor, mapper.poses()[-1], atol=1e-9)
    assert results[-1].covariance.shape == (3, 3)
    assert repr(results[-1]).startswith("Mapper2dResult of scan 11, trusted")


def test_the_ros_map_reads_back_as_the_cells(mapped, tmp_path):
    grid = lidarreg.OccupancyGrid(mapped[0], cell_size=0.1)
    grid.write(tmp_path / 'my "map": 1.yaml')
    lines = (tmp_path / 'my "map": 1.yaml').read_text().splitlines()
    keys = dict(line.split(": ", 1) for line in lines)
    assert keys["image"] == r'"my \x22map\x22: 1.pgm"'
    assert (keys["resolution"], keys["negate"]) == ("0.1", "0")
    assert [float(word) for word in keys["origin"][1:-1].split(",")] == [*grid.origin, 0]

    kind, size, white, pixels = (tmp_path / 'my "map": 1.pgm').read_bytes().split(b"\n", 3)
    assert (kind, white) == (b"P5", b"255")
    width, height = map(int, size.split())
    chance = (255 - np.frombuffer(pixels, np.uint8).reshape(height, width)[::-1]) / 255
    kinds = [chance > float(keys["occupied_thresh"]), chance < float(keys["free_thresh"])]
    np.testing.assert_array_equal(np.select(kinds, [100, 0], -1), grid.cells)
    assert set(np.unique(grid.cells)) == {-1, 0, 100}


def test_a_grid_is_drawn_in_metres(mapped):
    grid = lidarreg.OccupancyGrid(mapped[0])
    left, right, bottom, _ = grid.plot().axes[0].images[0].get_extent()
    assert (left, bottom) == tuple(grid.origin)
    assert right - left == pytest.approx(grid.cells.shape[1] * grid.cell_size)


@pytest.mark.parametrize("odometry", [True, False])
def test_a_read_scan_brings_its_odometry(tmp_path, odometry):
    lines = (f"FLASER 3 81.9 81.9 81.9 {x} 0 0 {x} 0 0 {9 - x} host 0\n" for x in (1, 2))
    (tmp_path / "blind.clf").write_text("".join(lines))
    mapper = lidarreg.Mapper2d()
    for scan in lidarreg.read_scans(tmp_path / "blind.clf"):
        result = mapper.add(scan, odometry=odometry)
    assert (result.doubts, result.T_world_sensor[0, 3]) == (["no-pairs"], int(odometry))


def test_a_scan_may_have_two_columns():
    scan = lidarreg.Simulator("room", sensor="lms511").scan(0).points[:, :2]
    mapper = lidarreg.Mapper2d()
    mapper.add(scan)
    moved = mapper.add(scan - [0.1, 0.05]).T_world_sensor
    np.testing.assert_allclose(moved[:2, 3], [0.1, 0.05], atol=0.005)


def test_misuse_is_an_exception(points):
    with pytest.raises(lidarreg.ArgumentError, match="level plane"):
        lidarreg.Mapper2d().add(points)
    with pytest.raises(TypeError, match="Mapper2d"):
        lidarreg.OccupancyGrid(lidarreg.Simulator())
    assert lidarreg.Mapper2d().poses().shape == (0, 4, 4)


@pytest.mark.parametrize("min_range", [1e-13, 1e300])
def test_min_range_must_be_a_length(min_range):
    with pytest.raises(ValueError, match="min_range must be from"):
        lidarreg.Mapper2d(min_range=min_range)

"""Points from ranges and angles."""

import numpy as np
import pytest

import lidarreg


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_ranges_become_points_in_their_own_precision(dtype):
    ranges = np.array([3, 81.9, np.nan, 2], dtype)[::-1]
    cloud = lidarreg.from_ranges(ranges, intensities=[5, 6, 7, 8], angle_step=-0.5, max_range=80)
    assert cloud.points.dtype == dtype
    expected = [[2, 0, 0], [3 * np.cos(1.5), -3 * np.sin(1.5), 0]]
    np.testing.assert_allclose(cloud.points, expected, atol=1e-6)
    assert cloud.fields["intensity"].tolist() == [5, 8]


def test_each_range_needs_its_angle():
    np.testing.assert_allclose(lidarreg.from_ranges([2], [np.pi]).points, [[-2, 0, 0]], atol=1e-15)
    with pytest.raises(ValueError, match=r"angles must have the shape \(2,\)"):
        lidarreg.from_ranges([1, 2], [0])

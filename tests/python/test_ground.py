import numpy as np
import pytest
from numpy.testing import assert_array_equal

import lidarreg


@pytest.mark.parametrize(("method", "least"), [("terrain", 0.99), ("elevation-map", 0.95)])
def test_ground_matches_the_simulators_labels(method, least):
    scan = lidarreg.Simulator("street", sensor="hdl32").scan(0)
    is_ground = lidarreg.segment_ground(scan, method=method)
    assert is_ground.dtype == bool
    assert np.mean(is_ground == np.isin(scan.fields["label"], [40, 48, 49, 72])) > least


def test_up_turns_the_sensor_over(pair):
    points = pair[0].points
    flipped = lidarreg.segment_ground(points * [1, -1, -1], up=(0, 0, -1))
    assert flipped.any()
    assert_array_equal(flipped, lidarreg.segment_ground(points))


def test_an_empty_cloud_has_no_labels():
    assert lidarreg.segment_ground(np.empty((0, 3))).shape == (0,)

"""A seeded sample of the study of registrations without a guess; and scenes that mislead."""

import importlib
import sys
from itertools import islice
from pathlib import Path

import numpy as np
import pytest

import lidarreg

sys.path.append(str(Path(__file__).parents[1] / "bench"))

scene_pairs = importlib.import_module("scene_pairs")
simulated_pairs = importlib.import_module("simulated_pairs")


def tally(variants, **params):
    """The shares that are solved, and of those trusted. Nothing may be wrong and trusted."""
    solved = []
    variants = list(variants)
    for each in variants:
        result = lidarreg.register(each.source, each.target, **params)
        assert not (result.trusted and each.wrong(result.T_target_source)), each.name
        if each.solved(result.T_target_source):
            solved.append(result.trusted)
    return len(solved) / len(variants), np.mean(solved) if solved else 0


@pytest.fixture(scope="module")
def related(data):
    assert data.samefile(scene_pairs.DATA)
    return list(scene_pairs.related_pairs())


@pytest.mark.parametrize("moved", [False, True])
@pytest.mark.parametrize(
    ("kind", "step", "least"), [("rgbd", 17, 0.9), ("rgbd-low", 17, 0.6), ("hall", 7, 0.75)]
)
def test_other_scenes_are_solved_and_trusted(related, kind, step, least, moved):
    sample = [each for each in related if each.kind == kind][::step]
    solved, trusted = tally(scene_pairs.randomly_moved(sample) if moved else sample)
    assert solved >= least
    assert trusted >= 0.75


def test_a_short_range_sensor_is_placed_beside_a_long_range_one(related):
    assert tally(each for each in related if each.kind == "rigs")[0] >= 7 / 8


@pytest.mark.usefixtures("related")
def test_unrelated_scenes_are_not_trusted():
    assert tally(islice(scene_pairs.unrelated_scenes(), 0, None, 24)) == (0, 0)


def test_a_start_at_the_truth_is_not_dragged_away(related):
    sample = [each for each in related if 0.3 <= each.overlap < 0.4][::4]
    poses = [
        lidarreg.register(v.source, v.target, v.original.truth).T_target_source for v in sample
    ]
    assert np.mean([v.solved(pose) for v, pose in zip(sample, poses, strict=True)]) >= 0.95


def test_a_scan_finds_its_room_among_like_rooms():
    assert tally(simulated_pairs.building(500 + i, 0.2 * (i % 2)) for i in range(6))[0] == 1


def test_crossed_sensors_are_right_or_not_trusted():
    assert tally(simulated_pairs.crossed_sensors(500 + i) for i in range(12))[0] >= 0.4


@pytest.mark.parametrize(
    ("name", "with_guess", "trusted"),
    [
        ("scan_in_building_map", False, True),
        ("crossed_lidars", False, None),  # either verdict is fair
        ("crossed_lidars", True, True),
        ("own_body", False, False),  # it sees no ground
    ],
)
def test_cases_get_the_true_pose(data, name, with_guess, trusted):
    folder = data.parent / "cases" / name
    source, target = (lidarreg.read(folder / f"{role}.pcd") for role in ("source", "target"))
    guess = np.loadtxt(folder / "guess.txt") if with_guess else None
    result = lidarreg.register(source, target, guess)
    np.testing.assert_allclose(result.T_target_source, np.loadtxt(folder / "truth.txt"), atol=0.01)
    assert trusted in (result.trusted, None)
    assert (result.min_range > 0) == (name == "own_body")

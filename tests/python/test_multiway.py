"""register_many, with a seeded sample of the study on real scans."""

import importlib
import sys
from pathlib import Path

import numpy as np
import pytest

import lidarreg

sys.path.append(str(Path(__file__).parents[1] / "bench"))
measure = importlib.import_module("measure")
scene_pairs = importlib.import_module("scene_pairs")
scan_sets = importlib.import_module("scan_sets")


@pytest.fixture
def scans_of(data):
    scene_pairs.DATA = measure.DATA = data
    return scan_sets.shuffled_scans


def test_poses_and_the_merged_cloud(pair):
    source, target, truth = pair
    foreign = lidarreg.Simulator("street", sensor="vlp16").scan(0)
    clouds, stages = [foreign, target, source], set()
    result = lidarreg.register_many(iter(clouds), progress=lambda stage, _: stages.add(stage))
    assert result.trusted.tolist() == [False, True, True] and result.groups.tolist() == [1, 0, 0]
    np.testing.assert_allclose(result.poses, [np.eye(4), np.eye(4), truth], atol=0.01)
    assert stages <= {"comparing scans", "placing scans", "checking overlaps", "confirming links"}
    assert "placing scans" in stages

    merged = result.merge(clouds)
    moved = source.points @ result.poses[2, :3, :3].T + result.poses[2, :3, 3]
    np.testing.assert_allclose(merged.points, np.vstack([target.points, moved]), atol=1e-5)
    assert merged.fields["scan"].tolist() == [1] * len(target) + [2] * len(source)
    assert merged.fields["ring"].tolist() == [*target.fields["ring"], *source.fields["ring"]]
    with pytest.raises(ValueError, match="the 3 scans, got 2"):
        result.merge(clouds[1:])


def test_a_bad_cloud_is_named(pair):
    with pytest.raises(ValueError, match=r"clouds\[1\]: the scan is empty"):
        lidarreg.register_many([pair[0], np.empty((0, 3))])
    with pytest.raises(ValueError, match="at least one scan"):
        lidarreg.register_many([])


@pytest.mark.parametrize(("scene", "count"), [("facade", 7), ("hall", 20), ("forest", 3)])
def test_all_real_scans_are_placed_with_few_searches(scans_of, scene, count):
    names, clouds = scans_of(scene)
    result = lidarreg.register_many(clouds)
    assert scan_sets.judge(scene, names, result.poses, result.trusted)[:2] == (count, 0)
    assert result.searches <= 1.5 * count


def test_mixed_scenes_stay_apart(scans_of):
    counts = {"kitchen": 20, "hall": 4, "facade": 3, "hotel": 1}
    names, clouds = (
        [each for scene, count in counts.items() for each in scans_of(scene)[part][:count]]
        for part in (0, 1)
    )
    scenes = np.repeat(list(counts), list(counts.values()))
    result = lidarreg.register_many(clouds)
    assert all(len(set(scenes[result.groups == group])) == 1 for group in set(result.groups))
    for group, (scene, least) in enumerate({"kitchen": 18, "hall": 4, "facade": 3}.items()):
        placed, misplaced, _ = scan_sets.judge(scene, names, result.poses, result.groups == group)
        assert placed >= least and misplaced == 0

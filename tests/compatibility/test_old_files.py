"""What a release stored opens whole."""

import json
import pickle

import describe
import numpy as np
import pytest
import samples
from numpy.testing import assert_allclose, assert_array_equal
from releases import answer, recorded

import lidarreg


def matrix(path, key):
    return np.array(json.loads(path.read_text())[key]) if key else np.loadtxt(path)


def test_clouds_keep_their_points_and_fields(release):
    truth = samples.cloud()
    for name, fields in recorded(release, "clouds").items():
        cloud = lidarreg.read(release / "clouds" / name)
        assert_allclose(cloud.points, truth.points, rtol=0, atol=1e-12, err_msg=name)
        assert not list(describe.losses(fields, describe.values(cloud.fields), name))
        for field in truth.fields.keys() & fields.keys():
            assert_array_equal(cloud.fields[field], truth.fields[field], f"{name} {field}")
        if name.endswith(".pcd"):
            assert cloud.rows == truth.rows
            assert_allclose(cloud.viewpoint, truth.viewpoint, atol=1e-6)


def test_mcap_keeps_its_scans_times_and_topics(release):
    reader = lidarreg.read_scans(release / "clouds/drive.mcap")
    assert {topic.name: topic.messages for topic in reader.topics} == {"/points": 3, "/pose": 3}
    scans = list(reader)
    assert [scan.info.nanoseconds for scan in scans] == samples.NANOSECONDS
    for index, scan in enumerate(scans):
        truth = samples.cloud(index)
        assert_array_equal(scan.points, truth.points)
        assert (describe.values(scan.fields), scan.rows) == (describe.values(truth.fields), 3)


@pytest.mark.parametrize(("name", "key"), [("mount.json", "T_vehicle_sensor"), ("mount.txt", None)])
def test_mount_file_moves_a_scan_by_its_matrix(release, name, key, tmp_path):
    path = release / "files" / name
    answer(tmp_path, "convert", release / "clouds/binary.pcd", "moved.pcd", "--mount", path)
    mount = matrix(path, key)
    moved = samples.cloud().points @ mount[:3, :3].T + mount[:3, 3]
    assert_allclose(lidarreg.read(tmp_path / "moved.pcd").points, moved, atol=1e-5)


def test_result_serves_as_a_guess(release, session):
    """With all degrees of freedom locked, the guess comes back."""
    path, pair = release / "files/result.json", ("room/000001.pcd", "room/000000.pcd")
    found = answer(session[0], "register", *pair, "--guess", path, "--lock", "x,y,z,rx,ry,rz")
    assert_allclose(found["T_target_source"], matrix(path, "T_target_source"), atol=1e-12)


@pytest.mark.parametrize(("name", "scans"), [("result.json", "room"), ("result_2d.json", "plan")])
def test_result_can_be_scored(release, session, name, scans):
    path = release / "files" / name
    found = answer(session[0], "score", f"{scans}/000001.pcd", f"{scans}/000000.pcd", path)
    assert_allclose(found["T_target_source"], matrix(path, "T_target_source"), atol=1e-12)
    assert found["trusted"]


@pytest.mark.parametrize("name", ["poses_tum.txt", "poses_kitti.txt"])
def test_trajectory_serves_as_a_reference(release, session, name, tmp_path):
    path = release / "files" / name
    found = answer(tmp_path, "odometry", session[0] / "room", "-o", "out", "--truth", path)
    assert found["errors"]["scans"] == len(np.loadtxt(path))
    assert found["errors"]["max"] < 0.03


def unpickled(release):
    paths = {name: release / "pickles" / f"{name}.pickle" for name in recorded(release, "pickles")}
    return {name: pickle.loads(path.read_bytes()) for name, path in paths.items()}


def test_pickles_keep_their_values(release):
    new = {name: describe.values(one) for name, one in unpickled(release).items()}
    assert not list(describe.losses(recorded(release, "pickles"), new))


def test_unpickled_objects_still_work(release):
    for name, stored in unpickled(release).items():
        assert isinstance(stored, getattr(lidarreg, name, None) or getattr(lidarreg.batch, name))
        assert repr(stored)
        assert describe.values(pickle.loads(pickle.dumps(stored))) == describe.values(stored)
        if hasattr(stored, "to_dict"):
            assert json.dumps(stored.to_dict())
        if hasattr(stored, "verdict"):
            assert (stored.verdict == "trusted") == stored.trusted
        if hasattr(stored, "plot"):
            assert stored.plot().axes
        if isinstance(stored, lidarreg.Cloud):
            assert stored.summary().points == len(stored.points)


def test_every_class_but_the_handles_has_a_pickle(release):
    names = recorded(release, "names")
    classes = {name for name in names if "." not in name and name[0].isupper()} - {"CloudLike"}
    picklable = {name for name in classes if f"{name}.close" not in names}
    assert picklable <= recorded(release, "pickles").keys()

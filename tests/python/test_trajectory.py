"""Trajectories, and their files as people and other programs write them."""

import pickle

import numpy as np
import pytest

import lidarreg

# A turn about z by twice the angle whose sine is 0.6, at (1, 2, 3).
POSE = np.array([[0.28, -0.96, 0, 1], [0.96, 0.28, 0, 2], [0, 0, 1, 3], [0, 0, 0, 1]])
TUM = "5.5 1 2 3 0 0 0.6 0.8\n"
W_FIRST = "5.5 1 2 3 0.8 0 0 0.6\n"
KITTI = "0.28 -0.96 0 1 0.96 0.28 0 2 0 0 1 3\n"
EUROC = (
    "#timestamp [ns], p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], "
    "q_RS_z [], v_RS_R_x [m s^-1], b_w_RS_S_x [rad s^-1]\n5500000000,1,2,3,0.8,0,0,0.6,9,9\n"
)


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "poses").write_bytes(text.encode(encoding))
    return lidarreg.read_trajectory(tmp_path / "poses")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("text", "time"),
    [
        (TUM, 5.5),
        (
            "# ground truth\n# file: 'a.bag'\n# timestamp tx ty tz qx qy qz qw\n" + TUM,
            5.5,
        ),
        ("# z up, x forward, y left\n" + TUM, 5.5),
        ("5,5;1;2;3;0;\u22120;0,6;0,8\r\n", 5.5),
        ("# time x y z qw qx qy qz\n# x y z in metres\n" + W_FIRST, 5.5),
        ("% format: time, position (x, y, z), quaternion (w, x, y, z)\n" + W_FIRST, 5.5),
        ("Time X Y Z W X Y Z\n" + W_FIRST, 5.5),
        ("qx,qy,qz,qw,x_mm,y_mm,z_mm,time_ms\n0,0,0.6,0.8,1000,2000,3000,5500\n", 5.5),
        ("t x y z qx qy qz qw vx vy vz speed\n" + TUM[:-1] + " 1 1 1 1\n", 5.5),
        (EUROC, 5.5),
        ("name t x y z qx qy qz qw status\nscan.pcd " + TUM[:-1] + " fine\n", 5.5),
        ("frame x y z qx qy qz qw\n" + TUM, np.nan),
        ("x y z qx qy qz qw\n" + TUM[4:], np.nan),
        (KITTI, np.nan),
        ("# r11 r12 r13 tx r21 r22 r23 ty r31 r32 r33 tz\n" + KITTI, np.nan),
        (KITTI[:-1] + " 0 0 0 1", np.nan),
    ],
)
def test_every_spelling_gives_the_same_pose(tmp_path, text, time, encoding):
    found = read(tmp_path, text, encoding)
    np.testing.assert_allclose(found.poses, [POSE], atol=1e-15)
    np.testing.assert_array_equal(found.times, [time])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_unknown_names_are_read_in_tums_order_with_a_warning(tmp_path, encoding):
    with pytest.warns(lidarreg.FileWarning, match='"Ost" is taken as x'):
        found = read(tmp_path, "Zeit Ost Nord Höhe qx qy qz qw\r" + TUM, encoding)
    np.testing.assert_allclose(found.poses, [POSE], atol=1e-15)
    np.testing.assert_array_equal(found.times, [5.5])


def test_each_part_of_a_joined_file_follows_its_own_header(tmp_path):
    text = "# t x y z qx qy qz qw\n" + TUM + "# t x y z qw qx qy qz\n" + W_FIRST
    np.testing.assert_allclose(read(tmp_path, text).poses, [POSE, POSE], atol=1e-15)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("# t x y z q0 q1 q2 q3\n" + W_FIRST, "must name the columns"),
        ("t x y z roll pitch yaw speed\n" + TUM, "must name the columns"),
        ("Zeit Ost Nord Höhe qw qx qy qz\n" + W_FIRST, "must name the columns"),
        ("t x y z qw qx qy qz speed\n" + TUM[:-1] + " 1 1\n", "names 9 columns, but line 2 has 10"),
        ("t x[deg] y[deg] z qx qy qz qw\n" + TUM, 'unknown unit "deg"'),
        ("time stamp x y z qx qy qz qw\n1 " + TUM, '"stamp" repeats'),
        ("r11 r21 r31 tx r12 r22 r32 ty r13 r23 r33 tz\n" + KITTI, '"r12" does not fit'),
        (" ".join(map(str, POSE.T.ravel())), "no rigid transform"),
        ("t x y z qx qy qz qw\nsoon" + TUM[3:] + TUM, 'line 2: "soon" is not a finite'),
        (TUM + KITTI, "line 2 has 12 numbers, but the lines before it have 8"),
        (TUM + "end\n", 'line 2: "end" is not a finite number'),
        ("0 1e300 0 0 0 0 0 1", "line 1: the pose must be finite and within"),
    ],
)
def test_what_could_be_misread_is_reported(tmp_path, text, words):
    with pytest.raises(lidarreg.FormatError, match=words):
        read(tmp_path, text)


def test_files_and_pickles_keep_poses_and_exact_times(tmp_path):
    poses = [np.linalg.matrix_power(POSE, power) for power in range(5)]
    stamps = 1_700_000_000_123_456_789 + np.arange(5) * 100_000_001
    made = lidarreg.Trajectory(poses, nanoseconds=stamps)
    made.write(tmp_path / "tum")
    made.write(tmp_path / "kitti", "kitti")
    tum, kitti = (lidarreg.read_trajectory(tmp_path / name) for name in ("tum", "kitti"))
    for copy in (tum, pickle.loads(pickle.dumps(made))):
        np.testing.assert_array_equal(copy.nanoseconds, stamps)
        np.testing.assert_allclose(copy.times, stamps / 1e9, rtol=3e-16)
        np.testing.assert_allclose(copy.poses, poses, atol=1e-15)
    np.testing.assert_allclose(kitti.poses, poses, atol=1e-15)
    assert np.isnan(kitti.times).all()


def test_aligning_comparing_and_interpolating():
    poses = np.array([np.linalg.matrix_power(POSE, power) for power in range(5)])
    estimate = lidarreg.Trajectory(poses, times=range(5))
    reference = lidarreg.Trajectory(POSE @ poses[:4], times=range(4))
    np.testing.assert_allclose(estimate.align(reference).poses, POSE @ poses, atol=1e-12)
    errors = estimate.compare(reference, alignment="none")
    steps = np.linalg.norm(np.diff(poses[:, :3, 3], axis=0), axis=1)
    np.testing.assert_allclose(errors.translation_errors, [*steps, np.nan])
    np.testing.assert_allclose(errors.rotation_errors_deg[:4], np.degrees(2 * np.arcsin(0.6)))
    np.testing.assert_allclose(errors.reference_poses[:4], reference.poses)
    assert estimate.length == pytest.approx(steps.sum())
    np.testing.assert_allclose(estimate.interpolate(0.25)[:3, 3], [0.25, 0.5, 0.75])
    assert np.isnan(estimate.interpolate([0.25, 9], max_gap=0.5)).all()
    with pytest.raises(lidarreg.ArgumentError, match="4 poses for the estimate's 5"):
        estimate.compare(poses[:4])
    with pytest.raises(lidarreg.ArgumentError, match=r"times must have the shape \(5,\)"):
        lidarreg.Trajectory(poses, times=[1])


def test_written_quaternions_are_those_of_their_axis_and_angle(tmp_path):
    random = np.random.default_rng(1)
    for angle in [0, np.pi - 1e-9, *random.uniform(0, np.pi, 50)]:
        axis = random.normal(size=3)
        axis /= np.linalg.norm(axis)
        cross = np.cross(np.eye(3), axis)
        rotation = np.eye(3) + np.sin(angle) * cross + (1 - np.cos(angle)) * cross @ cross
        expected = [*np.sin(angle / 2) * axis, np.cos(angle / 2)]
        pose = np.eye(4)
        pose[:3, :3] = rotation
        lidarreg.Trajectory([pose]).write(tmp_path / "tum")
        np.testing.assert_allclose(np.loadtxt(tmp_path / "tum")[4:], expected, atol=1e-14)


@pytest.mark.parametrize(("degrees", "bound"), [(10, 0.002), (90, 1)])
def test_interpolation_stays_near_slerp(tmp_path, degrees, bound):
    half, times = np.radians(degrees) / 2, np.linspace(0, 1, 101)
    turn = read(tmp_path, f"0 0 0 0 0 0 0 1\n1 0 0 0 0 0 {np.sin(half)} {np.cos(half)}\n")
    poses = turn.interpolate(times)
    yaw = np.degrees(np.arctan2(poses[:, 1, 0], poses[:, 0, 0]))
    np.testing.assert_allclose(yaw, degrees * times, rtol=0, atol=bound)

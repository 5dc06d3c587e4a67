import numpy as np
import pytest

SWING = ["room", "--sensor", "vlp16", "--sweep-motion", "--hand-held", "--swing-rate-deg", 400]
SWING += ["--imu", "--imu-yaw-deg", 90, "--imu-x", 0.1, "--imu-time-offset", 0.015, "--scans", 28]


@pytest.fixture(scope="module")
def drives(module_cli):
    for name in ("swing.mcap", "swing"):
        module_cli("simulate", *SWING, "-o", name)
    return module_cli


def follow(cli, *arguments, **options):
    return cli.json("odometry", *arguments, "-o", "out", "--no-keep-map", **options)


def test_a_recordings_only_imu_is_used_with_its_mount(drives):
    report = follow(drives, "swing.mcap", "--truth", "swing.poses.txt")
    imu = report["imu"]
    assert (imu["source"], imu["mount_from"], imu["doubts"]) == ("/imu", "/tf_static", {})
    assert imu["used"] > 18
    assert imu["clock_offset"] == pytest.approx(0.015, abs=0.002)
    assert report["errors"]["max"] < 0.05
    assert "from /imu" in drives("odometry", "swing.mcap", "-o", "out").stdout


def test_the_imus_mount_moves_with_the_scans_into_a_vehicles_frame(drives):
    imu = follow(drives, "swing.mcap", "--mount", "1 0 2 0 0 90 deg")["imu"]
    assert imu["doubts"] == {}
    expected = [[-1, 0, 0, 1], [0, -1, 0, 0.1], [0, 0, 1, 2], [0, 0, 0, 1]]
    np.testing.assert_allclose(imu["T_sensor_imu"], expected, atol=0.02)


def test_the_imu_can_be_turned_off_or_named(drives):
    assert follow(drives, "swing.mcap", "--no-imu", code=(0, 3))["imu"] is None
    start = ["odometry", "swing.mcap", "-o", "out", "--imu-source"]
    assert "There are: /imu" in drives.error(*start, "/other", code=2)
    assert "contradicts --no-imu" in drives.error(*start, "/imu", "--no-imu", code=2)


def test_a_folders_csv_is_used_and_its_mount_estimated(drives):
    imu = follow(drives, "swing")["imu"]
    assert imu["source"].endswith("imu.csv")
    assert (imu["mount_from"], list(imu["doubts"])) == ("motion", ["unknown-mount"])
    truth = np.loadtxt(drives.folder / "swing/imu_mount.txt")
    np.testing.assert_allclose(imu["T_sensor_imu"], truth, atol=0.03)


EUROC = "#timestamp [ns]," + ",".join(
    f"{kind}_RS_S_{axis} [{unit}]"
    for kind, unit in (("w", "rad s^-1"), ("a", "m s^-2"))
    for axis in "xyz"
)
LOGGER = "Time (ms);Acc X (g);Acc Y (g);Acc Z (g);Gyro X (deg/s);Gyro Y (deg/s);Gyro Z (deg/s)"


@pytest.mark.parametrize(
    ("heading", "separator", "order", "units"),
    [
        (EUROC, ",", [0, 4, 5, 6, 1, 2, 3], [1e9] + [1] * 6),
        (LOGGER, ";", range(7), [1e3] + [1 / 9.80665] * 3 + [180 / np.pi] * 3),
        ("", " ", range(7), [1] * 7),
    ],
)
def test_other_layouts_of_a_csv_mean_the_same(drives, heading, separator, order, units):
    rows = np.loadtxt(drives.folder / "swing/imu.csv", delimiter=",", skiprows=1)
    rows[200, 0] += 1e5  # a stray time
    path = drives.folder / "other.csv"
    np.savetxt(path, (rows * units)[:, order], "%.7f", separator, header=heading, comments="")
    imu = follow(drives, "swing", "--imu-source", path, "--imu-mount", "swing/imu_mount.txt")["imu"]
    assert (list(imu["doubts"]), imu["in_g"]) == (["out-of-order"], heading == LOGGER)
    assert imu["used"] > 18
    assert imu["clock_offset"] == pytest.approx(0.015, abs=0.002)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time,ax,ay,az,gx,gy\n", "has no column gz"),
        ("time,ax,ay,az,gx,gy,gz\n1,0,0,9.8,0,oops,0\n", "line 2: gy must be a number, got 'oops'"),
        ("1,0,0,9,8,0,0,0\n", "line 1: it has 8 cells, but there are 7 columns"),
        ("1,0,0,9.8,0,0,0\n#N/A,0,0,9.8,0,0,0\n", "line 2: time must be a number"),
        ("", "has no IMU readings"),
    ],
)
def test_a_bad_csv_is_refused_with_its_cause(drives, text, cause):
    (drives.folder / "bad.csv").write_text(text)
    assert cause in drives.error("odometry", "swing", "-o", "out", "--imu-source", "bad.csv")

"""Ouster and Velodyne packets, point by point against ouster-sdk and velodyne-decoder."""

import json

import numpy as np
import pytest
import velodyne_decoder
from ouster.sdk import core
from ouster_captures import read_frames, write_capture
from scipy.spatial import cKDTree

import lidarreg

CAPTURES = [
    "OS-0-32-U1_v2.2.0_1024x10",
    "OS-1-128_v2.3.0_1024x10_lb_n3",
    "OS-1-32-G_v2.1.1_1024x10",
    "OS-2-128-U1_v2.3.0_1024x10",
]


def assert_same_scans(path, info, frames):
    reader = lidarreg.read_scans(path, keep_non_finite=True, second_returns=True)
    to_points = core.XYZLut(info)
    for scan, frame in zip(reader, frames, strict=True):

        def stacked(name, frame=frame):
            return [frame.field(name + two) for two in ("", "2") if frame.has_field(name + two)]

        ranges = stacked("RANGE")
        expected = np.where(
            np.ravel(ranges)[:, None] > 0, np.reshape(list(map(to_points, ranges)), (-1, 3)), np.nan
        )
        assert np.allclose(scan.points, expected, rtol=1e-7, atol=1e-9, equal_nan=True)
        assert np.array_equal(scan.fields["reflectivity"], np.ravel(stacked("REFLECTIVITY")))
        assert np.array_equal(
            scan.fields["intensity"], np.ravel(stacked("SIGNAL") or stacked("REFLECTIVITY"))
        )
        assert np.array_equal(scan.fields["ambient"], np.ravel(stacked("NEAR_IR") * len(ranges)))
        assert scan.info.nanoseconds == frame.timestamp[0]
        assert np.allclose(
            scan.fields["time"][: frame.w], (frame.timestamp - frame.timestamp[0]) / 1e9, atol=1e-8
        )


@pytest.mark.parametrize("name", CAPTURES)
def test_real_captures_give_the_sdks_points_fields_and_imu(data, name):
    path = data / f"formats/ouster/{name}.pcap"
    info = core.SensorInfo(path.with_suffix(".json").read_text())
    imu_packets = []
    assert_same_scans(path, info, read_frames(path, info, imu_packets))
    reader, layout = lidarreg.Reader(path), core.PacketFormat(info)
    for ours, packet in zip(reader.imu() if imu_packets else [], imu_packets, strict=True):
        values = [
            getattr(layout, f"imu_{kind}_{axis}")(packet) for kind in ("la", "av") for axis in "xyz"
        ]
        assert ours.nanoseconds == layout.imu_gyro_ts(packet)
        assert np.allclose(
            [*ours.acceleration / 9.80665, *np.degrees(ours.angular_velocity)], values
        )
    mount = info.imu_to_sensor_transform.copy()
    mount[:3, 3] /= 1000
    assert np.allclose(reader.transform("os_sensor", "os_imu"), mount)


@pytest.mark.parametrize(
    "profile",
    [
        "LEGACY",
        "RNG19_RFL8_SIG16_NIR16",
        "RNG19_RFL8_SIG16_NIR16_DUAL",
        "RNG15_RFL8_NIR8",
        "RNG15_RFL8_NIR8_DUAL",
        "FUSA_RNG15_RFL8_NIR8_DUAL",
    ],
)
def test_random_frames_that_the_sdk_packed_come_back(data, tmp_path, profile):
    """In fragments, with the sdk's present form of metadata, and beams that start off the plane."""
    stated = json.loads((data / f"formats/ouster/{CAPTURES[0]}.json").read_text())
    stated["data_format"]["udp_profile_lidar"] = profile
    info = core.SensorInfo(json.dumps(stated))
    info.beam_to_lidar_transform = np.array(
        [[1, 0, 0, 21.0], [0, 1, 0, 0], [0, 0, 1, 38], [0, 0, 0, 1]]
    )
    layout, random, frames = core.PacketFormat(info), np.random.default_rng(1), []
    for number in range(2):
        frame = core.LidarFrame(info)
        for name in set(frame.fields) & set(layout.fields):
            frame.field(name)[:] = random.integers(
                2**32, size=(frame.h, frame.w)
            ) & layout.field_value_mask(name)
        frame.frame_id, frame.status[:], frame.packet_timestamp[:] = number, 1, 1
        frame.measurement_id[:] = np.arange(frame.w)
        frame.timestamp[:] = 10**9 + 97656 * (number * frame.w + np.arange(frame.w))
        frames.append(frame)
    write_capture(tmp_path / "a.pcap", info, frames, fragment_bytes=1480)
    assert_same_scans(tmp_path / "a.pcap", info, frames)


@pytest.mark.parametrize("name", ["sample_velodyne_hdl32", "sample_velodyne_vlp16_gps"])
def test_velodyne_heights_are_the_decoders(data, name):
    path = data / f"formats/pcap/{name}.pcap"
    config = velodyne_decoder.Config(min_range=0, max_range=1000)
    theirs = np.vstack(
        [points[:, :3] for _, points in velodyne_decoder.read_pcap(str(path), config)]
    )
    ours = np.vstack([scan.points for scan in lidarreg.read_scans(path)])

    def distance_and_height(points):
        return np.column_stack([np.hypot(points[:, 0], points[:, 1]), points[:, 2]])

    assert len(ours) == len(theirs)
    assert cKDTree(distance_and_height(theirs)).query(distance_and_height(ours))[0].max() < 5e-5

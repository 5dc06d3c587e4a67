"""Ouster packets to points, beside ouster-sdk. One thread."""

import json
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from measure import BUILD, DATA, Row, interleave, on_one_cpu, version

import lidarreg

SCANS = 30
CAPTURES = {
    "legacy, 32 beams": "OS-1-32-G_v2.1.1_1024x10",
    "dual, 32 beams": "OS-0-32-U1_v2.2.0_1024x10",
    "single, 128 beams": "OS-2-128-U1_v2.3.0_1024x10",
    "low-rate, 128 beams": "OS-1-128_v2.3.0_1024x10_lb_n3",
}


def read_ours(path):
    for scan in lidarreg.read_scans(path):
        last = scan.points
    return last


def read_theirs(path):
    """Its fastest way: one frame that is reused, and floats. Pixels with no return stay in."""
    from ouster.sdk import core, pcap

    info = core.SensorInfo(path.with_suffix(".json").read_text())
    to_points, frame = core.XYZLutFloat(info), core.LidarFrame(info)
    batcher = core.FrameBatcher(info)
    for _, packet in pcap.PcapPacketSource(str(path), sensor_info=[info]):
        if batcher.batch(packet, frame):
            last = to_points(frame)
    return last, frame.field("RANGE")


def repeated(frame):
    for _ in range(SCANS):
        frame.frame_id += 1
        frame.timestamp[:] += 10**8
        yield frame


def time_captures(folder):
    sys.path += [str(Path(__file__).parents[1] / "peers"), str(BUILD / "decoders")]
    from ouster.sdk import core
    from ouster_captures import read_frames, write_capture

    for job, name in CAPTURES.items():
        real, path = DATA / f"formats/ouster/{name}.pcap", folder / f"{name}.pcap"
        info = core.SensorInfo(real.with_suffix(".json").read_text())
        write_capture(path, info, repeated(next(read_frames(real, info))))
        times, (ours, (theirs, ranges)) = interleave(
            partial(read_ours, path), partial(read_theirs, path)
        )
        assert np.allclose(ours, theirs.swapaxes(0, 1)[ranges.T > 0], atol=1e-4)
        yield f"{job}, a scan", version("ouster-sdk"), *(time / SCANS for time in times)


def rows():
    for row in on_one_cpu(__file__):
        yield Row(*row, accuracy="the same points")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps(list(time_captures(Path(scratch)))))

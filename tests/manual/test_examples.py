"""Runs the shell, Python and C examples of each page as they are written, in order, in one folder.

The Rust ones are documentation tests of the crate. tests/install and tests/wheel run those that
install something, and tests/peers the one that needs Dask.
"""

import bz2
import os
import re
import shutil
import struct
import subprocess
from pathlib import Path

import pytest

import lidarreg

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LIDARREG_BUILD") or ROOT / "build")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RUN_ELSEWHERE = re.compile(r"(make|sudo|pip|cc|from distributed) ")

# A C example is the body of a function that has a scan in `cloud`. No call in it may fail.
C_PROGRAM = """
#include <lidarreg.h>
#include <stdio.h>
#include <stdlib.h>
static int fail(const char *why) { return fputs(why, stderr), 1; }
static int example(lr_cloud *cloud) {
%s
    return *lr_last_error() ? fail(lr_last_error()) : 0;
}
int main(void) {
    lr_cloud *cloud;
    return lr_cloud_create(&cloud) || lr_cloud_read(cloud, "scan.pcd", NULL) || example(cloud);
}
"""


def examples(page):
    blocks = re.findall(r"^```(sh|python|c)\n(.*?)^```", page.read_text(), re.S | re.M)
    return [(kind, code) for kind, code in blocks if not RUN_ELSEWHERE.match(code)]


def vlp16_capture():
    """A little more than a turn, with every range 4 m."""
    packets = []
    for number in range(80):
        azimuths = [(12 * number + block) * 40 % 36000 for block in range(12)]
        blocks = [b"\xff\xee" + struct.pack("<H", at) + b"\xd0\x07\x20" * 32 for at in azimuths]
        data = b"".join(blocks) + struct.pack("<IBB", 1327 * number, 0x37, 0x22)
        ip = struct.pack(">BBHIBBH8s", 0x45, 0, len(data) + 28, 0, 64, 17, 0, bytes(8))
        frame = bytes(12) + b"\x08\0" + ip + struct.pack(">4H", 2368, 2368, len(data) + 8, 0) + data
        packets.append(struct.pack("<4I", 1, 1327 * number, len(frame), len(frame)) + frame)
    return struct.pack("<IHH4I", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1) + b"".join(packets)


@pytest.fixture(scope="session")
def users_files(tmp_path_factory):
    """What the examples take the reader to have."""
    folder = tmp_path_factory.mktemp("files")
    simulator = lidarreg.Simulator("street", sensor="vlp16")
    scans = [simulator.scan(number) for number in range(3)]
    for name, scan in {"target.pcd": 0, "source.pcd": 1, "scan.pcd": 0, "scan.bin": 0}.items():
        lidarreg.write(folder / name, scans[scan])
    with lidarreg.Recorder(folder / "drive.mcap") as recorder:
        for number, scan in enumerate(scans):
            recorder.add_scan("/points", scan, 10**8 * number)
            recorder.add_pose("/pose", scan.viewpoint, 10**8 * number)
            recorder.add_imu("/imu", [0, 0, 9.8], [0, 0, 0], 10**8 * number)
        recorder.add_static_transform("lidar", "imu", scans[0].viewpoint, 0)
    (folder / "drive.pcap").write_bytes(vlp16_capture())
    (folder / "intel.clf.bz2").write_bytes(bz2.compress(b"FLASER 3 1 2 3 0 0 0 0 0 0 1 host 1\n"))
    (folder / "survey.csv").write_text("id,north,east,height\n1,5400000.25,500000.5,310.75\n")
    return folder


def run(*command):
    environment = os.environ | {"PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, f"{command[-1]}\n{done.stdout}{done.stderr}"


def run_c(code):
    Path("example.c").write_text(code if "main(" in code else C_PROGRAM % code)
    flags = [f"-I{ROOT}", f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-llidarreg", "-lm"]
    run("cc", "-std=c99", "-Wall", "-Wno-unused", "-Werror", "example.c", *flags, "-o", "example")
    run("./example")


@pytest.mark.parametrize("page", filter(examples, PAGES), ids=lambda page: page.name)
def test_the_examples_of_a_page_run(page, users_files, tmp_path, monkeypatch):
    shutil.copytree(users_files, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {"lidarreg": lidarreg}
    for kind, code in examples(page):
        if kind == "python":
            exec(compile(code, page.name, "exec"), names)
        elif kind == "c":
            run_c(code)
        else:
            run("bash", "-e", "-o", "pipefail", "-c", code)

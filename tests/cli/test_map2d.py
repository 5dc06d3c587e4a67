import json
import math
import signal
import time

import pytest
from cli_support import read_matrix, read_png

FILES = ["map.pgm", "map.png", "map.yaml", "poses_kitti.txt", "poses_tum.txt"]


def flaser(scan, x, walls=(-2, 6, -1.5, 2.5)):
    """A line of a CARMEN log, from (x, 0) in a room. Its clock stutters, and its wheels slip."""
    angles = [math.radians(beam - 90) for beam in range(180)]
    ranges = [
        min(
            (walls[1] - x) / math.cos(angle),
            (walls[2 + (angle > 0)] / math.sin(angle)) if angle else math.inf,
            81.9,
        )
        for angle in angles
    ]
    wheels = f"{1.1 * x + 7} 3 0"
    stamp = 100 + 0.2 * scan - 0.5 * (scan % 3 == 2)
    return f"FLASER 180 {' '.join(f'{r:.3f}' for r in ranges)} {wheels} {wheels} {stamp} host 0\n"


def write_log(cli, scans=20, **room):
    (cli.folder / "room.clf").write_text("".join(flaser(i, i / 10, **room) for i in range(scans)))


def written(cli):
    return sorted(path.name for path in (cli.folder / "out").iterdir())


@pytest.mark.parametrize("flags", [(), ("--no-odometry",)])
def test_a_log_becomes_poses_and_a_map(cli, flags):
    write_log(cli)
    report = cli.json("map2d", "room.clf", "-o", "out", *flags)
    assert (report["scans"], report["untrusted"]) == (20, 0)
    assert report["with_odometry"] == (0 if flags else 20)
    assert written(cli) == FILES
    tum, kitti = (read_matrix(cli.folder / "out" / name) for name in FILES[:2:-1])
    assert [row[0] for row in tum[:3]] == [100, 100.2, 99.9]
    assert [row[1] for row in tum] == pytest.approx([i / 10 for i in range(20)], abs=0.005)
    assert [row[3] for row in kitti] == [row[1] for row in tum]


def test_the_picture_has_the_walls_where_they_are(cli):
    write_log(cli, walls=(-2, 6.025, -1.525, 2.525))
    cli("map2d", "room.clf", "-o", "out", "--plot", "plan.png", "--cell-size", "0.05")
    rows = read_png(cli.folder / "plan.png")[130:-50]
    start = [
        (x, y) for y, row in enumerate(rows) for x, rgb in enumerate(row) if rgb == (170, 0, 110)
    ]
    x, y = (round(sum(axis) / len(axis)) for axis in zip(*start, strict=True))
    black = [at for at, row in enumerate(rows) if row[x + 40] == (0, 0, 0)]
    above, below = [y - at for at in black if at < y], [at - y for at in black if at > y]
    assert len(above) == len(below) == max(above) - min(above) + 1
    assert sum(above) / sum(below) == pytest.approx(2.525 / 1.525, rel=0.01)


def test_a_corridor_is_not_trusted_and_keeps_the_odometry(cli):
    write_log(cli, walls=(-2, 1e6, -1, 1))
    assert cli.json("map2d", "room.clf", "-o", "out", code=3)["untrusted"] == 19
    assert read_matrix(cli.folder / "out/poses_tum.txt")[-1][1] == pytest.approx(2.09, abs=0.01)


def test_a_log_that_is_cut_off_keeps_its_whole_scans(cli):
    write_log(cli, scans=6)
    with (cli.folder / "room.clf").open("a") as log:
        log.write("FLASER 180 1.0 1.0")
    report = cli.json("map2d", "room.clf", "-o", "out", code=1)
    assert (report["scans"], written(cli)) == (6, FILES)
    assert "room.clf" in report["error"]


def test_an_interruption_keeps_the_work_so_far(cli):
    (cli.folder / "room.clf").write_text(flaser(0, 0) * 20000)
    with cli.start("--json", "map2d", "room.clf", "-o", "out") as process:
        while not (cli.folder / "out").exists() and process.poll() is None:
            time.sleep(0.002)
        process.terminate()  # a background job inherits that Ctrl-C is ignored
        report = json.loads(process.communicate()[0])
    assert (process.returncode, written(cli)) == (-signal.SIGTERM, FILES)
    assert 0 < report["scans"] == len(read_matrix(cli.folder / "out/poses_tum.txt")) < 20000


def test_a_mounted_scanner_gives_the_errors_against_the_truth(cli):
    cli("simulate", "room", "--sensor", "planar360", "--sway", "0", "--scans", "4", "-o", "drive")
    report = cli.json("map2d", "drive", "-o", "out", "--truth", "drive/poses.txt")
    assert report["errors"]["max"] < 0.02
    cli("map2d", "drive", "-o", "mounted", "--mount", "drive/mount.txt")
    plain, mounted = (read_matrix(cli.folder / name / FILES[3])[-1] for name in ("out", "mounted"))
    assert mounted == pytest.approx(plain, abs=1e-3)


def test_mistakes_are_named_before_anything_is_written(cli, pair):
    write_log(cli, scans=1)
    assert "-o DIR" in cli.error("map2d", "room.clf", code=2)
    assert "--cell-size" in cli.error("map2d", "room.clf", "-o", "out", "--cell-size=-1", code=2)
    assert "level plane" in cli.error("map2d", pair[0].parent, "-o", "out")
    assert not (cli.folder / "out").exists()

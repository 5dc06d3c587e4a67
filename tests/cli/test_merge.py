import pytest
from cli_support import (
    IDENTITY,
    apply,
    points_of,
    pose_error,
    read_ascii_pcd,
    read_matrix,
    read_png,
    write_pcd,
)


@pytest.fixture(scope="module")
def foreign(module_cli):
    module_cli("simulate", "street", "-o", ".", "--sensor", "vlp16", "--numbered")
    return module_cli.folder / "000000.pcd"


def test_scans_become_poses_and_one_cloud(cli, pair, truth):
    source, target = pair
    report = cli.json("merge", target, source, "-o", "all.pcd", "--encoding", "ascii")
    assert report["trusted"] == [True, True] and report["poses"][0] == IDENTITY
    metres, degrees = pose_error(report["poses"][1], read_matrix(truth))
    assert metres < 0.01 and degrees < 0.1
    rows = read_ascii_pcd(cli.folder / "all.pcd")
    first, second = points_of(cli, target), points_of(cli, source)
    assert [row[-1] for row in rows] == [0] * len(first) + [1] * len(second)
    assert rows[-1][:3] == pytest.approx(apply(report["poses"][1], second[-1]), abs=1e-5)


def test_a_foreign_scan_is_named_and_left_out(cli, pair, foreign):
    report = cli.json("merge", foreign, *pair, "-o", "all.ply", "--plot", "all.png", code=3)
    assert report["trusted"] == [False, True, True] and report["groups"] == [1, 0, 0]
    assert report["points"] == sum(cli.json("info", path)["points"] for path in pair)
    assert len({pixel for row in read_png(cli.folder / "all.png") for pixel in row}) > 100
    summary = cli("merge", foreign, *pair, code=3).stdout
    assert str(foreign) in summary.split("Left out")[1]


def test_unrelated_scans_write_no_cloud(cli, pair, foreign):
    report = cli.json("merge", foreign, pair[0], "-o", "all.pcd", "--plot", "all.png", code=3)
    assert report["trusted"] == [False, False] and "not written" in report["warnings"][0]
    assert not (cli.folder / "all.pcd").exists()


def test_a_field_that_one_scan_lacks_is_named(cli, pair):
    bare = write_pcd(cli.folder / "bare.pcd", points_of(cli, pair[1]))
    assert "ring" in cli.json("merge", pair[0], bare, "-o", "all.pcd")["warnings"][0]


def test_bad_input_is_refused(cli, pair):
    empty = write_pcd(cli.folder / "empty.pcd", [])
    assert "empty.pcd: the scan is empty" in cli.error("merge", *pair, empty)
    assert "two files" in cli.error("merge", pair[0], code=2)
    assert "--min-confidence" in cli.error("merge", *pair, "--min-confidence", 2, code=2)
    before = pair[0].read_bytes()
    cli("merge", *pair, "-o", pair[0], code=(1, 2))
    assert pair[0].read_bytes() == before

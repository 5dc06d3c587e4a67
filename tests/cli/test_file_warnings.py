"""What the commands say of files that they must interpret, or cannot write whole."""

import struct

import pytest
from cli_support import write_pcd


@pytest.mark.parametrize("command", ["convert", "preprocess", "register"])
def test_a_dropped_field_is_warned_of(cli, pair, command):
    arguments = {
        "convert": [pair[0], "a.bin"],
        "preprocess": [pair[0], "-o", "a.bin"],
        "register": [*pair, "-o", "a.bin"],
    }[command]
    done = cli(command, *arguments)
    assert "lidarreg: warning: a.bin: left out, since KITTI has no room" in done.stderr
    assert any('"ring"' in line for line in cli.json(command, *arguments)["warnings"])


def test_a_whole_conversion_is_silent(cli, pair):
    assert cli("convert", pair[0], "a.ply").stderr == ""
    assert "warnings" not in cli.json("convert", pair[0], "a.npy")


def test_a_folder_does_not_repeat_a_warning_for_each_file(cli, tmp_path):
    (tmp_path / "scans").mkdir()
    for i in range(6):
        (tmp_path / f"scans/{i}.xyz").write_text("# lengths in mm\n1 2 3\n")
    warnings = cli.json("convert", "scans", "out")["warnings"]
    assert [line.split(":")[0] for line in warnings] == [
        "scans/0.xyz",
        "scans/1.xyz",
        "further files",
    ]
    assert "set --unit-length to 0.001" in warnings[0]


def test_a_refusal_names_the_flags(cli, tmp_path):
    (tmp_path / "a.csv").write_text("X,Y,Kote\n1,2,3\n")
    assert '"Kote", may be it: set --x-column, --y-column and --z-column' in cli.error(
        "info", "a.csv"
    )
    (tmp_path / "a.bin").write_bytes(struct.pack("<3f", 1, 2, 3))
    assert "set --columns" in cli.error("info", "a.bin")
    assert cli.json("info", "a.bin", "--columns", 3)["centroid"] == [1, 2, 3]


def test_poses_in_npy_beside_clouds_are_no_scan(cli, tmp_path, pair):
    (tmp_path / "scans").mkdir()
    write_pcd(tmp_path / "scans/0.pcd", [(1, 2, 3)])
    cli("register", *pair, "--save-transform", "scans/T.npy")
    assert cli.json("info", "scans")["scans"] == 1


def test_an_aligned_cloud_has_the_coordinate_system_of_its_target(cli, data):
    folder = data / "formats/las"
    source, target = folder / "wontcompress3.las", folder / "autzen-utm.las"
    cli("score", source, target, "identity", "-o", "a.las", code=3)
    metadata = cli.json("info", "a.las")["metadata"]
    assert "UTM zone 10N" in metadata["crs"]
    assert metadata["gps_time_type"] == "standard"
    report = cli.json("score", source, folder / "simple.las", "identity", "-o", "a.las", code=3)
    assert "the coordinate system" in report["warnings"][0]
    assert "crs" not in cli.json("info", "a.las")["metadata"]


def test_kitti_scans_with_other_columns_give_the_same_pose(cli, data, tmp_path):
    names, poses = ["000001.bin", "000000.bin"], []
    for columns in 3, 4, 5:
        for name in names:
            content = (data / "kitti/00" / name).read_bytes()
            starts = range(0, len(content) // 64 * 64, 16)
            records = (content[at : at + 16].ljust(20, b"\0")[: 4 * columns] for at in starts)
            (tmp_path / name).write_bytes(b"".join(records))
        poses.append(cli.json("register", *names)["T_target_source"])
    assert poses[0] == poses[1] == poses[2]
    assert poses[0][0][3] == pytest.approx(0.7, abs=0.05)

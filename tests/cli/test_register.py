"""`register`."""

import math
import re
import shutil

import pytest
from cli_support import (
    IDENTITY,
    apply,
    flat,
    points_of,
    pose_error,
    read_ascii_pcd,
    read_matrix,
    read_table,
    write_matrix,
    write_pcd,
    yaw_pose,
)

ANY_VERDICT = (0, 3)


def test_report_has_the_fixed_keys_and_the_true_pose(cli, pair, truth):
    report = cli.json("register", *pair, "--truth", truth)
    metres, degrees = pose_error(report["T_target_source"], read_matrix(truth))
    assert metres < 0.01
    assert degrees < 0.1
    assert (report["error_m"], report["error_deg"]) == pytest.approx((metres, degrees), rel=1e-6)
    assert report["trusted"] is True
    assert report["stop_reason"] == "converged"
    assert report["iterations"] > 0
    assert 0.9 < report["overlap"] <= 1
    assert report["rmse"] == pytest.approx(math.sqrt(report["fitness"]))
    assert [len(row) for row in report["covariance"]] == [6] * 6
    assert report["doubts"] == report["weak_directions"] == report["advice"] == []
    timing = report["timing_ms"]
    assert timing.pop("total") == pytest.approx(sum(timing.values()))
    assert timing["refine"] > 0
    assert not [key for key in report if key.startswith("time_")]


def test_summary_gives_pose_error_and_verdict(cli, pair, tmp_path):
    guess = write_matrix(tmp_path / "guess.txt", yaw_pose(30, 300, 400))
    off = write_matrix(tmp_path / "off.txt", yaw_pose(-140, 0, 0))
    arguments = ["--guess", guess, "--truth", off, "--lock", "x,y,z,rx,ry,rz"]
    run = cli("register", *pair, *arguments, code=3)
    text = " ".join(run.stdout.split())
    assert "T_target_source 0.866025404 -0.500000000 0.000000000 300.000000" in text
    assert "roll 0.000, pitch 0.000, yaw 30.000 deg" in text
    assert "Error 500.0000 m and 170.0000 deg from the truth" in text
    assert "Verdict NOT TRUSTED Why " in text
    assert "Try Leave out --lock" in text
    assert run.stderr == ""
    assert "Verdict trusted" in " ".join(cli("register", *pair).stdout.split())


def test_printed_pose_keeps_its_precision_in_utm(cli, pair, tmp_path):
    place = [5e5, 5.4e6, 0]
    shift = write_matrix(tmp_path / "shift.txt", yaw_pose(0, *place))
    for name, scan in zip(("a.pcd", "b.pcd"), pair, strict=True):
        cli("register", scan, scan, "--guess", shift, "--coarse", "none", "-o", name, code=3)
    words = cli("register", "a.pcd", "b.pcd").stdout.split()[1:13]
    printed = [[float(word) for word in words[row : row + 4]] for row in (0, 4, 8)]
    exact = cli.json("register", "a.pcd", "b.pcd")["T_target_source"]
    assert math.dist(apply(printed, place), apply(exact, place)) < 1e-5


def test_flags_reach_the_library(cli, pair):
    flags = ["--voxel", 0.3, "--max-distance=0.7", "--max-iterations", 1, "--time-budget", "inf"]
    report = cli.json("register", *flags, *pair, code=3)
    assert (report["voxel_size"], report["max_distance"], report["iterations"]) == (0.3, 0.7, 1)
    assert report["stop_reason"] == "max-iterations"
    assert "not-converged" in report["doubts"]
    assert "--max-iterations" in " ".join(report["advice"])


def test_last_spelling_of_a_boolean_wins(cli, pair):
    def voxel(*flags):
        return cli.json("register", *pair, "--voxel-size", 0.5, *flags, code=ANY_VERDICT)[
            "voxel_size"
        ]

    assert voxel("--downsample", "--no-downsample") == 0
    assert voxel("--no-downsample", "--downsample") == 0.5


def test_repeated_sets_add_up(cli, pair):
    def locked(*flags):
        covariance = cli.json("register", *pair, *flags, code=ANY_VERDICT)["covariance"]
        return [i for i in range(6) if covariance[i][i] == 0]

    assert locked("--lock", "z,rx", "--lock", "ry") == [2, 3, 4]
    assert locked("--lock", "z", "--lock", "none") == []


def test_method_changes_the_pose_but_threads_do_not(cli, pair):
    def pose(*flags):
        return cli.json("register", *pair, *flags)["T_target_source"]

    assert pose() == pose("--threads", 1) == pose("--threads", 7) != pose("--method", "plane-icp")


def test_corridor_is_untrusted_until_the_advice_is_taken(cli, corridor):
    report = cli.json("register", *corridor, code=3)
    assert report["doubts"] == ["weak-directions"]
    (direction,) = report["weak_directions"]
    assert abs(direction[0]) > 0.99
    assert "--guess FILE, and hold it with --lock x." in report["advice"][0]
    said = re.search(r"the shift along \((.*)\)", cli("register", *corridor, code=3).stdout)[1]
    expected = [value / direction[0] for value in direction[:3]]
    assert [float(word) for word in said.split(",")] == pytest.approx(expected, abs=0.01)
    cli("register", *corridor, "--guess", corridor[0].with_name("truth.txt"), "--lock", "x")


def test_advice_keeps_the_locks_already_given(cli, corridor):
    assert "--lock x,z." in cli.json("register", *corridor, "--lock", "z", code=3)["advice"][0]


def test_time_budget_is_explained(cli, pair):
    report = cli.json("register", *pair, "--time-budget", 1e-9, code=3)
    assert report["stop_reason"] == "time-budget"
    assert "--time-budget" in report["advice"][0]


@pytest.mark.parametrize(("guess", "code"), [(IDENTITY, 0), (yaw_pose(90, 500), 3)])
def test_aligned_cloud_is_written_trusted_or_not(cli, pair, tmp_path, guess, code):
    flags = ["--guess", write_matrix(tmp_path / "guess.txt", guess), "--encoding", "ascii"]
    report = cli.json("register", *pair, *flags, "-o", "aligned.pcd", code=code)
    aligned = [row[:3] for row in read_ascii_pcd(tmp_path / report["output"])]
    expected = [apply(report["T_target_source"], point) for point in points_of(cli, pair[0])]
    assert max(math.dist(*both) for both in zip(aligned, expected, strict=True)) < 1e-4
    assert cli.json("info", "aligned.pcd")["fields"] == cli.json("info", pair[0])["fields"]


@pytest.mark.parametrize("output", ["source.pcd", "./target.pcd"])
def test_output_never_replaces_an_input(cli, pair, tmp_path, output):
    shutil.copy(pair[0], tmp_path / "source.pcd")
    shutil.copy(pair[1], tmp_path / "target.pcd")
    message = cli.error("register", "source.pcd", "target.pcd", "-o", output, code=2)
    assert "would replace the input" in message


def test_cloud_with_too_few_points_is_named(cli, pair, tmp_path):
    write_pcd(tmp_path / "tiny.pcd", [(1, 2, 3)])
    assert cli.error("register", "tiny.pcd", pair[1]).startswith("tiny.pcd: ")
    assert cli.error("register", pair[0], "tiny.pcd").startswith("tiny.pcd: ")


def test_own_json_serves_as_a_guess_through_a_pipe(cli, pair):
    first = cli("register", *pair, "--json").stdout.encode()
    held = cli.json("register", *pair, "--guess", "-", "--lock", "x,y,z,rx,ry,rz", feed=first)
    expected = cli.json("register", *pair)["T_target_source"]
    assert flat(held["T_target_source"]) == pytest.approx(flat(expected), abs=1e-12)


@pytest.mark.parametrize("flags", [[], ["--method", "plane-icp"]])
def test_every_near_pair_is_solved_and_trusted(cli, data, flags):
    rows = [row for row in read_table(data / "pairs.tsv") if row["kind"] == "near"]
    assert rows
    for row in rows:
        report = cli.json("register", data / row["source"], data / row["target"], *flags)
        reference = [[float(row[f"T{i}{j}"]) for j in range(4)] for i in range(3)]
        metres, degrees = pose_error(report["T_target_source"], reference)
        assert report["trusted"], row["source"]
        assert metres <= float(row["max_m"]), row["source"]
        assert degrees <= float(row["max_deg"]), row["source"]

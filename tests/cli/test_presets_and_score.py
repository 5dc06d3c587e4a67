"""`register --preset`, what `register` says about its start, and `score`."""

import math

import pytest
from cli_support import (
    IDENTITY,
    flat,
    read_matrix,
    read_png,
    write_matrix,
    write_pcd,
    yaw_pose,
)

ANY_VERDICT = (0, 3)


def said(run):
    return " ".join(run.stdout.split())


@pytest.fixture
def turned(cli, pair):
    """The pair, with its source turned and moved out of a refinement's reach."""
    motion = ["--transform", "--rotation-deg", "20,30,120", "--translation", "30,0,5"]
    cli("preprocess", pair[0], "-o", "turned.pcd", *motion)
    return "turned.pcd", pair[1]


def test_flags_override_a_preset_in_any_order(cli, pair):
    def report(*flags):
        return cli.json("register", *pair, *flags, code=ANY_VERDICT) | {"timing_ms": None}

    preset = ["--preset", "pca-feature-icp"]
    flags = ["--coarse", "centroid", "--no-downsample", "--lock", "rx", "--max-iterations", 2]
    before = report(*flags, *preset)
    assert before == report(*preset, *flags) == report(*flags[:3], *preset, *flags[3:])
    assert (before["coarse"], before["voxel_size"]) == ("centroid", 0)
    assert before["source_points"] < report(*flags)["source_points"]
    assert report(*preset)["coarse"] == "pca"


def test_a_flag_at_its_usual_default_overrides_a_preset_too(cli, pair):
    run = cli("register", *pair, "--method", "gicp", "--preset", "fpfh-icp", code=ANY_VERDICT)
    assert "Solver gicp," in said(run)


def test_presets_are_listed_and_have_no_default(cli, pair):
    assert "in any order. urban-gicp " in said(cli("register", "--help"))
    assert "did you mean 'fpfh-icp'" in cli.error("register", *pair, "--preset", "fpfh_icp", code=2)


def test_summary_says_what_gave_the_start(cli, pair, truth, turned):
    assert "Start the guess Solver" in said(cli("register", *pair, "--guess", truth))
    assert "Start the identity" in said(cli("register", *pair))
    run = cli("register", *turned, "--coarse", "pca", code=ANY_VERDICT)
    assert "Start found by pca, the best of 4 Solver" in said(run)


def test_advice_offers_the_search_only_where_it_was_not_made(cli, turned, tmp_path):
    def advice(*arguments):
        return " ".join(cli.json("register", *arguments, code=3)["advice"])

    guess = ["--guess", write_matrix(tmp_path / "guess.txt", IDENTITY)]
    assert "start: leave out --guess." in advice(*turned, *guess)
    assert "start: give --coarse auto." in advice(*turned, "--coarse", "none")
    assert "--guess, and give --coarse auto." in advice(*turned, *guess, "--coarse", "none")
    cli("simulate", "street", "-o", "street", "--sensor", "vlp16", "--scans", 1, "--numbered")
    unrelated = advice("street/000000.pcd", turned[1])
    assert "The search found no better start" in unrelated
    assert "default search" not in unrelated
    assert "--max-distance" not in unrelated


def test_a_symmetric_room_is_ambiguous_until_the_advice_is_taken(cli, tmp_path):
    steps = [[i / 10 for i in range(-half, half + 1)] for half in (50, 30, 15)]
    xs, ys, zs = steps
    box = [(x, y, z) for x in xs for y in ys for z in zs if abs(x) == 5 or abs(y) == 3 or z == -1.5]
    write_pcd(tmp_path / "box.pcd", box)
    write_pcd(tmp_path / "turned.pcd", [(20 - y, x, z) for x, y, z in box])
    report = cli.json("register", "turned.pcd", "box.pcd", code=3)
    assert report["doubts"] == ["ambiguity"]
    (advice,) = report["advice"]
    assert "--guess FILE" in advice
    guess = write_matrix(tmp_path / "guess.txt", yaw_pose(-89, 0.3, 20))
    cli("register", "turned.pcd", "box.pcd", "--guess", guess)


def test_score_repeats_the_figures_of_register(cli, pair):
    found = cli("register", *pair, "--json").stdout.encode()
    scored, found = cli.json("score", *pair, "-", feed=found), cli.json("register", *pair)
    assert scored.keys() == found.keys()
    assert (scored["stop_reason"], scored["iterations"], scored["trusted"]) == ("scored", 0, True)
    assert flat(scored["T_target_source"]) == pytest.approx(flat(found["T_target_source"]))
    for key in "overlap", "rmse", "agreement":
        assert scored[key] == pytest.approx(found[key], rel=1e-3)


def test_score_leaves_a_wrong_transform_as_it_is_and_doubts_it(cli, pair, truth, tmp_path):
    wrong = write_matrix(tmp_path / "wrong.txt", yaw_pose(10, 1, 0.5))
    report = cli.json("score", *pair, wrong, "--truth", truth, "--plot", "fit.png", code=3)
    assert flat(report["T_target_source"]) == pytest.approx(flat(read_matrix(wrong)), abs=1e-12)
    assert report["error_deg"] > 5
    assert "'lidarreg register' with --guess" in report["advice"][-1]
    assert read_png(tmp_path / report["plot"])
    assert "Solver" not in said(cli("score", *pair, wrong, code=3))


def test_score_measures_the_distance_to_the_nearest_point(cli, tmp_path):
    floor = write_pcd(tmp_path / "floor.pcd", [(x, y, 1) for x in range(20) for y in range(20)])
    pose = write_matrix(tmp_path / "pose.txt", yaw_pose(0, 5, 0.1, 0.2))
    flags = ["--no-downsample", "--max-distance", 0.5]
    report = cli.json("score", floor, floor, pose, *flags, code=3)
    assert report["overlap"] == 0.75
    assert report["rmse"] == pytest.approx(math.hypot(0.1, 0.2), rel=1e-5)


def test_score_names_what_is_wrong_with_its_arguments(cli, pair, truth):
    assert cli.error("score", *pair, code=2) == "TRANSFORM_FILE is missing"
    assert "absent.txt" in cli.error("score", *pair, "absent.txt")
    assert "unknown option '--coarse'" in cli.error("score", *pair, truth, "--coarse=pca", code=2)

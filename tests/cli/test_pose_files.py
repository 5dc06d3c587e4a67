"""The files that --guess and --truth read."""

import pytest
from cli_support import flat, pose_error, write_pcd, yaw_pose

POSE = [[0.6, -0.8, 0, 100.5], [0.8, 0.6, 0, -2], [0, 0, 1, 0.25], [0, 0, 0, 1]]
PLAIN = "0.6 -0.8 0 100.5\n0.8 0.6 0 -2\n0 0 1 0.25\n0 0 0 1\n"
NOTATIONS = {
    "plain": PLAIN,
    "three rows": PLAIN.removesuffix("0 0 0 1\n"),
    "one line": PLAIN.replace("\n", " "),
    "one column": PLAIN.replace(" ", "\n"),
    "kitti calibration": "Tr: " + " ".join(f"{value:e}" for value in flat(POSE[:3])),
    "csv": PLAIN.replace(" ", ","),
    "csv with a header": "r1,r2,r3,t\n" + PLAIN.replace(" ", ","),
    "decimal commas": PLAIN.replace(".", ",").replace(" ", ";"),
    "tabs and crlf": PLAIN.replace(" ", "\t").replace("\n", "\r\n"),
    "comments and cr": f"# 4 x 4\n{PLAIN}// 1\n% 2".replace("\n", "\r"),
    "title": "Saved 2031-04-05 by rig 7\n\n" + PLAIN,
    "markdown": f"```text\n{PLAIN}```\n",
    "numpy": f"T = np.array({POSE}, dtype=np.float64)",
    "matlab": "T = [" + PLAIN.strip().replace("\n", "; ") + "];",
    "c": "{" + ", ".join(map(str, flat(POSE))) + "};",
    "json": f'{{"trusted": true, "rmse": 0.1, "T_target_source": {POSE}}}',
    "urdf": '<origin xyz="100.5 -2 0.25" rpy="0 0 0.9272952180016123"/>',
    "typeset": PLAIN.replace("-", "\u2212").replace(" ", "\u00a0"),
}


@pytest.fixture
def register_with(tmp_path):
    """The arguments of a run in which no points pair, so that the guess comes back."""
    cloud = write_pcd(tmp_path / "a.pcd", [(1, 0, 0), (0, 1, 0), (0, 0, 1), (1, 1, 1)])

    def arguments(content, flag="--guess"):
        (tmp_path / "pose.txt").write_bytes(content)
        return "register", cloud, cloud, "--coarse", "none", flag, "pose.txt"

    return arguments


@pytest.mark.parametrize("notation", NOTATIONS)
def test_usual_notations_give_the_same_pose(cli, register_with, notation):
    report = cli.json(*register_with(NOTATIONS[notation].encode()), code=3)
    assert flat(report["T_target_source"]) == pytest.approx(flat(POSE), abs=1e-12)


@pytest.mark.parametrize("notation", ["typeset", "json"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_encodings_give_the_same_pose(cli, register_with, notation, mark, encoding):
    report = cli.json(*register_with((mark + NOTATIONS[notation]).encode(encoding)), code=3)
    assert flat(report["T_target_source"]) == pytest.approx(flat(POSE), abs=1e-12)


def test_rounded_rotation_is_accepted(cli, register_with):
    exact = yaw_pose(33, 100)
    typed = " ".join(f"{value:.3f}" for value in flat(exact)).encode()
    assert pose_error(cli.json(*register_with(typed), code=3)["T_target_source"], exact)[1] < 0.05


@pytest.mark.parametrize("flag", ["--guess", "--truth"])
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "holds 0 numbers"),
        ("1 2 3 0 0", "holds 5 numbers, but a transform has 16 (4x4) or 12 (3x4)"),
        (NOTATIONS["three rows"] * 2, "keep the line of one pose"),
        (PLAIN.replace("-2", "-2m"), "line 2: '-2m' is not a number"),
        (PLAIN.replace("0.25", "z"), "line 3: 'z' is not a number"),
        (PLAIN.replace("-2", "nan"), "must be finite"),
        (PLAIN.replace("0.6", "1.2"), "scales or shears"),
        (PLAIN.replace("0 0 1 0.25", "0 0 -1 0.25"), "mirrors"),
        (str([list(column) for column in zip(*POSE, strict=True)]), "transposed"),
        ('{"error": "interrupted"}', "no matrix under the key T_target_source"),
        ('{"T_target_source": [[1, 0', "not valid JSON"),
        (PLAIN + "\0", "not a text file"),
        pytest.param(" " * 2**21, "larger than 1 MiB", id="huge"),
    ],
)
def test_bad_pose_is_named_with_its_cause(cli, register_with, flag, content, cause):
    message = cli.error(*register_with(content.encode(), flag))
    assert "pose.txt" in message
    assert cause in message


@pytest.mark.parametrize(("path", "cause"), [("no.txt", "No such file"), (".", "Is a directory")])
def test_unreadable_pose_file_is_an_error(cli, pair, path, cause):
    assert cause in cli.error("register", *pair, "--guess", path)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("identity", yaw_pose(0)),
        ("-100.5 -2 0.25 0 0 30 deg", yaw_pose(30, -100.5, -2, 0.25)),
        ("x=100,yaw=90deg", yaw_pose(90, 100)),
    ],
)
def test_a_pose_can_be_typed(cli, register_with, typed, expected):
    arguments = register_with(b"")[:-1]
    report = cli.json("score", *arguments[1:3], "--truth", typed, "identity", code=(0, 3))
    assert (report["error_m"], report["error_deg"]) == pytest.approx(
        pose_error(expected, yaw_pose(0)), abs=1e-9
    )
    moved = cli.json("info", arguments[1], "--mount", typed)["T_cloud_sensor"]
    assert flat(moved) == pytest.approx(flat(expected), abs=1e-12)


def test_a_mistyped_pose_is_told_from_a_missing_file(cli, pair):
    assert "as a typed transform: an angle of 90" in cli.error(
        "register", *pair, "--guess", "0 0 0 0 0 90"
    )
    assert "cannot open pose1.txt" in cli.error("register", *pair, "--guess", "pose1.txt")


@pytest.mark.parametrize("name", ["T.txt", "T.json", "T.yaml", "T.npy"])
def test_a_saved_transform_is_read_back(cli, pair, name):
    found = cli.json("register", *pair, "--save-transform", name)
    assert found["transform"] == name
    assert cli.json("score", *pair, name)["T_target_source"] == found["T_target_source"]


def test_each_form_that_register_prints_is_read(cli, pair):
    summary = cli("register", *pair, "--save-transform", "T.txt").stdout.splitlines()
    starts = [line.split()[0] for line in summary]
    matrix, angles = starts.index("T_target_source"), starts.index("Translation")
    for lines in summary, summary[matrix : matrix + 4], summary[angles : angles + 2]:
        report = cli.json("score", *pair, "-", "--truth", "T.txt", feed="\n".join(lines).encode())
        assert report["error_m"] < 1e-4
        assert report["error_deg"] < 1e-3


@pytest.mark.parametrize(
    ("options", "code", "cause"),
    [
        (["-o", "aligned.pdc"], 2, "unknown format"),
        (["-o", "none/aligned.pcd"], 1, "No such file"),
        (["-o", "a.las", "--encoding", "ascii"], 2, "no ascii encoding"),
        (["--save-transform", "none/T.txt"], 1, "No such file"),
        (["--save-transform", "T.pcd"], 2, "named like a cloud"),
        (["--save-transform", "a.npy", "-o", "a.npy"], 2, "two outputs"),
        (["--plot", "none/a.png"], 1, "No such file"),
    ],
)
def test_a_bad_output_is_refused_before_the_inputs_are_read(cli, options, code, cause):
    message = cli.error("register", "missing.pcd", "missing.pcd", *options, code=code)
    assert options[1] in message
    assert cause in message
    assert not list(cli.folder.iterdir())

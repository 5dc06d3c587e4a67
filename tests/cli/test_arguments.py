"""Help, flags of every kind, and usage errors."""

import re
import shlex
from pathlib import Path

import pytest

COMMANDS = ["register", "score", "preprocess", "info", "convert", "simulate"]
HEADER = (Path(__file__).resolve().parents[2] / "lidarreg.h").read_text()
REGISTER = ["register", "a.pcd", "b.pcd"]
SIMULATE = ["simulate", "room", "-o", "out"]


def test_version_is_the_headers(cli):
    version = ".".join(re.findall(r"#define LR_VERSION_[A-Z]+ (\d+)", HEADER))
    assert cli("--version").stdout.startswith(f"lidarreg {version} ")
    assert cli.json("--version")["version"] == version


def test_overview_lists_every_command(cli):
    text = cli("--help").stdout
    assert all(f"\n  {name} " in text for name in COMMANDS)
    assert cli("help").stdout == cli("-h").stdout == text


@pytest.mark.parametrize("name", COMMANDS)
def test_help_fits_a_terminal_and_has_an_example_that_parses(cli, name):
    text = cli(name, "--wrong", "--help").stdout
    assert text == cli("help", name).stdout
    assert max(map(len, text.splitlines())) <= 80
    example = shlex.split(text.split("Example:\n")[1].splitlines()[0])
    assert example[:2] == ["lidarreg", name]
    cli(*example[1:], code=(0, 1))


def test_example_of_the_overview_runs(cli):
    for line in cli("--help").stdout.split("Example:\n")[1].split("\n\n")[0].splitlines():
        cli(*shlex.split(line)[1:])
    assert (cli.folder / "demo" / "result.png").is_file()


@pytest.mark.parametrize(
    ("name", "struct"),
    [("register", "lr_registration_params"), ("simulate", "lr_simulator_params")],
)
def test_every_parameter_has_a_flag(cli, name, struct):
    body = re.search(rf"typedef struct {struct} {{(.*?)\n}}", HEADER, re.DOTALL)[1]
    fields = set(re.findall(r"^    \w+ (?!reserved)(\w+);", body, re.MULTILINE)) - {"size", "scene"}
    flags = set(re.findall(r"--([a-z-]+)", cli(name, "--help").stdout))
    assert fields
    assert {field.replace("_", "-") for field in fields} <= flags


# The stages of preprocess share flags on purpose.
@pytest.mark.parametrize("name", [name for name in COMMANDS if name != "preprocess"])
def test_no_two_options_share_a_flag(cli, name):
    labels = re.findall(r"^  (-[\w-]+)(?:, (-[\w-]+))?", cli(name, "--help").stdout, re.MULTILINE)
    flags = [flag for label in labels for flag in label if flag]
    assert len(flags) == len(set(flags))


def test_help_shows_the_commands_own_defaults(cli):
    text = " ".join(cli("register", "--help").stdout.split())
    assert re.search(r"--threads N .*?Default (\w+)\.", text)[1] == "0"
    assert re.search(r"--keep-non-finite.*?Default (\w+)\.", text)[1] == "on"
    assert "--voxel, --voxel-size METRES" in text


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "a command is missing"),
        (["regsiter"], "unknown command 'regsiter' (did you mean 'register'?)"),
        (["sim"], "did you mean 'simulate'?"),
        (["version"], "did you mean '--version'?"),
        (["register", "a.pcd"], "TARGET is missing"),
        (["info", ""], "FILE must not be empty"),
        (["info", "a.pcd", "b.pcd"], "one argument too many: 'b.pcd'"),
        ([*REGISTER, "--max_distance=1"], "did you mean '--max-distance'?"),
        ([*REGISTER, "--neighbours", "5"], "did you mean '--neighbors'?"),
        ([*REGISTER, "-voxel", "1"], "did you mean '--voxel'?"),
        ([*REGISTER, "--no-warmup"], "did you mean '--no-warm-up'?"),
        ([*REGISTER, "--jsno"], "did you mean '--json'?"),
        ([*REGISTER, "--" + "x" * 5000], "unknown option"),
        ([*REGISTER, "--method", "plane_icp"], "(did you mean 'plane-icp'?); choose from gicp, "),
        ([*REGISTER, "--method", "GICP"], "did you mean 'gicp'?"),
        ([*REGISTER, "--lock", "z,yaw"], "--lock cannot be 'yaw'; choose from x, y, z, rx, ry, rz"),
        ([*REGISTER, "--lock", "z,"], "--lock cannot be ''"),
        ([*REGISTER, "--voxel"], "--voxel needs a value"),
        ([*REGISTER, "--guess", "--voxel", "1"], "--guess needs a value"),
        ([*REGISTER, "--voxel="], "--voxel must not be empty"),
        ([*REGISTER, "--voxel", "0,5"], "--voxel takes a number such as 0.25, got '0,5'"),
        ([*REGISTER, "--voxel", "nan"], "takes a number"),
        ([*REGISTER, "--voxel", "1e-999"], "out of range"),
        ([*REGISTER, "--voxel", "-0.5"], "--voxel-size must not be negative, got -0.5"),
        ([*REGISTER, "--threads", "1.5"], "--threads takes a whole number, got '1.5'"),
        ([*REGISTER, "--threads", "4294967297"], "--threads is out of range"),
        ([*REGISTER, "--neighbors", "2"], "--neighbors must be from 3 to 256, got 2"),
        ([*REGISTER, "--warm-up=no"], "takes no value: give --warm-up or --no-warm-up"),
        ([*REGISTER, "--plot", "scan.pcd"], "must end in .png"),
        (["simulate", "stret", "-o", "out"], "did you mean 'street'?"),
        (["simulate", "room"], "-o OUT is missing"),
        ([*SIMULATE, "--scans", "-1"], "--scans must be from 1 to 1000000, or 0 for"),
        ([*SIMULATE, "--seed", "-1"], "--seed must not be negative"),
        ([*SIMULATE, "--seed", str(2**64)], "--seed is out of range"),
        ([*SIMULATE, "--range-noise", "-1"], "--range-noise must"),
    ],
)
def test_usage_error_names_the_cause_and_touches_nothing(cli, arguments, message):
    assert message in cli.error(*arguments, code=2)
    run = cli(*arguments, code=2)
    assert run.stdout == ""
    assert message in run.stderr
    assert "--help'" in run.stderr
    assert not list(cli.folder.iterdir())


def test_unrelated_word_gets_no_suggestion(cli):
    assert cli.error("launch", code=2) == "unknown command 'launch'"


def test_two_dashes_end_the_options(cli):
    assert "--help" in cli.error("info", "--", "--help")

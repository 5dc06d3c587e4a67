"""Terminals, signals and writes that fail."""

import json
import os
import pty
import resource
import select
import signal
import time
from pathlib import Path

import pytest
from cli_support import read_png

ENDLESS = ["simulate", "room", "-o", "out", "--scans", 100000, "--numbered"]


def wait_for(path):
    deadline = time.monotonic() + 60
    while not path.exists():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def accept_ctrl_c():
    """A shell ignores it in background jobs, and the command respects that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_signal_leaves_whole_files_and_no_stale_poses(cli, tmp_path, number):
    cli("simulate", "room", "-o", "out", "--sensor", "vlp16", "--numbered")
    with cli.start(*ENDLESS, "--json", preexec_fn=accept_ctrl_c) as process:
        try:
            wait_for(tmp_path / "out" / "000003.pcd")
        finally:
            process.send_signal(number)
        out, err = process.communicate()
    assert process.returncode == -number
    assert json.loads(out) == {"error": "interrupted", "exit_code": 128 + number}
    assert err == b"lidarreg: interrupted\n"
    for index, path in enumerate(sorted((tmp_path / "out").iterdir())):
        assert path.name == f"{index:06}.pcd"
        assert cli.json("info", path)["points"] > 0


def test_ctrl_c_before_the_result_writes_nothing(cli, pair, truth, tmp_path):
    os.mkfifo(tmp_path / "guess")
    arguments = ["register", *pair, "--guess", "guess", "-o", "out.pcd", "--plot", "out.png"]
    with cli.start(*arguments, preexec_fn=accept_ctrl_c) as process:
        with (tmp_path / "guess").open("wb") as pipe:
            pipe.write(truth.read_bytes())
            pipe.flush()
            process.send_signal(signal.SIGINT)
        assert process.communicate() == (b"", b"lidarreg: interrupted\n")
    assert process.returncode == -signal.SIGINT
    assert [path.name for path in tmp_path.iterdir()] == ["guess"]


def test_bar_is_drawn_on_a_terminal_and_wiped(cli):
    screen, terminal = pty.openpty()
    shown = b""
    with cli.start(*ENDLESS, stderr=terminal) as process:
        while b"%" not in shown and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096)
        process.terminate()
        while b"\n" not in shown and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096)
    os.close(screen)
    os.close(terminal)
    *_, bar, wipe, message, _ = shown.decode().split("\r")
    assert bar.startswith("simulating")
    assert wipe == " " * len(bar)
    assert message == "lidarreg: interrupted"


@pytest.mark.parametrize(("flag", "name"), [("--plot", "old.png"), ("-o", "old.pcd")])
def test_failed_write_keeps_the_old_file(cli, pair, tmp_path, flag, name):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    (tmp_path / name).write_text("old")
    message = cli.error("register", *pair, flag, name, preexec_fn=limit_file_size)
    assert name in message
    assert "File too large" in message
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "old")]


def test_plot_keeps_a_link_and_the_files_mode(cli, pair, tmp_path):
    (tmp_path / "real.png").touch(0o600)
    (tmp_path / "link.png").symlink_to("real.png")
    cli("register", *pair, "--plot", "link.png")
    assert (tmp_path / "link.png").is_symlink()
    assert (tmp_path / "real.png").stat().st_mode & 0o777 == 0o600
    assert read_png(tmp_path / "real.png")


def test_plot_that_cannot_be_made_is_an_error(cli, pair, tmp_path):
    (tmp_path / "folder.png").mkdir()
    assert "not a regular file" in cli.error("register", *pair, "--plot", "folder.png")
    assert "No such file" in cli.error("register", *pair, "--plot", "nowhere/plot.png")


def test_full_standard_output_is_an_error(cli, pair):
    with Path("/dev/full").open("wb") as full:
        run = cli("info", pair[0], "--json", stdout=full, code=1)
    assert "cannot write to standard output" in run.stderr

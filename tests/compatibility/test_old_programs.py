"""A program written against a release keeps working."""

import os
import re
import shlex
import shutil
import subprocess

import describe
import pytest
from releases import BUILD, recorded, run, run_script


def test_c_program_runs_with_todays_shared_library(release, tmp_path):
    """It sees only its release's header, and takes the address of each function in that."""
    functions = re.findall(r"LR_API[^;(#]*\b(lr_\w+)\(", (release / "lidarreg.h").read_text())
    table = ", ".join(f"(void (*)(void)){name}" for name in functions)
    (tmp_path / "all.c").write_text(f'#include "lidarreg.h"\nvoid (*all[])(void) = {{{table}}};\n')
    compiler = [*shlex.split(os.environ.get("CC", "cc")), "-std=c99", f"-I{release}"]
    linking = [f"-L{BUILD}", f"-Wl,-rpath,{BUILD}", "-llidarreg", "-lm", "-o", "program"]
    subprocess.run([*compiler, release / "program.c", "all.c", *linking], cwd=tmp_path, check=True)
    done = subprocess.run(["./program"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert len(functions) > 100
    assert (done.returncode, done.stderr) == (0, "")


def test_python_names_and_arguments_remain(release):
    old, new = recorded(release, "names"), describe.python_interface()
    for name in old.keys() & new.keys():
        was_required = old[name].pop("required", [])
        assert set(new[name].get("required", [])) <= set(was_required), name
    assert not list(describe.losses(old, new))


def test_python_script_runs_and_its_results_keep_their_attributes(release, tmp_path):
    new = {name: describe.types(one) for name, one in run_script(release, tmp_path).items()}
    assert not list(describe.losses(recorded(release, "attributes"), new))


def test_flags_and_their_named_values_are_accepted(release, tmp_path):
    """The parser stops at the first word that it refuses, which must be the last."""
    folder = shutil.copytree(release / "files", tmp_path / "files")
    for command, flags in recorded(release, "flags").items():
        done = run(folder, command, *flags.split(), "--the-last-word")
        assert done.returncode == 2
        assert "--the-last-word" in done.stdout + done.stderr, command


def test_commands_keep_their_json_keys_and_exit_codes(release, session):
    new = {line: describe.answer_types(answer) for line, answer in session[1].items()}
    assert not list(describe.losses(recorded(release, "keys"), new))


def test_commands_come_close_to_the_truth(session):
    judged = {line: one for line, one in session[1].items() if "--truth" in line}
    assert judged
    for line, answer in judged.items():
        error = answer["errors"]["max"] if "errors" in answer else answer["error_m"]
        assert error < 0.03, line


@pytest.mark.parametrize(
    ("new", "loss"),
    [
        ({"a": {"b": 1.5, "added": 1}, "c": [], "d": 2}, None),
        ({"a": {}, "c": [], "d": 2}, "/a/b is gone"),
        ({"a": {"b": "1.5"}, "c": [], "d": 2}, "/a/b was float, and is str"),
        ({"a": {"b": 1.5}, "c": [{"f": 1}], "d": 2}, "/c[]/e is gone"),
        ({"a": {"b": 1.5}, "c": []}, "/d is gone"),
    ],
)
def test_only_additions_pass_the_comparison(new, loss):
    old = describe.types({"a": {"b": 0.5}, "c": [{"e": 1}], "d": None})
    assert list(describe.losses(old, describe.types(new))) == ([loss] if loss else [])

"""Usage: record.py FOLDER CHECKOUT

Records a release's interface and stores files with it, once, when it is released. CHECKOUT is the
built release. FOLDER already holds what is written by hand: program.c, script.py and commands.txt.
"""

import json
import os
import pickle
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

FOLDER, CHECKOUT = (Path(word).resolve() for word in sys.argv[1:])
os.environ["LIDARREG_BUILD"] = str(CHECKOUT / "build")
sys.path.insert(0, str(CHECKOUT / "bindings/python"))

import describe  # noqa: E402
import releases  # noqa: E402
import samples  # noqa: E402

import lidarreg  # noqa: E402

FLAG = re.compile(r"  (-[\w-]+(?:, --[\w-]+)*)(?: ([A-Z][A-Z,.]*(?:png)?)(?= |$))?")
CHOICE = re.compile(r" {28}([a-z][\w-]*)(?:  |$)")
# A value for a flag, by its spelling or else by its placeholder.
VALUES = {"--config": "stages.ini", "--add": "scene.txt", "-o": "out", "N": "1", "NAME": "name"}
VALUES |= {"FILE": "mount.txt", "FILE.png": "plot.png", "TOPIC": "/points"}


def save(name, entries):
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    (FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def header():
    """Without comments."""
    text = re.sub(r"[ \t]*/\*.*?\*/\n?", "", (CHECKOUT / "lidarreg.h").read_text(), flags=re.DOTALL)
    (FOLDER / "lidarreg.h").write_text(text)
    subprocess.run(["clang-format", "-i", FOLDER / "lidarreg.h"], check=True)


def flags(command):
    """One line with each spelling of each flag in the help, and with each name that it takes."""
    found = []
    for line in releases.run(FOLDER, command, "--help").stdout.splitlines():
        if flag := FLAG.match(line):
            found.append((flag[1].split(", "), flag[2], []))
        elif found and (choice := CHOICE.match(line)):
            found[-1][2].append(choice[1])
    words = []
    for spellings, placeholder, choices in found:
        usual = placeholder and VALUES.get(placeholder, "0,0,1" if "," in placeholder else "0.5")
        usual = VALUES.get(spellings[0], usual)
        for spelling in (one for one in spellings if one not in ("-h", "--help")):
            words += [f"{spelling} {value or ''}".strip() for value in choices or [usual]]
    return " ".join(words)


def command_line(scratch):
    commands = re.findall(
        r"^  ([a-z][\w-]*)  ", releases.run(FOLDER, "--help").stdout, re.MULTILINE
    )
    save("flags", {command: flags(command) for command in commands})
    answers = releases.run_commands(FOLDER, scratch)
    save("keys", {line: describe.answer_types(one) for line, one in answers.items()})
    for name in samples.OUTPUTS:
        shutil.copy(scratch / name, FOLDER / "files")
    for name, scans in (("result.json", "room"), ("result_2d.json", "plan")):
        pair = (f"{scans}/000001.pcd", f"{scans}/000000.pcd")
        (FOLDER / "files" / name).write_text(
            releases.run(scratch, "register", *pair, "--json").stdout
        )


def python(scratch):
    save("names", describe.python_interface())
    results = releases.run_script(FOLDER, scratch)
    save("attributes", {name: describe.types(result) for name, result in results.items()})
    stored = {name: result for name, result in results.items() if name[0].isupper()}
    (FOLDER / "pickles").mkdir(exist_ok=True)
    for name, result in stored.items():
        (FOLDER / "pickles" / f"{name}.pickle").write_bytes(pickle.dumps(result))
    save("pickles", {name: describe.values(result) for name, result in stored.items()})


def clouds():
    """Beside each file, the fields that its release read back from it."""
    fields = {}
    (FOLDER / "clouds").mkdir(exist_ok=True)
    for name, settings in samples.FORMATS.items():
        lidarreg.write(FOLDER / "clouds" / name, samples.cloud(), **settings)
        fields[name] = describe.values(lidarreg.read(FOLDER / "clouds" / name).fields)
    save("clouds", fields)
    with lidarreg.Recorder(FOLDER / "clouds/drive.mcap") as recorder:
        for index, nanoseconds in enumerate(samples.NANOSECONDS):
            recorder.add_scan("/points", samples.cloud(index), nanoseconds)
            recorder.add_pose("/pose", samples.VIEWPOINT, nanoseconds)


header()
clouds()
for step in (command_line, python):
    with tempfile.TemporaryDirectory() as temporary:
        step(Path(temporary))

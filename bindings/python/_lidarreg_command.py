"""The `lidarreg` command of an installed package. It stands apart so as not to import NumPy."""

import os
import signal
import sys


def main() -> None:
    """Becomes the C program."""
    # Python ignores these signals, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    here = os.path.dirname(__file__)
    program = os.path.join(here, "lidarreg/bin/lidarreg")
    if not os.path.exists(program):  # An editable install.
        program = os.path.join(here, "../../build/lidarreg")
    os.execv(program, ["lidarreg", *sys.argv[1:]])

"""`python3 -m lidarreg.convert IN OUT`: converts a cloud, also from LAZ and E57, and to LAZ."""

import argparse
import sys
import warnings

from ._errors import Error, FileWarning
from ._files import check_write, read, write


def main() -> int:
    """Runs the command, and returns its exit code."""
    parser = argparse.ArgumentParser(prog="python3 -m lidarreg.convert", description=__doc__)
    parser.add_argument("input", metavar="IN", help="a cloud in any format")
    parser.add_argument("output", metavar="OUT", help="the end of its name gives the format")
    arguments = parser.parse_args()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FileWarning)
        try:
            check_write(arguments.output)
            write(arguments.output, read(arguments.input))
        except (Error, OSError) as error:
            print(f"lidarreg: {error}", file=sys.stderr)
            return 1
    for warning in caught:
        print(f"lidarreg: warning: {warning.message}", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())

"""The whole urban chain beside Patchwork++'s ground step alone. One thread.

It also renews the paper's three tables in docs/preprocessing.md.
"""

from functools import partial

import numpy as np
import pypatchworkpp
import urban_tables
from measure import DATA, Row, interleave, pairs, version

import lidarreg


def measure(path, presets):
    """The time of each preset, then the peer's. All handles are reused, as from scan to scan."""
    cloud = lidarreg.read(path)
    scan = np.column_stack([cloud.points, cloud.fields["intensity"]])
    peer = pypatchworkpp.patchworkpp(pypatchworkpp.Parameters())
    ours = [partial(lidarreg.Pipeline(preset, threads=1).run, scan) for preset in presets]
    return interleave(*ours, partial(peer.estimateGround, scan))[0]


def rows():
    presets = "urban", "urban-terrain"
    *ours, theirs = np.transpose([measure(DATA / p.name, presets) for p in pairs("near", ".bin")])
    peer = f"{version('pypatchworkpp')}, ground only"
    for preset, times in zip(presets, ours, strict=True):
        worst = f"ratio {min(theirs / times):.1f} on our worst scan"
        yield Row(
            f"the whole chain {preset}", peer, np.median(times), np.median(theirs), accuracy=worst
        )
    urban_tables.write()

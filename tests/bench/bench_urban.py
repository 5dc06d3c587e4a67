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
    times = [measure(DATA / pair.name, presets) for pair in pairs("near", ".bin")]
    *ours, theirs = np.median(times, axis=0)
    for preset, time in zip(presets, ours, strict=True):
        yield Row(
            f"the whole chain {preset}", f"{version('pypatchworkpp')}, ground only", time, theirs
        )
    urban_tables.write()

"""Ground segmentation of the labelled KITTI scans, beside Patchwork++. One thread."""

from functools import partial

import numpy as np
import pypatchworkpp
from measure import DATA, Row, interleave, version

import lidarreg

GROUND_CLASSES, UNSCORED_CLASSES = [40, 44, 48, 49, 60, 72], [0, 1, 70]
METHODS = "terrain", "elevation-map"


def f1(is_ground, classes):
    scored = ~np.isin(classes, UNSCORED_CLASSES)
    found, true = is_ground[scored], np.isin(classes[scored], GROUND_CLASSES)
    return 200 * np.sum(found & true) / (found.sum() + true.sum())


def measure(scan, classes):
    """Gives the times and the scores of our methods, and last of the peer."""
    peer = pypatchworkpp.patchworkpp(pypatchworkpp.Parameters())
    jobs = [partial(lidarreg.segment_ground, scan, method=each, threads=1) for each in METHODS]
    times, (*labels, _) = interleave(*jobs, partial(peer.estimateGround, scan), rounds=5)
    labels.append(np.isin(np.arange(len(scan)), peer.getGroundIndices()))
    return times, [f1(each, classes) for each in labels]


def labelled_scans(thinning):
    random = np.random.default_rng(1)
    for file in sorted(DATA.glob("**/*.label")):
        scan = np.fromfile(file.with_suffix(".bin"), np.float32).reshape(-1, 4)
        kept = random.integers(thinning, size=len(scan)) == 0
        yield scan[kept], np.fromfile(file, np.uint32)[kept] & 0xFFFF


def rows():
    for suffix, thinning in [("", 1), (", a sixth of the points", 6)]:
        measured = np.array([measure(*scan) for scan in labelled_scans(thinning)])
        *times, peer_time = np.median(measured[:, 0], axis=0)
        *scores, peer_score = (
            f"F1 {each.mean():.1f}, least {each.min():.1f}" for each in measured[:, 1].T
        )
        for method, time, score in zip(METHODS, times, scores, strict=True):
            yield Row(
                method + suffix,
                version("pypatchworkpp"),
                time,
                peer_time,
                accuracy=f"{score}; {peer_score}",
            )

"""What each release stores. The stored files are checked against this, so only add to it."""

import numpy as np

import lidarreg

FORMATS = {
    "binary.pcd": {},
    "ascii.pcd": {"encoding": "ascii"},
    "compressed.pcd": {"encoding": "binary-compressed"},
    "binary.ply": {},
    "ascii.ply": {"encoding": "ascii"},
    "big-endian.ply": {"encoding": "binary-big-endian"},
    "kitti.bin": {},
    "nuscenes.pcd.bin": {},
    "cloud.las": {},
    "cloud.xyz": {},
    "cloud.csv": {},
    "cloud.pts": {},
}
NANOSECONDS = [1_700_000_000_123_456_789 + 100_000_000 * index for index in range(3)]
VIEWPOINT = np.array([[0.0, -1, 0, 1], [1, 0, 0, 2], [0, 0, 1, 3], [0, 0, 0, 1]])
# Of what commands.txt writes, the files that are read again.
OUTPUTS = ("mount.json", "yard/mount.txt", "track/poses_tum.txt", "track/poses_kitti.txt")


def cloud(shift=0):
    """An organised cloud whose numbers every format holds exactly."""
    index = np.arange(12)
    points = np.column_stack([index + shift + 0.5, index**2 / 8, -index / 4]).astype(np.float32)
    fields = {
        "intensity": (10 * index).astype(np.float32),
        "ring": (index // 4).astype(np.uint16),
        "time": index / 128,
    }
    made = lidarreg.Cloud(points, fields, VIEWPOINT)
    made.rows = 3
    return made

"""Many files at once, on this computer's cores or on a cluster.

    items = lidarreg.batch.preprocess("scans", "clean", stages="urban")
    failed = [item for item in items if not item.ok]

Each function gives an Item for each input, in their order. A bad file fails only its own item, and
a second run skips what is finished and still up to date.
"""

from ._commands import join_maps, map_drives, odometry, preprocess, register
from ._task import Item

__all__ = ["Item", "join_maps", "map_drives", "odometry", "preprocess", "register"]

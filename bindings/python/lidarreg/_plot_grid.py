"""A floor plan, through matplotlib. Imported only when one is asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._plot import _View

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot_grid(cells: NDArray[np.int8], origin: NDArray[np.float64], cell_size: float) -> Figure:
    """Walls in black, and what was not seen in grey."""
    rows, columns = np.nonzero(cells > 0)
    walls = origin + cell_size * np.column_stack([columns, rows])
    figure, (axes,) = _View(np.pad(walls, [(0, 0), (0, 1)])).figure(1)
    far = origin + cell_size * np.array(cells.shape[::-1])
    greys = np.where(cells < 0, 0.87, cells == 0)
    extent = (origin[0], far[0], origin[1], far[1])
    axes.imshow(greys, cmap="gray", vmin=0, vmax=1, origin="lower", extent=extent)
    return figure

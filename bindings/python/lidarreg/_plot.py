"""Pictures, through matplotlib. Imported only when one is asked for."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError, suggestion

try:
    import matplotlib.pyplot as plt
    from matplotlib.colors import to_rgba
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
except ImportError as error:
    raise ImportError("plot() needs matplotlib: pip install matplotlib") from error

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_DRAWN_POINTS = 200_000
TARGET_COLOR, SOURCE_COLOR = "#0072b2", "#e66100"


class _ShownOnce(Figure):
    """A notebook shows both a cell's value and every open figure, which would be this one twice."""

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        if "inline" in plt.get_backend():
            plt.close(self)
        return {}


def _drawable(points: NDArray[Any]) -> NDArray[np.intp]:
    """The indices of the finite points, thinned evenly if there are very many."""
    finite = np.flatnonzero(np.isfinite(points).all(axis=1))
    return finite[:: len(finite) // MAX_DRAWN_POINTS | 1]


class _View:
    """Looks along the axis on which the points spread least, and leaves out far strays."""

    def __init__(self, points: NDArray[Any]) -> None:
        bounds = np.percentile(points, [1, 99], axis=0) if len(points) else np.zeros((2, 3))
        spread = bounds[1] - bounds[0]
        self.depth = 2 - int(np.argmin(spread[::-1]))
        self.plane = [axis for axis in range(3) if axis != self.depth]
        self._is_scene = 3 * spread.min() < spread.max()  # An object has no ground.
        margin = 0.08 * spread.max() or 1.0
        self.limits = (bounds[:, self.plane] + [[-margin], [margin]]).T

    def figure(self, panels: int) -> tuple[Figure, list[Axes]]:
        """Panels side by side or, for a wide scene, one above the other."""
        width, height = np.diff(self.limits).ravel()
        rows, columns = (panels, 1) if width > 2 * height else (1, panels)
        tall = np.clip(10 / columns * height / width, 2, 6.5)
        figure = plt.figure(
            figsize=(11, rows * (tall + 0.7) + 0.4), layout="constrained", FigureClass=_ShownOnce
        )
        axes = [figure.add_subplot(rows, columns, panel + 1) for panel in range(panels)]
        xlabel, ylabel = (f"{'xyz'[axis]} (m)" for axis in self.plane)
        for one in axes:
            one.set(xlim=self.limits[0], ylim=self.limits[1], xlabel=xlabel, ylabel=ylabel)
            one.set_aspect("equal")
            one.locator_params(nbins=7)
        return figure, axes

    def shades(self, color: str, points: NDArray[Any]) -> NDArray[Any]:
        """Fades crowded layers, such as the ground, whose rings would hide how walls line up."""
        shades, depths = np.tile(to_rgba(color), (len(points), 1)), points[:, self.depth]
        if self._is_scene and len(points):
            low, high = np.percentile(depths, [1, 99])
            layers = np.digitize(depths, np.linspace(low, high, 12))
            crowded = np.bincount(layers)[layers] > 0.15 * len(points)
            shades[crowded, 3] = 0.1 if crowded.mean() < 0.95 else 1
        return shades

    def draw(self, axes: Axes, points: NDArray[Any], scale: float = 1, **style: Any) -> Any:
        """Dots that are larger the fewer there are."""
        size = np.clip(800 / max(len(points), 1) ** 0.5, 2, 30) * scale
        across, up = points[:, self.plane].T
        return axes.scatter(across, up, s=size, linewidths=0, rasterized=True, **style)


def _color_values(
    points: NDArray[Any], fields: Mapping[str, Any], color: str | ArrayLike
) -> NDArray[Any]:
    if isinstance(color, str):
        known = {**dict(zip("xyz", points.T, strict=False)), **fields}
        if color not in known:
            raise ArgumentError(f"the cloud has no field {color!r}. {suggestion(color, known)}")
        color = known[color]
    values = np.asarray(color, np.float64)
    if values.shape != (len(points),):
        raise ArgumentError(f"color must have the shape ({len(points)},), got {values.shape}")
    return values


def plot_cloud(
    points: NDArray[Any], fields: Mapping[str, Any], color: str | ArrayLike | None
) -> Figure:
    """One view of a cloud, with a colour bar."""
    shown = _drawable(points)
    view = _View(points[shown])
    shown = shown[np.argsort(points[shown, view.depth])]
    color = "xyz"[view.depth] if color is None else color
    values = _color_values(points, fields, color)[shown]
    finite = values[np.isfinite(values)]
    low, high = np.percentile(finite, [1, 99]) if len(finite) else (0, 0)

    figure, (axes,) = view.figure(1)
    dots = view.draw(axes, points[shown], c=values)
    if low < high:
        dots.set_clim(low, high)
    figure.colorbar(dots, label=color if isinstance(color, str) else "", shrink=0.8)
    axes.set_title(f"{len(points):,} points")
    return figure


def _moved(points: NDArray[Any], pose: NDArray[Any]) -> NDArray[Any]:
    """By a 4x4 transform, or in x and y by a 3x3 one."""
    moved, axes = points.astype(np.float64), len(pose) - 1
    moved[:, :axes] = moved[:, :axes] @ pose[:axes, :axes].T + pose[:axes, axes]
    return moved


def plot_registration(
    source: NDArray[Any],
    target: NDArray[Any],
    guess: NDArray[Any] | None,
    T_target_source: NDArray[Any],
    title: str,
) -> Figure:
    """The source over the target: at the guess, and at the result."""
    source, target = source[_drawable(source)], target[_drawable(target)]
    poses = (np.eye(4) if guess is None else guess, T_target_source)
    before, after = (_moved(source, pose) for pose in poses)
    view = _View(np.vstack([target, before, after]))
    figure, panels = view.figure(2)
    for axes, caption, moved in zip(panels, ("Before", "After"), (before, after), strict=True):
        view.draw(axes, target, 0.4, color=view.shades(TARGET_COLOR, target))
        view.draw(axes, moved, 0.3, color=view.shades(SOURCE_COLOR, moved))
        axes.set_title(caption)
    dots = [Line2D([], [], color=c, marker="o", ls="") for c in (TARGET_COLOR, SOURCE_COLOR)]
    panels[0].legend(dots, ["target", "source"], loc="upper right")
    figure.suptitle(title)
    return figure

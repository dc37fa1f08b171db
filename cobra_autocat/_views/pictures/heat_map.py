"""The heat map of kinds of cycle in several models."""

import numpy as np
import pandas as pd

from .canvas import GREY, Axes, message, pyplot, tick_labels

_MOST_KINDS = 40
#: In a map of up to this many columns, each cell has room for its flux.
_MOST_WRITTEN = 12
_UNKNOWN = "#D9D9D9"
_SCALE = "Colour: the share of the largest cycle's flux\nin that model, since units may differ"


def _write_cells(ax: Axes, fluxes: np.ndarray, shares: np.ndarray, with_fluxes: bool) -> None:
    for (row, column), flux in np.ndenumerate(fluxes):
        if np.isnan(flux) or with_fluxes:
            text = "?" if np.isnan(flux) else f"{flux:.3g}"
            colour = "white" if shares[row, column] > 0.55 else "black" if flux else GREY
            ax.text(column, row, text, ha="center", va="center", size=8, color=colour)


def draw_heat_map(table: pd.DataFrame) -> Axes:
    """Draw a table of kinds × labels, with the longer of the two downward."""
    if table.empty:
        return message(None, "No whole cycle that is not minor")
    from matplotlib import colormaps
    from matplotlib.colors import ListedColormap
    from matplotlib.patches import Patch

    shown = table.head(_MOST_KINDS)
    largest = table.max().where(lambda flux: flux > 0, 1)
    shares = shown / largest
    if len(shown.columns) > len(shown):
        shown, shares = shown.T, shares.T
    height, width = shown.shape
    with_fluxes = width <= _MOST_WRITTEN
    size = 5 + width * (0.6 if with_fluxes else 0.22), 3.4 + 0.22 * height
    figure, ax = pyplot().subplots(figsize=size, layout="constrained")
    # The palest blue is left out, so that no flux looks like none.
    blues = ListedColormap(colormaps["Blues"](np.linspace(0.2, 1, 100)))
    colours = blues.with_extremes(under="white", bad=_UNKNOWN)
    image = ax.imshow(shares.to_numpy(), cmap=colours, vmin=1e-300, vmax=1, aspect="auto")
    _write_cells(ax, shown.to_numpy(), shares.to_numpy(), with_fluxes)
    ax.set_xticks(range(width), tick_labels(map(str, shown.columns), 36), size=8, rotation=45)
    ax.set_yticks(range(height), tick_labels(map(str, shown.index), 36), size=8)
    ax.xaxis.tick_top()
    pyplot().setp(ax.get_xticklabels(), ha="left", rotation_mode="anchor")
    ax.hlines(np.arange(height - 1) + 0.5, -0.5, width - 0.5, color="#BBBBBB", linewidth=0.4)
    ax.vlines(np.arange(width - 1) + 0.5, -0.5, height - 0.5, color="#BBBBBB", linewidth=0.4)
    figure.colorbar(image, shrink=min(1, 10 / height), aspect=12).set_label(_SCALE, size=8)
    keys = [
        Patch(facecolor="white", edgecolor=GREY, label="0: does not run"),
        Patch(facecolor=_UNKNOWN, edgecolor=GREY, label="?: its flux is not known"),
    ]
    cut = f"The first {_MOST_KINDS} of {len(table):,} kinds" if len(table) > _MOST_KINDS else None
    figure.legend(handles=keys, loc="outside lower center", ncols=2, frameon=False, title=cut)
    return ax

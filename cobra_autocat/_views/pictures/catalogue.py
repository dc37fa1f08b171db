"""The catalogue of cores as a chart: its forks, and its sizes."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._findings.catalogue import CoreList
from ..forks import ForkSummary, fork_summaries
from ..text.catalogue import extent
from .canvas import BLUE, GREY, ORANGE, RED, axes, literal, message, pyplot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_FORKS = 10
#: Characters in a line, at the least width of the chart.
_LINE = 78


def _shortened(text: str) -> str:
    """Names that start alike differ at their ends, so the middle goes."""
    return literal(
        text if len(text) <= _LINE else f"{text[: _LINE // 2]}…{text[-_LINE // 2 + 1 :]}"
    )


def _forks(ax: Axes, summaries: list[ForkSummary], total: int) -> None:
    """The words stand above each bar, where no length of theirs can squeeze the chart."""
    counts = [summary.fork.cores for summary in summaries]
    rows = np.arange(len(counts))
    bars = ax.barh(rows + 0.28, counts, height=0.2, color=ORANGE)
    ax.bar_label(bars, [summary.count for summary in summaries], padding=3, size=8)
    place: dict[str, Any] = {
        "transform": ax.get_yaxis_transform(),
        "va": "center",
        "in_layout": False,
    }
    for row, summary in enumerate(summaries):
        ax.text(0.008, row - 0.28, _shortened(summary.label), size=9, weight="bold", **place)
        turn = summary.turn.removesuffix(", with cofactors").replace("->", "→")
        doubts = f"({'; '.join(summary.cautions)}) " * bool(summary.cautions)
        colour = RED if doubts else "#333333"
        ax.text(0.008, row, _shortened(doubts + turn), size=8, color=colour, **place)
    ax.set(xlim=(0, 1.25 * max(counts)), ylim=(len(counts) - 0.45, -0.55), yticks=[])
    ax.locator_params("x", integer=True)
    shown = f" ({len(counts)} of {total})" * (total > len(counts))
    ax.set_xlabel(f"cores by fork{shown}, with one turn of the first")


def _sizes(ax: Axes, cores: CoreList) -> None:
    sizes, counts = np.unique(cores.sizes, return_counts=True)
    ax.bar(sizes, counts, color=[BLUE if size <= cores.complete_up_to else GREY for size in sizes])
    scale = "log" if counts.max() > 100 * counts.min() else "linear"
    ax.set(xlabel="species in the core", ylabel="cores", yscale=scale)
    ax.locator_params("x", integer=True)


def draw_catalogue(cores: CoreList, ax: Axes | None) -> Axes:
    """Given axes hold the forks alone. A new figure has the sizes too, and returns their axes."""
    if not cores.steps:
        return message(ax, "No autocatalytic core")
    summaries, forks = fork_summaries(cores, _MOST_FORKS), ax
    if ax is None:
        figure = pyplot().figure(
            figsize=(9, max(3, 1.1 + 0.56 * len(summaries))), layout="constrained"
        )
        forks, ax = figure.subplots(1, 2, width_ratios=[2, 1])
        _sizes(axes(ax), cores)
    _forks(forks := axes(forks), summaries, len(cores.forks))
    forks.set_title(textwrap.fill(literal(extent(cores)), 70), size="medium", loc="left")
    return axes(ax)

"""The catalogue of cores as a chart: its forks, and its sizes."""

import textwrap
from typing import Any

import numpy as np

from ..._findings.catalogue import CoreList
from ..chemistry import real_arrows
from ..forks import ForkSummary, fork_summaries
from ..shortening import shortened
from ..text.catalogue import extent
from .canvas import BLUE, GREY, ORANGE, RED, Axes, axes, literal, message, pyplot
from .lettering import text_width

_MOST_FORKS = 10
#: No name is cut to fewer characters, however narrow the chart.
_FEWEST = 16
#: The font sizes of a fork's name and of its turn, and how much wider bold letters are.
_NAME_SIZE, _TURN_SIZE, _BOLD = 9, 8, 1.15


def _fitted(texts: list[str], size: float, room: float) -> list[str]:
    """The texts cut to so many points, and still all different."""
    for most in range(max(int(2.5 * room / size), _FEWEST), _FEWEST - 1, -1):
        short = shortened(texts, most)
        if max(text_width(text, size) for text in short.values()) <= room:
            break
    return [literal(short[text]) for text in texts]


def _turn(summary: ForkSummary) -> str:
    doubts = f"({'; '.join(summary.cautions)}) " if summary.cautions else ""
    return doubts + summary.turn.equation


def _forks(ax: Axes, summaries: list[ForkSummary], total: int) -> None:
    """Draw a bar for each fork. Its words stand above it, where they cannot squeeze the chart."""
    counts = [summary.fork.cores for summary in summaries]
    rows = np.arange(len(counts))
    bars = ax.barh(rows + 0.28, counts, height=0.2, color=ORANGE)
    ax.bar_label(bars, [summary.count for summary in summaries], padding=3, size=8)
    across = ax.get_yaxis_transform()
    place: dict[str, Any] = {"transform": across, "va": "center", "in_layout": False}
    room = ax.get_window_extent().width * 72 / ax.figure.dpi
    names = _fitted([summary.label for summary in summaries], _BOLD * _NAME_SIZE, room)
    turns = _fitted(list(map(_turn, summaries)), _TURN_SIZE, room)
    for row, summary in enumerate(summaries):
        ax.text(0.008, row - 0.28, names[row], size=_NAME_SIZE, weight="bold", **place)
        colour = RED if summary.cautions else "#333333"
        ax.text(0.008, row, turns[row], size=_TURN_SIZE, color=colour, **place)
    ax.set(xlim=(0, 1.25 * max(counts)), ylim=(len(counts) - 0.45, -0.55), yticks=[])
    ax.locator_params("x", integer=True)
    shown = f" ({len(counts)} of {total})" if total > len(counts) else ""
    ax.set_xlabel(f"cores by fork{shown}, with one turn of the first")


def _sizes(ax: Axes, cores: CoreList) -> None:
    sizes, counts = np.unique(cores.sizes, return_counts=True)
    ax.bar(sizes, counts, color=[BLUE if size <= cores.complete_up_to else GREY for size in sizes])
    scale = "log" if counts.max() > 100 * counts.min() else "linear"
    ax.set(xlabel="species in the core", ylabel="cores", yscale=scale)
    ax.locator_params("x", integer=True)


def draw_catalogue(cores: CoreList, ax: Axes | None) -> Axes:
    """Draw the forks. A new figure has the sizes too, and their axes are returned."""
    if not cores.steps:
        return message(ax, "No autocatalytic core")
    with real_arrows():
        summaries, forks = fork_summaries(cores, _MOST_FORKS), ax
    if ax is None:
        height = max(3, 1.1 + 0.56 * len(summaries))
        figure = pyplot().figure(figsize=(9, height), layout="constrained")
        forks, ax = figure.subplots(1, 2, width_ratios=[2, 1])
        _sizes(axes(ax), cores)
        # The names are cut to the width that the chart will have.
        figure.draw_without_rendering()
    _forks(forks := axes(forks), summaries, len(cores.forks))
    forks.set_title(textwrap.fill(literal(extent(cores)), 70), size="medium", loc="left")
    return axes(ax)

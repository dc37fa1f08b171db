"""The chart of a time course."""

from ..._findings.course import Course
from ..course import curves, time_label
from .canvas import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, Axes, axes, literal, tick_labels

COLOURS = (BLUE, ORANGE, GREEN, RED, PURPLE, "#56B4E9", GREY, "#A6761D")


def draw_course(found: Course, ax: Axes | None) -> Axes:
    ax, shown = axes(ax, 7), curves(found)
    lines = [
        ax.plot(found.times, v, color=c)[0] for v, c in zip(shown.values.T, COLOURS, strict=False)
    ]
    if shown.floor:
        ax.set_yscale("log")
        ax.set_ylim(bottom=shown.floor / 2, top=2 * shown.values.max())
    ax.set(xlabel=literal(time_label(found)), ylabel="concentration")
    ax.set_title(literal(found.reason), size="medium")
    title = f"{shown.hidden:,} more are not drawn" if shown.hidden else None
    labels = tick_labels(shown.labels, 40)
    ax.legend(lines, labels, title=title, loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return ax

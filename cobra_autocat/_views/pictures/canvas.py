"""What all pictures share. matplotlib is imported only when one is drawn."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ..._base.extras import import_extra
from ..._base.wording import readable
from ..shortening import shortened

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    Axes = Any

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, ORANGE, GREEN, RED, GREY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#777777"
PURPLE = "#CC79A7"


def pyplot() -> Any:
    return import_extra("matplotlib.pyplot", "plot", "Drawing")


def axes(ax: Axes | None, width: float = 5.5, height: float = 3.8) -> Axes:
    if ax is None:
        ax = pyplot().subplots(figsize=(width, height), layout="constrained")[1]
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def literal(text: object) -> str:
    """Text that matplotlib will not read as a formula."""
    return readable(text).replace("$", r"\$")


def tick_labels(names: Iterable[str], most: int) -> list[str]:
    """Labels short enough to leave room for the chart, and still all different."""
    names = list(names)
    return [literal(text) for text in map(shortened(names, most).__getitem__, names)]


def message(ax: Axes | None, text: str, cautions: Sequence[str] = ()) -> Axes:
    ax = axes(ax, 6 if cautions else 4, 1.5 + 0.2 * len(cautions))
    ax.text(0.5, 0.8 if cautions else 0.5, text, ha="center", va="center", transform=ax.transAxes)
    if cautions:
        label = ax.text(0.5, 0.65, "\n".join(cautions), size=9, color=RED, transform=ax.transAxes)
        label.set(ha="center", va="top", parse_math=False)
    ax.set_axis_off()
    return ax

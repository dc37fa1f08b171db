"""The drawing of a subnetwork in matplotlib."""

import textwrap

import numpy as np

from ..._base.wording import readable
from ..._findings.caveats import caveats
from ..._findings.cycle import CycleFinding
from ..._findings.finding import Finding
from ..._findings.net_growth import net_growth
from . import canvas
from .canvas import Axes
from .diagram import HEAD_LENGTH, HEAD_WIDTH, Diagram, diagram_of
from .scene import COEFFICIENT, FOOD, FOOD_LEGEND, NAME, Line, Scene

_MARGIN, _HEADER, _FOOTER, _LEAST_WIDTH = 12.0, 26.0, 30.0, 430.0
#: The characters in a line that fits the least width.
_CAUTION_WIDTH = 76


def _draw_arrows(ax: Axes, diagram: Diagram, scale: float) -> None:
    from matplotlib.patches import FancyArrowPatch
    from matplotlib.path import Path

    for link, curve in diagram.arrows:
        points = np.column_stack([curve.real, curve.imag])
        # The line's width adds to the head on every side.
        length, width = HEAD_LENGTH - link.stroke.width, HEAD_WIDTH - 1.2 * link.stroke.width
        arrow = FancyArrowPatch(
            path=Path(points, [Path.MOVETO] + [Path.CURVE3] * (len(curve) - 1)),
            arrowstyle=f"-|>,head_length={length},head_width={width / 2}",
            mutation_scale=scale,
            color=link.stroke.colour,
            linewidth=link.stroke.width * scale,
            zorder=2,
        )
        ax.add_patch(arrow)
    for text, middle in diagram.coefficients:
        label = ax.text(middle.real, middle.imag, text, size=COEFFICIENT.size * scale, zorder=5)
        label.set(weight="bold", ha="center", va="center_baseline")


def _fitting_size(line: Line) -> float:
    """The line's font size, made smaller where the user's typeface is wider than was reckoned."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font = FontProperties(size=line.font.size)
    width = text_to_path.get_text_width_height_descent(line.text, font, False)[0]
    return line.font.size * min(1, line.width / max(width, 1e-9))


def _draw_boxes(ax: Axes, diagram: Diagram, scale: float) -> None:
    from matplotlib.patches import FancyBboxPatch

    for box, centre in zip(diagram.scene.boxes, diagram.centres, strict=True):
        x, y, style, (width, height) = centre.real, centre.imag, box.style, box.half_size
        shape = f"round,pad=0,rounding_size={style.rounding}"
        patch = FancyBboxPatch((x - width, y - height), 2 * width, 2 * height, shape, zorder=3)
        patch.set(facecolor=style.face, edgecolor=style.edge)
        patch.set(linewidth=style.line * scale, linestyle=style.dashes)
        ax.add_patch(patch)
        for line, rise in zip(box.lines, box.baselines(), strict=True):
            label = ax.text(x, y + rise, line.text, size=_fitting_size(line) * scale, zorder=4)
            label.set(ha="center", color=line.font.colour, parse_math=False)


def _draw_legend(ax: Axes, scene: Scene, scale: float) -> None:
    from matplotlib.patches import Patch

    handles = [
        Patch(facecolor=s.face, edgecolor=s.edge, linestyle=s.dashes, label=s.legend)
        for s in scene.legend
    ]
    colours = ["black"] * len(handles)
    if scene.shows_food:
        handles.append(Patch(visible=False, label=FOOD_LEGEND))
    ax.legend(
        handles=handles,
        loc="lower center",
        ncols=len(handles) if len(handles) <= 5 else 4,
        fontsize=7.5 * scale,
        frameon=False,
        columnspacing=1,
        labelcolor=[*colours, FOOD.colour],
    )


def draw_subnetwork(result: Finding, ax: Axes | None) -> Axes:
    pyplot = canvas.pyplot()
    cautions = [
        line
        for caveat in caveats(result)
        for line in textwrap.wrap(readable(caveat.sentence), _CAUTION_WIDTH)
    ]
    if not result.bound:
        return canvas.message(ax, "No autocatalytic subnetwork", cautions)
    diagram = diagram_of(Scene(result))
    header = _HEADER + 1.3 * NAME.size * len(cautions)
    low = np.array([diagram.low.real, diagram.low.imag - _FOOTER]) - _MARGIN
    high = np.array([diagram.high.real, diagram.high.imag + header]) + _MARGIN
    widening = np.array([max(_LEAST_WIDTH - (high - low)[0], 0) / 2, 0])
    low, high = low - widening, high + widening
    if ax is None:
        ax = pyplot.figure(figsize=(high - low) / 72).add_axes((0, 0, 1, 1))
    room = np.array(ax.get_window_extent().size) * 72 / ax.figure.dpi
    scale = float((room / (high - low)).min())
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()
    _draw_arrows(ax, diagram, scale)
    _draw_boxes(ax, diagram, scale)
    _draw_legend(ax, diagram.scene, scale)
    figures = f"α* = {result.alpha:.4g},  norm = {result.norm:.4g},  bound = {result.bound:.4g}"
    if not np.isnan(result.growth_rate):
        figures += f",  Λ = {result.growth_rate:.4g}"
    if net := net_growth(result):
        figures += f",  net rate = {net.rate:.4g}"
    if isinstance(result, CycleFinding):
        flux = f",  flux {result.flux:.4g}" if result.flux >= 0 else ""
        figures = f"{result.name or 'Whole'} cycle{flux},  α* = {result.alpha:.4g}"
    if len(diagram.scene.arcs) < len(result.arcs):
        figures += f"  (core only; {len(result.arcs)} arcs in all)"
    middle, top = (low[0] + high[0]) / 2, high[1] - _MARGIN
    ax.text(middle, top, figures, size=10 * scale, ha="center", va="top")
    if cautions:
        label = ax.text(middle, top - 16, "\n".join(cautions), size=NAME.size * scale)
        label.set(color=canvas.RED, ha="center", va="top", parse_math=False)
    return ax

"""The chart of a time course as inline SVG, which needs no matplotlib."""

import math
from collections.abc import Iterator

import numpy as np

from ..._algorithms.courses.fates import UNDECIDED
from ..._algorithms.networks.network import Floats
from ..._base.wording import readable
from ..._findings.course import Course
from ..course import curves, time_label
from ..markup import bare_text, html_text
from .course import COLOURS

_WIDTH, _HEIGHT = 330, 215
#: The edges of the area that holds the curves.
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 314, 8, 178
#: Of a long course that never settles, only so many rows are drawn, or its waves would blur.
_FIRST_ROWS = 600


def _ticks(low: float, high: float, least_step: float = 0) -> Floats:
    """Two to five round values in this range."""
    decade = 10.0 ** math.floor(math.log10((high - low) / 4))
    step = next(decade * n for n in (1, 2, 5, 10) if decade * n * 4.5 >= high - low)
    step = max(step, least_step)
    return np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step


def _scaled(values: Floats, low: float, high: float, start: int, end: int) -> Floats:
    return start + (values - low) / (high - low) * (end - start)


def _axes(end: float, low: float, high: float, is_log: bool) -> Iterator[str]:
    for tick in _ticks(low, high, least_step=1 if is_log else 0):
        y, label = _scaled(tick, low, high, _BOTTOM, _TOP), 10.0**tick if is_log else tick
        yield f'<path class="grid" d="M{_LEFT},{y:.1f}H{_RIGHT}"/>'
        yield f'<text x="{_LEFT - 4}" y="{y + 4:.1f}" text-anchor="end">{label:.4g}</text>'
    for tick in _ticks(0, end):
        x = _scaled(tick, 0, end, _LEFT, _RIGHT)
        yield f'<path class="grid" d="M{x:.1f},{_TOP}V{_BOTTOM}"/>'
        yield f'<text x="{x:.1f}" y="{_BOTTOM + 14}">{tick:.4g}</text>'


def course_svg(found: Course) -> str:
    """An `<svg>` element and its legend. Empty for a course without length."""
    shown = curves(found)
    rows = _FIRST_ROWS if UNDECIDED in found.fates else len(found.times)
    times, values = found.times[:rows], shown.values[:rows]
    if not (end := float(times[-1])):
        return ""
    if shown.floor:
        values = np.log10(np.maximum(values, shown.floor / 10))
    low = float(
        max(values.min(), math.log10(shown.floor)) if shown.floor else values.min(initial=0)
    )
    high = float(values.max()) if values.max() > low else low + 1
    parts, xs = (
        list(_axes(end, low, high, bool(shown.floor))),
        _scaled(times, 0, end, _LEFT, _RIGHT),
    )
    legend = []
    # An inner svg cuts off what lies below the axis.
    parts.append(f'<svg width="{_WIDTH}" height="{_BOTTOM + 1}">')
    for curve, label, colour in zip(values.T, shown.labels, COLOURS, strict=False):
        ys = _scaled(curve, low, high, _BOTTOM, _TOP)
        points = dict.fromkeys(f"{x:.1f},{y:.1f}" for x, y in zip(xs, ys, strict=True))
        parts.append(f'<polyline stroke="{colour}" points="{" ".join(points)}"/>')
        legend.append(f'<li style="border-color:{colour}">{html_text(readable(label))}</li>')
    remarks = [f"{shown.hidden:,} more species are not drawn."] if shown.hidden else []
    if len(times) < len(found.times):
        remarks.append("Only the start of the course is drawn.")
    return (
        f'<svg class="chart" viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" '
        f'aria-label="Concentrations over time">{"".join(parts)}</svg>'
        f'<text x="{(_LEFT + _RIGHT) // 2}" y="{_HEIGHT - 5}">{bare_text(time_label(found))}</text>'
        f'<text transform="translate(10,{_BOTTOM // 2}) rotate(-90)">concentration</text></svg>'
        f'<figcaption><ul class="legend">{"".join(legend)}</ul>{" ".join(remarks)}</figcaption>'
    )

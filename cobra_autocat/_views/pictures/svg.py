"""The drawing of a subnetwork as inline SVG, which needs no matplotlib."""

from collections.abc import Iterable, Iterator

from ..._base.errors import InputError
from ..._base.wording import listing
from ..._findings.finding import Finding
from ..markup import bare_text
from ..shortening import shortened
from .diagram import HEAD_LENGTH, HEAD_WIDTH, Arrow, Diagram, diagram_of
from .geometry import AROUND, unit
from .lettering import is_measured, text_width
from .scene import (
    COEFFICIENT,
    CONTROL,
    CORE_STROKE,
    FOOD,
    FOOD_LEGEND,
    NAME,
    OTHER_STROKE,
    STYLES,
    Font,
    Line,
    Scene,
    Style,
)

_MARGIN, _LEAST_WIDTH = 8.0, 260.0
_PIXELS_PER_POINT = 1.45
_DARK_PAGE, _LIGHT_INK = "#14181c", "#ffffff"
_LEGEND = Font(7.5, "#333333")
_LEGEND_ROW, _SWATCH, _LEGEND_GAP = 13.0, 18.0, 10.0

_FONTS = {font: f"ca-t{n}" for n, font in enumerate((NAME, FOOD, CONTROL, COEFFICIENT, _LEGEND))}
_BOXES = {style: f"ca-b{number}" for number, style in enumerate(STYLES)}
_STROKES = {CORE_STROKE: "ca-core", OTHER_STROKE: "ca-side"}


def _rules() -> Iterator[str]:
    yield (
        ".ca-drawing{text-anchor:middle;"
        'font:400 9px "DejaVu Sans",Arial,Helvetica,sans-serif;letter-spacing:0;word-spacing:0;'
        "direction:ltr;text-rendering:geometricPrecision}"
    )
    for font, name in _FONTS.items():
        bold = ";font-weight:700" if font == COEFFICIENT else ""
        yield f".{name}{{font-size:{font.size:g}px;fill:{font.colour}{bold}}}"
    for style, name in _BOXES.items():
        dashes = ";stroke-dasharray:5 2.5" if style.dashes == "dashed" else ""
        yield f".{name}{{fill:{style.face};stroke:{style.edge};stroke-width:{style.line}{dashes}}}"
    for stroke, name in _STROKES.items():
        yield f".{name} path{{fill:none;stroke:{stroke.colour};stroke-width:{stroke.width}}}"
        yield f".{name} polygon{{fill:{stroke.colour}}}"


def _mixed(colour: str, other: str, share: float) -> str:
    """The colour with this share of another. Both are written as #rrggbb."""
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(own + share * (added - own)) for own, added in pairs).hex()


def _dark_rules() -> Iterator[str]:
    """The same hues on a dark page: faces near the page's colour, and light lines and letters."""
    for font, name in _FONTS.items():
        yield f".{name}{{fill:{_mixed(font.colour, _LIGHT_INK, 0.9 if font == NAME else 0.7)}}}"
    for style, name in _BOXES.items():
        face = _DARK_PAGE if style.face == "white" else _mixed(style.edge, _DARK_PAGE, 0.75)
        yield f".{name}{{fill:{face};stroke:{_mixed(style.edge, _LIGHT_INK, 0.25)}}}"
    for stroke, name in _STROKES.items():
        colour = _mixed(stroke.colour, _LIGHT_INK, 0.8 if stroke == CORE_STROKE else 0.2)
        yield f".{name} path{{stroke:{colour}}}.{name} polygon{{fill:{colour}}}"


SVG_STYLE = "\n".join(
    [*_rules(), "@media screen and (prefers-color-scheme:dark){", *_dark_rules(), "}"]
)


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _points(points: Iterable[complex]) -> str:
    return " ".join([f"{point.real:.1f},{-point.imag:.1f}" for point in points]).replace(".0", "")


def _text(line: Line, x: float, y: float) -> str:
    attributes = f'class="{_FONTS[line.font]}" x="{_number(x)}" y="{_number(-y)}"'
    if not is_measured(line.text):
        attributes += f' textLength="{_number(line.width)}" lengthAdjust="spacingAndGlyphs"'
    return f"<text {attributes}>{bare_text(line.text)}</text>"


def _rectangle(style: Style, x: float, y: float, half_width: float, half_height: float) -> str:
    rounding = f' rx="{min(style.rounding, half_height):g}"' if style.rounding else ""
    return (
        f'<rect class="{_BOXES[style]}" x="{_number(x - half_width)}" '
        f'y="{_number(-y - half_height)}" width="{_number(2 * half_width)}" '
        f'height="{_number(2 * half_height)}"{rounding}/>'
    )


def _arrow(arrow: Arrow) -> str:
    curve = arrow.curve.tolist()
    tip, last = curve[-1], curve[-1] - curve[-2]
    heading = unit(last)
    base, across = tip - HEAD_LENGTH * heading, 0.5j * HEAD_WIDTH * heading
    # The line stops inside the head, whose tip it would blunt.
    curve[-1] -= heading * min(HEAD_LENGTH / 2, abs(last))
    head = _points([tip, base + across, base - across])
    return f'<path d="M{_points(curve[:1])}Q{_points(curve[1:])}"/><polygon points="{head}"/>'


def _shapes(diagram: Diagram) -> Iterator[str]:
    for stroke, name in _STROKES.items():
        arrows = "".join(_arrow(arrow) for arrow in diagram.arrows if arrow.link.stroke == stroke)
        yield f'<g class="{name}">{arrows}</g>'
    for box, centre in zip(diagram.scene.boxes, diagram.centres.tolist(), strict=True):
        x, y = centre.real, centre.imag
        yield _rectangle(box.style, x, y, *box.half_size)
        for line, height in zip(box.lines, box.baselines(), strict=True):
            yield _text(line, x, y + height)
    for text, middle in diagram.coefficients:
        yield _text(Line(text, COEFFICIENT), middle.real, middle.imag - 0.36 * COEFFICIENT.size)


def _entry_width(style: Style | None) -> float:
    if style is None:
        return text_width(FOOD_LEGEND, FOOD.size) + _LEGEND_GAP
    return _SWATCH + text_width(style.legend, _LEGEND.size) + _LEGEND_GAP


def _legend_rows(scene: Scene, width: float) -> list[list[Style | None]]:
    """The legend's entries in rows of this width. None is the food, which has no swatch."""
    rows: list[list[Style | None]] = [[]]
    for entry in [*scene.legend, None] if scene.shows_food else scene.legend:
        if sum(map(_entry_width, [*rows[-1], entry])) > width:
            rows.append([])
        rows[-1].append(entry)
    return rows


def _legend_row(row: list[Style | None], middle: float, y: float) -> Iterator[str]:
    x = middle - (sum(map(_entry_width, row)) - _LEGEND_GAP) / 2
    for style in row:
        line = Line(style.legend, _LEGEND) if style else Line(FOOD_LEGEND, FOOD)
        if style:
            yield _rectangle(style, x + 7, y + 2.5, 7, 4)
        x += _entry_width(style)
        yield _text(line, x - _LEGEND_GAP - line.width / 2, y)


def subnetwork_svg(found: Finding, *, with_control: bool = True) -> str:
    """An `<svg>` element, for a page that includes SVG_STYLE."""
    if not found.bound:
        raise InputError("There is no autocatalytic subnetwork to draw.")
    diagram = diagram_of(Scene(found, with_control=with_control))
    low, high = diagram.low - _MARGIN * AROUND, diagram.high + _MARGIN * AROUND
    left, bottom, right, top = low.real, low.imag, high.real, high.imag
    middle, width = (left + right) / 2, max(right - left, _LEAST_WIDTH)
    rows = _legend_rows(diagram.scene, width - _MARGIN)
    height = top - bottom + _LEGEND_ROW * len(rows) + _MARGIN
    legend = "".join(
        part
        for number, row in enumerate(rows, 1)
        for part in _legend_row(row, middle, bottom - number * _LEGEND_ROW)
    )
    names = shortened(map(found.graph.reaction, diagram.scene.arcs.tolist()), 40).values()
    view = " ".join(map(_number, (middle - width / 2, -top, width, height)))
    return (
        f'<svg class="ca-drawing" viewBox="{view}" width="{width * _PIXELS_PER_POINT:.0f}" '
        f'height="{height * _PIXELS_PER_POINT:.0f}" role="img" style="--width:{width:.0f}" '
        f'aria-label="Drawing of the reactions {bare_text(listing(names))}">'
        f'{"".join(_shapes(diagram))}<g class="ca-legend">{legend}</g></svg>'
    )

"""A subnetwork as a bipartite drawing of species and reactions."""

from __future__ import annotations

import textwrap
from collections import defaultdict
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from ..._algorithms.networks.network import Floats, Indices
from ..._base.errors import InputError
from ..._base.wording import printable
from ..._findings.caveats import caveats
from ..._findings.finding import Finding
from ..._hypergraph.basis import CO_REACTANT, Equation
from ..chemistry import Chemistry
from . import canvas
from .layout import exit_share, longest_cycle, positions

if TYPE_CHECKING:
    from matplotlib.axes import Axes


_MOST_ARCS = 60
_MARGIN, _HEADER, _FOOTER, _LEAST_WIDTH = 12.0, 26.0, 30.0, 430.0


#: The characters in a line that fits the least width.
_CAUTION_WIDTH = 76
_NAME_SIZE, _FOOD_SIZE, _FOOD_COLOUR = 9.0, 7.0, "#00614A"
_CONTROL_SIZE, _CONTROL_COLOUR = 7.5, "#7A2E00"
_TEXT_COLOURS = {_FOOD_SIZE: _FOOD_COLOUR, _CONTROL_SIZE: _CONTROL_COLOUR}
#: Control is written in a box from the first of these, and a step stands out from the second.
_NOTICEABLE, _LIMITING = 0.005, 0.2


class _Style(NamedTuple):
    legend: str
    face: str
    edge: str
    rounding: float = 8.0
    line: float = 1.0
    dashes: Literal["solid", "dashed"] = "solid"


_CORE_SPECIES = _Style("core species", "#CFE6F5", canvas.BLUE)
_CORE_REACTION = _Style("core reaction", "#FDEBC8", canvas.ORANGE, rounding=0.0)
_OTHER_SPECIES = _Style("outside the core", "white", canvas.GREY)
_OTHER_REACTION = _Style("", "white", canvas.GREY, rounding=0.0)
_CO_REACTANT = _Style("co-reactant", "#F1E1EC", canvas.PURPLE, line=1.3, dashes="dashed")
_LIMITING_REACTION = _Style("limits growth", "#F6BE55", _CONTROL_COLOUR, rounding=0.0, line=2.2)
_WEAKEST = _Style("limits the driving force", "#FDEBC8", "#B00020", 0.0, 2.2, "dashed")
_BOTTLENECK = _Style("bottleneck", "#F9D2BC", canvas.RED, line=2.2)


class _Box(NamedTuple):
    style: _Style
    #: Each line's text and font size: the name, then for a reaction its food.
    lines: list[tuple[str, float]]

    def half_size(self) -> tuple[float, float]:
        from matplotlib.font_manager import FontProperties
        from matplotlib.textpath import text_to_path

        measure = text_to_path.get_text_width_height_descent
        width = max(measure(text, FontProperties(size=size), False)[0] for text, size in self.lines)
        return width / 2 + 6, sum(size for _, size in self.lines) * 0.6 + 4


def _wrapped(text: str, size: float) -> list[tuple[str, float]]:
    return [
        (line, size) for line in textwrap.wrap(printable(text), 24, max_lines=3, placeholder="…")
    ]


class _Scene:
    """Boxes, and arrows with their coefficients. A reaction's two directions share a box."""

    def __init__(self, result: Finding, arcs: Indices) -> None:
        graph = result.graph
        self._chemistry, self._bottleneck = (
            Chemistry(graph.basis),
            getattr(result, "bottleneck", None),
        )
        core = [graph.equation(arc) for arc in result.core_arcs.tolist()]
        equations = [graph.equation(arc) for arc in arcs.tolist()]
        self._co_reactants = {f.id for f in graph.basis.food if f.reason == CO_REACTANT}
        self._food = self._chemistry.food - self._co_reactants
        self._core_species = {
            s for equation in core for s in equation.consumed
        } - self._co_reactants
        self._two_way = {e.reaction for e in equations if e.backward} & {
            e.reaction for e in equations if not e.backward
        }
        self._control: dict[str, float] = defaultdict(float)
        for arc, share in zip(result.arcs.tolist(), result.control.tolist(), strict=True):
            self._control[graph.reaction(arc)] += share
        #: ΔG of the steps that limit the driving force.
        self._weakest: dict[str, float] = {}
        if profile := result.profile:
            reactions = map(graph.reaction, profile.arcs[profile.limiting].tolist())
            self._weakest = dict(zip(reactions, profile.energies[profile.limiting], strict=True))
        self._numbers: dict[tuple[str, str], int] = {}
        self.boxes: list[_Box] = []
        self.edges: dict[tuple[int, int], float] = {}
        self.core_edges: list[tuple[int, int]] = []
        for equation in equations:
            reaction = self._reaction(equation, equation in core)
            for side in (equation.consumed, equation.produced):
                for species in sorted(side.keys() - self._food):
                    edge = (self._species(species), reaction)
                    edge = edge if side is equation.consumed else (edge[1], edge[0])
                    self.edges[edge] = side[species]
                    self.core_edges += [edge] * (equation in core and species in self._core_species)

    def _number(self, key: tuple[str, str], box: _Box) -> int:
        if key not in self._numbers:
            self._numbers[key] = len(self.boxes)
            self.boxes.append(box)
        return self._numbers[key]

    def _species(self, species: str) -> int:
        style = _CORE_SPECIES if species in self._core_species else _OTHER_SPECIES
        style = _CO_REACTANT if species in self._co_reactants else style
        style = _BOTTLENECK if species == self._bottleneck else style
        return self._number(
            ("species", species), _Box(style, _wrapped(self._chemistry.label(species), _NAME_SIZE))
        )

    def _reaction(self, equation: Equation, in_core: bool) -> int:
        used, made = (
            self._chemistry.side({s: amount for s, amount in side.items() if s in self._food})
            for side in (equation.consumed, equation.produced)
        )
        arrow = "⇄" if equation.reaction in self._two_way else "→"
        food = [f"{used} {arrow} {made}".strip()] if used or made else []
        if used and made and len(food[0]) > 16:
            food = [used, f"{arrow} {made}"]
        lines = (
            _wrapped(equation.reaction, _NAME_SIZE)
            + _wrapped(self._chemistry.reaction_name(equation), _NAME_SIZE)
            + [line for text in food for line in _wrapped(text, _FOOD_SIZE)]
        )
        control = self._control[equation.reaction]
        lines += [(f"control {control:.2f}", _CONTROL_SIZE)] * (abs(control) >= _NOTICEABLE)
        style = _CORE_REACTION if in_core else _OTHER_REACTION
        style = _LIMITING_REACTION if control >= _LIMITING else style
        if equation.reaction in self._weakest:
            lines.append((f"ΔG {self._weakest[equation.reaction]:+.1f} kJ/mol", _CONTROL_SIZE))
            style = _WEAKEST
        return self._number(("reaction", equation.reaction), _Box(style, lines))


def _draw_edges(ax: Axes, scene: _Scene, at: Floats, half: Floats, scale: float) -> None:
    from matplotlib.patches import FancyArrowPatch

    for (tail, head), coefficient in scene.edges.items():
        direction = at[head] - at[tail]
        normal = np.array([-direction[1], direction[0]]) / np.hypot(*direction)
        # An arrow and its opposite run side by side.
        shift = normal * 4 * ((head, tail) in scene.edges)
        start = at[tail] + direction * exit_share(direction, half[tail] + 1) + shift
        end = at[head] - direction * exit_share(direction, half[head] + 1.5) + shift
        colour, width = ("#222222", 1.4) if (tail, head) in scene.core_edges else (canvas.GREY, 0.9)
        arrow = FancyArrowPatch(
            tuple(start), tuple(end), arrowstyle="-|>", mutation_scale=9 * scale,
            shrinkA=0, shrinkB=0, color=colour, linewidth=width * scale, zorder=2,
        )  # fmt: skip
        ax.add_patch(arrow)
        if coefficient != 1:
            x, y = 0.55 * start + 0.45 * end + normal * 7
            ax.text(
                x,
                y,
                f"{coefficient:.3g}",
                size=8 * scale,
                weight="bold",
                ha="center",
                va="center",
                zorder=5,
            )


def _draw_boxes(ax: Axes, scene: _Scene, at: Floats, half: Floats, scale: float) -> None:
    from matplotlib.patches import FancyBboxPatch

    for (style, lines), (x, y), (width, height) in zip(scene.boxes, at, half, strict=True):
        shape = f"round,pad=0,rounding_size={style.rounding}"
        box = FancyBboxPatch((x - width, y - height), 2 * width, 2 * height, shape, zorder=3)
        box.set(
            facecolor=style.face,
            edgecolor=style.edge,
            linewidth=style.line * scale,
            linestyle=style.dashes,
        )
        ax.add_patch(box)
        top = y + height - 4
        for text, size in lines:
            colour = _TEXT_COLOURS.get(size, "black")
            label = ax.text(x, top - 0.92 * size, text, size=size * scale, color=colour, zorder=4)
            label.set(ha="center", parse_math=False)
            top -= 1.2 * size


def _draw_legend(ax: Axes, scene: _Scene, scale: float) -> None:
    from matplotlib.patches import Patch

    used = {box.style for box in scene.boxes}
    core = (_CORE_SPECIES, _CORE_REACTION, _LIMITING_REACTION, _WEAKEST)
    styles = [s for s in (*core, _BOTTLENECK, _CO_REACTANT, _OTHER_SPECIES) if s in used]
    handles = [
        Patch(facecolor=s.face, edgecolor=s.edge, linestyle=s.dashes, label=s.legend)
        for s in styles
    ]
    colours = ["black"] * len(handles)
    if any(size == _FOOD_SIZE for box in scene.boxes for _, size in box.lines):
        handles.append(Patch(visible=False, label="food in → out"))
    ax.legend(
        handles=handles,
        loc="lower center",
        ncols=len(handles) if len(handles) <= 5 else 4,
        fontsize=7.5 * scale,
        frameon=False,
        columnspacing=1,
        labelcolor=[*colours, _FOOD_COLOUR],
    )


def draw_subnetwork(result: Finding, ax: Axes | None) -> Axes:
    pyplot = canvas.pyplot()
    cautions = [
        line
        for caveat in caveats(result)
        for line in textwrap.wrap(printable(caveat.sentence), _CAUTION_WIDTH)
    ]
    if not result.bound:
        return canvas.message(ax, "No autocatalytic subnetwork", cautions)
    arcs = result.arcs if len(result.arcs) <= _MOST_ARCS else result.core_arcs
    if len(arcs) > _MOST_ARCS:
        raise InputError(
            f"The core has {len(arcs)} arcs, and a drawing holds at most {_MOST_ARCS}. "
            "Use to_frame(), or show `flows` in Escher."
        )
    scene = _Scene(result, arcs)
    half = np.array([box.half_size() for box in scene.boxes])
    at = positions(half, list(scene.edges), longest_cycle(scene.core_edges))
    low = (at - half).min(axis=0) - np.array([_MARGIN, _MARGIN + _FOOTER])
    high = (at + half).max(axis=0) + np.array(
        [_MARGIN, _MARGIN + _HEADER + 1.3 * _NAME_SIZE * len(cautions)]
    )
    widening = np.array([max(_LEAST_WIDTH - (high - low)[0], 0) / 2, 0])
    low, high = low - widening, high + widening
    if ax is None:
        ax = pyplot.figure(figsize=(high - low) / 72).add_axes((0, 0, 1, 1))
    room = np.array(ax.get_window_extent().size) * 72 / ax.figure.dpi
    scale = float((room / (high - low)).min())
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()
    _draw_edges(ax, scene, at, half, scale)
    _draw_boxes(ax, scene, at, half, scale)
    _draw_legend(ax, scene, scale)
    figures = f"α* = {result.alpha:.4g},  norm = {result.norm:.4g},  bound = {result.bound:.4g}"
    figures += "" if np.isnan(result.growth_rate) else f",  Λ = {result.growth_rate:.4g}"
    figures += f"  (core only; {len(result.arcs)} arcs in all)" * (len(arcs) < len(result.arcs))
    ax.text(
        (low[0] + high[0]) / 2, high[1] - _MARGIN, figures, size=10 * scale, ha="center", va="top"
    )
    if cautions:
        below = (low[0] + high[0]) / 2, high[1] - _MARGIN - 16
        label = ax.text(*below, "\n".join(cautions), size=_NAME_SIZE * scale, color=canvas.RED)
        label.set(ha="center", va="top", parse_math=False)
    return ax

"""A subnetwork as a bipartite drawing of species and reactions."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._algorithms.network import Floats, Indices
from .._errors import InputError
from . import canvas
from .chemistry import Chemistry
from .layout import Diagram, exit_share, longest_cycle, positions
from .report import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from .._results.subnetwork import Subnetwork

_MOST_ARCS = 60
_MARGIN, _HEADER, _FOOTER, _LEAST_WIDTH = 12.0, 26.0, 26.0, 430.0


@dataclass(frozen=True)
class _Style:
    legend: str
    face: str
    edge: str
    text: str = "black"
    size: float = 9.0
    rounding: float = 8.0
    line: float = 1.0


_CORE_SPECIES = _Style("core species", "#CFE6F5", canvas.BLUE)
_CORE_ARC = _Style("core reaction", "#FCE3B0", canvas.ORANGE, rounding=0.0)
_OTHER_SPECIES = _Style("outside the core", "white", canvas.GREY)
_OTHER_ARC = _Style("", "white", canvas.GREY, rounding=0.0)
_BOTTLENECK = _Style("bottleneck", "#F9D2BC", canvas.RED, line=2.2)
_FOOD = _Style("food", "#E3F4EE", "none", "#00614A", size=7.0, rounding=3.0)


class _Scene:
    """The nodes, each with its text and style, and the edges with their coefficients."""

    def __init__(self, result: Subnetwork, arcs: Indices) -> None:
        graph, chemistry = result._graph, Chemistry(result._graph)
        core_arcs = set(result._core_arcs.tolist())
        core_species = {s for arc in core_arcs for s in graph._equation(arc).consumed}
        self.nodes: list[tuple[str, _Style]] = []
        self.sides: list[int] = []
        self.edges: dict[tuple[int, int], float] = {}
        self.core_edges: list[tuple[int, int]] = []
        self.food_edges: list[tuple[int, int]] = []
        species_nodes: dict[str, int] = {}
        for arc in arcs.tolist():
            equation, in_core = graph._equation(arc), arc in core_arcs
            name = equation.reaction + " (rev)" * equation.backward
            reaction = self._add([name], _CORE_ARC if in_core else _OTHER_ARC, -1 if in_core else 1)
            food = []
            for word, side in (("in", equation.consumed), ("out", equation.produced)):
                if fed := {s: amount for s, amount in side.items() if s in chemistry.food}:
                    food.append(f"{word}: {chemistry.side(fed)}")
                for species in sorted(side.keys() - chemistry.food):
                    if species not in species_nodes:
                        style = _CORE_SPECIES if species in core_species else _OTHER_SPECIES
                        style = (
                            _BOTTLENECK if species == getattr(result, "bottleneck", None) else style
                        )
                        species_nodes[species] = self._add(
                            [chemistry.label(species)], style, -1 if species in core_species else 1
                        )
                    edge = (
                        (species_nodes[species], reaction)
                        if word == "in"
                        else (reaction, species_nodes[species])
                    )
                    self.edges[edge] = side[species]
                    self.core_edges += [edge] * (in_core and species in core_species)
            if food:
                self.food_edges.append((reaction, self._add(food, _FOOD, 0)))

    def _add(self, lines: list[str], style: _Style, side: int) -> int:
        wrapped = (
            part
            for line in lines
            for part in textwrap.wrap(printable(line), 26, max_lines=3, placeholder="…")
        )
        self.nodes.append(("\n".join(wrapped), style))
        self.sides.append(side)
        return len(self.nodes) - 1

    def half_sizes(self) -> Floats:
        from matplotlib.font_manager import FontProperties
        from matplotlib.textpath import text_to_path

        sizes = []
        for text, style in self.nodes:
            font, lines = FontProperties(size=style.size), text.split("\n")
            width = max(
                text_to_path.get_text_width_height_descent(line, font, False)[0] for line in lines
            )
            padding = 3 if style is _FOOD else 5
            sizes.append((width / 2 + padding + 1, len(lines) * style.size * 0.6 + padding - 1))
        return np.array(sizes)


def _draw_edges(ax: Axes, scene: _Scene, at: Floats, half: Floats, scale: float) -> None:
    from matplotlib.patches import FancyArrowPatch

    for tail, head in scene.food_edges:
        ax.plot(*at[[tail, head]].T, color=canvas.GREEN, linestyle=":", linewidth=scale, zorder=1)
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


def _draw_nodes(ax: Axes, scene: _Scene, at: Floats, half: Floats, scale: float) -> None:
    from matplotlib.patches import FancyBboxPatch, Patch

    for (text, style), centre, size in zip(scene.nodes, at, half, strict=True):
        box = FancyBboxPatch(
            tuple(centre - size), *(2 * size), boxstyle=f"round,pad=0,rounding_size={style.rounding}",
            facecolor=style.face, edgecolor=style.edge, linewidth=style.line * scale, zorder=3,
        )  # fmt: skip
        ax.add_patch(box)
        ax.text(
            *centre, text, size=style.size * scale, color=style.text,
            ha="center", va="center_baseline" if "\n" not in text else "center", parse_math=False, zorder=4,
        )  # fmt: skip
    used = {style for _, style in scene.nodes}
    styles = [
        s for s in (_CORE_SPECIES, _CORE_ARC, _BOTTLENECK, _OTHER_SPECIES, _FOOD) if s in used
    ]
    handles = [Patch(facecolor=s.face, edgecolor=s.edge, label=s.legend) for s in styles]
    ax.legend(
        handles=handles,
        loc="lower center",
        ncols=len(handles),
        fontsize=7.5 * scale,
        frameon=False,
        columnspacing=1.2,
    )


def draw_subnetwork(result: Subnetwork, ax: Axes | None) -> Axes:
    pyplot = canvas.pyplot()
    if not result.bound:
        return canvas.message(ax, "No autocatalytic subnetwork")
    arcs = result._arcs if len(result._arcs) <= _MOST_ARCS else result._core_arcs
    if len(arcs) > _MOST_ARCS:
        raise InputError(
            f"The core has {len(arcs)} arcs, and a drawing holds at most {_MOST_ARCS}. "
            "Use to_frame(), or show `flows` in Escher."
        )
    scene = _Scene(result, arcs)
    half = scene.half_sizes()
    at = positions(
        Diagram(
            half, [*scene.edges, *scene.food_edges], longest_cycle(scene.core_edges), scene.sides
        )
    )
    low = (at - half).min(axis=0) - (_MARGIN, _MARGIN + _FOOTER)
    high = (at + half).max(axis=0) + (_MARGIN, _MARGIN + _HEADER)
    widening = np.array([max(_LEAST_WIDTH - (high - low)[0], 0) / 2, 0])
    low, high = low - widening, high + widening
    if ax is None:
        ax = pyplot.figure(figsize=(high - low) / 72).add_axes((0, 0, 1, 1))
    room = ax.get_window_extent().size * 72 / ax.figure.dpi
    scale = float((room / (high - low)).min())
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()
    _draw_edges(ax, scene, at, half, scale)
    _draw_nodes(ax, scene, at, half, scale)
    figures = f"α* = {result.alpha:.4g},  norm = {result.norm:.4g},  bound = {result.bound:.4g}"
    figures += "" if np.isnan(result.growth_rate) else f",  Λ = {result.growth_rate:.4g}"
    figures += f"  (core only; {len(result._arcs)} arcs in all)" * (len(arcs) < len(result._arcs))
    ax.text(
        (low[0] + high[0]) / 2, high[1] - _MARGIN, figures, size=10 * scale, ha="center", va="top"
    )
    return ax

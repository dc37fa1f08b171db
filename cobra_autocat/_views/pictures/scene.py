"""What a drawing of a subnetwork shows: boxes for species and reactions, and links between them."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from ..._algorithms.networks.network import Indices
from ..._base.errors import InputError
from ..._base.wording import as_typed, percent
from ..._findings.cycle import Branch, CycleFinding
from ..._findings.finding import Finding
from ..._hypergraph.setting import UNIT_RATES, Equation
from ..chemistry import Chemistry, term
from ..shortening import shortened
from . import canvas
from .lettering import text_width

MOST_ARCS, _MOST_BRANCHES = 60, 3
#: Control is written in a box from the first of these, and a step stands out from the second.
_NOTICEABLE, _LIMITING = 0.005, 0.2
#: Characters in a line, in a name, and in the name of a food.
_LINE, _LONGEST_NAME, _LONGEST_FOOD = 24, 64, 36
_MOST_FOOD_LINES = 4
#: Points between a box's edge and its text, and the height of a line in font sizes.
_SIDE, _TOP, _LEADING = 5.0, 4.0, 1.2


class Font(NamedTuple):
    size: float
    colour: str


NAME, FOOD, CONTROL = Font(9.0, "#000000"), Font(7.0, "#00614A"), Font(7.5, "#7A2E00")
COEFFICIENT = Font(8.0, "#000000")
FOOD_LEGEND = "food in → out"


class Stroke(NamedTuple):
    colour: str
    width: float


CORE_STROKE, OTHER_STROKE = Stroke("#222222", 1.4), Stroke(canvas.GREY, 0.9)


class Style(NamedTuple):
    legend: str
    face: str
    edge: str
    rounding: float = 8.0
    line: float = 1.0
    dashes: Literal["solid", "dashed"] = "solid"


_CORE_SPECIES = Style("core species", "#CFE6F5", canvas.BLUE)
_CORE_REACTION = Style("core reaction", "#FDEBC8", canvas.ORANGE, rounding=0.0)
_OTHER_SPECIES = Style("outside the core", "white", canvas.GREY)
_OTHER_REACTION = Style("", "white", canvas.GREY, rounding=0.0)
_CO_REACTANT = Style("co-reactant", "#F1E1EC", canvas.PURPLE, line=1.3, dashes="dashed")
_FEED = _CO_REACTANT._replace(legend="feed")
_BRANCH = Style("branch", "#EEEEEE", canvas.GREY, rounding=0.0, dashes="dashed")
_LIMITING_REACTION = Style("limits growth", "#F6BE55", CONTROL.colour, rounding=0.0, line=2.2)
_WEAKEST = Style("limits the driving force", "#FDEBC8", "#B00020", 0.0, 2.2, "dashed")
_BOTTLENECK = Style("bottleneck", "#F9D2BC", canvas.RED, line=2.2)
#: In the order of the legend.
STYLES = (
    _CORE_SPECIES, _CORE_REACTION, _LIMITING_REACTION, _WEAKEST, _BOTTLENECK, _CO_REACTANT,
    _FEED, _BRANCH, _OTHER_SPECIES, _OTHER_REACTION,
)  # fmt: skip


class Line(NamedTuple):
    text: str
    font: Font

    @property
    def width(self) -> float:
        return text_width(self.text, self.font.size)


@dataclass
class Box:
    style: Style
    #: The name, then for a reaction its food and its marks.
    lines: list[Line]

    @cached_property
    def half_size(self) -> tuple[float, float]:
        width = max((line.width for line in self.lines), default=0)
        height = _LEADING * sum(line.font.size for line in self.lines)
        return max(width / 2 + _SIDE, 9), max(height / 2 + _TOP, 9)

    def baselines(self) -> list[float]:
        """The height of each line's baseline above the box's centre."""
        top, heights = self.half_size[1] - _TOP, []
        for line in self.lines:
            heights.append(top - 0.92 * line.font.size)
            top -= _LEADING * line.font.size
        return heights


class Link(NamedTuple):
    tail: int
    head: int
    #: The coefficient, unless it is 1.
    label: str
    in_core: bool

    @property
    def stroke(self) -> Stroke:
        return CORE_STROKE if self.in_core else OTHER_STROKE


def drawn_arcs(found: Finding) -> Indices:
    """The arcs to draw: all, or the core's if they are too many."""
    arcs = found.arcs if len(found.arcs) <= MOST_ARCS else found.core_arcs
    if len(arcs) > MOST_ARCS:
        raise InputError(
            f"The core has {len(arcs)} arcs, and a drawing holds at most {MOST_ARCS}. "
            "Use to_frame() or to_escher()."
        )
    return arcs


@lru_cache(maxsize=4096)
def _wrapped(text: str, font: Font, most: int | None = None) -> tuple[Line, ...]:
    lines = textwrap.wrap(text, _LINE, max_lines=most, placeholder=" …")
    return tuple(Line(line, font) for line in lines)


def _labels(chemistry: Chemistry, species: Iterable[str], most: int) -> dict[str, str]:
    """The label of each id. Species that share a name get their ids as well."""
    labels = {name: chemistry.label(name) for name in sorted(species)}
    counts = Counter(labels.values())
    labels = {s: f"{text} ({s})" if counts[text] > 1 else text for s, text in labels.items()}
    short = shortened(labels.values(), most)
    return {name: short[text] for name, text in labels.items()}


class Scene:
    """The boxes and links of a finding. A reaction's two directions share a box."""

    def __init__(self, found: Finding, *, with_control: bool = True) -> None:
        graph = found.graph
        self.arcs = drawn_arcs(found)
        self._chemistry = chemistry = Chemistry(graph.setting)
        self._bottleneck = getattr(found, "bottleneck", None)
        core = set(found.core_arcs.tolist())
        equations = {arc: graph.equation(arc) for arc in self.arcs.tolist()}
        self._co_reactants = {f.id for f in graph.setting.food if f.is_internal}
        self._supplied = _FEED if isinstance(found, CycleFinding) else _CO_REACTANT
        self._food = chemistry.food - self._co_reactants
        self._core_species = {s for arc in core for s in equations[arc].consumed}
        self._core_species -= self._co_reactants
        self._read_names(list(equations.values()))
        self._read_marks(found, with_control)
        self._numbers: dict[tuple[str, str], int] = {}
        self.boxes: list[Box] = []
        links: dict[tuple[int, int], Link] = {}
        for arc, equation in sorted(equations.items(), key=lambda item: item[0] not in core):
            reaction = self._reaction(equation, arc in core)
            for side, consumed in ((equation.consumed, True), (equation.produced, False)):
                for species in sorted(side.keys() - self._food):
                    box = self._species(species)
                    tail, head = (box, reaction) if consumed else (reaction, box)
                    label = "" if side[species] == 1 else f"{side[species]:.3g}"
                    in_core = arc in core and species in self._core_species
                    links.setdefault((tail, head), Link(tail, head, label, in_core))
        self.links = list(links.values())
        for branch in found.branches[:_MOST_BRANCHES] if isinstance(found, CycleFinding) else ():
            self._add_branch(branch)

    @property
    def legend(self) -> list[Style]:
        used = {box.style for box in self.boxes}
        return [style for style in STYLES if style in used and style.legend]

    @property
    def shows_food(self) -> bool:
        return any(line.font == FOOD for box in self.boxes for line in box.lines)

    def _read_names(self, equations: list[Equation]) -> None:
        chemistry = self._chemistry
        species = {s for e in equations for s in (*e.consumed, *e.produced)}
        self._labels = _labels(chemistry, species - self._food, _LONGEST_NAME)
        self._labels |= _labels(chemistry, species & self._food, _LONGEST_FOOD)
        names = (text for e in equations for text in (e.reaction, chemistry.reaction_name(e)))
        self._short = shortened(names, _LONGEST_NAME)
        backward = {e.reaction for e in equations if e.backward}
        self._two_way = backward & {e.reaction for e in equations if not e.backward}

    def _read_marks(self, found: Finding, with_control: bool) -> None:
        self._control: dict[str, float] = defaultdict(float)
        # Under unit rates, control would only distract from a whole cycle's fluxes.
        is_noise = isinstance(found, CycleFinding) and found.graph.setting.constants == UNIT_RATES
        if with_control and not is_noise:
            for arc, share in zip(found.arcs.tolist(), found.control.tolist(), strict=True):
                self._control[found.graph.reaction(arc)] += share
        #: ΔG of the steps that limit the driving force.
        self._weakest: dict[str, float] = {}
        if profile := found.profile:
            reactions = map(found.graph.reaction, profile.arcs[profile.limiting].tolist())
            self._weakest = dict(zip(reactions, profile.energies[profile.limiting], strict=True))

    def _number(self, key: tuple[str, str], box: Box) -> int:
        if key not in self._numbers:
            self._numbers[key] = len(self.boxes)
            self.boxes.append(box)
        return self._numbers[key]

    def _species(self, species: str) -> int:
        style = _CORE_SPECIES if species in self._core_species else _OTHER_SPECIES
        style = self._supplied if species in self._co_reactants else style
        style = _BOTTLENECK if species == self._bottleneck else style
        lines = list(_wrapped(self._labels[species], NAME))
        return self._number(("species", species), Box(style, lines))

    def _add_branch(self, branch: Branch) -> None:
        names = (branch.equation.reaction, self._chemistry.reaction_name(branch.equation))
        lines = [line for name in names for line in _wrapped(as_typed(name), NAME, 2)]
        if branch.flux > 0:
            lines.append(Line(f"flux {branch.flux:.3g}, {percent(branch.share)}", CONTROL))
        box = self._number(
            ("branch", f"{branch.species} {branch.equation.reaction}"), Box(_BRANCH, lines)
        )
        self.links.append(Link(self._species(branch.species), box, "", in_core=False))

    def _food_side(self, side: Mapping[str, float]) -> str:
        return " + ".join(term(side[s], self._labels[s]) for s in sorted(side.keys() & self._food))

    def _food_lines(self, equation: Equation) -> list[Line]:
        used, made = self._food_side(equation.consumed), self._food_side(equation.produced)
        arrow = "⇄" if equation.reaction in self._two_way else "→"
        texts = [f"{used} {arrow} {made}".strip()] if used or made else []
        if used and made and len(texts[0]) > 16:
            texts = [used, f"{arrow} {made}"]
        return [line for text in texts for line in _wrapped(text, FOOD, _MOST_FOOD_LINES)]

    def _reaction(self, equation: Equation, in_core: bool) -> int:
        names = (equation.reaction, self._chemistry.reaction_name(equation))
        lines = [line for name in names for line in _wrapped(self._short[name], NAME)]
        lines += self._food_lines(equation)
        control = self._control[equation.reaction]
        if abs(control) >= _NOTICEABLE:
            lines.append(Line(f"control {control:.2f}", CONTROL))
        style = _CORE_REACTION if in_core else _OTHER_REACTION
        style = _LIMITING_REACTION if control >= _LIMITING else style
        if equation.reaction in self._weakest:
            lines.append(Line(f"ΔG {self._weakest[equation.reaction]:+.1f} kJ/mol", CONTROL))
            style = _WEAKEST
        return self._number(("reaction", equation.reaction), Box(style, lines))

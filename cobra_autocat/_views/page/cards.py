"""What the cards of cycles and of forks have in common, and the terms by which they are found."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..._base.errors import InputError
from ..._base.wording import readable
from ..._findings.finding import Finding
from ..._hypergraph.graph import Graph
from ..chemistry import Chemistry
from ..pictures.svg import subnetwork_svg
from ..text.report import Section


@dataclass
class Drawing:
    svg: str = ""
    why_not: str = ""


class Badge(NamedTuple):
    text: str
    #: Its class in the style sheet.
    kind: str = ""


@dataclass(kw_only=True)
class Card:
    """A line that opens to one cycle or core. Its badges describe that one."""

    kind: str
    anchor: str = ""
    is_open: bool = False
    name: str
    title: str = ""
    count: str = ""
    badges: list[Badge]
    turn: str
    cautions: list[str]
    facts: Section
    drawing: Drawing
    branches: Section = field(default_factory=lambda: Section("", []))
    sections: list[Section]
    #: For the filter, the terms of what it shows, and of the other cores or variants it stands for.
    shown_terms: set[int]
    other_terms: set[int]


@dataclass
class Group:
    heading: str
    cards: list[Card]
    #: The names of those that have no card.
    rest: list[str]
    anchor: str = ""


class Terms:
    """Numbers every id and name once, so that a card needs to list only their numbers."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._of_arcs: dict[tuple[int, int], set[int]] = {}

    @property
    def texts(self) -> list[str]:
        return list(self._numbers)

    def of_texts(self, texts: Iterable[object]) -> set[int]:
        own = (readable(text) for text in texts if text)
        return {self._numbers.setdefault(text, len(self._numbers)) for text in own}

    def _of_arc(self, graph: Graph, arc: int) -> set[int]:
        if (key := (id(graph), arc)) not in self._of_arcs:
            equation, compounds = graph.equation(arc), graph.setting.compounds
            species = [*equation.consumed, *equation.produced]
            names = (compounds[name].name for name in species if name in compounds)
            self._of_arcs[key] = self.of_texts([graph.arcs[arc], equation.name, *species, *names])
        return self._of_arcs[key]

    def of_arcs(self, graph: Graph, arcs: Iterable[int]) -> set[int]:
        """The terms of these arcs and their compounds. The graph must outlive this object."""
        return set().union(*(self._of_arc(graph, arc) for arc in arcs))


def drawing_of(found: Finding, with_control: bool = True) -> Drawing:
    try:
        return Drawing(subnetwork_svg(found, with_control=with_control))
    except InputError as error:
        return Drawing(why_not=str(error))


def equation_section(found: Finding) -> Section:
    chemistry, rows = Chemistry(found.graph.setting), []
    for arc, equation in zip(found.arc_ids, map(found.graph.equation, found.arcs), strict=True):
        name = "" if equation.name == arc else str(equation.name or "")
        rows.append((arc, chemistry.equation(equation), name))
    return Section("Equations", rows, most=len(rows))

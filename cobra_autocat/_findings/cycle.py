"""One whole cycle as a finding, on a network in which its feeds are food."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from .._algorithms.cores.completion import WholeCycle
from .._algorithms.networks.network import AMPLIFYING, Floats, Indices, column
from .._base.errors import require
from .._hypergraph.graph import Graph
from .._hypergraph.inflows import Directions
from .._hypergraph.setting import FEED, Equation, fed_constant
from .core import co_reactant_food, core_finding_of, part_with_food
from .evidence import OwnEvidence
from .finding import HIGHER_ORDER_NOTE, Finding, figures

#: Beside a species' turnover, a smaller net change is rounding.
_ROUNDING = 1e-7
#: Shares of the optimum that differ by less are the same.
_SAME_OPTIMUM = 1e-6
_CARRIER_NOTE = (
    "The cycle only gives back some of its species, as a carrier is given back. So α* is that of "
    "its core alone."
)


class Branch(NamedTuple):
    """A reaction outside a cycle that consumes one of its species."""

    equation: Equation
    species: str
    #: How much of the species it takes, and its share of all that is taken. NaN without fluxes.
    flux: float
    share: float


def genes_of(equations: Iterable[Equation]) -> list[str]:
    words = (
        word for equation in equations for word in re.findall(r"[^\s()]+", str(equation.genes))
    )
    return sorted(set(words) - {"and", "or"})


def _surplus(directions: Directions, used: Indices, flows: Floats) -> dict[Any, float]:
    """The net change of each species and each skeleton, as a share of its turnover."""
    skeleton_of = {species: forms for forms in directions.skeletons for species in forms}
    terms = defaultdict(list)
    for direction, flow in zip(used.tolist(), flows.tolist(), strict=True):
        for species, amount in directions.equation(direction).net.items():
            terms[skeleton_of.get(species, species)].append(amount * flow)
    return {key: math.fsum(parts) / (1 + sum(map(abs, parts))) for key, parts in terms.items()}


@dataclass(frozen=True, eq=False)
class CycleEvidence:
    """Flows under which the cycle gains, and flows that make its feeds without it."""

    directions: Directions
    cycle: WholeCycle
    #: The finding that proves its α*: of all its arcs, or else of its core.
    amplifying: Finding

    def flows(self, found: Finding) -> Floats:
        return self.cycle.flows / self.cycle.flows.max()

    def core_arcs(self, found: Finding) -> Indices:
        return found.arcs

    def check(self, found: Finding) -> None:
        self.amplifying.verify()
        require(found.alpha == self.amplifying.alpha, "α* is not that of the arcs")
        graph, cycle = self.directions.graph, self.cycle
        require(
            found.arc_ids == [graph.arcs[a] for a in cycle.arcs], "the arcs are not those proven"
        )
        own, feeds = ([graph.species[v] for v in rows] for rows in (cycle.species, cycle.feeds))
        core, gained = own[: len(cycle.steps)], [graph.species[v] for v in cycle.gained]
        require(gained, "the cycle gains nothing")
        reactants = {s for arc in cycle.arcs.tolist() for s in graph.equation(arc).consumed}
        food = {item.id for item in graph.setting.food}
        require(reactants <= {*own, *feeds, *food}, "a reactant is neither paid for nor a feed")
        require((cycle.flows > 0).all(), "an arc carries no flow")
        self._check_gains(cycle.arcs, cycle.flows, gained, own, "the cycle")
        if feeds:
            _, used, flows = cycle.supply
            taken = {s for d in used.tolist() for s in self.directions.equation(d).consumed}
            require(taken.isdisjoint(core), "its feeds are made from its own species")
            self._check_gains(used, flows, feeds, graph.species, "the supply of its feeds")

    def _check_gains(
        self, used: Indices, flows: Floats, gained: list[str], kept: Iterable[str], subject: str
    ) -> None:
        surplus = _surplus(self.directions, used, flows)
        for species in gained:
            require(surplus.get(species, 0) > 0, f"{subject} does not gain {species}")
        for species in kept:
            require(surplus.get(species, 0) >= -_ROUNDING, f"{subject} loses {species}")
        for forms in self.directions.skeletons:
            require(surplus.get(forms, 0) >= -_ROUNDING, f"{subject} spends {min(forms)}")


@dataclass(frozen=True, eq=False, kw_only=True)
class CycleFinding(Finding):
    name: str | None
    feeds: tuple[str, ...]
    entries: tuple[str, ...]
    flux: float
    minor: bool
    without: float
    branches: tuple[Branch, ...]

    @property
    def is_essential(self) -> bool:
        return self.without < _SAME_OPTIMUM

    @property
    def is_replaceable(self) -> bool:
        return self.without > 1 - _SAME_OPTIMUM

    @property
    def genes(self) -> list[str]:
        return genes_of(map(self.graph.equation, self.arcs.tolist()))


def _rate(graph: Graph, arc: int, food: dict[str, float]) -> tuple[float, bool]:
    """An arc's κ with the feeds as food, and whether it is then first-order."""
    sources = [graph.species[v] for v in column(graph.network.S, arc)]
    own = [place for place, species in enumerate(sources) if species not in food]
    if len(own) == 1:
        return graph.step_rate(graph.network.S.indptr[arc] + own[0], food)
    consumed = graph.equation(arc).consumed
    orders = {species: consumed[species] for species in sources if species in food}
    return fed_constant(float(graph.kappa[arc]), orders, food), False


def cycle_finding_of(directions: Directions, cycle: WholeCycle, **fields: Any) -> CycleFinding:
    graph, arcs = directions.graph, np.arange(len(cycle.arcs))
    food = co_reactant_food(graph, cycle.feeds.tolist())
    rates = [_rate(graph, arc, food) for arc in cycle.arcs.tolist()]
    part = part_with_food(graph, cycle.arcs, cycle.species, rates, food, FEED)
    notes = [] if part.first_order.all() else [HIGHER_ORDER_NOTE]
    evidence = OwnEvidence(part.network)
    if evidence.levels.arc_level.min() > AMPLIFYING:
        amplifying = Finding(**figures(part, arcs, evidence.alpha), title="", evidence=evidence)
    else:
        amplifying = core_finding_of(graph, cycle.steps, None)
        notes.append(_CARRIER_NOTE)
    # Whether the cycle can run, and runs downhill, is checked on the whole of it.
    setting = replace(amplifying.graph.setting, running=None, energies=None)
    amplifying = replace(amplifying, graph=replace(amplifying.graph, setting=setting))
    return CycleFinding(
        **figures(part, arcs, amplifying.alpha),
        **fields,
        title="Whole cycle",
        whole=graph,
        evidence=CycleEvidence(directions, cycle, amplifying),
        own_notes=tuple(notes),
        feeds=tuple(food),
    )

"""The record behind Cycles. A cycle's finding is made when it is asked for."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .._algorithms.cores.completion import WholeCycle
from .._algorithms.fluxes.analysis import FluxAnalysis
from .._algorithms.networks.network import Floats
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._chemistry.cycle_names import Step, cycle_name
from .._chemistry.supply import CARBON_COFACTORS
from .._hypergraph.graph import Graph
from .._hypergraph.inflows import Directions
from .._hypergraph.setting import Equation
from .caveats import Caveat, caveats, setting_caveats, worked_out
from .cycle import Branch, CycleFinding, cycle_finding_of

#: A cycle is minor if its flux is under this share of the largest in the network.
MINOR = 0.01
#: So many families that are not minor are described, and the rest are counted.
FAMILIES_SHOWN = 10


class Knockouts:
    """The share of the FBA optimum that is left with a direction closed, each by one LP."""

    def __init__(self, analysis: FluxAnalysis, places: Mapping[str, int]) -> None:
        self._analysis, self._places = analysis, places
        self._left: dict[tuple[str, bool], float] = {}
        #: Once time has run out, what is not known stays so.
        self.is_stopped = False

    def solve(self, equations: Iterable[Equation], deadline: Deadline) -> None:
        for equation in equations:
            way = equation.reaction, equation.backward
            if way not in self._left and not self.is_stopped:
                closed = [(self._places[equation.reaction], -1 if equation.backward else 1)]
                self._left[way] = self._analysis.until(deadline).share_without(closed)

    def left(self, equation: Equation) -> float:
        return self._left.get((equation.reaction, equation.backward), math.nan)


@dataclass(frozen=True, eq=False, kw_only=True)
class CycleList:
    directions: Directions
    #: In the order of the result.
    cycles: list[WholeCycle]
    #: Which directions were searched, in words.
    network: str
    #: How many cores were completed, and up to which size that is all of them.
    cores: int
    complete_up_to: int
    complete: bool
    #: Whether the search ended below the size at which the well-known cycles are found.
    is_shallow: bool
    #: Why cycles may be missing.
    reason: str
    #: The filter, in words.
    scope: str = ""
    timed_out: bool = False
    #: The analysis's time limit, which each later request for knock-outs gets again.
    seconds: float | None = None
    #: By reaction and by arc; None without a flux distribution.
    fluxes: Mapping[str, float] | None = None
    arc_flux: Floats | None = None
    #: None without an optimum to lose.
    knockouts: Knockouts | None = None
    #: The species that the cores need most often, and that the network cannot make.
    lacking: tuple[str, ...] = ()
    cautions: tuple[Caveat, ...] = ()
    own_notes: tuple[str, ...] = ()
    _findings: dict[int, CycleFinding] = field(default_factory=dict, init=False)

    @property
    def graph(self) -> Graph:
        return self.directions.graph

    @property
    def notes(self) -> list[str]:
        return [*self.own_notes, *self.graph.setting.notes]

    @property
    def caveats(self) -> list[Caveat]:
        found = [*self.cautions, *setting_caveats(self.graph.setting, grows=bool(self.cycles))]
        return [Caveat("unfinished", self.reason), *found] if self.timed_out else found

    @property
    def may_lack_kinds(self) -> bool:
        """Whether time, size or a filter may have kept a large cycle out of the list."""
        return self.timed_out or self.is_shallow or bool(self.scope)

    def flux(self, cycle: WholeCycle) -> float:
        return math.nan if self.arc_flux is None else float(self.arc_flux[cycle.arcs].min())

    def is_minor(self, cycle: WholeCycle) -> bool:
        return self.arc_flux is not None and bool(self.flux(cycle) < MINOR * self.arc_flux.max())

    def nutrients(self, cycle: WholeCycle, arc: int) -> list[str]:
        """What an arc brings into the cycle: feeds, CO2, and food that is no cofactor."""
        own = {self.graph.species[v] for v in cycle.species.tolist()}
        cofactors, equation = self.graph.setting.index.cofactors, self.graph.equation(arc)
        taken = [s for s, amount in equation.net.items() if amount < 0 and s not in own]
        return [s for s in taken if s not in cofactors or cofactors[s][0] in CARBON_COFACTORS]

    def entries(self, cycle: WholeCycle) -> list[int]:
        return sorted(arc for arc in cycle.arcs.tolist() if self.nutrients(cycle, arc))

    def name(self, cycle: WholeCycle) -> str | None:
        graph, index = self.graph, self.graph.setting.index
        if not (compounds := index.inventory.compounds):
            return None
        feeds = {graph.species[v] for v in cycle.feeds.tolist()}
        inside = {compounds[graph.species[v]].compartment for v in cycle.species.tolist()}
        # The sugar of the PTS comes from outside, and is no metabolite that the cell has made.
        ignored = {s for s in feeds if compounds[s].compartment in inside} | index.cofactors.keys()
        steps = []
        for arc in cycle.arcs.tolist():
            equation = graph.equation(arc)
            takes_nutrient = not ignored.issuperset(self.nutrients(cycle, arc))
            steps.append(Step(list(equation.consumed), list(equation.produced), takes_nutrient))
        return cycle_name(index, steps)

    def _knock_out(self, cycles: Iterable[WholeCycle], deadline: Deadline) -> None:
        if self.knockouts:
            entries = (arc for cycle in cycles for arc in self.entries(cycle))
            self.knockouts.solve(map(self.graph.equation, entries), deadline)

    def knock_out_later(self, cycles: Iterable[WholeCycle]) -> None:
        """Solve the knock-outs of cycles that the analysis left, as far as the time limit goes."""
        with suppress(OutOfTime):
            self._knock_out(cycles, Deadline(self.seconds))

    def without(self, cycle: WholeCycle) -> float:
        """The largest share of the optimum that is left when one of its entries is closed."""
        if self.knockouts is None or not (entries := self.entries(cycle)):
            return math.nan
        return float(np.max([self.knockouts.left(self.graph.equation(a)) for a in entries]))

    @cached_property
    def families(self) -> list[list[int]]:
        """The places of the cycles that have the same entries. One with none stands alone."""
        by_entries = defaultdict(list)
        for place, cycle in enumerate(self.cycles):
            by_entries[tuple(self.entries(cycle)) or place].append(place)
        return list(by_entries.values())

    @cached_property
    def major_families(self) -> list[list[int]]:
        return [family for family in self.families if not self.is_minor(self.cycles[family[0]])]

    @cached_property
    def _consumers(self) -> dict[str, list[tuple[Equation, float]]]:
        """For each species, the reactions that consume it in the fluxes, and how much."""
        consumers = defaultdict(list)
        for reaction, flux in sorted((self.fluxes or {}).items()):
            if flux:
                equation = self.graph.net_equation(reaction, flux < 0)
                for species, amount in equation.consumed.items():
                    consumers[species].append((equation, amount * abs(flux)))
        return consumers

    def branches(self, cycle: WholeCycle) -> list[Branch]:
        """What else consumes its species: by falling flux, or as arcs alone if it carries none."""
        graph, found = self.graph, []
        own = set(map(graph.reaction, cycle.arcs.tolist()))
        for row in cycle.species.tolist():
            species = graph.species[row]
            if self.flux(cycle) > 0:
                total = sum(flux for _, flux in self._consumers[species])
                found += [Branch(e, species, f, f / total) for e, f in self._consumers[species]]
            else:
                equations = map(graph.equation, graph.network.by_species[[row]].indices.tolist())
                drains = (equation for equation in equations if equation.net.get(species, 0) < 0)
                found += [Branch(equation, species, math.nan, math.nan) for equation in drains]
        others = [branch for branch in found if branch.equation.reaction not in own]
        return sorted(others, key=lambda branch: -float(f"{np.nan_to_num(branch.flux):.9g}"))

    def finding(self, place: int, deadline: Deadline | None = None) -> CycleFinding:
        if place not in self._findings:
            cycle = self.cycles[place]
            if deadline:
                self._knock_out([cycle], deadline)
            else:
                self.knock_out_later([cycle])
            self._findings[place] = cycle_finding_of(
                self.directions,
                cycle,
                name=self.name(cycle),
                entries=tuple(self.graph.arcs[arc] for arc in self.entries(cycle)),
                flux=self.flux(cycle),
                minor=self.is_minor(cycle),
                without=self.without(cycle),
                branches=tuple(self.branches(cycle)),
            )
        return self._findings[place]

    def own_caveats(self, place: int) -> list[Caveat]:
        """The cautions on one cycle, less those on the whole network."""
        general = setting_caveats(self.graph.setting, grows=True)
        return [caveat for caveat in caveats(self.finding(place)) if caveat not in general]

    def work_out(self, deadline: Deadline) -> None:
        """Find all that is shown of the first families, so that a view only formats."""
        for first, *_ in self.major_families[:FAMILIES_SHOWN]:
            worked_out(self.finding(first, deadline))

"""A model's differential equations and its start, or the reasons that it has none."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NoReturn

import cobra
import numpy as np

from ..._algorithms.courses.system import System
from ..._algorithms.networks.network import Floats, from_entries
from ..._base.errors import InputError, UnsupportedError
from ..._base.wording import listing
from ..._chemistry.changes import Side
from ..._hypergraph.graph import Graph
from ..._hypergraph.setting import SECOND_SPECIES, UNDERSTOOD_DROPS, UNIT_RATES, ZERO_ORDER
from ..._model.facts import BY_RULE, SpeciesFacts, origins
from ..choices import Choices
from ..conversion import collected
from ..survey import Survey
from .compiling import RateCompiler
from .processes import ModelProcesses, Process, mass_action

#: What a network starts from if nothing says otherwise.
SEED = 1e-6
#: A direction that is dropped for one of these reasons takes nothing from the course, or is left
#: out at the user's wish.
_HARMLESS_DROPS = UNDERSTOOD_DROPS - {SECOND_SPECIES, ZERO_ORDER}
_EARLIER_RELEASE = (
    "This model was pickled by an earlier release, which did not record whether its file has "
    "events, rate rules or time, so it cannot be simulated. Read its file again with read_model."
)


def refuse(obstacles: Iterable[str]) -> NoReturn:
    causes = list(dict.fromkeys(obstacles))
    more = f"; and {len(causes) - 5} more" if len(causes) > 5 else ""
    raise UnsupportedError(
        f"This model cannot be simulated faithfully: {'; '.join(causes[:5])}{more}. "
        "Mend that, or use a full simulator such as Tellurium or COPASI."
    )


@dataclass(frozen=True, eq=False)
class Kinetics:
    """The processes of a graph's species: its arcs as mass action, and any others."""

    graph: Graph
    others: Sequence[Process] = ()
    facts: Mapping[str, SpeciesFacts] = field(default_factory=dict)

    @cached_property
    def _compartment_sizes(self) -> dict[str | None, float]:
        compounds = self.graph.setting.compounds
        known = (species for species in self.facts if species in compounds)
        return {compounds[s].compartment: self.facts[s].compartment_size for s in known}

    def size(self, species: str) -> float:
        """The size of its compartment. One that was added after reading shares its neighbours'."""
        if species in self.facts:
            return self.facts[species].compartment_size
        compound = self.graph.setting.compounds.get(species)
        return self._compartment_sizes.get(compound.compartment, 1.0) if compound else 1.0

    def by_constant(self, name: str, constant: float, orders: Side, net: Side) -> Process:
        """Mass action in the compartment of the reactants, or of an inflow's products."""
        size, *others = {self.size(species) for species in orders or net}
        if others:
            refuse([f"{name} has a given constant, but compartments of different size to run in"])
        return mass_action(name, constant * size, orders, net)

    def _arcs(self) -> Iterator[Process]:
        graph = self.graph
        for arc, name in enumerate(graph.arcs):
            orders, net = graph.orders(arc), graph.equation(arc).net
            yield self.by_constant(name, float(graph.kappa[arc]), orders, net)

    def system(self, start: Floats, dilution: float, constant_total: bool) -> System:
        """The equations. They are refused if a law lacks something, or has no value at `start`."""
        place = {species: v for v, species in enumerate(self.graph.species)}
        processes, compiler = [*self._arcs(), *self.others], RateCompiler(len(place))
        changes, lacking = [], defaultdict(list)
        for number, process in enumerate(processes):
            places = {symbol: place[species] for symbol, species in process.internal.items()}
            if unknown := compiler.add(process.law, places, process.held):
                lacking[unknown.reason].append(process.name)
            changes += [
                (n / self.size(s), place[s], number) for s, n in process.net.items() if s in place
            ]
        if lacking:
            refuse(f"the law of {listing(r, 3)} depends on {what}" for what, r in lacking.items())
        matrix = from_entries(changes, (len(place), len(processes))).tocsr()
        system = System(
            matrix,
            compiler.reads(),
            *compiler.functions(),
            compiler.has_switches,
            dilution,
            constant_total,
        )
        at_start = zip(processes, system.rates(start), strict=True)
        if undefined := [process.name for process, rate in at_start if not math.isfinite(rate)]:
            refuse([f"the rate of {listing(undefined, 3)} has no value at the start"])
        return system

    def start(self, given: Mapping[str, float]) -> tuple[Floats, list[str]]:
        """The concentrations at time 0, with notes on those that are assumed."""
        species, kinetic = self.graph.species, self.graph.setting.index.inventory.kinetic
        own = {s: self.facts[s].start for s in species if s in self.facts}
        stated = {s: value for s, value in own.items() if value is not None}
        if not (kinetic or any(stated.values())):
            stated = {}  # in a file without laws, 0 only fills a required attribute
        assumed, known = 0.0 if stated else SEED, {**stated, **given}
        if unknown := [s for s, value in known.items() if not math.isfinite(value)]:
            refuse([f"the initial value of {listing(unknown, 3)} cannot be worked out"])
        notes = []
        if missing := [s for s in species if s not in known]:
            notes.append(f"With no initial value, and started at {assumed:g}: {listing(missing)}.")
        return np.array([known.get(s, assumed) for s in species]), notes


def _obstacles(model: cobra.Model, survey: Survey, graph: Graph) -> Iterator[str]:
    has_own_values = graph.setting.index.inventory.kinetic or any(
        facts.concentration != 1 for facts in survey.species_facts.values()
    )
    for origin in origins(model, survey.reaction_facts.values()):
        if origin.beyond_reactions is None and has_own_values and (origin.key or origin.unit):
            raise UnsupportedError(_EARLIER_RELEASE)
        yield from (f"it has {what}" for what in origin.beyond_reactions or ())
    if any(facts.law and not facts.origin for facts in survey.reaction_facts.values()):
        raise UnsupportedError(_EARLIER_RELEASE)
    unread = defaultdict(list)
    for drop in graph.setting.dropped:
        if drop.reason not in _HARMLESS_DROPS:
            unread[drop.reason].append(drop.reaction)
    yield from (f"{why} ({listing(dict.fromkeys(r), 3)})" for why, r in unread.items())
    sizes = ((s, survey.species_facts.get(s)) for s in graph.species)
    if sizeless := [s for s, facts in sizes if facts and not 0 < facts.compartment_size < math.inf]:
        yield f"the compartment of {listing(sizeless, 3)} has no positive size"


def require_constants(graph: Graph) -> None:
    if graph.setting.constants == UNIT_RATES:
        raise InputError(
            " ".join(graph.setting.alarms)
            or "This model has no rate laws or constants, so it has no time course. Laws that are "
            "all the same number count as none. Give rates (--rates), or default_rate "
            "(--default-rate) for one constant everywhere."
        )
    if not graph.species:
        raise InputError("Every species is food or fixed, so nothing changes. Name less food.")


def _processes(
    model: cobra.Model, survey: Survey, choices: Choices
) -> tuple[Graph, ModelProcesses]:
    """The graph and what changes it. An inflow with a constant is a process, and no medium."""
    keeping = replace(choices, keep_higher_order=True, fraction=None)
    graph, found = collected(model, survey, keeping, ModelProcesses, lenient=False)
    if not (inflows := listing(found.food_inflows)):
        return graph, found
    if choices.food is None and "food" not in survey.marks:
        without_medium = replace(keeping, default_food=("cofactors",))
        graph, found = collected(model, survey, without_medium, ModelProcesses, lenient=False)
        note = f"The medium is not held as food here, since {inflows} has a constant."
    else:
        note = f"Inflows that change nothing, since food is held: {inflows}."
    return replace(graph, setting=replace(graph.setting, notes=(*graph.setting.notes, note))), found


def _refuse_mass_action_in(ruled: list[str], graph: Graph, found: ModelProcesses) -> None:
    """Refuse a constant for a reactant that a rule sets, since only a law follows the rule."""
    equations = [*map(graph.equation, range(len(graph.arcs)))]
    equations += [way.equation for way, _ in found.inflows]
    if pairs := [(e.reaction, s) for e in equations for s in ruled if s in e.consumed]:
        refuse(f"a constant for {name} cannot follow the rule that sets {s}" for name, s in pairs)


def model_kinetics(model: cobra.Model, survey: Survey, choices: Choices) -> Kinetics:
    graph, found = _processes(model, survey, choices)
    if obstacles := [*_obstacles(model, survey, graph), *found.obstacles]:
        refuse(obstacles)
    require_constants(graph)
    if choices.keep_higher_order is False:
        if found.laws:
            raise InputError('Rate laws are simulated whole. Leave out higher_order="drop".')
        graph = graph.first_order_only()
    if ruled := [item.id for item in graph.setting.food if item.reason == BY_RULE]:
        _refuse_mass_action_in(ruled, graph, found)
        note = f"Set by assignment rules, which the laws follow, and not shown: {listing(ruled)}."
        food = tuple(item for item in graph.setting.food if item.reason != BY_RULE)
        notes = (*graph.setting.notes, note)
        graph = replace(graph, setting=replace(graph.setting, food=food, notes=notes))
    kinetics = Kinetics(graph, found.laws, survey.species_facts)
    inflows = [kinetics.by_constant(way.name, k, {}, way.produced) for way, k in found.inflows]
    return replace(kinetics, others=[*found.laws, *inflows])

"""From a cobra.Model to a Graph."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import TypeVar

import cobra

from .._base.errors import MisreadModelWarning, warn
from .._base.memory import without_garbage_collection
from .._base.wording import listing
from .._chemistry.misreads import Misreads
from .._hypergraph.equations import Equations, Reactions
from .._hypergraph.graph import Graph
from .._hypergraph.matrices import checked_graph
from .._hypergraph.setting import Setting
from .._model.constraints import has_unread_constraints, lost_constraints
from .._model.facts import law_unit, lost_kinetics, notes_text, origins
from .._model.rate_law import law_species
from .arcs import ModelArcs
from .choices import Choices
from .constants.arc_constants import ArcConstants
from .constants.given import given_constants, stored_constants
from .energies.resolving import resolve_energies
from .food.resolving import resolve_food
from .survey import Survey

Collector = TypeVar("Collector", bound=ModelArcs)


def _ratio_warning(ratio_laws: Mapping[str, str]) -> str:
    if not ratio_laws:
        return ""
    food = Counter(ratio_laws.values()).most_common(1)[0][0]
    return (
        f"Ratio law, like S·I/N, in {listing(ratio_laws)}: the rate is first-order in several "
        f"internal species jointly, which the dilute limit misses. Consider making {food} food."
    )


def stale_assignments(model: cobra.Model, survey: Survey, given: Mapping[str, float]) -> str:
    """A warning, if initial assignments have read species that now get other concentrations."""
    readings = origins(model, survey.reaction_facts.values()) if given else ()
    read = {symbol for origin in readings for symbol in origin.read_at_start}
    own = ((s, survey.species_facts[s]) for s in given if s in survey.species_facts)
    changed = [s for s, facts in own if facts.symbol in read and given[s] != facts.concentration]
    if not changed:
        return ""
    return (
        f"The file's initial assignments keep the values that they have from its own "
        f"{listing(changed)}. If they should follow, change that in the file."
    )


def _has_exchanges(survey: Survey) -> bool:
    return not all(map(survey.audit.judges, survey.changes.named(survey.changes.sizes == 1)))


def _misreads(survey: Survey, food: Collection[str]) -> Misreads:
    symbols = {
        symbol
        for facts in survey.reaction_facts.values()
        for symbol in (*facts.catalysts, *law_species(facts.law or ()))
    }
    catalysts = {s for s, facts in survey.species_facts.items() if facts.symbol in symbols}
    columns = survey.columns
    return Misreads(survey.index, food, columns.forward, columns.backward, catalysts)


def convert(model: cobra.Model, survey: Survey, choices: Choices, *, lenient: bool) -> Graph:
    """The network of a model's internal species, whatever can run. It solves no LP."""
    return collected(model, survey, choices, ModelArcs, lenient=lenient)[0]


@without_garbage_collection()
def collected(
    model: cobra.Model, survey: Survey, choices: Choices, kind: type[Collector], *, lenient: bool
) -> tuple[Graph, Collector]:
    """The graph of the arcs that this kind of collector finds, and that collector."""
    on_reactions, on_species = survey.reaction_extras, survey.species_extras
    all_notes = notes_text(model, on_reactions)
    constraints_lost = lost_constraints(model, on_reactions, on_species, all_notes)
    facts, species_facts = survey.reaction_facts.values(), survey.species_facts
    unit = law_unit(model, facts)
    # A kinetic file says itself what is fixed.
    default_food = choices.default_food if unit is None else ()
    resolved = resolve_food(model, survey, choices.food, default_food, lenient=lenient)
    resolved.set_levels(choices.levels)
    sources = [given_constants(model, choice, lenient) for choice in choices.rates]
    stored, stored_notes = stored_constants(model, survey.marks, on_species)
    constants = ArcConstants(
        sources + stored, choices.default_rate, resolved.rows, unit, choices.fill_gaps
    )
    found = kind(model, survey, resolved, constants, choices)
    constants.refuse_missing()
    energies, energy_notes = resolve_energies(model, survey)

    kinetics_lost = "" if facts or species_facts else lost_kinetics(model, all_notes)
    stale = stale_assignments(model, survey, resolved.given)
    alarms = [kinetics_lost, constraints_lost, _ratio_warning(found.ratio_laws), stale]
    alarms = list(filter(None, alarms))
    for alarm in alarms:
        warn(MisreadModelWarning(alarm))
    concentrations = {s: f.concentration for s, f in species_facts.items() if f.concentration > 0}
    notes = (
        *alarms,
        *resolved.notes,
        *survey.notes(),
        *constants.notes(),
        *stored_notes,
        *energy_notes,
        *found.notes(),
        *(note for origin in origins(model, facts) for note in origin.notes),
    )
    setting = Setting(
        model_id=str(model.id or ""),
        food=tuple(resolved.rows.values()),
        food_source=resolved.source,
        dropped=tuple(found.drops),
        constants=constants.description(),
        unit=constants.unit(),
        alarms=tuple(alarms),
        has_unread_constraints=has_unread_constraints(all_notes),
        notes=tuple(dict.fromkeys(notes)),
        constraint_based=unit is None and _has_exchanges(survey),
        energies=energies,
        index=survey.index,
        audit=survey.audit,
        law_inflows=tuple(found.law_inflows),
        misreads=_misreads(survey, resolved.rows),
        trace_food=resolved.traces,
        medium=resolved.medium,
        concentrations=concentrations,
        start_at_zero=frozenset(() if unit is None else species_facts.keys() - concentrations),
    )
    arcs = found.arcs
    graph = checked_graph(arcs.network.S, arcs.network.T, arcs.kappa, found.species, arcs.names)
    reactions = Reactions(survey.changes, survey.columns.names, survey.columns.rules)
    equations = Equations(arcs.equations, reactions)
    graph = replace(graph, first_order=arcs.first_order, equations=equations, setting=setting)
    return graph, found

"""From a cobra.Model to a Hypergraph."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace

import cobra

from .._algorithms.solving.deadline import Deadline
from .._base.errors import NO_REACTIONS, MisreadModelWarning, UnsupportedError, warn
from .._base.facade import facade
from .._base.memory import without_garbage_collection
from .._base.wording import listing
from .._chemistry.misreads import Misreads
from .._hypergraph.equations import Equations, Reactions
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._hypergraph.matrices import checked_graph
from .._hypergraph.setting import Setting
from .._model.constraints import lost_constraints
from .._model.facts import law_unit, lost_kinetics, notes_text, origins
from .._model.identifiers import require_model
from .._model.rate_law import law_species
from .arcs import ModelArcs
from .choices import Choices, read_choices
from .constants.arc_constants import ArcConstants
from .constants.given import RateChoice, given_constants, stored_constants
from .energies.resolving import resolve_energies
from .food.items import FoodChoice
from .food.resolving import resolve_food
from .steady_states import running_states, sieved
from .survey import Survey


def _ratio_warning(ratio_laws: Mapping[str, str]) -> str:
    if not ratio_laws:
        return ""
    food = Counter(ratio_laws.values()).most_common(1)[0][0]
    return (
        f"Ratio law, like S·I/N, in {listing(ratio_laws)}: the rate is first-order in several "
        f"internal species jointly, which the dilute limit misses. Consider making {food} food."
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


@without_garbage_collection()
def convert(
    model: cobra.Model,
    choices: Choices,
    *,
    lenient: bool = False,
    deadline: Deadline | None = None,
    progress: bool | None = None,
) -> Graph:
    """The network of a model's internal species.

    With `lenient`, food and reactions that the model lacks are noted and not refused.
    `deadline` and `progress` are for the LPs of `fraction_of_optimum`.
    """
    require_model(model)
    if not model.reactions:
        raise UnsupportedError(NO_REACTIONS)
    survey = Survey(model, choices.roles)
    on_reactions, on_species = survey.reaction_extras, survey.species_extras
    all_notes = notes_text(model, on_reactions)
    constraints_lost = lost_constraints(model, on_reactions, on_species, all_notes)
    facts, species_facts = survey.reaction_facts.values(), survey.species_facts
    unit = law_unit(model, facts)
    resolved = resolve_food(model, survey, choices.food, has_laws=unit is not None, lenient=lenient)
    sources = [given_constants(model, choice, lenient) for choice in choices.rates]
    stored, stored_notes = stored_constants(model, survey.marks, on_species)
    constants = ArcConstants(
        sources + stored, choices.default_rate, resolved.rows, unit, choices.fill_gaps
    )
    found = ModelArcs(model, survey, resolved, constants, choices)
    constants.refuse_missing()
    energies, energy_notes = resolve_energies(model, survey)

    kinetics_lost = "" if facts or species_facts else lost_kinetics(model, all_notes)
    alarms = list(filter(None, (kinetics_lost, constraints_lost, _ratio_warning(found.ratio_laws))))
    for alarm in alarms:
        warn(MisreadModelWarning(alarm))
    concentrations = {s: f.concentration for s, f in species_facts.items() if f.concentration > 0}
    setting = Setting(
        model_id=str(model.id or ""),
        food=tuple(resolved.rows.values()),
        food_source=resolved.source,
        dropped=tuple(found.drops),
        constants=constants.description(),
        unit=constants.unit(),
        alarms=tuple(alarms),
        notes=(
            *alarms,
            *resolved.notes,
            *survey.notes(),
            *constants.notes(),
            *stored_notes,
            *energy_notes,
            *found.notes(),
            *dict.fromkeys(note for origin in origins(model, facts) for note in origin.notes),
        ),
        constraint_based=unit is None and _has_exchanges(survey),
        energies=energies,
        index=survey.index,
        audit=survey.audit,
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
    if choices.fraction is None:
        return graph
    running = choices.running or running_states(model, choices.fraction)
    return sieved(graph, running, deadline or Deadline(), progress)


def to_hypergraph(
    model: cobra.Model,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str = "drop",
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
) -> Hypergraph:
    """Turn a model into the network of its internal species.

    A reaction gives one arc for each direction that its bounds allow.

    Parameters
    ----------
    model
        The model; it is not changed.
    food
        As in `mark_food`. By default the model's marks count; with neither marks nor rate laws,
        the presets "cofactors" and "medium".
    rates
        As in `set_rate_constants`. They hold over the model's own constants and laws.
    default_rate
        The constant of arcs that have no other. A model with none at all gets unit rates.
    higher_order
        "drop" or "keep" the arcs that are not first-order in one internal species.
    unbalanced
        "keep" or "drop" the reactions that make or lose atoms; see `Subnetwork.unbalanced`.
    fraction_of_optimum
        Keep only the directions that carry 10⁻⁴ or more in some steady state that has at least this
        share of the FBA optimum, as in cobra's FVA. 0 takes all steady states, and needs no
        objective. Results then say whether their core `can_run`.
    """
    return facade(
        Hypergraph,
        convert(
            model,
            read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum),
        ),
    )

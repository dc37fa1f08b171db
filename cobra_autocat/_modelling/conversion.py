"""From a cobra.Model to a Hypergraph."""

from collections import Counter
from collections.abc import Mapping, Sequence

import cobra
import numpy as np
from scipy import sparse

from .._base.checks import checked_number
from .._base.errors import NO_REACTIONS, InputError, MisreadModelWarning, UnsupportedError, warn
from .._base.wording import listing
from .._hypergraph.basis import (
    Basis,
    Compound,
)
from .._hypergraph.hypergraph import Hypergraph
from .._model.facts import has_laws, lost_kinetics, model_facts
from .._model.identifiers import require_model
from .arcs import ModelArcs
from .constants.arc_constants import ArcConstants
from .constants.given import RateChoice, RateTable, given_constants, stored_constants
from .food.items import FoodChoice
from .food.resolving import resolve_food
from .laws.law_arcs import Side


def _matrix(columns: Sequence[Side], rows: Mapping[str, int]) -> sparse.csc_array:
    pointers = np.cumsum([0, *map(len, columns)])
    indices = np.array([rows[species] for side in columns for species in side], dtype=np.int32)
    values = np.array([amount for side in columns for amount in side.values()], dtype=float)
    return sparse.csc_array((values, indices, pointers), shape=(len(rows), len(columns)))


def _ratio_warning(ratio_laws: Mapping[str, str]) -> str:
    if not ratio_laws:
        return ""
    food = Counter(ratio_laws.values()).most_common(1)[0][0]
    return (
        f"Ratio law, like S·I/N, in {listing(ratio_laws)}: the rate is first-order in several "
        f"internal species jointly, which the dilute limit misses. Consider making {food} food."
    )


def keeps_higher_order(higher_order: object) -> bool:
    if higher_order not in ("drop", "keep"):
        raise InputError(f'higher_order is {higher_order!r}. Choose "drop" or "keep".')
    return higher_order == "keep"


def convert(
    model: cobra.Model,
    food: FoodChoice | None,
    rates: Sequence[RateChoice | RateTable],
    default_rate: float | None,
    higher_order: str,
    *,
    lenient: bool = False,
) -> Hypergraph:
    """`to_hypergraph` with several sources of constants, of which the first for an arc holds.

    With `lenient`, food and reactions that the model lacks are noted and not refused.
    """
    require_model(model)
    keep = keeps_higher_order(higher_order)
    if not model.reactions:
        raise UnsupportedError(NO_REACTIONS)
    if default_rate is not None:
        default_rate = checked_number(default_rate, "default_rate")
    kinetic, facts = has_laws(model), model_facts(model)
    resolved = resolve_food(model, food, has_laws=kinetic, lenient=lenient)
    sources = [given_constants(model, choice, lenient) for choice in rates] + stored_constants(
        model
    )
    constants = ArcConstants(sources, default_rate, resolved.rows, facts.unit if kinetic else None)
    found = ModelArcs(model, resolved, constants, keep)
    constants.refuse_missing()

    alarms = [text for text in (lost_kinetics(model), _ratio_warning(found.ratio_laws)) if text]
    for alarm in alarms:
        warn(MisreadModelWarning(alarm))
    basis = Basis(
        model_id=str(model.id or ""),
        food=tuple(resolved.rows.values()),
        food_source=resolved.source,
        dropped=tuple(found.drops),
        constants=constants.description(),
        unit=constants.unit(),
        alarms=tuple(alarms),
        notes=(*alarms, *resolved.notes, *constants.notes(), *found.notes(), *facts.notes),
        compounds={
            m.id: Compound(m.name, m.compartment, m.formula, m.charge, m.annotation)
            for m in model.metabolites
        },
    )
    rows = {species: row for row, species in enumerate(found.species)}
    names, consumed, produced, kappa, first_order, equations = (
        list(zip(*found.arcs, strict=True)) or [()] * 6
    )
    graph = Hypergraph(
        _matrix(consumed, rows), _matrix(produced, rows), kappa, found.species, names
    )
    return graph._with(
        _first_order=np.array(first_order, dtype=bool), _equations=equations, _basis=basis
    )


def to_hypergraph(
    model: cobra.Model,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str = "drop",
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
    """
    return convert(model, food, [] if rates is None else [rates], default_rate, higher_order)

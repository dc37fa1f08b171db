"""Rate constants that a user gives or stores, by arc id."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import cobra
import numpy as np
import pandas as pd

from ..._base.checks import checked_number
from ..._base.errors import InputError
from ..._base.facade import record_of
from ..._base.wording import listing, suggestion
from ..._model import marks
from ..._model.extras import Extras
from ..._model.identifiers import arc_id, own_id, require_model
from ..._model.stored_rates import StoredRates, load_rates, store_rates
from ..._reading.tables.tables import read_rate_table
from .flux_rates import Fluxes, FluxRates

RateChoice: TypeAlias = Mapping[Any, Any] | pd.Series | str | os.PathLike[str] | FluxRates
_Pair = tuple[float | None, float | None]


@dataclass(frozen=True)
class RateTable:
    """Checked constants, not yet matched to a model."""

    values: Mapping[str, float | _Pair]
    label: str = "given"
    unit: str = ""
    #: Whether the values only hold the places of an ensemble's samples.
    sampled: bool = False


RateSource: TypeAlias = RateTable | Fluxes


def rate_source(rates: RateChoice) -> RateSource:
    """Read and check what a user gave."""
    if isinstance(rates, FluxRates):
        return record_of(rates)
    if isinstance(rates, str | os.PathLike):
        values, unit = read_rate_table(rates)
        return RateTable(values, f"table {os.path.basename(rates)}", unit)
    if not isinstance(rates, Mapping | pd.Series):
        raise InputError(
            f"rates is a {type(rates).__name__}. Give a mapping from reaction ids to constants, "
            "the path of a table, or FluxRates. For one constant everywhere, use default_rate."
        )
    checked: dict[str, float | _Pair] = {}
    for key, value in rates.items():
        name = str(getattr(key, "id", key))
        what = f"The constant of {name}"
        if name in checked:
            raise InputError(f"{what} is given twice. Keep one.")
        if isinstance(value, tuple | list | np.ndarray) and np.shape(value) == (2,):
            forward, backward = (None if k is None else checked_number(k, what) for k in value)
            checked[name] = forward, backward
        else:
            checked[name] = checked_number(value, what)
    return RateTable(checked)


@dataclass
class Constants:
    """One source of constants: k by arc id, or else fluxes."""

    label: str
    unit: str = ""
    by_arc: dict[str, float] = field(default_factory=dict)
    fluxes: Fluxes | None = None
    unknown: list[str] = field(default_factory=list)
    sampled: bool = False


def _named_arc(name: str, model: cobra.Model) -> str | None:
    """The arc that is meant by a name such as PGK_reverse or R1_via_X."""
    direction, via, source = name.partition("_via_")
    if via and not (source := own_id(source, model.metabolites, "M_") or ""):
        return None
    backward = own_id(direction, model.reactions, "R_") is None
    stem = direction.rstrip("_").removesuffix("_reverse") if backward else direction
    reaction = own_id(stem, model.reactions, "R_")
    if reaction is None or (backward and "_reverse" not in direction):
        return None
    return arc_id(reaction, backward, model.reactions) + via + source


def given_constants(model: cobra.Model, table: RateSource, lenient: bool = False) -> Constants:
    if isinstance(table, Fluxes):
        return Constants(table.description(), "1/h", fluxes=table)
    found = Constants(table.label, table.unit, sampled=table.sampled)
    specific: dict[str, float] = {}
    seen: dict[str, str] = {}
    for name, value in table.values.items():
        reaction = own_id(name, model.reactions, "R_")
        target = reaction or _named_arc(name, model)
        if target is None:
            found.unknown.append(name)
            continue
        if table.values[seen.setdefault(target, name)] != value:
            raise InputError(
                f"{seen[target]} and {name} are the same, but differ in their constants. Keep one."
            )
        forward, backward = value if isinstance(value, tuple) else (value, value)
        if reaction is not None:
            pairs = ((reaction, forward), (arc_id(reaction, True, model.reactions), backward))
            found.by_arc.update((arc, k) for arc, k in pairs if k is not None)
        elif forward is None or backward not in (None, forward):
            raise InputError(f"{name} is one direction of a reaction. Give it one constant.")
        else:
            specific[target] = forward
    found.by_arc.update(specific)
    if found.unknown and not lenient:
        raise InputError(
            f"Constants were given for {listing(found.unknown)}, which the model does not have."
            f"{suggestion(found.unknown[0], model.reactions.list_attr('id'))} "
            "Use reaction ids, with '_reverse' for a backward direction."
        )
    return found


def stored_constants(
    model: cobra.Model, record: marks.Record, species: Extras
) -> tuple[list[Constants], list[str]]:
    """The model's stored constants, of which the first that knows an arc holds; and any notes."""
    stored, sources, notes = load_rates(model, record), [], []
    if rates := dict(stored.rates):
        forward = (name for name in rates if "_reverse" not in name and "_via_" not in name)
        gone = [name for name in forward if name not in model.reactions]
        sources.append(Constants("set on the model", stored.unit, rates, unknown=gone))
    if stored.fluxes:
        sources.append(given_constants(model, rate_source(FluxRates(*stored.fluxes))))
    if stored.in_doubt:
        notes.append(
            "So changed since their constants were set that forward and backward may be swapped: "
            f"{listing(stored.in_doubt)}. Set them again."
        )
    if marks.has_foreign_marks(species, record):
        notes.append(
            "Constants or energies set on another model, which was merged in, do not count here."
        )
    return sources, notes


def set_rate_constants(model: cobra.Model, rates: RateChoice | None) -> None:
    """Store rate constants, over any earlier ones of the same reactions.

    Parameters
    ----------
    model
        The model. `with model:` undoes the change; copying and saving keep it.
    rates
        A mapping or Series from reaction or arc ids to k or to (forward, backward), the path of a
        table, or `FluxRates`. One k for a reaction serves both its directions. None removes all
        stored constants.
    """
    require_model(model)
    if rates is None or isinstance(rates, FluxRates):
        fluxes = None if rates is None else record_of(rates).arguments()
        store_rates(model, StoredRates(fluxes=fluxes))
        return
    constants = given_constants(model, rate_source(rates))
    earlier = load_rates(model, marks.stored(model))
    merged = {**earlier.rates, **constants.by_arc}
    unit = constants.unit if constants.unit == earlier.unit or merged == constants.by_arc else ""
    store_rates(model, StoredRates(merged, unit, earlier.fluxes))

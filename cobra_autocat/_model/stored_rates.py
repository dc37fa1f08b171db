"""Stored constants and fluxes, which turn round with a reaction that the user flips.

Where a reaction's two directions differ, the marks keep its equation as it stood.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import cobra

from . import marks
from .cobra_private import net_change
from .edits import orientation
from .identifiers import arc_id


class StoredRates(NamedTuple):
    #: k by arc id, in `unit`.
    rates: Mapping[str, float] = {}
    unit: str = ""
    #: The arguments of FluxRates.
    fluxes: Sequence[Any] | None = None
    #: Reactions that have changed too much to tell whether they were flipped.
    in_doubt: Sequence[str] = ()


def _was_flipped(then: Mapping[str, float], now: Mapping[str, float]) -> bool | None:
    if sign := orientation(then, now):
        return sign < 0
    # All its metabolites were renamed, so only the coefficients are left to go by.
    same, negated = (sorted(s * c for c in then.values()) == sorted(now.values()) for s in (1, -1))
    return None if same == negated or then.keys() & now.keys() else negated


def _opposites(reaction: str, model: cobra.Model) -> dict[str, str]:
    backward = arc_id(reaction, True, model.reactions)
    return {reaction: backward, backward: reaction}


def load_rates(model: cobra.Model, record: marks.Record) -> StoredRates:
    """What is stored, for the reactions as they are written now."""
    flipped, in_doubt = set(), []
    for name, then in record.get("equations", {}).items():
        if name in model.reactions:
            now = net_change(model.reactions.get_by_id(name))
            if (verdict := _was_flipped(then, now)) is None and then != now:
                in_doubt.append(name)
                # Renaming and flipping both keep the order of the metabolites.
                verdict = [-amount for amount in then.values()] == list(now.values())
            if verdict:
                flipped.add(name)
    opposite = {a: b for name in flipped for a, b in _opposites(name, model).items()}
    rates = {}
    for arc, k in record.get("rates", {}).items():
        direction, via, source = arc.partition("_via_")
        rates[opposite.get(arc) or opposite.get(direction, direction) + via + source] = k
    if fluxes := record.get("fluxes"):
        fluxes = [{r: -v if r in flipped else v for r, v in fluxes[0].items()}, *fluxes[1:]]
    return StoredRates(rates, record.get("unit", ""), fluxes, in_doubt)


def store_rates(model: cobra.Model, stored: StoredRates) -> None:
    rates = stored.rates
    fluxes = stored.fluxes[0] if stored.fluxes else {}
    by_source = {arc.partition("_via_")[0] for arc in rates if "_via_" in arc}
    equations = {}
    for reaction in model.reactions:
        forward, backward = _opposites(reaction.id, model)
        if (
            rates.get(forward) != rates.get(backward)
            or fluxes.get(forward)
            or by_source & {forward, backward}
        ):
            equations[forward] = {s: float(c) for s, c in net_change(reaction).items()}
    marks.store(
        model,
        rates=rates or None,
        unit=stored.unit if rates else None,
        fluxes=stored.fluxes,
        equations=equations or None,
    )

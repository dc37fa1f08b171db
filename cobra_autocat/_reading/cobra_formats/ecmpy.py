"""ECMpy's limit on the mass of enzymes, which it adds to cobra's JSON."""

import math
from collections.abc import Mapping
from typing import Any

from ..._base.errors import InputError
from ..building.draft import Draft, DraftConstraint
from ..building.numbers import file_number

_LIMIT, _EFFICIENCY = "enzyme_constraint", "kcat_MW"


def _efficiency(value: Any, reaction: str, draft: Draft) -> float:
    """A reaction's kcat_MW as a number, which is 0 if it needs no enzyme."""
    if not value:
        return 0.0
    if str(value).lower() == "nan":  # an empty cell of ECMpy's table
        draft.remarks.add(f"Without a value of {_EFFICIENCY}, and so free of enzyme cost", reaction)
        return 0.0
    number = file_number(value, f"In reaction {reaction}, {_EFFICIENCY}")
    if number < 0:
        raise InputError(f"In reaction {reaction}, {_EFFICIENCY} is {number:g}. Make it positive.")
    return number


def _bounds(limit: Mapping[str, Any]) -> tuple[float, float]:
    def bound(key: str, default: float) -> float:
        value = limit.get(key)
        return default if value is None else file_number(value, f"In {_LIMIT}, {key}")

    lower, upper = bound("lowerbound", 0.0), bound("upperbound", math.inf)
    if max(lower, 0) > upper or lower == math.inf:
        raise InputError(
            f"The {_LIMIT} has the bounds {lower:g} to {upper:g}, which no mass of enzymes "
            "satisfies. Correct them."
        )
    # The sum cannot be negative, and solvers take a one-sided row more easily.
    return (lower if lower > 0 else -math.inf), upper


def add_enzyme_limit(content: Mapping[str, Any], draft: Draft) -> None:
    """Add the constraint lowerbound ≤ Σ v / kcat_MW ≤ upperbound, over the forward fluxes.

    Some versions of ECMpy read kcat_MW from a table in the limit, and others from the reactions.
    """
    if (limit := content.get(_LIMIT)) is None:
        return
    if not (isinstance(limit, dict) and isinstance(table := limit.get(_EFFICIENCY) or {}, dict)):
        raise InputError(f"The model's {_LIMIT} is not as ECMpy writes it. Mend or delete it.")
    terms: list[Any] = []
    for entry, found in zip(content["reactions"] or [], draft.reactions, strict=True):
        name = found.reaction.id
        efficiency = own = _efficiency(entry.get(_EFFICIENCY), name, draft)
        if name in table:
            efficiency = _efficiency(table[name], name, draft)
        if own and not math.isclose(own, efficiency):
            draft.remarks.add(f"With two values of {_EFFICIENCY}, of which {_LIMIT}'s holds", name)
        if efficiency:
            terms.append((found.reaction, 1 / efficiency))
            if found.bounds[0] < 0:
                draft.remarks.add("Free of enzyme cost when they run backward, as in ECMpy", name)
    bounds = _bounds(limit)
    if terms and any(map(math.isfinite, bounds)):
        draft.constraints.append(DraftConstraint(_LIMIT, terms, bounds, forward_only=True))
        draft.remarks.say(f"FBA keeps to the file's {_LIMIT} on Σ v / {_EFFICIENCY}.")
    else:
        draft.remarks.say(f"The file's {_LIMIT} has no {_EFFICIENCY} or no bound, so FBA has none.")

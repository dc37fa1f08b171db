"""Tables of Gibbs energies and of concentration ranges, with their units."""

import math
from typing import Any

import numpy as np
import pandas as pd

from ..._base.checks import checked_number
from ..._base.errors import InputError
from ..._hypergraph.energies import DEFAULT_RANGE
from .layout import Source, ValueTable, laid_out
from .quantities import CONCENTRATION, ENERGY, OTHER_QUANTITY
from .tables import FOOD_HEADERS, REACTION_IDS

Range = tuple[float, float]

#: Databases write 10000000 for an unknown energy. No real one comes near this, in kJ/mol.
_LARGEST_ENERGY = 1e5
_ENERGY_HEADERS = {
    "id": REACTION_IDS,
    "dG0": (
        "dg0 drg0 dg drg dg0prime drg0prime dgprime drgprime dgprime0 drgprime0 dgo dgr dgr0 "
        "standarddg standarddgprime gibbs gibbsenergy energy energies value"
    ),
}
_RANGE_HEADERS = {
    **FOOD_HEADERS,
    "min": (
        "min minimum minimal cmin low lower lb lowerbound concentrationmin minconcentration minconc"
    ),
    "max": (
        "max maximum maximal cmax high upper ub upperbound "
        "concentrationmax maxconcentration maxconc"
    ),
}


def _read(table: ValueTable) -> dict[str, tuple[str, dict[str, float]]]:
    """By id, where its row is and the values that it has, in the quantity's usual unit."""
    table.find_units(table.quantity.is_unit)
    factor, headed = table.quantity.factor, filter(table.unit, table.numeric_roles)
    by_header = {role: factor(table.unit(role), table.top) for role in headed}
    found = {}
    for name, (row, values) in table.entries(signed=True).items():
        where, unit = table.where(row), table.stated(row, "unit")
        for role in values:
            factors = {by_header[role]} if role in by_header else set()
            if unit:
                factors.add(factor(unit, where))
            if len(factors) > 1:
                raise InputError(f"{where} has another unit than its header. Keep one.")
            factors = factors or set(by_header.values())  # as in "min, max (mM)"
            if len(factors) > 1:
                raise InputError(f"{table.top} has several units, and none for '{role}'. Add it.")
            values[role] *= factors.pop() if factors else table.unstated_factor
        found[name] = where, values
    return found


def names_a_quantity(header: str) -> bool:
    has_unit = ENERGY.units_in(header) or CONCENTRATION.units_in(header)
    return bool(has_unit or OTHER_QUANTITY.search(header))


def checked_energy(value: Any, what: str) -> float | None:
    """Return a Gibbs energy as a plain float, or None for one that is unknown."""
    try:
        number = math.nan if value is None or value is pd.NA else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.inf
    if abs(number) >= _LARGEST_ENERGY or isinstance(value, bool | np.bool_):
        raise InputError(
            f"{what} is {value!r}, which is no Gibbs energy. Give a number in kJ/mol, or leave "
            "an unknown one out."
        )
    return None if math.isnan(number) else number


def checked_range(low: Any, high: Any, name: str) -> Range:
    """Return a range of concentrations. An end of None is the default, if the other allows."""
    if low is None and high is None:
        raise InputError(f"{name} has no concentration. Add one, or leave it out.")
    least, most = (
        end if end is None else checked_number(end, f"{name}: a concentration", positive=True)
        for end in (low, high)
    )
    least = least or min(DEFAULT_RANGE[0], most or math.inf)
    most = most or max(DEFAULT_RANGE[1], least)
    if least > most:
        raise InputError(
            f"{name}: the range from {least:g} to {most:g} M is upside down. Put the lower first."
        )
    return least, most


def read_energy_table(source: Source) -> dict[str, float | None]:
    """Read energies in kJ/mol by id; None where the cell is blank."""
    with laid_out(source, _ENERGY_HEADERS, ENERGY) as table:
        rows = _read(table).items()
        return {name: checked_energy(values.get("dG0"), where) for name, (where, values) in rows}


def read_range_table(source: Source) -> dict[str, Range]:
    """Read ranges in M by id. Beside a range, a value counts only where the range is blank."""
    with laid_out(source, _RANGE_HEADERS, CONCENTRATION) as table:
        ranges = {}
        for name, (where, values) in _read(table).items():
            value = None if values.keys() & {"min", "max"} else values.get("concentration")
            ranges[name] = checked_range(values.get("min", value), values.get("max", value), where)
        return ranges

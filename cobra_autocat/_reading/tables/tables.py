"""Tables of rate constants and of food concentrations."""

import os
import re

from ..._base.errors import InputError
from ..._base.wording import listing
from ..._model.time_units import rate_unit, split_rate_unit
from .columns import Row, Table
from .layout import laid_out
from .quantities import CONCENTRATION, ENERGY, RATE, Quantity

#: Earlier ones win over later.
REACTION_IDS = "reactionid rxnid arcid id reaction reactions rxn arc name"
_Rate = float | tuple[float | None, float | None]
_TABLE_NAME = re.compile(r"\.(csv|tsv|tab|txt|xlsx?|xlsm)(\.gz)?$", re.IGNORECASE)
#: What a rate constant's unit may hold beside its time, as in cm3 molecule-1 s-1.
_OF_CONCENTRATION = {"M", "mM", "uM", "nM", "pM", "m", "dm", "cm", "molec", "molecule"}
#: These units and the next cannot be converted, but serve where all values have the same.
_ARBITRARY = re.compile(
    r"a\.? ?u\.?|arbitrary.*|rel(\.|ative)?|(dimension|unit)less"
    r"|(1/|per )(t|time.*|generation|step|cycle|week|month)"
)
_OF_FOOD = re.compile(rf"{_ARBITRARY.pattern}|m?bar|atm|k?Pa|molecules.*")
CONSTANT_HEADERS = {
    "k": "k kappa κ rateconstant rateconstants constant",
    "forward": "kforward kf kfwd kplus kon forwardk forwardrateconstant forwardrate forward",
    "backward": (
        "kbackward kb kreverse kr krev kminus koff backwardk backwardrateconstant "
        "reverserateconstant backwardrate reverserate backward reverse"
    ),
}
_RATE_HEADERS = {
    "id": REACTION_IDS,
    "k": f"{CONSTANT_HEADERS['k']} rate rates value",
    "forward": f"{CONSTANT_HEADERS['forward']} fwd",
    "backward": f"{CONSTANT_HEADERS['backward']} rev",
}
FOOD_HEADERS = {
    "id": "metaboliteid speciesid id metabolite metabolites species compound food name",
    "concentration": "concentration concentrations conc c value",
}


def is_table_path(item: object) -> bool:
    is_name = isinstance(item, str) and _TABLE_NAME.search(item) is not None
    return is_name or isinstance(item, os.PathLike)


def _is_rate_unit(text: str) -> bool:
    """Whether it is a unit and no more, unlike a remark such as "3 turnovers/s at pH 7"."""
    parts = split_rate_unit(text)
    return parts is not None and parts[1] <= _OF_CONCENTRATION


def _may_be_of_a_constant(unit: str) -> bool:
    is_flux = re.match(r"[mµμunp]?(M|mol)\s*/", unit)
    return bool(_ARBITRARY.fullmatch(unit) or (split_rate_unit(unit) and not is_flux))


def _is_no_unit(text: str, quantity: Quantity) -> bool:
    """Whether what stands in a unit's place only describes the values, as in k (aerobic)."""
    is_unit = len(text) < 3 or split_rate_unit(f"1/{text}") or ENERGY.size(text)
    is_label = quantity.is_label(text, is_ours=True) and not (is_unit or is_food_unit(text))
    return is_label or (quantity.is_named_by(text) and "/" not in text)


def is_food_unit(text: str) -> bool:
    return CONCENTRATION.is_unit(text) or bool(_OF_FOOD.fullmatch(text))


class Constants:
    """The rate constants of a table's rows. Different units of time are converted to seconds."""

    def __init__(self, table: Table) -> None:
        roles = [role for role in CONSTANT_HEADERS if role in table.columns]
        self._table, self.serve_both = table, roles == ["k"]
        if "k" in roles and "forward" in roles:
            raise InputError("Two columns hold the forward rate constants. Keep one.")
        if roles:
            table.find_units(_is_rate_unit, _may_be_of_a_constant)
        headed = sorted({table.unit(role) for role in roles} - {""})
        if len({split_rate_unit(unit) or unit for unit in headed}) > 1:
            raise InputError(f"The header has different units ({listing(headed)}). Convert to one.")
        self._headed = headed[0] if headed else ""
        given = (row for row in table.rows if any(table.stated(row, r) for r in (*roles, "unit")))
        by_unit = {table.stated(row, "unit") or self._headed: row for row in given}
        self.unit, self._factors = self._common_unit(by_unit)

    def _common_unit(self, rows: dict[str, Row]) -> tuple[str, dict[str, float]]:
        """The unit for all, and the factor to it from each of these."""
        is_mixed = len({*rows, self._headed} - {""}) > 1
        seconds, scales = {}, set[frozenset[str]]()
        for unit, row in rows.items():
            where, parts = self._table.where(row), split_rate_unit(unit)
            if parts:
                seconds[unit] = parts[0]
                scales |= {parts[1] - {"dm"}} - {frozenset()}  # a dm3 is a litre
            elif not (_ARBITRARY.fullmatch(unit) or _is_no_unit(unit, RATE)):
                raise InputError(f"{where}: {unit!r} is no unit of a rate constant, as 1/s is.")
            agrees = parts and (not self._headed or parts == split_rate_unit(self._headed))
            if is_mixed and (not agrees or len(scales) > 1 or not _is_rate_unit(unit)):
                raise InputError(
                    f"{where}: Its unit ({unit or 'none'}) does not go with the header's or the "
                    "other rows'. Give each row its unit, with the same unit of concentration."
                )
        if not is_mixed:
            return "".join(rows), {}
        common = 1.0 if len(set(seconds.values())) > 1 else max(seconds.values())
        return rate_unit(common), {unit: common / own for unit, own in seconds.items()}

    def of(self, row: Row) -> tuple[float | None, float | None]:
        """The row's forward or only constant, and its backward one."""
        values = [self._table.number(row, role) for role in CONSTANT_HEADERS]
        if any(value is not None and value < 0 for value in values):
            raise InputError("A rate constant is negative. Correct it.")
        factor = self._factors.get(self._table.stated(row, "unit"), 1)
        only, forward, backward = (None if k is None else k * factor for k in values)
        return forward if only is None else only, backward


def read_rate_table(path: str | os.PathLike[str]) -> tuple[dict[str, _Rate], str]:
    """k or (forward, backward) by id, and their unit, if the table gives one."""
    rates: dict[str, _Rate] = {}
    with laid_out(path, _RATE_HEADERS, RATE) as table:
        constants = Constants(table)
        for name, (row, values) in table.entries().items():
            if not values:
                raise InputError(f"{table.where(row)} has no value. Add it, or remove the row.")
            forward, backward = constants.of(row)
            rates[name] = (forward or 0.0) if constants.serve_both else (forward, backward)
    return rates, constants.unit


def read_food_table(path: str | os.PathLike[str]) -> dict[str, float | None]:
    """Concentrations by food item, in the table's one unit; None where the cell is blank."""
    with laid_out(path, FOOD_HEADERS, CONCENTRATION, ids_suffice=True) as table:
        table.find_units(CONCENTRATION.is_unit, is_food_unit)
        rows = table.entries()
        units = {table.stated(row, "unit") for row in table.rows}
        units = {*units, *map(table.unit, table.numeric_roles)} - {""}
        are_known = all(is_food_unit(unit) or _is_no_unit(unit, CONCENTRATION) for unit in units)
        if len({CONCENTRATION.size(unit) or unit for unit in units}) > 1 or not are_known:
            raise InputError(
                f"The food is not given in one unit of concentration ({listing(sorted(units))}). "
                "Convert it to the unit that the constants assume."
            )
        return {name: values.get("concentration") for name, (_, values) in rows.items()}

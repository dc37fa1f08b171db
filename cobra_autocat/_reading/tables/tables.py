"""Tables of rate constants and of food concentrations."""

import math
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass

from ..._base.errors import InputError
from ..._base.wording import listing
from .cells import Grid, read_grids
from .numbers import decimal_mark, readings

_TABLE_NAME = re.compile(r"\.(csv|tsv|tab|txt|xlsx?|xlsm)(\.gz)?$", re.IGNORECASE)
_UNIT = re.compile(r"\s*[(\[](.*)[)\]]$")
_BLANK = ("", "-", "na", "n/a")

#: The headers of each column, without case, spaces or punctuation. Earlier ids win over later.
_Headers = Mapping[str, str]
_RATE_HEADERS = {
    "id": "reactionid rxnid arcid id reaction reactions rxn arc name",
    "k": "k kappa κ rate rates constant rateconstant rateconstants value",
    "forward": "forward kforward kf kfwd fwd forwardk forwardrate",
    "backward": (
        "backward kbackward kb reverse kreverse kr krev rev backwardk backwardrate reverserate"
    ),
}
_FOOD_HEADERS = {
    "id": "metaboliteid speciesid id metabolite metabolites species compound food name",
    "concentration": "concentration concentrations conc c value",
}


def is_table_path(item: object) -> bool:
    return isinstance(item, os.PathLike) or (
        isinstance(item, str) and bool(_TABLE_NAME.search(item))
    )


@dataclass
class _Layout:
    grid: Grid
    first_row: int
    columns: dict[str, int]
    width: int
    unit: str = ""


def _header_key(cell: object) -> str:
    return re.sub(r"[\W_]", "", _UNIT.sub("", str(cell))).casefold()


def _named_layout(grid: Grid, headers: _Headers, least_columns: int) -> _Layout | None:
    for index, (number, cells) in enumerate(grid.rows[:50]):
        keys = [_header_key(cell) for cell in cells]
        found = {
            role: [i for name in names.split() for i, key in enumerate(keys) if key == name]
            for role, names in headers.items()
        }
        columns = {role: places[0] for role, places in found.items() if places}
        if "id" not in columns and columns and keys[0] == "":
            columns["id"] = 0  # as pandas writes an index
        if "id" not in columns or len(columns) < least_columns:
            continue
        for role, places in found.items():
            if role != "id" and (
                len(places) > 1 or (role == "k" and places and "forward" in columns)
            ):
                raise InputError(
                    f"Row {number} has more than one column of values for '{role}'. Keep one."
                )
        units = {
            m[1].strip()
            for role, i in columns.items()
            if role != "id" and (m := _UNIT.search(str(cells[i])))
        }
        if len(units) > 1:
            raise InputError(
                f"Row {number} gives different units ({listing(sorted(units))}). Convert to one."
            )
        return _Layout(grid, index + 1, columns, len(cells), "".join(units))
    return None


def _plain_layout(grid: Grid, value_role: str) -> _Layout | None:
    """Two columns need no known header: an id and a number."""
    rows = [(i, cells) for i, (_, cells) in enumerate(grid.rows[:50]) if len(cells) > 1]
    for index, cells in rows[:2]:
        # A row with a faulty number is still no header, or it would be lost in silence.
        if cells[0] != "" and re.match(r"\W*(\d|nan|inf)", str(cells[1]), re.IGNORECASE):
            is_two_columns = any(len(cells) == 2 and readings(cells[1]) for _, cells in rows)
            return _Layout(grid, index, {"id": 0, value_role: 1}, 2) if is_two_columns else None
    return None


def _find_layout(grids: list[Grid], headers: _Headers, ids_suffice: bool) -> _Layout:
    value_role = list(headers)[1]
    layouts = [found for grid in grids if (found := _named_layout(grid, headers, 2))]
    layouts = layouts or [found for grid in grids if (found := _plain_layout(grid, value_role))]
    if ids_suffice and all(len(cells) == 1 for grid in grids for _, cells in grid.rows):
        layouts = [found for grid in grids if (found := _named_layout(grid, headers, 1))]
    if not layouts:
        example = f"{headers['id'].split()[0].removesuffix('id')},{value_role}"
        raise InputError(
            f"No table was found. Give it a header row such as '{example}', then one row for each."
        )
    if len(layouts) > 1 and layouts[0].grid.sheet:
        sheets = listing(layout.grid.sheet for layout in layouts)
        raise InputError(f"Several sheets hold such a table ({sheets}). Keep one.")
    return layouts[0]


def _value(cell: str | float, mark: str | None, where: str) -> float | None:
    if str(cell).casefold() in _BLANK:
        return None
    found = readings(cell)
    if len(set(found.values())) > 1 and mark is None:
        raise InputError(
            f"{where}: {cell!r} is ambiguous, as it may be {found['.']:g} or {found[',']:g}. "
            "Write it without thousands separators, or with another number of decimals."
        )
    value = found.get(mark or "", next(iter(found.values()), math.nan))
    if not 0 <= value < math.inf:
        raise InputError(f"{where}: {cell!r} is not a finite number of 0 or more. Correct it.")
    return value


def _entries(layout: _Layout, values_needed: bool) -> dict[str, dict[str, float | None]]:
    rows = layout.grid.rows[layout.first_row :]
    header = layout.grid.rows[layout.first_row - 1][1] if layout.first_row else None
    padded = [
        (n, cells + [""] * (layout.width - len(cells))) for n, cells in rows if cells != header
    ]
    roles = {role: place for role, place in layout.columns.items() if role != "id"}
    mark = decimal_mark(
        (cells[i] for _, cells in padded for i in roles.values()), layout.grid.delimiter
    )
    entries: dict[str, dict[str, float | None]] = {}
    for number, cells in padded:
        name = cells[layout.columns["id"]]
        name = f"{name:.15g}" if isinstance(name, float) else name
        where = f"Row {number} ({name})"
        if len(cells) > layout.width and layout.grid.delimiter:
            raise InputError(
                f"{where} has more cells than the header. If a number has a decimal comma, "
                "put it in quotes or use a point."
            )
        values = {role: _value(cells[place], mark, where) for role, place in roles.items()}
        if not name:
            raise InputError(f"Row {number} has no id. Add it, or remove the row.")
        if values_needed and all(value is None for value in values.values()):
            raise InputError(f"{where} has no value. Add it, or remove the row.")
        if entries.setdefault(name, values) != values:
            raise InputError(f"{where} repeats an earlier id with another value. Keep one.")
    if not entries:
        raise InputError("The table has a header but no rows. Add them.")
    return entries


def _read(
    path: str | os.PathLike[str], headers: _Headers, values_needed: bool
) -> tuple[dict[str, dict[str, float | None]], _Layout]:
    try:
        layout = _find_layout(read_grids(path), headers, not values_needed)
        return _entries(layout, values_needed), layout
    except InputError as error:
        raise type(error)(f"{os.fspath(path)}: {error}") from error.__cause__


def read_rate_table(
    path: str | os.PathLike[str],
) -> tuple[dict[str, float | tuple[float | None, float | None]], str]:
    """k or (forward, backward) by id, and the unit in the header, if any."""
    entries, layout = _read(path, _RATE_HEADERS, values_needed=True)
    rates: dict[str, float | tuple[float | None, float | None]] = {}
    for name, values in entries.items():
        forward = values.get("k", values.get("forward"))
        only_k = values.keys() == {"k"} and forward is not None
        rates[name] = (
            forward if only_k and forward is not None else (forward, values.get("backward"))
        )
    return rates, layout.unit


def read_food_table(path: str | os.PathLike[str]) -> dict[str, float | None]:
    """Concentrations by food item; None where the cell is blank."""
    entries, _ = _read(path, _FOOD_HEADERS, values_needed=False)
    return {name: values.get("concentration") for name, values in entries.items()}

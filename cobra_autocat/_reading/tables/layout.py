"""Where in a table the ids and values stand, told by its headers or else by its shape."""

import math
import os
import re
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

import pandas as pd

from ..._base.errors import InputError
from ..._base.wording import listing
from .cells import Grid, frame_grid, read_grids
from .numbers import decimal_mark, number_in, readings

Table: TypeAlias = str | os.PathLike[str] | pd.DataFrame
#: The headers of each column, without case, spaces or punctuation. Earlier ids win over later.
Headers = Mapping[str, str]
REACTION_IDS = "reactionid rxnid arcid id reaction reactions rxn arc name"
METABOLITE_IDS = "metaboliteid speciesid id metabolite metabolites species compound food name"

_UNIT = re.compile(r"\s*[(\[](.*)[)\]]$")
#: As in "dG0 (kJ/mol, pH 7)" and "dG0 (kJ/mol) at pH 7".
_ACIDITY = re.compile(r"\s*\((at )?pH[ =]*[\d.]+\)|[,;]?\s+(at )?pH[ =]*[\d.]+")
_LOOKALIKES = str.maketrans("\u00b5（）［］", "μ()[]")
_BLANK = ("", "-", "\u2013", "na", "n/a")
_TEXT_ROLES = ("id", "unit")


@dataclass
class Layout:
    grid: Grid
    first_row: int
    columns: dict[str, int]
    width: int
    #: What each column's header gives as its unit.
    units: dict[str, str] = field(default_factory=dict)

    @property
    def header_line(self) -> int:
        return self.grid.rows[max(self.first_row - 1, 0)][0]

    @property
    def header(self) -> list[str | float]:
        return self.grid.rows[self.first_row - 1][1] if self.first_row else []

    def heading(self, role: str) -> str:
        place = self.columns[role]
        return _spelled(self.header[place]) if place < len(self.header) else ""

    @property
    def preamble(self) -> str:
        """The titles and comments above the values."""
        titles = self.grid.rows[: self.first_row - (len(self.header) > 1)]
        comments = [text for line, text in self.grid.comments if line <= self.header_line]
        return " ".join([*comments, *(str(cell) for _, cells in titles for cell in cells)])

    def spare_columns(self) -> dict[int, list[str | float]]:
        """The filled cells of each column that has no role."""
        rows = [cells for _, cells in self.grid.rows[self.first_row :] if cells != self.header]
        return {
            place: [cell for cells in rows for cell in cells[place : place + 1] if cell != ""]
            for place in range(self.width)
            if place not in self.columns.values()
        }


class Entry(NamedTuple):
    where: str
    values: dict[str, float | None]
    unit: str


def _spelled(text: object) -> str:
    folded = unicodedata.normalize("NFKC", str(text).replace("º", "0")).casefold()
    return re.sub("δ|∆|delta", "d", folded).replace("°", "0")


def _header_key(text: object) -> str:
    return re.sub(r"[\W_]", "", _spelled(text))


def _name_and_unit(cell: object, units: re.Pattern[str] | None) -> tuple[str, str]:
    text = _ACIDITY.sub("", str(cell).translate(_LOOKALIKES))
    if found := _UNIT.search(text):
        return text[: found.start()], found[1].strip().removeprefix("in ")
    if units and (found := units.search(text)):
        return re.sub(r"[\W_]in[\W_]$", "", text[: found.start()]), text[found.start() :]
    return text, ""


def _named_layout(
    grid: Grid, headers: Headers, least_columns: int, units: re.Pattern[str] | None
) -> Layout | None:
    for index, (number, cells) in enumerate(grid.rows[:50]):
        parts = [_name_and_unit(cell, units) for cell in cells]
        keys = [_header_key(name) for name, _ in parts]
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
        own = {role: parts[i][1] for role, i in columns.items() if role not in _TEXT_ROLES}
        return Layout(grid, index + 1, columns, len(cells), own)
    return None


def _with_free_unit(layout: Layout, role: str, names: str, units: re.Pattern[str]) -> Layout:
    """In a header that we do not know, what follows a known first word can only be a unit."""
    name, unit = _name_and_unit(layout.header[1] if len(layout.header) > 1 else "", units)
    first, *rest = re.split(r"[ /]+(?:in )?", name, maxsplit=1)
    if not unit and rest and _header_key(first) in names.split():
        unit = rest[0]
    return replace(layout, units={role: unit})


def _plain_layout(grid: Grid, value_role: str) -> Layout | None:
    """Two columns need no known header: an id and a number."""
    rows = [(i, cells) for i, (_, cells) in enumerate(grid.rows[:50]) if len(cells) > 1]
    for index, cells in rows[:2]:
        # A row with a faulty number is still no header, or it would be lost in silence.
        if cells[0] != "" and re.match(r"\W*(\d|nan|inf)", str(cells[1]), re.IGNORECASE):
            is_two_columns = any(len(cells) == 2 and readings(cells[1]) for _, cells in rows)
            return Layout(grid, index, {"id": 0, value_role: 1}, 2) if is_two_columns else None
    return None


def _find_layout(
    grids: list[Grid], headers: Headers, units: re.Pattern[str] | None, ids_suffice: bool
) -> Layout:
    value_role = list(headers)[1]
    layouts = [found for grid in grids if (found := _named_layout(grid, headers, 2, units))]
    if not layouts:
        layouts = [found for grid in grids if (found := _plain_layout(grid, value_role))]
        if units:
            layouts = [_with_free_unit(f, value_role, headers[value_role], units) for f in layouts]
    if ids_suffice and all(len(cells) == 1 for grid in grids for _, cells in grid.rows):
        layouts = [found for grid in grids if (found := _named_layout(grid, headers, 1, units))]
    if not layouts:
        example = f"{headers['id'].split()[0].removesuffix('id')},{value_role}"
        raise InputError(
            f"No table was found. Give it a header row such as '{example}', then one row for each."
        )
    if len(layouts) > 1 and layouts[0].grid.sheet:
        sheets = listing(layout.grid.sheet for layout in layouts)
        raise InputError(f"Several sheets hold such a table ({sheets}). Keep one.")
    return layouts[0]


def _value(cell: str | float, mark: str | None, where: str, signed: bool) -> float | None:
    if str(cell).casefold() in _BLANK or (signed and str(cell).casefold() in ("nan", "#n/a")):
        return None
    value = number_in(cell, mark, f"{where}: ")
    if not (math.isfinite(value) and (signed or value >= 0)):
        wanted = "a finite number" + " of 0 or more" * (not signed)
        raise InputError(f"{where}: {cell!r} is not {wanted}. Correct it.")
    return value


def entries(layout: Layout, *, signed: bool = False) -> dict[str, Entry]:
    rows, header = layout.grid.rows[layout.first_row :], layout.header
    padded = [
        (n, cells + [""] * (layout.width - len(cells))) for n, cells in rows if cells != header
    ]
    roles = {role: place for role, place in layout.columns.items() if role not in _TEXT_ROLES}
    mark = decimal_mark(
        (cells[i] for _, cells in padded for i in roles.values()), layout.grid.delimiter
    )
    found: dict[str, Entry] = {}
    for number, cells in padded:
        name = cells[layout.columns["id"]]
        name = f"{name:.15g}" if isinstance(name, float) else name
        where = f"Row {number} ({name})"
        if len(cells) > layout.width and layout.grid.delimiter:
            raise InputError(
                f"{where} has more cells than the header. If a number has a decimal comma, "
                "put it in quotes or use a point."
            )
        values = {role: _value(cells[place], mark, where, signed) for role, place in roles.items()}
        if not name:
            raise InputError(f"Row {number} has no id. Add it, or remove the row.")
        unit = str(cells[layout.columns["unit"]]) if "unit" in layout.columns else ""
        first = found.setdefault(name, Entry(where, values, unit))
        if (first.values, first.unit) != (values, unit):
            raise InputError(f"{where} repeats an earlier id with another value. Keep one.")
    if not found:
        raise InputError("The table has a header but no rows. Add them.")
    return found


@contextmanager
def laid_out(
    table: Table,
    headers: Headers,
    units: re.Pattern[str] | None = None,
    *,
    ids_suffice: bool = False,
) -> Iterator[Layout]:
    """Errors get the table's name in front. `units` finds those that stand without brackets."""
    name = "The DataFrame" if isinstance(table, pd.DataFrame) else os.fspath(table)
    try:
        grids = [frame_grid(table)] if isinstance(table, pd.DataFrame) else read_grids(table)
        yield _find_layout(grids, headers, units, ids_suffice)
    except InputError as error:
        raise type(error)(f"{name}: {error}") from error.__cause__

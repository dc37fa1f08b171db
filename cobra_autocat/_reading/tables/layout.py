"""A table of ids and values of one quantity, found by its header or else by its shape."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import TypeAlias

import pandas as pd

from ..._base.errors import InputError, UnreadColumnWarning, at, warn
from ..._base.wording import listing
from .cells import Grid, Row, frame_grid, read_grids, readings
from .columns import Headers, Table, as_text, header_key, is_row_count, roles_in
from .quantities import FACTOR, OTHER_QUANTITY, Quantity

Source: TypeAlias = str | os.PathLike[str] | pd.DataFrame


class ValueTable(Table):
    shows_ids = True
    header: Row

    def __init__(self, grid: Grid, header: Row, columns: dict[str, int], quantity: Quantity):
        super().__init__(grid, header, columns)
        self.header = Row(header.number, list(map(quantity.bracketed, header.cells)))
        self.quantity, self.top = quantity, f"Row {max(header.number, 1)}"
        above = (row for row in (*grid.commented, *grid.rows) if row.number <= header.number)
        self.titles = [" ".join(map(as_text, row.cells)) for row in above if row != header]
        #: The heading of the values, if it does not show that they are the quantity.
        self.label = ""

    def check_quantity(self, headers: Headers, role: str) -> None:
        """Refuse values that the header, SBtab's !QuantityType or a title calls something else."""
        heading = self.header.at(self.columns[role]) if role in self.columns else ""
        names = [] if roles_in([heading], {role: headers[role]}) else [str(heading)]
        self.label = names.pop() if any(map(self.quantity.is_label, names)) else self.capital_k()
        missing, spare = {"min", "max"} - self.columns.keys(), self.spare_columns()
        for place, cells in spare.items():
            other = self.heading(place)
            if roles_in([other], headers).keys() & self.numeric_roles:
                raise InputError(f"{self.top} has more than one column like {other!r}. Keep one.")
            if len(missing) == 1 and all(map(readings, cells)):
                raise InputError(
                    f"{self.top} has no '{missing.pop()}', and numbers under {other!r}. "
                    "Rename that column, or remove it."
                )
            if header_key(other) == "quantitytype":
                self.columns["quantity"] = place
                names += cells
        others = [name for name in names if not self.quantity.is_named_by(name)]
        is_vague = self.label or header_key(heading) in ("", "0", "value", "energy")
        if role in self.columns and is_vague:
            around = [*self.titles, *(cell for cells in spare.values() for cell in cells)]
            others += filter(OTHER_QUANTITY.search, around)
        if others:
            raise InputError(
                f"{self.top}: No column has {self.quantity.name}, as the values are called "
                f"{others[0][:60]!r}. Give those alone, under the header '{role}'."
            )

    @cached_property
    def unstated_factor(self) -> float:
        """The factor for values without a unit: the title's, or 1 if no other unit is named."""
        stated = {size for title in self.titles for size in self.quantity.stated_in(title)}
        if len(stated) == 1 and (size := next(iter(stated))):
            return size
        cells = (str(cell) for row in (self.header, *self.grid.commented) for cell in row.cells)
        around = " | ".join([*self.titles, *cells, self.grid.sheet])
        units = {found[0] for found in self.quantity.units_in(around)}
        units |= {self.stated(row, "unit") for row in self.rows} - {""}
        if stated or any(self.quantity.size(unit) != 1 for unit in units):
            raise InputError(
                f"{self.top}: Values lack a unit, and the table mentions {listing(sorted(units))}. "
                "Put theirs in brackets after the header, or in each row of a column 'unit'."
            )
        return 1

    def entries(self, *, signed: bool = False) -> dict[str, tuple[Row, dict[str, float]]]:
        """By id, its row and the numbers that are not blank."""
        found: dict[str, tuple[Row, dict[str, float]]] = {}
        for row in self.rows:
            values = {}
            with self.reading(row):
                for role in self.numeric_roles:
                    text, number = self.text(row, role), self.number(row, role)
                    if not signed and ((number or 0) < 0 or text.casefold() in ("nan", "#n/a")):
                        raise InputError(f"{text!r} is not a finite number of 0 or more. Mend it.")
                    if number is not None:
                        values[role] = number
            if not (name := self.text(row, "id")):
                raise InputError(f"{self.where(row)} has no id. Add it, or remove the row.")
            first, earlier = found.setdefault(name, (row, values))
            if (earlier, self.stated(first, "unit")) != (values, self.stated(row, "unit")):
                raise InputError(f"{self.where(row)} repeats an id with another value. Keep one.")
        return found

    def not_read(self) -> Iterator[str]:
        """The columns, and the rows above the header, that might have changed a number."""
        for place, cells in self.spare_columns().items():
            is_index = place == 0 and is_row_count(cells)
            if not (is_index or self.is_remark(place)) or any(map(self.quantity.units_in, cells)):
                yield repr(self.heading(place)[:40])
        for number, row in (*self.grid.commented, *self.grid.rows):
            if number < self.header.number:
                text = " ".join(map(as_text, row))
                has_values = not text.startswith("#") and any(map(readings, row[1:]))
                if has_values or OTHER_QUANTITY.search(text) or FACTOR.search(text):
                    yield f"row {number}"

    def units_elsewhere(self, grids: list[Grid]) -> Iterator[str]:
        """The parts of a workbook that mention a unit, if the table itself has none."""
        in_titles = any(map(self.quantity.units_in, self.titles))
        if in_titles or "unit" in self.columns or any(map(self.unit, self.numeric_roles)):
            return
        for grid in grids:
            cells = (as_text(cell) for row in (*grid.rows, *grid.commented) for cell in row.cells)
            if grid.sheet != self.grid.sheet and any(map(self.quantity.units_in, cells)):
                yield f"the unit on the sheet {grid.sheet}"
        if any(map(self.quantity.units_in, self.grid.suffixes)):
            yield "the unit in a number format"


def _by_header(grid: Grid, headers: Headers, quantity: Quantity, least: int) -> ValueTable | None:
    for row in (*grid.rows[:50], *grid.commented[:50]):
        columns = roles_in(list(map(quantity.bracketed, row.cells)), headers)
        if columns and row.at(0) == "":
            columns.setdefault("id", 0)  # as pandas writes an index
        if "id" in columns and len(columns) >= least:
            return ValueTable(grid, row, columns, quantity)
    return None


def _by_shape(grid: Grid, role: str, quantity: Quantity) -> ValueTable | None:
    """The table without a known header whose two columns are an id and a number."""
    rows = [row for row in grid.rows[:50] if len(row.cells) > 1]
    if not any(len(row.cells) == 2 and readings(row.at(1)) for row in rows):
        return None
    # A row with a faulty number is still no header, or it would be lost in silence.
    is_data = rows[0].at(0) != "" and re.match(r"(?i)\W*(\d|nan\b|inf\b|infin)", str(rows[0].at(1)))
    header = Row(rows[0].number - 1, ["", ""]) if is_data else rows[0]
    return ValueTable(grid, header, {"id": 0, role: 1}, quantity)


@contextmanager
def laid_out(
    source: Source, headers: Headers, quantity: Quantity, *, ids_suffice: bool = False
) -> Iterator[ValueTable]:
    """Find the table, put its name in front of errors, and warn of what was not read."""
    name = "The DataFrame" if isinstance(source, pd.DataFrame) else os.fspath(source)
    role = list(headers)[1]
    with at(name):
        grids = [frame_grid(source)] if isinstance(source, pd.DataFrame) else read_grids(source)
        has_one_column = all(len(row.cells) == 1 for grid in grids for row in grid.rows)
        least = 1 if ids_suffice and has_one_column else 2
        tables = [table for grid in grids if (table := _by_header(grid, headers, quantity, least))]
        tables = tables or [table for grid in grids if (table := _by_shape(grid, role, quantity))]
        if not tables:
            raise InputError(f"No table was found. Give it a header row such as 'id,{role}'.")
        if len(tables) > 1 and tables[0].grid.sheet:
            sheets = listing(table.grid.sheet for table in tables)
            raise InputError(f"Several sheets hold such a table ({sheets}). Keep one.")
        table = tables[0]
        table.check()
        table.check_quantity(headers, role)
        yield table
    if table.label:
        doubt = f"The values under {table.label[:60]!r} were taken for {quantity.name}."
        warn(UnreadColumnWarning(f"{name}: {doubt} If they are, head them '{role}'."))
    if unread := listing([*table.not_read(), *table.units_elsewhere(grids)]):
        warn(UnreadColumnWarning(f"{name}: Not read: {unread}. Remove what changes no value."))

"""A table whose columns have roles, and its cells as text, numbers and truth values."""

import math
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from ..._base.errors import InputError
from ..building.draft import Remarks
from ..tables.cells import Grid
from ..tables.numbers import decimal_mark, number_in

Cells: TypeAlias = Sequence[str | float]
#: The headers of each role, without case, spaces or punctuation. Earlier ones win over later.
Headers: TypeAlias = Mapping[str, str]

_NUMERIC = ("coefficient", "lower", "upper", "objective", "k", "forward", "backward", "charge")
_UNIT = re.compile(r"[(\[（](.{0,60})[)\]）]$")
_RULE = re.compile(r"(:?--+:?|:-:?|-:)?")
_BLANK = ("", "-", "na", "n/a", "nan", "none", "null", "#n/a")
_INFINITE = re.compile(r"([+\-−]?)(inf|infinity|∞)", re.IGNORECASE)
_TRUTH = dict.fromkeys(
    ("1", "true", "yes", "y", "t", "x", "reversible", "rev", "wahr", "vrai"), True
) | dict.fromkeys(("0", "false", "no", "n", "f", "irreversible", "irrev", "falsch", "faux"), False)


class Row(NamedTuple):
    number: int
    cells: Cells

    def at(self, place: int) -> str | float:
        return self.cells[place] if place < len(self.cells) else ""


def as_text(cell: str | float) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else unicodedata.normalize("NFC", cell)


def header_key(cell: str | float) -> str:
    name = unicodedata.normalize("NFKC", _UNIT.sub("", str(cell)).strip()).casefold()
    return re.sub(r"[\W_]", "", re.sub(r"(?<=^k)_?[-−]1?$", "minus", name.replace("+", "plus")))


def roles_in(header: Cells, headers: Headers) -> dict[str, int]:
    keys, columns = [header_key(cell) for cell in header], {}
    for role, names in headers.items():
        if name := next((name for name in names.split() if name in keys), None):
            columns[role] = keys.index(name)
    return columns


def best_header(grid: Grid, headers: Headers, before: float = math.inf) -> Row | None:
    """The row that names most roles. A comment has to name two to be taken for a header."""
    scored = [
        (count, number, cells)
        for rows, least in ((grid.rows, 1), (grid.commented, 2))
        for number, cells in rows[:50]
        if number < before and (count := len(roles_in(cells, headers))) >= least
    ]
    return Row(*max(scored, key=lambda found: (found[0], -found[1]))[1:]) if scored else None


def _is_markup(cells: Cells) -> bool:
    return str(cells[0]).startswith("```") or all(_RULE.fullmatch(str(cell)) for cell in cells)


def rows_below(grid: Grid, header: Row | None) -> list[Row]:
    """Tables that were joined repeat their header, and one from Markdown has fences and a rule."""
    rows = [Row(n, cells) for n, cells in grid.rows if not _is_markup(cells)]
    if header is None:
        return rows
    return [row for row in rows if row.number > header.number and row.cells != header.cells]


def is_row_count(cells: Cells) -> bool:
    """Whether the column only numbers the rows, as pandas' index does."""
    texts = [as_text(cell) for cell in cells]
    return all(map(str.isdecimal, texts)) and len(set(texts)) == len(texts)


@dataclass
class Table:
    grid: Grid
    header: Row | None
    rows: list[Row]
    columns: dict[str, int]

    def check_headings(self) -> None:
        keys = [header_key(cell) for cell in self.header.cells] if self.header else []
        for role, place in self.columns.items():
            if role in _NUMERIC and keys and keys[place] and keys.count(keys[place]) > 1:
                raise InputError(f"Two columns are headed {self.heading(place)[:40]!r}. Keep one.")

    def heading(self, place: int) -> str:
        return (self.header and as_text(self.header.at(place))) or f"column {place + 1}"

    def unit(self, role: str) -> str:
        found = _UNIT.search(self.heading(self.columns[role]))
        return found[1].strip().removeprefix("in ").replace("\u00b5", "μ") if found else ""

    def where(self, row: Row) -> str:
        return f"Row {row.number}" + f" of the sheet {self.grid.sheet}" * bool(self.grid.sheet)

    @contextmanager
    def reading(self, row: Row) -> Iterator[None]:
        """Errors get the row's number in front."""
        try:
            self._check_split(row)
            yield
        except InputError as error:
            raise type(error)(f"{self.where(row)}: {error}") from None

    def _check_split(self, row: Row) -> None:
        if not (delimiter := self.grid.delimiter):
            return
        if self.header and len(row.cells) > self._width:
            raise InputError(
                f"It has more cells than the header. Put a cell that holds {delimiter!r} in quotes."
            )
        least = max(len(row.cells) - 1, 1)
        for cell in map(str, row.cells):
            if "\n" in cell and cell.partition("\n")[2].count(delimiter) >= least:
                raise InputError(
                    "A quote opened above it has swallowed whole rows. Close or remove the quote."
                )

    @cached_property
    def _width(self) -> int:
        """A last column may lack its heading, if every row has it."""
        named = len(self.header.cells) if self.header else 0
        shortest = min(len(row.cells) for row in self.rows)
        return named if self.grid.delimiter == "," else max(named, shortest)

    def text(self, row: Row, role: str) -> str:
        return as_text(row.at(self.columns[role])) if role in self.columns else ""

    def stated(self, row: Row, role: str) -> str:
        """The text, unless it is one of the ways to say that there is none."""
        text = self.text(row, role)
        return "" if text.casefold() in _BLANK else text

    @cached_property
    def _mark(self) -> str | None:
        places = [place for role, place in self.columns.items() if role in _NUMERIC]
        cells = {row.at(place) for row in self.rows for place in places}
        return decimal_mark(cells, self.grid.delimiter)

    def number(self, row: Row, role: str, *, infinite: bool = False) -> float | None:
        if not (text := self.stated(row, role)):
            return None
        if infinite and (endless := _INFINITE.fullmatch(text)):
            return math.inf if endless[1] in ("", "+") else -math.inf
        value = number_in(row.at(self.columns[role]), self._mark)
        if not math.isfinite(value):
            raise InputError(
                f"{self._quoted(row, role)} is not a finite number. Write it like 2, -1 or 0.5."
            )
        return value

    def truth(self, row: Row, role: str) -> bool | None:
        if not (text := self.stated(row, role).casefold()):
            return None
        if (value := _TRUTH.get(re.sub(r"[.,]0+$", "", text))) is None:
            raise InputError(f"{self._quoted(row, role)} is neither true nor false. Write 1 or 0.")
        return value

    def _quoted(self, row: Row, role: str) -> str:
        return f"{self.text(row, role)[:40]!r} in {self.heading(self.columns[role])[:40]!r}"

    def note_what_is_ignored(self, remarks: Remarks) -> None:
        of_sheet = f" of the sheet {self.grid.sheet}" * bool(self.grid.sheet)
        filled = {i for row in self.rows for i, cell in enumerate(row.cells) if cell != ""}
        ignored = sorted(filled - set(self.columns.values()))
        remarks.add(f"Columns{of_sheet} that were not read", *map(self.heading, ignored))
        start = min((row.number for row in (self.header, *self.rows[:1]) if row), default=0)
        above = (str(n) for n, _ in self.grid.rows[:50] if n < start)
        remarks.add(f"Rows above the table{of_sheet}, taken for a title", *above)
        hidden = (str(n) for n, cells in self.grid.commented if n > start and len(cells) > 1)
        remarks.add(f"Rows{of_sheet} that are commented out", *hidden)

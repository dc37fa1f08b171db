"""A table whose columns have roles, and its cells as text, numbers and truth values."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import TypeAlias

from ..._base.errors import InputError
from ..building.draft import Remarks
from .cells import UNCOMPUTED, Grid, Row, readings

Cells: TypeAlias = Sequence[str | float]
_Test: TypeAlias = Callable[[str], object]
#: The headers of each role, without case, spaces or punctuation. Earlier ones win over later.
Headers: TypeAlias = Mapping[str, str]

_NUMERIC = "coefficient lower upper objective k forward backward charge dG0 concentration min max"
#: A heading such as [S] is a concentration, and no unit.
_UNIT = re.compile(r"(?!^\[[CSX]\])[(\[（](.{0,60})[)\]）]$")
#: As in "dG0 (kJ/mol, pH 7)" and "dG0 (kJ/mol) at pH 7".
_ACIDITY = re.compile(r"\((at )?pH[ =]*[\d.]+\)|[,;]?\s(at )?pH[ =]*[\d.]+")
_CITATION = re.compile(r"\([A-Z][a-z]+( et al\.?)?,? (19|20)\d\d\)")
#: Punctuation that makes another quantity of a header, as in −ΔG, ΔG‡ and k/1000.
_SIGNS = re.compile(r"^'?[-−\u2010-\u2014](?= ?\w)|[‡†≠±|%]|(?<=g)0?[#*]|0\.5$|[*×·/^] ?[-−]?[1-9]")
#: The headers of columns that change no number.
_REMARKS = re.compile("(note|comment|remark|source|ref|name|descr|uncertaint|s[de]$|std|err).*")
_RULE = re.compile(r"(:?--+:?|:-:?|-:)?")
_BLANK = ("", "-", "\u2013", "na", "n/a", "nan", "none", "null", "#n/a")
_INFINITE = re.compile(r"([+\-−]?)(inf|infinity|∞)", re.IGNORECASE)
_TRUTH = dict.fromkeys(
    ("1", "true", "yes", "y", "t", "x", "reversible", "rev", "wahr", "vrai"), True
) | dict.fromkeys(("0", "false", "no", "n", "f", "irreversible", "irrev", "falsch", "faux"), False)


def as_text(cell: str | float) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else unicodedata.normalize("NFC", cell)


def name_and_unit(heading: str | float) -> tuple[str, str]:
    text = _ACIDITY.sub("", _CITATION.sub("", str(heading))).strip()
    if found := _UNIT.search(text):
        return text[: found.start()], found[1].strip().removeprefix("in ").replace("\u00b5", "μ")
    return text, ""


def header_key(cell: str | float) -> str:
    """A heading without its unit, case, spaces and punctuation, and with d for Δ and 0 for °."""
    name = re.sub("[°º]", "0", name_and_unit(cell)[0]).replace("⁻¹", "^-1")
    name = unicodedata.normalize("NFKC", name).casefold()
    name = _SIGNS.sub("sign", re.sub("δ|∆|delta", "d", name.strip()))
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
        (count, -row.number, row)
        for rows, least in ((grid.rows, 1), (grid.commented, 2))
        for row in rows[:50]
        if row.number < before and (count := len(roles_in(row.cells, headers))) >= least
    ]
    return max(scored)[-1] if scored else None


def _is_markup(cells: Cells) -> bool:
    return str(cells[0]).startswith("```") or all(_RULE.fullmatch(str(cell)) for cell in cells)


def is_row_count(cells: Cells) -> bool:
    """Whether the column only numbers the rows, as pandas' index does."""
    texts = [as_text(cell) for cell in cells]
    return all(map(str.isdecimal, texts)) and len(set(texts)) == len(texts)


class Table:
    #: Whether a message gives a row's id beside its number.
    shows_ids = False

    def __init__(self, grid: Grid, header: Row | None, columns: dict[str, int]) -> None:
        self.grid, self.header, self.columns = grid, header, columns
        # Tables that were joined repeat their header, and one from Markdown has fences and a rule.
        rows = [row for row in grid.rows if not _is_markup(row.cells)]
        if header:
            rows = [row for row in rows if row.number > header.number and row.cells != header.cells]
        self.rows = rows

    @property
    def numeric_roles(self) -> list[str]:
        return [role for role in self.columns if role in _NUMERIC.split()]

    def check(self) -> None:
        if not self.rows:
            raise InputError("The table has a header but no rows. Add them.")
        keys = [header_key(cell) for cell in self.header.cells] if self.header else []
        for place in (self.columns[role] for role in self.numeric_roles):
            if keys and keys[place] and keys.count(keys[place]) > 1:
                raise InputError(f"Two columns are headed {self.heading(place)[:40]!r}. Keep one.")

    def heading(self, place: int) -> str:
        return (self.header and as_text(self.header.at(place))) or f"column {place + 1}"

    def unit(self, role: str) -> str:
        return name_and_unit(self.heading(self.columns[role]))[1]

    def is_remark(self, place: int) -> bool:
        return bool(_REMARKS.fullmatch(header_key(self.heading(place))))

    def capital_k(self) -> str:
        """The heading K, which may mean an equilibrium constant unless all have a capital."""
        heading = self.heading(self.columns["k"]) if "k" in self.columns else ""
        in_capitals = all(self.heading(place)[0].isupper() for place in self.columns.values())
        return heading if heading == "K" and not in_capitals and "unit" not in self.columns else ""

    def spare_columns(self) -> dict[int, list[str]]:
        """The filled cells of each column that has no role."""
        spare: dict[int, list[str]] = {}
        for row in self.rows:
            for place, cell in enumerate(row.cells):
                if cell != "" and place not in self.columns.values():
                    spare.setdefault(place, []).append(as_text(cell))
        return dict(sorted(spare.items()))

    def find_units(self, is_unit: _Test, may_be_ours: _Test = bool) -> None:
        """Give the role "unit" to the column that is headed so, or else that holds units."""
        spare = self.spare_columns()
        places = [i for i in spare if header_key(self.heading(i)) in ("unit", "units")]
        places = places or [i for i, cells in spare.items() if all(map(is_unit, set(cells)))]
        if any(any(map(readings, spare[i])) for i in spare if not self.is_remark(i)):
            # They may be those of the other numbers, as in `k, dG0, unit`.
            after_ours = {self.columns[role] + 1 for role in self.numeric_roles}
            places = [i for i in places if i in after_ours or any(map(may_be_ours, spare[i]))]
        if len({tuple(spare[place]) for place in places}) > 1:
            raise InputError("Several columns hold units, and they differ. Keep one.")
        if places:
            self.columns["unit"] = places[0]

    def where(self, row: Row) -> str:
        sheet = f" of the sheet {self.grid.sheet}" if self.grid.sheet else ""
        name = as_text(row.at(self.columns["id"])) if self.shows_ids else ""
        return f"Row {row.number}{sheet} ({name})" if name else f"Row {row.number}{sheet}"

    @contextmanager
    def reading(self, row: Row) -> Iterator[None]:
        """Check how the row was split, and put its number in front of errors."""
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
                f"It has more cells than the header. Put a cell that holds {delimiter!r} in "
                "quotes, and so a number with a decimal comma."
            )
        least = max(len(row.cells) - 1, 1)
        for cell in map(str, row.cells):
            if "\n" in cell and cell.partition("\n")[2].count(delimiter) >= least:
                raise InputError(
                    "A quote opened above it has swallowed whole rows. Close or remove the quote."
                )

    @cached_property
    def _width(self) -> int:
        """The most cells of a row. A last column may lack its heading, if every row has it."""
        named = len(self.header.cells) if self.header else 0
        shortest = min(len(row.cells) for row in self.rows)
        return named if self.grid.delimiter == "," else max(named, shortest)

    def text(self, row: Row, role: str) -> str:
        text = as_text(row.at(self.columns[role])) if role in self.columns else ""
        if text.startswith(UNCOMPUTED):
            raise InputError(
                f"{text} has no stored value. Open the workbook in a spreadsheet program, "
                "recalculate it and save it."
            )
        return text

    def stated(self, row: Row, role: str) -> str:
        """The text, unless it is one of the ways to say that there is none."""
        text = self.text(row, role)
        return "" if text.casefold() in _BLANK else text

    @cached_property
    def _mark(self) -> str | None:
        """The decimal mark that the cells show; None if they leave it open or disagree."""
        cells = {row.at(self.columns[role]) for role in self.numeric_roles for row in self.rows}
        if shown := {next(iter(found)) for found in map(readings, cells) if len(found) == 1}:
            return shown.pop() if len(shown) == 1 else None
        # Semicolons come from the countries where 1.234 is a thousand and more.
        return None if self.grid.delimiter == ";" or any("," in str(c) for c in cells) else "."

    def number(self, row: Row, role: str, *, infinite: bool = False) -> float | None:
        if not (text := self.stated(row, role)):
            return None
        if infinite and (endless := _INFINITE.fullmatch(text)):
            return math.inf if endless[1] in ("", "+") else -math.inf
        found = readings(row.at(self.columns[role]))
        if len(set(found.values())) > 1 and self._mark is None:
            raise InputError(
                f"{text!r} is ambiguous, as it may be {found['.']:g} or {found[',']:g}. "
                "Write it without thousands separators, or with another number of decimals."
            )
        value = found.get(self._mark or "", next(iter(found.values()), math.nan))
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
        of_sheet = f" of the sheet {self.grid.sheet}" if self.grid.sheet else ""
        ignored = map(self.heading, self.spare_columns())
        remarks.add(f"Columns{of_sheet} that were not read", *ignored)
        start = min((row.number for row in (self.header, *self.rows[:1]) if row), default=0)
        above = (str(n) for n, _ in self.grid.rows[:50] if n < start)
        remarks.add(f"Rows above the table{of_sheet}, taken for a title", *above)
        hidden = (str(n) for n, cells in self.grid.commented if n > start and len(cells) > 1)
        remarks.add(f"Rows{of_sheet} that are commented out", *hidden)


def headed_table(grid: Grid, headers: Headers, needed: Sequence[str]) -> Table | None:
    """The table under the row that names most roles, if it has those that are needed."""
    header = best_header(grid, headers)
    columns = roles_in(header.cells, headers) if header else {}
    return Table(grid, header, columns) if columns.keys() >= set(needed) else None

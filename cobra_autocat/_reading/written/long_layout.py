"""Which columns of a long table hold the reaction, the species and the coefficient."""

import itertools
import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from ..._base.errors import InputError
from ..tables.cells import Grid, readings
from ..tables.columns import Row, Table, as_text, headed_table, is_row_count, roles_in
from .headers import LONG_HEADERS

_NEEDED = ("id", "species", "coefficient")
_REACTION_NAME = re.compile(
    r"(r|re|rx|rxn|reac|react|reaction|step|eq|v|_?j|mnxr|mar)[_.: -]?\d+(?![a-z]{2}).*"
    r"|(r|ex|dm|sk)_.+",
    re.IGNORECASE,
)
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)[-−]")
_MOST_ROWS_SAMPLED = 2000
_CURE = "Give the table a header row that names the columns reaction, species and coefficient."


@lru_cache(maxsize=256)
def _value(cell: str | float) -> float | None:
    """A cell's number, for the shape alone. A row with (1) or 1- for -1 is refused later."""
    if found := _ACCOUNTANTS_MINUS.fullmatch(str(cell)):
        cell = f"-{found[1] or found[2]}"
    return next(iter(readings(cell).values()), None)


def _could_be_coefficients(rows: Sequence[Row], place: int) -> bool:
    """Whether a column has mostly small whole numbers, of both signs."""
    values = [value for row in rows if (value := _value(row.at(place))) is not None]
    whole = sum(value.is_integer() and abs(value) < 100 for value in values)
    return 2 * whole >= len(rows) and min(values) < 0 < max(values)


def _id_columns(rows: Sequence[Row], taken: set[int]) -> list[int]:
    """The columns that are filled, and neither count the rows nor remark on another column."""
    width = max(len(row.cells) for row in rows)
    columns = {place: [row.at(place) for row in rows] for place in range(width)}
    distinct = {place: len(set(cells)) for place, cells in columns.items()}
    filled = [
        place
        for place, cells in columns.items()
        if place not in taken
        and (distinct[place] > 1 or _REACTION_NAME.fullmatch(as_text(cells[0])))
        and 2 * cells.count("") < len(cells)
        and not is_row_count(cells)
    ]

    def describes(place: int, other: int) -> bool:
        pairs = set(zip(columns[place], columns[other], strict=True))
        return distinct[place] < distinct[other] == len(pairs) < len(rows)

    own = [place for place in filled if not any(describes(place, other) for other in filled)]
    return own if len(own) > 1 else filled


class _Evidence:
    """What speaks for a column being that of the reactions."""

    def __init__(self, rows: Sequence[Row], place: int, coefficient: int) -> None:
        names = [as_text(row.at(place)) for row in rows]
        signs = defaultdict(list)
        for name, row in zip(names, rows, strict=True):
            signs[name].append((_value(row.at(coefficient)) or 0) > 0)
        self.named = sum(bool(_REACTION_NAME.fullmatch(name)) for name in signs) / len(signs)
        self.grouped = sum(1 for _ in itertools.groupby(names)) == len(signs)
        self.has_numbers = any(map(str.isdecimal, signs))
        self.counts_up = (
            self.grouped
            and names[0] in ("0", "1")
            and all(map(str.isdecimal, signs))
            and list(signs) == sorted(signs, key=lambda name: (len(name), name))
        )
        self.two_sided = sum(len(set(found)) == 2 for found in signs.values()) / len(signs)
        # One row alone may be an exchange, but several of one sign are hardly a reaction.
        self.lopsided = any(len(found) > 1 and len(set(found)) == 1 for found in signs.values())

    def beats(self, other: "_Evidence") -> bool:
        sorted_by_this = self.grouped and not other.grouped
        if sorted_by_this and self.named == 1 > other.named and self.two_sided >= 0.5:
            return True
        if other.grouped and not (self.grouped or other.lopsided or self.named == 1):
            return False  # a few species may be called R1 or V2
        if other.named >= 0.25:
            return self.named == 1 and other.named <= 0.5 and not self.lopsided
        is_numbered = self.counts_up and not other.has_numbers
        if is_numbered or self.named >= (0.25 if sorted_by_this else 0.5):
            return other.lopsided or not self.lopsided
        sides = (other.lopsided and not self.lopsided) or (self.two_sided == 1 > other.two_sided)
        # A table that is sorted by species is grouped too, so that alone decides nothing.
        return sorted_by_this and sides and (other.lopsided or self.named > 0)


def _is_header(first: Row, rest: Sequence[Row], coefficient: int) -> bool:
    """Whether the first row is a header. One with a faulty number is not, or it would be lost."""
    texts = [as_text(cell) for cell in first.cells if cell != ""]
    if texts == [str(count) for count in range(len(texts))]:  # pandas' own headings
        return True
    return bool(re.match(r"[^\W\d_]", str(first.at(coefficient)))) and not any(
        cell == row.at(place) != ""
        for row in rest
        if row.cells != first.cells
        for place, cell in enumerate(first.cells)
    )


def _by_shape(grid: Grid) -> Table | None:
    first = next((row for row in grid.rows[:50] if len(row.cells) >= 3), None)
    if first is None:
        return None
    sample = [row for row in grid.rows if row.number >= first.number][:_MOST_ROWS_SAMPLED]
    signed = [i for i in range(len(first.cells)) if _could_be_coefficients(sample, i)]
    if not signed or len(first.cells) > 20:
        return None
    header = first if _is_header(first, sample[1:], signed[0]) else None
    table = Table(grid, header, {})
    rows = table.rows = list(itertools.dropwhile(lambda row: len(row.cells) == 1, table.rows))
    ids = _id_columns(rows, set(signed))
    evidence = {place: _Evidence(rows, place, signed[0]) for place in ids}
    if len(ids) < 2 or all(found.two_sided < 0.25 for found in evidence.values()):
        return None
    named = roles_in(header.cells, LONG_HEADERS) if header else {}
    if len(signed) > 1 or len(ids) > 2:
        raise InputError(
            f"This looks like a long table, but its columns can be read in several ways. {_CURE}"
        )
    for reaction, species in (ids, ids[::-1]):
        said = named.get("id") == reaction or named.get("species") == species
        denied = named.get("id") == species or named.get("species") == reaction
        if said and evidence[reaction].two_sided < 0.25:
            return None
        if not denied and (said or evidence[reaction].beats(evidence[species])):
            table.columns = named | dict(zip(_NEEDED, (reaction, species, signed[0]), strict=True))
            return table
    raise InputError(
        f"This looks like a long table, but either {table.heading(ids[0])} or "
        f"{table.heading(ids[1])} may hold the reactions. {_CURE}"
    )


def names_its_columns(header: Row | None) -> bool:
    return header is not None and set(_NEEDED) <= roles_in(header.cells, LONG_HEADERS).keys()


def find_long_table(grid: Grid) -> Table | None:
    if (table := headed_table(grid, LONG_HEADERS, _NEEDED)) is None:
        return _by_shape(grid)
    # A column that says reactant and product gives the sides, whatever its heading.
    for place, cells in table.spare_columns().items():
        words = {cell.casefold().removesuffix("s") for cell in cells}
        if "product" in words and words & {"reactant", "substrate", "educt"}:
            table.columns.setdefault("side", place)
    return table

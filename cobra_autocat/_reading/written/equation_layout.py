"""Which column of a table holds the equations, and what the others hold."""

import re
from collections import Counter

from ..._base.errors import InputError
from ..._base.wording import listing
from ..tables.cells import Grid, readings
from ..tables.columns import Row, Table, as_text, best_header, header_key, is_row_count, roles_in
from .headers import EQUATION_HEADERS
from .terms import ARROW, LONE_ARROW, has_arrow

_EQUATION_NAMES = EQUATION_HEADERS["equation"].split()
#: A comma within a chemical's name, as in 1,3-bisphosphoglycerate or N,N-dimethylglycine.
_LOCANTS = re.compile(r"(\d+'?|(?<![A-Za-z])[NOSRZE]'?),\w{1,2}'?[-,)]")
_LABEL = re.compile(r"[^\s\[]\S*\s*:(\s|$)")
_OF_A_LIST = re.compile(rf"^{_LABEL.pattern}|^\d+[.)]\s|\s#|;$")
_MOST_ROWS_SAMPLED = 200


def _is_equation(cell: str | float) -> bool:
    return isinstance(cell, str) and has_arrow(cell)


def _is_cut(cells: list[str], place: int) -> bool:
    """Whether the equation goes on in another cell: past a bracket, a + or Antimony's semicolon."""
    equation = cells[place]
    if any(equation.count(left) != equation.count(right) for left, right in ("[]", "{}", "()")):
        return True
    pieces = [equation, *cells[place + 1 : place + 2]]
    starts_with_plus = any(re.match(r"\+(\s|$)", piece) for piece in pieces)
    is_statement = ";" in equation and not any(cells[:place])
    return starts_with_plus or equation.endswith(" +") or is_statement


def _is_a_list(rows: list[Row], place: int, delimiter: str) -> bool:
    """Whether the delimiter only happens to stand in the lines of a list of equations."""
    for row in rows:
        cells = [as_text(cell) for cell in row.cells]
        if not any(map(_is_equation, cells)):
            continue
        if len(cells) == 1 or not _is_equation(equation := as_text(row.at(place))):
            return True
        labelled = _LABEL.match(equation)
        remarked = any(re.search(r"(^|\s)#", cell) for cell in cells[: place + 2])
        if labelled or remarked or LONE_ARROW.fullmatch(equation) or _is_cut(cells, place):
            return True
        if any(re.search(r":(\s|$)|\s\+(\s|$)", cell) for cell in cells[:place]):
            return True
    equations = [as_text(row.at(place)) for row in rows]
    for edge in (0, -1):  # the delimiter stands beside the arrow
        if all(LONE_ARROW.fullmatch(equation.split()[edge]) for equation in equations):
            return True
    if delimiter == ";":  # which ends Antimony's statements, and sets off its rate laws
        return place == 0 or any(re.search(r"[\s=]", as_text(row.at(0))) for row in rows)
    if delimiter != ",":
        return False
    # In `A, F -> B`, what looks like an id is a reactant if another line has it.
    words = set(re.findall(r"[^\s+]+", ARROW.sub(" ", "\n".join(equations))))
    if any(not readings(cell) and cell in words for row in rows for cell in row.cells[:place]):
        return True
    joined = [",".join(map(as_text, row.cells[max(place - 1, 0) :][:2])) for row in rows]
    return place == 0 or all(map(_LOCANTS.search, joined))


def _unknown_header(grid: Grid, first: int, place: int) -> Row | None:
    """The row above the equations, unless it may be a faulty one, which would be lost."""
    above = [row for row in grid.rows[:50] if row.number < first and len(row.cells) > 1]
    if not above or re.search(r"[\d+<>=]", as_text(above[-1].at(place))):
        return None
    has_numbers = any(re.search(r"\d$", as_text(cell)) for cell in above[-1].cells)
    return None if has_numbers else above[-1]


def _aligned(header: Row, rows: list[Row], places: list[int]) -> Row:
    """The header, shifted by one where R wrote no heading for the names of the rows."""
    named = roles_in(header.cells, EQUATION_HEADERS).get("equation")
    wider = all(len(row.cells) <= len(header.cells) + 1 for row in rows)
    is_shifted = named is not None and places == [named + 1]
    if is_shifted and wider and header_key(header.at(places[0])) == "":
        return Row(header.number, ["", *header.cells])
    return header


def _is_header_of(header: Row, rows: list[Row], place: int) -> bool:
    """Whether the row heads a table, and is no line of a list such as `Food: a, k`."""
    if len(header.cells) <= place or _LABEL.match(as_text(header.cells[0])):
        return False
    if as_text(header.cells[0]).startswith("//"):  # Antimony's comment
        return False
    below = [row for row in rows if row.number > header.number]
    if 2 * sum(len(row.cells) > 1 for row in below) > len(below):
        return True
    named = header_key(header.at(place)) in _EQUATION_NAMES
    return named and not any(_OF_A_LIST.search(as_text(row.at(place))) for row in rows)


def _equation_column(table: Table, places: list[int]) -> int:
    keys = {header_key(table.heading(place)): place for place in reversed(places)}
    named = [keys[name] for name in _EQUATION_NAMES if name in keys]
    if len(places) > 1 and not named:
        raise InputError(
            f"Several columns hold equations ({listing(map(table.heading, places))}). "
            "Give the right one the header 'equation'."
        )
    return (named or places)[0]


def _id_column(table: Table) -> int | None:
    """The ids' column where none is headed so: reaction, or the first of distinct words."""
    free = [i for i in range(table.columns["equation"]) if i not in table.columns.values()]
    for place in free:
        if header_key(table.heading(place)) in ("reaction", "reactions"):
            return place
    names = [table.columns["name"]] if "name" in table.columns else []
    for place in sorted([*free, *names]):
        cells = [as_text(row.at(place)) for row in table.rows]
        is_id = all(len(cell.split()) == 1 for cell in cells) and len(set(cells)) == len(cells)
        if is_id and not is_row_count(cells) and not all(map(readings, cells)):
            return place
    return None


def _with_roles(grid: Grid, header: Row | None, places: list[int]) -> Table:
    table = Table(grid, header, {})
    place = _equation_column(table, places)
    others = ["" if i == place else cell for i, cell in enumerate(header.cells if header else [])]
    roles = roles_in(others, EQUATION_HEADERS)
    table.columns = {r: i for r, i in roles.items() if r not in ("reactants", "products")}
    table.columns["equation"] = place
    if "id" not in table.columns and (found := _id_column(table)) is not None:
        table.columns["id"] = found
    return table


def _by_header_alone(grid: Grid) -> Table | None:
    """The table whose sides have a column each, or whose equations are faulty but headed so."""
    if (header := best_header(grid, EQUATION_HEADERS)) is None:
        return None
    roles = roles_in(header.cells, EQUATION_HEADERS)
    if roles.keys() >= {"reactants", "products"}:
        if (place := roles.pop("equation", None)) is not None:
            roles.setdefault("id", place)
    elif "equation" not in roles or "equation" not in header_key(header.at(roles["equation"])):
        return None
    return Table(grid, header, roles)


def find_equation_table(grid: Grid) -> Table | None:
    sample = grid.rows[:_MOST_ROWS_SAMPLED]
    written = [row for row in sample if any(map(_is_equation, row.cells))]
    counts = Counter(i for row in written for i, cell in enumerate(row.cells) if _is_equation(cell))
    places = sorted(place for place, count in counts.items() if 2 * count > len(written))
    if not places:
        return _by_header_alone(grid)
    first = next(row.number for row in written if _is_equation(row.at(places[0])))
    if header := best_header(grid, EQUATION_HEADERS, before=first):
        header = _aligned(header, written, places)
        header = header if _is_header_of(header, sample, places[0]) else None
    if 3 * len(written) < sum(row.number >= first for row in sample) or (
        header and LONE_ARROW.fullmatch(as_text(written[0].at(places[0])))
    ):
        return _by_header_alone(grid)
    if header is None:
        if grid.delimiter and _is_a_list(written, places[0], grid.delimiter):
            return None
        header = _unknown_header(grid, first, places[0])
    return _with_roles(grid, header, places)

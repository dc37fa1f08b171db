"""Networks in tables, whether text or workbooks: find the table, and fill a draft from it."""

from collections.abc import Sequence

from ..._base.errors import InputError
from ..._base.wording import listing
from ..building.draft import Draft
from ..files import limits
from ..tables.cells import DELIMITERS, Grid, text_grid, workbook_grids
from ..tables.columns import Table, as_text, header_key
from .drafting import new_draft
from .equation_layout import find_equation_table
from .long_layout import find_long_table
from .reaction_rows import FLUX_ROLES, ReactionRows
from .species_sheets import SideSheets, without_raven_comments
from .table_rows import equation_rows, long_rows, species_in
from .terms import has_arrow

_REACTION_SHEETS = ("rxns", "reactionlist", "reactions")
#: So many characters tell what a text is, so that a long list is not split four times in vain.
_SAMPLE = 100_000
#: Text has a tab, line ends and perhaps a stray one. Binary data has them all.
_MOST_CONTROLS = 8
_WANTED = (
    "A network needs a column of equations such as A + B -> 2 C, or the three columns reaction, "
    "species and coefficient. A table of constants goes to rates= (--rates)."
)


def _find_table(grid: Grid) -> Table | None:
    return find_equation_table(grid) or find_long_table(grid)


def _filled(draft: Draft, table: Table, others: Sequence[Grid] = ()) -> Draft:
    table.check()
    sheets, remarks = SideSheets(draft, others), draft.remarks
    rows = ReactionRows(draft, table, sheets.default_bounds)
    if "species" in table.columns:
        reactions = long_rows(table, remarks)
    else:
        reactions = equation_rows(table, sheets.declared, remarks)
    if not table.columns.keys() & {"equation", "lower", "reversible"}:
        remarks.say("The table gives no directions, so every reaction runs forward only.")
    symbols = sheets.declare(species_in(reactions))
    has_boundary = any(species.boundary for species in draft.species.values())
    draft.constraint_based = has_boundary or any(role in table.columns for role in FLUX_ROLES)

    def by_symbol(side: dict[str, float]) -> dict[str, float]:
        amounts = dict.fromkeys((symbols[name] for name in side), 0.0)
        for name, amount in side.items():
            amounts[symbols[name]] += amount
        return amounts

    for row, name, equation in reactions:
        consumed, produced = by_symbol(equation.consumed), by_symbol(equation.produced)
        with table.reading(row):
            rows.add(row, name, equation._replace(consumed=consumed, produced=produced))
    table.note_what_is_ignored(remarks)
    return draft


def _reaction_sheet(grids: list[Grid], name: str | None) -> Table:
    named = [grid for grid in grids if grid.sheet == name]
    usual = [grid for grid in grids if header_key(grid.sheet) in _REACTION_SHEETS]
    for candidates in (named, usual, grids):
        tables = [table for grid in candidates if (table := _find_table(grid))]
        if len(tables) == 1:
            return tables[0]
        if tables:
            raise InputError(
                f"Several sheets hold reactions ({listing(t.grid.sheet for t in tables)}). "
                "Choose one with name= (--name)."
            )
    raise InputError(
        "This is an Excel workbook, but none of its sheets "
        f"({listing(grid.sheet for grid in grids)}) holds a network. {_WANTED}"
    )


def read_workbook(data: bytes, model_id: str, name: str | None = None) -> Draft:
    """Read a workbook. `name` may choose among sheets of reactions, and then is the model's id."""
    draft = new_draft(model_id)
    grids = [without_raven_comments(grid) for grid in workbook_grids(data)]
    table = _reaction_sheet(grids, name)
    _filled(draft, table, [grid for grid in grids if grid is not table.grid])
    if name == table.grid.sheet:
        draft.model.id = name
    return draft


def _start(text: str) -> str:
    start = text[:_SAMPLE]
    return start if start == text else start[: max(start.rfind("\n"), start.rfind("\r"), 0)]


def _splits(text: str) -> list[Grid]:
    """The start of the text at each delimiter, with those first that split most lines."""
    sample = _start(text)
    if sum(letter < " " for letter in set(sample)) > _MOST_CONTROLS:
        return []
    grids = [grid for delimiter in DELIMITERS if (grid := text_grid(sample, delimiter))]
    counts = [sum(len(cells) > 1 for _, cells in (*g.rows, *g.commented)) for g in grids]
    ranked = sorted(zip(counts, grids, strict=True), key=lambda pair: -pair[0])
    return [grid for count, grid in ranked if count] + [g for count, g in ranked if not count][:1]


def read_table(text: str, model_id: str) -> Draft | None:
    """Read a text as a table of reactions; None if it is no such table."""
    grids, start = _splits(text), _start(text)
    found = next(filter(None, map(_find_table, grids)), None)
    # Spaces separate columns only where no equation could be cut by them.
    if found is None and not has_arrow(start) and (spaced := text_grid(start, " ")):
        found = find_long_table(spaced)
    if found is None:
        return None
    limits.check("The table's size is", len(text), limits.MOST_TABLE_BYTES, " bytes")
    lines = max(text.count("\n"), text.count("\r"))
    limits.check(f"The table's {lines:,} rows are", lines, limits.MOST_ROWS)
    grid = text_grid(text, found.grid.delimiter)
    if grid is None or (table := _find_table(grid)) is None:
        raise InputError(
            "The table starts like a network but does not go on as one. Look for a quote that is "
            "not closed, or for a second table below the first."
        )
    return _filled(new_draft(model_id), table)


def refuse_other_table(text: str) -> None:
    """Say so if the text is a table of something else."""
    for grid in _splits(text)[:1]:
        wide = [cells for _, cells in grid.rows if len(cells) > 1]
        if not has_arrow(_start(text)) and len(wide) > 1 and 2 * len(wide) > len(grid.rows):
            columns = listing((repr(as_text(cell)[:30]) for cell in wide[0]), 4)
            raise InputError(f"This is a table ({columns}), but not of a network. {_WANTED}")

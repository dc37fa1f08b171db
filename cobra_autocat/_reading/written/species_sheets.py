"""The sheets of a workbook beside its reactions: metabolites, compartments, genes and the model."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

import cobra

from ..._base.errors import InputError
from ..building.draft import Draft, DraftSpecies
from ..tables.cells import Grid
from ..tables.columns import Row, Table, headed_table, header_key
from . import headers
from .drafting import compartments_by_suffix
from .reaction_rows import annotate

_RAVEN_SHEETS = ("RXNS", "METS", "COMPS", "GENES", "MODEL")
_SPECIES_SHEET = re.compile("^mets$|metabolite|species|compound")
#: As in atp[c], atp(c) and MetaNetX's MNXM3@MNXC3.
_TAG = re.compile(r"(?<=.)(?:\[([a-z]\w*)\]|\(([a-z])\)|@([A-Za-z]\w+))$")


def without_raven_comments(grid: Grid) -> Grid:
    """The sheet without the rows that RAVEN marks as comments, in a first column headed #."""
    has_comment_column = grid.commented and grid.commented[0].at(0) == "#"
    if grid.sheet.upper() not in _RAVEN_SHEETS or not has_comment_column:
        return grid
    # A heading between the rows has a cell or two, and is not worth a note.
    marked = [r for r in (*grid.commented[1:], *grid.rows) if r.at(0) != "" and len(r.cells) > 3]
    return grid._replace(
        rows=[row for row in grid.rows if row.at(0) == ""],
        commented=(grid.commented[0], *sorted(marked)),
    )


def _tag(name: str) -> str:
    found = _TAG.search(name)
    return found[found.lastindex or 0] if found else ""


class SideSheets:
    """Declares the species from the other sheets or, without any, from their names alone."""

    def __init__(self, draft: Draft, grids: Sequence[Grid]) -> None:
        self._draft = draft
        self._species: Table | None = None
        self._rows: dict[str, Row] = {}
        self.default_bounds: tuple[float, float] = cobra.Configuration().bounds
        self._compartments: dict[str, str] = {}
        for grid in grids:
            if grid.rows and not self._read(grid):
                draft.remarks.add("Sheets that were not read", grid.sheet)

    @property
    def declared(self) -> Collection[str]:
        return self._rows

    def _read(self, grid: Grid) -> bool:
        name = header_key(grid.sheet)
        if _SPECIES_SHEET.search(name) and self._species is None:
            roles, read = headers.SPECIES_HEADERS, self._list_species
        elif name in ("comps", "compartments"):
            roles, read = headers.COMPARTMENT_HEADERS, self._read_compartments
        elif name == "genes":
            roles, read = headers.GENE_HEADERS, self._read_genes
        elif name == "model":
            roles, read = headers.MODEL_HEADERS, self._read_model
        else:
            return False
        if table := headed_table(grid, roles, ["id"]):
            read(table)
        return table is not None

    def _read_compartments(self, table: Table) -> None:
        self._compartments = {table.text(row, "id"): table.text(row, "name") for row in table.rows}

    def _read_model(self, table: Table) -> None:
        for row in table.rows[:1]:
            model = self._draft.model
            lowest, highest = self.default_bounds
            model.id, model.name = table.text(row, "id") or model.id, table.text(row, "name")
            with table.reading(row):
                lower, upper = (table.number(row, r, infinite=True) for r in ("lower", "upper"))
            lower = lowest if lower is None else lower
            self.default_bounds = lower, highest if upper is None else upper

    def _read_genes(self, table: Table) -> None:
        for row in table.rows:
            if name := table.text(row, "id"):
                self._draft.genes[name] = gene = cobra.Gene(name, table.text(row, "name"))
                annotate(gene, table, row, ())

    def _list_species(self, table: Table) -> None:
        self._species = table
        table.note_what_is_ignored(self._draft.remarks)
        for row in table.rows:
            if not (name := " ".join(table.text(row, "id").split())):
                raise InputError(f"{table.where(row)} has no id. Add it, or remove the row.")
            if self._rows.setdefault(name, row) is not row:
                self._draft.remarks.add("Species declared twice, of which the first holds", name)

    def _row_of(self, name: str) -> Row | None:
        """A species' row. Either sheet may leave out [c], and the list any compartment."""
        spellings = (name, f"{name}[c]", _TAG.sub("", name))
        return next((self._rows[found] for found in spellings if found in self._rows), None)

    def declare(self, names: Collection[str]) -> dict[str, str]:
        """Add the species that the equations use. Returns the symbol of each."""
        draft, symbols = self._draft, {}
        owners: dict[str, str] = {}
        compartments = compartments_by_suffix(names) or {name: _tag(name) for name in names}
        for name in names:
            if self._species and f"{name}[c]" in names and not _tag(name):
                draft.remarks.add("Species without a compartment, taken for those in [c]", name)
                continue
            metabolite = cobra.Metabolite(name, compartment=compartments[name])
            species = DraftSpecies(metabolite, boundary=name.endswith("@BOUNDARY"))
            if self._species and (row := self._row_of(name)):
                with self._species.reading(row):
                    species = self._described(species, self._species, row)
            elif self._species:
                draft.remarks.add("Species that the sheet of metabolites lacks", name)
            symbols[name] = symbol = metabolite.id
            if owners.setdefault(symbol, name) != name:
                raise InputError(
                    f"{owners[symbol]} and {name} both get the id {symbol}. Change one."
                )
            metabolite.compartment = metabolite.compartment or "c"
            draft.add_species(species)
        used = {row.number for name in names if (row := self._row_of(name))}
        unused = (name for name, row in self._rows.items() if row.number not in used)
        draft.remarks.add("Metabolites that no reaction uses, left out", *unused)
        draft.model.compartments = self._compartments
        return {name: symbols.get(name) or symbols[f"{name}[c]"] for name in names}

    def _described(self, species: DraftSpecies, table: Table, row: Row) -> DraftSpecies:
        metabolite = species.metabolite
        stated = table.text(row, "compartment")
        # RAVEN's column holds the compartment's id, and the COBRA Toolbox's its name.
        if not metabolite.compartment or (stated and table.grid.sheet.upper() == "METS"):
            metabolite.compartment = stated
        elif stated and stated != metabolite.compartment and table.text(row, "id") == metabolite.id:
            self._compartments.setdefault(metabolite.compartment, stated)
        metabolite.id = table.text(row, "replacement") or metabolite.id
        metabolite.name = table.text(row, "name")
        # RAVEN leaves the formula out where there is an InChI, whose first layer it is.
        layer = re.match(r"(?:InChI=)?1S?/([A-Za-z0-9]+)(/|$)", table.text(row, "inchi"))
        metabolite.formula = table.stated(row, "formula") or (layer[1] if layer else None)
        if (charge := table.number(row, "charge")) is not None:
            metabolite.charge = int(charge) if charge.is_integer() else charge
        annotate(metabolite, table, row, headers.SPECIES_DATABASES)
        return replace(species, boundary=species.boundary or bool(table.truth(row, "boundary")))

"""A COBRA Toolbox or RAVEN model from its struct. cobra reads the annotations and the notes."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import cobra
import numpy as np
from cobra.io import mat as cobra_mat
from scipy import sparse

from ..._base.errors import InputError
from ..._model.identifiers import unused_id
from ..._model.reactions import Reaction
from ..building.draft import (
    Draft,
    DraftConstraint,
    DraftReaction,
    DraftSpecies,
    DraftVariable,
    split_sides,
    subsystem_group,
)
from ..building.gene_rules import set_rule_from_text
from ..building.numbers import file_number, is_number
from .mat_file import model_struct

_OLD_FIELDS = {
    "confidenceScores": "rxnConfidenceScores", "metCharge": "metCharges",
    "ecNumbers": "rxnECNumbers", "KEGGID": "metKEGGID",
    "metSmile": "metSmiles", "metHMDB": "metHMDBID",
}  # fmt: skip
_COMPARTMENT = re.compile(r"[\[(]([a-zA-Z]+\d*)[])]$|_([a-zA-Z]+\d*)(?:_boundary)?$")


def _first(cell: Any) -> Any:
    """What a cell holds, however many cells MATLAB has put round it; None if it is empty."""
    while isinstance(cell, np.ndarray):
        if not cell.size:
            return None
        cell = cell.flat[0]
    return cell


class _Struct:
    def __init__(self, struct: Any) -> None:
        names = struct.dtype.names
        renamed = {old: new for old, new in _OLD_FIELDS.items() if new not in names}
        struct.dtype.names = [renamed.get(name, name) for name in names]
        self.array = struct

    def __contains__(self, name: str) -> bool:
        return name in self.array.dtype.names and min(self.array[name][0, 0].shape, default=0) > 0

    def cells(self, name: str) -> list[Any]:
        """A row or a column, cell by cell. It is empty if there is no such field."""
        if name not in self:
            return []
        values = self.array[name][0, 0]
        return [
            _first(cell) for cell in (values.toarray() if sparse.issparse(values) else values).flat
        ]

    def texts(self, name: str, count: int | None = None) -> list[str]:
        """Given a count, a field of another length says nothing."""
        texts = ["" if cell is None else str(cell) for cell in self.cells(name)]
        # cobra strips all text but that in cells within cells, as subsystems have it.
        if texts and getattr(self.array[name][0, 0].flat[0], "dtype", "") != "O":
            texts = [text.strip() for text in texts]
        return texts if count in (None, len(texts)) else [""] * (count or 0)

    def numbers(
        self, name: str, owners: Sequence[str], default: float | None = None
    ) -> list[float]:
        cells = self.cells(name)
        if not cells and default is not None:
            return [default] * len(owners)
        if len(cells) != len(owners):
            raise InputError(f"The field {name} has {len(cells)} entries. Give it {len(owners)}.")
        return [
            file_number(c, f"For {owner}, {name}") for c, owner in zip(cells, owners, strict=True)
        ]

    def rows(
        self, name: str, shape: tuple[int, int], transposed: bool = False
    ) -> list[list[tuple[int, float]]]:
        """Each row's (or column's) entries, as (index, value)."""
        try:
            matrix = sparse.csr_array(self.array[name][0, 0], dtype=float)
        except (TypeError, ValueError) as error:
            raise InputError(f"The field {name} is missing or not a matrix of numbers.") from error
        if matrix.shape != shape or not np.isfinite(matrix.data).all():
            raise InputError(
                f"The field {name} must be {shape[0]} × {shape[1]} finite numbers, one for each "
                f"pair of ids. It has the shape {matrix.shape}. Correct it."
            )
        matrix = matrix.T.tocsr() if transposed else matrix
        entries = list(zip(matrix.indices.tolist(), matrix.data.tolist(), strict=True))
        return [entries[start:end] for start, end in pairwise(matrix.indptr)]

    def row_bounds(
        self, side: str, sense: str, rows: Sequence[str], usual: str
    ) -> list[tuple[float, float]]:
        """From a right-hand side and the letters E, L and G; or from RAVEN's two columns."""
        if len(self.cells(side)) == 2 * len(rows):
            both = self.numbers(side, [row for row in rows for _ in range(2)])
            return list(zip(both[::2], both[1::2], strict=True))
        letters = "".join(self.texts(sense)).upper() or usual * len(rows)
        if len(letters) < len(rows) or set(letters) - set("ELG"):
            raise InputError(f"The field {sense} needs one of E, L and G for each entry of {side}.")
        return [
            (-math.inf if letter == "L" else value, math.inf if letter == "G" else value)
            for letter, value in zip(letters, self.numbers(side, rows, 0.0), strict=False)
        ]


def _annotate(objects: list[Any], struct: _Struct, kind: str, draft: Draft) -> None:
    parsers = [(cobra_mat.mat_parse_annotations, f"DICT_{kind}", "annotations")]
    parsers += [(cobra_mat.mat_parse_notes, f"DICT_{kind}_NOTES", "notes")] * (kind != "GENE")
    for parse, fields, what in parsers:
        try:
            parse(objects, struct.array, fields)
        except (IndexError, TypeError, ValueError):
            draft.remarks.add("Malformed, and so left out", f"the {kind.lower()} {what}")


def _compartments(struct: _Struct, ids: list[str], draft: Draft) -> list[str]:
    if "metComps" in struct and "comps" in struct:
        comps = struct.texts("comps")
        numbers = struct.numbers("metComps", ids)
        if all(number in range(1, len(comps) + 1) for number in numbers):
            draft.model.compartments = dict(
                zip(comps, struct.texts("compNames", len(comps)), strict=True)
            )
            return [comps[int(number) - 1] for number in numbers]
    matches = [_COMPARTMENT.search(name) for name in ids]
    found = [match[1] or match[2] if match else "c" for match in matches]
    unknown = (name for name, match in zip(ids, matches, strict=True) if not match)
    draft.remarks.add("Metabolites without a compartment, put in c", *unknown)
    draft.model.compartments = {name: name for name in found}
    return found


def _add_species(struct: _Struct, draft: Draft) -> list[str]:
    """Returns the symbol of each row of S."""
    ids = struct.texts("mets")
    names, formulas, charges = (
        struct.texts(f, len(ids)) for f in ("metNames", "metFormulas", "metCharges")
    )
    taken = set(ids)
    metabolites = []
    for row, compartment in enumerate(_compartments(struct, ids, draft)):
        charge = float(charges[row]) if is_number(charges[row]) else None
        metabolites.append(
            cobra.Metabolite(ids[row], formulas[row] or None, names[row], charge, compartment)
        )
    _annotate(metabolites, struct, "MET", draft)
    balances, boundary = (
        struct.row_bounds("b", "csense", ids, "E"),
        struct.numbers("unconstrained", ids, 0.0),
    )
    for metabolite, balance, flag in zip(metabolites, balances, boundary, strict=True):
        if metabolite.id in draft.species:  # each row is a species of its own
            draft.remarks.add("Metabolite ids that are repeated, numbered", metabolite.id)
            metabolite.id = unused_id(metabolite.id, taken)
        draft.add_species(DraftSpecies(metabolite, boundary=bool(flag), balance=balance))
        if balance != (0, 0):
            draft.remarks.add(
                "Not held at a steady state of 0 in FBA, as b and csense say", metabolite.id
            )
    return [metabolite.id for metabolite in metabolites]


def _add_reactions(struct: _Struct, symbols: list[str], draft: Draft) -> None:
    ids = struct.texts("rxns")
    names, subsystems, rules = (
        struct.texts(f, len(ids)) for f in ("rxnNames", "subSystems", "grRules")
    )
    lower, upper, objective = (
        struct.numbers("lb", ids),
        struct.numbers("ub", ids),
        struct.numbers("c", ids, 0.0),
    )
    members = defaultdict(list)
    for i, column in enumerate(struct.rows("S", (len(symbols), len(ids)), transposed=True)):
        reaction = Reaction(ids[i], names[i], subsystems[i])
        set_rule_from_text(reaction, rules[i], draft.remarks)
        sides = split_sides((symbols[row], amount) for row, amount in column)
        draft.reactions.append(DraftReaction(reaction, *sides, (lower[i], upper[i]), objective[i]))
        members[subsystems[i]].append(reaction)
    _annotate([r.reaction for r in draft.reactions], struct, "REACTION", draft)
    if "subSystems" in struct:
        draft.groups = [subsystem_group(name, members[name]) for name in sorted(members)]


def _add_constraints(struct: _Struct, symbols: list[str], draft: Draft) -> None:
    """S·v + E·e = b and C·v + D·e ≤ d, with the extra variables e."""
    if extra := struct.texts("evars"):
        lower, upper = (
            struct.numbers("evarlb", extra, -math.inf),
            struct.numbers("evarub", extra, math.inf),
        )
        weights = struct.numbers("evarc", extra, 0.0)
        draft.variables = [
            DraftVariable(name, (lower[i], upper[i]), weights[i]) for i, name in enumerate(extra)
        ]
    if "E" in struct and extra:
        for symbol, row in zip(symbols, struct.rows("E", (len(symbols), len(extra))), strict=True):
            draft.species[symbol].extra_terms = [(draft.variables[i], n) for i, n in row]
    if "C" not in struct:
        return
    count = struct.array["C"][0, 0].shape[0]
    names = [name or "constraint" for name in struct.texts("ctrs", count)]
    of_variables = (
        struct.rows("D", (count, len(extra))) if "D" in struct and extra else [[]] * count
    )
    of_fluxes = struct.rows("C", (count, len(draft.reactions)))
    for i, bounds in enumerate(struct.row_bounds("d", "dsense", names, "L")):
        terms: list[Any] = [(draft.reactions[j].reaction, n) for j, n in of_fluxes[i]]
        terms += [(draft.variables[j], n) for j, n in of_variables[i]]
        draft.constraints.append(DraftConstraint(names[i], terms, bounds))
    if "dsense" not in struct:
        draft.remarks.say("The file has no dsense, so its extra constraints are taken as C·v ≤ d.")


def read_mat(data: bytes, name: str | None) -> Draft:
    variable, content = model_struct(data, name)
    struct = _Struct(content)
    draft = Draft(cobra.Model(variable, struct.texts("modelName", 1)[0] or None))
    if "rxns" not in struct:
        return draft
    symbols = _add_species(struct, draft)
    ids = struct.texts("genes")
    genes = [
        cobra.Gene(*pair) for pair in zip(ids, struct.texts("geneNames", len(ids)), strict=True)
    ]
    _annotate(genes, struct, "GENE", draft)
    draft.genes = {gene.id: gene for gene in genes}
    _add_reactions(struct, symbols, draft)
    _add_constraints(struct, symbols, draft)
    if "osenseStr" in struct:
        draft.direction = "min" if struct.texts("osenseStr")[0].lower().startswith("min") else "max"
    elif struct.numbers("osense", ["the objective"], -1.0) == [1]:
        draft.direction = "min"
    return draft

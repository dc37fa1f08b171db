"""The constraints of a MAT model beyond its mass balances, in the new form and in the old."""

import math
from typing import Any, NamedTuple

from ..building.draft import Draft, DraftConstraint, DraftVariable
from .mat_struct import Struct


class Coupling(NamedTuple):
    name: str
    #: Pairs of a reaction's index and its weight.
    terms: list[tuple[int, float]]
    bounds: tuple[float, float]


def balance_matrix(struct: Struct) -> str:
    """The field with a row for each metabolite. The Toolbox solves A where it could be either."""
    return "A" if "A" in struct and struct.shape("S") in (struct.shape("A"), (0, 0)) else "S"


def take_old_couplings(struct: Struct, draft: Draft) -> list[Coupling]:
    """The rows that A has below those of S. Their entries leave b and the metabolites' fields.

    Before it had C, the Toolbox appended each coupling to A, b, csense and mostly mets.
    """
    if "A" not in struct or balance_matrix(struct) == "A":
        return []
    rows, *columns = struct.shape("A")
    species, *reactions = struct.shape("S")
    if rows < species or columns != reactions:
        draft.remarks.say("The field A does not continue S, so it is left out of FBA.")
        return []
    if "C" in struct and len(struct.cells("b")) != rows:
        return []  # A is left over from before its rows were moved to C
    names = [name or "coupling" for name in struct.texts("mets", rows)]
    terms = struct.rows("A", (rows, columns[0]))
    bounds = struct.row_bounds("b", "csense", names, "E")
    if terms[:species] != struct.rows("S", (species, columns[0])):
        draft.remarks.say("The first rows of A differ from S. The mass balances are those of S.")
    for field in struct.array.dtype.names:
        if field in ("b", "csense") or field.startswith("met"):
            struct.shorten(field, rows, species)
    return list(map(Coupling, names, terms, bounds))[species:]


def add_couplings(couplings: list[Coupling], draft: Draft) -> None:
    for name, row, bounds in couplings:
        terms: list[Any] = [(draft.reactions[j].reaction, n) for j, n in row]
        draft.constraints.append(DraftConstraint(name, terms, bounds))
        draft.remarks.add("Rows of A below S, which are constraints in FBA and no species", name)


def add_constraints(struct: Struct, symbols: list[str], draft: Draft) -> None:
    """Add S·v + E·e = b and C·v + D·e ≤ d, with the extra variables e."""
    if extra := struct.texts("evars"):
        lower = struct.numbers("evarlb", extra, -math.inf)
        upper = struct.numbers("evarub", extra, math.inf)
        weights = struct.numbers("evarc", extra, 0.0)
        draft.variables = [
            DraftVariable(name, (lower[i], upper[i]), weights[i]) for i, name in enumerate(extra)
        ]
    if "E" in struct and extra:
        for symbol, row in zip(symbols, struct.rows("E", (len(symbols), len(extra))), strict=True):
            draft.species[symbol].extra_terms = [(draft.variables[i], n) for i, n in row]
    if "C" not in struct:
        return
    count, *columns = struct.shape("C")
    if count == len(draft.reactions) and columns:  # it is square, or transposed
        count = columns[0]
    names = [name or "constraint" for name in struct.texts("ctrs", count)]
    has_variables = "D" in struct and extra
    of_variables = struct.rows("D", (count, len(extra))) if has_variables else [[]] * count
    of_fluxes = struct.rows("C", (count, len(draft.reactions)))
    for i, bounds in enumerate(struct.row_bounds("d", "dsense", names, "L")):
        terms: list[Any] = [(draft.reactions[j].reaction, n) for j, n in of_fluxes[i]]
        terms += [(draft.variables[j], n) for j, n in of_variables[i]]
        draft.constraints.append(DraftConstraint(names[i], terms, bounds))
    if "dsense" not in struct:
        draft.remarks.say("The file has no dsense, so its extra constraints are taken as C·v ≤ d.")

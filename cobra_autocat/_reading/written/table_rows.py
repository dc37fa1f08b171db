"""The reactions in the rows of a table of equations, or of a long table."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..._base.errors import InputError
from ..building.draft import Remarks, split_sides
from ..files import limits
from ..tables.columns import Row, Table
from .equations import UNREAD, WrittenEquation, parse_equations, reaction_ids
from .leading_digits import check_numbering
from .long_layout import names_its_columns
from .slips import IN_CELL, IN_EQUATION, IN_SIDE, Names
from .terms import SYMBOLIC

_SIDES = dict.fromkeys(("reactant", "substrate", "educt", "left", "lhs", "in", "input"), -1)
_SIDES |= dict.fromkeys(("product", "right", "rhs", "out", "output"), 1)
_OF_ONE_ROW = ("id", "species", "coefficient", "side")


class TableReaction(NamedTuple):
    row: Row
    name: str
    equation: WrittenEquation


def species_in(reactions: Iterable[TableReaction]) -> dict[str, None]:
    sides = (side for r in reactions for side in (r.equation.consumed, r.equation.produced))
    return dict.fromkeys(name for side in sides for name in side)


def _equation_text(table: Table, row: Row) -> str:
    if "equation" not in table.columns:
        return f"{table.stated(row, 'reactants')} -> {table.stated(row, 'products')}"
    if text := table.text(row, "equation"):
        return text
    message = "It has no equation. Add one, or start the row with # to make it a comment."
    if table.grid.sheet:
        message += " A spreadsheet takes a cell that starts with = for a formula."
    raise InputError(message)


def equation_rows(table: Table, declared: Collection[str], remarks: Remarks) -> list[TableReaction]:
    limits.check_reaction_count(len(table.rows))
    texts, given = [], []
    for row in table.rows:
        with table.reading(row):
            text = _equation_text(table, row)
            limits.check("The equation is", len(text), limits.LONGEST_EQUATION, " characters")
        texts.append((table.where(row), text))
        given.append((table.where(row), table.text(row, "replacement") or table.text(row, "id")))
    named = dict.fromkeys(name for _, name in given if name)
    check_numbering(texts, remarks, has_ids=bool(named))
    allowed = IN_EQUATION if "equation" in table.columns else IN_SIDE
    equations = parse_equations(texts, remarks, declared, allowed)
    ids = reaction_ids(given)
    if table.header is None and table.grid.delimiter == ",":
        remarks.add("Read as reaction ids in a table without a header, and not as species", *named)
    remarks.add("Reactions without an id, numbered", *(name for name in ids if name not in named))
    return list(map(TableReaction, table.rows, ids, equations))


def _signed_coefficient(table: Table, row: Row) -> float:
    if (amount := table.number(row, "coefficient")) is None:
        raise InputError("It has no coefficient. Add it, or remove the row.")
    if not (side := table.text(row, "side")):
        return amount
    sign = _SIDES.get(side.casefold().removesuffix("s"), _SIDES.get(side.casefold()))
    if sign is None:
        raise InputError(f"{side[:40]!r} is no side. Write reactant or product.")
    if amount < 0 < sign:
        raise InputError("A product has a negative coefficient. Correct one of the two.")
    return sign * abs(amount)


def _merged(table: Table, rows: list[Row]) -> Row:
    """One row for a reaction, since what belongs to all of it may stand in any of its rows."""
    cells = [rows[0].at(place) for place in range(max(table.columns.values()) + 1)]
    for role, place in table.columns.items():
        for row in rows[1:] if role not in _OF_ONE_ROW else ():
            if cells[place] == "":
                cells[place] = row.at(place)
            elif row.at(place) not in ("", cells[place]) and role != "name":
                raise InputError(
                    f"{table.where(row)} differs in {table.heading(place)[:40]!r} from an earlier "
                    "row of its reaction. Keep one value."
                )
    return Row(rows[0].number, cells)


def _refuse_one_name_in_two_places(table: Table) -> None:
    places: dict[str, str] = {}
    for row in table.rows:
        species, place = table.text(row, "species"), table.stated(row, "compartment")
        if place and (first := places.setdefault(species, place)) != place:
            raise InputError(
                f"{table.where(row)}: {species[:60]!r} is in {place[:20]!r} here and in "
                f"{first[:20]!r} above, so it may be one species or two. Name two like atp[c] and "
                "atp[m]. For one, remove the column of compartments."
            )


def long_rows(table: Table, remarks: Remarks) -> list[TableReaction]:
    limits.check_reaction_count(len({row.at(table.columns["id"]) for row in table.rows}))
    rows: dict[str, list[Row]] = defaultdict(list)
    terms: dict[str, list[tuple[str, float]]] = defaultdict(list)
    names = Names((table.text(row, "species") for row in table.rows), (), IN_CELL, remarks)
    unread: dict[str, WrittenEquation] = {}
    for row in table.rows:
        with table.reading(row):
            name, species = table.text(row, "id"), table.text(row, "species")
            if not (name and species):
                lacking = "species" if name else "reaction"
                raise InputError(f"It names no {lacking}. Add it, or remove the row.")
            if re.fullmatch(rf"[-−+]?(?:{SYMBOLIC})", table.text(row, "coefficient")):
                rows[name].append(row)
                unread[name] = UNREAD
            elif amount := _signed_coefficient(table, row):
                rows[name].append(row)
                terms[name].append((names.species(species), amount))
            else:
                remarks.add("Rows whose coefficient is 0, left out", str(row.number))
    if "compartment" in table.columns:
        _refuse_one_name_in_two_places(table)
        del table.columns["compartment"]  # so that the notes list it as not read
    if terms and not any(amount < 0 for found in terms.values() for _, amount in found):
        raise InputError(
            "No coefficient is negative, so nothing is consumed. Give reactants a minus sign, or "
            "add a column 'side' that says reactant or product."
        )
    if not names_its_columns(table.header):
        reaction, species, amounts = (table.heading(table.columns[r]) for r in _OF_ONE_ROW[:3])
        remarks.say(
            f"Read as a long table, with reactions in {reaction}, species in {species} and "
            f"coefficients in {amounts}."
        )
    equations = {name: WrittenEquation(*split_sides(t), True, False) for name, t in terms.items()}
    equations |= unread
    return [TableReaction(_merged(table, own), name, equations[name]) for name, own in rows.items()]

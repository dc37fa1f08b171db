"""The reactions in the rows of a table of equations, or of a long table."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..._base.errors import InputError
from ..._model.identifiers import unused_id
from ..building.draft import Remarks, split_sides
from ..files import limits
from ..tables.columns import Row, Table
from .equations import WrittenEquation, parse_equations
from .long_layout import names_its_columns
from .slips import SEPARATING_COMMA
from .terms import LONE_ARROW

_SIDES = dict.fromkeys(("reactant", "substrate", "educt", "left", "lhs", "in", "input"), -1)
_SIDES |= dict.fromkeys(("product", "right", "rhs", "out", "output"), 1)
_OF_ONE_ROW = ("id", "species", "coefficient", "side")
_IN_BRACKETS = re.compile(r"\([^()]*\)")
_OPENING_QUOTE = re.compile(r"""[\[({]?['"`‘“]""")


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
    formula = " A spreadsheet takes a cell that starts with = for a formula."
    raise InputError(
        "It has no equation. Add one, or start the row with # to make it a comment."
        + formula * bool(table.grid.sheet)
    )


def _ids(table: Table, remarks: Remarks) -> list[str]:
    given = [table.text(row, "replacement") or table.text(row, "id") for row in table.rows]
    first: dict[str, Row] = {}
    for name, row in zip(given, table.rows, strict=True):
        if name and first.setdefault(name, row) is not row:
            raise InputError(
                f"{table.where(row)} repeats the id {name[:60]!r} of row {first[name].number}. "
                "Rename or remove one."
            )
    if table.header is None and table.grid.delimiter == "," and first:
        remarks.add("Read as reaction ids in a table without a header, and not as species", *first)
    taken = set(first)
    names = [name or unused_id(f"R{count}", taken) for count, name in enumerate(given, 1)]
    remarks.add("Reactions without an id, numbered", *(n for n in names if n not in first))
    return names


def _check_names_of_several_words(
    table: Table, reactions: list[TableReaction], declared: Collection[str], remarks: Remarks
) -> None:
    """A + that was forgotten, or typed without spaces, makes one such name of two species."""
    known = species_in(reactions)
    for reaction in reactions:
        for name in species_in([reaction]):
            words = re.split(r"\s+\+?|\+\s+|\+(?=[^\W\d])", name)
            if len(words) == 1 or name in declared:
                continue
            if re.search(r"^\S+ ?: |[;#]| \[", name):
                raise InputError(
                    f"{table.where(reaction.row)}: {name[:60]!r} holds more than a species. "
                    "Give ids, constants and remarks columns of their own."
                )
            if all(word in known or word.isdecimal() for word in words):
                raise InputError(
                    f"{table.where(reaction.row)}: {name[:60]!r} may be one species or several. "
                    "Put a + with a space on each side between species, or _ within a name."
                )
            remarks.add("Names of several words, each read as one species", name)


def _refuse_listed_species(
    table: Table, reactions: list[TableReaction], declared: Collection[str]
) -> None:
    """`A, B` and `['A', 'B']` would each be one species."""
    known = species_in(reactions)
    for reaction in reactions:
        for name in species_in([reaction]):
            if name.isalnum() or name in declared:
                continue
            parts = SEPARATING_COMMA.split(bare := _IN_BRACKETS.sub("()", name))
            # A chemical's name may have a comma, so in an equation it takes a known part too.
            is_list = len(parts) > 1 and (
                "equation" not in table.columns or any(part.strip() in known for part in parts)
            )
            if is_list or ";" in bare or _OPENING_QUOTE.match(name):
                raise InputError(
                    f"{table.where(reaction.row)}: {name[:60]!r} may be one species or a list of "
                    "them. Write a side like A + 2 B, without commas, semicolons or quotes."
                )


def _with_numbered_names(text: str, numbered: Collection[str], remarks: Remarks) -> str:
    """A declared name such as `3 AMP[c]` gets the coefficient 1, so that its 3 is none."""
    parts = re.split(rf"(\s\+\s|{LONE_ARROW.pattern})", " ".join(text.split()))
    found = [part.strip() for part in parts if part.strip() in numbered]
    remarks.add("Read as declared names, whose first number is no coefficient", *found)
    return "".join(f" 1 {part}" if part.strip() in numbered else part for part in parts)


def equation_rows(table: Table, declared: Collection[str], remarks: Remarks) -> list[TableReaction]:
    limits.check_reaction_count(len(table.rows))
    texts, numbered = [], {name for name in declared if re.match(r"[\d.()]+ ", name)}
    for row in table.rows:
        with table.reading(row):
            if len(text := _equation_text(table, row)) > limits.LONGEST_EQUATION:
                raise limits.past_limit("The equation is", limits.LONGEST_EQUATION, " characters")
            if numbered:
                text = _with_numbered_names(text, numbered, remarks)
            texts.append((table.where(row), text))
    equations = parse_equations(texts, remarks, declared, spaced_names=True)
    reactions = list(map(TableReaction, table.rows, _ids(table, remarks), equations))
    _check_names_of_several_words(table, reactions, declared, remarks)
    _refuse_listed_species(table, reactions, declared)
    return reactions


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
    """What belongs to the whole reaction may stand in any of its rows."""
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
    for row in table.rows:
        with table.reading(row):
            name, species = table.text(row, "id"), table.text(row, "species")
            if not (name and species):
                lacking = "species" if name else "reaction"
                raise InputError(f"It names no {lacking}. Add it, or remove the row.")
            if amount := _signed_coefficient(table, row):
                rows[name].append(row)
                terms[name].append((species, amount))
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
    return [
        TableReaction(
            _merged(table, rows[name]), name, WrittenEquation(*split_sides(t), True, False)
        )
        for name, t in terms.items()
    ]

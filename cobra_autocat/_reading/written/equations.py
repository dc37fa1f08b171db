"""Equations as people write them, such as `F + X -> 2 X`. Each comes after its place."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ..._base.errors import InputError, at
from ..._model.identifiers import unused_id
from ..building.draft import Remarks
from .leading_digits import LeadingDigits
from .slips import IN_LIST, Names
from .terms import Term, quoted, split_equation, symbols_in

_BEFORE_LONG_ARROW = re.compile(r"(?<![^\s+:])([^\s+:]+)-->")
_BARE_NUMBER = re.compile(r"\(?\.?\d[\d.]*\)?")


class WrittenEquation(NamedTuple):
    """The left side and the right, whichever way the arrow points. A species may be on both."""

    consumed: dict[str, float]
    produced: dict[str, float]
    forward: bool
    backward: bool


#: It stands for an equation with a coefficient such as n.
UNREAD = WrittenEquation({}, {}, True, False)


def reaction_ids(given: Sequence[tuple[str, str]]) -> list[str]:
    """The id at each place. Where none is given, the third is R3."""
    first: dict[str, str] = {}
    for place, name in given:
        if name and first.setdefault(name, place) != place:
            earlier = first[name][0].lower() + first[name][1:]
            raise InputError(f"{place} repeats the id {quoted(name)} of {earlier}. Rename one.")
    taken = set(first)
    return [name or unused_id(f"R{count}", taken) for count, (_, name) in enumerate(given, 1)]


def _side(terms: list[Term], digits: LeadingDigits, names: Names) -> dict[str, float]:
    if terms == [Term(None, "0")] and "0" not in names.declared:
        return {}
    side: dict[str, float] = {}
    for amount, name in map(digits.settle, terms):
        if _BARE_NUMBER.fullmatch(name) and amount is None and name not in names.declared:
            raise InputError(
                f"The number {quoted(name)} stands without a species. Add it, or write "
                f"{quoted('1 ' + name)} if this is its name."
            )
        if amount != 0:
            species = names.species(name)
            side[species] = side.get(species, 0.0) + (amount or 1.0)
    return side


def parse_equations(
    texts: Sequence[tuple[str, str]],
    remarks: Remarks,
    declared: Collection[str] = (),
    allowed: str = IN_LIST,
) -> list[WrittenEquation]:
    """The equations of one network, which together tell `2A` from `3pg`.

    `declared` has the species that the file names elsewhere, and `allowed` is as in `slips`.
    """
    equations = {}
    for place, text in texts:
        with at(place):
            if not symbols_in(text):
                equations[place] = split_equation(text, declared)
    terms = [term for sides in equations.values() for term in (*sides.left, *sides.right)]
    digits = LeadingDigits(terms, declared, remarks)
    used = [*(term.name for term in terms), *digits.numbers_before]
    names = Names(used, declared, allowed, remarks)
    read = []
    for place, text in texts:
        with at(place):
            if (found := _BEFORE_LONG_ARROW.search(text)) and f"{found[1]}-" in names.all:
                raise InputError(
                    f"{quoted(found[1])} may end in a charge, or the arrow be a long one. "
                    "Put a space before the arrow."
                )
            # Where n is a species, `n A` may lack a +, and is refused.
            if place not in equations and terms and names.all.isdisjoint(symbols_in(text)):
                read.append(UNREAD)
                continue
            sides = equations.get(place) or split_equation(text, declared)
            left, right = (_side(side, digits, names) for side in (sides.left, sides.right))
        read.append(WrittenEquation(left, right, sides.forward, sides.backward))
    return read

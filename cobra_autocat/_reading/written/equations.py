"""Equations as people write them, such as `F + X -> 2 X`."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ..._base.errors import InputError
from ..building.draft import Remarks
from .leading_digits import LeadingDigits
from .terms import Sides, Term, quoted, split_equation


class WrittenEquation(NamedTuple):
    """The left side and the right, whichever way the arrow points. A species may be on both."""

    consumed: dict[str, float]
    produced: dict[str, float]
    forward: bool
    backward: bool


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place such as "Line 3" in front of an error's message."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{place}: {error}" if place else str(error)) from None


def _side(terms: list[Term], digits: LeadingDigits, declared: Collection[str]) -> dict[str, float]:
    if terms == [Term(None, "0")] and "0" not in declared:
        return {}
    side: dict[str, float] = {}
    for amount, name in map(digits.settle, terms):
        if name.replace(".", "").isdecimal() and amount is None and name not in declared:
            raise InputError(
                f"The number {quoted(name)} stands without a species. Add it, or write "
                f"{quoted('1 ' + name)} if this is its name."
            )
        if amount != 0:
            side[name] = side.get(name, 0.0) + (amount or 1.0)
    return side


def settle_equations(
    equations: Sequence[tuple[str, Sides]], remarks: Remarks, declared: Collection[str] = ()
) -> list[WrittenEquation]:
    terms = (term for _, sides in equations for term in (*sides.left, *sides.right))
    digits, names, settled = LeadingDigits(terms, declared, remarks), set(declared), []
    for place, sides in equations:
        with at(place):
            left, right = (_side(side, digits, names) for side in (sides.left, sides.right))
        settled.append(WrittenEquation(left, right, sides.forward, sides.backward))
    return settled


def parse_equations(
    texts: Sequence[tuple[str, str]],
    remarks: Remarks,
    declared: Collection[str] = (),
    spaced_names: bool = False,
) -> list[WrittenEquation]:
    """The equations of one network, each given after its place, such as "Row 3".

    Together they tell `2A` from `3pg`. `declared` has the species that the file names elsewhere,
    and `spaced_names` allows names of several words.
    """
    equations = []
    for place, text in texts:
        with at(place):
            equations.append((place, split_equation(text, spaced_names)))
    return settle_equations(equations, remarks, declared)

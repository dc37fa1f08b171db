"""Whether the digits of `2A` or `3pg` are a coefficient, which only the whole network can tell."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable

from ..._base.errors import InputError
from ..building.draft import Remarks
from .terms import NUMBER, Term, amount_of, quoted

_GLUED = re.compile(rf"({NUMBER}|\d+,\d+|\((?:{NUMBER})\))((?:[^\W\d_]|[\[(*]).*)")
#: One letter with an index, or a formula of the common elements.
_SURELY_A_SPECIES = re.compile(
    r"([^\W\d_]\d*'*|((Na|Cl|Fe|Mg|Ca|Mn|Br|Cu|Zn|[CHNOS])\d*)+)[+-]*(\[\w+\])?"
)
#: The phosphoglycerates are the one common pair of names that differ in their number alone.
_NUMBERED = re.compile(r"PGA?(?![A-Za-z])")
#: So many different terms with their coefficient apart show how a file writes them.
_HABIT = 10


class LeadingDigits:
    """`declared` names are taken as they are, and so is one that has a coefficient anywhere."""

    def __init__(self, terms: Iterable[Term], declared: Collection[str], remarks: Remarks) -> None:
        self._remarks, self._names = remarks, set(declared)
        self._numbers_before: dict[str, set[str]] = defaultdict(set)
        self._written_apart = 0
        for amount, name in set(terms):
            self._written_apart += amount is not None
            if amount is None and (glued := _GLUED.fullmatch(name)):
                self._numbers_before[glued[2]].add(glued[1])
            else:
                self._names.add(name)

    def settle(self, term: Term) -> Term:
        if term.name in self._names or not (glued := _GLUED.fullmatch(term.name)):
            return term
        number, rest = glued[1].strip("()"), glued[2]
        if (is_coefficient := self._is_coefficient(number, rest)) is None:
            raise _two_ways(term.name, number, rest)
        if not is_coefficient:
            doubt = ", though the rest is a species too" * (rest in self._names)
            self._remarks.add(f"Read as names, whose digits are no coefficient{doubt}", term.name)
            return term
        self._remarks.add("Read as a coefficient and a species", f"{number} {rest}")
        return Term(amount_of(number), rest)

    def _is_coefficient(self, number: str, rest: str) -> bool | None:
        """None if it may be either."""
        known = rest in self._names
        if "," in number:
            return None if known else False
        if not number.isdecimal():
            return True
        # Databases have both 3amp and amp, and write all their coefficients apart.
        by_habit = self._written_apart >= _HABIT
        if _NUMBERED.match(rest):
            return None if known and not by_habit else False
        if by_habit and known and len(rest) > 1:
            return False if rest[0].islower() else None
        if known and self._written_apart and re.match("[a-z]{2}", rest):
            return None
        if known or (_SURELY_A_SPECIES.fullmatch(rest) and not by_habit):
            return True
        varies = len(self._numbers_before[rest]) > 1 and not by_habit
        return None if varies and rest[0].isupper() else False


def _two_ways(name: str, number: str, rest: str) -> InputError:
    apart = f"{number.replace(',', '.')} {rest}"
    return InputError(
        f"{quoted(name)} may be one name, or a coefficient and {quoted(rest)}. "
        f"Write {quoted('1 ' + name)} for the first, or {quoted(apart)} for the second."
    )

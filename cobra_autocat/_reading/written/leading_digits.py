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


class LeadingDigits:
    """`declared` names are taken as they are, and so is one that has a coefficient anywhere."""

    def __init__(self, terms: Iterable[Term], declared: Collection[str], remarks: Remarks) -> None:
        self._remarks, self._names = remarks, set(declared)
        self._numbers_before: dict[str, set[str]] = defaultdict(set)
        self._writes_apart = False
        for amount, name in set(terms):
            self._writes_apart |= amount is not None
            if amount is None and (glued := _GLUED.fullmatch(name)):
                self._numbers_before[glued[2]].add(glued[1])
            else:
                self._names.add(name)

    def settle(self, term: Term) -> Term:
        if term.name in self._names or not (glued := _GLUED.fullmatch(term.name)):
            return term
        number, rest = glued[1].strip("()"), glued[2]
        if rest in self._names or _SURELY_A_SPECIES.fullmatch(rest) or not number.isdecimal():
            # Databases have both 3amp and amp, and write their coefficients apart.
            if "," in number or (self._writes_apart and re.match("[a-z]{2}", rest)):
                if rest not in self._names:
                    return term
                raise _two_ways(term.name, number, rest)
            self._remarks.add("Read as a coefficient and a species", f"{number} {rest}")
            return Term(amount_of(number), rest)
        if len(self._numbers_before[rest]) > 1 and rest[0].isupper() and not _NUMBERED.match(rest):
            raise _two_ways(term.name, number, rest)
        self._remarks.add("Read as names, whose first digits are no coefficient", term.name)
        return term


def _two_ways(name: str, number: str, rest: str) -> InputError:
    apart = f"{number.replace(',', '.')} {rest}"
    return InputError(
        f"{quoted(name)} may be one name, or a coefficient and {quoted(rest)}. "
        f"Write {quoted('1 ' + name)} for the first, or {quoted(apart)} for the second."
    )

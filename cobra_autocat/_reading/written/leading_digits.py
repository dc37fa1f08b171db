"""Whether the digits of `2A` or `3pg` are a coefficient, which only the whole network can tell."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from ..._base.errors import InputError
from ..._chemistry.cofactors import COFACTORS
from ..._model.identifiers import on_the_line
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
#: Not the monophosphates, since 3amp and 5GMP are compounds.
_COFACTOR = re.compile(rf"(?i)(?!.mp)({'|'.join(COFACTORS)})\+?(\[\w+\]|_[a-z]\d?)?")
_IN_FRONT = re.compile(r"\([1-9][\d.]*\)|\d+\.(?!\d|[eE][-+\d])")
_BARE_IN_FRONT = re.compile(r"\d{1,9}(\.\d{1,2})?\s")
_COEFFICIENT = re.compile(r"(?<![^\s+>])(\(?)\d[\d./]*\)? ?[^\W\d]")


class LeadingDigits:
    """Tells coefficients from names. A name is whole if declared, or ever after a coefficient."""

    def __init__(self, terms: Iterable[Term], declared: Collection[str], remarks: Remarks) -> None:
        self._remarks, self._names = remarks, set(map(on_the_line, declared))
        self.numbers_before: dict[str, set[str]] = defaultdict(set)
        self._written_apart = 0
        for amount, name in set(terms):
            self._written_apart += amount is not None
            if amount is None and (glued := _GLUED.fullmatch(name)):
                self.numbers_before[on_the_line(glued[2])].add(glued[1])
            else:
                self._names.add(on_the_line(name))

    def settle(self, term: Term) -> Term:
        if not (glued := _GLUED.fullmatch(term.name)) or on_the_line(term.name) in self._names:
            return term
        number, rest = glued[1].strip("()"), glued[2]
        if (is_coefficient := self._is_coefficient(number, on_the_line(rest))) is None:
            apart = f"{number.replace(',', '.')} {rest}"
            raise InputError(
                f"{quoted(term.name)} may be one name, or a coefficient and {quoted(rest)}. "
                f"Write '1 {term.name[:60]}' for the first, or {quoted(apart)} for the second."
            )
        if not is_coefficient:
            doubt = ", though the rest is a species too" if rest in self._names else ""
            self._remarks.add(f"Read as names, whose digits are no coefficient{doubt}", term.name)
            return term
        self._remarks.add("Read as a coefficient and a species", f"{number} {rest}")
        return Term(amount_of(number), rest)

    def _is_coefficient(self, number: str, rest: str) -> bool | None:
        """Whether the number before `rest` is a coefficient; None if it may be either."""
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
        if _COFACTOR.fullmatch(rest):
            return None if by_habit else True
        if known or (_SURELY_A_SPECIES.fullmatch(rest) and not by_habit):
            return True
        varies = len(self.numbers_before[rest]) > 1 and not by_habit
        return None if varies and rest[0].isupper() else False


def _count_up(equations: Sequence[str]) -> bool:
    """Whether they start with 1, 2, 3 or 1.1, 1.2, 1.3. If there are more, some may be skipped."""
    starts = filter(None, map(_BARE_IN_FRONT.match, equations))
    numbers = [int(start[0].replace(".", "")) for start in starts]
    steps = {later - earlier for earlier, later in pairwise(numbers)}
    rise = steps == {1} or (len(numbers) > 3 and min(steps) > 0)
    return rise and len(numbers) == len(equations)


def check_numbering(texts: Sequence[tuple[str, str]], remarks: Remarks, has_ids: bool) -> None:
    """Refuse 1, 2, 3 or (5) in front of equations, unless the file writes coefficients so."""
    counted = not has_ids and _count_up([text for _, text in texts])
    fronts = {place: found[0] for place, text in texts if (found := _IN_FRONT.match(text))}
    rests = (text.removeprefix(fronts.get(place, "")) for place, text in texts)
    openings = {opening for rest in rests for opening in _COEFFICIENT.findall(rest)}
    numbers = list(fronts.values())
    are_coefficients = "(" in openings or (numbers == ["(2)"] and not openings)
    are_numbers = len(set(numbers)) == len(numbers) > 0 and not are_coefficients
    are_numbers |= len(texts) > 1 and numbers == [f"({n + 1})" for n in range(len(texts))]
    is_long = len(texts) > 2 or any(text.startswith("2\t") for _, text in texts)
    if are_numbers or (is_long and (counted or len(set(numbers)) == len(texts))):
        raise InputError(
            f"{next(iter(fronts), texts[0][0])}: What stands in front of equations may be their "
            "numbers or coefficients. Make a number the id, or write a coefficient like r1: 2 A."
        )
    if counted:
        remarks.say("The numbers in front of the two equations were read as coefficients.")

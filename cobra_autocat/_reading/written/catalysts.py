"""CatReNet's notation, in which `a + b [c, d&e] {i} -> f` has catalysts and inhibitors."""

import re
from collections.abc import Container
from typing import NamedTuple

from ..._base.errors import InputError
from ..files import limits
from .terms import ARROW, LONE_ARROW, NUMBER, cut_at_tight_pluses, find_arrow, quoted

#: Early files have their inhibitors in round brackets.
_BRACKETS = re.compile(r"(?:\[([^\[\]]*)\]\s*(?:\(([^()]*)\))?)?\s*(?:\{([^{}]+)\})?$")
_AFTER_A_SPECIES = re.compile(r"\S\s+$")
_BEFORE_A_SPECIES = re.compile(rf"(?:^|[\s+])\(?(?:{NUMBER})\)?\s+$|(?<!\S)[+*]\s+$")
_WORD = re.compile(r"[^\s,|&*()]+")
_TOKEN = re.compile(rf"{_WORD.pattern}|\S")

#: Any one of them will do, and each needs all of its species.
Alternatives = list[tuple[str, ...]]


class Catalysed(NamedTuple):
    equation: str
    alternatives: Alternatives
    inhibitors: list[str]


class _Formula:
    """Parses catalysts: a comma, | or a space is "or"; & or * is "and", which binds tighter."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._tokens = _TOKEN.findall(text)[::-1]  # the next one is last
        limits.check("The catalysts' brackets are", text.count("("), limits.MOST_DATA_NESTING)

    def alternatives(self) -> Alternatives:
        found = self._any() if self._tokens else [()]
        if self._tokens:
            raise self._malformed()
        return list({frozenset(names): names for names in found}.values())

    def _malformed(self) -> InputError:
        return InputError(
            f"The catalysts {quoted(self._text)} cannot be read. Write them like [a, b&(c, d)], "
            "where a comma means or, and & means and."
        )

    def _takes(self, *signs: str) -> bool:
        return bool(self._tokens and self._tokens[-1] in signs and self._tokens.pop())

    def _any(self) -> Alternatives:
        found = self._all()
        while self._takes(",", "|") or (self._tokens and self._tokens[-1] != ")"):
            found += self._all()
            _check_count(len(found))
        return found

    def _all(self) -> Alternatives:
        found = self._one()
        while self._takes("&", "*"):
            others = self._one()
            _check_count(len(found) * len(others))
            found = [tuple(dict.fromkeys(first + second)) for first in found for second in others]
        return found

    def _one(self) -> Alternatives:
        if self._takes("("):
            found = self._any()
            if self._takes(")"):
                return found
        elif self._tokens and _WORD.fullmatch(self._tokens[-1]) and self._tokens[-1] != "+":
            return [(self._tokens.pop(),)]
        raise self._malformed()


def _check_count(count: int) -> None:
    limits.check("The number of alternative catalysts is", count, limits.MOST_ALTERNATIVES)


def _brackets(left: str) -> re.Match[str] | None:
    left = left.rstrip()
    starts = [start for start in (left.rfind("["), left.rfind("{")) if start >= 0]
    return next(filter(None, (_BRACKETS.match(left, start) for start in starts)), None)


def _stands_apart(before: str) -> bool:
    """Whether a bracket after this text is no part of a term, as in `atp[c]` or `2 [H]` it is."""
    if not before[-1:].isspace():
        return False
    end = before.rstrip()[-40:] + " "
    return bool(_AFTER_A_SPECIES.search(end)) and not _BEFORE_A_SPECIES.search(end)


def has_catalysts(equation: str) -> bool:
    """Whether it has brackets that can be nothing else."""
    arrow = "[" in equation and (LONE_ARROW.search(equation) or ARROW.search(equation))
    found = arrow and _brackets(equation[: arrow.start()])
    return bool(found and _stands_apart(equation[: found.start()]))


def _with_pluses(side: str) -> str:
    """The side with a + where CatReNet takes a space for one. Numbers alone are species."""
    words = side.replace("+", " ").split()
    if words and all(map(str.isdecimal, words)):
        return " + ".join(f"1 {word}" for word in words)
    side = " + ".join(cut_at_tight_pluses(side))
    return re.sub(r"(?<!\S)(?![\d./()*]+\s)(\S*[^\s+])\s+(?=[^\s+\[{])", r"\1 + ", side)


def take_catalysts(text: str, is_crs: bool, catalysed: bool, words: Container[str]) -> Catalysed:
    """Split an equation of a file with these `words`, which is CatReNet's own or has catalysts."""
    arrow = find_arrow(text)
    left, right = text[: arrow.start()], text[arrow.end() :]
    if (found := _brackets(left)) and not _stands_apart(before := left[: found.start()]):
        last, names = re.split(r"[\s+]", before)[-1], _WORD.findall(found[1] or "")
        known = all(name in words for name in names)
        if names and known and last in words and not catalysed:
            raise InputError(
                f"{quoted(last + found[0])} may be one species, or one with a catalyst. "
                "Put a space before the bracket of a catalyst, or rename the species."
            )
        # In CatReNet a line's one bracket always opens the catalysts.
        opens = known or (text.count("[") == 1 and (is_crs or last in words))
        if not (catalysed and names and opens) or before.endswith("+ "):
            found = None
    if found is None and not is_crs:
        return Catalysed(text, [()], [])
    catalysts, *inhibitors = found.groups("") if found else [""]
    left = left[: found.start()] if found else left
    equation = f"{_with_pluses(left.strip())} {arrow[0]} {_with_pluses(right.strip())}"
    alternatives = _Formula(catalysts).alternatives()
    return Catalysed(equation, alternatives, _WORD.findall(" ".join(inhibitors)))

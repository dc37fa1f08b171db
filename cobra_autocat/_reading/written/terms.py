"""The text of one equation, cut into its arrow and its terms."""

import math
import re
import unicodedata
from collections.abc import Container
from typing import NamedTuple

from ..._base.errors import InputError

_FORWARD, _BACKWARD, _BOTH = "→⟶⇒⟹⇀⇾➔➙➛➜➝➞➡⭢", "←⟵⇐⟸↼⇽⬅⭠", "↔⟷⇔⟺⇌⇋⇄⇆⇿⥂⥄🡘"
#: The dashes are what word processors make of hyphens.
_SHAFT = "[-=–—−]"
_ARROW = (
    f"<{_SHAFT}{{1,9}}>?|(?<!{_SHAFT}){_SHAFT}{{1,9}}>|[{_FORWARD}{_BACKWARD}{_BOTH}]\ufe0f?|<>"
)
#: An arrow anywhere, also within a name such as (1->3)-glucan. A bare `=` is not among them.
ARROW = re.compile(_ARROW)
#: An arrow with white space or nothing on both sides.
LONE_ARROW = re.compile(rf"(?<!\S)(?:{_ARROW}|==?)(?!\S)")

NUMBER = r"\d+/\d+|\d+(?:\.\d*)?|\.\d+|[¼-¾⅓-⅞]"
_AMOUNT = rf"(?:\d+(?:\.\d*)?|\.\d+)[eE][+-]?\d+|{NUMBER}"
_TERM = re.compile(rf"(?:({_AMOUNT})|\(\s*({_AMOUNT})\s*\))(?:\s*[*×·⋅]\s*(?=\S)|\s+)(.+)", re.S)
#: A coefficient such as n, 2n, n+1 or (m - x). Without brackets, x+2 y has the species x.
SYMBOLIC = r"\d*(?:[nm](?:[-−+]\d*[nmx\d])*|x)|\d*\(\d*[nmx](?: ?[-−+] ?\d*[nmx\d])*\)"
_SYMBOLIC_TERM = re.compile(rf"(?:^|\s\+)\s*({SYMBOLIC})(?:\s+(?=[^\s+])|(?<=\))\w)")
_LONE_SYMBOL, _ANY_ARROW = re.compile(r"[nmx](?![^\W\d])"), re.compile(rf"{_ARROW}|\s==?\s")
_NO_AMOUNT = re.compile(rf"(?!x)(?:{SYMBOLIC}|\(?(?:[-−][\d.]+|\d+,\d+|nan|inf)\)?)\s")
_NOTHING = frozenset(("", "∅", "Ø", "ø", "⌀", "{}", "null", "NULL"))
_LONE_PLUS = re.compile(r"(?<!\S)\+(?!\S)")
#: Brackets are passed over, for [NH4+] and NAD(+). So are the signs of H+[c], Fe+2 and 1e+3.
_TIGHT_PLUS = re.compile(
    r"\[[^\[\]]*\]|\([^()]*\)|(?<![^\s+])[\d.]+[eE]\+\d"
    r"|(\+)(?!\[[a-z]\w{0,2}\](?:\+|$))"
    r"(?=[\d./]*(?:[^\W\d_]|\[(?![a-z]\w?\]))|[\d./]+\s*\*|[\d./]+\s+[^\s+]|\[|\([\d./]+\))"
)
#: As in `[c] : atp + h2o --> adp + pi`.
COMPARTMENT_IN_FRONT = re.compile(r"\s*(\[[a-z]\w?\])\s*:")


class Term(NamedTuple):
    #: None if no coefficient stands apart from the name.
    amount: float | None
    name: str


class Sides(NamedTuple):
    left: list[Term]
    arrow: str
    right: list[Term]

    @property
    def forward(self) -> bool:
        return ">" in self.arrow or self.arrow[0] not in "<" + _BACKWARD

    @property
    def backward(self) -> bool:
        return self.arrow[0] in "<" + _BACKWARD + _BOTH or not self.arrow.strip("=")


def quoted(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "...")


def amount_of(number: str) -> float:
    if len(number) == 1:
        return unicodedata.numeric(number)
    above, _, below = number.partition("/")
    divisor = float(below or 1)
    if not divisor or not math.isfinite(amount := float(above) / divisor):
        raise InputError(f"The coefficient {quoted(number)} has no finite value. Correct it.")
    return amount


def has_arrow(text: str) -> bool:
    return bool(ARROW.search(text) or LONE_ARROW.search(text))


def find_arrow(text: str) -> re.Match[str]:
    """Find the one arrow. One that stands alone goes before any that may be part of a name."""
    arrows = list(LONE_ARROW.finditer(text))
    if len(arrows) != 1 or not arrows[0][0].strip("="):
        arrows += [found for found in ARROW.finditer(text) if not _in_brackets(text, found.start())]
        arrows = list({found.start(): found for found in arrows}.values())
    if len(arrows) > 1:
        raise InputError(
            f"{quoted(text)} has {len(arrows)} arrows. Write each reaction by itself, with one."
        )
    if not arrows:
        message = f"{quoted(text)} has no arrow. Write it like A + B -> 2 C."
        if "=" in text:
            message += " An = counts as one only between spaces, as it may be part of a name."
        raise InputError(message)
    return arrows[0]


def _in_brackets(text: str, place: int) -> bool:
    before = text[max(0, place - 40) : place]
    return before.rfind("(") > before.rfind(")")


def cut_at_tight_pluses(side: str) -> list[str]:
    cuts = [found.start() for found in _TIGHT_PLUS.finditer(side) if found[1]]
    return [side[start + 1 : end] for start, end in zip([-1, *cuts], [*cuts, None], strict=True)]


def symbols_in(equation: str) -> list[str]:
    """The letters that stand where a coefficient would."""
    terms = _ANY_ARROW.sub(" + ", equation) if _LONE_SYMBOL.search(equation) else ""
    return [letter for letter in "".join(_SYMBOLIC_TERM.findall(terms)) if letter.isalpha()]


def _term(text: str, declared: Container[str]) -> Term:
    if not (text := " ".join(text.split())):
        raise InputError("A + has no species on one side. Add it, or delete the +.")
    # A declared name such as `3 AMP[c]` has no coefficient.
    found = None if " " in text and text in declared else _TERM.fullmatch(text)
    term = Term(amount_of(found[1] or found[2]), found[3]) if found else Term(None, text)
    if _NO_AMOUNT.match(term.name) and term.name not in declared:
        raise InputError(
            f"The coefficient of {quoted(text)} is not a positive number. Write it like 2 or 0.5."
        )
    return term


def split_equation(text: str, declared: Container[str]) -> Sides:
    """Cut an equation into terms. Where one + stands between spaces, only such ones separate."""
    text, compartment = text.strip(), ""
    if found := COMPARTMENT_IN_FRONT.match(text):
        text, compartment = text[found.end() :], found[1]
    arrow = find_arrow(text)
    cut = _LONE_PLUS.split if _LONE_PLUS.search(text) else cut_at_tight_pluses
    left, right = (
        [] if side in _NOTHING else [_term(part, declared) for part in cut(side)]
        for side in (text[: arrow.start()].strip(), text[arrow.end() :].strip())
    )
    if not left and not right:
        raise InputError("The equation has no species. Add them, or delete it.")
    if compartment:
        left, right = ([Term(n, name + compartment) for n, name in side] for side in (left, right))
    return Sides(left, arrow[0], right)

"""The lines of a list: which are food, which are equations, and what id each of those has."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ..._base.errors import InputError
from ..files import limits
from .terms import ARROW, COMPARTMENT_IN_FRONT, LONE_ARROW, has_arrow, quoted

_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|$)")
#: Within a word, # is a triple bond.
_COMMENT = re.compile(r"(?<!\S)#|^\s*(?://|```\w*$)")
#: What comes along unseen when text is copied from a page.
_INVISIBLE = re.compile("[\u200b-\u200d\u2060\ufeff\u00ad\x1a]")
_FOOD = re.compile(r"(?i:foods?(?: ?set)?)\s*(?::|=(?![=>]))|F\s*:")
#: The = of `A = 5` is no arrow.
_BEFORE_A_VALUE = re.compile(r"\s*=\s*(?=[-.]?\d)")
_HEADING = re.compile(r"(?i)(reaction|equation)s?\s*:?")
_ID = re.compile(r"(\d+)[.)]\s+(?!\+)|([^:]*?(?::\S[^:\s]*)*?)(?::(?!\S)|(?<=\s):)")
_TIGHT_ID = re.compile(r"([\w.'-]+):(?!\d+(?:[\s+_(\[-]\s*[-+<=]|$))")
_USUAL_ID = re.compile(r"(?i)(r|re|rxn|reaction|j|v|k|step|eq)?_?\d+\w?")
#: The part of a text that shows what it is.
_START = 200_000


class Line(NamedTuple):
    number: int
    text: str
    #: Empty if the line gives none.
    id: str = ""

    @property
    def place(self) -> str:
        return f"Line {self.number}"


def _content(text: str) -> Iterator[Line]:
    for number, found in enumerate(_LINE.finditer(text), 1):
        line = _INVISIBLE.sub("", found[1]).strip().rstrip(",;\t ")
        # A spreadsheet puts quotes around a line that has a comma.
        if line[:1] == line[-1:] == '"':
            line = line[1:-1].replace('""', '"')
        if comment := _COMMENT.search(line):
            line = line[: comment.start()]
        if (line := line.strip().rstrip(",;\t ")) and not _HEADING.fullmatch(line):
            yield Line(number, re.sub(r"\s\s+", " ", line))


def looks_like_list(text: str) -> bool:
    """Whether enough lines are equations or food. The reader can say what is wrong in others."""
    lines = [line.text for line in _content(text[:_START])][:100]
    fitting = sum(bool(has_arrow(line) or _FOOD.match(line)) for line in lines)
    return fitting > 0 and 3 * fitting >= len(lines) and "\0" not in text[:_START]


def opens_with_empty_side(text: str) -> bool:
    """Whether it starts like `<=> A` or `{} -> A`, which would pass for XML and JSON."""
    return bool(re.match(r"<[-=]|\{\}\s*[-=<→]", text))


class Lines:
    def __init__(self, text: str) -> None:
        limits.check("The list's size is", len(text), limits.MOST_TABLE_BYTES, " characters")
        breaks = max(text.count("\n"), text.count("\r"))
        limits.check("The number of lines is", breaks, 2 * limits.MOST_REACTIONS)
        self.food: list[Line] = []
        self._written: list[Line] = []
        for line in _content(text):
            food = _FOOD.match(line.text)
            items = _BEFORE_A_VALUE.sub("=", line.text[food.end() :]) if food else ""
            if food and not LONE_ARROW.search(items):
                self.food.append(Line(line.number, items))
            elif len(line.text) > limits.LONGEST_EQUATION:
                raise limits.past_limit(f"{line.place} is", limits.LONGEST_EQUATION, " characters")
            else:
                self._written.append(line)
        limits.check_reaction_count(len(self._written))
        self.equations = list(map(self._with_id, self._written))

    @cached_property
    def words(self) -> set[str]:
        """Roughly the species: all that stands between spaces, signs and arrows, bar ids."""
        texts = [line.text.replace(",", " ") for line in self.food]
        texts += (re.sub(r"^[^\s:]*\s*:\S*", "", line.text) for line in self._written)
        text = ARROW.sub(" ", " ".join(texts))
        return {*text.split(), *text.replace("+", " ").split()}

    @cached_property
    def _namespaces(self) -> set[str]:
        return {word.partition(":")[0] for word in self.words if ":" in word}

    def _with_id(self, line: Line) -> Line:
        if COMPARTMENT_IN_FRONT.match(line.text):
            return line
        found = _ID.match(line.text) if ":" in line.text or line.text[0].isdigit() else None
        if found and not has_arrow(found[0]) and " + " not in found[0]:
            return Line(line.number, line.text[found.end() :], (found[1] or found[2]).strip())
        if (found := _TIGHT_ID.match(line.text)) is None or found[1] in self._namespaces:
            return line
        if found[1] in self.words or not _USUAL_ID.fullmatch(found[1]):
            raise InputError(
                f"{line.place}: {quoted(found[0])} may be the reaction's id, or the start of a "
                "species. Put a space after the colon of an id, or an id in front of the species."
            )
        return Line(line.number, line.text[found.end() :], found[1])

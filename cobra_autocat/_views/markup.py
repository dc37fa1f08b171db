"""Users' text in HTML and SVG, where it must stay text and keep its place in a line."""

import html
import re

#: The blocks of the scripts that run from right to left: Hebrew, Arabic and their neighbours.
_RIGHT_TO_LEFT = (
    "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
)
_LETTER = r"[^\s,;:()]"
_WORD = rf"(?<!{_LETTER})(?={_LETTER}*{_RIGHT_TO_LEFT}){_LETTER}+(?<!\.)"
#: One such name. Plus signs, arrows and commas end it, or a browser would turn a whole line round.
_NAME = re.compile(rf"({_WORD}(?: (?:\d+ )?{_WORD})*)")
_ANY = re.compile(_RIGHT_TO_LEFT)


def _isolated(text: str, opening: str, closing: str) -> str:
    if not _ANY.search(text):
        return html.escape(text)
    parts = list(map(html.escape, _NAME.split(text)))
    parts[1::2] = (f"{opening}{name}{closing}" for name in parts[1::2])
    return "".join(parts)


def html_text(text: str) -> str:
    """Escape the text, and isolate each name that runs from right to left."""
    return _isolated(text, "<bdi>", "</bdi>")


def bare_text(text: str) -> str:
    """The same for SVG, titles and attributes, which have no `<bdi>`."""
    return _isolated(text, "\u2068", "\u2069")

"""Whether a text is Antimony, and not a list or a table of equations. This needs no extra."""

import re

from ..building.draft import Draft

#: The part of a text that shows what it is.
_START = 1_000_000
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|(?:(?<!\S)#|//)[^\n]*", re.DOTALL)
_ARROW = re.compile(r"[-=]>")
_REACTION = r"(?:[\w. \t]+:)?[\w$+.\- \t]*[-=]>[\w$+.\- \t]*;"
_LAWLESS = re.compile(_REACTION)
_MODEL = re.compile(r"(?:model|module)\s+\*?\s*\w+\s*(?:\(|$)")
_IMPORT = re.compile(r'import\s*"')
_DECLARATION = r"(?:species|compartment|const|var|formula|function|unit|substanceOnly)\s+[$\w]"
#: What no list has: a law, a boundary species, a rule, a value, bounds, or a declaration.
_SIGN = re.compile(
    rf"{_REACTION}\s*[^\s;]"
    r"|(?=.*[-=]>)(?:.*[\s+:>])?\$[A-Za-z_]"
    r"|\w+\s*(?::=|'\s*=)(?!>)"
    r"|\w+\s*=\s*[-+]?\.?\d[\d.]*(?:[eE][-+]?\d+)?\s*(?:[;*/^]|$)"
    r"|-?[\d.]+\s*<=\s*\w+\s*<=\s*-?[\d.]+"
    rf"|(?!.*[-=]>){_DECLARATION}"
)
_HEADER = re.compile(rf"(?!{_DECLARATION})[^=>;]+;;*[^=>;][^=>]*$")
_FILE_NAME = re.compile(r"(?i)\.ant(imony)?(\.(gz|bz2|xz))?$")
_IF_ANTIMONY = (
    "Read as a list, in which -> runs forward only. In Antimony it runs both ways: if that is meant"
)
_FOOD = re.compile(r"(?i)foods?( set)?\s*:[^>]*$")


def _lines(text: str) -> list[str]:
    code = _COMMENT.sub("", text[:_START].replace("\r", "\n"))
    return [line.strip()[:2000] for line in code.split("\n") if line.strip()]


def _are_lawless_reactions(lines: list[str]) -> bool:
    return bool(lines) and all(_LAWLESS.fullmatch(line) for line in lines)


def has_antimony_ending(name: str) -> bool:
    return bool(_FILE_NAME.search(name))


def looks_like_antimony(text: str, name: str) -> bool:
    """Whether the text is Antimony. The file's `name` decides only for bare reactions with `;`."""
    lines = _lines(text)
    if any(map(_IMPORT.match, lines)) or (
        any(map(_MODEL.match, lines)) and any(re.search(r"(^|;\s*)end\b", line) for line in lines)
    ):
        return True
    first = next((i for i, line in enumerate(lines) if _ARROW.search(line)), None)
    if first is None or any(map(_HEADER.match, lines[:first])) or any(map(_FOOD.match, lines)):
        return False
    named = has_antimony_ending(name)
    return any(map(_SIGN.match, lines)) or (named and _are_lawless_reactions(lines))


def note_other_reading(text: str, name: str, draft: Draft) -> None:
    """Remark on a text that was read as a list, if Antimony would read it otherwise."""
    if "->" in text and _FILE_NAME.search(name):
        draft.remarks.say(f"{_IF_ANTIMONY}, end every reaction with ; and have no Food: line.")
    elif ";" in text and "->" in text and _are_lawless_reactions(_lines(text)):
        draft.remarks.say(f"{_IF_ANTIMONY}, let the file's name end in .ant.")

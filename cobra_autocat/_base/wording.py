"""Helpers that put the user's own text into messages."""

import difflib
import re
from collections.abc import Iterable, Sequence

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]+")
#: Surrogates have no UTF-8, and XML forbids the other two.
_UNWRITABLE = re.compile(r"[\ud800-\udfff\ufffe\uffff]")
_ESCAPED_SPACE = re.compile("_x(20|a0)_")


def as_typed(text: str) -> str:
    """The text with the spaces that an id of cobra's cannot hold put back."""
    return _ESCAPED_SPACE.sub(lambda found: chr(int(found[1], 16)), text)


def listing(names: Iterable[object], most: int = 8) -> str:
    """Join names for a message, counting those that do not fit."""
    texts = [str(name) for name in names]
    rest = f" and {len(texts) - most} more" if len(texts) > most else ""
    return as_typed(", ".join(texts[:most])) + rest


def in_words(names: Sequence[str]) -> str:
    """Join names as a sentence does: "A, B and C"."""
    return as_typed(" and ".join(filter(None, (", ".join(names[:-1]), *names[-1:]))))


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"


def percent(share: float) -> str:
    """A share in percent, which is 0% or 100% only if it is that."""
    for digits in range(4):
        text = f"{share:.{digits}%}"
        if 0 < float(text[:-1]) < 100:
            return text
    return f"{share:.0%}"


def suggestion(word: str, known: Iterable[str]) -> str:
    """Return ' Did you mean ...?' with the closest known names, or nothing."""
    by_folded = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word.casefold(), by_folded, n=4, cutoff=0.6)
    return f" Did you mean {listing(repr(by_folded[name]) for name in close)}?" if close else ""


def printable(text: object) -> str:
    """One line that any file can hold, and with which a model cannot steer a terminal."""
    line = _CONTROLS.sub(" ", str(text))
    return _UNWRITABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", line)


def readable(text: object) -> str:
    """Printable text for people, in which names are as they typed them."""
    return printable(as_typed(str(text)))

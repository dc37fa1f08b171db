"""Long names cut to fit, so that they still tell each other apart."""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from .._base.wording import readable


def cut(text: str, most: int) -> str:
    """The text without its middle, since names that start alike mostly differ at their ends."""
    head = most // 2
    return text if len(text) <= most else f"{text[:head]}…{text[len(text) - most + head + 1 :]}"


def _cut_around(text: str, place: int, most: int) -> str:
    """Both ends, and the part around this place."""
    ends = most // 4
    window, last = most - 2 * ends - 2, len(text) - ends
    start = min(max(place - window // 3, ends), last - window)
    before = "…" if start > ends else ""
    after = "…" if start + window < last else ""
    return f"{text[:ends]}{before}{text[start : start + window]}{after}{text[last:]}"


def _parting(text: str, other: str) -> int:
    """The place of the first character in which they differ."""
    differing = (place for place, (a, b) in enumerate(zip(text, other, strict=False)) if a != b)
    return next(differing, min(len(text), len(other)))


def _clashes(short: dict[str, str]) -> list[list[str]]:
    groups = defaultdict(list)
    for name, text in short.items():
        groups[text].append(name)
    return [group for group in groups.values() if len(group) > 1]


@lru_cache(maxsize=4096)
def _one_line(name: str) -> str:
    return " ".join(readable(name).split())


def shortened(names: Iterable[str], most: int) -> dict[str, str]:
    """By name: printable text of at most so many characters, which no other name gets."""
    whole = {name: _one_line(name) for name in names}
    short = {name: cut(text, most) for name, text in whole.items()}
    if len(set(short.values())) == len(short):
        return short
    for group in _clashes(short):
        for name in (name for name in group if len(whole[name]) > most):
            place = max(_parting(whole[name], whole[other]) for other in group if other != name)
            short[name] = _cut_around(whole[name], place, most)
    # Names that differ in several far places, or only in what cannot be printed, are numbered.
    taken, number = set(short.values()), 0
    for name in (name for group in _clashes(short) for name in group):
        while short[name] in taken:
            number += 1
            short[name] = f"{cut(whole[name], most - len(str(number)) - 2)} #{number}"
        taken.add(short[name])
    return short

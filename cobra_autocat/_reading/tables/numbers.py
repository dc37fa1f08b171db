"""Numbers as spreadsheets write them, with either decimal mark."""

import math
import re
from collections.abc import Iterable

from ..._base.errors import InputError


def _number_pattern(mark: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?")


_NUMBER = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_LOOKALIKES = str.maketrans("\u2212\u2013\u00a0\u202f\u2009\u2019．，－＋", "--   '.,-+")


def readings(cell: str | float) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number."""
    if isinstance(cell, float):
        return dict.fromkeys(_NUMBER, cell)
    text = cell.translate(_LOOKALIKES).removeprefix("'")
    return {
        mark: float(re.sub(rf"[^\deE+{mark}-]", "", text).replace(",", "."))
        for mark, pattern in _NUMBER.items()
        if pattern.fullmatch(text)
    }


def decimal_mark(cells: Iterable[str | float], delimiter: str) -> str | None:
    """The mark that the cells show, or None if they leave it open or contradict each other."""
    cells = list(cells)
    shown = {next(iter(found)) for found in map(readings, cells) if len(found) == 1}
    if shown:
        return shown.pop() if len(shown) == 1 else None
    # Semicolons come from the countries where 1.234 is a thousand and more.
    return None if delimiter == ";" or any("," in str(cell) for cell in cells) else "."


def number_in(cell: str | float, mark: str | None, prefix: str = "") -> float:
    """Under the table's decimal mark; NaN if it is no number. An error starts with `prefix`."""
    found = readings(cell)
    if len(set(found.values())) > 1 and mark is None:
        raise InputError(
            f"{prefix}{cell!r} is ambiguous, as it may be {found['.']:g} or {found[',']:g}. "
            "Write it without thousands separators, or with another number of decimals."
        )
    return found.get(mark or "", next(iter(found.values()), math.nan))

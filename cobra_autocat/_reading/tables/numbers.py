"""Numbers as spreadsheets write them, with either decimal mark."""

import re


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

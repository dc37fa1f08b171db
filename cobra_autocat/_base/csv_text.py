"""CSV in which users' text stays text."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from .wording import printable

#: A spreadsheet runs text that starts with these, unless an apostrophe comes first.
_FORMULA_STARTS = ("=", "+", "-", "@", "'")


def one_line(text: object) -> str:
    return printable(text).encode("utf-8", "backslashreplace").decode()


def csv_cell(value: Any, kind: type) -> str:
    if kind is str:
        return "'" + value if value.lstrip().startswith(_FORMULA_STARTS) else value
    return "" if value is None or math.isnan(value) else repr(kind(value))


def csv_line(cells: Iterable[str]) -> bytes:
    # Quoting all text keeps it whole even in spreadsheets that split at semicolons.
    quoted = (
        '"' + cell.replace('"', '""') + '"' if set(cell) & set(',;"') else cell for cell in cells
    )
    return (",".join(quoted) + "\n").encode()


def csv_bytes(columns: Mapping[str, type], rows: Iterable[Iterable[Any]]) -> bytes:
    lines = (
        csv_line(
            csv_cell(one_line(v) if kind is str else v, kind)
            for v, kind in zip(row, columns.values(), strict=True)
        )
        for row in rows
    )
    return csv_line(csv_cell(one_line(name), str) for name in columns) + b"".join(lines)

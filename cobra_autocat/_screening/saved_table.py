"""The rows of a screen's table, also after pandas or a spreadsheet has saved it again."""

import csv
import math
import re
from typing import Any, NamedTuple

from .._base.errors import InputError
from .._base.wording import listing
from .._reading.files.sources import decode
from .rows import (
    ALL_FINISHED,
    ALL_FORMATS,
    COLUMNS,
    COLUMNS_OF_FORMAT_1,
    CORES,
    CYCLES,
    ENERGY_KINDS,
    RELEASE_OF_FORMAT_1,
    STATUSES,
    Row,
)

_MISSING = ("", "nan", "na", "<na>", "#n/a")
#: What pandas and R put before the columns.
_INDEX = re.compile(r"|Unnamed: \d+(\.\d+)?")


class Header(NamedTuple):
    delimiter: str
    #: Blank for an index.
    names: list[str]


def _lines(data: bytes) -> list[str]:
    """The lines of the text. The last is what follows the last line's end."""
    if b"\0" in data[:64]:
        text = decode(data)
    else:  # a kill may cut the last character, which says nothing of the others' encoding
        body, end, tail = data.rpartition(b"\n")
        text = decode(body + end) + decode(tail)
    return re.split(r"\r*\n|\r", re.sub(r'^"?sep=."?\s*', "", text).rstrip("\x1a"))


def _cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, strict=True), [])


def find_header(start: bytes) -> Header:
    for delimiter in ",;\t":
        try:
            names = [cell.strip() for cell in _cells(_lines(start)[0], delimiter)]
        except csv.Error:
            continue
        if not COLUMNS_OF_FORMAT_1.keys() <= set(names):
            continue
        names = ["" if _INDEX.fullmatch(name) else name for name in names]
        named = list(filter(None, names))
        if own := [name for name in named if name not in COLUMNS]:
            raise InputError(
                f"has columns that no screen wrote ({listing(own)}), and they would be lost, so "
                "it is left alone. Remove them in a copy, or choose another output."
            )
        if sorted(named) in map(sorted, ALL_FORMATS):
            return Header(delimiter, names)
    raise InputError(
        "exists and is not the output of this screen, so it is left alone. Choose another output."
    )


def _value(cell: str, name: str) -> Any:
    kind = COLUMNS[name]
    if kind is str:
        return cell.removeprefix("'")
    if cell.strip().casefold() in _MISSING:
        return None
    try:  # a screen writes no thousands separators
        number = float(cell.replace(",", ".").replace("\u2212", "-"))
    except ValueError:
        number = math.nan
    if math.isnan(number) or (kind is int and not number.is_integer()):
        raise ValueError(f"its {name} is {cell!r}")
    return kind(number)


def _row(cells: list[str], header: Header) -> Row:
    """The row of these cells. The columns that an older one lacks are blank, bar its release."""
    width = max(place for place, name in enumerate(header.names) if name) + 1
    if len(cells) < width or any(cells[width:]):
        raise ValueError(f"it has {len(cells)} cells, not {width}")
    row = {name: _value("", name) for name in COLUMNS} | {"version": RELEASE_OF_FORMAT_1}
    row |= {n: _value(cell, n) for n, cell in zip(header.names, cells, strict=False) if n}
    if row["status"] not in STATUSES:
        raise ValueError(f"its status is {row['status']!r}")
    return row


def _is_whole(row: Row) -> bool:
    """Whether the last cell, of any format, is all there."""
    if not (stamp := re.fullmatch(r"v(\d+):\w{12}", row["options"])):
        return False
    if int(stamp[1]) >= 4:
        return row["unfinished"] in (ALL_FINISHED, CYCLES, CORES, f"{CYCLES} {CORES}")
    if int(stamp[1]) == 3:
        return row["energies"] in ENERGY_KINDS
    return bool(re.fullmatch(r"\d+\.\d+\.\d\S*", row["version"]))


def saved_rows(data: bytes, header: Header) -> list[Row]:
    rows, lines = [], _lines(data)
    for number, line in enumerate(lines[1:], 2):
        may_be_cut = number == len(lines)
        try:
            cells = _cells(line, header.delimiter)
            if not any(cell.strip() for name, cell in zip(header.names, cells) if name):  # noqa: B905
                continue
            row = _row(cells, header)
        except (ValueError, csv.Error) as error:
            if may_be_cut:
                break
            raise InputError(
                f"has a line {number} that is not a row of a screen: {error}. "
                "Correct or remove it, or choose another output."
            ) from error
        if not may_be_cut or _is_whole(row):
            rows.append(row)
    return rows

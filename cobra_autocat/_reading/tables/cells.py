"""The cells of a table as people save it: text with any common delimiter, or a workbook."""

import csv
import io
import os
import re
import zipfile
from typing import NamedTuple

import pandas as pd

from ..._base.errors import InputError
from ..files import limits
from ..files.sources import decode, read_file, unpacked


class Grid(NamedTuple):
    """One way to see the file: a sheet, or the text split at one delimiter."""

    #: (line number, cells) of the rows that are not blank. A workbook's numbers stay floats.
    rows: list[tuple[int, list[str | float]]]
    delimiter: str = ""
    sheet: str = ""
    #: The rows that start with #.
    comments: tuple[tuple[int, str], ...] = ()


def _tidy(cell: object) -> str | float:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    return "" if cell is None else re.sub("[\u200b\ufeff]", "", str(cell)).strip()


def _grid(numbered: list[tuple[int, list[object]]], delimiter: str = "", sheet: str = "") -> Grid:
    rows, comments = [], []
    for number, raw in numbered:
        cells = [_tidy(cell) for cell in raw]
        while cells and cells[-1] == "":
            cells.pop()
        if cells and str(cells[0]).startswith("#"):
            comments.append((number, " ".join(map(str, cells))))
        elif cells:
            rows.append((number, cells))
    return Grid(rows, delimiter, sheet, tuple(comments))


def frame_grid(frame: pd.DataFrame) -> Grid:
    """As pandas would save it, with the index if that says something."""
    if frame.index.name or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(names=frame.index.name or "", allow_duplicates=True)
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return _grid(list(enumerate([list(frame.columns), *rows], 1)))


def _sheets(data: bytes) -> list[Grid]:
    import openpyxl  # slow to import, and seldom needed

    try:
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if size > limits.MOST_TABLE_BYTES:
            raise limits.past_limit(
                "The workbook's decompressed size is", limits.MOST_TABLE_BYTES, " bytes"
            )
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        grids = []
        for sheet in book.worksheets:
            sheet.reset_dimensions()
            rows = [(n, list(row)) for n, row in enumerate(sheet.iter_rows(values_only=True), 1)]
            grids.append(_grid(rows, sheet=sheet.title))
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(
            f"This is not a readable xlsx workbook ({error}). Save it as xlsx or CSV."
        ) from error
    return grids


def read_grids(path: str | os.PathLike[str]) -> list[Grid]:
    data = unpacked(
        read_file(os.path.expanduser(path), limits.MOST_TABLE_BYTES), limits.MOST_TABLE_BYTES
    )
    if data.startswith(b"PK"):
        return _sheets(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old (xls) or encrypted workbook. Save it as xlsx or CSV.")
    text = decode(data).rstrip("\x1a").replace("\x00", "")
    grids = []
    for delimiter in "\t;,|":
        reader = csv.reader(
            io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True
        )
        try:
            grids.append(_grid([(reader.line_num, list(row)) for row in reader], delimiter))
        except csv.Error:
            continue
    return grids

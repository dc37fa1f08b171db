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

DELIMITERS = "\t;,|"
#: What a spreadsheet puts for a failed formula is no comment.
_COMMENT = re.compile(r"#(?!N/A$|[A-Z/0]+[!?]$)")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
#: By how the name of one of their members starts.
_OTHER_DOCUMENTS = {
    "word/": "a Word document",
    "ppt/": "a PowerPoint presentation",
    "xl/workbook.bin": "a binary workbook (xlsb)",
    "content.xml": "an OpenDocument file (ods or odt)",
}


class Grid(NamedTuple):
    """One way to see the file: a sheet, or the text split at one delimiter."""

    #: (line number, cells) of the rows that are not blank. A workbook's numbers stay floats.
    rows: list[tuple[int, list[str | float]]]
    delimiter: str = ""
    sheet: str = ""
    #: The rows that start with #, of which one may be the header.
    commented: tuple[tuple[int, list[str | float]], ...] = ()

    @property
    def comments(self) -> list[tuple[int, str]]:
        return [(number, " ".join(map(str, cells))) for number, cells in self.commented]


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
        if cells and _COMMENT.match(str(cells[0])):
            comments.append((number, cells))
        elif cells:
            rows.append((number, cells))
    return Grid(rows, delimiter, sheet, tuple(comments))


def frame_grid(frame: pd.DataFrame) -> Grid:
    """As pandas would save it, with the index if that says something."""
    if frame.index.name or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(names=frame.index.name or "", allow_duplicates=True)
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return _grid(list(enumerate([list(frame.columns), *rows], 1)))


def is_office_file(data: bytes) -> bool:
    """Of bytes that are unpacked already."""
    return data.startswith((b"PK\x03\x04", _OLD_OFFICE))


def _check_workbook(archive: zipfile.ZipFile) -> None:
    names = archive.namelist()
    for start, kind in _OTHER_DOCUMENTS.items():
        if any(name.startswith(start) for name in names):
            raise InputError(f"This is {kind}. Save the table in it as xlsx or CSV.")
    if sum(member.file_size for member in archive.infolist()) > limits.MOST_TABLE_BYTES:
        raise limits.past_limit(
            "The workbook's decompressed size is", limits.MOST_TABLE_BYTES, " bytes"
        )


def workbook_grids(data: bytes) -> list[Grid]:
    if data.startswith(_OLD_OFFICE):
        raise InputError(
            "This is an old (xls) or encrypted workbook, or another old Office file. "
            "Save it as xlsx or CSV."
        )
    import openpyxl  # slow to import, and seldom needed

    try:
        _check_workbook(zipfile.ZipFile(io.BytesIO(data)))
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        grids, count = [], 0
        for sheet in book.worksheets:
            sheet.reset_dimensions()
            rows = []
            for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
                if (count := count + (len(row) or 1)) > limits.MOST_CELLS:
                    raise limits.past_limit("The workbook's number of cells is", limits.MOST_CELLS)
                if row:
                    rows.append((number, list(row)))
            grids.append(_grid(rows, sheet=sheet.title))
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(
            f"This is not a readable xlsx workbook ({error}). Save it as xlsx or CSV."
        ) from error
    return grids


def text_grid(text: str, delimiter: str) -> Grid | None:
    """None if the text cannot be split in this way."""
    stream = io.StringIO(text.rstrip("\x1a").replace("\x00", ""), newline=None)
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
    try:
        return _grid([(reader.line_num, list(row)) for row in reader], delimiter)
    except csv.Error:
        return None


def read_grids(path: str | os.PathLike[str]) -> list[Grid]:
    data = unpacked(
        read_file(os.path.expanduser(path), limits.MOST_TABLE_BYTES), limits.MOST_TABLE_BYTES
    )
    if is_office_file(data):
        return workbook_grids(data)
    text = decode(data)
    return [grid for delimiter in DELIMITERS if (grid := text_grid(text, delimiter))]

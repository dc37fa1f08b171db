"""The cells of a table as people save it: text with any common delimiter, or a workbook."""

import csv
import io
import os
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import IO, Any, NamedTuple
from xml.etree.ElementTree import iterparse

import pandas as pd

from ..._base.errors import InputError
from ..files import limits
from ..files.sources import decode, read_file, unpacked

DELIMITERS = "\t;,|"
#: What a spreadsheet puts for a failed formula is no comment.
_COMMENT = re.compile(r"#(?!N/A$|[A-Z/0]+[!?]$)")
#: Stands, with the cell's name, for a formula whose value the workbook does not hold.
UNCOMPUTED = "The formula in the cell "
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
#: By how the name of one of their members starts.
_OTHER_DOCUMENTS = {
    "word/": "a Word document",
    "ppt/": "a PowerPoint presentation",
    "xl/workbook.bin": "a binary workbook (xlsb)",
    "content.xml": "an OpenDocument file (ods or odt)",
}


class Row(NamedTuple):
    number: int
    cells: Sequence[str | float]

    def at(self, place: int) -> str | float:
        return self.cells[place] if place < len(self.cells) else ""


class Grid(NamedTuple):
    """One way to see the file: a sheet, or the text split at one delimiter."""

    #: The rows that are not blank. A workbook's numbers stay floats.
    rows: list[Row]
    delimiter: str = ""
    sheet: str = ""
    #: The rows that start with #, of which one may be the header.
    commented: tuple[Row, ...] = ()
    #: The texts that a workbook's number formats show beside a value, as in 0.0 "mM".
    suffixes: tuple[str, ...] = ()


def _tidy(cell: object) -> str | float:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    return "" if cell is None else re.sub("[\u200b\ufeff]", "", str(cell)).strip()


def _grid(numbered: Iterable[tuple[int, list[Any]]], delimiter: str = "", sheet: str = "") -> Grid:
    rows, comments = [], []
    for number, raw in numbered:
        cells = [_tidy(cell) for cell in raw]
        while cells and cells[-1] == "":
            cells.pop()
        if cells and _COMMENT.match(str(cells[0])):
            comments.append(Row(number, cells))
        elif cells:
            rows.append(Row(number, cells))
    return Grid(rows, delimiter, sheet, tuple(comments))


def frame_grid(frame: pd.DataFrame) -> Grid:
    """The frame's cells as pandas would save them, with the index if that says something."""
    if frame.index.name or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(names=frame.index.name or "", allow_duplicates=True)
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return _grid(enumerate([list(frame.columns), *rows], 1))


def is_office_file(data: bytes) -> bool:
    """Whether bytes that are unpacked already are a workbook or another office document."""
    return data.startswith((b"PK\x03\x04", _OLD_OFFICE))


def _check_workbook(archive: zipfile.ZipFile) -> None:
    names = archive.namelist()
    for start, kind in _OTHER_DOCUMENTS.items():
        if any(name.startswith(start) for name in names):
            raise InputError(f"This is {kind}. Save the table in it as xlsx or CSV.")
    size = sum(member.file_size for member in archive.infolist())
    limits.check("The workbook's decompressed size is", size, limits.MOST_TABLE_BYTES, " bytes")


def _complete(rows: dict[int, list[Any]], xml: IO[bytes], never_computed: bool) -> None:
    """Add to a sheet's rows what openpyxl's streaming reader shows as blank."""
    from openpyxl.utils import range_boundaries

    width = max(map(len, rows.values()), default=0)
    for _, node in iterparse(xml):
        if node.tag.endswith("}c") and node.find("{*}f") is not None:
            # XlsxWriter stores 0 for a formula, and asks for the workbook to be computed.
            stored = node.findtext("{*}v")
            if (not stored and node.get("t") != "str") or (never_computed and stored == "0"):
                column, number, _, _ = range_boundaries(node.get("r"))
                rows[number][column - 1] = UNCOMPUTED + node.attrib["r"]
        elif node.tag.endswith("}mergeCell"):
            left, top, right, bottom = range_boundaries(node.get("ref"))
            value = rows[top][left - 1] if len(rows.get(top, ())) >= left else None
            # A number holds for each column that it spans, but a title is not repeated.
            end = min(right, width) if readings(str(value)) else left
            for number in range(top, min(bottom, len(rows)) + 1):
                if any(cell is not None for cell in rows[number]):
                    rows[number] += [None] * (end - len(rows[number]))
                    rows[number][left - 1 : end] = [value] * (end - left + 1)
        elif node.tag.endswith("}row"):
            node.clear()


def _format_texts(archive: zipfile.ZipFile) -> tuple[str, ...]:
    styles = (archive.open(name) for name in archive.namelist() if name == "xl/styles.xml")
    codes = (node.get("formatCode", "") for xml in styles for _, node in iterparse(xml))
    return tuple(re.sub(r'["\\]', "", code) for code in codes if re.search(r'["\\$]', code))


def workbook_grids(data: bytes) -> list[Grid]:
    if data.startswith(_OLD_OFFICE):
        raise InputError(
            "This is an old (xls) or encrypted workbook, or another old Office file. "
            "Save it as xlsx or CSV."
        )
    from openpyxl.reader.excel import ExcelReader  # slow to import, and seldom needed

    try:
        _check_workbook(archive := zipfile.ZipFile(io.BytesIO(data)))
        reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True)
        reader.read()
        paths = {sheet.name: link.target for sheet, link in reader.parser.find_sheets()}
        never_computed = b'fullCalcOnLoad="1"' in archive.read(reader.parser.workbook_part_name)
        grids, count, suffixes = [], 0, _format_texts(archive)
        for sheet in reader.wb.worksheets:
            sheet.reset_dimensions()
            rows = {}
            for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
                count += len(row) or 1
                limits.check("The workbook's number of cells is", count, limits.MOST_CELLS)
                rows[number] = list(row)
            _complete(rows, archive.open(paths[sheet.title]), never_computed)
            grids.append(_grid(rows.items(), sheet=sheet.title)._replace(suffixes=suffixes))
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise InputError(
            f"This is not a readable xlsx workbook ({error}). Save it as xlsx or CSV."
        ) from error
    return grids


def text_grid(text: str, delimiter: str) -> Grid | None:
    """The text split at this delimiter; None if it cannot be split so."""
    stream = io.StringIO(text.rstrip("\x1a").replace("\x00", ""), newline=None)
    reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=True)
    try:
        return _grid([(reader.line_num, list(row)) for row in reader], delimiter)
    except csv.Error:
        return None


def read_grids(path: str | os.PathLike[str]) -> list[Grid]:
    most = limits.MOST_TABLE_BYTES
    data = unpacked(read_file(os.path.expanduser(path), most), most)
    if is_office_file(data):
        return workbook_grids(data)
    text = decode(data)
    return [grid for delimiter in DELIMITERS if (grid := text_grid(text, delimiter))]


def _number_pattern(mark: str, thousands: str) -> re.Pattern[str]:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}})+)"
    return re.compile(rf"[+-]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?")


_NUMBER = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_LOOKALIKES = str.maketrans("\u2212\u2013\u00a0\u202f\u2009\u2019．，－＋", "--   '.,-+")


def readings(cell: str | float) -> dict[str, float]:
    """The cell's value under each decimal mark that makes it a number in a spreadsheet."""
    if isinstance(cell, float):
        return dict.fromkeys(_NUMBER, cell)
    text = cell.translate(_LOOKALIKES).removeprefix("'")
    return {
        mark: float(re.sub(rf"[^\deE+{mark}-]", "", text).replace(",", "."))
        for mark, pattern in _NUMBER.items()
        if pattern.fullmatch(text)
    }

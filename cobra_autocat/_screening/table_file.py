"""A screen's CSV file: one line per finished model, so that a killed run can resume."""

import csv
import io
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterable
from typing import IO, Any

from .._base.csv_text import csv_cell, csv_line
from .._base.errors import InputError
from .rows import (
    COLUMNS,
    COLUMNS_OF_FORMAT_1,
    COLUMNS_OF_FORMAT_2,
    ENERGY_KINDS,
    FORMAT,
    RELEASE_OF_FORMAT_1,
    STATUSES,
    Row,
)


def _value(cell: str, kind: type) -> Any:
    if kind is str:
        return cell.removeprefix("'")
    return kind(cell) if cell else None


def _row_line(row: Row) -> bytes:
    return csv_line(csv_cell(row[name], kind) for name, kind in COLUMNS.items())


def _parse(line: bytes, columns: dict[str, type]) -> Row | None:
    """An older row gets the later columns: blank, but for the release of format 1."""
    try:
        cells = next(csv.reader(io.StringIO(line.decode()), strict=True))
        row = {
            name: _value(cell, kind)
            for (name, kind), cell in zip(columns.items(), cells, strict=True)
        }
    except (ValueError, csv.Error, StopIteration):
        return None
    blank = {name: _value("", kind) for name, kind in COLUMNS.items()}
    return blank | {"version": RELEASE_OF_FORMAT_1} | row if row["status"] in STATUSES else None


def _is_whole(row: Row, stamp: str) -> bool:
    """Whether the last cell, of any format, is all there."""
    if row["options"].startswith(f"v{FORMAT}"):
        return row["energies"] in ENERGY_KINDS
    return len(row["options"]) >= len(stamp) and bool(
        re.fullmatch(r"\d+\.\d+\.\d\S*", row["version"])
    )


class TableFile:
    """Opens the file, or refuses it untouched. `rows` has what earlier runs finished."""

    def __init__(self, path: str | os.PathLike[str], stamp: str) -> None:
        self._name = os.fspath(path)
        self._path = os.path.realpath(os.path.expanduser(path))
        if os.path.exists(self._path) and not os.path.isfile(self._path):
            raise InputError(f"The output {self._name} is not a regular file. Name a CSV file.")
        try:
            self._stream: IO[bytes] = open(self._path, "a+b")  # noqa: SIM115
        except OSError as error:
            raise InputError(
                f"Cannot write {self._name} ({error.strerror}). Choose another output."
            ) from error
        try:
            self._lock()
            self._check_folder()
            self.rows = self._resume(stamp)
        except BaseException:
            self._stream.close()
            raise

    def _lock(self) -> None:
        if sys.platform == "win32":
            return
        import fcntl

        try:
            fcntl.flock(self._stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise InputError(
                f"Another screen is writing {self._name}. Wait for it, or choose another output."
            ) from error
        except OSError:
            pass  # some network file systems have no locks

    def _check_folder(self) -> None:
        """The table is replaced in one step, which needs a second file beside it."""
        try:
            self._temporary(delete=True).close()
        except OSError as error:
            raise InputError(
                f"Cannot write in the folder of {self._name} ({error.strerror}). "
                "Make it writable, or copy the table to another folder."
            ) from error

    def _temporary(self, delete: bool) -> IO[bytes]:
        return tempfile.NamedTemporaryFile(
            dir=os.path.dirname(self._path), suffix=".tmp", delete=delete
        )

    def _resume(self, stamp: str) -> list[Row]:
        stream = self._stream
        stream.seek(0)
        first = stream.readline(2 * len(csv_line(COLUMNS)))
        if not first:
            self._write(csv_line(COLUMNS))
            return []
        header = first.removeprefix(b"\xef\xbb\xbf").replace(b"\r", b"")
        formats = COLUMNS, COLUMNS_OF_FORMAT_2, COLUMNS_OF_FORMAT_1
        columns = next((c for c in formats if csv_line(c) == header), None)
        if columns is None:
            raise InputError(
                f"{self._name} exists and is not the output of this screen, so it is left "
                "alone. Choose another output."
            )
        rows, end = [], stream.tell()
        for number, line in enumerate(stream, 2):
            row = _parse(line, columns)
            if not (line.endswith(b"\n") or (row and _is_whole(row, stamp))):
                break  # a kill cut this line short
            end += len(line)
            if row is not None:
                self._check_options(row["options"], stamp)
                rows.append(row)
            elif line.strip():
                raise InputError(
                    f"Line {number} of {self._name} is not a row of a screen. "
                    "Remove it, or choose another output."
                )
        if columns is not COLUMNS:
            self.replace(rows)
            return rows
        stream.truncate(end)
        stream.seek(end - 1)
        if stream.read(1) != b"\n":
            self._write(b"\n")
        return rows

    def _check_options(self, found: str, stamp: str) -> None:
        version, _, digest = found.partition(":")
        known = version in [f"v{number + 1}" for number in range(FORMAT)]
        if not known or digest != stamp.partition(":")[2]:
            cause = "other food, constants or options" if known else "another release"
            raise InputError(
                f"{self._name} holds results from {cause}. "
                "Use the same options to resume, or choose another output."
            )

    def _write(self, data: bytes) -> None:
        self._stream.write(data)
        self._stream.flush()
        os.fsync(self._stream.fileno())

    def append(self, row: Row) -> None:
        self._write(_row_line(row))

    def replace(self, rows: Iterable[Row]) -> None:
        """Replace the file, in one step, by these rows."""
        with self._temporary(delete=False) as new:
            new.write(csv_line(COLUMNS))
            new.writelines(map(_row_line, rows))
            new.flush()
            os.fsync(new.fileno())
        shutil.copymode(self._path, new.name)
        self.close()
        os.replace(new.name, self._path)
        self._stream = open(self._path, "a+b")  # noqa: SIM115
        self._lock()

    def close(self) -> None:
        self._stream.close()

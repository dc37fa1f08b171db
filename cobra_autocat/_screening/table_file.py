"""A screen's CSV file: one line per finished model, so that a killed run can resume."""

import csv
import io
import math
import os
import shutil
import sys
import tempfile
from collections.abc import Iterable
from typing import Any

from .._base.errors import InputError
from .._base.wording import printable
from .rows import COLUMNS, FORMAT, STATUSES, Row

#: A spreadsheet runs text that starts with these, unless an apostrophe comes first.
_FORMULA_STARTS = ("=", "+", "-", "@", "'")


def one_line(text: object) -> str:
    return printable(text).encode("utf-8", "backslashreplace").decode()


def _cell(value: Any, kind: type) -> str:
    if kind is str:
        return "'" + value if value.lstrip().startswith(_FORMULA_STARTS) else value
    return "" if value is None or math.isnan(value) else repr(kind(value))


def _value(cell: str, kind: type) -> Any:
    if kind is str:
        return cell.removeprefix("'")
    return kind(cell) if cell else None


def _line(cells: Iterable[str]) -> bytes:
    # Quoting all text keeps it whole even in spreadsheets that split at semicolons.
    quoted = (
        '"' + cell.replace('"', '""') + '"' if set(cell) & set(',;"') else cell for cell in cells
    )
    return (",".join(quoted) + "\n").encode()


def _row_line(row: Row) -> bytes:
    return _line(_cell(row[name], kind) for name, kind in COLUMNS.items())


class TableFile:
    """Opens the file, or refuses it untouched. `rows` has what earlier runs finished."""

    def __init__(self, path: str | os.PathLike[str], stamp: str) -> None:
        self._name = os.fspath(path)
        self._path = os.path.realpath(os.path.expanduser(path))
        if os.path.exists(self._path) and not os.path.isfile(self._path):
            raise InputError(f"The output {self._name} is not a regular file. Name a CSV file.")
        try:
            self._stream = open(self._path, "a+b")  # noqa: SIM115
        except OSError as error:
            raise InputError(
                f"Cannot write {self._name} ({error.strerror}). Choose another output."
            ) from error
        try:
            self._lock()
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

    def _resume(self, stamp: str) -> list[Row]:
        stream, header = self._stream, _line(COLUMNS)
        stream.seek(0)
        first = stream.readline(2 * len(header))
        if not first:
            self._write(header)
            return []
        if first.removeprefix(b"\xef\xbb\xbf").replace(b"\r", b"") != header:
            raise InputError(
                f"{self._name} exists and is not the output of this screen, so it is left "
                "alone. Choose another output."
            )
        rows, end = [], stream.tell()
        for number, line in enumerate(stream, 2):
            row = self._parse(line)
            whole = row is not None and len(row["options"]) >= len(stamp)
            if not whole and not line.endswith(b"\n"):
                break  # a kill cut this line short
            end += len(line)
            if row is None and line.strip():
                raise InputError(
                    f"Line {number} of {self._name} is not a row of a screen. "
                    "Remove it, or choose another output."
                )
            if row is not None and row["options"] != stamp:
                cause = (
                    "other food, constants or order"
                    if row["options"].startswith(f"v{FORMAT}:")
                    else "another release"
                )
                raise InputError(
                    f"{self._name} holds results from {cause}. "
                    "Use the same options to resume, or choose another output."
                )
            rows += [row] if row else []
        stream.truncate(end)
        stream.seek(end - 1)
        if stream.read(1) != b"\n":
            self._write(b"\n")
        return rows

    @staticmethod
    def _parse(line: bytes) -> Row | None:
        try:
            cells = next(csv.reader(io.StringIO(line.decode()), strict=True))
            row = {
                name: _value(cell, kind)
                for (name, kind), cell in zip(COLUMNS.items(), cells, strict=True)
            }
        except (ValueError, csv.Error, StopIteration):
            return None
        return row if row["status"] in STATUSES else None

    def _write(self, data: bytes) -> None:
        self._stream.write(data)
        self._stream.flush()
        os.fsync(self._stream.fileno())

    def append(self, row: Row) -> None:
        self._write(_row_line(row))

    def finish(self, rows: Iterable[Row]) -> None:
        """Replace the file, in one step, by these rows."""
        with tempfile.NamedTemporaryFile(
            dir=os.path.dirname(self._path), suffix=".tmp", delete=False
        ) as new:
            new.write(_line(COLUMNS))
            new.writelines(map(_row_line, rows))
            new.flush()
            os.fsync(new.fileno())
        shutil.copymode(self._path, new.name)
        self.close()
        os.replace(new.name, self._path)

    def close(self) -> None:
        self._stream.close()

"""A screen's CSV file: one line per finished model, so that a killed run can resume."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterable
from typing import IO

from .._base.csv_text import csv_cell, csv_line
from .._base.errors import InputError
from .rows import COLUMNS, FORMAT, Options, Row
from .saved_table import find_header, saved_rows

#: Any header ends within so many bytes, and a foreign file is read no further.
_START = 4096
_LARGEST_LIKELY_SIZE = 101


def _row_line(row: Row) -> bytes:
    return csv_line(csv_cell(row[name], kind) for name, kind in COLUMNS.items())


class TableFile:
    """Opens the file, or refuses it untouched. `rows` has what earlier runs finished."""

    def __init__(self, path: str | os.PathLike[str], options: Options) -> None:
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
            self.rows = self._resume(options)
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
        """Refuse a folder that cannot hold the second file by which the table is replaced."""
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

    def _resume(self, options: Options) -> list[Row]:
        self._stream.seek(0)
        if not (data := self._stream.read(_START)):
            self._write(csv_line(COLUMNS))
            return []
        try:
            header = find_header(data)
            rows = saved_rows(data := data + self._stream.read(), header)
        except InputError as error:
            raise InputError(f"{self._name} {error}") from error.__cause__
        for stamp in dict.fromkeys(row["options"] for row in rows):
            self._check_options(stamp, options)
        if data != b"".join([csv_line(COLUMNS), *map(_row_line, rows)]):
            self.replace(rows)
        return rows

    def _check_options(self, found: str, options: Options) -> None:
        """Refuse rows of other options. Those without a count of cores fit any size."""
        version, _, digest = found.partition(":")

        def fits(size: int | None) -> bool:
            return digest == options.with_cores(size).digest()

        if version not in [f"v{number + 1}" for number in range(FORMAT)]:
            cause = "results from another release. Upgrade cobra_autocat"
        elif fits(options.max_core_size) or fits(None):
            return
        elif size := next(filter(fits, range(1, _LARGEST_LIKELY_SIZE)), None):
            cause = (
                f"counts of the cores of up to {size} species. Like other food or constants, "
                f"another size would not compare. Use max_core_size={size} (--cores {size})"
            )
        else:
            cause = "results from other food, constants or options. Use the same options"
        raise InputError(f"{self._name} holds {cause} to resume, or choose another output.")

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

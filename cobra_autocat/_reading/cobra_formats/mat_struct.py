"""The fields of a MATLAB struct as texts, numbers and matrices, however they were saved."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io.matlab import MatlabOpaque

from ..._base.errors import InputError
from ..building.draft import Remarks
from ..building.numbers import file_number
from ..files import limits

_OLD_FIELDS = {
    "confidenceScores": "rxnConfidenceScores", "metCharge": "metCharges",
    "ecNumbers": "rxnECNumbers", "KEGGID": "metKEGGID",
    "metSmile": "metSmiles", "metHMDB": "metHMDBID",
}  # fmt: skip
_SENSES = {"E": "E", "=": "E", "L": "L", "<": "L", "G": "G", ">": "G"}
_SENSE_NAMES = {"E": "equalities", "L": "upper limits"}


def _first(cell: Any) -> Any:
    """What a cell holds, however many cells MATLAB has put round it; None if it is empty."""
    while isinstance(cell, np.ndarray) or sparse.issparse(cell):
        if not isinstance(cell, np.ndarray):
            return cell.tocsc()[0, 0] if min(cell.shape) else None
        if not cell.size:
            return None
        cell = cell.flat[0]
    return cell


def _text(cell: Any) -> str:
    """A cell as text. A sheet read into MATLAB has NaN for an empty cell, and 1234.0 for a gene."""
    if isinstance(cell, float | np.floating):
        return "" if math.isnan(cell) else str(cell).removesuffix(".0")
    return "" if cell is None else str(cell)


class Struct:
    def __init__(self, struct: Any, remarks: Remarks) -> None:
        names = struct.dtype.names
        renamed = {old: new for old, new in _OLD_FIELDS.items() if new not in names}
        struct.dtype.names = [renamed.get(name, name) for name in names]
        self.array, self._remarks = struct, remarks
        for name in struct.dtype.names:
            if isinstance(struct[name][0, 0], MatlabOpaque):
                self._drop_object(name)

    def _drop_object(self, name: str) -> None:
        """Leave out a field of strings or tables, whose content only MATLAB can read."""
        if name in ("mets", "rxns"):
            raise InputError(
                f"The field {name} is a MATLAB object, such as a string array. In MATLAB, set "
                f"model.{name} = cellstr(model.{name}) and save again."
            )
        self._remarks.add("Fields that are MATLAB objects, which cannot be read", name)
        self.remove(name)

    def remove(self, name: str) -> None:
        if name in self:
            self.array[name][0, 0] = np.empty((0, 0))

    def __contains__(self, name: str) -> bool:
        return name in self.array.dtype.names and min(self.array[name][0, 0].shape, default=0) > 0

    def shape(self, name: str) -> tuple[int, ...]:
        return self.array[name][0, 0].shape if name in self else (0, 0)

    def shorten(self, name: str, length: int, kept: int) -> None:
        """Cut a row or a column to its first entries, if it has this length."""
        values = self.array[name][0, 0]
        if self.shape(name) in ((length,), (length, 1)):
            self.array[name][0, 0] = values[:kept]
        elif self.shape(name) == (1, length):
            self.array[name][0, 0] = values[:, :kept]
        elif self.shape(name) == (1,) and values.dtype.kind == "U":  # a row of characters
            self.array[name][0, 0] = np.array([values[0][:kept]])

    def cells(self, name: str) -> list[Any]:
        """A row or a column, cell by cell. It is empty if there is no such field."""
        if name not in self:
            return []
        values = self.array[name][0, 0]
        size = 8 * math.prod(values.shape)
        limits.check(f"The field {name} expands", size, limits.MOST_BYTES, " bytes")
        dense = values.toarray() if sparse.issparse(values) else values
        return [_first(cell) for cell in dense.flat]

    def texts(self, name: str, count: int | None = None) -> list[str]:
        """A field as texts, which are all empty if it has another length than `count`."""
        texts = [_text(cell) for cell in self.cells(name)]
        # cobra strips all text but that in cells within cells, as subsystems have it.
        if texts and not self._is_nested(name):
            texts = [text.strip() for text in texts]
        if count is None or count == len(texts):
            return texts
        if any(texts):
            self._remarks.add("Fields with too many or too few entries, left out", name)
        return [""] * count

    def _is_nested(self, name: str) -> bool:
        values = self.array[name][0, 0]
        return not sparse.issparse(values) and getattr(values.flat[0], "dtype", "") == "O"

    def numbers(
        self, name: str, owners: Sequence[str], default: float | None = None
    ) -> list[float]:
        cells = self.cells(name)
        if not cells and default is not None:
            return [default] * len(owners)
        if len(cells) != len(owners):
            raise InputError(f"The field {name} has {len(cells)} entries. Give it {len(owners)}.")
        return [
            file_number(c, f"For {owner}, {name}") for c, owner in zip(cells, owners, strict=True)
        ]

    def rows(
        self, name: str, shape: tuple[int, int], transposed: bool = False
    ) -> list[list[tuple[int, float]]]:
        """Each row's (or column's) entries, as (index, value)."""
        try:
            matrix = sparse.csr_array(self.array[name][0, 0], dtype=float)
        except (TypeError, ValueError) as error:
            raise InputError(f"The field {name} is missing or not a matrix of numbers.") from error
        if matrix.shape != shape and matrix.shape[::-1] == shape:
            self._remarks.add("Matrices that are stored transposed, turned", name)
            matrix = matrix.T.tocsr()
        if matrix.shape != shape or not np.isfinite(matrix.data).all():
            raise InputError(
                f"The field {name} must be {shape[0]} × {shape[1]} finite numbers, one for each "
                f"pair of ids. It has the shape {matrix.shape}. Correct it."
            )
        matrix = matrix.T.tocsr() if transposed else matrix
        entries = list(zip(matrix.indices.tolist(), matrix.data.tolist(), strict=True))
        return [entries[start:end] for start, end in pairwise(matrix.indptr)]

    def row_bounds(
        self, side: str, sense: str, rows: Sequence[str], usual: str
    ) -> list[tuple[float, float]]:
        """Each row's bounds, from a right-hand side and E, L or G, or from RAVEN's two columns."""
        if self.shape(side) == (2, len(rows)) != (2, 2) and len(rows) > 1:
            self.array[side][0, 0] = self.array[side][0, 0].T
        if self.shape(side) == (len(rows), 2):
            both = self.numbers(side, [row for row in rows for _ in range(2)])
            return list(zip(both[::2], both[1::2], strict=True))
        letters = self._senses(sense, rows, usual)
        return [
            (-math.inf if letter == "L" else value, math.inf if letter == "G" else value)
            for letter, value in zip(letters, self.numbers(side, rows, 0.0), strict=True)
        ]

    def _senses(self, name: str, rows: Sequence[str], usual: str) -> list[str]:
        """Each row's letter E, L or G. The field is often short, or has blanks or zeros in gaps."""
        cells = [_text(cell).upper() for cell in self.cells(name)]
        if not cells:
            return [usual] * len(rows)
        letters = [text.strip(" \0") for text in (cells[0] if len(cells) == 1 else cells)]
        if odd := [letter for letter in letters if letter and letter not in _SENSES]:
            raise InputError(f"The field {name} holds {odd[0][:20]!r}. Use one of E, L and G.")
        if len(letters) > len(rows) and len(set(letters)) > 1:
            self._remarks.say(f"The field {name} has too many entries. Its first {len(rows)} hold.")
        letters = (letters + [""] * len(rows))[: len(rows)]
        self._remarks.add(
            f"Without an entry in {name}, and so taken as {_SENSE_NAMES[usual]}",
            *(row for row, letter in zip(rows, letters, strict=True) if not letter),
        )
        return [_SENSES.get(letter, usual) for letter in letters]

"""The fields of a MATLAB struct as texts, numbers and matrices, however they were saved."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import sparse

from ..._base.errors import InputError
from ..building.numbers import file_number

_OLD_FIELDS = {
    "confidenceScores": "rxnConfidenceScores", "metCharge": "metCharges",
    "ecNumbers": "rxnECNumbers", "KEGGID": "metKEGGID",
    "metSmile": "metSmiles", "metHMDB": "metHMDBID",
}  # fmt: skip


def _first(cell: Any) -> Any:
    """What a cell holds, however many cells MATLAB has put round it; None if it is empty."""
    while isinstance(cell, np.ndarray):
        if not cell.size:
            return None
        cell = cell.flat[0]
    return cell


class Struct:
    def __init__(self, struct: Any) -> None:
        names = struct.dtype.names
        renamed = {old: new for old, new in _OLD_FIELDS.items() if new not in names}
        struct.dtype.names = [renamed.get(name, name) for name in names]
        self.array = struct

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

    def cells(self, name: str) -> list[Any]:
        """A row or a column, cell by cell. It is empty if there is no such field."""
        if name not in self:
            return []
        values = self.array[name][0, 0]
        return [
            _first(cell) for cell in (values.toarray() if sparse.issparse(values) else values).flat
        ]

    def texts(self, name: str, count: int | None = None) -> list[str]:
        """Given a count, a field of another length says nothing."""
        texts = ["" if cell is None else str(cell) for cell in self.cells(name)]
        # cobra strips all text but that in cells within cells, as subsystems have it.
        if texts and getattr(self.array[name][0, 0].flat[0], "dtype", "") != "O":
            texts = [text.strip() for text in texts]
        return texts if count in (None, len(texts)) else [""] * (count or 0)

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
        """From a right-hand side and the letters E, L and G; or from RAVEN's two columns."""
        if len(self.cells(side)) == 2 * len(rows):
            both = self.numbers(side, [row for row in rows for _ in range(2)])
            return list(zip(both[::2], both[1::2], strict=True))
        letters = "".join(self.texts(sense)).upper() or usual * len(rows)
        if len(letters) < len(rows) or set(letters) - set("ELG"):
            raise InputError(f"The field {sense} needs one of E, L and G for each entry of {side}.")
        return [
            (-math.inf if letter == "L" else value, math.inf if letter == "G" else value)
            for letter, value in zip(letters, self.numbers(side, rows, 0.0), strict=False)
        ]

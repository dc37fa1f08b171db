"""A program in the units that a solver's absolute tolerances assume."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ..networks.network import Floats, Indices, entry_owners
from .highs import SMALLEST_COEFFICIENT
from .program import Program

#: Modelling tools write a bound of this size, or a larger one, for none.
_NO_BOUND = 1e30
#: With larger coefficients, the rounding in a row would exceed the solver's tolerance.
_LARGEST = 1e4
_SMALLEST = 10 * SMALLEST_COEFFICIENT


@dataclass(frozen=True, eq=False)
class Scaled:
    """A rescaled program, with the same rows, columns and solutions as its original."""

    program: Program
    #: What an objective value of 1 was before.
    objective_unit: float
    #: The rows with a coefficient so far below their largest that the solver takes it for 0.
    blurred_rows: Indices


def _units(rows: sparse.csr_array) -> Floats:
    """Each row's median coefficient, moved if need be to keep its extremes in the solver's range.

    It is proportional to the row, so any multiple of a row comes out alike. Most balances get 1.
    """
    sizes, counts = np.abs(rows.data), np.diff(rows.indptr)
    sizes = sizes[np.lexsort((sizes, entry_owners(rows)))]
    units, filled = np.ones(len(counts)), counts > 0
    first, count = rows.indptr[:-1][filled], counts[filled]
    smallest, median, largest = sizes[first], sizes[first + count // 2], sizes[first + count - 1]
    units[filled] = np.maximum(np.minimum(median, smallest / _SMALLEST), largest / _LARGEST)
    return units


def _opened(bounds: Floats, side: int) -> Floats:
    return np.where(side * bounds >= _NO_BOUND, side * np.inf, bounds)


def scaled(program: Program) -> Scaled:
    rows = sparse.csr_array(program.matrix, copy=True)
    rows.eliminate_zeros()
    units = _units(rows)
    row_of_entry = entry_owners(rows)
    rows.data /= units[row_of_entry]
    objective_unit = float(_units(sparse.csr_array(program.objective[None]))[0])
    rescaled = replace(
        program,
        objective=program.objective / objective_unit,
        matrix=rows.tocsc(),
        row_lower=_opened(program.row_lower, -1) / units,
        row_upper=_opened(program.row_upper, 1) / units,
        lower=_opened(program.lower, -1),
        upper=_opened(program.upper, 1),
    )
    blurred = np.unique(row_of_entry[np.abs(rows.data) <= SMALLEST_COEFFICIENT])
    return Scaled(rescaled, objective_unit, blurred)

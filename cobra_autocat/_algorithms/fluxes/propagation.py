"""Bounds that follow from single rows, one after another. They prove most needed fluxes needed."""

import numpy as np
from scipy import sparse

from ..networks.network import Floats
from ..solving.program import Program

#: Each step gives up this share of its row's terms, so that rounding cannot pile up to a proof.
_MARGIN = 1e-12
#: A step counts if it moves a bound by this share of it.
_PROGRESS = 1e-2
_MOST_ROUNDS = 60


def implied_bounds(program: Program) -> tuple[Floats, Floats]:
    """Lower and upper bounds that every solution meets."""
    rows = program.matrix.tocsr()
    below, above = np.isfinite(program.row_lower), np.isfinite(program.row_upper)
    sums = sparse.vstack([rows[below], -rows[above]]).tocoo()
    sums.eliminate_zeros()
    least = np.append(program.row_lower[below], -program.row_upper[above])[sums.row]
    row, column, rises = sums.row, sums.col, sums.data > 0
    lower, upper = program.lower.copy(), program.upper.copy()
    for _ in range(_MOST_ROUNDS):
        # A term must give what its row still lacks when all others give their most.
        most = sums.data * np.where(rises, upper[column], lower[column])
        endless = np.isinf(most)
        most[endless] = 0
        size = np.bincount(row, np.abs(most))[row] + np.abs(least)
        lacking = least - (np.bincount(row, most)[row] - most) - _MARGIN * size
        bound, holds = lacking / sums.data, np.bincount(row, endless)[row] == endless
        step = _PROGRESS * np.abs(bound)
        raised = holds & rises & (bound - step > lower[column])
        lowered = holds & ~rises & (bound + step < upper[column])
        if not (raised.any() or lowered.any()):
            break
        np.maximum.at(lower, column[raised], bound[raised])
        np.minimum.at(upper, column[lowered], bound[lowered])
        if (lower > upper).any():  # the program is feasible only within a solver's tolerance
            return program.lower, program.upper
    return lower, upper

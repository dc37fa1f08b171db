"""A run of linear programs with tight tolerances."""

import math
from operator import attrgetter

import numpy as np
from scipy import sparse

from ..networks.network import Floats
from .deadline import Deadline, OutOfTime
from .highs import DUAL_SIMPLEX, NO_PIVOT_LIMIT, PRIMAL_SIMPLEX, load, precise_highs, run
from .program import Program
from .stopping import with_factors

#: HiGHS refuses a matrix with entries of 1e15.
LARGEST_COEFFICIENT = 1e14
#: With fewer entries than this, presolve costs more than it saves.
_WORTH_PRESOLVE = 2000
#: With more entries than this, a program gets only so many simplex steps, and later ones fewer.
_LARGE, _MOST_PIVOTS, _FEW_PIVOTS = 5000, 1500, 200
#: The factors of metabolic networks are a few times as large as their matrices.
_DENSE_FILL = 15
#: The order of the first trial factorisation, and by how much each is larger than the last.
_FIRST_TRIAL, _TRIAL_GROWTH = 3000, 1.2


def _factor_entries(symmetric: sparse.csc_array) -> int:
    return with_factors(
        symmetric, attrgetter("nnz"), permc_spec="MMD_AT_PLUS_A", options={"SymmetricMode": True}
    )


def has_dense_factors(matrix: sparse.csc_array) -> bool:
    """Whether the graph of the matrix has no small cuts, as a trial factorisation shows."""
    links = (matrix != 0).astype(float)
    full = 5 * math.sqrt(max(matrix.shape))  # such as the row that fixes the total flow
    links = links[links.sum(axis=1) < full][:, links.sum(axis=0) < full]
    links = links @ links.T if matrix.shape[0] < matrix.shape[1] else links.T @ links
    dominant = (links + sparse.diags_array(links.sum(axis=0) + 1)).tocsc()
    # scipy orders the rows with Ctrl-C unheard, for many seconds where the factors are dense. A
    # part of such a matrix shows that far sooner.
    order = _FIRST_TRIAL
    while _factor_entries(dominant[:order, :order]) <= _DENSE_FILL * matrix.nnz:
        if order >= dominant.shape[0]:
            return False
        order = int(order * _TRIAL_GROWTH)
    return True


class LinearSolver:
    """HiGHS's simplex method. A program shaped like the last one starts from its basis."""

    def __init__(self, deadline: Deadline, *, primal: bool = False) -> None:
        self._deadline = deadline
        self._highs = precise_highs(simplex_strategy=PRIMAL_SIMPLEX if primal else DUAL_SIMPLEX)
        self._shape: tuple[int, int] | None = None
        #: Whether its programs have dense factors. It is looked into once one takes long.
        self.fills: bool | None = None
        #: Whether the last program was proven to have no solution.
        self.is_infeasible = False

    def solve(self, program: Program) -> Floats | None:
        """The optimum; None if there is none or the solver gave up."""
        highs, self.is_infeasible = self._highs, False
        if not np.abs(program.matrix.data).max(initial=0) < LARGEST_COEFFICIENT:
            return None
        basis = highs.getBasis() if program.matrix.shape == self._shape else None
        load(highs, program)
        highs.setOptionValue("presolve", "on" if program.matrix.nnz > _WORTH_PRESOLVE else "off")
        if basis is not None:
            highs.setBasis(basis)
        status = self._run(program.matrix, warm=basis is not None)
        self._shape = program.matrix.shape if status == "kOptimal" else None
        self.is_infeasible = status == "kInfeasible"
        if status == "kTimeLimit":
            raise OutOfTime
        if status != "kOptimal":
            return None if basis is None else self.solve(program)
        return np.array(highs.getSolution().col_value)

    def _attempt(self, method: str, pivots: int = NO_PIVOT_LIMIT) -> str:
        self._highs.setOptionValue("solver", method)
        self._highs.setOptionValue("simplex_iteration_limit", pivots)
        return run(self._highs, self._deadline, long=method == "ipm")

    def _run(self, matrix: sparse.csc_array, warm: bool) -> str:
        """Run the simplex method, or the interior one where a random network fills its factors."""
        if matrix.nnz <= _LARGE:
            return self._attempt("simplex")
        if warm or not self.fills:
            status = self._attempt("simplex", _FEW_PIVOTS if self.fills else _MOST_PIVOTS)
            if status != "kIterationLimit":
                return status
        if self.fills is None:
            self.fills = has_dense_factors(matrix)
        if self.fills:
            self._highs.clearSolver()
        return self._attempt("ipm" if self.fills else "simplex")

    def row_duals(self) -> Floats:
        """The dual value of each row at the last optimum."""
        return np.array(self._highs.getSolution().row_dual)

"""One program that stays in HiGHS while its objective and bounds change."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..networks.network import Floats
from .deadline import Deadline, OutOfTime
from .highs import (
    DUAL_SIMPLEX,
    FEASIBILITY,
    INTEGRALITY,
    NO_PIVOT_LIMIT,
    PRIMAL_SIMPLEX,
    SMALLEST_COEFFICIENT,
    load,
    new_highs,
    run,
)
from .program import Program

_USUAL_FEASIBILITY = 1e-7
#: With more rows than this, the interior method is the faster way to a first basis.
_MANY_ROWS = 4000
#: A warm start that takes more pivots has stalled, as it does among a community's equal members.
_WARM_PIVOTS = 2000
_VERDICTS = ("kOptimal", "kInfeasible", "kUnbounded", "kUnboundedOrInfeasible")


class _Start(NamedTuple):
    method: str
    presolve: str
    tolerance: float


class HeldProgram:
    """One program for many objectives and bounds, each solved from the last basis."""

    def __init__(self, program: Program, deadline: Deadline) -> None:
        self.deadline, self._is_warm = deadline, False
        #: Whether the last NaN came without any proof that there is no solution.
        self.gave_up = False
        #: Whether it has ever answered NaN.
        self.has_failed = False
        self._is_mixed = program.integer is not None and bool(program.integer.any())
        self._highs = new_highs(
            threads=1,
            primal_feasibility_tolerance=FEASIBILITY,
            mip_rel_gap=FEASIBILITY,
            mip_abs_gap=FEASIBILITY,
            mip_feasibility_tolerance=INTEGRALITY,
            small_matrix_value=SMALLEST_COEFFICIENT,
        )
        load(self._highs, program)
        self._columns = np.arange(len(program.objective), dtype=np.int32)
        is_large = len(program.row_lower) > _MANY_ROWS
        method = "ipm" if is_large and not self._is_mixed else "choose"
        # Badly scaled models need a start without presolve, and some the usual tolerance.
        self._starts = (
            _Start(method, "on", FEASIBILITY),
            _Start(method, "off", FEASIBILITY),
            _Start("choose", "on", _USUAL_FEASIBILITY),
        )

    def bound_row(self, row: int, lower: float, upper: float) -> None:
        self._highs.changeRowBounds(row, lower, upper)

    def bound_columns(self, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(lower), self._columns, lower, upper)

    def _solve(self, start: _Start, strategy: int, pivots: int = NO_PIVOT_LIMIT) -> str:
        highs = self._highs
        highs.setOptionValue("solver", start.method)
        highs.setOptionValue("presolve", start.presolve)
        highs.setOptionValue("primal_feasibility_tolerance", start.tolerance)
        highs.setOptionValue("simplex_strategy", strategy)
        highs.setOptionValue("simplex_iteration_limit", pivots)
        status = run(highs, self.deadline, mixed=self._is_mixed, long=start.method == "ipm")
        if status == "kTimeLimit":
            raise OutOfTime
        self.gave_up &= status not in _VERDICTS
        return status

    def maximise(self, objective: Floats, *, feasible: bool = False) -> float:
        """The optimum: inf if it is unbounded, NaN if there is no solution or HiGHS finds none.

        `feasible` says that the last solution still holds, which makes the primal method faster.
        """
        highs = self._highs
        highs.changeColsCost(len(objective), self._columns, objective)
        feasible, self.gave_up = feasible and self._is_warm, True
        status, strategy = "", PRIMAL_SIMPLEX if feasible else DUAL_SIMPLEX
        if self._is_warm:
            status = self._solve(_Start("choose", "on", FEASIBILITY), strategy, _WARM_PIVOTS)
        for start in self._starts:
            if status in ("kOptimal", "kUnbounded") or (
                status == "kUnboundedOrInfeasible" and feasible
            ):
                break
            highs.clearSolver()
            status = self._solve(start, DUAL_SIMPLEX)
        self._is_warm = not self._is_mixed
        if status == "kOptimal":
            return float(highs.getObjectiveValue())
        if status == "kUnboundedOrInfeasible" and not feasible and objective.any():
            feasible = self.maximise(0 * objective) == 0
        if status == "kUnbounded" or (status == "kUnboundedOrInfeasible" and feasible):
            return math.inf
        self.has_failed = True
        return math.nan

    def solution(self) -> Floats:
        return np.array(self._highs.getSolution().col_value)

    def row_prices(self) -> Floats:
        """What the objective gains as each row's bound rises."""
        return np.array(self._highs.getSolution().row_dual)

    def reduced_costs(self) -> Floats:
        """What the objective gains by each variable. A mixed-integer program has none."""
        solution = self._highs.getSolution()
        is_known = solution.dual_valid and not self._is_mixed
        return np.array(solution.col_dual) if is_known else np.zeros(len(self._columns))

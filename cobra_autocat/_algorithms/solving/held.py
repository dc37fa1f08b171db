"""One program that stays in HiGHS while its objective and bounds change."""

from __future__ import annotations

import math

import numpy as np

from ..networks.network import Floats
from .deadline import Deadline
from .highs import (
    DUAL_SIMPLEX,
    FEASIBILITY,
    INTEGRALITY,
    PRIMAL_SIMPLEX,
    SMALLEST_COEFFICIENT,
    load,
    new_highs,
    run,
)
from .program import Program

_USUAL_FEASIBILITY = 1e-7


class HeldProgram:
    """One program for many objectives and bounds, each solved from the last basis."""

    def __init__(self, program: Program) -> None:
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

    def bound_row(self, row: int, lower: float, upper: float) -> None:
        self._highs.changeRowBounds(row, lower, upper)

    def bound_columns(self, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(lower), self._columns, lower, upper)

    def _solve(self) -> str:
        return run(self._highs, Deadline(), mixed=self._is_mixed)

    def maximise(self, objective: Floats, *, feasible: bool = False) -> float:
        """The optimum: inf if it is unbounded, NaN if there is no solution or HiGHS finds none.

        `feasible` says that the last solution still holds, which makes the primal method faster.
        """
        highs = self._highs
        highs.changeColsCost(len(objective), self._columns, objective)
        highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX if feasible else DUAL_SIMPLEX)
        status = self._solve()
        # Badly scaled models need a fresh start, and some the usual tolerance.
        for presolve, tolerance in (("off", FEASIBILITY), ("on", _USUAL_FEASIBILITY)):
            if status in ("kOptimal", "kUnbounded") or (
                status == "kUnboundedOrInfeasible" and feasible
            ):
                break
            highs.clearSolver()
            highs.setOptionValue("simplex_strategy", DUAL_SIMPLEX)
            highs.setOptionValue("presolve", presolve)
            highs.setOptionValue("primal_feasibility_tolerance", tolerance)
            status = self._solve()
        highs.setOptionValue("primal_feasibility_tolerance", FEASIBILITY)
        if status == "kOptimal":
            return float(highs.getObjectiveValue())
        if status == "kUnboundedOrInfeasible" and not feasible and objective.any():
            feasible = self.maximise(0 * objective) == 0
        return (
            math.inf
            if status == "kUnbounded" or (status == "kUnboundedOrInfeasible" and feasible)
            else math.nan
        )

    def solution(self) -> Floats:
        return np.array(self._highs.getSolution().col_value)

    def reduced_costs(self) -> Floats:
        """What the objective gains by each variable. A mixed-integer program has none."""
        solution = self._highs.getSolution()
        is_known = solution.dual_valid and not self._is_mixed
        return np.array(solution.col_dual) if is_known else np.zeros(len(self._columns))

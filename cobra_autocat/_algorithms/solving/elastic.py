"""One feasible program, asked again and again how near some variables can come to targets."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from ..networks.network import Floats, Indices, Mask
from .deadline import Deadline, OutOfTime
from .highs import DUAL_SIMPLEX, FEASIBILITY, INTEGRALITY, PRIMAL_SIMPLEX, load, precise_highs, run
from .program import Program

#: A warm start that takes more pivots than this, for each row, has stalled.
_WARM_PIVOTS, _COLD_PIVOTS = 2, 50


class Targets(NamedTuple):
    #: No two are the same.
    variables: Indices
    signs: Floats
    levels: Floats
    weights: Floats


class Reach(NamedTuple):
    x: Floats
    #: The targets that hold the others back. If any is missed, these cannot all be met at once.
    binding: Mask


class _Attempt(NamedTuple):
    method: int
    presolve: str
    tolerance: float


_COLD = (
    _Attempt(DUAL_SIMPLEX, "on", FEASIBILITY),
    _Attempt(PRIMAL_SIMPLEX, "off", FEASIBILITY),
    _Attempt(DUAL_SIMPLEX, "on", 100 * FEASIBILITY),
)


class ElasticProgram:
    """A program with each x as u − s, where u must meet its target and the shortfall s costs.

    So every question has an optimum, whatever the targets and however infinite the bounds.
    """

    def __init__(self, program: Program) -> None:
        self._program, self._size = program, len(program.lower)
        self._is_mixed = bool(program.is_integer.any())
        self._highs: Any = None
        self._is_warm = self._is_clean = False

    def _load(self) -> None:
        program, zeros = self._program, np.zeros(self._size)
        self._highs = precise_highs(
            mip_feasibility_tolerance=INTEGRALITY,
            mip_rel_gap=0.0,
            mip_abs_gap=FEASIBILITY,
            simplex_dual_edge_weight_strategy=1,
        )
        doubled = Program(
            np.zeros(2 * self._size),
            sparse.hstack([program.matrix, -program.matrix], format="csc"),
            program.row_lower,
            program.row_upper,
            np.append(program.lower, zeros),
            np.append(program.upper, zeros),
            np.append(program.is_integer, zeros > 0),
        )
        load(self._highs, doubled)
        self._is_warm = False

    def _set(self, columns: Indices, lower: Floats, upper: Floats, cost: Floats) -> None:
        columns = columns.astype(np.int32)
        self._highs.changeColsBounds(len(columns), columns, lower, upper)
        self._highs.changeColsCost(len(columns), columns, cost)

    def _run(self, attempt: _Attempt, pivots: int, deadline: Deadline) -> bool:
        highs, rows = self._highs, len(self._program.row_lower)
        highs.setOptionValue("simplex_strategy", attempt.method)
        highs.setOptionValue("presolve", attempt.presolve)
        highs.setOptionValue("primal_feasibility_tolerance", attempt.tolerance)
        highs.setOptionValue("simplex_iteration_limit", pivots * (rows + 500))
        if (status := run(highs, deadline, mixed=self._is_mixed)) == "kTimeLimit":
            raise OutOfTime
        return status == "kOptimal"

    def _solve(self, deadline: Deadline) -> bool:
        warm, self._is_warm = self._is_warm, False
        if warm:
            self._is_warm = self._run(_COLD[0], _WARM_PIVOTS, deadline)
        for attempt in _COLD:
            if not self._is_warm:
                self._highs.clearSolver()
                self._is_warm = self._run(attempt, _COLD_PIVOTS, deadline)
        return self._is_warm

    def forget(self) -> None:
        """Make the next question start cold."""
        self._is_warm = False

    def reach(self, targets: Targets, deadline: Deadline) -> Reach | None:
        """Maximise Σ weight · min(sign·x, level). None if HiGHS cannot settle it."""
        if deadline.is_set:
            deadline.remaining()
        order = np.argsort(targets.variables)
        own, sign, level, weight = (each[order] for each in targets)
        lower, upper = self._program.lower[own], self._program.upper[own]
        least, most = np.where(sign > 0, lower, -upper), np.where(sign > 0, upper, -lower)
        target, zeros = np.clip(level, least, most), np.zeros(len(own))
        columns = np.append(own, own + self._size)
        both = np.append(sign, sign)
        ends = np.sort([both * np.append(target, zeros), both * np.append(most, target - least)], 0)
        if not self._is_clean:
            self._load()
        # A question that is cut short leaves its targets behind, and HiGHS perhaps still running.
        self._is_clean = False
        found = None
        self._set(columns, ends[0], ends[1], np.append(zeros, -sign * weight))
        if self._solve(deadline):
            solution = self._highs.getSolution()
            values = np.array(solution.col_value)
            binding = np.ones(len(own), dtype=bool)
            if not self._is_mixed:
                binding[order] = (np.array(solution.col_dual)[own] != 0) | (level > most)
            found = Reach(values[: self._size] - values[self._size :], binding)
        self._set(columns, np.append(lower, zeros), np.append(upper, zeros), 0 * both)
        self._is_clean = True
        return found

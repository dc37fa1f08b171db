"""The one module that talks to LP and MILP solvers."""

from __future__ import annotations

import math
import threading
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
from scipy import sparse

from ..._base.errors import InputError, SolverError
from ..._base.extras import import_extra
from ..networks.network import Floats, Mask
from .deadline import Deadline, OutOfTime

#: Far below the solvers' defaults, since big-M terms multiply it.
_INTEGRALITY = 1e-8
#: The gap at which a MILP counts as solved: what results call exact.
_GAP = 1e-7
#: HiGHS refuses a matrix with entries of 1e15.
_LARGEST_COEFFICIENT = 1e14
#: Near the tightest that HiGHS allows, as α is wanted to nine digits.
_FEASIBILITY, _SMALLEST_COEFFICIENT = 1e-9, 1e-12
#: With fewer entries than this, presolve costs more than it saves.
_WORTH_PRESOLVE = 2000
_USUAL_FEASIBILITY = 1e-7
_DUAL_SIMPLEX, _PRIMAL_SIMPLEX = 1, 4


@dataclass(frozen=True, eq=False)
class Program:
    """Maximise objective·x with row_lower ≤ matrix·x ≤ row_upper and lower ≤ x ≤ upper."""

    objective: Floats
    matrix: sparse.csc_array
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    integer: Mask | None = None
    #: A hint that cuts and heuristics cost more than they save on this program.
    branch_only: bool = False


@dataclass(frozen=True, eq=False)
class Outcome:
    """The best point found, if any. `proven` is False when time ran out first."""

    x: Floats | None
    proven: bool


def _new_highs(**options: bool | float | str) -> Any:
    import highspy  # imported on first use: most analyses need no solver

    highs = highspy.Highs()
    for name, value in {"output_flag": False, **options}.items():
        highs.setOptionValue(name, value)
    return highs


def _run(highs: Any) -> None:
    """Run, and leave no trace in HiGHS's scheduler.

    All Highs objects of a thread share it, and one that asks for another number of threads than it
    was started with is refused. That would break the user's own solver, or theirs would break ours.
    """
    highs.resetGlobalScheduler(True)
    try:
        highs.run()
    finally:
        highs.resetGlobalScheduler(True)


def _run_interruptibly(highs: Any) -> None:
    """Python sees Ctrl-C only between bytecodes, so HiGHS gets a thread of its own."""
    cancelled, finished = threading.Event(), threading.Event()
    highs.cbMipInterrupt.clear()
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(cancelled.is_set()))

    def run() -> None:
        try:
            _run(highs)
        finally:
            finished.set()

    threading.Thread(target=run, daemon=True).start()
    try:
        while not finished.wait(0.1):
            pass
    except BaseException:
        cancelled.set()
        finished.wait()
        raise


def _load(highs: Any, program: Program, deadline: Deadline) -> None:
    matrix = program.matrix
    rows, columns = matrix.shape
    integer = np.zeros(columns) if program.integer is None else program.integer
    by_columns, maximise = 1, -1
    status = highs.passModel(
        columns, rows, matrix.nnz, by_columns, maximise, 0.0,
        program.objective, program.lower, program.upper, program.row_lower, program.row_upper,
        matrix.indptr.astype(np.int32), matrix.indices.astype(np.int32), matrix.data,
        integer.astype(np.int32),
    )  # fmt: skip
    if status.name == "kError":
        raise SolverError("HiGHS refused the problem: a coefficient is too large for it.")
    # HiGHS measures its limit against the time of all runs of one object.
    highs.setOptionValue("time_limit", highs.getRunTime() + deadline.remaining())


class LinearSolver:
    """HiGHS's simplex method. A program shaped like the last one starts from its basis."""

    def __init__(self, deadline: Deadline, *, primal: bool = False) -> None:
        self._deadline = deadline
        self._highs = _new_highs(
            primal_feasibility_tolerance=_FEASIBILITY,
            dual_feasibility_tolerance=_FEASIBILITY,
            small_matrix_value=_SMALLEST_COEFFICIENT,
            threads=1,
            simplex_strategy=_PRIMAL_SIMPLEX if primal else _DUAL_SIMPLEX,
        )
        self._shape: tuple[int, int] | None = None

    def solve(self, program: Program) -> Floats | None:
        """The optimum; None if there is none or the solver gave up."""
        highs = self._highs
        if not np.abs(program.matrix.data).max(initial=0) < _LARGEST_COEFFICIENT:
            return None
        basis = highs.getBasis() if program.matrix.shape == self._shape else None
        _load(highs, program, self._deadline)
        highs.setOptionValue("presolve", "on" if program.matrix.nnz > _WORTH_PRESOLVE else "off")
        if basis is not None:
            highs.setBasis(basis)
        _run(highs)
        status = highs.getModelStatus().name
        self._shape = program.matrix.shape if status == "kOptimal" else None
        if status == "kTimeLimit":
            raise OutOfTime
        if status != "kOptimal":
            return None if basis is None else self.solve(program)
        return np.array(highs.getSolution().col_value)

    def row_duals(self) -> Floats:
        """Of the last optimum."""
        return np.array(self._highs.getSolution().row_dual)


class HeldProgram:
    """One program for many objectives and bounds, each solved from the last basis."""

    def __init__(self, program: Program) -> None:
        self._is_mixed = program.integer is not None and bool(program.integer.any())
        self._highs = _new_highs(
            threads=1,
            primal_feasibility_tolerance=_FEASIBILITY,
            mip_rel_gap=_FEASIBILITY,
            mip_abs_gap=_FEASIBILITY,
            mip_feasibility_tolerance=_INTEGRALITY,
            small_matrix_value=_SMALLEST_COEFFICIENT,
        )
        _load(self._highs, program, Deadline())
        self._columns = np.arange(len(program.objective), dtype=np.int32)

    def bound_row(self, row: int, lower: float, upper: float) -> None:
        self._highs.changeRowBounds(row, lower, upper)

    def bound_columns(self, lower: Floats, upper: Floats) -> None:
        self._highs.changeColsBounds(len(lower), self._columns, lower, upper)

    def _solve(self) -> str:
        if self._is_mixed:
            _run_interruptibly(self._highs)
        else:
            _run(self._highs)
        return str(self._highs.getModelStatus().name)

    def maximise(self, objective: Floats, *, feasible: bool = False) -> float:
        """The optimum: inf if it is unbounded, NaN if there is no solution or HiGHS finds none.

        `feasible` says that the last solution still holds, which makes the primal method faster.
        """
        highs = self._highs
        highs.changeColsCost(len(objective), self._columns, objective)
        highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX if feasible else _DUAL_SIMPLEX)
        status = self._solve()
        # Badly scaled models need a fresh start, and some the usual tolerance.
        for presolve, tolerance in (("off", _FEASIBILITY), ("on", _USUAL_FEASIBILITY)):
            if status in ("kOptimal", "kUnbounded") or (
                status == "kUnboundedOrInfeasible" and feasible
            ):
                break
            highs.clearSolver()
            highs.setOptionValue("simplex_strategy", _DUAL_SIMPLEX)
            highs.setOptionValue("presolve", presolve)
            highs.setOptionValue("primal_feasibility_tolerance", tolerance)
            status = self._solve()
        highs.setOptionValue("primal_feasibility_tolerance", _FEASIBILITY)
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


class MixedSolver(Protocol):
    name: str

    def solve(self, program: Program, deadline: Deadline) -> Outcome: ...

    def close(self) -> None: ...


class _Highs:
    name = "HiGHS"

    def solve(self, program: Program, deadline: Deadline) -> Outcome:
        # HiGHS rejects its own answer if undoing its presolve takes that past the tolerance.
        for presolve, tolerance in (("on", _INTEGRALITY), ("off", _INTEGRALITY), ("off", 1e-6)):
            highs = _new_highs(
                presolve=presolve,
                mip_rel_gap=_GAP,
                mip_abs_gap=_GAP,
                mip_feasibility_tolerance=tolerance,
                # These programs are small, and their time goes to proofs, not to good points.
                mip_allow_restart=False,
                mip_heuristic_run_feasibility_jump=False,
                mip_heuristic_run_rens=False,
                mip_heuristic_run_rins=False,
                mip_heuristic_run_root_reduced_cost=False,
            )
            _load(highs, program, deadline)
            _run_interruptibly(highs)
            status = highs.getModelStatus().name
            if status != "kSolveError":
                break
        if status in ("kInfeasible", "kUnboundedOrInfeasible"):
            return Outcome(None, proven=True)
        if status not in ("kOptimal", "kTimeLimit"):
            raise SolverError(f"HiGHS stopped with status {status}. Try a smaller flow_bound.")
        solution = highs.getSolution()
        x = np.array(solution.col_value) if solution.value_valid else None
        return Outcome(x, proven=status == "kOptimal")

    def close(self) -> None:
        """HiGHS holds nothing between programs."""


class _Gurobi:
    name = "Gurobi"

    def __init__(self) -> None:
        way_out = ', or use solver="highs", which needs no licence'
        self._gurobi = import_extra("gurobipy", "gurobi", 'solver="gurobi"', way_out)
        try:
            self._environment = self._gurobi.Env(params={"OutputFlag": 0})
        except self._gurobi.GurobiError as error:
            raise InputError(
                f"Gurobi does not start ({error}). Mend its licence{way_out}."
            ) from error

    def solve(self, program: Program, deadline: Deadline) -> Outcome:
        codes = self._gurobi.GRB
        with self._gurobi.Model(env=self._environment) as model:
            assert program.integer is not None
            x = model.addMVar(
                len(program.objective),
                lb=program.lower,
                ub=program.upper,
                obj=program.objective,
                vtype=np.where(program.integer, codes.INTEGER, codes.CONTINUOUS),
            )
            rows = sparse.csr_matrix(program.matrix)
            for sense, side in ((">", program.row_lower), ("<", program.row_upper)):
                finite = np.isfinite(side)
                model.addMConstr(rows[finite], x, sense, side[finite])
            model.ModelSense = codes.MAXIMIZE
            model.Params.MIPGap = model.Params.MIPGapAbs = _GAP
            model.Params.IntFeasTol = model.Params.FeasibilityTol = _INTEGRALITY
            if program.branch_only:
                model.Params.Cuts = model.Params.Heuristics = 0
            model.Params.TimeLimit = min(deadline.remaining(), codes.INFINITY)
            self._optimise(model)
            if model.Status == codes.INTERRUPTED:
                raise KeyboardInterrupt
            if model.Status in (codes.INFEASIBLE, codes.INF_OR_UNBD):
                return Outcome(None, proven=True)
            if model.Status not in (codes.OPTIMAL, codes.TIME_LIMIT):
                raise SolverError(
                    f"Gurobi stopped with status {model.Status}. Try a smaller flow_bound."
                )
            return Outcome(x.X if model.SolCount else None, proven=model.Status == codes.OPTIMAL)

    def _optimise(self, model: Any) -> None:
        try:
            model.optimize()
        except self._gurobi.GurobiError as error:
            if error.errno != self._gurobi.GRB.Error.SIZE_LIMIT_EXCEEDED:
                raise SolverError(f"Gurobi failed: {error}") from error
            raise InputError(
                f"This problem ({model.NumVars} variables, {model.NumConstrs} constraints) is too "
                'large for the size-limited Gurobi licence. Use solver="highs", '
                "which needs no licence, or install a full one."
            ) from error

    def close(self) -> None:
        self._environment.dispose()


def mixed_solver(name: str) -> MixedSolver:
    solvers: dict[str, type[_Highs | _Gurobi]] = {"highs": _Highs, "gurobi": _Gurobi}
    if str(name).lower() not in solvers:
        raise InputError(f'solver is {name!r}. Choose "highs" or "gurobi".')
    return solvers[name.lower()]()

"""Mixed-integer programs, on HiGHS or Gurobi."""

from typing import Any

import numpy as np
from scipy import sparse

from ..._base.errors import InputError, SolverError
from ..._base.extras import import_extra
from .deadline import Deadline
from .highs import INTEGRALITY, load, new_highs, run
from .program import Outcome, Program
from .stopping import stoppably

#: The gap at which a MILP counts as solved: what results call exact.
_GAP = 1e-7


class _Highs:
    name = "HiGHS"

    def solve(self, program: Program, deadline: Deadline) -> Outcome:
        # HiGHS rejects its own answer if undoing its presolve takes that past the tolerance.
        for presolve, tolerance in (("on", INTEGRALITY), ("off", INTEGRALITY), ("off", 1e-6)):
            highs = new_highs(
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
            load(highs, program)
            status = run(highs, deadline, mixed=True)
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
        """Do nothing, as HiGHS holds nothing between programs."""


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
            x = model.addMVar(
                len(program.objective),
                lb=program.lower,
                ub=program.upper,
                obj=program.objective,
                vtype=np.where(program.is_integer, codes.INTEGER, codes.CONTINUOUS),
            )
            rows = sparse.csr_matrix(program.matrix)
            for sense, side in ((">", program.row_lower), ("<", program.row_upper)):
                finite = np.isfinite(side)
                model.addMConstr(rows[finite], x, sense, side[finite])
            model.ModelSense = codes.MAXIMIZE
            model.Params.MIPGap = model.Params.MIPGapAbs = _GAP
            model.Params.IntFeasTol = model.Params.FeasibilityTol = INTEGRALITY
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
            # The model is disposed of next, so this waits until Gurobi has stopped.
            stoppably(model.optimize, model.terminate, grace=None)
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


MixedSolver = _Highs | _Gurobi


def mixed_solver(name: str) -> MixedSolver:
    solvers: dict[str, type[MixedSolver]] = {"highs": _Highs, "gurobi": _Gurobi}
    if str(name).lower() not in solvers:
        raise InputError(f'solver is {name!r}. Choose "highs" or "gurobi".')
    return solvers[name.lower()]()

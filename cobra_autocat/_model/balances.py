"""The bounds on a species' net production in FBA, which are 0 unless its file says otherwise."""

import math
from functools import partial
from typing import Any

import cobra
from cobra.util import get_context

FREE = (-math.inf, math.inf)
#: optlang takes no row without bounds for Gurobi. Every solver but GLPK reads this as none.
_UNREACHED = 1e30


def solver_bounds(bounds: tuple[float, float]) -> dict[str, float | None]:
    lower, upper = (bound if math.isfinite(bound) else None for bound in bounds)
    return {"lb": lower, "ub": upper}


def _own_infinity(model: cobra.Model) -> float | None:
    return None if "glpk" in model.problem.__name__ else _UNREACHED


def _restate_free_rows(model: cobra.Model, *, for_any_solver: bool) -> None:
    upper = _UNREACHED if for_any_solver else _own_infinity(model)
    for row in model.constraints:
        if row.lb is None and (row.ub is None or row.ub >= _UNREACHED):
            row.ub = upper


class Model(cobra.Model):
    """A model with free balances, which no one form of a row states for both GLPK and Gurobi."""

    @property
    def solver(self) -> Any:
        return super().solver

    @solver.setter
    def solver(self, value: Any) -> None:
        leave = partial(_restate_free_rows, self, for_any_solver=True)
        arrive = partial(_restate_free_rows, self, for_any_solver=False)
        # Within `with model:`, cobra's change back comes between these two.
        if context := get_context(self):
            context(arrive)
        leave()
        try:
            cobra.Model.solver.fset(self, value)
        finally:
            arrive()
            if context:
                context(leave)


def set_balance(model: cobra.Model, species: str, bounds: tuple[float, float]) -> None:
    row = model.constraints[species]
    lower, upper = solver_bounds(bounds).values()
    if bounds == FREE:
        model.__class__ = Model
        upper = _own_infinity(model)
    # In this order the row always has a bound, and they never cross.
    row.lb = None
    row.ub = _UNREACHED
    row.lb = lower
    row.ub = upper

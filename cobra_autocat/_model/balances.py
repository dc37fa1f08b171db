"""The bounds on a species' net production in FBA, which are 0 unless its file says otherwise."""

import math

import cobra

FREE = (-math.inf, math.inf)
#: optlang takes no row without bounds for Gurobi. Every solver but GLPK reads this as none.
_UNREACHED = 1e30


def solver_bounds(bounds: tuple[float, float]) -> dict[str, float | None]:
    return {
        key: b if math.isfinite(b) else None for key, b in zip(("lb", "ub"), bounds, strict=True)
    }


def set_balance(model: cobra.Model, species: str, bounds: tuple[float, float]) -> None:
    row = model.constraints[species]
    lower, upper = solver_bounds(bounds).values()
    # In this order the row always has a bound, and they never cross.
    row.lb = None
    row.ub = _UNREACHED
    row.lb = lower
    row.ub = _UNREACHED if bounds == FREE else upper

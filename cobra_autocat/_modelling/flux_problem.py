"""A model's FBA problem as arrays, read from its solver without solving or copying anything.

So it holds whatever the user has added there, and works for any subclass and any solver.
"""

from collections.abc import Mapping

import cobra
import numpy as np

from .._algorithms.fluxes.analysis import FluxProblem
from .._algorithms.networks.network import Indices
from .._algorithms.solving.program import Program
from .._algorithms.solving.scaling import scaled
from .._base.errors import InputError
from .._base.wording import listing
from .solver_rows import bounds, linear_terms, losses, solver_rows


def _flux_columns(names: list[str], columns: Mapping[str, int]) -> Indices:
    if missing := [name for name in names if name not in columns]:
        raise InputError(
            f"The model's solver has no variable for {listing(missing, 3)}. A copy of a Gurobi "
            "model loses names that are repeated, or that an LP file cannot hold. "
            "Set model.solver = 'glpk' before copying or pickling it."
        )
    return np.array([columns[name] for name in names], dtype=int)


def flux_problem(model: cobra.Model) -> FluxProblem:
    solver = model.solver
    variables = list(solver.variables)
    columns = {variable.name: index for index, variable in enumerate(variables)}
    forward = _flux_columns(model.reactions.list_attr("id"), columns)
    reverse = _flux_columns(model.reactions.list_attr("reverse_id"), columns)
    weights, constant = linear_terms(solver.objective.expression, "The objective", columns)
    sense = 1.0 if solver.objective.direction == "max" else -1.0
    objective = np.zeros(len(variables))
    objective[list(weights)] = list(weights.values())
    rows = solver_rows(solver, columns, kept={*forward.tolist(), *reverse.tolist(), *weights})
    (lower, upper), kinds = bounds(variables), np.array([variable.type for variable in variables])
    lower[kinds == "binary"] = np.maximum(lower[kinds == "binary"], 0)
    upper[kinds == "binary"] = np.minimum(upper[kinds == "binary"], 1)
    integer = kinds != "continuous"
    even = scaled(
        Program(sense * objective, rows.matrix, rows.lower, rows.upper, lower, upper, integer)
    )
    notes = list(losses(solver, rows, columns))
    if blurred := [solver.constraints[row].name for row in even.blurred_rows.tolist()]:
        notes.append(
            "Coefficients of 1e-16 of their constraint's largest, or less, count as 0 in: "
            f"{listing(blurred)}."
        )
    unit = sense * even.objective_unit
    return FluxProblem(even.program, unit, constant, forward, reverse, tuple(notes))

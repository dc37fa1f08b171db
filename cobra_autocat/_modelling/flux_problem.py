"""A model's FBA problem as arrays, read from its solver without solving or copying anything.

So it holds whatever the user has added there, and works for any subclass and any solver.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import cobra
import numpy as np
import swiglpk
from scipy import sparse

from .._algorithms.fluxes.analysis import FluxProblem
from .._algorithms.networks.network import Floats
from .._algorithms.solving.program import Program
from .._base.errors import InputError


def has_objective(model: cobra.Model) -> bool:
    return bool(model.solver.objective.expression.free_symbols)


def _linear_terms(
    expression: Any, what: str, columns: Mapping[str, int]
) -> tuple[dict[int, float], float]:
    """The weight of each column, and the constant."""
    terms = expression.as_coefficients_dict()
    if not all(term.is_Symbol or term.is_Number for term in terms):
        terms = expression.expand().as_coefficients_dict()
    weights, constant = {}, 0.0
    for term, weight in terms.items():
        if term.is_Number:
            constant += float(term * weight)
        elif term.is_Symbol:
            weights[columns[term.name]] = float(weight)
        else:
            raise InputError(
                f"{what} is not linear, so this is no FBA problem. Replace it, or leave it out."
            )
    return weights, constant


def _glpk_rows(problem: Any) -> list[dict[int, float]]:
    """optlang would build a symbolic sum of each row, which takes longer than all the solving."""
    size = swiglpk.glp_get_num_cols(problem) + 1
    columns, weights = swiglpk.intArray(size), swiglpk.doubleArray(size)
    return [
        {
            columns[k] - 1: weights[k]
            for k in range(1, swiglpk.glp_get_mat_row(problem, row, columns, weights) + 1)
        }
        for row in range(1, swiglpk.glp_get_num_rows(problem) + 1)
    ]


def _bounds(items: Sequence[Any]) -> tuple[Floats, Floats]:
    lower = np.array([-np.inf if item.lb is None else item.lb for item in items], dtype=float)
    return lower, np.array([np.inf if item.ub is None else item.ub for item in items], dtype=float)


def flux_problem(model: cobra.Model) -> FluxProblem:
    if not has_objective(model):
        raise InputError(
            "The model has no objective, so there is no FBA to compare with. "
            "Set one, as in model.objective = 'BIOMASS' (--objective)."
        )
    solver = model.solver
    variables, constraints = list(solver.variables), list(solver.constraints)
    columns = {variable.name: index for index, variable in enumerate(variables)}
    row_lower, row_upper = _bounds(constraints)
    if "glpk" in solver.interface.__name__:
        rows = _glpk_rows(solver.problem)
    else:
        rows = []
        for row, constraint in enumerate(constraints):
            if getattr(constraint, "indicator_variable", None) is not None:
                raise InputError(
                    f"{constraint.name} is an indicator constraint. Write it with a big-M."
                )
            weights, constant = _linear_terms(
                constraint.expression, f"The constraint {constraint.name}", columns
            )
            row_lower[row], row_upper[row] = row_lower[row] - constant, row_upper[row] - constant
            rows.append(weights)
    entries = (
        [w for row in rows for w in row.values()],
        [c for row in rows for c in row],
        np.cumsum([0, *map(len, rows)]),
    )
    weights, constant = _linear_terms(solver.objective.expression, "The objective", columns)
    sense, objective = (
        1.0 if solver.objective.direction == "max" else -1.0,
        np.zeros(len(variables)),
    )
    objective[list(weights)] = list(weights.values())
    (lower, upper), kinds = _bounds(variables), np.array([variable.type for variable in variables])
    lower[kinds == "binary"] = np.maximum(lower[kinds == "binary"], 0)
    upper[kinds == "binary"] = np.minimum(upper[kinds == "binary"], 1)
    matrix = sparse.csr_array(entries, shape=(len(rows), len(variables)), dtype=float).tocsc()
    program = Program(
        sense * objective, matrix, row_lower, row_upper, lower, upper, kinds != "continuous"
    )
    forward = np.array([columns[reaction.id] for reaction in model.reactions])
    reverse = np.array([columns[reaction.reverse_id] for reaction in model.reactions])
    return FluxProblem(program, sense, constant, forward, reverse)

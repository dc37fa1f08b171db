"""A model's FBA problem as arrays, read from its solver without solving or copying anything.

So it holds whatever the user has added there, and works for any subclass and any solver.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import cobra
import numpy as np
import swiglpk
from scipy import sparse

from .._algorithms.fluxes.analysis import FluxProblem
from .._algorithms.networks.network import Floats, Indices
from .._algorithms.solving.program import Program
from .._algorithms.solving.scaling import scaled
from .._base.errors import InputError
from .._base.wording import listing

#: In Gurobi, optlang writes l ≤ row ≤ u as row − x = l, and names that x after the row with this.
_RANGE_SUFFIX = "_aux"


@dataclass(frozen=True, eq=False)
class Rows:
    """The solver's constraints, in its order."""

    matrix: sparse.csc_array
    lower: Floats
    upper: Floats


def bounds(items: Sequence[Any]) -> tuple[Floats, Floats]:
    lower = np.array([-np.inf if item.lb is None else item.lb for item in items], dtype=float)
    return lower, np.array([np.inf if item.ub is None else item.ub for item in items], dtype=float)


def linear_terms(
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


def _matrix(rows: Sequence[Mapping[int, float]], width: int) -> sparse.csc_array:
    entries = (
        [w for row in rows for w in row.values()],
        [c for row in rows for c in row],
        np.cumsum([0, *map(len, rows)]),
    )
    return sparse.csr_array(entries, shape=(len(rows), width), dtype=float).tocsc()


def _glpk_rows(solver: Any) -> Rows:
    """The rows straight from GLPK. optlang's symbolic sums take longer than all the solving."""
    problem, (lower, upper) = solver.problem, bounds(list(solver.constraints))
    width = swiglpk.glp_get_num_cols(problem)
    columns, weights = swiglpk.intArray(width + 1), swiglpk.doubleArray(width + 1)
    rows = [
        {
            columns[k] - 1: weights[k]
            for k in range(1, swiglpk.glp_get_mat_row(problem, row, columns, weights) + 1)
        }
        for row in range(1, swiglpk.glp_get_num_rows(problem) + 1)
    ]
    return Rows(_matrix(rows, width), lower, upper)


def _gurobi_rows(solver: Any, columns: Mapping[str, int], kept: set[int]) -> Rows:
    """The rows straight from Gurobi, where a copy's optlang hides the variable of a range.

    That variable goes back into the row's bounds, where it is scaled along with the row.
    """
    problem, constraints = solver.problem, list(solver.constraints)
    lower, upper = bounds(constraints)
    rows = []
    for index, constraint in enumerate(constraints):
        row, weights = problem.getRow(problem.getConstrByName(constraint.name)), {}
        for k in range(row.size()):
            variable, weight = row.getVar(k), row.getCoeff(k)
            column = columns.get(variable.VarName)
            if column is not None and (column in kept or not _is_range(problem, variable)):
                weights[column] = weight
            elif constraint.lb == constraint.ub:
                upper[index] = np.inf if np.isinf(variable.UB) else upper[index] + variable.UB
        rows.append(weights)
    return Rows(_matrix(rows, len(columns)), lower, upper)


def _is_range(problem: Any, variable: Any) -> bool:
    if not variable.VarName.endswith(_RANGE_SUFFIX) or variable.LB != 0 or variable.VType != "C":
        return False
    column = problem.getCol(variable)
    if column.size() != 1 or column.getCoeff(0) != -1:
        return False
    row = column.getConstr(0)
    return bool(row.Sense == "=" or row.ConstrName + _RANGE_SUFFIX == variable.VarName)


def _symbolic_rows(solver: Any, columns: Mapping[str, int]) -> Rows:
    constraints = list(solver.constraints)
    rows, constants = [], []
    for constraint in constraints:
        name = constraint.name
        if getattr(constraint, "indicator_variable", None) is not None:
            raise InputError(f"{name} is an indicator constraint. Write it with a big-M.")
        weights, constant = linear_terms(constraint.expression, f"The constraint {name}", columns)
        rows.append(weights)
        constants.append(constant)
    lower, upper = bounds(constraints)
    return Rows(_matrix(rows, len(columns)), lower - constants, upper - constants)


def solver_rows(solver: Any, columns: Mapping[str, int], kept: set[int]) -> Rows:
    """The constraints as arrays. The `kept` columns, fluxes and the objective's, stay unchanged."""
    if "glpk" in solver.interface.__name__:
        return _glpk_rows(solver)
    if "gurobi" in solver.interface.__name__:
        return _gurobi_rows(solver, columns, kept)
    return _symbolic_rows(solver, columns)


def losses(solver: Any, rows: Rows, columns: Mapping[str, int]) -> Iterator[str]:
    """Notes on what the solver has itself lost of the constraints that it was given."""
    names = np.array([constraint.name for constraint in solver.constraints], dtype=object)
    if "gurobi" in solver.interface.__name__:
        empty = abs(rows.matrix).sum(axis=1) == 0
        sides = np.abs([rows.lower, rows.upper])
        if (emptied := empty & ((sides > 0) & (sides < 1e-6)).any(axis=0)).any():
            yield (
                f"These constraints have no terms: {listing(names[emptied])}. Gurobi drops "
                "coefficients of 1e-13 or less, so write them in larger units."
            )
        return
    unused = np.diff(rows.matrix.indptr) == 0
    narrowed = [
        name
        for name in names[rows.lower == rows.upper]
        if (variable := name + _RANGE_SUFFIX) in columns
        and unused[columns[variable]]
        and solver.variables[variable].ub != 0
    ]
    if narrowed:
        yield (
            f"These constraints are equalities, but seem to have been ranges: {listing(narrowed)}. "
            "optlang loses the upper bound when a copy of a Gurobi model changes its solver. "
            "Set it again."
        )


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

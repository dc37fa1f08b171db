"""A new model's reactions, given to its solver all at once.

cobra and optlang do work for each reaction and each row that grows with the whole model.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import cobra
import swiglpk
from cobra.util.solver import interface_to_str
from optlang.symbolics import Zero

from ..._model.cobra_private import id_of, leaving_the_solver_alone, stoichiometry

#: Coefficients by the positions of row and column.
_Rows = dict[int, dict[int, float]]


def _one_way(lower: float, upper: float) -> dict[str, float | None]:
    """The bounds of a flux's positive part."""
    return {"lb": max(0, lower), "ub": None if upper == math.inf else max(0, upper)}


def _fill_glpk(solver: Any, rows: _Rows) -> None:
    longest = max(map(len, rows.values()), default=0)
    columns, amounts = swiglpk.intArray(longest + 1), swiglpk.doubleArray(longest + 1)
    for row, weights in rows.items():
        for place, (column, amount) in enumerate(weights.items(), 1):
            columns[place], amounts[place] = column + 1, amount
        swiglpk.glp_set_mat_row(solver.problem, row + 1, len(weights), columns, amounts)


def _fill_gurobi(solver: Any, rows: _Rows) -> None:
    constraints, variables = solver.problem.getConstrs(), solver.problem.getVars()
    for row, weights in rows.items():
        for column, amount in weights.items():
            solver.problem.chgCoeff(constraints[row], variables[column], amount)
    solver.problem.update()


def _fill_any(solver: Any, rows: _Rows) -> None:
    constraints, variables = list(solver.constraints), list(solver.variables)
    for row, weights in rows.items():
        constraints[row].set_linear_coefficients({variables[c]: n for c, n in weights.items()})


_FILLERS = {"glpk": _fill_glpk, "gurobi": _fill_gurobi}


def add_metabolites(model: cobra.Model, metabolites: Sequence[cobra.Metabolite]) -> None:
    """Add metabolites with their empty balances, which cobra would have sympy look through."""
    rows = [model.problem.Constraint(Zero, lb=0, ub=0, name=m.id, sloppy=True) for m in metabolites]
    model.add_cons_vars(rows, sloppy=True)
    model.add_metabolites(metabolites)


def add_reactions(model: cobra.Model, reactions: Sequence[cobra.Reaction]) -> None:
    """Add reactions to a model that has their metabolites, and only balances in its solver."""
    with leaving_the_solver_alone(model):
        model.add_reactions(reactions)
    position = {row.name: index for index, row in enumerate(model.constraints)}
    variables: list[Any] = []
    rows: _Rows = defaultdict(dict)
    for reaction in reactions:
        for metabolite, amount in stoichiometry(reaction).items():
            weights = rows[position[id_of(metabolite)]]
            weights[len(variables)], weights[len(variables) + 1] = float(amount), -float(amount)
        lower, upper = reaction.bounds
        variables += (
            model.problem.Variable(reaction.id, **_one_way(lower, upper)),
            model.problem.Variable(reaction.reverse_id, **_one_way(-upper, -lower)),
        )
    model.add_cons_vars(variables)
    model.solver.update()
    _FILLERS.get(interface_to_str(model.problem), _fill_any)(model.solver, rows)

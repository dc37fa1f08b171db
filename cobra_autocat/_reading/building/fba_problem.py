"""The parts of the FBA problem beyond the reactions: objective, extra rows, freed balances."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from optlang.symbolics import Zero

from ..._model.balances import set_balance, solver_bounds
from ..._model.identifiers import unused_id
from .draft import Draft, DraftVariable


def set_up_fba(draft: Draft) -> None:
    model, problem = draft.model, draft.model.problem
    taken = {*model.variables.keys(), *model.constraints.keys()}
    variables = {
        v: problem.Variable(unused_id(v.name, taken), **solver_bounds(v.bounds))
        for v in draft.variables
    }
    rows = [
        (problem.Constraint(Zero, name=unused_id(c.name, taken), **solver_bounds(c.bounds)), c)
        for c in draft.constraints
        if any(map(math.isfinite, c.bounds))
    ]
    model.add_cons_vars([*variables.values(), *(row for row, _ in rows)])
    model.solver.update()

    def weights(terms: Iterable[tuple[Any, float]]) -> dict[Any, float]:
        found: dict[Any, float] = defaultdict(float)
        for term, weight in terms:
            if isinstance(term, DraftVariable):
                found[variables[term]] += weight
            elif weight:
                found[term.forward_variable] += weight
                found[term.reverse_variable] -= weight
        return found

    for found in draft.species.values():
        if found.balance != (0, 0):
            set_balance(model, found.metabolite.id, found.balance)
        if found.extra_terms:
            model.constraints[found.metabolite.id].set_linear_coefficients(
                weights(found.extra_terms)
            )
    for row, constraint in rows:
        row.set_linear_coefficients(weights(constraint.terms))
    objective = [(r.reaction, r.objective) for r in draft.reactions] + [
        (v, v.objective) for v in variables
    ]
    model.solver.objective.set_linear_coefficients(weights(objective))
    model.objective_direction = draft.direction

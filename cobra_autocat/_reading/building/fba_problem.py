"""The parts of the FBA problem beyond the reactions: objective, extra rows, freed balances."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from optlang.symbolics import Zero

from ..._model.balances import set_balance, solver_bounds
from ..._model.constraints import remember_constraints
from ..._model.identifiers import unused_id
from .draft import Draft, DraftConstraint, DraftVariable


def _remember(draft: Draft, constraints: Mapping[str, DraftConstraint]) -> None:
    rows: dict[Any, list[str]] = defaultdict(list)
    for name, constraint in constraints.items():
        total: dict[Any, float] = defaultdict(float)
        for term, weight in constraint.terms:
            total[term] += weight
        for term, weight in total.items():
            if weight and not isinstance(term, DraftVariable):
                rows[term].append(name)
    unusual = [s.metabolite for s in draft.species.values() if s.balance != (0, 0) or s.extra_terms]
    # A kinetic model has a marker of its own, which speaks of its boundary species.
    remember_constraints(draft.model, rows, unusual, in_notes=draft.constraint_based)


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

    def weights(terms: Iterable[tuple[Any, float]], forward_only: bool = False) -> dict[Any, float]:
        found: dict[Any, float] = defaultdict(float)
        for term, weight in terms:
            if isinstance(term, DraftVariable):
                found[variables[term]] += weight
            elif weight:
                found[term.forward_variable] += weight
                found[term.reverse_variable] -= 0.0 if forward_only else weight
        return found

    for found in draft.species.values():
        if found.balance != (0, 0):
            set_balance(model, found.metabolite.id, found.balance)
        if found.extra_terms:
            balance = model.constraints[found.metabolite.id]
            balance.set_linear_coefficients(weights(found.extra_terms))
    for row, constraint in rows:
        row.set_linear_coefficients(weights(constraint.terms, constraint.forward_only))
    _remember(draft, {row.name: constraint for row, constraint in rows})
    of_fluxes = [(r.reaction, r.objective) for r in draft.reactions]
    of_variables = [(v, v.objective) for v in variables]
    model.solver.objective.set_linear_coefficients(weights([*of_fluxes, *of_variables]))
    model.objective_direction = draft.direction

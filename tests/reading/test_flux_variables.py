import math
from itertools import combinations_with_replacement

import cobra
import pytest

from cobra_autocat._reading.building.flux_variables import add_reactions

BOUNDS = [
    (lower, upper)
    for lower, upper in combinations_with_replacement([-math.inf, -5, -2.5, 0, 3, 7, math.inf], 2)
    if lower < math.inf and upper > -math.inf
]


def _problem(add, solver):
    model = cobra.Model()
    model.solver = solver
    species = [cobra.Metabolite(name) for name in ("a", "b", "c", "unused")]
    reactions = [cobra.Reaction(f"R{i}", "", "", *bounds) for i, bounds in enumerate(BOUNDS)]
    for i, reaction in enumerate(reactions[1:]):
        reaction.add_metabolites({species[i % 3]: -1, species[(i + 1) % 3]: i + 0.5})
    model.add_metabolites(species)
    add(model, reactions)
    model.add_boundary(species[0], type="sink")  # cobra's own way works afterwards
    model.objective = "SK_a"
    variables = list(model.variables)
    return (
        [(variable.name, variable.lb, variable.ub) for variable in variables],
        [
            (row.name, [*row.get_linear_coefficients(variables).values()])
            for row in model.constraints
        ],
        model.slim_optimize(),
        set(vars(model)),
    )


@pytest.mark.parametrize("solver", ["glpk", "gurobi", "glpk_exact"])
def test_the_solver_gets_what_cobra_would_give_it(solver):
    if solver not in cobra.util.solvers:
        pytest.skip(f"{solver} is not installed")
    ours = _problem(add_reactions, solver)
    assert ours == _problem(cobra.Model.add_reactions, solver)
    assert math.isfinite(ours[2])

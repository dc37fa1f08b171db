"""The FBA problem is the same in any units, under any solver, and in any copy of the model."""

import copy
import pickle

import cobra
import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._algorithms.fluxes.ranges import FluxRanges
from cobra_autocat._algorithms.solving.deadline import Deadline
from cobra_autocat._modelling.steady_states import Fba

from .test_fba_problems import fed_cycle

COPIES = {
    "itself": lambda model: model,
    "copy": lambda model: model.copy(),
    "deep copy": copy.deepcopy,
    "pickled twice": lambda model: pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(model)))),
}


def solved(model):
    return Fba(model).optimal(Deadline())


def under(solver, model):
    if solver not in cobra.util.solver.solvers:
        pytest.skip(f"{solver} is not installed")
    model.solver = solver
    return model


def limit(model, reaction, weight=1, name="limit", **sides):
    flux = model.reactions.get_by_id(reaction).flux_expression
    model.add_cons_vars(row := model.problem.Constraint(weight * flux, name=name, **sides))
    model.solver.update()
    return row


def extremes(model):
    ends = []
    for model.objective_direction in ("min", "max"):
        ends.append(solved(model).optimum)
    return ends


def two_sided(model):
    limit(model, "OUT", lb=1, ub=3)


def in_small_units(model):
    limit(model, "OUT", 1e-11, lb=1e-11, ub=3e-11)


def second_side_later(model):
    limit(model, "OUT", ub=3).lb = 1
    limit(model, "IN", name="later", ub=9)


def renamed(model):
    limit(model, "OUT", lb=1, ub=3).name = "other"


def ranged_balance(model):
    model.reactions.IN.bounds = (4, 4)
    balance = model.constraints["F"]
    balance.ub, balance.lb = 3, 1


@pytest.mark.parametrize("way", COPIES)
@pytest.mark.parametrize("solver", ["glpk", "glpk_exact", "gurobi", "hybrid", "cplex"])
@pytest.mark.parametrize(
    "constrain", [two_sided, in_small_units, second_side_later, renamed, ranged_balance]
)
def test_a_range_stays_a_range(constrain, solver, way):
    constrain(model := under(solver, fed_cycle()))
    assert extremes(COPIES[way](model)) == approx([1, 3])


@pytest.mark.parametrize(("upper", "ends"), [(2, [1, 2]), (1, [1, 1]), (None, [1, 10])])
def test_a_range_that_is_changed_in_the_copy(upper, ends):
    two_sided(model := under("gurobi", fed_cycle()))
    model = model.copy()
    model.constraints["limit"].ub = upper
    assert extremes(model) == extremes(model.copy()) == approx(ends)
    assert model.slim_optimize() == approx(ends[1])


def test_a_copy_of_textbook_with_a_range_of_growth(textbook):
    limit(under("gurobi", textbook), "Biomass_Ecoli_core", lb=0.1, ub=0.8)
    assert textbook.copy().compare_to_fba().fba_objective == approx(0.8)


def test_a_variable_that_is_only_named_like_a_range():
    model = under("gurobi", fed_cycle())
    own = model.problem.Variable("limit_aux", lb=0, ub=2)
    row = model.problem.Constraint(model.reactions.OUT.flux_expression - 2 * own, lb=1, ub=1)
    row.name = "limit"
    model.add_cons_vars([own, row])
    assert extremes(model) == approx([1, 5])


def test_what_gurobi_has_lost_is_told():
    two_sided(model := under("gurobi", fed_cycle()))
    assert "been ranges" not in str(model.copy().compare_to_fba(food=["F"]))
    moved = under("glpk", model.copy())
    assert "been ranges: limit" in " ".join(str(moved.compare_to_fba(food=["F"])).split())
    limit(model, "OUT", 1e-15, name="tiny", ub=2e-15)
    assert "no terms: tiny" in solved(model).problem.notes[0]


def test_a_copy_that_has_lost_its_names_is_refused():
    model = under("gurobi", fed_cycle())
    model.reactions.R1.id = "a:b"
    with pytest.raises(ca.InputError, match="before copying"):
        solved(model.copy())


@pytest.mark.parametrize("weight", [1e-13, 1e-40, 1e16])
def test_a_row_in_any_unit(textbook, weight):
    limit(textbook, "Biomass_Ecoli_core", weight, ub=0.5 * weight)
    assert solved(textbook).optimum == approx(0.5)


def test_a_coefficient_that_cannot_be_kept_is_told():
    model = fed_cycle()
    model.reactions.OUT.add_metabolites({"F": -1e-14})
    assert solved(model).problem.notes == ()
    model.reactions.OUT.add_metabolites({"F": -1e-18}, combine=False)
    assert solved(model).optimum == approx(10) and solved(model).problem.notes[0].endswith(
        "0 in: F."
    )


@pytest.mark.parametrize("weight", [1, 1e15])
def test_a_bound_of_1e30_is_none(weight):
    model = fed_cycle()
    for reaction in model.reactions:
        reaction.upper_bound = 1e30
    limit(model, "OUT", weight, lb=-1e30, ub=1e30)
    with pytest.raises(ca.InputError, match="unbounded"):
        solved(model)


def answers(model, weight):
    analysis = solved(model)
    forced = analysis.forced_optimum([(model.reactions.index("PPS"), 1)], 0.5)
    fluxes = analysis.parsimonious
    objectives = np.array([analysis.optimum, forced, analysis.objective_at(fluxes)]) / weight
    ranges = FluxRanges(analysis, Deadline())
    ends = [ranges.largest_at_optimum(r, sign) for r in range(0, 95, 4) for sign in (-1, 1)]
    return np.concatenate([objectives, fluxes, ends])


@pytest.mark.parametrize("seed", range(8))
def test_rescaling_rows_and_objective_changes_nothing(textbook, seed):
    random = np.random.default_rng(seed)
    limit(textbook, "PGI", lb=1, ub=random.uniform(2, 4))
    growth, plain = textbook.slim_optimize(), answers(textbook, 1)
    assert plain[0] == approx(growth) and plain[1] < growth
    for row in textbook.constraints:
        factor = 10 ** random.uniform(-18, 18)
        terms = row.get_linear_coefficients(row.variables)
        row.set_linear_coefficients({variable: factor * w for variable, w in terms.items()})
        lower, upper = factor * row.lb, factor * row.ub
        row.lb = None
        row.ub, row.lb = upper, lower
    weight = [1e-7, -1e-6, 1e-20, 1e12][seed % 4] * random.uniform(1, 2)
    textbook.objective = {textbook.reactions.Biomass_Ecoli_core: weight}
    textbook.objective_direction = "max" if weight > 0 else "min"
    assert answers(textbook, weight) == approx(plain, rel=1e-6, abs=1e-6)


def test_a_small_objective_weight_in_the_whole_comparison(textbook):
    plain = textbook.compare_to_fba()
    textbook.objective = {textbook.reactions.Biomass_Ecoli_core: 1e-7}
    small = textbook.compare_to_fba()
    assert 1e7 * small.forced_objective == approx(plain.forced_objective)
    assert small.table["state"].equals(plain.table["state"])
    assert "no cost" not in " ".join(str(small).split())

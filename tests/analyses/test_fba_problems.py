"""`compare_to_fba` answers wherever FBA does, and leaves the user's solver alone."""

import subprocess
import sys

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._algorithms.fluxes.analysis import FluxAnalysis

from ..building import cobra_model


def fed_cycle(**more):
    """F feeds A → B → 2 A, and OUT can reach 10."""
    model = cobra_model(IN="--> F", R1="A + F --> B", R2="B --> 2 A", OUT="A -->", **more)
    model.reactions.IN.upper_bound, model.objective = 10, "OUT"
    return model


def badly_scaled():
    """A chain whose biomass coefficients span eight decades. Growth has a closed form."""
    needs = [3e-5, 41.0, 2e-6, 57.0, 7e-4, 0.3, 1e-6]
    steps = [1.05, 2, 2, 227, 2, 2]
    equations = {f"R{i}": f"{n} m{i} --> m{i + 1}" for i, n in enumerate(steps)}
    model = cobra_model(IN="--> m0", GROW="m0 -->", **equations)
    model.reactions.GROW.add_metabolites({f"m{i}": -n for i, n in enumerate(needs)}, combine=False)
    model.reactions.IN.upper_bound, model.objective = 1, "GROW"
    cost = 0.0
    for need, step in zip(needs[::-1], [*steps[::-1], 1], strict=True):
        cost = (cost + need) * step
    return model, 1 / cost


def test_a_badly_scaled_model():
    model, growth = badly_scaled()
    assert model.compare_to_fba(food=[]).fba_objective == approx(growth, rel=1e-6)


def test_fba_fluxes_serve_when_pfba_fails(monkeypatch):
    monkeypatch.setattr(FluxAnalysis, "parsimonious", None)
    comparison = fed_cycle().compare_to_fba(food=["F"])
    assert comparison.table["flux"].tolist() == [10, 10] and "as pFBA failed" in str(comparison)


def test_a_subclass_whose_constructor_takes_an_argument():
    class Community(cobra.Model):
        def __init__(self, members):
            super().__init__("community")
            self.add_reactions([reaction.copy() for reaction in members.reactions])

    model = Community(fed_cycle())
    model.objective = "OUT"
    assert model.compare_to_fba(food=["F"]).fba_objective == approx(10)


@pytest.mark.parametrize("name", ["glpk", "gurobi", "scipy"])
def test_any_solver_with_any_ids_and_without_chatter(name, capfd):
    if name not in cobra.util.solver.solvers:
        pytest.skip(f"{name} is not installed")
    model = fed_cycle()
    model.solver = name
    for reaction, text in zip(model.reactions, ["a:b", "End", "st"], strict=False):
        reaction.id = text
    model.add_cons_vars(model.problem.Constraint(2 * model.reactions.st.flux_expression, ub=8))
    capfd.readouterr()
    assert model.compare_to_fba(food=["F"]).fba_objective == approx(4)
    assert capfd.readouterr() == ("", "")


def test_a_model_too_large_for_gurobis_own_licence():
    pytest.importorskip("gurobipy")
    model = fed_cycle()
    model.solver = "gurobi"
    model.add_cons_vars([model.problem.Variable(f"x{i}", lb=0) for i in range(2100)])
    assert model.compare_to_fba(food=["F"]).fba_objective == approx(10)
    assert "gurobi" in model.solver.interface.__name__


def test_an_unbounded_cycle_beside_a_binary_variable_is_idle():
    model = cobra_model(IN="--> G", OUT="G -->", R1="A --> B", R2="B --> 2 A", LOSS="A -->")
    for name in ("R1", "R2", "LOSS"):
        model.reactions.get_by_id(name).upper_bound = float("inf")
    model.objective = "OUT"
    switch = model.problem.Variable("switch", type="binary")
    allowed = model.problem.Constraint(model.reactions.OUT.flux_expression - 5 * switch, ub=0)
    model.add_cons_vars([switch, allowed])
    comparison = model.compare_to_fba(food=[])
    assert comparison.fba_objective == approx(5)
    assert comparison.table["state"].tolist() == ["idle", "idle"]
    assert comparison.table["maximum"].tolist() == [float("inf")] * 2


def test_an_objective_with_a_variable_besides_fluxes():
    model = fed_cycle()
    bonus, out = model.problem.Variable("bonus", lb=0), model.reactions.OUT.flux_expression
    model.add_cons_vars([bonus, model.problem.Constraint(bonus - 0.5 * out, ub=0)])
    model.objective = model.problem.Objective(out + 3 * bonus)
    assert model.compare_to_fba(model.optimize(), food=["F"]).fba_objective == approx(25)
    halved = model.optimize().fluxes / 2
    assert model.compare_to_fba(halved, food=["F"]).fba_objective == approx(12.5)


def test_a_minimised_objective():
    model = fed_cycle()
    model.reactions.OUT.lower_bound, model.objective_direction = 3, "min"
    comparison = model.compare_to_fba(food=["F"], forced_flux=4)
    assert (comparison.fba_objective, comparison.forced_objective) == approx((3, 4))


def test_a_quadratic_objective_is_refused():
    pytest.importorskip("gurobipy")
    model = fed_cycle()
    model.solver = "gurobi"
    model.objective = model.problem.Objective(model.reactions.OUT.forward_variable**2)
    with pytest.raises(ca.InputError, match="not linear"):
        model.compare_to_fba(food=["F"])


def test_the_users_highs_works_afterwards_with_any_number_of_threads():
    """HiGHS has one scheduler for a process, and optlang's `hybrid` asks for one thread."""
    code = """
import highspy, cobra_autocat as ca
def own(threads):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", threads)
    highs.maximize(highs.addVariable(0, 2))
    print(highs.getObjectiveValue())
graph = ca.Hypergraph([[1, 1], [1, 0]], [[2, 0], [2, 1]], [1, 1])
for threads in (3, 1, 2):
    assert ca.growth_bound_sweep(graph).alpha > 1
    own(threads)
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert done.stdout.split() == [b"2.0"] * 3

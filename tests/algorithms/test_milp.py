"""Model (P) and Algorithm 3, on both solvers."""

import _thread
import sys
import threading
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._algorithms.networks.synthetic import synthetic_network
from cobra_autocat._algorithms.solving.deadline import Deadline, OutOfTime

from .. import definitions
from ..building import hypergraph, seeds


def milp(graph, **options):
    return ca.growth_bound_sweep(graph, "milp", **options)


def synthetic(species, arcs, seed):
    return ca.Hypergraph(*synthetic_network(species, arcs, seed))


def test_formose_gives_the_authors_value(solver):
    result = milp(ca.load_example("formose"), solver=solver)
    assert (result.status, result.bound) == ("optimal", approx(0.426056, abs=2e-6))
    assert result.core.alpha == approx(1.138182, abs=1e-6)
    assert result.verify()


@pytest.mark.parametrize("accelerate", [True, False])
def test_bounded_flows_in_closed_form(solver, accelerate):
    """R2 must run at 1 and R1 at most at Δ, so A is amplified by (2Δ + 1)/(Δ + 1)."""
    graph = hypergraph("A -> 2 A", "A -> B", "B -> A", kappa=[1, 3, 1])
    result = milp(graph, solver=solver, accelerate=accelerate, flow_bound=10, screening=False)
    alpha = max(np.roots([1, 10, -21]))  # B needs α units of R2 for one of R3
    assert (result.alpha, result.norm) == approx((alpha, 4), rel=1e-5)
    assert result.frontier[["norm", "alpha"]].to_numpy() == approx(
        np.array([[1, 2], [4, alpha]]), rel=1e-5
    )
    assert list(result.trace.columns) == ["norm", "alpha", "iterations", "status", "seconds"]
    assert (result.trace["status"] == "optimal").any()


@pytest.mark.parametrize("closed", [True, False])
@pytest.mark.parametrize("seed", seeds(1, 3))
def test_accelerated_and_printed_agree(solver, seed, closed):
    graph = synthetic(3, 5, seed)
    fast, slow = (milp(graph, solver=solver, closed=closed, accelerate=a) for a in (True, False))
    assert fast.bound == approx(slow.bound, rel=1e-4)
    assert fast.verify() and slow.verify()


@pytest.mark.parametrize("seed", seeds(4, 8))
def test_closed_stays_below_the_exact_bound_and_approaches_it(solver, seed):
    graph = synthetic(6, 9, seed)
    exact = ca.growth_bound_sweep(graph).bound
    narrow, wide = (milp(graph, solver=solver, closed=True, flow_bound=d).bound for d in (5, 2000))
    assert narrow <= wide * (1 + 1e-6) <= exact * (1 + 2e-6)
    assert exact - wide <= (exact - narrow) / 2 + 1e-6
    assert milp(graph, solver=solver, flow_bound=5).bound >= narrow * (1 - 1e-6)


@pytest.mark.parametrize("accelerate", [True, False])
@pytest.mark.parametrize("seed", seeds(1, 3))
def test_conserving_networks_are_never_autocatalytic(solver, seed, accelerate):
    S, T, kappa = synthetic_network(5, 8, seed)
    graph = ca.Hypergraph(S, definitions.conserving(S, T, seed), kappa)
    assert (
        milp(graph, solver=solver, closed=True, accelerate=accelerate).status == "no_autocatalysis"
    )


def test_the_open_model_names_the_reactants_that_it_takes_as_free():
    graph = hypergraph("A + B -> 2 A")
    assert "taken as free: B" in str(milp(graph))
    assert milp(graph, closed=True).status == "no_autocatalysis"


def test_rounding_is_told_and_allowed_for():
    graph = hypergraph("A -> 2 A", "B -> 2 B", kappa=[1.2, 1.4])
    result = milp(graph, accelerate=False, decimals=0)
    assert "rounded the constants to 0 decimals" in " ".join(result.notes)
    assert result.upper_bound >= 1.4


@pytest.mark.parametrize("accelerate", [True, False])
@pytest.mark.parametrize("checks", [0, 3, 12])
@pytest.mark.slow
def test_time_limit_leaves_valid_bounds(monkeypatch, solver, accelerate, checks):
    graph = synthetic(8, 11, 1)
    optimum, allowed = milp(graph).bound, iter(range(checks))

    def remaining(self):
        if next(allowed, None) is None and self._end < float("inf"):
            raise OutOfTime
        return 60.0

    monkeypatch.setattr(Deadline, "remaining", remaining)
    result = milp(graph, solver=solver, accelerate=accelerate, time_limit=60)
    assert (result.status, result.trace["status"].iloc[-1]) == ("time_limit", "time_limit")
    assert result.bound <= optimum * (1 + 1e-6) <= result.upper_bound * (1 + 2e-6) < np.inf
    assert result.verify()


def test_time_limit_stops_the_solver_itself(solver):
    result = milp(synthetic(60, 90, 0), solver=solver, time_limit=0.5)
    assert result.status == "time_limit"
    assert result.bound < result.upper_bound


def test_ctrl_c_stops_highs():
    timer = threading.Timer(0.5, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        milp(synthetic(60, 90, 0), time_limit=60)


def test_progress_is_shown_on_request(capsys):
    milp(synthetic(5, 7, 0), progress=True)
    assert "best bound" in capsys.readouterr().err


def test_verify_rejects_another_alpha():
    result = milp(synthetic(5, 7, 0))
    with pytest.raises(ca.VerificationError, match="amplification"):
        replace(result, alpha=result.alpha + 0.1, bound=result.bound + 0.1 * result.norm).verify()


def test_missing_gurobi_names_the_way_out(monkeypatch, oregonator):
    monkeypatch.setitem(sys.modules, "gurobipy", None)
    with pytest.raises(ImportError, match=r"\[gurobi\].*highs"):
        milp(oregonator, solver="gurobi")


def test_problem_past_the_licence_names_the_way_out():
    gurobipy = pytest.importorskip("gurobipy")
    probe = gurobipy.Model()
    probe.addVars(3000)
    try:
        probe.optimize()
    except gurobipy.GurobiError:
        with pytest.raises(ca.InputError, match=r'size-limited.*solver="highs"'):
            milp(synthetic(300, 400, 0), solver="gurobi")
    else:
        pytest.skip("this Gurobi licence has no size limit")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "lp"}, "Choose"),
        ({"solver": "gurobi"}, 'Only method="milp"'),
        ({"method": "milp", "solver": "cplex"}, "highs"),
        ({"method": "milp", "flow_bound": 0.5}, "between 1 and"),
        ({"method": "milp", "accelerate": False, "decimals": 12}, "at most"),
        ({"time_limit": -1}, "time_limit"),
    ],
)
def test_bad_options(oregonator, options, message):
    with pytest.raises(ca.InputError, match=message):
        oregonator.growth_bound_sweep(**options)


def test_generator_follows_the_paper():
    S, T, kappa = synthetic_network(12, 200, 5)
    assert (S[:, 0].tolist(), T[:, 0].tolist()) == ([1] + [0] * 11, [2] + [0] * 11)
    assert set((S > 0).sum(axis=0)) == set((T > 0).sum(axis=0)) == {1, 2, 3}
    assert set(S.ravel()) == set(T.ravel()) == {0, 1, 2}
    assert 0.5 <= kappa.min() < kappa.max() <= 5
    assert np.array_equal(kappa, synthetic_network(12, 200, 5)[2])


def test_a_fast_dead_end_does_not_hide_the_slow_optimum(solver):
    """The first arc is of no use, but its constant dwarfs the others'."""
    equations = ("A + X -> W", "A -> 2 A", "B -> 2 B", "C -> 2 C", "D -> 2 D")
    graph = hypergraph(*equations, kappa=[1e14, 1, 3, 4, 2])
    assert milp(graph, solver=solver).bound == approx(4)
    with pytest.raises(ca.InputError, match="too many decades"):
        milp(graph, solver=solver, accelerate=False)

"""The fastest subnetwork within a budget of arcs, beside enumeration."""

from dataclasses import replace

import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._algorithms.budget import search
from cobra_autocat._algorithms.solving.deadline import Deadline, OutOfTime
from cobra_autocat._base.facade import record_of

from .. import definitions
from ..building import hypergraph


def agrees_with_enumeration(seeds, decades, solver="highs"):
    binding = 0
    for seed in seeds:
        S, T, kappa = definitions.first_order_network(seed, 6, 14, decades)
        T[seed % 6, ::5] += 1
        T[S > 0] = 0  # an arc that doubles its own source would need no budget
        graph = ca.Hypergraph(S, T, kappa)
        needed = len(ca.fastest_subnetwork(graph).arcs)
        for budget in range(max(needed - 3, 1), min(needed, 5)):
            found = ca.fastest_subnetwork(graph, budget, solver=solver)
            expected = definitions.fastest_rate_within(S, T, kappa, budget)
            assert found.growth_rate == approx(expected, rel=1e-6, abs=1e-25), (seed, budget)
            assert found.growth_rate <= found.upper_bound <= found.growth_rate * (1 + 1e-6)
            assert len(found.arcs) <= budget and found.verify()
            assert found.status == ("optimal" if len(found.arcs) else "no_autocatalysis")
            binding += bool(found.arcs)
    return binding


def test_against_enumeration(solver):
    assert agrees_with_enumeration(range(10), 3, solver) >= 8


def test_with_constants_over_fifteen_decades():
    assert agrees_with_enumeration(range(10, 18), 15) >= 5


def test_the_milp_by_itself(monkeypatch):
    """Here no pruning finds the optimum first."""
    monkeypatch.setattr(
        search, "pruned", lambda top, *_: top.among(top.network, top.kappa, top.arcs[:0])
    )
    assert agrees_with_enumeration(range(20, 28), 2) >= 5


def test_branching_by_itself(monkeypatch):
    monkeypatch.setattr(search, "price_ceilings", lambda *arguments: None)
    assert agrees_with_enumeration(range(30, 38), 3) >= 5


def cycle(name, length):
    return [f"{name}{i} -> {'2 ' if i == 0 else ''}{name}{(i + 1) % length}" for i in range(length)]


@pytest.mark.parametrize(
    ("budget", "rate"),
    [
        (1, 0),
        (2, 2**0.5 - 1),
        (5, 10 * (2**0.2 - 1)),
        (8, 10 * (2**0.2 - 1)),
        (9, 100 * (2 ** (1 / 9) - 1)),
    ],
)
def test_the_best_of_separate_cycles(budget, rate):
    kappa = [1] * 2 + [10] * 5 + [100] * 9
    graph = hypergraph(*cycle("A", 2), *cycle("B", 5), *cycle("C", 9), kappa=kappa)
    found = ca.fastest_subnetwork(graph, max_arcs=budget)
    assert found.growth_rate == approx(rate) and found.to_dict()["max_arcs"] == budget
    assert f"{budget} or fewer" in str(found)


def test_after_a_time_limit_the_bound_holds_and_nothing_is_called_optimal(monkeypatch):
    graph = ca.Hypergraph(*definitions.first_order_network(3, 12, 40))
    budget = len(ca.fastest_subnetwork(graph).arcs) // 2
    optimum, statuses = ca.fastest_subnetwork(graph, budget).growth_rate, set()
    for checks in (0, 3, 8, 13, 10**6):
        calls = iter(range(checks))

        def remaining(self, calls=calls):
            if next(calls, None) is None:
                raise OutOfTime
            return 100.0

        monkeypatch.setattr(Deadline, "remaining", remaining)
        found = ca.fastest_subnetwork(graph, budget, time_limit=100)
        assert found.growth_rate <= optimum * (1 + 1e-6) and optimum <= found.upper_bound
        assert found.status == "time_limit" or found.growth_rate == approx(optimum)
        assert found.verify() and ("upper bound" in str(found)) == (found.status == "time_limit")
        statuses.add(found.status)
    assert statuses == {"time_limit", "optimal"}


def test_verify_checks_the_budget(textbook):
    record = record_of(textbook.fastest_subnetwork(9))
    with pytest.raises(ca.VerificationError, match="too many arcs"):
        replace(record, evidence=replace(record.evidence, max_arcs=8)).verify()


@pytest.mark.parametrize(
    "options", [{"max_arcs": 0}, {"max_arcs": 2.5}, {"time_limit": -1}, {"solver": "cplex"}]
)
def test_bad_input(oregonator, options):
    with pytest.raises(ca.InputError, match=next(iter(options))):
        oregonator.fastest_subnetwork(**options)

"""The search for cores, beside an enumeration from the definition."""

from collections import Counter

import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._algorithms.budget.choices import fastest_small_core
from cobra_autocat._algorithms.cores import catalogue, forecast
from cobra_autocat._base.facade import record_of

from .. import definitions
from ..building import hypergraph

KINDS = {
    "unit gains": {"coefficients": (1,)},
    "some twos": {},
    "large on both sides": {"coefficients": (1, 2, 3, 0.5)},
    "species on both sides": {"both_sides": True},
}


def named(S, T):
    species, arcs = (
        [f"{kind}{i}" for i in range(n)] for kind, n in zip("sr", S.shape, strict=True)
    )
    return ca.Hypergraph(S, T, np.ones(len(arcs)), species, arcs)


def listed(cores):
    """α by set of (species, arc), as the definition gives it."""
    rows = cores.to_dict()["cores"]
    found = {
        frozenset(
            (int(species[1:]), int(arc[1:]))
            for species, arc in zip(row["species"], row["arcs"], strict=True)
        ): row["alpha"]
        for row in rows
    }
    assert len(found) == len(rows)
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_against_the_definition(kind, thorough):
    total = 0
    for seed in range(80 if thorough else 20):
        S, T = definitions.branching_network(seed, **KINDS[kind])
        cores = ca.autocatalytic_cores(named(S, T))
        assert cores.complete
        assert listed(cores) == approx(definitions.cores(S, T), rel=1e-6), seed
        assert all(core.verify() for core in cores[:2])
        total += len(cores)
    assert total > 50


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("first_try", [True, False])
def test_filters_give_the_same_as_filtering(kind, first_try, thorough, monkeypatch):
    if not first_try:
        monkeypatch.setattr(catalogue, "_SMALL", 0)
    for seed in range(20 if thorough else 3):
        S, T = definitions.branching_network(seed, 10, 22, **KINDS[kind])
        graph, random = named(S, T), np.random.default_rng(seed)
        everything = listed(ca.autocatalytic_cores(graph))
        fluxes = dict(zip(graph.arcs, random.choice([0, 1, 2, 3], 22), strict=True))
        cases = [
            ({"closed": True}, lambda s, a, S=S: (S[:, list(a)] > 0).sum() == len(a)),
            ({"through": "r3"}, lambda s, a: 3 in a),
            ({"through": ["s1", "r5"]}, lambda s, a: 1 in s and 5 in a),
            ({"through": ["s0", "s2", "s4"]}, lambda s, a: {0, 2, 4} <= set(s)),
            ({"solution": fluxes}, lambda s, a, v=fluxes: all(v[f"r{i}"] for i in a)),
        ]
        for (options, keeps), size in zip(cases, random.integers(2, 9, 5).tolist(), strict=True):
            kept = {c for c in everything if len(c) <= size and keeps(*zip(*c, strict=True))}
            assert listed(ca.autocatalytic_cores(graph, size, **options)).keys() == kept


@pytest.mark.parametrize("seed", range(5))
def test_the_order_of_species_and_reactions_does_not_matter(seed):
    S, T = definitions.branching_network(seed, 9, 20)
    graph, random = named(S, T), np.random.default_rng(seed)
    rows, columns = random.permutation(9), random.permutation(20)
    shuffled = ca.Hypergraph(
        *(matrix[rows][:, columns] for matrix in (S, T)),
        np.ones(20),
        [f"s{row}" for row in rows],
        [f"r{column}" for column in columns],
    )
    assert (
        ca.autocatalytic_cores(shuffled).to_frame().equals(ca.autocatalytic_cores(graph).to_frame())
    )


def test_a_core_with_three_cycles_of_gain_one_in_a_row():
    """Without any one species the root 1 is multiple, and in doubles `eigvals` can put it above 1.

    Each cycle's own gain is exactly 1, so no part amplifies, and the whole is minimal.
    """
    graph = hypergraph(
        "A -> B + C", "B -> A", "C -> D", "D -> C + E", "E -> F", "F -> E + G", "G -> B"
    )
    (core,) = ca.autocatalytic_cores(graph)
    assert len(core.species) == 7 and core.verify()


def test_a_long_cycle_needs_no_size():
    chain = [f"S{i} -> S{i + 1}" for i in range(1499)]
    (core,) = cores = ca.autocatalytic_cores(hypergraph(*chain, "S1499 -> 2 S0"))
    assert cores.complete and core.alpha == approx(2 ** (1 / 1500))


def ladder(rungs):
    """Two arcs for each step of a cycle, so 2 ** rungs cores."""
    return [
        f"L{rungs}x{i} -> {'2 ' * (i == 0)}L{rungs}x{(i + 1) % rungs}" for i in range(rungs)
    ] * 2


def test_without_a_size_it_stops_before_ten_thousand():
    cores = ca.autocatalytic_cores(hypergraph(*ladder(3), *ladder(12), *ladder(13)))
    assert (len(cores), cores.complete, cores.complete_up_to) == (2**3 + 2**12, False, 12)
    assert "10,000" in str(cores) and "10,000" in cores.notes[0]


def test_without_a_size_it_stops_where_the_work_explodes(monkeypatch):
    monkeypatch.setattr(catalogue, "MOST_PATHS", 30_000)
    cores = ca.autocatalytic_cores(hypergraph(*ladder(3), *ladder(40)))
    assert len(cores) == 8 and 3 <= cores.complete_up_to < 40 and not cores.complete


def test_a_budget_is_met_where_the_smallest_cores_pass_their_limit(monkeypatch):
    monkeypatch.setattr("cobra_autocat._algorithms.budget.choices._PATHS", 1)
    monkeypatch.setattr(catalogue, "_FIRST_TRY", -1000)
    monkeypatch.setattr(catalogue, "LIMIT_OF_CORES", 4)
    graph = record_of(hypergraph(*ladder(4)))
    choice = fastest_small_core(graph.network, graph.kappa, 4, catalogue.Deadline(), thorough=True)
    assert len(choice.arcs) == 4


def test_a_time_limit_returns_what_was_found(monkeypatch):
    calls = iter(range(10**6))

    def remaining(self):
        if next(calls) > 120:
            raise catalogue.OutOfTime

    monkeypatch.setattr(catalogue.Deadline, "remaining", remaining)
    cores = ca.autocatalytic_cores(hypergraph(*ladder(3), *ladder(20)), 30, time_limit=1)
    sizes = Counter(cores.to_frame()["size"])
    assert sizes[3] == 8 and 0 < sizes[20] < 2**20
    assert (cores.complete, cores.complete_up_to) == (False, 19)
    assert "time limit" in str(cores)


def test_after_sizes_without_a_core_it_tries_to_finish(monkeypatch):
    """Size by size, the work allowed here would end long before the 400th."""
    monkeypatch.setattr(catalogue, "_FIRST_TRY", -1600)
    monkeypatch.setattr(catalogue, "MOST_PATHS", 20_000)
    chain = [f"S{i} -> S{i + 1}" for i in range(399)]
    cores = ca.autocatalytic_cores(hypergraph(*ladder(3), *chain, "S399 -> 2 S0"))
    assert (len(cores), cores.complete) == (9, True)


@pytest.mark.parametrize("sizes", [3, 5])
def test_skipping_sizes_loses_no_core_even_if_the_forecast_is_wrong(monkeypatch, sizes):
    """The ladder of 14 has more cores than are listed unasked, so a leap to it is taken back."""

    def leap(paths, *_):
        return forecast.Leap(sizes, 1.0) if len(paths) == 9 else None

    monkeypatch.setattr(catalogue, "leap", leap)
    cores = ca.autocatalytic_cores(hypergraph(*ladder(3), *ladder(11), *ladder(14)))
    assert (len(cores), cores.complete_up_to) == (2**3 + 2**11, 13)


def test_a_forecast_ends_at_the_size_that_uses_up_the_paths():
    doubling = [2**size - 1 for size in range(1, 11)]
    assert forecast.leap(doubling, range(10), 30_000, 10_000, 99).sizes == 4
    assert forecast.leap(doubling, doubling, 30_000, 2000, 99) is None

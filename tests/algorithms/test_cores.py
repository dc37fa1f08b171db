"""The search for cores, beside an enumeration from the definition."""

from collections import Counter

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import block_diag

import cobra_autocat as ca
from benchmarks.cores import growing_chains
from cobra_autocat._algorithms.budget.choices import fastest_small_core
from cobra_autocat._algorithms.cores import catalogue
from cobra_autocat._algorithms.cores.catalogue import Limits
from cobra_autocat._algorithms.solving.deadline import Deadline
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
@pytest.mark.parametrize("ring", [0, 100])
def test_filters_give_the_same_as_filtering(kind, ring, thorough):
    """A ring of further species has no core, and makes a small network a large one."""
    for seed in range(20 if thorough else 3):
        S, T = definitions.branching_network(seed, 10, 22, **KINDS[kind])
        S, T = block_diag(S, np.eye(ring)), block_diag(T, np.roll(np.eye(ring), 1, axis=0))
        graph, random = named(S, T), np.random.default_rng(seed)
        everything = listed(ca.autocatalytic_cores(graph))
        fluxes = dict(zip(graph.arcs, random.choice([0, 1, 2, 3], 22 + ring), strict=True))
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
        f"L{rungs}x{i} -> {'2 ' if i == 0 else ''}L{rungs}x{(i + 1) % rungs}" for i in range(rungs)
    ] * 2


def test_without_a_size_it_stops_before_ten_thousand():
    cores = ca.autocatalytic_cores(hypergraph(*ladder(3), *ladder(12), *ladder(13)))
    assert (len(cores), cores.complete, cores.complete_up_to) == (2**3 + 2**12, False, 12)
    assert "10,000" in str(cores) and "10,000" in cores.notes[0]


def search(equations, max_size=None, **options):
    network = record_of(hypergraph(*equations)).network
    return catalogue.find_cores(network, np.ones(network.n_arcs, dtype=bool), max_size, **options)


def sizes_of(found):
    assert len(set(map(frozenset, found.cores))) == len(found.cores)
    return Counter(map(len, found.cores))


@pytest.mark.parametrize("max_size", [None, 40])
def test_it_stops_where_the_work_explodes(max_size):
    limits = Limits(most_cores=10**6, most_paths=30_000, despite_size=True)
    found = search([*ladder(3), *ladder(40)], max_size, limits=limits)
    assert sizes_of(found) == {3: 8} and 3 <= found.complete_up_to < 40
    assert found.end == catalogue.WORK


@pytest.mark.parametrize("most_paths", [300, 3000, 30_000, 300_000])
@pytest.mark.parametrize("most_cores", [7, 100, 4088])
def test_whatever_the_limits_the_sizes_that_are_listed_are_whole(most_cores, most_paths):
    rungs = range(3, 16)
    equations = [equation for size in rungs for equation in ladder(size)]
    found = search(equations, limits=Limits(most_cores, most_paths))
    assert sizes_of(found) == {size: 2**size for size in rungs if size <= found.complete_up_to}
    assert len(found.cores) <= most_cores and found.end in (catalogue.COUNT, catalogue.WORK)
    if found.end == catalogue.COUNT:
        assert len(found.cores) + 2 ** (found.complete_up_to + 1) > most_cores


@pytest.mark.parametrize(("most_cores", "last"), [(3000, 10), (5000, 11)])
def test_a_forecast_saves_the_try_at_a_size_with_too_many(most_cores, last):
    equations, tried = [equation for size in range(3, 16) for equation in ladder(size)], []
    limits = Limits(most_cores, by_forecast=True)
    found = search(equations, limits=limits, core_filter=lambda new: tried.extend(new) or new)
    assert sizes_of(found) == {size: 2**size for size in range(3, last + 1)}
    assert (found.complete_up_to, found.end, len(tried)) == (last, catalogue.WORK, len(found.cores))


def test_with_a_size_only_the_limit_of_cores_holds():
    equations, limits = [*ladder(3), *ladder(5), *ladder(7)], Limits(1, 1, limit_of_cores=100)
    assert sizes_of(search(equations, 6, limits=limits)) == {3: 8, 5: 32}
    found = search(equations, 7, limits=limits)
    assert (sizes_of(found), found.complete_up_to) == ({3: 8, 5: 32}, 6)
    assert found.end == catalogue.LIMIT and set(map(len, found.sample)) >= {7}


def test_a_budget_is_met_where_the_smallest_cores_are_too_many_for_a_quick_search():
    graph = record_of(hypergraph(*ladder(15)))
    choice = fastest_small_core(graph.network, graph.kappa, 15, Deadline(), thorough=True)
    assert len(choice.arcs) == 15


def test_a_time_limit_returns_what_was_found():
    def time_runs_out(size, count):
        if count > 50_000:
            raise catalogue.OutOfTime

    found = search([*ladder(3), *ladder(20)], 30, deadline=Deadline(600), report=time_runs_out)
    sizes = sizes_of(found)
    assert sizes[3] == 8 and 0 < sizes[20] < 2**20
    assert found.end == catalogue.TIME and 3 <= found.complete_up_to < 20


def test_a_long_cycle_beside_many_short_ones_needs_no_size():
    chain = [f"S{i} -> S{i + 1}" for i in range(1499)]
    found = search([*ladder(14), *chain, "S1499 -> 2 S0"], limits=Limits(20_000, 500_000))
    assert sizes_of(found) == {14: 2**14, 1500: 1} and found.end == catalogue.ALL_FOUND


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("through", [[], [range(0, 200, 2), range(0, 200, 3)]])
def test_a_search_in_regions_finds_what_one_of_the_whole_does(kind, through):
    """Small networks are joined in a ring, so that all cores are local."""
    parts = [definitions.branching_network(seed, 8, 16, **KINDS[kind]) for seed in range(25)]
    S, T = (block_diag(*sides) for sides in zip(*parts, strict=True))
    S, T = np.hstack([S, np.eye(200)]), np.hstack([T, np.roll(np.eye(200), 1, axis=0)])
    rows = np.random.default_rng(0).permutation(200)
    network, arcs = record_of(named(S[rows], T[rows])).network, np.ones(S.shape[1], dtype=bool)
    needs = [catalogue.Requirement(frozenset(species)) for species in through]
    whole, in_regions = (
        catalogue.find_cores(network, arcs, 6, needs, limits=Limits(most_species=most))
        for most in (200, 30)
    )
    assert in_regions.complete_up_to == 6 and len(whole.cores) > 20
    assert sorted(map(sorted, in_regions.cores)) == sorted(map(sorted, whole.cores))


def test_a_neighbourhood_that_is_too_large_leaves_the_smaller_sizes():
    spokes = [text for i in range(40) for text in (f"H -> A{i}", f"A{i} -> B{i}", f"B{i} -> H")]
    found = search([*spokes, "H -> 2 H"], 5, limits=Limits(most_species=30))
    assert (sizes_of(found), found.complete_up_to, found.end) == ({1: 1}, 2, catalogue.MEMORY)


@pytest.mark.slow
def test_a_generated_network_of_thirty_thousand_species():
    """A chain of 8 units or more lies on no cycle of 4 species."""
    few, many = (ca.autocatalytic_cores(growing_chains(longest), 4) for longest in (7, 9))
    assert many.complete_up_to == 4 and "45 cores" in str(many)
    # The net rate depends on the rest of the network.
    tables = [cores.to_frame().drop(columns="net_growth_rate") for cores in (few, many)]
    assert tables[0].equals(tables[1])

"""The exact sweep against enumeration, closed forms and its own symmetries."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

import cobra_autocat as ca
from benchmarks import networks
from cobra_autocat._algorithms.levels.peeling import PeelingLevels
from cobra_autocat._algorithms.levels.single_source import SingleSourceLevels
from cobra_autocat._algorithms.networks.synthetic import synthetic_network
from cobra_autocat._algorithms.solving import linear
from cobra_autocat._algorithms.solving.deadline import Deadline
from cobra_autocat._base.facade import record_of

from .. import definitions
from ..building import hypergraph, seeds


def higher_order_network(seed):
    """Without the planted A → 2A, so that not every answer is that arc."""
    S, T, kappa = synthetic_network(4, 8, seed)
    return S[:, 1:], T[:, 1:], kappa[1:]


def single_products(source, product, coefficient, kappa=None):
    arcs, shape = np.arange(len(source)), (max(*source, *product) + 1, len(source))
    S = sparse.coo_array((np.ones(len(arcs)), (source, arcs)), shape=shape)
    T = sparse.coo_array((coefficient, (product, arcs)), shape=shape)
    return ca.Hypergraph(S, T, np.ones(len(arcs)) if kappa is None else kappa)


@pytest.mark.parametrize("seed", seeds(15, 40))
@pytest.mark.parametrize("network", [definitions.first_order_network, higher_order_network])
def test_optimum_agrees_with_enumeration(network, seed):
    S, T, kappa = network(seed)
    result = ca.growth_bound_sweep(ca.Hypergraph(S, T, kappa))
    assert result.bound == approx(definitions.best_bound(S, T, kappa), rel=1e-3)
    assert result.verify()
    if result.bound:
        arcs = [int(name[1:]) for name in result.arcs]
        assert definitions.amplification(S[:, arcs], T[:, arcs]) == approx(result.alpha, rel=1e-4)
        assert (S[:, arcs] @ kappa[arcs]).max() == approx(result.norm)
        assert result.upper_bound == approx(result.bound, rel=1e-6)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("network", [definitions.first_order_network, higher_order_network])
def test_every_subset_is_evaluated_as_defined(network, seed):
    S, T, kappa = (values[..., :5] for values in network(seed))
    graph, largest = ca.Hypergraph(S, T, kappa), 1
    for arcs in definitions.subsets(5):
        result = ca.evaluate_subnetwork(graph, [f"a{arc}" for arc in arcs])
        alpha = definitions.amplification(S[:, arcs], T[:, arcs])
        assert result.status == ("optimal" if alpha else "no_autocatalysis")
        assert result.alpha == approx(alpha or 1, rel=1e-4)
        assert bool(result.reason) == (alpha is None)
        assert result.verify()
        largest = max(largest, alpha or 1)
    assert ca.max_amplification(graph).alpha == approx(largest, rel=1e-4)


@pytest.mark.parametrize("seed", range(25))
def test_peeling_agrees_with_the_first_order_code(seed):
    S, T, kappa = definitions.first_order_network(seed, 12, 22)
    expected = SingleSourceLevels(record_of(ca.Hypergraph(S, T, kappa)).network).arc_level
    # Splitting each species into two that always go together makes every arc higher-order.
    for network in ((S, T), (np.vstack([S, S]), np.vstack([T, T]))):
        found = PeelingLevels(
            record_of(ca.Hypergraph(*network, kappa)).network, Deadline()
        ).arc_level
        assert found == approx(expected * (expected > 1 + 1e-7), rel=1e-7)


@pytest.mark.parametrize("seed", range(15))
def test_conserving_networks_are_never_autocatalytic(seed):
    for S, T, kappa in (
        definitions.first_order_network(seed, 30, 90),
        synthetic_network(30, 90, seed),
    ):
        graph = ca.Hypergraph(S, definitions.conserving(S, T, seed), kappa)
        for analysis in (ca.growth_bound_sweep, ca.max_amplification, ca.fastest_subnetwork):
            result = analysis(graph)
            assert (result.status, result.bound) == ("no_autocatalysis", 0)
            assert result.verify()


def test_a_cascade_of_conserved_cycles_is_not_autocatalytic():
    """Each cycle's surplus feeds the next, which within an LP's tolerances looks like growth."""
    equations = []
    for stage in range(12):
        equations += [f"E{stage} + P{stage} -> F{stage}", f"F{stage} -> E{stage} + 3 P{stage + 1}"]
    result = ca.growth_bound_sweep(hypergraph(*equations, "P12 -> P0"))
    assert result.status == "no_autocatalysis"
    assert result.verify()


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("network", [definitions.first_order_network, synthetic_network])
def test_order_does_not_matter_and_the_bound_scales(network, seed):
    S, T, _ = network(seed, 10, 20) if network is not synthetic_network else network(10, 20, seed)
    random = np.random.default_rng(seed)
    kappa = random.integers(1, 3, 20).astype(float)  # so that there are ties to break
    species, arcs = np.array([f"S{i}" for i in range(10)]), np.array([f"R{i}" for i in range(20)])
    rows, columns = random.permutation(10), random.permutation(20)
    first = ca.growth_bound_sweep(ca.Hypergraph(S, T, kappa, species, arcs))
    shuffled = (S[rows][:, columns], T[rows][:, columns], 3e-7 * kappa[columns])
    second = ca.growth_bound_sweep(ca.Hypergraph(*shuffled, species[rows], arcs[columns]))
    assert (second.arcs, second.bottleneck, second.alpha) == (
        first.arcs,
        first.bottleneck,
        first.alpha,
    )
    assert second.bound == approx(3e-7 * first.bound, rel=1e-12, abs=0)


@pytest.mark.parametrize("doubling", [1, 1500])
def test_long_cycle(doubling):
    """With many doublings in a row, the prices span more than doubles can hold."""
    steps = np.arange(3000)
    graph = single_products(steps, (steps + 1) % 3000, np.where(steps < doubling, 2.0, 1.0))
    result, fastest = ca.growth_bound_sweep(graph), ca.fastest_subnetwork(graph)
    assert result.alpha == approx(2 ** (doubling / 3000), rel=1e-11)
    assert fastest.growth_rate == approx(2 ** (doubling / 3000) - 1, rel=1e-8)
    assert result.verify() and fastest.verify()


def test_core_at_the_end_of_a_long_reversible_chain():
    steps = np.arange(2999)
    graph = single_products(
        [*steps, *steps + 1, 2999], [*steps + 1, *steps, 2999], [1] * 5998 + [2]
    )
    assert ca.max_amplification(graph).arcs == ["a5998"]
    assert ca.fastest_subnetwork(graph).growth_rate == approx(1)


def test_random_expander_with_equal_row_sums():
    """Every arc turns one species into two, so α* is 2 and Λ is 1 whatever the graph."""
    random, arcs = np.random.default_rng(0), np.arange(4000)
    S = sparse.coo_array((np.ones(4000), (arcs, arcs)))
    T = sparse.coo_array(
        (np.ones(8000), (random.integers(4000, size=8000), np.tile(arcs, 2))), shape=S.shape
    )
    units = sparse.diags_array(10 ** random.uniform(-1, 0, 4000))  # hides the answer from the start
    graph = ca.Hypergraph(units @ S, units @ T, 1 / units.diagonal())
    assert ca.max_amplification(graph).alpha == approx(2, rel=1e-10)
    assert ca.growth_bound_sweep(graph).verify()


@pytest.mark.parametrize("seed", seeds(15, 40))
def test_reversible_networks_with_many_ties_verify(seed):
    random = np.random.default_rng(seed)
    source = random.integers(60, size=110)
    product = (source + random.integers(-2, 3, 110)) % 60
    gain = np.where(random.random(220) < 0.04, random.choice([2, 50, 1e-4], 220), 1)
    graph = single_products(
        [*source, *product], [*product, *source], gain, 10 ** random.uniform(0, 15, 220)
    )
    best, fastest = ca.growth_bound_sweep(graph), ca.fastest_subnetwork(graph)
    assert best.verify() and fastest.verify()
    assert graph.growth_rate() <= fastest.growth_rate * (1 + 1e-9) <= best.bound * (1 + 2e-9)


def test_bottleneck_downstream_of_the_core():
    graph = hypergraph(
        "A -> 2 A + B", "B -> C", "C -> D", "D -> C", "C -> W", kappa=[1, 1, 9, 1, 99]
    )
    result = ca.growth_bound_sweep(graph)
    assert (result.bound, result.bottleneck) == (9, "C")
    assert (result.core.arcs, result.arcs) == (["R1"], ["R1", "R2", "R3", "R4"])


def test_time_limit_in_the_exact_sweep_gives_a_valid_upper_bound():
    graph = ca.Hypergraph(*synthetic_network(20, 26, 0))
    stopped = ca.growth_bound_sweep(graph, time_limit=0)
    assert stopped.status == "time_limit"
    assert stopped.bound <= ca.growth_bound_sweep(graph).bound <= stopped.upper_bound
    assert stopped.verify()


@pytest.mark.parametrize("seed", range(10))
def test_dense_higher_order_networks_verify(seed):
    """Their best flows differ by little, and have arcs that carry almost nothing."""
    assert ca.growth_bound_sweep(ca.Hypergraph(*synthetic_network(45, 130, seed))).verify()


@pytest.mark.parametrize("seed", range(6))
def test_the_path_for_large_programs_gives_the_same_levels(seed, monkeypatch):
    graph = networks.higher_order_network(60, seed)
    expected = ca.growth_bound_sweep(graph).frontier
    monkeypatch.setattr(linear, "_LARGE", 0)
    monkeypatch.setattr(linear, "_MOST_PIVOTS", 1)
    monkeypatch.setattr(linear, "_DENSE_FILL", 0)
    found = ca.growth_bound_sweep(graph)
    assert found.verify() and found.frontier.to_numpy() == approx(expected.to_numpy(), rel=1e-7)

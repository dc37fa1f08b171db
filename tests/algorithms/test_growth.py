"""Realised growth against enumeration in 60 digits, and against the ODE."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import cobra_autocat as ca

from .. import definitions
from ..building import hypergraph


@pytest.mark.parametrize("seed", range(40))
def test_rates_agree_with_enumeration_over_twelve_decades(seed):
    S, T, kappa = definitions.first_order_network(seed, 3, 6, decades=12)
    graph = ca.Hypergraph(S, T, kappa)
    whole, fastest = graph.growth_rate(), ca.fastest_subnetwork(graph)
    assert whole == approx(definitions.growth_rate(S, T, kappa), rel=1e-8, abs=1e-20)
    assert fastest.growth_rate == approx(definitions.fastest_rate(S, T, kappa), rel=1e-8, abs=1e-20)
    assert (
        whole <= fastest.growth_rate * (1 + 1e-9) <= ca.growth_bound_sweep(graph).bound * (1 + 2e-9)
    )
    assert fastest.verify()


@pytest.mark.parametrize("seed", range(15))
def test_switching_off_the_competitors_reaches_the_fastest_rate(seed):
    S, T, kappa = definitions.first_order_network(seed, 6, 18)
    fastest = ca.fastest_subnetwork(ca.Hypergraph(S, T, kappa))
    kappa[[int(name[1:]) for name in fastest.competitors.index]] = 0
    assert fastest.growth_rate > 0
    assert definitions.growth_rate(S, T, kappa) == approx(fastest.growth_rate, rel=1e-8)


@pytest.mark.parametrize("analysis", [ca.growth_bound_sweep, ca.fastest_subnetwork])
@pytest.mark.parametrize("name", ["oregonator", "formose", "glyoxylate"])
def test_rate_and_composition_agree_with_the_ode(name, analysis):
    graph = ca.load_example(name).to_hypergraph()
    result = analysis(graph)
    rows, arcs = (
        [graph.species.index(s) for s in result.species],
        [graph.arcs.index(a) for a in result.arcs],
    )
    S, T = (side.toarray()[np.ix_(rows, arcs)] for side in (graph.S, graph.T))
    matrix = definitions.rate_matrix(S, T, graph.kappa[arcs])
    times = np.array([29, 30]) / result.growth_rate
    path = solve_ivp(
        lambda t, n: matrix @ n, (0, times[1]), np.ones(len(rows)), t_eval=times, rtol=1e-9
    ).y
    assert np.diff(np.log(path.sum(axis=0)))[0] / np.diff(times)[0] == approx(
        result.growth_rate, rel=1e-6
    )
    assert path[:, 1] / path[:, 1].sum() == approx(result.composition.to_numpy(), rel=1e-5)


@pytest.mark.parametrize("fast", [1e6, 1e15, 1e25])
def test_slow_growth_behind_a_fast_equilibrium(fast):
    """Half of the pool is B, which doubles at rate 1."""
    graph = hypergraph("A -> B", "B -> A", "B -> 2 A", kappa=[fast, fast, 1])
    assert graph.growth_rate() == approx(0.5, rel=2 / fast + 1e-12)


def test_a_conserved_pool_has_a_rate_of_exactly_zero():
    assert hypergraph("A -> 0.1 B", "B -> 10 C", "C -> A", kappa=[1e9, 3, 1e-4]).growth_rate() <= 0
    assert (
        hypergraph("A -> B", "B -> C", "C -> A", "B -> A", kappa=[1e9, 3, 1e-4, 7]).growth_rate()
        == 0
    )


def test_higher_order_arcs_have_no_rate():
    graph = hypergraph("A + B -> 2 A + 2 B", "C -> 2 C", kappa=[5, 1])
    assert np.isnan(graph.growth_rate())
    assert np.isnan(ca.growth_bound_sweep(graph).growth_rate)
    fastest = ca.fastest_subnetwork(graph)
    assert (fastest.arcs, fastest.dropped["reaction"].tolist()) == (["R2"], ["R1"])


def test_a_rate_that_cannot_be_proven_is_not_given_silently(monkeypatch):
    monkeypatch.setattr("cobra_autocat._algorithms.growth.precise._MOST_OPERATIONS", 0)
    with pytest.warns(ca.UnprovenRateWarning, match="proven only to lie between"):
        hypergraph("A -> B", "B -> A", "B -> 2 A", kappa=[1e15, 1e15, 1]).growth_rate()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(4))
def test_stiff_reversible_expander(seed):
    """Every species grows at rate 1, so Λ is 1 however the fast conversions mix them."""
    random, size = np.random.default_rng(seed), 700
    one, other = random.integers(size, size=(2, 2 * size))
    S = np.eye(size)[:, [*one, *other, *range(size)]]
    T = np.eye(size)[:, [*other, *one, *range(size)]] * np.repeat([1, 2], [4 * size, size])
    kappa = np.append(10 ** random.uniform(-3, 5, 4 * size), np.ones(size))
    unit = random.uniform(0.3, 1, (size, 1))  # or equal prices, the first guess, would be right
    assert ca.Hypergraph(S * unit, T * unit, kappa / (unit.T @ S)[0]).growth_rate() == approx(
        1, rel=1e-6
    )

"""Control, beside finite differences and closed forms."""

import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca

from .. import definitions
from ..building import hypergraph


def whole(graph):
    return ca.evaluate_subnetwork(graph, list(graph.arcs))


@pytest.mark.parametrize("decades", [1, 8, 15])
def test_against_finite_differences(decades):
    checked = drains = 0
    for seed in range(40):
        S, T, kappa = definitions.first_order_network(seed, 4, 9, decades)
        found = whole(ca.Hypergraph(S, T, kappa))
        control = found.control[[f"a{arc}" for arc in range(9)]]
        if found.growth_rate > 0:
            expected = definitions.control(S, T, kappa, definitions.growth_rate(S, T, kappa))
            assert control.tolist() == approx(expected, abs=1e-9), seed
            checked, drains = checked + 1, drains + (control < -1e-3).any()
        else:
            assert control.isna().all()
    assert checked > 15 and drains > 2


@pytest.mark.parametrize("fast", [1, 1e6, 1e15])
def test_a_fast_equilibrium_before_a_slow_step(fast):
    graph = hypergraph("A -> B", "B -> A", "B -> 2 A", "A ->", kappa=[fast, 3 * fast, 1, 0.1])
    matrices = graph.S.toarray(), graph.T.toarray(), graph.kappa
    expected = definitions.control(*matrices, definitions.growth_rate(*matrices))
    assert whole(graph).control[list(graph.arcs)].tolist() == approx(expected, abs=1e-9)


def test_the_oregonator(oregonator):
    found = oregonator.evaluate_subnetwork(["R1", "R3", "R5"])
    expected = {"R1": 0.001696, "R3": 0.996585, "R5": 0.001718}
    assert found.control.to_dict() == approx(expected, abs=1e-6)
    assert found.to_frame()["control"].to_dict() == found.to_dict()["control"]
    assert "R3 0.997" in str(found)
    assert "control 1.00" in [text.get_text() for text in found.plot().texts]


def test_a_long_cycle():
    """∏ (1 + Λ / κ) = 2, so control is in proportion to 1 / (κ + Λ)."""
    kappa = 10 ** np.random.default_rng(0).uniform(0, 2, 2000)
    chain = [f"S{i} -> S{i + 1}" for i in range(1999)]
    graph = hypergraph(*chain, "S1999 -> 2 S0", kappa=kappa)
    found = ca.fastest_subnetwork(graph)
    expected = 1 / (kappa + found.growth_rate)
    assert found.control[list(graph.arcs)].tolist() == approx(expected / expected.sum(), rel=1e-5)


def test_a_drain_is_negative_and_named():
    found = whole(hypergraph("A -> 2 A", "A ->", kappa=[3, 1]))
    assert found.control.to_dict() == approx({"R1": 1.5, "R2": -0.5})
    assert "drains  R2 -0.5" in str(found)


@pytest.mark.parametrize(
    "equations",
    [("A -> 2 A", "B -> 2 B"), ("A -> 2 A + B", "B -> 2 B"), ("A -> B",), ("A + B -> 2 A + 2 B",)],
)
def test_it_is_undefined_without_a_simple_positive_root(equations):
    found = whole(hypergraph(*equations))
    assert found.control.isna().all() and "nan" not in str(found)


def test_an_ensemble_tells_how_often_each_step_limits():
    """In a bare cycle the slowest step has the most control."""
    graph = hypergraph("A -> B", "B -> C", "C -> 2 A")
    ranges = {"R1": (1, 10), "R2": (3, 30), "R3": (100, 200)}
    ensemble = ca.growth_bound_ensemble(graph, ranges=ranges, n=200)
    slowest = ensemble.kappa.idxmin(axis=1)
    assert ensemble.samples["limiting"].tolist() == slowest.tolist()
    assert ensemble.limiting.to_dict() == approx(slowest.value_counts(normalize=True).to_dict())
    assert f"{ensemble.limiting['R1']:.1%}  R1" in str(ensemble)

"""Hypergraphs from matrices."""

import pickle

import numpy as np
import pytest
from scipy import sparse

import cobra_autocat as ca

from ..building import drop_reasons


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, 0]], [[2]], [1]), "S has shape"),
        (([[1]], [[2]], [1, 1]), "one constant per arc"),
        (([[1]], [[2]], [-1]), "negative, NaN or infinite for a0"),
        (([[1]], [[2]], [np.nan]), "negative, NaN or infinite for a0"),
        (([[-1]], [[2]], [1]), "S has a negative"),
        (([[1e-320]], [[2]], [1]), "below the limit of 1e-280 in a0"),
        (([1], [2], [1]), "species × arcs"),
        (([["x"]], [[2]], [1]), "matrix of numbers"),
        (([[1]], [[2]], [1], ["A", "B"]), "2 names"),
        (([[1, 1]], [[2, 2]], [1, 1], None, ["R", "R"]), "Repeated: R"),
    ],
)
def test_bad_matrices(arguments, message):
    with pytest.raises(ca.InputError, match=message):
        ca.Hypergraph(*arguments)


def test_hypergraph_is_immutable_and_owns_its_data():
    S, kappa = sparse.csc_matrix([[1.0]]), np.array([3.0])
    graph = ca.Hypergraph(S, [[2]], kappa)
    S.data[:], kappa[:], graph.T.data[:] = 9, 9, 9
    with pytest.raises(AttributeError):
        graph.kappa = kappa
    with pytest.raises(ValueError, match="read-only"):
        graph.kappa[0] = 9
    assert pickle.loads(pickle.dumps(graph)).growth_rate() == 3


def test_idle_arcs_of_matrices_are_reported():
    graph = ca.Hypergraph([[1, 0, 1]], [[2, 1, 5]], [1, 1, 0])
    assert (graph.arcs, drop_reasons(graph)) == (
        ("a0",),
        {"a1": "no internal source", "a2": "zero constant"},
    )


@pytest.mark.parametrize("shape", [(0, 0), (3, 0), (2, 2)])
def test_empty_networks_are_answers(shape):
    graph = ca.Hypergraph(np.zeros(shape), np.zeros(shape), np.ones(shape[1]))
    results = [ca.growth_bound_sweep(graph, method) for method in ("exact", "milp")]
    for result in (*results, ca.max_amplification(graph), ca.fastest_subnetwork(graph)):
        assert result.verify()
        assert "no autocatalysis" in str(result)
        assert result.to_dict()["bound"] == result.growth_rate == graph.growth_rate() == 0

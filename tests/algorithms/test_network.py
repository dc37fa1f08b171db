"""Parts of a network, against scipy's own indexing."""

import numpy as np
import pytest
from scipy import sparse

from cobra_autocat._algorithms.networks.network import Network


@pytest.mark.parametrize("seed", range(20))
def test_a_part_has_the_entries_of_its_arcs_and_species(seed):
    rng = np.random.default_rng(seed)
    S, T = (rng.integers(1, 4, (9, 12)) * (rng.random((9, 12)) < 0.2) for _ in range(2))
    network = Network(sparse.csc_array(S, dtype=float), sparse.csc_array(T, dtype=float))
    arcs = rng.permutation(12)[: seed % 7]
    part, species = network.compact(arcs)
    assert species.tolist() == np.flatnonzero(S[:, arcs].any(axis=1)).tolist()
    touched = np.flatnonzero((S + T)[:, arcs].any(axis=1))
    for found, rows in ((part, species), (network.touched(arcs), touched)):
        assert np.array_equal(found.S.toarray(), S[np.ix_(rows, arcs)])
        assert np.array_equal(found.T.toarray(), T[np.ix_(rows, arcs)])

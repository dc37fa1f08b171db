"""The two programs behind inferred counts."""

import numpy as np
import pytest
from scipy import sparse

from cobra_autocat._algorithms.conservation.counts import Dual, Primal

from ..building import seeds


@pytest.mark.parametrize("seed", seeds(5, 100))
def test_the_dual_reaches_the_least_sum_of_the_primal(seed):
    random = np.random.default_rng(seed)
    changes = sparse.csc_array(
        random.integers(-2, 3, (30, 12)) * (random.random((30, 12)) < 0.3) * 1.0
    )
    known = random.integers(-6, 7, 30) * 1.0
    programs = Primal(changes, known), Dual(changes, known)
    for weights in random.random((3, 30)):
        first, second = (
            weights @ np.abs(changes @ p.solve(weights).counts + known) for p in programs
        )
        assert second == pytest.approx(first)

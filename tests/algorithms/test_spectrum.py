"""The verdicts on a set of steps, against eigenvalues."""

import random

import numpy as np
import pytest

from cobra_autocat._algorithms.cores.spectrum import amplifies, contracted, is_minimal


def _random_gains(rng):
    """Cycles with a few chords, so that most species lie on unbranched stretches."""
    size = rng.randint(1, 9)
    gains = {
        v: {w: rng.choice([0.5, 1, 1, 2])} for v, w in enumerate(rng.sample(range(size), size))
    }
    for _ in range(rng.randrange(3)):
        gains[rng.randrange(size)][rng.randrange(size)] = rng.choice([0.5, 1])
    return gains


def _grows(gains, species):
    matrix = np.reshape([gains[v].get(w, 0) for v in species for w in species], (len(species),) * 2)
    return np.abs(np.linalg.eigvals(matrix)).max(initial=0) > 1 + 1e-4


@pytest.mark.parametrize("seed", range(5))
def test_contraction_keeps_what_amplifies_and_what_is_minimal(seed):
    rng, verdicts = random.Random(seed), set()
    for gains in (_random_gains(rng) for _ in range(100)):
        grows = _grows(gains, list(gains))
        minimal = not any(_grows(gains, list(gains.keys() - {v})) for v in gains)
        assert amplifies(gains) == amplifies(contracted(gains)) == grows
        assert is_minimal(gains) == minimal
        verdicts.add((grows, minimal))
    assert len(verdicts) == 3


def test_a_long_cycle_is_one_species():
    cycle = {v: {(v + 1) % 1000: 1.0 + (v == 7)} for v in range(1000)}
    assert contracted(cycle) == {0: {0: pytest.approx(2, rel=1e-3)}}

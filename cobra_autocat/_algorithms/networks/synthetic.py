"""Seeded random networks, for tests and benchmarks."""

import numpy as np

from .network import Floats


def synthetic_network(n_species: int, n_arcs: int, seed: int) -> tuple[Floats, Floats, Floats]:
    """S, T and κ of a scalability instance as Blanco and González describe them.

    The first arc is A → 2A. Each other has 1–3 reactants and 1–3 products, with coefficients of
    1 or 2. The constants are log-uniform on 0.5–5.
    """
    random = np.random.default_rng(seed)
    S, T = np.zeros((2, n_species, n_arcs))
    S[0, 0], T[0, 0] = 1, 2
    for arc in range(1, n_arcs):
        for side in (S, T):
            count = min(int(random.integers(1, 4)), n_species)
            side[random.choice(n_species, count, replace=False), arc] = random.integers(1, 3, count)
    return S, T, np.exp(random.uniform(np.log(0.5), np.log(5), n_arcs))

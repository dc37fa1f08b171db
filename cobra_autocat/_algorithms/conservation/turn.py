"""One turn of a cycle: flows under which one of its species gains, and the others stay level."""

import math
from fractions import Fraction

import numpy as np

from ..networks.network import Floats, Network
from ..solving.deadline import Deadline
from ..solving.linear import LinearSolver
from ..solving.program import Program

#: Species that several arcs make are tried first, and nearly always the first will do.
_MOST_CANDIDATES = 12
#: A flow is read as a fraction with at most this denominator, if it is that to nine digits.
_LARGEST_DENOMINATOR = 1000
#: Whole numbers above this are no easier to read than decimals.
_LARGEST_WHOLE = 1000


def turn_flows(network: Network) -> Floats | None:
    """The least such flows, if possible through every arc. None if the cycle has no such turn."""
    change, arcs = (network.T - network.S).tocsc(), network.n_arcs
    order = np.argsort(-network.T.sum(axis=1), kind="stable")[:_MOST_CANDIDATES]
    solver = LinearSolver(Deadline())
    for least in (1.0, 0.0):
        for species in order:
            gains = np.arange(network.n_species) == species
            bounds = (
                gains * 1.0,
                np.where(gains, np.inf, 0),
                np.full(arcs, least),
                np.full(arcs, np.inf),
            )
            if (flows := solver.solve(Program(-np.ones(arcs), change, *bounds))) is not None:
                return flows
    return None


def whole_multiple(values: Floats) -> float | None:
    """The least whole factor that makes all the values small whole numbers, if there is one."""
    fractions = [
        Fraction(value).limit_denominator(_LARGEST_DENOMINATOR) for value in set(values.tolist())
    ]
    factor = math.lcm(*(fraction.denominator for fraction in fractions))
    if factor > _LARGEST_WHOLE:
        return None
    scaled = values * factor
    is_whole = np.allclose(scaled, np.round(scaled), rtol=1e-9, atol=1e-9)
    return factor if is_whole and (factor == 1 or np.abs(scaled).max() <= _LARGEST_WHOLE) else None

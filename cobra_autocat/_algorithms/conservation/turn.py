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
#: Up to this many arcs and this condition number, a dense matrix is far quicker than an LP.
_FEW_ARCS, _ILL_POSED = 30, 1e4


def _only_turn(change: Floats, species: int) -> Floats | None:
    """The turn of a core by one linear system, if that is well posed and runs every arc."""
    if not np.linalg.cond(change) < _ILL_POSED:
        return None
    flows = np.linalg.inv(change)[:, species]
    return flows / min(flows.min(), 1) if flows.min() * _ILL_POSED > flows.max() > 0 else None


def turn_flows(network: Network) -> Floats | None:
    """The least flows of a turn, if possible through every arc. None if there is no turn."""
    change, arcs = (network.T - network.S).tocsc(), network.n_arcs
    order = np.argsort(-network.T.sum(axis=1), kind="stable")[:_MOST_CANDIDATES]
    is_small_core = 0 < network.n_species == arcs <= _FEW_ARCS
    if is_small_core and (flows := _only_turn(change.toarray(), order[0])) is not None:
        return flows
    solver = LinearSolver(Deadline())
    for least in (1.0, 0.0):
        for species in order:
            gains = np.arange(network.n_species) == species
            rows = gains.astype(float), np.where(gains, np.inf, 0)
            columns = np.full(arcs, least), np.full(arcs, np.inf)
            program = Program(-np.ones(arcs), change, *rows, *columns)
            if (flows := solver.solve(program)) is not None:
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

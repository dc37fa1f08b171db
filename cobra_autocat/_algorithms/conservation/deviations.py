"""The c ≥ 0 that minimises Σ w·|N·c + b|, for one set of weights w after another."""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..networks.network import Floats
from ..solving.deadline import Deadline
from ..solving.held import HeldProgram
from ..solving.linear import LARGEST_COEFFICIENT, LinearSolver
from ..solving.program import Program

#: With more reactions than this, the dual program saves seconds.
_MANY_REACTIONS = 4000


class Optimum(NamedTuple):
    counts: Floats
    #: How hard each reaction pulls at them, up to its weight.
    strain: Floats


class Primal:
    """Each residual is split into its positive and its negative part."""

    def __init__(self, changes: sparse.csc_array, known_change: Floats) -> None:
        identity = sparse.eye_array(len(known_change), format="csc")
        self._matrix = sparse.hstack([changes, -identity, identity], format="csc")
        self._species, self._known = changes.shape[1], known_change
        self._solver = LinearSolver(Deadline())

    def solve(self, weights: Floats) -> Optimum | None:
        objective = -np.concatenate([np.zeros(self._species), weights, weights])
        bounds = -self._known, -self._known, 0 * objective, np.full(len(objective), np.inf)
        if (solved := self._solver.solve(Program(objective, self._matrix, *bounds))) is None:
            return None
        return Optimum(solved[: self._species], np.abs(self._solver.row_duals()))


class Dual:
    """Max b·y with Nᵀy ≥ 0 and |y| ≤ w, whose prices are c. New weights change only its bounds."""

    def __init__(self, changes: sparse.csc_array, known_change: Floats) -> None:
        species, fixed = changes.shape[1], np.zeros(len(known_change))
        rows = changes.T.tocsc(), np.zeros(species), np.full(species, np.inf)
        self._held = HeldProgram(Program(known_change, *rows, fixed, fixed), Deadline())
        self._known = known_change

    def solve(self, weights: Floats) -> Optimum | None:
        self._held.bound_columns(-weights, weights)
        if not math.isfinite(self._held.maximise(self._known)):
            return None
        return Optimum(np.maximum(-self._held.row_prices(), 0), np.abs(self._held.solution()))


def least_deviations(changes: sparse.csc_array, known_change: Floats) -> Primal | Dual:
    """Both reach the same least sum, but may break a tie differently."""
    fits = np.abs(np.append(changes.data, known_change)).max() < LARGEST_COEFFICIENT
    form = Dual if fits and len(known_change) > _MANY_REACTIONS else Primal
    return form(changes, known_change)

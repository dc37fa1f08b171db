"""The counts of one element that fit a model's reactions best, where some counts are known.

With N the net changes of the unknown species and b what the known ones add, find c ≥ 0 that
minimises Σ w·|N·c + b| over the reactions. A sum of absolute values leaves most reactions exactly
balanced and puts the error on few. Reweighting by w = 1 / (1 + |residual|) makes those fewer still.

References
----------
E. J. Candès, M. B. Wakin and S. P. Boyd, J. Fourier Anal. Appl. 14:877, 2008.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..._base.errors import SolverError
from ..networks.network import Floats
from ..solving.deadline import Deadline
from ..solving.held import HeldProgram
from ..solving.linear import LARGEST_COEFFICIENT, LinearSolver
from ..solving.program import Program

#: The set of unbalanced reactions seldom changes after this many programs.
_ROUNDS = 4
#: A reaction with unknown species on one side only, and no known change, can only pull their counts
#: to 0. Many uptakes are written so, as H+ → glycine, and together they would flatten all counts.
_ONE_SIDED_WEIGHT = 0.02
#: A residual above this is an unbalanced reaction, when two fits are compared.
_RESIDUAL = 1e-2
#: Smaller counts shrink every error, which may cost less than honouring the few reactions that tie
#: the counts to known ones. So a second fit starts with this much more weight on those.
_ANCHOR_WEIGHT = 30
#: One error can still be cheaper as several small ones. Up to this many faults may be such, and
#: then this many reactions are tried as the culprit: those that the fit strains against most.
_FEW_FAULTS, _SUSPECTS = 8, 40
#: With more reactions than this, the dual program saves seconds.
_MANY_REACTIONS = 4000


class Optimum(NamedTuple):
    counts: Floats
    #: How hard each reaction pulls at them, up to its weight.
    strain: Floats


class Primal:
    """The LP in which each residual is split into its positive and its negative part."""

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
    """The quicker form of the LP. Both reach the same sum, but may break a tie differently."""
    fits = np.abs(np.append(changes.data, known_change)).max() < LARGEST_COEFFICIENT
    form = Dual if fits and len(known_change) > _MANY_REACTIONS else Primal
    return form(changes, known_change)


class _Fit:
    def __init__(self, changes: sparse.csc_array, known_change: Floats) -> None:
        self._changes, self._known = changes, known_change
        self._program = least_deviations(changes, known_change)
        signs = changes.sign()
        one_sided = (np.abs(signs.sum(axis=1)) == abs(signs).sum(axis=1)) & (known_change == 0)
        self.trust = np.where(one_sided, _ONE_SIDED_WEIGHT, 1.0)

    def residuals(self, counts: Floats) -> Floats:
        return np.abs(self._changes @ counts + self._known)

    def faults(self, counts: Floats) -> float:
        return float(self.trust @ (self.residuals(counts) > _RESIDUAL))

    def _solve(self, weights: Floats) -> Floats | None:
        found = self._program.solve(weights)
        return None if found is None else found.counts

    def without_a_suspect(self, weights: Floats) -> Iterator[Floats]:
        """Fits in which one reaction has no weight. A dual value says how much it is in the way."""
        if (found := self._program.solve(weights)) is None:
            return
        strain = np.where(self.trust == 1, found.strain / weights, 0)
        for suspect in np.argsort(-strain, kind="stable")[:_SUSPECTS]:
            others = np.where(np.arange(len(weights)) == suspect, 0, weights)
            if strain[suspect] > _RESIDUAL and (counts := self._solve(others)) is not None:
                yield counts

    def reweighted(self, weights: Floats) -> Floats:
        if (counts := self._solve(weights)) is None:
            raise SolverError(
                "The carbon counts cannot be inferred. Look for extreme coefficients."
            )
        for _ in range(_ROUNDS - 1 if self.faults(counts) else 0):
            better = self._solve(self.trust / (1 + self.residuals(counts)))
            if better is None or np.allclose(better, counts):
                break
            counts = better
        return counts


def fitted_counts(changes: sparse.csc_array, known_change: Floats) -> Floats:
    """The counts c, where `changes` is N, reactions × species, and `known_change` is b."""
    if not (changes.shape[1] and known_change.any()):
        return np.zeros(changes.shape[1])
    fit = _Fit(changes, known_change)
    # A wrong coefficient is a large one, and would else outweigh all the reactions around it.
    weights = fit.trust / np.maximum(abs(changes).max(axis=1).toarray().ravel(), 1) ** 2
    counts = fit.reweighted(weights)
    if fit.faults(counts) <= 1:
        return counts
    anchored = fit.reweighted(weights * np.where(known_change != 0, _ANCHOR_WEIGHT, 1))
    counts = min(counts, anchored, key=fit.faults)
    if 1 < fit.faults(counts) <= _FEW_FAULTS:
        for other in fit.without_a_suspect(weights):
            if fit.faults(counts := min(counts, other, key=fit.faults)) <= 1:
                break
    return counts

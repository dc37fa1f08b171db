"""The linear system of a Newton step in `perron`: the Poisson equation of a Markov chain.

Long cycles factorise at once and defeat iteration; random expanders do the reverse. So a chain
that has few branches or lies in a narrow band is factorised, and any other is iterated.
"""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph, linalg

from ..networks.network import Floats, Indices, entry_owners

Solve = Callable[[Floats], Floats]

_BRANCHES_TO_FACTORISE = 1000
#: The band's width up to which factorising beats a laborious iteration, and a stalled one.
_NARROW, _BEARABLE = 300, 1500
_LABORIOUS_STEPS = 50
#: Newton's method needs more steps than this only where iteration is too inexact for it.
_PATIENT_STEPS = 25


def _band_width(steps: sparse.csr_array) -> float:
    position = np.empty(steps.shape[0])
    position[csgraph.reverse_cuthill_mckee(steps)] = np.arange(len(position))
    return float(np.sqrt(np.mean((position[entry_owners(steps)] - position[steps.indices]) ** 2)))


def _likely_paths_inverse(steps: sparse.csr_array, diagonal: Floats) -> Solve:
    """Invert the system of each state's one likely step, by repeated squaring.

    These steps form the long paths and the traps that would hold an iteration back.
    """
    rows = entry_owners(steps).astype(np.intp)
    chance = steps.data / diagonal[rows]
    likely = chance > 0.6
    rows, following, chance = rows[likely], steps.indices[likely].astype(np.intp), chance[likely]
    powers = []
    while len(rows):
        powers.append((rows, following, chance))
        position = np.full(len(diagonal), -1)
        position[rows] = np.arange(len(rows))
        onward = position[following]
        chance = chance * chance[onward]
        likely = (onward >= 0) & (chance > 0.05)
        rows, following, chance = rows[likely], following[onward[likely]], chance[likely]

    def solve(right: Floats) -> Floats:
        found = right / diagonal
        for rows, following, chance in powers:
            found[rows] += chance * found[following]
        return found

    return solve


class PoissonSolver:
    """Solves (discount·I + I − P) x = b for a sequence of similar chains P."""

    def __init__(self) -> None:
        self.factorising = True
        self.iterated = 0
        self._stalled = False
        self._laborious = False
        self._width = 0.0

    def prepare(
        self, steps: sparse.csr_array, block: Indices, discount: Floats, error: float
    ) -> Solve:
        """`steps` is P without its diagonal; `error` is the residual that Newton has reached."""
        self.factorising = self._should_factorise(steps, block)
        leaving = steps.sum(axis=1)
        if self.factorising:
            matrix = (sparse.diags_array(leaving + discount, format="csr") - steps).tocsc()
            # The matrix is diagonally dominant, so it needs no pivoting.
            return linalg.splu(matrix, diag_pivot_thresh=0.0, relax=1, panel_size=1).solve
        # A larger discount eases the iteration but shortens Newton's step, so it fades.
        self.iterated += 1
        self._stalled |= self.iterated > _PATIENT_STEPS
        uniform = max(1e-2 * min(error, 0.7**self.iterated), 1e-9, discount.max())
        return self._iterate(steps, leaving + uniform, uniform)

    def _should_factorise(self, steps: sparse.csr_array, block: Indices) -> bool:
        branches = np.bincount(block, np.maximum(np.diff(steps.indptr) - 1, 0))
        if np.minimum(branches, 2 * np.bincount(block)).max() <= _BRANCHES_TO_FACTORISE:
            return True
        if self._stalled or (self._laborious and self._width < _NARROW):
            self._width = _band_width(steps)
            return self._width < (_BEARABLE if self._stalled else _NARROW)
        return False

    def _iterate(self, steps: sparse.csr_array, diagonal: Floats, discount: float) -> Solve:
        matrix = sparse.diags_array(diagonal, format="csr") - steps
        # A constant vector has the tiny eigenvalue `discount`. Adding the mean moves that to 1.
        deflated = linalg.LinearOperator(matrix.shape, lambda x: matrix @ x + x.mean(), dtype=float)
        inverse = linalg.LinearOperator(
            matrix.shape, _likely_paths_inverse(steps, diagonal), dtype=float
        )
        most = 2000 if self._stalled else 200

        def solve(right: Floats) -> Floats:
            if right.min() == right.max():
                return right / discount
            scale = np.abs(right).max()
            taken: list[None] = []
            with np.errstate(all="ignore"):
                found, _ = linalg.bicgstab(
                    deflated,
                    right / scale,
                    rtol=1e-4,
                    atol=1e-2,
                    maxiter=most,
                    M=inverse,
                    callback=lambda _: taken.append(None),
                )
                miss = np.abs(deflated @ found - right / scale).max()
            self._laborious |= len(taken) > _LABORIOUS_STEPS
            if not miss < 0.1:
                self._stalled = True
                raise ArithmeticError("the iteration stalled")
            return (found + found.mean() / discount) * scale

        return solve

"""The linear system of a Newton step in `newton`: the Poisson equation of a Markov chain.

Long cycles factorise at once and defeat iteration; random expanders do the reverse. So a chain
that has few branches or lies in a narrow band is factorised, and any other is iterated.
"""

from collections.abc import Callable
from typing import TypeVar

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph, linalg

from ..networks.network import Floats, Indices, entry_owners
from ..solving.stopping import with_factors

T = TypeVar("T")
Solve = Callable[[Floats], Floats]

#: Fill grows with the square of the number of branches; up to this many it is cheap.
_BRANCHES_TO_FACTORISE = 1000
#: The band's width up to which factorising beats a laborious iteration, and a stalled one.
_NARROW, _BEARABLE = 300, 1500
#: An iteration is laborious past the first of these steps, and is given up at the second or,
#: where it has stalled before and factorising is too dear, at the third.
_LABORIOUS_STEPS, _MOST_STEPS, _MOST_STEPS_STALLED = 50, 200, 2000
#: Newton's method needs more steps than this only where iteration is too inexact for it.
_PATIENT_STEPS = 25
#: Newton's method corrects an inexact step, so these residuals do, on a right side scaled to 1.
_RELATIVE_RESIDUAL, _ABSOLUTE_RESIDUAL, _USELESS_RESIDUAL = 1e-4, 1e-2, 0.1
#: The discount of an iteration: a share of Newton's error, fading with each step, down to a floor.
_DISCOUNT_SHARE, _DISCOUNT_FADING, _LEAST_DISCOUNT = 1e-2, 0.7, 1e-9
#: The preconditioner has the steps of this chance or more (so one a state), and follows a path of
#: them until its chance is below the second.
_LIKELY_STEP, _LIKELY_PATH = 0.6, 0.05
#: Newton's first steps fall far in any network, so a fall tells of long paths only after these.
_OPENING_STEPS = 3


def _band_width(steps: sparse.csr_array) -> float:
    position = np.empty(steps.shape[0])
    position[csgraph.reverse_cuthill_mckee(steps)] = np.arange(len(position))
    return float(np.sqrt(np.mean((position[entry_owners(steps)] - position[steps.indices]) ** 2)))


def _system(steps: sparse.csr_array, diagonal: Floats) -> sparse.csc_array:
    own = np.arange(len(diagonal), dtype=np.int32)
    places = np.append(entry_owners(steps), own), np.append(steps.indices, own)
    return sparse.csc_array((np.append(-steps.data, diagonal), places), shape=steps.shape)


def _likely_paths_inverse(steps: sparse.csr_array, diagonal: Floats) -> Solve:
    """Invert the system of each state's one likely step, by repeated squaring.

    These steps form the long paths and the traps that would hold an iteration back.
    """
    rows = entry_owners(steps).astype(np.intp)
    chance = steps.data / diagonal[rows]
    likely = chance > _LIKELY_STEP
    rows, following, chance = rows[likely], steps.indices[likely].astype(np.intp), chance[likely]
    powers = []
    while len(rows):
        powers.append((rows, following, chance))
        position = np.full(len(diagonal), -1)
        position[rows] = np.arange(len(rows))
        onward = position[following]
        chance = chance * chance[onward]
        likely = (onward >= 0) & (chance > _LIKELY_PATH)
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
        self._iterated = 0
        self._stalled = False
        self._laborious = False
        self._width = 0.0

    @property
    def trusted_fall(self) -> float:
        """The fall of a log-price, in one step, past which a search of the paths pays.

        Chains are factorised where paths are long, so there it pays early. Where iteration works
        paths are short, and it pays only against underflow or once the opening steps have failed.
        """
        if self.factorising:
            return 3
        return 20 if self._iterated > _OPENING_STEPS else 500

    @property
    def narrowest_bracket(self) -> float:
        """The relative width of a root's bracket that the last kind of step can reach."""
        return 1e-14 if self.factorising else 1e-11

    def with_system(
        self,
        steps: sparse.csr_array,
        block: Indices,
        discount: Floats,
        error: float,
        use: Callable[[Solve], T],
    ) -> T:
        """Apply `use` to a solver for `steps`, which is P without its diagonal.

        `use` must not keep it. `error` is the residual that Newton has reached.
        """
        self.factorising = self._should_factorise(steps, block)
        leaving = steps.sum(axis=1)
        if self.factorising:
            # Dense blocks pay only in a wide band. A diagonally dominant matrix needs no pivoting.
            unblocked = {"relax": 1, "panel_size": 1} if self._width < _NARROW else {}
            return with_factors(
                _system(steps, leaving + discount),
                lambda factors: use(factors.solve),
                diag_pivot_thresh=0.0,
                **unblocked,
            )
        # A larger discount eases the iteration but shortens Newton's step, so it fades.
        self._iterated += 1
        self._stalled |= self._iterated > _PATIENT_STEPS
        uniform = max(
            _DISCOUNT_SHARE * min(error, _DISCOUNT_FADING**self._iterated),
            _LEAST_DISCOUNT,
            discount.max(),
        )
        return use(self._iterate(steps, leaving + uniform, uniform))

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
        likely = _likely_paths_inverse(steps, diagonal)
        inverse = linalg.LinearOperator(matrix.shape, likely, dtype=float)
        most = _MOST_STEPS_STALLED if self._stalled else _MOST_STEPS

        def solve(right: Floats) -> Floats:
            if right.min() == right.max():
                return right / discount
            scale = np.abs(right).max()
            taken: list[None] = []
            with np.errstate(all="ignore"):
                found, _ = linalg.bicgstab(
                    deflated,
                    right / scale,
                    rtol=_RELATIVE_RESIDUAL,
                    atol=_ABSOLUTE_RESIDUAL,
                    maxiter=most,
                    M=inverse,
                    callback=lambda _: taken.append(None),
                )
                miss = np.abs(deflated @ found - right / scale).max()
            self._laborious |= len(taken) > _LABORIOUS_STEPS
            if not miss < _USELESS_RESIDUAL:
                self._stalled = True
                raise ArithmeticError("the iteration stalled")
            return (found + found.mean() / discount) * scale

        return solve

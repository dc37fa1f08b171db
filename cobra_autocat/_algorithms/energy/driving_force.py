"""The max-min driving force of sets of steps.

It is the largest B with g + ν·x ≤ −B for every step, over potentials x = RT ln c within bounds.
Its dual gives each step a share, and those with a share above 0 limit B.

References
----------
E. Noor et al., PLoS Comput. Biol. 10:e1003483, 2014.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..._base.errors import SolverError, require
from ..networks.network import Floats, Indices
from ..solving.deadline import Deadline
from ..solving.highs import FEASIBILITY, load, new_highs, run
from ..solving.program import Program

#: So many sets share one LP, which spreads the cost of a call and keeps its pivots cheap.
_BATCH = 250
#: In the unit of the energies.
_ROOM = 1e-6


class Forces(NamedTuple):
    #: For each set.
    force: Floats
    #: Sets × steps.
    shares: sparse.csr_array


class Optimum(NamedTuple):
    force: float
    #: For each species.
    potentials: Floats
    #: For each step of the set.
    shares: Floats


class _Batch(NamedTuple):
    force: Floats
    shares: Floats
    #: Of the species of each set in turn.
    species: Indices
    potentials: Floats


@dataclass(frozen=True, eq=False)
class Steps:
    #: NaN where it is not known.
    standard: Floats
    #: Steps × species.
    change: sparse.csr_array
    low: Floats
    high: Floats

    def _solve(self, steps: Indices, owner: Indices) -> _Batch:
        """The sets' LPs side by side. `owner` is the set of each step, and none is empty."""
        count, n_species = int(owner[-1]) + 1, len(self.low)
        terms = self.change[steps].tocoo()
        pairs, column = np.unique(owner[terms.row] * n_species + terms.col, return_inverse=True)
        species = pairs % max(n_species, 1)
        low, high = self.low[species], self.high[species]
        made, used = (np.bincount(column, terms.data * s > 0, len(pairs)) > 0 for s in (1, -1))
        # What is only made is best at its least, and what is only used at its most.
        potentials, is_open = np.where(made, low, high), made & used & (low < high)
        fixed = terms.data * np.where(is_open, 0, potentials)[column]
        kept, n_open = is_open[column], int(is_open.sum())
        rows = np.append(terms.row[kept], np.arange(len(steps)))
        columns = np.append((np.cumsum(is_open) - 1)[column[kept]], n_open + owner)
        values = np.append(terms.data[kept], np.ones(len(steps)))
        program = Program(
            np.append(np.zeros(n_open), np.ones(count)),
            sparse.csc_array((values, (rows, columns)), shape=(len(steps), n_open + count)),
            np.full(len(steps), -np.inf),
            -self.standard[steps] - np.bincount(terms.row, fixed, len(steps)),
            np.append(low[is_open], np.full(count, -np.inf)),
            np.append(high[is_open], np.full(count, np.inf)),
        )
        highs = new_highs(threads=1, presolve="off", primal_feasibility_tolerance=FEASIBILITY)
        load(highs, program)
        if run(highs, Deadline()) != "kOptimal":
            raise SolverError("A driving force was not settled. Look for extreme coefficients.")
        solution = highs.getSolution()
        x, shares = np.array(solution.col_value), np.abs(solution.row_dual)
        potentials[is_open] = x[:n_open]
        # Rounding must not put a force of 0 below 0.
        force, shares = np.round(x[n_open:], 9) + 0.0, np.where(shares < 1e-9, 0, shares)
        return _Batch(force, shares, species, potentials)

    def forces(self, sets: sparse.csr_array) -> Forces:
        """The force of each row of sets × steps, by its steps with an energy; NaN if none has."""
        judged = (sets @ sparse.diags_array(np.isfinite(self.standard).astype(float))).tocsr()
        judged.eliminate_zeros()
        sizes, force = np.diff(judged.indptr), np.full(judged.shape[0], np.nan)
        filled = np.flatnonzero(sizes)
        for start in range(0, len(filled), _BATCH):
            own = filled[start : start + _BATCH]
            entries = slice(judged.indptr[own[0]], judged.indptr[own[-1] + 1])
            batch = self._solve(judged.indices[entries], np.repeat(np.arange(len(own)), sizes[own]))
            force[own], judged.data[entries] = batch.force, batch.shares
        judged.eliminate_zeros()
        return Forces(force, judged)

    def optimum(self) -> Optimum:
        """The driving force of all steps together, with its potentials and shares."""
        known = np.flatnonzero(np.isfinite(self.standard))
        potentials, shares = (self.low + self.high) / 2, np.full(len(self.standard), np.nan)
        if not len(known):
            return Optimum(np.nan, potentials, shares)
        batch = self._solve(known, np.zeros(len(known), dtype=np.intp))
        potentials[batch.species], shares[known] = batch.potentials, batch.shares
        return Optimum(float(batch.force[0]), potentials, shares)

    def energies_at(self, potentials: Floats) -> Floats:
        return self.standard + self.change @ potentials

    def check(self, optimum: Optimum) -> None:
        """Check that the potentials reach the force, and the shares show that none reach more."""
        force, x, shares = optimum
        known = np.isfinite(self.standard)
        require(known.any() != np.isnan(force), "the driving force is not that of the steps")
        if not known.any():
            return
        within = (x >= self.low - _ROOM) & (x <= self.high + _ROOM)
        require(within.all(), "a concentration is outside its range")
        reached = -self.energies_at(x)[known].max()
        require(reached >= force - _ROOM, "its concentrations do not reach the driving force")
        shares = shares[known]
        require((shares >= 0).all() and abs(shares.sum() - 1) < _ROOM, "the shares do not sum to 1")
        net = shares @ self.change[np.flatnonzero(known)]
        ceiling = -shares @ self.standard[known] - np.minimum(net * self.low, net * self.high).sum()
        require(ceiling <= force + _ROOM, "the driving force may be larger than stated")

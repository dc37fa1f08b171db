"""The best Perron root that a choice of arcs can give, in many strong components at once.

Each species v has arcs a with gains G_a ≥ 0 and costs c_a ≥ 0. We want λ and prices u > 0 with

    u_v = max Σ G_a·u / (λ + Σ c_a),

the maximum being over single arcs of v or, with `combine`, over sets of them. Without costs λ is
the amplification factor; with them it is a growth rate. In log-prices the equation is convex, so
Newton's method is Howard's policy iteration and converges from anywhere. Logarithms also keep the
prices along long paths from underflowing. Any prices bracket λ (Collatz and Wielandt).

References
----------
R. A. Howard and J. E. Matheson, Risk-sensitive Markov decision processes, 1972.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ..networks.graphs import best_per_group, distances
from ..networks.network import Floats, Indices, Mask, entry_owners, mask_of
from .poisson import PoissonSolver

_EPSILON = float(np.finfo(float).eps)
_MOST_STEPS = 300
#: A discount makes the Newton system regular where a policy has several closed cycles. The bold one
#: resolves slow modes, but lets rounding push tied cycles apart. Each stall changes to the other.
_BOLD_DISCOUNT, _CAUTIOUS_DISCOUNT = 1e-12, 1e-6


def _starts(sorted_labels: Indices) -> Indices:
    return np.flatnonzero(np.diff(sorted_labels, prepend=-1))


@dataclass(frozen=True, eq=False)
class Blocks:
    """Strong components side by side: species sorted by block, arcs by source, none empty."""

    block: Indices
    source: Indices
    gain: sparse.csr_array
    cost: Floats
    #: Where the species and the arcs stand in the input of `collect`.
    species: Indices
    arcs: Indices

    @classmethod
    def collect(
        cls, label: Indices, source: Indices, gain: sparse.csr_array, cost: Floats
    ) -> Blocks:
        """Gather the arcs that have gains. No gain (arcs × species) may leave its component."""
        arcs = np.flatnonzero(np.diff(gain.indptr))
        species = np.flatnonzero(np.bincount(source[arcs], minlength=len(label)))
        species = species[np.argsort(label[species], kind="stable")]
        position = np.zeros(len(label), dtype=np.intp)
        position[species] = np.arange(len(species))
        arcs = arcs[np.argsort(position[source[arcs]], kind="stable")]
        rows = gain[arcs]
        rows = sparse.csr_array(
            (rows.data, position[rows.indices], rows.indptr), shape=(len(arcs), len(species))
        )
        block = np.cumsum(np.diff(label[species], prepend=-1) != 0) - 1
        return cls(block, position[source[arcs]], rows, cost[arcs], species, arcs)

    def only(self, blocks: Mask) -> Blocks:
        """These blocks alone. Their `species` and `arcs` point into this object."""
        gain = self.gain.copy()
        gain.data[~blocks[self.block[gain.indices]]] = 0
        gain.eliminate_zeros()
        return Blocks.collect(self.block, self.source, gain, self.cost)

    @cached_property
    def first_species(self) -> Indices:
        return _starts(self.block)

    @cached_property
    def entry_arc(self) -> Indices:
        return entry_owners(self.gain).astype(np.intp)

    @cached_property
    def entry_source(self) -> Indices:
        return self.source[self.entry_arc]

    @cached_property
    def log_gain(self) -> Floats:
        return np.log(self.gain.data)

    def block_max(self, values: Floats) -> Floats:
        return np.maximum.reduceat(values, self.first_species)

    def species_max(self, values: Floats, owner: Indices) -> Floats:
        largest = np.full(len(self.block), -np.inf)
        np.maximum.at(largest, owner, values)
        return largest

    def species_sum(self, values: Floats) -> Floats:
        return np.bincount(self.source, values, len(self.block))


@dataclass(frozen=True, eq=False)
class PerronSolution:
    """Per block: the root and its proven bracket. Per species: log-price. Per arc: in use."""

    root: Floats
    lower: Floats
    upper: Floats
    #: The largest residual of the equation in logarithms, and what rounding alone explains of it.
    error: Floats
    rounding: Floats
    log_price: Floats
    chosen: Mask


class _Policy:
    """A best choice of arcs at given prices and root, and how far those are from a solution."""

    def __init__(self, blocks: Blocks, log_price: Floats, root: Floats, combine: bool) -> None:
        self.blocks = blocks
        terms = blocks.log_gain + log_price[blocks.gain.indices]
        top = blocks.species_max(terms, blocks.entry_source)
        self._terms = np.exp(terms - top[blocks.entry_source])
        self._worth = np.bincount(blocks.entry_arc, self._terms)
        self._root, self._offset = root[blocks.block], top - log_price
        self._alone = self._worth / (self._root[blocks.source] + blocks.cost)
        best = best_per_group(blocks.source, -self._alone, len(log_price))
        self._best_alone = self._alone[best]
        self._adopt(self._best_sets() if combine else mask_of(best, len(blocks.source)))

        rounding = 4 * _EPSILON * (1 + np.abs(top) + np.abs(log_price))
        self.error = blocks.block_max(np.abs(self.residual))
        self.tie_room = 1e-4 * np.minimum(self.error, 1)
        self.rounding = blocks.block_max(rounding)
        margin = self._worth * np.exp(np.minimum(self._offset, 600))[blocks.source] - blocks.cost
        if combine:
            growth = blocks.species_sum(np.maximum(margin, 0))
        else:
            growth = blocks.species_max(margin, blocks.source)
        self.lower = -blocks.block_max(rounding * self._outlay - growth)
        self.upper = blocks.block_max(rounding * self._outlay + growth)

    def _adopt(self, chosen: Mask) -> None:
        self.chosen = chosen
        self._income = self.blocks.species_sum(self._worth * chosen)
        self._outlay = self._root + self.blocks.species_sum(self.blocks.cost * chosen)
        self.residual = np.log(self._income / self._outlay) + self._offset
        self.sensitivity = self._root / self._outlay

    def _best_sets(self) -> Mask:
        """Dinkelbach's iteration: an arc is in the best set if it is worth more than it costs."""
        blocks, price = self.blocks, self._best_alone
        while True:
            chosen = self._worth >= (price * (1 - 16 * _EPSILON))[blocks.source] * blocks.cost
            income = blocks.species_sum(self._worth * chosen)
            better = income / (self._root + blocks.species_sum(blocks.cost * chosen))
            if (better <= price * (1 + 4 * _EPSILON)).all():
                return chosen
            price = np.maximum(price, better)

    def keep_ties(self, earlier: Mask) -> None:
        """Stay with earlier single arcs that are nearly as good, or ties could flip for ever."""
        blocks = self.blocks
        room = self.tie_room[blocks.block]
        stays = earlier & (self._alone >= (self._best_alone * (1 - room))[blocks.source])
        settled = mask_of(blocks.source[stays], len(blocks.block))
        self._adopt(np.where(settled[blocks.source], stays, self.chosen))

    def steps(self) -> sparse.csr_array:
        """The Markov chain that linearises the equation, without its diagonal."""
        blocks = self.blocks
        used = np.flatnonzero(self.chosen[blocks.entry_arc])
        tails, heads = blocks.entry_source[used], blocks.gain.indices[used]
        share = self._terms[used] / self._income[tails]
        keep = (tails != heads) & (share > 1e-18)
        size = len(blocks.block)
        pointers = np.append(0, np.cumsum(np.bincount(tails[keep], minlength=size)))
        steps = sparse.csr_array(
            (share[keep], heads[keep].astype(np.int32), pointers.astype(np.int32)),
            shape=(size, size),
        )
        steps.sum_duplicates()
        return steps


def _lifted(policy: _Policy, log_price: Floats, root: Floats, change: Floats) -> Floats:
    """Raise each falling price to what the best path to a steadier one pays.

    Without this, news of a better cycle would travel along a path by one species a step.
    """
    blocks = policy.blocks
    tails, heads = blocks.entry_source, blocks.gain.indices
    outlay = np.log(root[blocks.block[blocks.source]] + blocks.cost)[blocks.entry_arc]
    loss = np.maximum(outlay + log_price[tails] - blocks.log_gain - log_price[heads], 0)
    # Stopping a little short makes the path's arcs win their ties in the next step.
    loss += 10 * policy.tie_room[blocks.block[tails]]
    size = len(change)
    return -distances(size, heads, tails, np.arange(size), np.maximum(-change, 0), loss)


def _newton_step(
    policy: _Policy, log_price: Floats, root: Floats, solver: PoissonSolver, cautious: Mask
) -> tuple[Floats, Floats]:
    blocks = policy.blocks
    discount = np.where(cautious, _CAUTIOUS_DISCOUNT, _BOLD_DISCOUNT)[blocks.block]
    solve = solver.prepare(policy.steps(), blocks.block, discount, float(policy.error.max()))
    duration = np.maximum(solve(policy.sensitivity), policy.sensitivity / 2)
    rise = np.zeros(len(root))
    # The first solution holds a huge constant, which costs digits; a second pass wins them back.
    for _ in range(2 if solver.factorising else 1):
        change = solve(policy.residual - rise[blocks.block] * policy.sensitivity)
        further = blocks.block_max(change / duration)
        change -= further[blocks.block] * duration
        rise += further
    # The equation is convex in the root, and without costs it is linear in its logarithm.
    linear = (rise > 0) & blocks.cost.any()
    steepest = 5 if blocks.cost.any() else 50
    root = root * np.where(linear, 1 + rise, np.exp(np.clip(rise, -steepest, steepest)))
    # Where iteration works, paths are short and news spreads fast, unless the first steps fail.
    if change.min() < (-3 if solver.factorising else -20 if solver.iterated > 3 else -500):
        change = _lifted(policy, log_price, root, change)
    return log_price + change, np.maximum(root, 1e-290)


def _advance(
    policy: _Policy, log_price: Floats, root: Floats, solver: PoissonSolver, cautious: Mask
) -> tuple[Floats, Floats]:
    try:
        log_price, root = _newton_step(policy, log_price, root, solver, cautious)
    except ArithmeticError:
        log_price = log_price + policy.residual / 2
    blocks = policy.blocks
    return log_price - blocks.block_max(log_price)[blocks.block], root


def solve_perron(
    blocks: Blocks,
    *,
    combine: bool = False,
    stop_above: float = np.inf,
    start: tuple[Floats, Floats] | None = None,
) -> PerronSolution:
    """Solve every block as far as doubles allow, or until its root is proven above `stop_above`.

    The bracket tells how far that was. `start` has log-prices and roots near the solution.
    """
    # Where the unfinished blocks, their species and their arcs stand in the solution.
    pending = np.arange(len(blocks.first_species))
    species, arcs = np.arange(len(blocks.block)), np.arange(len(blocks.source))
    log_price, chosen = np.zeros(len(species)), np.zeros(len(arcs), dtype=bool)
    root, lower, upper, error, rounding = np.zeros((5, len(pending)))
    found = PerronSolution(root, lower, upper, error, rounding, log_price.copy(), chosen.copy())
    if not len(pending):
        return found
    root = blocks.block_max(blocks.species_max(blocks.gain.sum(axis=1), blocks.source))
    log_price, root = start or (log_price, root)
    last_error, stalls = np.full(len(pending), np.inf), np.zeros(len(pending), dtype=int)
    floor, ceiling = np.full(len(pending), -np.inf), np.full(len(pending), np.inf)
    solver = PoissonSolver()
    for step in range(_MOST_STEPS + 1):
        policy = _Policy(blocks, log_price, root, combine)
        floor, ceiling = np.maximum(floor, policy.lower), np.minimum(ceiling, policy.upper)
        stalled = (policy.error > last_error / 2) & (policy.error < 1e-2)
        last_error, stalls = policy.error, stalls + stalled
        done = (
            (policy.error <= policy.rounding * np.where(stalled, 1e3, 1))
            | (policy.upper - policy.lower <= (1e-14 if solver.factorising else 1e-11) * root)
            | (policy.lower > stop_above)
            | (step == _MOST_STEPS)
        )
        if done.any():
            found.root[pending] = np.clip(root, floor, ceiling)
            found.lower[pending], found.upper[pending] = floor, ceiling
            found.error[pending], found.rounding[pending] = policy.error, policy.rounding
            found.log_price[species], found.chosen[arcs] = log_price, policy.chosen
            if done.all():
                break
            blocks = blocks.only(~done)
            pending, root = pending[~done], root[~done]
            floor, ceiling = floor[~done], ceiling[~done]
            last_error, stalls = last_error[~done], stalls[~done]
            species, log_price = species[blocks.species], log_price[blocks.species]
            arcs, chosen = arcs[blocks.arcs], chosen[blocks.arcs]
            policy = _Policy(blocks, log_price, root, combine)
        if not combine:
            policy.keep_ties(chosen)
        chosen = policy.chosen
        log_price, root = _advance(policy, log_price, root, solver, cautious=stalls % 2 == 1)
        # An inexact step may overshoot, but never by much past what is proven.
        root = np.minimum(root, 2 * ceiling)
    return found


def tighten(blocks: Blocks, found: PerronSolution, wanted: Mask, combine: bool) -> None:
    """Narrow the wanted blocks' brackets where large costs, not an ill-posed root, widen them.

    Prices that solve the equation with slightly larger gains prove their root an upper bound for
    the true gains, whatever the rounding; likewise from below.
    """
    wanted = wanted & (found.error <= 4 * found.rounding)
    if not wanted.any():
        return
    part, which = blocks.only(wanted), np.flatnonzero(wanted)
    start, room = (found.log_price[part.species], found.root[which]), 8 * found.rounding[which]
    for sign, bound, tighter in ((1, found.upper, np.minimum), (-1, found.lower, np.maximum)):
        gain = part.gain.copy()
        gain.data *= 1 + sign * room[part.block[gain.indices]]
        moved = solve_perron(replace(part, gain=gain), combine=combine, start=start)
        proven = moved.error + moved.rounding <= room
        bound[which[proven]] = tighter(bound[which], moved.root)[proven]
    np.clip(found.root, found.lower, found.upper, out=found.root)


def log_perron_vector(matrix: sparse.csr_array, cost: Floats | None = None) -> Floats:
    """log x for (matrix − diag(cost)) x = λ x, the matrix being irreducible and nonnegative."""
    size = matrix.shape[0]
    if size == 1:
        return np.zeros(1)
    cost = np.zeros(size) if cost is None else cost - cost.min()
    blocks = Blocks.collect(np.zeros(size, dtype=int), np.arange(size), matrix, cost)
    return solve_perron(blocks).log_price

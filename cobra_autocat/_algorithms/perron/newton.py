"""The best Perron root that a choice of arcs can give, by Newton's method on logarithms.

`policy` states the equation. Without costs its root λ is the amplification factor; with them it is
a growth rate. Write r for its residuals, P for their derivatives by the log-prices, and s for their
sensitivity to log λ. One step solves

    (I − P) Δlog u + s · Δlog λ = r,

which is the Poisson equation of the Markov chain P (see `poisson`). In log-prices the equation is
convex, so this is Howard's policy iteration and converges from anywhere. Logarithms also keep the
prices along long paths from underflowing.

References
----------
R. A. Howard and J. E. Matheson, Risk-sensitive Markov decision processes, 1972.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ..networks.graphs import distances
from ..networks.network import Floats, Mask
from .poisson import PoissonSolver, Solve
from .policy import Blocks, Policy

#: A discount makes the Newton system regular where a policy has several closed cycles. The bold one
#: resolves slow modes, but lets rounding push tied cycles apart. Each stall changes to the other.
_BOLD_DISCOUNT, _CAUTIOUS_DISCOUNT = 1e-12, 1e-6
#: Tens of steps are usual. After this many the bracket is returned as it stands.
_MOST_STEPS = 300
#: The largest change of log λ in one step. With costs the linearisation holds less far.
_STEEPEST_WITH_COSTS, _STEEPEST = 5, 50
#: The root stays a normal double, since its logarithm and its reciprocal are taken.
_SMALLEST_ROOT = 1e-290
#: Below this residual each step should at least halve it. One that does not has stalled.
_NEAR_SOLUTION = 1e-2
#: A stalled residual within this factor of its rounding is as small as doubles will make it.
_STALLED_ROUNDING = 1e3
#: The gains are moved by this many times the rounding, which leaves room for the second solution's.
_PERTURBATION = 8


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


def _limit_falls(policy: Policy, log_price: Floats, root: Floats, change: Floats) -> Floats:
    """The change of the log-prices, with each fall cut to what paths of single arcs allow.

    A solution has u_v ≥ G_a[w]·u_w / (λ + c_a) for every arc a of v. So v need fall no further than
    w does, plus the slack of that inequality: a shortest-path problem. Without this, news of a
    better cycle would travel along a path by one species a step.
    """
    blocks = policy.blocks
    tails, heads = blocks.entry_source, blocks.gain.indices
    log_denominator = np.log(root[blocks.block[blocks.source]] + blocks.cost)[blocks.entry_arc]
    slack = np.maximum(log_denominator + log_price[tails] - blocks.log_gain - log_price[heads], 0)
    # Stopping a little short makes the path's arcs win their ties in the next step.
    slack += 10 * policy.tie_room[blocks.block[tails]]
    size = len(change)
    return -distances(size, heads, tails, np.arange(size), np.maximum(-change, 0), slack)


def _direction(policy: Policy, solve: Solve, passes: int) -> tuple[Floats, Floats]:
    """Δlog u and Δlog λ."""
    blocks = policy.blocks
    # With R the inverse of the discounted I − P, Δlog u = R·r − Δlog λ · R·s. `duration` is R·s,
    # and `rise`, which is Δlog λ, is the least that lets no price go up.
    duration = np.maximum(solve(policy.sensitivity), policy.sensitivity / 2)
    rise = np.zeros(len(policy.error))
    for _ in range(passes):
        change = solve(policy.residual - rise[blocks.block] * policy.sensitivity)
        further = blocks.block_max(change / duration)
        change -= further[blocks.block] * duration
        rise += further
    return change, rise


def _newton_step(
    policy: Policy, log_price: Floats, root: Floats, solver: PoissonSolver, cautious: Mask
) -> tuple[Floats, Floats]:
    blocks = policy.blocks
    discount = np.where(cautious, _CAUTIOUS_DISCOUNT, _BOLD_DISCOUNT)[blocks.block]
    change, rise = solver.with_system(
        policy.steps(),
        blocks.block,
        discount,
        float(policy.error.max()),
        # The first solution holds a huge constant, which costs digits. A second wins them back.
        lambda solve: _direction(policy, solve, passes=2 if solver.factorising else 1),
    )
    # The equation is convex in the root, and without costs it is linear in its logarithm.
    linear = (rise > 0) & blocks.cost.any()
    steepest = _STEEPEST_WITH_COSTS if blocks.cost.any() else _STEEPEST
    root = root * np.where(linear, 1 + rise, np.exp(np.clip(rise, -steepest, steepest)))
    if -change.min() > solver.trusted_fall:
        change = _limit_falls(policy, log_price, root, change)
    return log_price + change, np.maximum(root, _SMALLEST_ROOT)


def _advance(
    policy: Policy, log_price: Floats, root: Floats, solver: PoissonSolver, cautious: Mask
) -> tuple[Floats, Floats]:
    try:
        log_price, root = _newton_step(policy, log_price, root, solver, cautious)
    except ArithmeticError:
        # A damped step of the power method needs no linear system.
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
        policy = Policy(blocks, log_price, root, combine)
        floor, ceiling = np.maximum(floor, policy.lower), np.minimum(ceiling, policy.upper)
        stalled = (policy.error > last_error / 2) & (policy.error < _NEAR_SOLUTION)
        last_error, stalls = policy.error, stalls + stalled
        done = (
            (policy.error <= policy.rounding * np.where(stalled, _STALLED_ROUNDING, 1))
            | (policy.upper - policy.lower <= solver.narrowest_bracket * root)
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
            policy = Policy(blocks, log_price, root, combine)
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
    start = found.log_price[part.species], found.root[which]
    room = _PERTURBATION * found.rounding[which]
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

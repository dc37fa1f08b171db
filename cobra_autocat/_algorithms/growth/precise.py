"""Growth rates in 80-digit arithmetic, for components whose rate is lost in doubles.

Noda's iteration: inverse iteration, shifted by the Collatz–Wielandt upper bound. Its matrices
are M-matrices, so elimination needs no pivoting and every iterate stays positive.

References
----------
T. Noda, Numerische Mathematik 17:382, 1971.
"""

import decimal
import heapq
import math
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from ..networks.network import Floats, Mask, Network

_CONTEXT = decimal.Context(prec=80, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX)
#: A few seconds of work, and the branches past which a component would surely need more.
_MOST_OPERATIONS = 5_000_000
_MOST_BRANCHES = 2500
_ZERO = Decimal(0)
#: The bracket is narrowed to what a double holds, or to this share of the largest term, which
#: leaves 25 of the 80 digits for the elimination to lose. A smaller rate is 0.
_DOUBLE_PRECISION, _NOISE = Decimal("1e-15"), Decimal("1e-55")
#: The vectors are less accurate than the bracket where two modes nearly tie.
_VECTOR_PRECISION = Decimal("1e-30")

#: An arc's source, and κ times its net change of each species.
_Arc = tuple[int, list[tuple[int, Decimal]]]


@dataclass(frozen=True)
class PreciseRate:
    rate: float
    log_price: Floats
    chosen: Mask


class _Resolvent:
    """Solves (shift − M) x = b by sparse elimination, within a budget for all calls."""

    def __init__(self) -> None:
        self.operations = 0

    def solve(self, arcs: list[_Arc], shift: Decimal, right: list[Decimal]) -> list[Decimal]:
        size, right = len(right), list(right)
        rows = [{v: -shift} for v in range(size)]
        for source, changes in arcs:
            for species, change in changes:
                rows[source][species] = rows[source].get(species, _ZERO) + change
        users: list[set[int]] = [set() for _ in range(size)]
        for v, row in enumerate(rows):
            for species in row.keys() - {v}:
                users[species].add(v)

        def fill(v: int) -> int:
            return (len(rows[v]) - 1) * len(users[v])

        queue = sorted((fill(v), v) for v in range(size))
        eliminated = []
        while queue:
            expected, v = heapq.heappop(queue)
            if fill(v) > expected:
                heapq.heappush(queue, (fill(v), v))
                continue
            self.operations += fill(v) + 10
            if self.operations > _MOST_OPERATIONS:
                raise OverflowError
            pivot = -rows[v].pop(v)
            eliminated.append((v, pivot))
            for user in users[v]:
                row = rows[user]
                factor = row.pop(v) / pivot
                right[user] += factor * right[v]
                for species, value in rows[v].items():
                    row[species] = row.get(species, _ZERO) + factor * value
            for species in rows[v]:
                users[species] |= users[v]
                users[species] -= {v, species}
        for v, pivot in reversed(eliminated):
            right[v] = sum((value * right[w] for w, value in rows[v].items()), right[v]) / pivot
        return right


def _exact_arcs(network: Network, kappa: Floats) -> list[_Arc]:
    """Each arc's changes as decimals. Raises OverflowError if the network is too densely linked."""
    tails, heads = network.edges
    links = len(np.unique(tails.astype(np.int64) * network.n_species + heads))
    if links - network.n_species > max(_MOST_BRANCHES, network.n_species):
        raise OverflowError
    arcs = []
    for index, (source, used) in enumerate(zip(network.S.indices, network.S.data, strict=True)):
        entries = slice(network.T.indptr[index], network.T.indptr[index + 1])
        made = zip(network.T.indices[entries], network.T.data[entries], strict=True)
        terms = [(source, -used), *made]
        constant = Decimal(kappa[index])
        arcs.append((int(source), [(int(v), constant * Decimal(amount)) for v, amount in terms]))
    return arcs


def _margins(arcs: list[_Arc], price: list[Decimal]) -> list[Decimal]:
    return [sum((change * price[v] for v, change in changes), _ZERO) for _, changes in arcs]


def _noda(
    arcs: list[_Arc], log_price: Floats, best_subset: bool, precision: Decimal
) -> tuple[Decimal, list[Decimal], list[bool]]:
    """The rate, the prices and the arcs in use."""
    twos, rest = np.divmod(log_price / math.log(2), 1)
    price = [Decimal(2**b) * Decimal(2) ** int(a) for a, b in zip(twos, rest, strict=True)]
    floor = max(abs(change) for _, changes in arcs for _, change in changes) * _NOISE
    resolvent = _Resolvent()
    while True:
        margins = _margins(arcs, price)
        chosen = [margin > 0 or not best_subset for margin in margins]
        growth = [_ZERO] * len(price)
        for (source, _), margin, used in zip(arcs, margins, chosen, strict=True):
            if used:
                growth[source] += margin / price[source]
        lower, upper = min(growth), max(growth)
        if upper - lower <= max(abs(upper) * precision, floor):
            return _ZERO if abs(upper) <= 2 * floor else upper, price, chosen
        while True:
            policy = [arc for arc, used in zip(arcs, chosen, strict=True) if used]
            solved = resolvent.solve(policy, upper + floor / 1000, price)
            better = [margin > 0 or not best_subset for margin in _margins(arcs, solved)]
            if better == chosen:
                break
            chosen = better
        top = max(solved)
        price = [u / top for u in solved]


def precise_rate(
    network: Network, kappa: Floats, log_price: Floats, best_subset: bool
) -> PreciseRate | None:
    """Λ, or with `best_subset` Λ*, of one strong component. None if it is too densely linked."""
    with decimal.localcontext(_CONTEXT), suppress(OverflowError):
        arcs = _exact_arcs(network, kappa)
        rate, price, chosen = _noda(arcs, log_price, best_subset, _DOUBLE_PRECISION)
        logs = [math.log(u.scaleb(-u.adjusted())) + u.adjusted() * math.log(10) for u in price]
        return PreciseRate(float(rate), np.array(logs), np.array(chosen))
    return None


def precise_control(
    network: Network, kappa: Floats, log_price: Floats, log_share: Floats
) -> Floats | None:
    """Each arc's control in one strong component, from its Perron vectors; None if too dense."""
    with decimal.localcontext(_CONTEXT), suppress(OverflowError):
        arcs = _exact_arcs(network, kappa)
        transposed = [(w, [(v, change)]) for v, changes in arcs for w, change in changes]
        rate, price, _ = _noda(arcs, log_price, False, _VECTOR_PRECISION)
        share = _noda(transposed, log_share, False, _VECTOR_PRECISION)[1]
        total = rate * sum(u * x for u, x in zip(price, share, strict=True))
        margins = zip(arcs, _margins(arcs, price), strict=True)
        if total > 0:
            return np.array([float(margin * share[v] / total) for (v, _), margin in margins])
    return None

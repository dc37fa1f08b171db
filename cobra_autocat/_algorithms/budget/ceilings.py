"""Ceilings on the prices of any subnetwork that grows at a trial rate λ.

A subnetwork grows at λ or more exactly if there are prices u ≥ 0, not all 0, with
λ·u_v ≤ Σ κ_a·u·Q_a over its arcs of each species v. Take *roots* without which nothing reaches λ.
Then some root has a price, and the prices can be scaled so that no root is above its cap and one
is at it. Every other price is then at most what the best arcs give when all roots are at their
caps. Those ceilings are close to the true prices, which is what makes the MILP tight.
"""

from dataclasses import dataclass
from operator import methodcaller

import numpy as np
from scipy import sparse

from ..networks.graphs import strong_components
from ..networks.network import LARGEST_LOG, Floats, Indices, Mask, Network
from ..solving.deadline import Deadline
from ..solving.stopping import with_factors
from .choices import Choice

#: Without the roots, growth must be this far below λ, or the ceilings would be huge.
_SUBCRITICAL = 0.97
#: A solver's tolerance cannot see λ beside a cycle of steps that are this much faster, nor a price
#: beside a ceiling that is this much higher.
_STIFF, _LOOSE = 1e5, 1e4
#: Room for the rounding of the linear systems, and the most steps of policy iteration.
_ROOM, _MOST_STEPS = 1e-6, 100


@dataclass(frozen=True, eq=False)
class Ceilings:
    price: Floats
    roots: Indices
    #: What each root's best arcs give back, as a share of its cap. Below 1 it cannot be at it.
    returns: Floats


def _has_stiff_cycle(network: Network, kappa: Floats, rate: float) -> bool:
    tails, heads = network.take(np.flatnonzero(kappa * network.S.data > _STIFF * rate)).edges
    label = strong_components(network.n_species, tails, heads)
    return bool((label[tails] == label[heads]).any())


def _roots(best: Choice, rate: float, deadline: Deadline) -> Mask:
    network = best.network
    is_root = np.zeros(network.n_species, dtype=bool)
    while len(best.arcs) and best.ceiling >= _SUBCRITICAL * rate:
        deadline.remaining()
        is_root[best.busiest_species()] = True
        best = Choice.among(network, best.kappa, np.flatnonzero(~network.consuming(is_root)))
    return is_root


def _under_caps(
    network: Network, kappa: Floats, rate: float, is_root: Mask, cap: Floats
) -> Ceilings | None:
    """The ceilings with the roots at these caps, by policy iteration from below."""
    source, size, roots = network.S.indices, network.n_species, np.flatnonzero(is_root)
    chosen = ~is_root[source]
    for _ in range(_MOST_STEPS):
        places = source, np.arange(len(source))
        weights = sparse.csr_array((np.where(chosen, kappa, 0), places), network.S.shape)
        turnover = rate + weights @ network.S.data
        system = sparse.eye_array(size) - sparse.diags_array(1 / turnover) @ weights @ network.T.T
        price = with_factors(system.tocsc(), methodcaller("solve", cap * is_root))
        margin = price @ network.T - network.S.data * price[source]
        # An arc on the edge keeps its state, or rounding could flip it for ever.
        edge = np.abs(margin) <= 1e-13 * price[source]
        better = np.where(edge, chosen, margin > 0) & ~is_root[source]
        if (better == chosen).all():
            break
        chosen = better
    else:
        return None
    if not (np.isfinite(price) & (price > 0)).all():
        return None
    alone = kappa * (price @ network.T) / (rate + kappa * network.S.data)
    returns = np.bincount(source, alone, size)[roots] / cap[roots]
    return Ceilings(np.where(is_root, cap, price * (1 + _ROOM)), roots, returns)


def price_ceilings(best: Choice, rate: float, deadline: Deadline) -> Ceilings | None:
    """The ceilings of one strong component. None where a solver could not be trusted."""
    network, kappa = best.network, best.kappa
    if _has_stiff_cycle(network, kappa, rate):
        return None
    is_root = _roots(best, rate, deadline)
    # Any caps will do. The best arcs' prices suit a rate near theirs, and equal caps a far one.
    own = np.exp(np.maximum(best.log_price - best.log_price.max(), -LARGEST_LOG))
    tried = (_under_caps(network, kappa, rate, is_root, cap) for cap in (own, np.ones(len(own))))
    usable = [found for found in tried if found and found.returns.max() < _LOOSE]
    return min(usable, key=lambda found: found.returns.max(), default=None)

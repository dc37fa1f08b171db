"""Checks of the proofs that come with results. They use products and graph searches, no solver."""

from dataclasses import dataclass

import numpy as np

from ..._base.errors import require
from ..networks.graphs import strong_components
from ..networks.network import (
    Floats,
    Indices,
    Mask,
    Network,
    column,
    keep_entries,
    log_totals,
    log_values,
    mask_of,
)
from ..networks.structure import Part, self_sufficient
from .levels import Witness

#: Relative room for rounding in each inequality of a proof.
ROUNDING = 1e-9


def _require_prices(network: Network, log_price: Floats, ceiling: Floats | float) -> None:
    """Check that u·T_a ≤ ceiling · u·S_a for every arc."""
    with np.errstate(divide="ignore"):
        allowed = log_values(network.S, log_price) + np.log(ceiling) + ROUNDING
    made = log_values(network.T, log_price)
    require((made <= allowed).all(), "an arc gains more than its prices allow")


def within_groups(network: Network, label: Indices) -> Network:
    """Check that no cycle joins two groups, and drop the products that leave their group."""
    tails, heads = (label[ends] for ends in network.edges)
    groups = int(label.max(initial=0)) + 1
    crossing = tails != heads
    joined = strong_components(groups, tails[crossing], heads[crossing])
    require(joined.max() + 1 == groups, "a cycle runs through several components")
    return Network(network.S, keep_entries(network.T, ~crossing))


@dataclass(frozen=True, eq=False)
class ComponentCertificate:
    """The proof of levels: each species' component, log-price, ceiling, and way to a cycle."""

    label: Indices
    log_price: Floats
    ceiling: Floats
    live: Mask

    def ceilings(self, network: Network) -> Floats:
        tails, heads = network.edges
        inner = within_groups(network, self.label)
        require(np.isfinite(self.log_price).all(), "a price is not positive")
        require((self.ceiling[heads] >= self.ceiling[tails]).all(), "a level falls downstream")
        _require_prices(inner, self.log_price, self.ceiling[network.S.indices])
        require(self.live[tails[self.live[heads]]].all(), "a dead end leads on to a cycle")
        require(self.live[inner.edges[0]].all(), "a dead end lies on a cycle")
        return self.ceiling[network.S.indices] * network.producing(self.live)


@dataclass(frozen=True, eq=False)
class Stage:
    """The proof that no flow outside `taken` beats `ceiling`, even with its products free.

    A flow that beats the ceiling cannot consume a species that has a price. So each layer of
    (species, log-prices) rules some arcs out, until no cycle is left.
    """

    taken: Mask
    ceiling: float
    layers: tuple[tuple[Indices, Floats], ...]

    def check(self, network: Network) -> None:
        part = Part.whole(network).cyclic(~self.taken, network.produced(self.taken))
        require(np.diff(part.network.S.indptr).all(), "an arc with free sources was not taken")
        for species, log_price in self.layers:
            prices = np.full(network.n_species, -np.inf)
            prices[species] = log_price
            _require_prices(part.network, prices[part.species], self.ceiling)
            part = part.cyclic(~part.network.consuming(np.isfinite(prices[part.species])))
        require(not len(part.arcs), "the prices leave a cycle unbounded")


@dataclass(frozen=True, eq=False)
class PeelingCertificate:
    stages: tuple[Stage, ...]

    def claimed_ceilings(self, network: Network) -> Floats:
        possible = self_sufficient(network, np.ones(network.n_arcs, dtype=bool))
        # No subnetwork beats its best arc in total coefficients.
        gain = network.T.sum(axis=0) / network.S.sum(axis=0)
        ceiling = possible * gain[possible].max(initial=0)
        for stage in self.stages:
            outside = ~self_sufficient(network, stage.taken)
            ceiling[outside] = np.minimum(ceiling[outside], stage.ceiling)
        return ceiling

    def ceilings(self, network: Network) -> Floats:
        for stage in self.stages:
            stage.check(network)
        return self.claimed_ceilings(network)


def _take_supplied(network: Network, pending: set[int], supplied: Mask) -> None:
    """Remove from `pending` the arcs that can run at vanishing flow, and mark their products."""
    waiting: dict[int, list[int]] = {}
    queue = list(pending)
    while queue:
        arc = queue.pop()
        missing = next((v for v in column(network.S, arc) if not supplied[v]), None)
        if missing is not None:
            waiting.setdefault(missing, []).append(arc)
            continue
        pending.remove(arc)
        for species in column(network.T, arc):
            supplied[species] = True
            queue += waiting.pop(species, [])


def check_witness(network: Network, witness: Witness, alpha: float) -> None:
    """Check that the subnetwork is self-sufficient, and that its α* is at least `alpha`."""
    arcs = mask_of(witness.arcs, network.n_arcs)
    require(network.producing(network.consumed(arcs))[arcs].all(), "an arc has no consumed product")
    supplied = np.zeros(network.n_species, dtype=bool)
    in_cores = np.concatenate([core.arcs for core in witness.cores])
    require(arcs[in_cores].all(), "a core lies outside the subnetwork")
    pending = set(np.setdiff1d(witness.arcs, in_cores).tolist())
    for core in witness.cores:
        part = network.take(core.arcs)
        require(np.isfinite(core.log_flow).all(), "a flow is not positive")
        needed = log_totals(part.S, core.log_flow) + np.log(alpha) - ROUNDING
        enough = supplied | (log_totals(part.T, core.log_flow) >= needed)
        require(enough.all(), "the core's flow amplifies less than α*")
        supplied[part.T.indices] = True
        _take_supplied(network, pending, supplied)
    require(not pending, "an arc consumes a species that no core supplies")

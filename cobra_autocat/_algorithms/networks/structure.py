"""What the graph alone says about subnetworks whose arcs may have several sources."""

from dataclasses import dataclass

import numpy as np

from .graphs import network_components
from .network import Indices, Mask, Network, keep_entries


def self_sufficient(network: Network, arcs: Mask) -> Mask:
    """The largest subset in which each source is produced, and each arc has a consumed product."""
    while True:
        kept = (
            arcs
            & network.producing(network.consumed(arcs))
            & ~network.consuming(~network.produced(arcs))
        )
        if kept.sum() == arcs.sum():
            return arcs
        arcs = kept


@dataclass(frozen=True, eq=False)
class Part:
    """Strong components cut from a network: their arcs, their species, each arc's component."""

    network: Network
    arcs: Indices
    species: Indices
    component: Indices

    @classmethod
    def whole(cls, network: Network) -> "Part":
        arcs = np.arange(network.n_arcs)
        return cls(network, arcs, np.arange(network.n_species), np.zeros_like(arcs))

    def cyclic(self, arcs: Mask, supplied: Mask | None = None) -> "Part":
        """Cut down to where an amplifying flow among these arcs could start.

        The most upstream strong component of such a flow amplifies by itself. So an arc counts
        only if it shares a component with all its sources, and a product only within that one.
        Supplied species are left out.
        """
        network, size = self.network, self.network.n_species
        S, T = network.S, network.T
        wanted = np.ones(size, dtype=bool) if supplied is None else ~supplied
        sources, products = wanted[S.indices], wanted[T.indices]
        arcs = arcs.copy()
        while True:
            sources &= arcs[network.source_arcs]
            products &= arcs[network.product_arcs]
            label, arc_label = network_components(network, sources, products)
            products &= label[T.indices] == arc_label[network.product_arcs]
            foreign = sources & (label[S.indices] != arc_label[network.source_arcs])
            if not foreign.any():
                break
            arcs[network.source_arcs[foreign]] = False
        kept = np.flatnonzero(arcs)
        cut, species = Network(keep_entries(S, sources), keep_entries(T, products)).compact(kept)
        return Part(cut, self.arcs[kept], self.species[species], arc_label[kept])

"""The exact sweep where each arc has one source: no solver is needed.

A species' level is the largest α of the strong components that reach it, since arcs downstream of
a core can run at vanishing flow. An arc has its source's level if a product can reach a cycle.
"""

import numpy as np

from ..networks.graphs import best_per_group, distances, first_per_group, reading_order
from ..networks.network import Floats, Indices, Mask, Network, mask_of
from ..perron.components import TIE, Components
from .certificates import ComponentCertificate
from .levels import Core, Witness


class SingleSourceLevels:
    timed_out = False

    def __init__(self, network: Network) -> None:
        self._network = network
        self._components = Components(network)
        self._found = self._components.amplification()
        self._core_arc = self._components.cores(self._found)
        self._level, self.remoteness, self._edge_from_core = self._spread_from_cores()
        tails, heads = network.edges
        cyclic = np.flatnonzero(self._found.alpha)
        self._to_cycle = distances(network.n_species, heads, tails, cyclic)
        live = np.isfinite(self._to_cycle)
        self._usable = network.producing(live)
        self.arc_level = np.where(self._usable, self._level[network.S.indices], 0)
        slack = (self._found.ceiling[cyclic] / self._found.alpha[cyclic]).max(initial=1) + TIE / 5
        self.arc_ceiling = self.arc_level * slack
        self.certificate = ComponentCertificate(
            self._components.label, self._found.log_price, self._level * slack, live
        )

    def _spread_from_cores(self) -> tuple[Floats, Floats, Indices]:
        """One search from all cores, in which a higher level outruns any distance."""
        size, (tails, heads) = self._network.n_species, self._network.edges
        starts = np.flatnonzero(self._core_arc >= 0)
        alpha = self._found.alpha[starts]
        rank = np.unique(np.round(-np.log(alpha) / (TIE / 10)), return_inverse=True)[1]
        level_of_rank = np.zeros(size + 1)
        np.maximum.at(level_of_rank, rank, alpha)
        distance = distances(size, tails, heads, starts, rank * float(size))
        reached = np.isfinite(distance)
        whole = np.where(reached, distance, size * size).astype(np.int64)
        ranks, steps = np.divmod(whole, max(size, 1))
        tight = np.flatnonzero(reached[tails] & (distance[tails] + 1 == distance[heads]))
        return level_of_rank[ranks], steps.astype(float), first_per_group(heads[tight], tight, size)

    def _core(self, component: int) -> Core:
        species = np.flatnonzero((self._components.label == component) & (self._core_arc >= 0))
        arcs = reading_order(self._network, self._core_arc[species])
        return Core(self._network, arcs, float(self._found.alpha[species[0]]))

    def core_of(self, witness: Witness) -> Witness:
        return Witness(witness.limiting.arcs, (witness.limiting,))

    def strongest(self) -> Witness:
        label = self._components.label
        is_top = self._found.alpha >= self._level.max() * (1 - TIE)
        best = np.flatnonzero((self._core_arc >= 0) & is_top)
        core = self._core(label[best[np.argmin(np.bincount(label[best])[label[best]])]])
        return Witness(core.arcs, (core,))

    def whole(self) -> Witness:
        roots = np.flatnonzero((self._core_arc >= 0) & (self.remoteness == 0))
        roots = roots[self._found.alpha[roots] >= self._level[roots] * (1 - TIE)]
        cores = tuple(self._core(c) for c in dict.fromkeys(self._components.label[roots].tolist()))
        return Witness(np.arange(self._network.n_arcs), cores)

    def around(self, species: int, level: float) -> Witness:
        network = self._network
        path, origin = [], species
        while self.remoteness[origin] > 0:
            edge = self._edge_from_core[origin]
            path.append(network.product_arcs[edge])
            origin = network.edges[0][edge]
        core = self._core(self._components.label[origin])
        own = np.flatnonzero(self._usable & (network.S.indices == species))
        arcs = np.concatenate([core.arcs, path[::-1], own]).astype(np.intp)
        arcs = np.concatenate([arcs, self._closing_arcs(arcs, own, core)]).astype(np.intp)
        return Witness(arcs[np.sort(np.unique(arcs, return_index=True)[1])], (core,))

    def _closing_arcs(self, arcs: Indices, loose: Indices, core: Core) -> list[int]:
        """Shortest paths that give each loose arc a product which the subnetwork consumes.

        They lead to the core if they can, else to the rest of the subnetwork, else round a cycle.
        """
        network, size = self._network, self._network.n_species
        source, (tails, heads) = network.S.indices, network.edges
        consumed = mask_of(source[arcs], size)
        loose = loose[~network.producing(consumed)[loose]]
        if not len(loose):
            return []
        targets, far = np.flatnonzero(consumed), size + 1.0
        head_start = np.where(np.isin(targets, source[core.arcs]), 0, far)
        distance = distances(size, heads, tails, targets, head_start)
        returns = np.isfinite(distance)
        distance = np.where(returns, distance, self._to_cycle + 2 * far)
        first_edges = best_per_group(network.product_arcs, distance[heads], network.n_arcs)[loose]
        on_far_cycle = ~returns & (self._to_cycle == 0)
        next_edge = best_per_group(tails, distance[heads], size)
        added, ends = self._follow(heads[first_edges], next_edge, consumed, on_far_cycle)
        if ends:
            label, inside = self._components.label, self._components.inside
            entries = np.array(ends)[np.unique(label[ends], return_index=True)[1]]
            to_entry = distances(size, heads[inside], tails[inside], entries)
            next_edge = best_per_group(tails, np.where(inside, to_entry[heads], np.inf), size)
            nowhere = np.zeros(size, dtype=bool)
            added += self._follow(np.array(ends), next_edge, consumed, nowhere)[0]
        return added

    def _follow(
        self, starts: Indices, next_edge: Indices, consumed: Mask, stop: Mask
    ) -> tuple[list[int], list[int]]:
        """Walk on to a consumed species, marking the way. Returns the arcs, and stops met."""
        arcs, stops = [], []
        for species in starts.tolist():
            while not (consumed[species] or stop[species]):
                consumed[species] = True
                arcs.append(self._network.product_arcs[next_edge[species]])
                species = self._network.T.indices[next_edge[species]]
            if not consumed[species]:
                stops.append(species)
        return arcs, stops

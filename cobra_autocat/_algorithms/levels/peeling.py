"""The exact sweep where arcs may have several sources, and all that is consumed must be amplified.

The best amplifying flow is taken, with every arc that its products can supply at vanishing flow.
Those products are free from then on, and the next best flow is sought among the other arcs.
"""

from collections.abc import Callable

import numpy as np

from ..networks.graphs import best_per_group, distances, reading_order
from ..networks.network import AMPLIFYING, Indices, Mask, Network, column, mask_of
from ..networks.structure import Part, self_sufficient
from ..perron.components import TIE
from ..solving.deadline import Deadline, OutOfTime
from .certificates import PeelingCertificate, Stage
from .levels import Core, Witness
from .von_neumann import VonNeumann

#: Asked after each core, with the levels so far and the latest: is anything left to gain?
Enough = Callable[["PeelingLevels", float], bool]


class PeelingLevels:
    def __init__(self, network: Network, deadline: Deadline, enough: Enough | None = None) -> None:
        self._network = network
        self.possible = self_sufficient(network, np.ones(network.n_arcs, dtype=bool))
        self.arc_level = np.zeros(network.n_arcs)
        self.remoteness = np.full(network.n_species, np.inf)
        self.timed_out = False
        self._cores: list[Core] = []
        self._stages: list[Stage] = []
        # Each species' first supplier: an arc, or else a core.
        self._supplying_arc = np.full(network.n_species, -1)
        self._supplying_core = np.full(network.n_species, -1)
        try:
            self._peel(VonNeumann(deadline), enough)
        except OutOfTime:
            self.timed_out = True
        self.certificate = PeelingCertificate(tuple(self._stages))
        self.arc_ceiling = self.certificate.claimed_ceilings(network)

    def _peel(self, solver: VonNeumann, enough: Enough | None) -> None:
        network = self._network
        taken = np.zeros(network.n_arcs, dtype=bool)
        level = float(PeelingCertificate(()).claimed_ceilings(network).max(initial=0))
        ceiling = level
        while ceiling > AMPLIFYING:
            part = Part.whole(network).cyclic(~taken, network.produced(taken))
            found = solver.solve(part, ceiling)
            if found.ceiling < ceiling:
                ceiling = found.ceiling
                self._stages.append(Stage(taken, ceiling, found.layers))
            if found.flow is None:
                return
            order = np.argsort(found.flow.arcs)
            arcs = reading_order(network, found.flow.arcs[order])
            log_flow = found.flow.log_flow[order][np.searchsorted(found.flow.arcs[order], arcs)]
            self._cores.append(Core(network, arcs, found.flow.alpha, log_flow))
            if found.flow.alpha < level * (1 - TIE) or len(self._cores) == 1:
                level = found.flow.alpha
            taken = self._expand(taken, arcs)
            self.arc_level[self_sufficient(network, taken) & (self.arc_level == 0)] = level
            if enough is not None and enough(self, level):
                return

    def _expand(self, taken: Mask, core: Indices) -> Mask:
        """Take the newest core, then round by round each arc whose sources are all supplied."""
        network = self._network
        supplied, new = network.produced(taken), mask_of(core, network.n_arcs)
        rounds = 0
        while new.any():
            taken = taken | new
            entries = np.flatnonzero(new[network.product_arcs] & ~supplied[network.T.indices])[::-1]
            species = network.T.indices[entries]
            if rounds:
                self._supplying_arc[species] = network.product_arcs[entries]
            else:
                self._supplying_core[species] = len(self._cores) - 1
            self.remoteness[species] = rounds + ~network.consumed(new)[species]
            supplied[species] = True
            new = ~taken & ~network.consuming(~supplied)
            rounds += 1
        return taken

    def _supplied(self, arcs: list[int], cores: set[int]) -> Witness:
        """These arcs and cores, with all that first supplied their sources."""
        queue = arcs + [arc for index in sorted(cores) for arc in self._cores[index].arcs.tolist()]
        needed = dict.fromkeys(queue)
        while queue:
            for species in column(self._network.S, queue.pop()):
                suppliers = [int(self._supplying_arc[species])]
                if suppliers[0] < 0:
                    cores.add(int(self._supplying_core[species]))
                    suppliers = self._cores[self._supplying_core[species]].arcs.tolist()
                queue += [arc for arc in suppliers if arc not in needed]
                needed.update(dict.fromkeys(suppliers))
        used = tuple(self._cores[index] for index in sorted(cores))
        ordered = dict.fromkeys([arc for core in used for arc in core.arcs.tolist()]) | needed
        return Witness(np.array(list(ordered)), used)

    def core_of(self, witness: Witness) -> Witness:
        return self._supplied([], {self._cores.index(witness.limiting)})

    def strongest(self) -> Witness:
        return self._supplied([], {0})

    def whole(self) -> Witness:
        return Witness(np.arange(self._network.n_arcs), tuple(self._cores))

    def around(self, species: int, level: float) -> Witness:
        network = self._network
        allowed = self.arc_level >= level
        is_bottleneck = np.arange(network.n_species) == species
        own = np.flatnonzero(allowed & network.consuming(is_bottleneck))
        witness = self._supplied(own.tolist(), set())
        consumed = network.consumed(mask_of(witness.arcs, network.n_arcs))
        next_product, next_arc = self._ways_back(allowed, consumed)
        arcs = witness.arcs.tolist()
        for arc in own.tolist():
            while not consumed[column(network.T, arc)].any():
                arc = int(next_arc[next_product[arc]])
                consumed[column(network.S, arc)] = True
                arcs.append(arc)
        return self._supplied(arcs, set())

    def _ways_back(self, allowed: Mask, targets: Mask) -> tuple[Indices, Indices]:
        """Per arc a product, and per species an arc: toward the targets, or else on to a cycle."""
        network, size = self._network, self._network.n_species
        sources = np.flatnonzero(allowed[network.source_arcs])
        is_used = network.consumed(allowed)[network.T.indices]
        products = np.flatnonzero(allowed[network.product_arcs] & is_used)
        source, consumer = network.S.indices[sources], network.source_arcs[sources]
        product, producer = network.T.indices[products], network.product_arcs[products]
        # A step costs as many as its arc has sources, since each has to be supplied.
        lengths = np.concatenate([np.diff(network.S.indptr)[consumer], np.ones(len(products))])
        tails, heads = np.append(consumer + size, product), np.append(source, producer + size)
        starts = np.flatnonzero(targets)
        distance = distances(size + network.n_arcs, tails, heads, starts, lengths=lengths)
        distance = np.minimum(distance, lengths.sum())
        to_arc = distance[consumer + size] + lengths[: len(sources)]
        return (
            product[best_per_group(producer, distance[product], network.n_arcs)],
            consumer[best_per_group(source, to_arc, size)],
        )

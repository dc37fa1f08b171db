"""The record behind the fastest subnetwork."""

from dataclasses import dataclass

import numpy as np

from .._algorithms.networks.network import Indices, mask_of
from .finding import Finding


@dataclass(frozen=True, eq=False, kw_only=True)
class FastestFinding(Finding):
    rate: float
    upper_bound: float
    max_arcs: int | None = None

    @property
    def growth_rate(self) -> float:
        return self.rate

    @property
    def competitors(self) -> Indices:
        """The other arcs that drain its species."""
        network = self.graph.network
        drains = (network.S - network.S.minimum(network.T)).sum(axis=0) > 0
        others = network.consuming(mask_of(self.species, network.n_species)) & drains
        others[self.arcs] = False
        return np.flatnonzero(others)

"""Whether the steps of a finding's core can all run downhill."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._algorithms.energy.driving_force import Optimum, Steps
from .._algorithms.networks.network import Floats, Indices
from .._hypergraph.graph import Graph


@dataclass(frozen=True, eq=False)
class Profile:
    """Some arcs at the concentrations that drive the weakest of them hardest."""

    arcs: Indices
    steps: Steps

    @cached_property
    def optimum(self) -> Optimum:
        return self.steps.optimum()

    @property
    def force(self) -> float:
        return self.optimum.force

    @property
    def energies(self) -> Floats:
        return self.steps.energies_at(self.optimum.potentials)

    @property
    def judged(self) -> int:
        return int(np.isfinite(self.steps.standard).sum())

    @property
    def limiting(self) -> Indices:
        """Places in `arcs`, the largest share first."""
        shares = np.nan_to_num(self.optimum.shares).round(9)
        return np.argsort(-shares, kind="stable")[: np.count_nonzero(shares)]


def profile_of(graph: Graph, arcs: Indices) -> Profile | None:
    if graph.setting.energies is None or not len(arcs):
        return None
    return Profile(arcs, graph.energy_steps(arcs))

"""The record behind a SweepResult."""

import math
from dataclasses import dataclass

import numpy as np

from .._algorithms.milp.search import Level
from .._algorithms.networks.network import Indices
from .._base.errors import require
from .finding import Finding


@dataclass(frozen=True, eq=False, kw_only=True)
class SweepFinding(Finding):
    core: Finding
    bottleneck: str | None
    upper_bound: float
    #: The (norm, α) pairs that no other beats in both.
    frontier: tuple[tuple[float, float], ...]
    trace: tuple[Level, ...] = ()

    @property
    def core_arcs(self) -> Indices:
        return self.core.arcs

    def verify(self) -> None:
        super().verify()
        require(self.upper_bound >= self.bound, "upper_bound is below the bound")
        if not self.bound:
            return
        loads, names = self.graph.network.loads(self.graph.kappa, self.arcs), self.graph.species
        load = loads[names.index(self.bottleneck)] if self.bottleneck in names else 0
        require(load >= self.norm * (1 - 1e-9), "the bottleneck does not set the norm")
        best = max(((alpha - 1) * norm for norm, alpha in self.frontier), default=math.nan)
        room = 1e-6 * self.alpha * self.norm
        require(math.isclose(best, self.bound, abs_tol=room), "the optimum is not on the frontier")
        require(np.isin(self.core.arcs, self.arcs).all(), "the core is not in the subnetwork")
        require(self.core.alpha >= self.alpha * (1 - 1e-7), "the core amplifies less than α*")
        self.core.verify()

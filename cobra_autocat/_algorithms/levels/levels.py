"""What both exact sweeps produce, and how the optimum and the frontier follow from it.

Subnetworks with α* ≥ a are closed under union, and the norm only grows with the subnetwork. So it
is enough to know each arc's *level*: the largest α* of a self-sufficient subnetwork that holds it.
Levels do not depend on κ.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy import sparse

from ..networks.network import AMPLIFYING, Floats, Indices, Network, entry_owners
from ..perron.components import TIE, core_log_flow


@dataclass(frozen=True, eq=False)
class Core:
    """Arcs that amplify what they consume, apart from what earlier cores supply."""

    network: Network
    arcs: Indices
    alpha: float
    known_log_flow: Floats | None = None

    @cached_property
    def log_flow(self) -> Floats:
        if self.known_log_flow is not None:
            return self.known_log_flow
        return core_log_flow(self.network, self.arcs)


@dataclass(frozen=True, eq=False)
class Witness:
    """A subnetwork with the cores that prove its α*. Its other arcs run at vanishing flow."""

    arcs: Indices
    cores: tuple[Core, ...]

    @property
    def limiting(self) -> Core:
        return min(self.cores, key=lambda core: core.alpha)

    @property
    def alpha(self) -> float:
        return self.limiting.alpha


class Certificate(Protocol):
    def ceilings(self, network: Network) -> Floats:
        """Check the proof, and return the upper bound that it gives on each arc's level."""


class Levels(Protocol):
    #: Whether the time limit cut the search short.
    timed_out: bool

    @property
    def arc_level(self) -> Floats:
        """Each arc's level; 0 where none was found."""

    @property
    def arc_ceiling(self) -> Floats:
        """What the certificate proves of each arc's level."""

    @property
    def remoteness(self) -> Floats:
        """How far each species is from a core. Of tied bottlenecks, the nearest is taken."""

    @property
    def certificate(self) -> Certificate: ...

    def around(self, species: int, level: float) -> Witness:
        """A small subnetwork of this level that holds all the species' arcs of that level."""

    def core_of(self, witness: Witness) -> Witness:
        """The part of a subnetwork that sets its α*."""

    def strongest(self) -> Witness:
        """A core with the largest α*."""

    def whole(self) -> Witness:
        """The whole network, if every arc has a level."""


class Candidates:
    """Every (species, level) that could be the optimum, with its load as a linear map of κ."""

    def __init__(self, network: Network, arc_level: Floats) -> None:
        rows = network.by_species
        entries = np.flatnonzero(arc_level[rows.indices] > AMPLIFYING)
        species, level = entry_owners(rows)[entries], arc_level[rows.indices[entries]]
        if ((np.diff(level) > 0) & (np.diff(species) == 0)).any():
            order = np.lexsort((-level, species))
            entries, level = entries[order], level[order]
        # A row runs from a species' first entry to its last of one level.
        ends = np.flatnonzero((np.diff(species, append=-1) != 0) | (np.diff(level, append=0) != 0))
        self.species, self.alpha = species[ends], level[ends]
        starts = np.searchsorted(species, self.species)
        pointers = np.concatenate([[0], np.cumsum(ends + 1 - starts)])
        members = np.arange(pointers[-1]) + np.repeat(starts - pointers[:-1], np.diff(pointers))
        self._loads = sparse.csr_array(
            (rows.data[entries[members]], rows.indices[entries[members]], pointers),
            shape=(len(ends), network.n_arcs),
        )

    def __len__(self) -> int:
        return len(self.alpha)

    def best_bound(self, kappa: Floats) -> float:
        return float(((self.alpha - 1) * (self._loads @ kappa)).max(initial=0))

    def best(self, kappa: Floats, remoteness: Floats) -> tuple[int, float]:
        """The optimum's bottleneck and level. Ties go to the higher level, then the nearer."""
        bound = (self.alpha - 1) * (self._loads @ kappa)
        tied = np.flatnonzero(bound >= bound.max() * (1 - TIE))
        tied = tied[self.alpha[tied] >= self.alpha[tied].max() * (1 - TIE)]
        winner = tied[np.argmin(remoteness[self.species[tied]])]
        return int(self.species[winner]), float(self.alpha[winner])

    def frontier(self, kappa: Floats) -> list[tuple[float, float]]:
        return undominated(self._loads @ kappa, self.alpha)


def undominated(norm: Floats, alpha: Floats, tie: float = TIE) -> list[tuple[float, float]]:
    """The (norm, α) pairs that no other beats in both, by rising norm."""
    order = np.lexsort((-norm, -alpha))
    norm, alpha = norm[order], alpha[order]
    larger = norm > np.maximum.accumulate(np.concatenate([[0], norm]))[:-1] * (1 + TIE)
    norm, alpha = norm[larger], alpha[larger]
    higher = alpha > np.append(alpha[1:], 0) * (1 + tie)
    return list(zip(norm[higher].tolist(), alpha[higher].tolist(), strict=True))

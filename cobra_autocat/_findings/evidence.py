"""What stands behind each kind of result: its flows, and the checks of its claims."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from .._algorithms.growth.certificate import GrowthCertificate
from .._algorithms.levels.certificates import check_witness
from .._algorithms.levels.exact import all_levels
from .._algorithms.levels.levels import Candidates, Certificate, Levels, Witness
from .._algorithms.milp.model_p import FLOW_ROOM, ModelP, Selection
from .._algorithms.networks.network import AMPLIFYING, Floats, Indices, Network, mask_of
from .._algorithms.networks.structure import self_sufficient
from .._base.errors import require
from .finding import TIME_LIMIT, Finding

#: The relative distance between a value and its proven ceiling that counts as exact.
EXACT = 1e-7


@dataclass(frozen=True, eq=False)
class ExactEvidence:
    """A witness proves α* from below, and a certificate proves the `claim` from above.

    "bound" and "alpha" claim the network's largest; "given" claims only the subnetwork's own α*.
    """

    network: Network
    witness: Witness | None
    claim: Literal["bound", "alpha", "given"]
    certificate: Certificate | None
    #: The arcs that the certificate is about, if not all.
    scope: Indices | None = None

    def flows(self, found: Finding) -> Floats:
        flow = np.zeros(self.network.n_arcs)
        if self.witness is not None:
            core = self.witness.limiting
            flow[core.arcs] = np.exp(core.log_flow - core.log_flow.max())
        return flow[found.arcs]

    def core_arcs(self, found: Finding) -> Indices:
        return found.arcs if self.witness is None else self.witness.limiting.arcs

    def check(self, found: Finding) -> None:
        require((self.witness is None) == (found.bound == 0), "the bound is not the subnetwork's")
        if self.witness is not None:
            same = np.array_equal(np.sort(self.witness.arcs), np.sort(found.arcs))
            require(same, "the arcs are not those proven")
            check_witness(self.network, self.witness, found.alpha)
        ceilings, alpha = self._ceilings(), max(found.alpha, AMPLIFYING) * (1 + EXACT)
        if self.claim == "given":
            chosen = mask_of(found.arcs, self.network.n_arcs)
            possible = self_sufficient(self.network, chosen)
            own = np.where(possible, ceilings, 0)[chosen].min() if chosen.any() else 0
            require(own <= alpha, "α* may be larger than stated")
        elif self.claim == "alpha":
            require(ceilings.max(initial=0) <= alpha, "a larger α* is not ruled out")
        else:
            kappa = found.graph.kappa
            proven = Candidates(self.network, ceilings).best_bound(kappa)
            stated = getattr(found, "upper_bound", proven)
            require(stated >= proven * (1 - 1e-9), "upper_bound is not proven")
            exact = is_exact(self.network, ceilings, kappa, found.bound)
            require(exact or found.status == TIME_LIMIT, "a larger bound is not ruled out")

    def _ceilings(self) -> Floats:
        ceilings = np.full(self.network.n_arcs, np.inf)
        if self.certificate is not None and self.scope is None:
            return self.certificate.ceilings(self.network)
        if self.certificate is not None and self.scope is not None:
            ceilings[self.scope] = self.certificate.ceilings(self.network.take(self.scope))
        return ceilings


@dataclass(frozen=True, eq=False)
class OwnEvidence:
    """Proves the α* of all arcs of a small network. The proof is sought when first needed."""

    network: Network

    @cached_property
    def levels(self) -> Levels:
        return all_levels(self.network)

    @cached_property
    def _proof(self) -> ExactEvidence:
        return ExactEvidence(self.network, self.levels.whole(), "given", self.levels.certificate)

    @property
    def alpha(self) -> float:
        assert self._proof.witness is not None
        return self._proof.witness.alpha

    def flows(self, found: Finding) -> Floats:
        return self._proof.flows(found)

    def core_arcs(self, found: Finding) -> Indices:
        return found.arcs

    def check(self, found: Finding) -> None:
        self._proof.check(found)


def is_exact(network: Network, ceilings: Floats, kappa: Floats, bound: float) -> bool:
    """Whether these ceilings leave no room above the bound, beyond rounding."""
    return Candidates(network, ceilings / (1 + EXACT)).best_bound(kappa) <= bound


@dataclass(frozen=True, eq=False)
class GrowthEvidence:
    certificate: GrowthCertificate
    #: With a budget of arcs, the certificate is about the subnetwork's own arcs alone.
    max_arcs: int | None = None

    def flows(self, found: Finding) -> Floats:
        """The fluxes during balanced growth."""
        graph, arcs = found.graph, found.arcs
        shares = found.composition
        flux = (
            graph.kappa[arcs]
            * shares[np.unique(graph.network.S.indices[arcs], return_inverse=True)[1]]
        )
        return flux / flux.max(initial=1e-300)

    def core_arcs(self, found: Finding) -> Indices:
        return found.arcs

    def check(self, found: Finding) -> None:
        network = found.graph.network
        kappa, arcs, rate = found.graph.kappa, found.arcs, found.growth_rate
        if self.max_arcs is None:
            self.certificate.check(network, kappa, arcs, rate)
        else:
            require(len(arcs) <= self.max_arcs, "the subnetwork has too many arcs")
            self.certificate.check(network.take(arcs), kappa[arcs], np.arange(len(arcs)), rate)
        if len(found.arcs):
            part = network.take(found.arcs)
            levels = all_levels(part)
            check_witness(part, levels.whole(), found.alpha)
            require(
                levels.certificate.ceilings(part).min() <= found.alpha * (1 + EXACT),
                "α* may be larger than stated",
            )


@dataclass(frozen=True, eq=False)
class MilpEvidence:
    """A solution of model (P). That none is better rests on the solver."""

    model: ModelP
    selection: Selection | None

    def flows(self, found: Finding) -> Floats:
        return np.zeros(0) if self.selection is None else self.selection.flow[found.arcs]

    def core_arcs(self, found: Finding) -> Indices:
        return found.arcs

    def check(self, found: Finding) -> None:
        require(
            (self.selection is None) == (found.bound == 0),
            "the bound does not match the subnetwork",
        )
        if self.selection is None:
            return
        model, network = self.model, self.model.network
        flow, species = self.selection.flow, self.selection.species
        arcs, room = mask_of(found.arcs, network.n_arcs), 1 - FLOW_ROOM
        require(np.array_equal(arcs, flow > 0), "the arcs are not those that carry flow")
        within = (flow[arcs] * model.flow_bound >= room) & (flow[arcs] * room <= model.flow_bound)
        require(within.all(), "a flow is outside its bounds")
        require(
            (network.producing(species) & network.consuming(species))[arcs].all(),
            "an arc is not self-sufficient",
        )
        require(
            not model.closed or species[network.consumed(arcs)].all(), "a reactant is not amplified"
        )
        require(model.is_active(self.selection), "an amplified species has too little flow")
        alpha = ((network.T @ flow)[species] / (network.S @ flow)[species]).min()
        require(
            np.isclose(alpha, found.alpha, rtol=1e-9, atol=0), "the flow's amplification is not α"
        )

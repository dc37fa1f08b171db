"""What stands behind each kind of result: its flows, and the checks of its claims."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, Protocol

import numpy as np

from .._algorithms.certificates import GrowthCertificate, check_witness, require
from .._algorithms.exact import all_levels
from .._algorithms.levels import Candidates, Certificate, Witness
from .._algorithms.milp.model_p import ModelP, Selection
from .._algorithms.network import AMPLIFYING, Floats, Network, mask_of

if TYPE_CHECKING:
    from .subnetwork import Subnetwork

#: The relative distance between a value and its proven ceiling that counts as exact.
EXACT = 1e-7


class Evidence(Protocol):
    def flows(self, result: Subnetwork) -> Floats:
        """A flow for each of the result's arcs."""

    def check(self, result: Subnetwork) -> None: ...


@dataclass(frozen=True, eq=False)
class ExactEvidence:
    """A witness proves α* from below, and a certificate proves the `claim` from above.

    "bound" and "alpha" claim the network's largest; "given" claims only the subnetwork's own α*.
    """

    network: Network
    witness: Witness | None
    claim: Literal["bound", "alpha", "given"]
    certificate: Certificate | None = None

    def flows(self, result: Subnetwork) -> Floats:
        flow = np.zeros(self.network.n_arcs)
        if self.witness is not None:
            core = self.witness.limiting
            flow[core.arcs] = np.exp(core.log_flow - core.log_flow.max())
        return flow[result._arcs]

    def check(self, result: Subnetwork) -> None:
        require(
            (self.witness is None) == (result.bound == 0), "the bound does not match the subnetwork"
        )
        if self.witness is not None:
            require(
                np.array_equal(np.sort(self.witness.arcs), np.sort(result._arcs)),
                "the arcs are not those proven",
            )
            check_witness(self.network, self.witness, result.alpha)
        if self.certificate is None:
            self._check_own_alpha(result)
            return
        ceilings = self.certificate.ceilings(self.network)
        if self.claim == "alpha":
            require(
                ceilings.max(initial=0) <= max(result.alpha, AMPLIFYING) * (1 + EXACT),
                "a larger α* is not ruled out",
            )
            return
        kappa = result._graph._kappa
        proven = Candidates(self.network, ceilings).best_bound(kappa)
        require(
            getattr(result, "upper_bound", proven) >= proven * (1 - 1e-9),
            "upper_bound is not proven",
        )
        if result.status != "time_limit":
            require(
                is_exact(self.network, ceilings, kappa, result.bound),
                "a larger bound is not ruled out",
            )

    def _check_own_alpha(self, result: Subnetwork) -> None:
        if len(result._arcs):
            part = self.network.take(result._arcs)
            ceiling = all_levels(part).certificate.ceilings(part).min()
            require(
                ceiling <= max(result.alpha, AMPLIFYING) * (1 + EXACT),
                "α* may be larger than stated",
            )


def is_exact(network: Network, ceilings: Floats, kappa: Floats, bound: float) -> bool:
    """Whether these ceilings leave no room above the bound, beyond rounding."""
    return Candidates(network, ceilings / (1 + EXACT)).best_bound(kappa) <= bound


@dataclass(frozen=True, eq=False)
class GrowthEvidence:
    certificate: GrowthCertificate

    def flows(self, result: Subnetwork) -> Floats:
        """The fluxes during balanced growth."""
        graph, arcs = result._graph, result._arcs
        shares = result.composition.to_numpy()
        flux = (
            graph._kappa[arcs]
            * shares[np.unique(graph._network.S.indices[arcs], return_inverse=True)[1]]
        )
        return flux / flux.max(initial=1e-300)

    def check(self, result: Subnetwork) -> None:
        network = result._graph._network
        self.certificate.check(network, result._graph._kappa, result._arcs, result.growth_rate)
        if len(result._arcs):
            part = network.take(result._arcs)
            levels = all_levels(part)
            check_witness(part, levels.whole(), result.alpha)
            require(
                levels.certificate.ceilings(part).min() <= result.alpha * (1 + EXACT),
                "α* may be larger than stated",
            )


@dataclass(frozen=True, eq=False)
class MilpEvidence:
    """A solution of model (P). That none is better rests on the solver."""

    model: ModelP
    selection: Selection | None

    def flows(self, result: Subnetwork) -> Floats:
        return np.zeros(0) if self.selection is None else self.selection.flow[result._arcs]

    def check(self, result: Subnetwork) -> None:
        require(
            (self.selection is None) == (result.bound == 0),
            "the bound does not match the subnetwork",
        )
        if self.selection is None:
            return
        model, network = self.model, self.model.network
        flow, species = self.selection.flow, self.selection.species
        arcs, room = mask_of(result._arcs, network.n_arcs), 1 - 1e-5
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
        for side in (network.S, model.consumes, model.produces):
            require(
                ((side @ flow)[species] >= room).all(), "an amplified species has too little flow"
            )
        alpha = ((network.T @ flow)[species] / (network.S @ flow)[species]).min()
        require(
            np.isclose(alpha, result.alpha, rtol=1e-9, atol=0), "the flow's amplification is not α"
        )

"""A subnetwork with its figures, and the check that they follow from its evidence."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, wraps
from typing import Any, Protocol, TypeVar

import numpy as np

from .._algorithms.energy.driving_force import Optimum, Steps
from .._algorithms.fluxes.states import NO, UNSETTLED
from .._algorithms.growth.control import controls
from .._algorithms.growth.rates import amplified_species, composition
from .._algorithms.networks.network import AMPLIFYING, Floats, Indices, mask_of
from .._algorithms.solving.deadline import Deadline
from .._base.errors import require
from .._chemistry.balance import UNBALANCED, Verdict
from .._hypergraph.drains import InSitu, with_food
from .._hypergraph.graph import Graph

Figure = TypeVar("Figure")

OPTIMAL, NO_AUTOCATALYSIS, TIME_LIMIT = "optimal", "no_autocatalysis", "time_limit"

HIGHER_ORDER_NOTE = (
    "Higher-order arcs are included, at unit concentrations. For them the bound is a score of "
    "amplification and speed, not a proven limit on a growth rate."
)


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


class Evidence(Protocol):
    def flows(self, found: Finding) -> Floats:
        """A flow for each of the finding's arcs."""

    def core_arcs(self, found: Finding) -> Indices:
        """The arcs that set α*."""

    def check(self, found: Finding) -> None: ...


@dataclass(frozen=True, eq=False, kw_only=True)
class Finding:
    """The record behind a Subnetwork, which describes the figures."""

    title: str
    graph: Graph
    arcs: Indices
    status: str
    alpha: float
    norm: float
    bound: float
    evidence: Evidence
    reason: str = ""
    #: The amplified species, if they are not all that the arcs consume.
    amplified: Indices | None = None
    #: The notes beyond those of the graph.
    own_notes: tuple[str, ...] = ()
    #: Arcs that the user chose, and that are left out as no steady state runs them.
    idle: tuple[str, ...] = ()
    #: The steady state that runs its core, if the search for it has met one.
    known_state: int | None = None
    #: The network that it stands in, if `graph` has only its own arcs.
    whole: Graph | None = None

    @property
    def species(self) -> Indices:
        if self.amplified is not None:
            return self.amplified
        network = self.graph.network
        return np.flatnonzero(network.consumed(mask_of(self.arcs, network.n_arcs)))

    @property
    def timed_out(self) -> bool:
        return self.status == TIME_LIMIT

    @property
    def core_arcs(self) -> Indices:
        return self.evidence.core_arcs(self)

    @property
    def arc_ids(self) -> list[str]:
        names = self.graph.arcs
        return [names[arc] for arc in self.arcs.tolist()]

    @property
    def species_ids(self) -> list[str]:
        names = self.graph.species
        return [names[v] for v in self.species.tolist()]

    @property
    def reactions(self) -> list[str]:
        return list(dict.fromkeys(map(self.graph.reaction, self.arcs.tolist())))

    @property
    def notes(self) -> list[str]:
        return [*self.own_notes, *self.graph.setting.notes]

    @cached_property
    def growth_rate(self) -> float:
        return self.graph.growth_rate(self.arcs)

    @cached_property
    def in_situ(self) -> InSitu:
        """Its species in the whole first-order network, with its co-reactants held as food."""
        own, whole = self.graph, self.whole or self.graph
        held = {item.id: item.concentration for item in own.setting.food if item.is_internal}
        part, consumed = own.network.compact(self.arcs)
        # A pool that its cycle only fills would stay level, and hide that the cycle dies out.
        species = consumed[amplified] if len(amplified := amplified_species(part)) else consumed
        names = {own.species[v] for v in species.tolist()}
        graph = replace(with_food(whole, held), setting=own.setting)
        return InSitu(graph, np.flatnonzero([name in names for name in whole.species]))

    @property
    def net_growth_rate(self) -> float:
        if not self.graph.first_order[self.arcs].all():
            return math.nan
        return self.in_situ.rate if len(self.arcs) else 0.0

    @property
    def tightness(self) -> float:
        return self.growth_rate / self.bound if self.bound else math.nan

    @property
    def composition(self) -> Floats:
        """The share of each of `species` in balanced growth."""
        graph, count = self.graph, len(self.species)
        if not (count and graph.first_order[self.arcs].all()):
            return np.full(count, np.nan)
        return composition(graph.network.compact(self.arcs)[0], graph.kappa[self.arcs])

    @cached_property
    def control(self) -> Floats:
        """∂ ln Λ / ∂ ln κ of each arc."""
        if not self.growth_rate > 0:
            return np.full(len(self.arcs), np.nan)
        network = self.graph.network.compact(self.arcs)[0]
        return controls(network, self.graph.kappa[None, self.arcs])[0]

    @property
    def reaction_flows(self) -> dict[str, float]:
        flows = dict.fromkeys(self.reactions, 0.0)
        for arc, flow in zip(self.arcs.tolist(), self.evidence.flows(self).tolist(), strict=True):
            equation = self.graph.equation(arc)
            flows[equation.reaction] += -flow if equation.backward else flow
        return flows

    @property
    def balance(self) -> str:
        return self.graph.setting.audit.balance(self.reactions)

    @property
    def unbalanced(self) -> dict[str, Verdict]:
        verdicts = ((r, self.graph.setting.audit.verdict(r)) for r in self.reactions)
        return {r: verdict for r, verdict in verdicts if verdict and verdict.balance == UNBALANCED}

    @cached_property
    def state(self) -> int | None:
        """The steady state that runs its core, NO or UNSETTLED. None if that was not asked."""
        if self.idle:
            return NO
        running = self.graph.setting.running
        if self.known_state is not None or running is None or not len(self.arcs):
            return self.known_state
        directions = self.graph.directions(self.core_arcs).tolist()
        return int(running.states.together([directions], Deadline(), lambda remark: None)[0])

    @property
    def can_run(self) -> bool | None:
        return None if self.state is None or self.state == UNSETTLED else self.state != NO

    @cached_property
    def profile(self) -> Profile | None:
        """The energies along its core. None without energies, or without arcs."""
        return profile_of(self.graph, self.core_arcs)

    @property
    def driving_force(self) -> float:
        return self.profile.force if self.profile else math.nan

    def verify(self) -> None:
        loads = self.graph.network.loads(self.graph.kappa, self.arcs)
        require(
            math.isclose(self.norm, loads.max(initial=0), rel_tol=1e-9),
            "the norm is not that of the arcs",
        )
        amplifies = self.alpha > AMPLIFYING
        bound = (self.alpha - 1) * self.norm if amplifies else 0
        require(math.isclose(self.bound, bound, rel_tol=1e-9), "the bound is not (α* − 1)·norm")
        require(
            self.status in (TIME_LIMIT, OPTIMAL if amplifies else NO_AUTOCATALYSIS),
            "the status is wrong",
        )
        self.evidence.check(self)
        if self.profile:
            self.profile.steps.check(self.profile.optimum)
        if (running := self.graph.setting.running) and self.state is not None and self.can_run:
            running.states.check(self.state, self.graph.directions(self.core_arcs))


def once(work_out: Callable[[Finding], Figure]) -> Callable[[Finding], Figure]:
    """Keep what a function works out on its finding, as `cached_property` does for a method."""

    @wraps(work_out)
    def kept(found: Finding) -> Figure:
        if work_out.__name__ not in vars(found):
            vars(found)[work_out.__name__] = work_out(found)
        return vars(found)[work_out.__name__]

    return kept


def figures(graph: Graph, arcs: Indices, alpha: float) -> dict[str, Any]:
    """The fields that follow from a subnetwork's arcs and α*."""
    norm = float(graph.network.loads(graph.kappa, arcs).max(initial=0))
    amplifies = alpha > AMPLIFYING
    return {
        "status": OPTIMAL if amplifies else NO_AUTOCATALYSIS,
        "alpha": float(alpha),
        "norm": norm,
        "bound": (alpha - 1) * norm if amplifies else 0.0,
        "graph": graph,
        "arcs": arcs,
    }


@dataclass(frozen=True, eq=False, kw_only=True)
class FastestFinding(Finding):
    """The record behind the fastest subnetwork."""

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

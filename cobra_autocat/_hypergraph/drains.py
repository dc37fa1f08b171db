"""Cycles as they stand in the whole first-order network, with all that drains them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .._algorithms.growth.crossing import nearest_crossing
from .._algorithms.growth.rates import amplified_species, largest_net_rate
from .._algorithms.networks.network import Floats, Indices, Network, keep_entries, mask_of
from .._algorithms.perron.components import Components
from .._base.errors import UnprovenRateWarning, warn
from .graph import Graph


def with_food(graph: Graph, food: Mapping[str, float]) -> Graph:
    """The first-order arcs that there are once these internal species are food too."""
    if not food:
        return graph.take(np.flatnonzero(graph.first_order))
    network = graph.network
    is_free = np.array([name not in food for name in graph.species])
    is_source = is_free[network.S.indices]
    sources = np.bincount(network.source_arcs[is_source], minlength=network.n_arcs)
    steps = np.flatnonzero(is_source & (sources[network.source_arcs] == 1))
    rates = np.reshape([graph.step_rate(step, food) for step in steps.tolist()], (-1, 2))
    kept = (rates[:, 1] > 0) & (rates[:, 0] > 0)
    part = graph.take(network.source_arcs[steps[kept]])
    sides = (keep_entries(side, is_free[side.indices]) for side in (part.network.S, part.network.T))
    first_order = np.ones(kept.sum(), dtype=bool)
    return replace(part, network=Network(*sides), kappa=rates[kept, 0], first_order=first_order)


def _food_factor(graph: Graph, arc: int) -> float:
    """The factor by which food multiplies an arc's constant, to give its κ."""
    food, consumed = graph.setting.food, graph.equation(arc).consumed
    return math.prod(item.concentration ** consumed.get(item.id, 0) for item in food)


@dataclass(frozen=True, eq=False)
class InSitu:
    """Some species in a first-order graph, whose strong components decide whether they grow."""

    graph: Graph
    species: Indices

    @classmethod
    def of_all_cycles(cls, graph: Graph) -> "InSitu":
        first_order = with_food(graph, {})
        return cls(first_order, amplified_species(first_order.network))

    def _rate_at(self, kappa: Floats) -> float:
        return largest_net_rate(self.graph.network, kappa, self.species).value

    @cached_property
    def rate(self) -> float:
        """The net rate of the fastest of their components; NaN without species."""
        if not len(self.species):
            return math.nan
        rate = largest_net_rate(self.graph.network, self.graph.kappa, self.species)
        if rate.doubt:
            warn(UnprovenRateWarning(rate.doubt))
        return rate.value

    @cached_property
    def arcs(self) -> Indices:
        """The arcs that consume a species of those components."""
        label = Components(self.graph.network).label
        inside = mask_of(label[self.species], len(label))[label]
        return np.flatnonzero(self.graph.network.consuming(inside))

    def constant(self, arc: int) -> float:
        """An arc's constant as `rates` takes it, which is its κ without the food."""
        return float(self.graph.kappa[arc]) / (_food_factor(self.graph, arc) or math.nan)

    def rate_with(self, arc: int, constant: float) -> float:
        """The net rate if this were the arc's constant."""
        kappa = self.graph.kappa.copy()
        kappa[arc] *= constant / self.constant(arc)
        return self._rate_at(kappa)

    def threshold(self, arc: int) -> float:
        """The arc's constant at which the net rate is 0; NaN if there is none."""
        return nearest_crossing(lambda value: self.rate_with(arc, value), self.constant(arc))

"""One core of the catalogue as a finding, on a network in which its co-reactants are food."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._algorithms.cores.spectrum import amplifies, is_minimal
from .._algorithms.networks.network import Indices, Network, column
from .._base.errors import require
from .._hypergraph.equations import Equations
from .._hypergraph.graph import Graph
from .._hypergraph.setting import CO_REACTANT, Food
from .evidence import OwnEvidence
from .finding import HIGHER_ORDER_NOTE, Finding, figures

Steps = Sequence[int]


@dataclass(frozen=True, eq=False, kw_only=True)
class CoreFinding(Finding):
    co_reactants: tuple[str, ...]
    flux: float = math.nan
    required: bool | None = None

    @property
    def identity(self) -> frozenset[tuple[str, str]]:
        """Each species with its arc, by name, so that it is the same in every list."""
        return frozenset(zip(self.graph.species, self.graph.arcs, strict=False))

    def verify(self) -> None:
        super().verify()
        network = self.graph.network.compact(self.arcs)[0]
        require(
            network.single_source and network.n_species == network.n_arcs,
            "the core does not have one arc for each species",
        )
        gains: dict[int, dict[int, float]] = {source: {} for source in network.S.indices.tolist()}
        shares = network.T.data / network.S.data[network.product_arcs]
        for source, product, gain in zip(*network.edges, shares, strict=True):
            gains[int(source)][int(product)] = float(gain)
        require(amplifies(gains), "the core does not amplify")
        require(is_minimal(gains), "a part of the core amplifies by itself")


def co_reactants(network: Network, steps: Steps) -> list[int]:
    sources = {v for step in steps for v in column(network.S, network.source_arcs[step])}
    return sorted(sources.difference(network.S.indices[list(steps)].tolist()))


def co_reactant_food(graph: Graph, species: Iterable[int]) -> dict[str, float]:
    names = map(graph.species.__getitem__, species)
    return {name: graph.setting.concentrations.get(name, 1.0) for name in names}


def part_with_food(
    graph: Graph,
    arcs: Indices,
    own: Indices,
    rates: Sequence[tuple[float, bool]],
    food: Mapping[str, float],
    reason: str,
) -> Graph:
    """Some arcs on their own species and their waste, with more food, for this reason."""
    made = np.setdiff1d(graph.network.T[:, arcs].indices, own).tolist()
    waste = [v for v in made if graph.species[v] not in food]
    rows = (*(Food(name, value, reason) for name, value in food.items()), *graph.setting.food)
    kappa, first_order = zip(*rates, strict=True)
    return replace(
        graph.take(arcs, np.array([*own, *waste])),
        kappa=np.array(kappa),
        first_order=np.array(first_order),
        equations=Equations([graph.equation(arc) for arc in arcs.tolist()]),
        setting=replace(graph.setting, food=rows),
    )


def core_finding_of(graph: Graph, steps: Steps, alpha: float | None, **fields: Any) -> CoreFinding:
    """The finding of a core. Without an `alpha`, that is worked out with its proof."""
    network = graph.network
    arcs, own = network.source_arcs[list(steps)], network.S.indices[list(steps)]
    food = co_reactant_food(graph, co_reactants(network, steps))
    rates = [graph.step_rate(step, food) for step in steps]
    part = part_with_food(graph, arcs, own, rates, food, CO_REACTANT)
    evidence = OwnEvidence(part.network)
    return CoreFinding(
        **figures(part, np.arange(len(arcs)), alpha or evidence.alpha),
        **fields,
        title="Core",
        whole=graph,
        evidence=evidence,
        own_notes=() if part.first_order.all() else (HIGHER_ORDER_NOTE,),
        co_reactants=tuple(food),
    )

"""The record behind a Hypergraph: the arrays, their names, and what they rest on."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from .._algorithms.energy.driving_force import Steps
from .._algorithms.growth.rates import growth_rate
from .._algorithms.networks.network import Floats, Indices, Mask, Network, column
from .._base.errors import UnprovenRateWarning, warn
from .energies import Way
from .equations import Equations
from .setting import HIGHER_ORDER, NOT_BALANCED, ByConstant, Drop, Equation, Setting


def _name_order(names: tuple[str, ...] | None, count: int) -> Indices:
    if names is None:
        return np.arange(count)
    return np.array(sorted(range(count), key=names.__getitem__), dtype=np.intp)


@dataclass(frozen=True, eq=False)
class Graph:
    network: Network
    kappa: Floats
    first_order: Mask
    #: None for bare matrices, whose million default names are made only if they are asked for.
    species_names: tuple[str, ...] | None
    arc_names: tuple[str, ...] | None
    equations: Equations | None = None
    setting: Setting = field(default_factory=Setting)

    @cached_property
    def species(self) -> tuple[str, ...]:
        return self.species_names or tuple(f"s{i}" for i in range(self.network.n_species))

    @cached_property
    def arcs(self) -> tuple[str, ...]:
        return self.arc_names or tuple(f"a{i}" for i in range(self.network.n_arcs))

    def growth_rate(self, arcs: Indices | None = None) -> float:
        """Λ of these arcs alone, or of the whole network; NaN if an arc is not first-order."""
        chosen = slice(None) if arcs is None else arcs
        if not self.first_order[chosen].all():
            return math.nan
        network = self.network if arcs is None else self.network.touched(arcs)
        rate = growth_rate(network, self.kappa[chosen])
        if rate.doubt:
            warn(UnprovenRateWarning(rate.doubt))
        return rate.value

    def orders(self, arc: int) -> dict[str, float]:
        """An arc's order in each of its sources, under mass action."""
        sources, is_first = self.network.S, self.first_order[arc]
        entries = range(sources.indptr[arc], sources.indptr[arc + 1])
        return {
            self.species[sources.indices[entry]]: 1.0 if is_first else float(sources.data[entry])
            for entry in entries
        }

    def step_rate(self, step: int, food: Mapping[str, float]) -> tuple[float, bool]:
        """A step's κ with these co-reactants as food, and whether it is then first-order."""
        network = self.network
        arc, source = int(network.source_arcs[step]), self.species[network.S.indices[step]]
        refeeding = None if self.equations is None else self.equations.refeeding(arc)
        kappa, alone = float(self.kappa[arc]), len(column(network.S, arc)) == 1
        if alone and (refeeding is None or food.keys().isdisjoint(refeeding.species)):
            return kappa, bool(self.first_order[arc])
        refeeding = refeeding or ByConstant(self.orders(arc))
        return refeeding(source, food, kappa)

    def take(self, arcs: Indices, species: Indices | None = None) -> Graph:
        """These arcs, on these species or on all."""
        network, species_names = self.network.take(arcs), self.species_names
        if species is not None:
            S, T = network.S[species], network.T[species]
            network = Network(S.sorted_indices(), T.sorted_indices())
            species_names = tuple(map(self.species.__getitem__, species.tolist()))
        return replace(
            self,
            network=network,
            kappa=self.kappa[arcs],
            first_order=self.first_order[arcs],
            species_names=species_names,
            arc_names=tuple(map(self.arcs.__getitem__, arcs.tolist())),
            equations=None if self.equations is None else self.equations.take(arcs),
        )

    def without(self, arcs: Mask, reason: str) -> Graph:
        if not arcs.any():
            return self
        equations = map(self.equation, np.flatnonzero(arcs).tolist())
        drops = (Drop(equation.reaction, equation.direction, reason) for equation in equations)
        setting = replace(self.setting, dropped=(*self.setting.dropped, *drops))
        return replace(self.take(np.flatnonzero(~arcs)), setting=setting)

    def first_order_only(self) -> Graph:
        return self.without(~self.first_order, HIGHER_ORDER)

    def balanced_only(self) -> Graph:
        reactions = map(self.reaction, range(self.network.n_arcs))
        unbalanced = np.fromiter(map(self.setting.audit.is_unbalanced, reactions), dtype=bool)
        return self.without(unbalanced, NOT_BALANCED)

    def in_name_order(self) -> Graph:
        """The graph sorted by name, so that the model's order breaks no tie."""
        if self.arc_names is None and self.species_names is None:
            return self
        return self.take(
            _name_order(self.arc_names, self.network.n_arcs),
            _name_order(self.species_names, self.network.n_species),
        )

    def reaction(self, arc: int) -> str:
        return self.arcs[arc] if self.equations is None else self.equations.reaction(arc)

    def way(self, arc: int) -> tuple[str, bool]:
        """An arc's reaction, and whether it runs that backward."""
        return self.reaction(arc), self.equations is not None and self.equations.is_backward(arc)

    def is_from_law(self, arc: int) -> bool:
        return self.equations is not None and self.equations.is_from_law(arc)

    def net_equation(self, reaction: str, backward: bool) -> Equation:
        """The net change of any reaction of the model. One of bare matrices is its own arc."""
        nothing = Equation(reaction, backward, {}, {})
        if self.equations is not None:
            return self.equations.of_reaction(reaction, backward) or nothing
        is_arc = reaction in self.arcs and not backward
        return self.equation(self.arcs.index(reaction)) if is_arc else nothing

    def directions(self, arcs: Indices) -> Indices:
        """These arcs as the steady states know them."""
        assert self.setting.running is not None
        return self.setting.running.directions(map(self.way, arcs.tolist()))

    def energy_steps(self, arcs: Indices) -> Steps:
        assert self.setting.energies is not None
        equations = map(self.equation, arcs.tolist())
        return self.setting.energies.steps([Way(e.reaction, e.backward, e.net) for e in equations])

    def equation(self, arc: int) -> Equation:
        if self.equations is not None:
            return self.equations[arc]
        consumed, produced = (
            {
                self.species[v]: float(side.data[side.indptr[arc] + offset])
                for offset, v in enumerate(column(side, arc))
            }
            for side in (self.network.S, self.network.T)
        )
        return Equation(self.arcs[arc], False, consumed, produced)

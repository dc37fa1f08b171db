"""A graph's arcs together with its inflows, the directions that take nothing but food."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from .._algorithms.cores.completion import Balances
from .._algorithms.networks.network import Mask, from_entries, keep_entries
from .._chemistry.cofactors import CARRIERS
from .graph import Graph
from .setting import NO_SOURCE, Equation

_ROUNDING = 1e-12


def inflows_of(graph: Graph, fluxes: Mapping[str, float] | None = None) -> list[Equation]:
    """The inflows that the model allows, or else those that carry flux, whatever their bounds."""
    setting = graph.setting
    ways = {
        (d.reaction, d.direction == "backward") for d in setting.dropped if d.reason == NO_SOURCE
    }
    ways.update(setting.law_inflows)
    if fluxes is not None:
        changes = setting.index.inventory.changes
        exchanges = ((name, fluxes.get(name, 0) < 0) for name in changes.named(changes.sizes == 1))
        ways = {(name, backward) for name, backward in (*ways, *exchanges) if fluxes.get(name)}
        ways = {(name, backward) for name, backward in ways if (fluxes[name] < 0) == backward}
    food = {item.id for item in setting.food}
    equations = (graph.net_equation(*way) for way in sorted(ways))
    return [equation for equation in equations if equation.consumed.keys() <= food]


@dataclass(frozen=True, eq=False)
class Directions:
    """All that can turn food into a graph's species: its arcs, and after those its inflows."""

    graph: Graph
    inflows: list[Equation]

    def equation(self, direction: int) -> Equation:
        count = self.graph.network.n_arcs
        return (
            self.graph.equation(direction) if direction < count else self.inflows[direction - count]
        )

    @cached_property
    def skeletons(self) -> list[frozenset[str]]:
        """For each carrier among the food, its forms in all compartments.

        A carrier of which the model has one form alone is never given back, and so is plain food.
        """
        food, cofactors = self.graph.setting.food, self.graph.setting.index.cofactors
        keys = {item.id: cofactors[item.id][0] for item in food if item.id in cofactors}
        return [
            frozenset(species for species, key in keys.items() if key in forms)
            for forms in CARRIERS
            if len(set(keys.values()).intersection(forms)) > 1
        ]

    @cached_property
    def compounds(self) -> dict[str, int]:
        """A number for each species' compound, whatever its compartment.

        Rate laws may make a transport itself autocatalytic, so there each species is its own.
        """
        index, species = self.graph.setting.index, self.graph.species
        keys = {name: name for name in species}
        if not (index.inventory.kinetic or index.is_abstract):
            keys |= index.compound_keys
        numbers = {key: number for number, key in enumerate(dict.fromkeys(keys.values()))}
        return {name: numbers[key] for name, key in keys.items()}

    def balances(self, in_play: Mask) -> Balances:
        """The net changes in the marked directions, as the completion of cores needs them."""
        graph, count = self.graph, len(self.graph.species)
        nets = {number: self.equation(number).net for number in np.flatnonzero(in_play).tolist()}

        def matrix(rows: Mapping[str, int], height: int) -> sparse.csc_array:
            entries = [
                (amount, rows[species], direction)
                for direction, net in nets.items()
                for species, amount in net.items()
                if species in rows
            ]
            summed = from_entries(entries, (height, len(in_play)))
            # The forms of one carrier or compound cancel, but for rounding.
            sizes = from_entries([(abs(n), i, j) for n, i, j in entries], summed.shape)
            return keep_entries(summed, np.abs(summed.data) > _ROUNDING * sizes.data)

        rows = dict(zip(graph.species, range(count), strict=True))
        for row, forms in enumerate(self.skeletons, count):
            rows.update(dict.fromkeys(forms, row))
        ways = list(map(graph.way, range(graph.network.n_arcs)))
        arcs = {way: arc for arc, way in enumerate(ways)}
        opposites = (arcs.get((name, not backward), -1) for name, backward in ways)
        return Balances(
            matrix(rows, count + len(self.skeletons)),
            matrix(self.compounds, len(self.compounds)),
            np.array([self.compounds[name] for name in graph.species], dtype=np.intp),
            np.fromiter(opposites, np.intp),
        )

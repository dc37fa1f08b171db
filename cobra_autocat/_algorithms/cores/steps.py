"""A network as the search for cores sees it: steps, and sets of species as the bits of integers.

A *step* is an arc with one of its sources, which is the species that it would belong to in a core.
So steps are the entries of S, and a core is a tuple of them. A step has an edge to each product.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from operator import or_

import numpy as np
from scipy import sparse

from ..networks.graphs import network_components
from ..networks.network import Mask, Network

#: Larger distances prune nothing in a real network, and would only cost memory.
FARTHEST = 24


@dataclass(frozen=True, slots=True, eq=False)
class Step:
    entry: int
    species: int
    #: The species that a core with this step cannot hold: at first its co-reactants.
    barred: int
    products: int
    #: By product: how much is made for one of the species.
    gains: dict[int, float]
    #: Both those that are barred and the products.
    touched: int

    @classmethod
    def of(cls, entry: int, species: int, barred: int, gains: dict[int, float]) -> Step:
        products = sum(1 << product for product in gains)
        return cls(entry, species, barred, products, gains, barred | products)


def members(bits: int) -> Iterator[int]:
    while bits:
        highest = bits.bit_length() - 1
        bits ^= 1 << highest
        yield highest


class _Within:
    """The species within k edges of v, as `self[k][v]`, made one distance at a time."""

    def __init__(self, neighbours: list[set[int]]) -> None:
        self._neighbours = neighbours
        self._sets = [[1 << v for v in range(len(neighbours))]]
        self._by_species: dict[int, list[int]] = defaultdict(list)
        self._everything = [(1 << len(neighbours)) - 1] * len(neighbours)

    def __getitem__(self, distance: int) -> list[int]:
        if distance > FARTHEST:
            return self._everything
        while len(self._sets) <= distance:
            last = self._sets[-1]
            near = (
                reduce(or_, map(last.__getitem__, n), own)
                for own, n in zip(last, self._neighbours, strict=True)
            )
            self._sets.append(list(near))
        return self._sets[distance]

    def of_any(self, species: Iterable[int], distance: int) -> int:
        if distance > FARTHEST:
            return self._everything[0]
        return reduce(or_, map(self[distance].__getitem__, species))

    def of(self, species: int, distances: int) -> list[int]:
        """A species' sets for at least so many distances."""
        own = self._by_species[species]
        while len(own) < distances:
            own.append(self[len(own)][species])
        return own


class StepGraph:
    """The edges of a component, which searches rule out one by one."""

    def __init__(self, component: Component) -> None:
        self.ahead, self.behind = component.ahead, component.behind
        self.steps = {step.entry: step for step in component.steps}
        #: By species and product: the steps with that edge.
        self.edges: list[dict[int, list[Step]]] = [{} for _ in range(component.size)]
        self.successors = [0] * component.size
        for step in component.steps:
            self._link(step)

    def _link(self, step: Step) -> None:
        for product in step.gains:
            self.edges[step.species].setdefault(product, []).append(step)
        self.successors[step.species] |= step.products

    def remove(self, entry: int) -> Step:
        step = self.steps.pop(entry)
        edges = self.edges[step.species]
        for product in step.gains:
            edges[product].remove(step)
            if not edges[product]:
                del edges[product]
                self.successors[step.species] ^= 1 << product
        return step

    def rule_out(self, entry: int, product: int) -> None:
        """Bar this edge from all later cores. The step may stay, but without the product."""
        step, bit = self.remove(entry), 1 << product
        if product == step.species:
            return
        gains = {species: gain for species, gain in step.gains.items() if species != product}
        self.steps[entry] = Step.of(entry, step.species, step.barred | bit, gains)
        self._link(self.steps[entry])


class Component:
    """Steps that are searched together, with their species numbered from 0."""

    def __init__(self, size: int, steps: list[Step]) -> None:
        self.size, self.steps = size, steps
        heads: list[set[int]] = [set() for _ in range(size)]
        tails: list[set[int]] = [set() for _ in range(size)]
        for step in steps:
            for product in step.gains:
                heads[step.species].add(product)
                tails[product].add(step.species)
        self.ahead, self.behind = _Within(heads), _Within(tails)


def strong_parts(network: Network, arcs: Mask) -> list[list[int]]:
    """The steps of each strong component that has a cycle. No core reaches beyond one."""
    S, sources = network.S, arcs[network.source_arcs]
    label, arc_label = network_components(network, sources, arcs[network.product_arcs])
    cyclic = np.flatnonzero(sources & (label[S.indices] == arc_label[network.source_arcs]))
    entries: dict[int, list[int]] = defaultdict(list)
    for entry, component in zip(cyclic.tolist(), label[S.indices[cyclic]].tolist(), strict=True):
        entries[component].append(entry)
    return list(entries.values())


class StepTable:
    """A network's arrays as lists, from which steps are made quickly."""

    def __init__(self, network: Network) -> None:
        self._source, self._arc = network.S.indices.tolist(), network.source_arcs.tolist()
        self._used, self._made = _columns(network.S), _columns(network.T)

    def component(self, entries: list[int]) -> Component:
        """These steps, as if there were no species but their own."""
        species = sorted({self._source[entry] for entry in entries})
        number, steps = {v: index for index, v in enumerate(species)}, []
        for entry in entries:
            source, arc = self._source[entry], self._arc[entry]
            used = self._used[arc]
            barred = sum(1 << number[v] for v in used if v != source and v in number)
            gains = {
                number[product]: made / used[source]
                for product, made in self._made[arc].items()
                if product in number and (product == source or product not in used)
            }
            steps.append(Step.of(entry, number[source], barred, gains))
        return Component(len(number), steps)


def _columns(matrix: sparse.csc_array) -> list[dict[int, float]]:
    entries = list(zip(matrix.indices.tolist(), matrix.data.tolist(), strict=True))
    return [dict(entries[start:end]) for start, end in pairwise(matrix.indptr.tolist())]

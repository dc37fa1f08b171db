"""Species and arcs as a biologist writes them."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cached_property

from .._hypergraph.basis import Equation
from .._hypergraph.graph import Graph

#: Serial numbers such as cpd00002_c0, MAM01371c or species_4 tell a reader nothing.
_SERIAL_ID = re.compile(r"[A-Za-z_]*\d{4,}|(species|s|x|mw)_?\d+$|mw[0-9a-f]{8}_|_\d")


class Chemistry:
    def __init__(self, graph: Graph) -> None:
        self._compounds = graph.basis.compounds
        self.food = {food.id for food in graph.basis.food}

    @cached_property
    def _name_counts(self) -> Counter[str]:
        return Counter(compound.name for compound in self._compounds.values())

    def label(self, species: str) -> str:
        """The id, or the name where the id is only a number."""
        compound = self._compounds.get(species)
        if compound is None or not compound.name or not _SERIAL_ID.match(species):
            return species
        if self._name_counts[compound.name] > 1 and compound.compartment:
            return f"{compound.name}[{compound.compartment}]"
        return str(compound.name)

    def side(self, amounts: Mapping[str, float]) -> str:
        """Internal species first, then food."""
        ordered = sorted(amounts, key=lambda species: (species in self.food, species))
        terms = (
            self.label(s) if amounts[s] == 1 else f"{amounts[s]:g} {self.label(s)}" for s in ordered
        )
        return " + ".join(terms)

    def equation(self, equation: Equation) -> str:
        return f"{self.side(equation.consumed)} -> {self.side(equation.produced)}".strip()

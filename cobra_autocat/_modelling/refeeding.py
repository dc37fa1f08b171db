"""An arc's constant in a core, whose co-reactants count as food.

These are plain data, since a core is made on demand, when the model may have changed.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass

from .._chemistry.changes import Side
from .constants.flux_rates import Fluxes
from .laws.law_arcs import LawInput


@dataclass(frozen=True)
class ByFlux:
    """κ from a given flux, which only the source's own concentration divides."""

    rates: Fluxes
    flux: float
    orders: Side
    species: Collection[str] = ()

    def __call__(self, source: str, food: Side, kappa: float) -> tuple[float, bool]:
        order, concentration = self.orders[source], self.rates.concentration(source) or math.nan
        return self.flux / self.rates.cell_volume / concentration ** max(order, 1), order <= 1


@dataclass(frozen=True)
class ByLaw:
    """κ from the law read again, since it may saturate in a co-reactant or be inhibited by one."""

    reading: LawInput
    #: Whether the arc runs against the law's own direction.
    backward: bool
    #: From the law's unit to that of the results.
    factor: float

    @property
    def species(self) -> Collection[str]:
        return [identifier for identifier, _ in self.reading.internal.values()]

    def __call__(self, source: str, food: Side, kappa: float) -> tuple[float, bool]:
        for arc in self.reading.with_food(food).read(keep_higher_order=True).arcs:
            if arc.backward == self.backward and arc.sources.keys() == {source}:
                return arc.kappa * self.factor, arc.first_order
        return kappa, False

"""The steady states that `fraction_of_optimum` selects, as a network's arcs meet them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._algorithms.fluxes.analysis import FluxAnalysis
from .._algorithms.fluxes.states import SteadyStates
from .._algorithms.networks.network import Floats, Indices

NO_GROWTH = (
    "The FBA optimum is 0, so every fraction of it is 0 too. If the objective is growth, "
    "the cell does not grow in these steady states: check the medium and the knock-outs."
)


@dataclass(frozen=True, eq=False)
class Running:
    states: SteadyStates
    #: Each reaction's place in the FBA problem.
    reactions: Mapping[str, int]
    fraction: float
    #: Each direction's flux in one optimum; zeros if there is none.
    optimal: Floats
    #: Whether the fraction is one of an optimum of 0, and so selects nothing by its size.
    of_nothing: bool

    @property
    def notes(self) -> list[str]:
        return [*self.states.problem.notes, *[NO_GROWTH] * self.of_nothing]

    @property
    def which(self) -> str:
        """Words that follow "steady state"."""
        if self.fraction == 1:
            return " at the optimum"
        return f" with {100 * self.fraction:.6g}% of the optimum" * (self.fraction > 0)

    def directions(self, ways: Iterable[tuple[str, bool]]) -> Indices:
        """From each reaction, and whether it runs backward."""
        return np.array([2 * self.reactions[name] + back for name, back in ways], dtype=np.intp)

    @cached_property
    def parsimonious_fluxes(self) -> dict[str, float] | None:
        """None without an objective, or without a finite optimum of it."""
        if not self.states.problem.program.objective.any():
            return None
        analysis = FluxAnalysis(self.states.problem)
        fluxes = analysis.parsimonious_fluxes() if math.isfinite(analysis.optimum) else None
        return None if fluxes is None else dict(zip(self.reactions, fluxes.tolist(), strict=True))

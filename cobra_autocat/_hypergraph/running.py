"""The steady states that `fraction_of_optimum` selects, as a network's arcs meet them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._algorithms.fluxes.analysis import FluxAnalysis
from .._algorithms.fluxes.states import SteadyStates
from .._algorithms.networks.network import Floats, Indices
from .._algorithms.solving.deadline import Deadline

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
    analysis: FluxAnalysis

    @cached_property
    def optimal(self) -> Floats:
        """Each direction's flux in one optimum; zeros if there is none."""
        if self.analysis.failure:
            return np.zeros(2 * len(self.reactions))
        return np.outer(self.analysis.optimal_fluxes(), [1, -1]).ravel()

    @property
    def of_nothing(self) -> bool:
        """Whether the fraction is one of an optimum of 0, and so selects nothing by its size."""
        return bool(self.fraction) and self.analysis.optimum_is_zero

    @property
    def notes(self) -> list[str]:
        notes = list(self.states.problem.notes)
        return [*notes, NO_GROWTH] if self.of_nothing else notes

    @property
    def which(self) -> str:
        """The words that follow "steady state" to say which ones are meant."""
        if self.fraction == 1:
            return " at the optimum"
        return f" with {100 * self.fraction:.6g}% of the optimum" if self.fraction else ""

    def directions(self, ways: Iterable[tuple[str, bool]]) -> Indices:
        """The number of each direction, given as its reaction and whether that runs backward."""
        return np.array([2 * self.reactions[name] + back for name, back in ways], dtype=np.intp)

    @cached_property
    def parsimonious_fluxes(self) -> dict[str, float] | None:
        """pFBA's fluxes by reaction; None without an objective, or a finite optimum of it."""
        if self.analysis.failure or not self.states.problem.program.objective.any():
            return None
        fluxes = self.analysis.until(Deadline()).parsimonious
        return None if fluxes is None else dict(zip(self.reactions, fluxes.tolist(), strict=True))

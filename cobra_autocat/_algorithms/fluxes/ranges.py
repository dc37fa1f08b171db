"""How far single fluxes can go. Each takes an LP, so they are sought in the compressed problem."""

import math
from functools import cached_property

import numpy as np

from ..solving.deadline import Deadline
from ..solving.held import HeldProgram
from ..solving.scaling import scaled
from .analysis import UNNOTICED_SLACK, FluxAnalysis, FluxProblem, with_floor
from .compression import compressed


class _Extremes:
    """The extreme fluxes of the states whose objective is at least `floor`."""

    def __init__(self, problem: FluxProblem, floor: float, deadline: Deadline) -> None:
        self._small = compressed(problem)
        self._program = scaled(with_floor(self._small.program, floor)).program
        self._held = HeldProgram(self._program, deadline)
        self._known: dict[tuple[int, float], float] = {}
        #: For each sign, the most that each variable has had in any solution.
        self._seen = {way: np.full(len(self._program.lower), -np.inf) for way in (-1.0, 1.0)}

    def _solve(self, variable: int, way: float) -> float:
        bound = way * (self._program.upper if way > 0 else self._program.lower)[variable]
        if self._seen[way][variable] >= bound:
            return float(bound)
        objective = np.zeros(len(self._program.lower))
        objective[variable] = way
        value = self._held.maximise(objective, feasible=True)
        if math.isfinite(value):
            x = self._held.solution()
            self._seen = {each: np.maximum(seen, each * x) for each, seen in self._seen.items()}
        return value

    def largest(self, reaction: int, sign: int, enough: float = math.inf) -> float:
        """The most of sign × flux, or any value above `enough`. NaN once HiGHS fails."""
        variable, ratio = int(self._small.group[reaction]), sign * self._small.ratio[reaction]
        if self._held.has_failed:
            return math.nan
        if not ratio:
            return 0.0
        way, size = math.copysign(1, ratio), abs(float(ratio))
        if (seen := size * self._seen[way][variable]) > enough:
            return float(seen)
        if (variable, way) not in self._known:
            self._known[variable, way] = self._solve(variable, way)
        return size * self._known[variable, way]


class FluxRanges:
    """Extreme fluxes, from the compressed problem or else the whole one. NaN is no answer."""

    def __init__(self, analysis: FluxAnalysis, deadline: Deadline) -> None:
        self._analysis, self._deadline = analysis, deadline

    @cached_property
    def _optima(self) -> _Extremes:
        return _Extremes(self._analysis.optimal_face(), self._analysis.floor(1), self._deadline)

    @cached_property
    def _states(self) -> _Extremes:
        return _Extremes(self._analysis.problem, -math.inf, self._deadline)

    def largest_at_optimum(self, reaction: int, sign: int) -> float:
        is_exact = self._analysis.slack <= UNNOTICED_SLACK
        value = self._optima.largest(reaction, sign) if is_exact else math.nan
        return self._analysis.largest_at_optimum(reaction, sign) if math.isnan(value) else value

    def can_exceed(self, reaction: int, sign: int, least: float) -> bool | None:
        """Whether sign × flux can pass `least` at any objective. None if that is not settled."""
        # A solution that was sought for another flux counts only if it is far beyond noise.
        if math.isnan(value := self._states.largest(reaction, sign, enough=1e4 * least)):
            value = self._analysis.largest_flux(reaction, sign)
        return None if math.isnan(value) else value > least

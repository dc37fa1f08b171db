"""What both forms of Algorithm 3 keep as they go: the incumbent, the proven bound and the trace."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..networks.network import AMPLIFYING
from ..solving.deadline import Deadline, OutOfTime
from ..solving.mixed import MixedSolver
from ..solving.program import Program
from .model_p import ModelP, ProgramBuilder, Selection

#: Of bounds that differ by less than this share, the first found is kept.
_BETTER = 1e-9


class Level(NamedTuple):
    norm: float
    alpha: float
    iterations: int
    status: str
    seconds: float


@dataclass
class Search:
    model: ModelP
    solver: MixedSolver
    deadline: Deadline
    screening: bool
    #: Hears each finished level with the best bound so far.
    report: Callable[[float, float], None]
    best: Selection | None = None
    #: What is proven of the levels that are not yet solved.
    open_bound: float = float("inf")
    timed_out: bool = False
    trace: list[Level] = field(default_factory=list)
    found: list[tuple[float, float]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    #: What rounding or a solver's tolerances may hide, on top of the bounds above.
    allowance: float = 0.0
    _level_started: float = field(default_factory=time.perf_counter)
    _level_iterations: int = 0

    @property
    def lower_bound(self) -> float:
        return self.best.bound if self.best else 0.0

    @property
    def upper_bound(self) -> float:
        return max(self.lower_bound, self.open_bound) + self.allowance

    def offer(self, selection: Selection) -> None:
        if selection.alpha > AMPLIFYING:
            self.found.append((selection.norm, selection.alpha))
            if selection.bound > self.lower_bound * (1 + _BETTER):
                self.best = selection

    def solve(self, builder: ProgramBuilder, program: Program) -> Selection | None:
        """The program's optimum; None if it is infeasible."""
        self._level_iterations += 1
        outcome = self.solver.solve(program, self.deadline)
        selection = None if outcome.x is None else self.model.read(builder, outcome.x)
        if not outcome.proven:
            if selection is not None:
                self.offer(selection)
            raise OutOfTime
        return selection

    def start_level(self) -> None:
        self._level_started, self._level_iterations = time.perf_counter(), 0

    def end_level(self, norm: float, alpha: float, status: str) -> None:
        seconds = time.perf_counter() - self._level_started
        self.trace.append(Level(norm, alpha, self._level_iterations, status, seconds))
        self.report(norm, self.lower_bound)
        self.start_level()

"""The largest growth rate within a budget of arcs, which is NP-hard.

A first solution comes from pruning and from the small cores. Then, component by component, a MILP
asks for anything faster, until there is none. Where the constants are too stiff for a solver's
tolerances, a branch and bound on exact growth rates does that instead.
"""

import heapq
from collections.abc import Callable
from contextlib import suppress
from itertools import count

import numpy as np

from ..networks.network import Floats, Indices, Network
from ..solving.deadline import Deadline, OutOfTime
from ..solving.mixed import MixedSolver
from .ceilings import price_ceilings
from .choices import Choice, fastest_small_core, pruned
from .program import budget_program

#: Only what is faster by this share is sought, which makes the optimum exact to 10⁻⁶.
STEP = 9e-7
#: Just below the rate without a budget, many sets are that close, and a few finer steps come cheap.
_NEAR, _FINE_STEPS = 1e-5, (1e-9, 1e-9, 1e-9)
#: After this many proposals that turn out too slow, the MILP is of no use.
_MOST_MISTAKES = 10


class BudgetSearch:
    """The search: `best` is the best so far, and nothing within the budget beats `upper_bound`."""

    def __init__(
        self,
        network: Network,
        kappa: Floats,
        budget: int,
        solver: MixedSolver,
        deadline: Deadline,
        report: Callable[[float, float], None],
    ) -> None:
        self._network, self._kappa, self._budget = network, kappa, budget
        self._solver, self._deadline, self._report = solver, deadline, report
        self.best = self._among(np.zeros(0, dtype=np.intp))
        self.upper_bound, self.finished = np.inf, False
        with suppress(OutOfTime):
            self._run()
            self.finished = True

    def _among(self, arcs: Indices) -> Choice:
        return Choice.among(self._network, self._kappa, arcs)

    @property
    def _wanted(self) -> float:
        return self.best.rate * (1 + STEP)

    def _offer(self, choice: Choice) -> None:
        if choice.rate > self.best.rate:
            self.best = choice
        self._report(self.best.rate, self.upper_bound)

    def _lower_the_bound(self, others: float) -> None:
        """Note that all that has not been ruled out grows at `others` or less."""
        self.upper_bound = min(self.upper_bound, max(others, self._wanted))
        self._report(self.best.rate, self.upper_bound)

    def _run(self) -> None:
        network, left = self._network, np.arange(self._network.n_arcs)
        top = self._among(left)
        self._lower_the_bound(top.ceiling)
        self._offer(pruned(top, self._budget, self._deadline))
        if self.best.rate < top.rate / 2:
            given = network, self._kappa, self._budget, self._deadline
            self._offer(fastest_small_core(*given, thorough=not self.best.rate))
            self._deadline.remaining()
        polish = top.rate < self.best.rate * (1 + _NEAR)
        while self.best.rate and (polish or top.rate > self._wanted):
            label, source = top.label, network.S.indices
            inside = label[source[left]] == label[source[top.arcs[0]]]
            arcs, left = left[inside], left[~inside]
            top = self._among(left)
            if not self._by_milp(arcs, polish):
                self._by_branching(arcs, top.ceiling)
            self._lower_the_bound(top.ceiling)
            if top.rate > self._wanted:
                self._offer(pruned(top, self._budget, self._deadline))
            polish = False
        self._lower_the_bound(top.ceiling if self.best.rate else 0)

    def _by_milp(self, arcs: Indices, polish: bool) -> bool:
        """Settle one strong component, if a solver can."""
        part = self._network.compact(arcs)[0]
        arcs = arcs[np.diff(part.T.indptr) > 0]
        part, kappa = self._network.compact(arcs)[0], self._kappa[arcs]
        top, too_slow = Choice.among(part, kappa, np.arange(len(arcs))), list[Indices]()
        steps = iter(_FINE_STEPS if polish else ())
        while top.rate > (rate := self.best.rate * (1 + next(steps, STEP))):
            ceilings = price_ceilings(top, rate, self._deadline)
            if ceilings is None or len(too_slow) > _MOST_MISTAKES:
                return False
            for root in ceilings.roots[ceilings.returns > 1 - STEP].tolist():
                program = budget_program(
                    part, kappa, rate, ceilings.price, root, self._budget, too_slow
                )
                outcome = self._solver.solve(program, self._deadline)
                if outcome.x is not None:
                    chosen = np.flatnonzero(outcome.x[: len(arcs)] > 0.5)
                    self._offer(proposed := self._among(arcs[chosen]))
                    if proposed.rate < rate:
                        too_slow.append(chosen)
                if not outcome.proven:
                    raise OutOfTime
                if outcome.x is not None:
                    break
            else:
                break
        return True

    def _by_branching(self, arcs: Indices, elsewhere: float) -> None:
        """Branch on which of the fastest arcs must go. Each branch keeps those before it."""
        order = count()
        waiting = [(-np.inf, next(order), arcs, arcs[:0])]
        while waiting and -waiting[0][0] > self._wanted:
            self._deadline.remaining()
            bound, _, offered, kept = heapq.heappop(waiting)
            self._lower_the_bound(max(-bound, elsewhere))
            choice = self._among(kept if len(kept) == self._budget else offered)
            if len(choice.arcs) <= self._budget:
                self._offer(choice)
            elif choice.rate > self._wanted:
                dearest = choice.by_rising_loss()[::-1]
                free = dearest[~np.isin(dearest, kept)][: self._budget - len(kept) + 1]
                for place, arc in enumerate(free):
                    branch = offered[offered != arc], np.append(kept, free[:place])
                    heapq.heappush(waiting, (-choice.ceiling, -next(order), *branch))

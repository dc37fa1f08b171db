"""Which directions, and which sets of them, the steady states near the optimum can run or must.

A *direction* is 2·reaction, plus 1 if it is backward. Few questions need an LP of their own: one
steady state is a witness for many, and a few directions that conflict rule out every set with them.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ..._base.errors import require
from ..networks.network import Floats, Indices, Mask, in_a_row, incidence, picking
from ..solving.deadline import Deadline, OutOfTime
from ..solving.elastic import ElasticProgram, Reach, Targets
from ..solving.held import HeldProgram
from ..solving.scaling import scaled
from .analysis import FluxProblem, with_floor
from .compression import compressed
from .propagation import implied_bounds

#: A direction runs if it carries this flux.
RUNNING_FLUX = 1e-4
_RUNS = RUNNING_FLUX * (1 - 1e-5)
#: Answers beside the number of a witness.
NO, UNSETTLED, _OPEN = -1, -2, -3
#: A witness may miss a bound by this share of the largest term, or of 1.
_ROOM = 1e-6
#: The shares of the optimum that may be given up if rounding makes it infeasible.
_SLACKS = (0.0, 1e-10, 1e-8, 1e-6)
#: Many targets at once are set this much higher, so that one which is half met still runs.
_AMPLE = 10
_FAR = 10 * _AMPLE * RUNNING_FLUX
_LARGEST_BATCH = 2000

Report = Callable[[str], None]


class SteadyStates:
    """The solutions of a feasible problem whose program's objective is at least `floor`."""

    def __init__(self, problem: FluxProblem, floor: float, face: FluxProblem | None = None) -> None:
        """Compress the problem, or its `face`: tighter bounds that all these states meet."""
        self.problem, self._floor = problem, floor
        self._small = compressed(face or problem)
        self._variable = np.repeat(self._small.group, 2)
        self._ratio = np.outer(self._small.ratio, [1, -1]).ravel()
        self._sign = np.where(self._ratio < 0, -1.0, 1.0)
        with np.errstate(divide="ignore"):
            #: What its variable, times its sign, must reach for a direction to run.
            self._need = RUNNING_FLUX / np.abs(self._ratio)
        self._random = np.random.default_rng(0)
        self._witnesses: list[Floats] = []
        self._runs: list[Mask] = []
        self._sometimes = np.zeros(len(self._ratio), dtype=bool)
        self._always = ~self._sometimes
        most = self._signed(self._small.program.upper, self._small.program.lower)
        self._never = ~(most >= self._need * _RUNS / RUNNING_FLUX) | (self._ratio == 0)
        self._elastic: ElasticProgram | None = None
        self._conflicts: list[Indices] = []
        #: Whether a direction is always running, where an LP has told.
        self._must: dict[int, bool | None] = {}

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_elastic": None}

    def _feasible_program(self, deadline: Deadline) -> ElasticProgram:
        nothing = self._targets(np.zeros(0, dtype=np.intp), 1)
        for slack in _SLACKS:
            floor = self._floor - slack * (abs(self._floor) or 1) if slack else self._floor
            elastic = ElasticProgram(scaled(with_floor(self._small.program, floor)).program)
            if math.isinf(floor) or elastic.reach(nothing, deadline):
                break
        return elastic

    def _fault(self, x: Floats) -> str:
        """What keeps this from being one of the states, judged on the problem as it was given."""
        program, values = self.problem.program, self._small.original(x, self.problem)
        sums = program.matrix @ values
        room = _ROOM * np.maximum(self._magnitudes @ np.abs(values) / 1e3, 1)
        if not ((sums >= program.row_lower - room) & (sums <= program.row_upper + room)).all():
            return "its steady state breaks a balance or a constraint"
        room = _ROOM * np.maximum(np.abs(values), 1)
        if not ((values >= program.lower - room) & (values <= program.upper + room)).all():
            return "its steady state breaks a bound"
        if program.objective @ values < self._floor - 2 * _ROOM * max(abs(self._floor), 1):
            return "its steady state is too far from the optimum"
        return ""

    @cached_property
    def _magnitudes(self) -> sparse.csc_array:
        return abs(self.problem.program.matrix)

    def check(self, witness: int, directions: Indices) -> None:
        x, problem = self._witnesses[witness], self.problem
        require(not (fault := self._fault(x)), fault)
        values = self._small.original(x, problem)
        fluxes = np.outer(values[problem.forward] - values[problem.reverse], [1, -1]).ravel()
        runs = fluxes[directions] >= 0.99 * RUNNING_FLUX
        require(runs.all(), "its steady state does not run it")

    def _admit(self, x: Floats) -> bool:
        """Make this the last witness, if it is one of the states."""
        if self._fault(x):
            return False
        self._witnesses.append(x)
        self._runs.append(runs := self._ratio * x[self._variable] >= _RUNS)
        self._sometimes |= runs
        self._always &= runs
        return True

    def _reach(self, targets: Targets, deadline: Deadline) -> Reach | None:
        """Come as near to the targets as a state can, and make that the last witness."""
        self._elastic = self._elastic or self._feasible_program(deadline)
        for _ in range(2):
            found = self._elastic.reach(targets, deadline)
            if found is None:
                return None
            if self._admit(found.x):
                return found
            self._elastic.forget()
        return None

    def _strictest(self, directions: Indices) -> Indices:
        """For each variable, the direction that needs most of it."""
        directions = directions[np.argsort(-self._need[directions], kind="stable")]
        return directions[np.unique(self._variable[directions], return_index=True)[1]]

    def _targets(self, directions: Indices, times: float) -> Targets:
        levels = times * self._need[directions]
        variables, signs = self._variable[directions], self._sign[directions]
        return Targets(variables, signs, levels, np.ones(len(directions)))

    def _run(self, directions: Indices, times: float, deadline: Deadline) -> Reach | None:
        return self._reach(self._targets(directions, times), deadline)

    def _run_many(self, directions: Indices, deadline: Deadline) -> None:
        """Run what one state can, with random weights, so that no side wins every conflict."""
        targets = self._targets(directions, _AMPLE)
        spread = 10 ** self._random.uniform(-1, 1, len(directions))
        weights = np.abs(self._ratio[directions]) * spread
        self._reach(targets._replace(weights=weights), deadline)

    def _signed(self, rising: Floats, falling: Floats) -> Floats:
        """For each direction, its variable's entry in `rising`, or minus that in `falling`."""
        return np.where(self._sign > 0, rising[self._variable], -falling[self._variable])

    def _alike(self, direction: int) -> Mask:
        """The directions that move the same variable the same way."""
        return (self._variable == self._variable[direction]) & (self._sign == self._sign[direction])

    def _members(self, sets: Sequence[Sequence[int]]) -> sparse.csr_array:
        return incidence(*in_a_row(sets), len(self._ratio))

    def possible(
        self, directions: Indices, deadline: Deadline, report: Report
    ) -> tuple[Mask, Mask]:
        """Which directions some state may run, and for which of them that is not settled."""
        ruled_out, asked = self._never, np.unique(directions)

        def still_open() -> Indices:
            left = asked[~(self._sometimes | ruled_out)[asked]]
            report(f"{len(left):,} directions to go")
            return left

        with suppress(OutOfTime):
            gained = math.inf
            while gained > 1 and len(left := still_open()):
                self._run_most(left, deadline)
                gained = len(np.unique(self._variable[np.setdiff1d(left, still_open())]))
            ruled_out[self._all_zero(still_open(), deadline)] = True
            for direction in (left := still_open())[np.argsort(-self._need[left], kind="stable")]:
                if self._sometimes[direction] or ruled_out[direction]:
                    continue
                if self._run(np.array([direction]), _AMPLE, deadline):
                    alike = self._alike(direction) & ~self._runs[-1]
                    ruled_out |= alike & (self._need <= _AMPLE * self._need[direction])
                still_open()
        sure = self._sometimes[directions]
        unsure = ~sure & ~ruled_out[directions]
        return sure | unsure, unsure

    def _all_zero(self, left: Indices, deadline: Deadline) -> Indices:
        """Some of these that are 0 in every state: none can be negative, and their sum stays 0."""
        program, variable = self._small.program, self._variable[left]
        left = left[(program.lower[variable] >= 0) | (program.upper[variable] <= 0)]
        while len(left) and (found := self._run(self._strictest(left), _AMPLE, deadline)):
            sizes = np.abs(found.x[self._variable[left]])
            if sizes.sum() < RUNNING_FLUX / 2:
                return left
            left = left[sizes < RUNNING_FLUX / 2 / len(left)]
        return left[:0]

    def _run_most(self, left: Indices, deadline: Deadline) -> None:
        """Run as many as one state can. A reaction that is open both ways gets either."""
        way = self._random.choice([-1.0, 1.0], len(self._small.program.lower))[self._variable[left]]
        preferred = left[self._sign[left] == way]
        others = left[~np.isin(self._variable[left], self._variable[preferred])]
        self._run_many(self._strictest(np.append(preferred, others)), deadline)

    def together(
        self, sets: Sequence[Sequence[int]], deadline: Deadline, report: Report
    ) -> Indices:
        """For each set of directions: a witness that runs it all, NO, or UNSETTLED."""
        members = self._members(sets)
        answers = np.where(self._contradict_themselves(members), NO, _OPEN)
        waiting = np.flatnonzero(answers == _OPEN)
        seen_witnesses = seen_conflicts = 0
        # Any sets are tried at once while that pays, and then those that are near a witness.
        is_wide, is_fruitful = True, False
        with suppress(OutOfTime):
            while True:
                rows = members[waiting]
                for conflict in self._conflicts[seen_conflicts:]:
                    answers[waiting[self._hold(rows, conflict)]] = NO
                for number in range(seen_witnesses, len(self._runs)):
                    answers[waiting[rows @ ~self._runs[number] == 0]] = number
                found = int((answers[waiting] >= 0).sum())
                is_wide &= seen_witnesses == 0 or 10 * found > len(waiting)
                is_fruitful |= found > 1
                seen_witnesses, seen_conflicts = len(self._runs), len(self._conflicts)
                if not len(waiting := waiting[answers[waiting] == _OPEN]):
                    break
                report(f"{len(waiting):,} cores to go")
                batch = waiting if is_wide else self._near_last_witness(members, waiting)
                if is_fruitful and len(batch) > 1:
                    batch = self._random.permutation(batch)[:_LARGEST_BATCH]
                    self._run_many(self._compatible(sets[i] for i in batch.tolist()), deadline)
                    is_fruitful = False
                else:
                    answers[waiting[0]] = self._decide(np.array(sets[waiting[0]]), deadline)
                    is_fruitful = answers[waiting[0]] >= 0
        return np.where(answers == _OPEN, UNSETTLED, answers)

    def _near_last_witness(self, members: sparse.csr_array, waiting: Indices) -> Indices:
        """Sets with no direction that it runs far the other way, at a cost to all other targets."""
        if not self._runs:
            return waiting
        fluxes = self._ratio * self._witnesses[-1][self._variable]
        return waiting[members[waiting] @ (fluxes < -_FAR) == 0]

    def _contradict_themselves(self, members: sparse.csr_array) -> Mask:
        """Whether each set needs more than a bound allows, or a variable to have both signs."""
        variables = picking(self._variable, len(self._small.program.lower))
        up, down = (members @ variables.multiply(self._sign[:, None] == sign) for sign in (1, -1))
        return (up.multiply(down).sum(axis=1) > 0) | (members @ self._never > 0)

    def _hold(self, members: sparse.csr_array, conflict: Indices) -> Mask:
        """Whether each set needs, of every variable of the conflict, at least as much."""
        held = np.ones(members.shape[0], dtype=bool)
        for direction in conflict.tolist():
            implying = self._alike(direction) & (self._need >= self._need[direction])
            held &= members @ implying > 0
        return held

    def _compatible(self, sets: Iterable[Sequence[int]]) -> Indices:
        """The directions of the first sets that ask no variable to be of both signs."""
        variable, sign = self._variable.tolist(), self._sign.tolist()
        way: dict[int, float] = {}
        chosen: set[int] = set()
        for directions in sets:
            if all(way.get(variable[d], sign[d]) == sign[d] for d in directions):
                way.update((variable[d], sign[d]) for d in directions)
                chosen.update(directions)
        return self._strictest(np.array(sorted(chosen)))

    def _decide(self, directions: Indices, deadline: Deadline) -> int:
        found = self._run(strictest := self._strictest(directions), 1, deadline)
        if found is None:
            return UNSETTLED
        if self._runs[-1][directions].all():
            return len(self._runs) - 1
        self._conflicts.append(strictest[found.binding] if found.binding.any() else strictest)
        return NO

    def conflict(self, directions: Indices) -> Mask:
        """Of directions that cannot run together, some that are to blame."""
        variables, signs = self._variable[directions], self._sign[directions]
        opposed = ((variables[:, None] == variables) & (signs[:, None] != signs)).any(axis=1)
        if (blamed := opposed | self._never[directions]).any():
            return blamed
        own = self._members([directions.tolist()])
        held = [conflict for conflict in self._conflicts if self._hold(own, conflict)[0]]
        return np.isin(variables, self._variable[min(held, key=len, default=directions)])

    def required(self, sets: Sequence[Sequence[int]], deadline: Deadline) -> list[bool | None]:
        """For each set: whether every state runs it all, or None if that is not settled."""
        answers: list[bool | None] = [False] * len(sets)
        hopeful = self._members(sets) @ ~self._always == 0
        program = scaled(with_floor(self._small.program, self._floor)).program
        held = HeldProgram(program, deadline)
        for number in np.flatnonzero(hopeful).tolist():
            answers[number] = self._must_run(np.array(sets[number]), held, deadline)
        return answers

    @cached_property
    def _forced(self) -> Mask:
        """The directions that the rows alone show to run in every state."""
        floor = self._floor - 2 * _ROOM * max(abs(self._floor), 1)
        lower, upper = implied_bounds(with_floor(self._small.program, floor))
        return self._signed(lower, upper) > self._need

    def _lower(self, direction: int, held: HeldProgram, deadline: Deadline) -> None:
        """Minimise the direction's variable, which settles every direction that is tied to it."""
        variable, sign = self._variable[direction], self._sign[direction]
        objective = np.zeros(len(self._small.program.lower))
        objective[variable] = -sign
        # A new objective takes far fewer pivots than a target, but need not have an optimum.
        found = not held.has_failed and math.isfinite(held.maximise(objective, feasible=True))
        if not (found := found and self._admit(held.solution())):
            none = self._targets(np.array([direction]), 0)
            found = self._reach(none._replace(signs=-none.signs), deadline) is not None
        for other in np.flatnonzero(self._alike(direction)).tolist():
            self._must[other] = bool(self._runs[-1][other]) if found else None

    def _must_run(self, directions: Indices, held: HeldProgram, deadline: Deadline) -> bool | None:
        directions = directions[~self._forced[directions]]
        for direction in directions.tolist():
            if not self._always[directions].all():
                return False
            if direction not in self._must and not deadline.has_passed:
                with suppress(OutOfTime):
                    self._lower(direction, held, deadline)
        answers = {self._must.get(direction) for direction in directions.tolist()}
        if False in answers or not self._always[directions].all():
            return False
        return None if None in answers else True

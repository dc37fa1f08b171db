"""FBA, parsimonious FBA and flux ranges, on one program that keeps its basis."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ..networks.network import Floats, Indices
from ..solving.deadline import Deadline
from ..solving.held import HeldProgram
from ..solving.program import Program

#: The shares of the optimum that pFBA and the ranges may give up, tried in turn. Rounding in the
#: optimum can make the first infeasible, and a badly scaled model the next ones too.
_SLACKS = (0.0, 1e-10, 1e-8, 1e-6, 1e-4, 1e-2)
#: Giving up less of the optimum than this is rounding.
UNNOTICED_SLACK = 1e-7
#: Given fluxes are held to these shares of their size, in turn, as they are some solver's.
_FLUX_ROOM = (1e-9, 1e-6)
#: Two optima of the scaled program that are this close are the same.
_ROUNDING = 1e-9
#: A reduced cost above this is none of the solver's noise.
_SURE_PRICE = 1e-6


@dataclass(frozen=True, eq=False)
class FluxProblem:
    """A model's FBA problem. As in cobra, a flux is a forward less a reverse variable."""

    #: It maximises, and its rows and objective are scaled. Its variables are the model's own.
    program: Program
    #: What 1 of the program's objective is in the model's; negative if the model minimises.
    objective_unit: float
    constant: float
    forward: Indices
    reverse: Indices
    #: What was lost on the way from the model's constraints, for a result to show.
    notes: tuple[str, ...] = ()

    def model_objective(self, value: float) -> float:
        """The model's objective where the program's has this value."""
        return self.objective_unit * value + self.constant + 0.0


def _with_objective_row(program: Program, floor: float) -> Program:
    return replace(
        program,
        matrix=sparse.vstack([program.matrix, sparse.csc_array(program.objective[None])], "csc"),
        row_lower=np.append(program.row_lower, floor),
        row_upper=np.append(program.row_upper, np.inf),
    )


def with_floor(program: Program, floor: float) -> Program:
    return program if math.isinf(floor) else _with_objective_row(program, floor)


class FluxAnalysis:
    """A solved FBA problem, and further questions about its optimum.

    `optimum` is in the model's own sense: NaN if it is infeasible, and infinite if unbounded.
    """

    def __init__(self, problem: FluxProblem, deadline: Deadline) -> None:
        self.problem, program = problem, problem.program
        self._objective_row = len(program.row_lower)
        self.until(deadline)
        self._best = self._held.maximise(program.objective)
        self.optimum = self.problem.model_objective(self._best)
        self._optimal, self._prices = self._held.solution(), self._held.reduced_costs()
        #: The largest share of the optimum that had to be given up.
        self.slack = 0.0

    def __getstate__(self) -> dict[str, Any]:
        """HiGHS cannot be pickled, so a copy loads the problem anew."""
        return {name: value for name, value in vars(self).items() if name != "_held"}

    @cached_property
    def _held(self) -> HeldProgram:
        return HeldProgram(_with_objective_row(self.problem.program, -np.inf), Deadline())

    def until(self, deadline: Deadline) -> "FluxAnalysis":
        """Let all further LPs end at this deadline."""
        self._held.deadline = deadline
        return self

    @property
    def failure(self) -> str:
        """Why there is no optimum, "infeasible" or "unbounded"; empty if there is one."""
        if math.isnan(self.optimum):
            return "infeasible"
        return "unbounded" if math.isinf(self.optimum) else ""

    @property
    def optimum_is_zero(self) -> bool:
        return abs(self.optimum / self.problem.objective_unit) <= _ROUNDING

    @property
    def has_optimum_to_lose(self) -> bool:
        """Whether it is finite and better than 0. A cost that is minimised has no share to lose."""
        is_gain = self.optimum / self.problem.objective_unit > 0
        return is_gain and not (self.failure or self.optimum_is_zero)

    def floor(self, fraction: float) -> float:
        """The program's objective, once 1 − fraction of the optimum's size is given up."""
        return self._best - (1 - fraction) * abs(self.optimum / self.problem.objective_unit)

    def optimal_face(self) -> FluxProblem:
        """The problem with each variable fixed that cannot leave its bound without a loss."""
        program, x = self.problem.program, self._optimal
        at_lower = (self._prices < -_SURE_PRICE) & (x == program.lower)
        at_upper = (self._prices > _SURE_PRICE) & (x == program.upper)
        lower, upper = np.where(at_upper, x, program.lower), np.where(at_lower, x, program.upper)
        return replace(self.problem, program=replace(program, lower=lower, upper=upper))

    def _weights(self, forward: Any, reverse: Any, reactions: Any = slice(None)) -> Floats:
        weights = np.zeros(len(self.problem.program.objective))
        weights[self.problem.forward[reactions]] = forward
        weights[self.problem.reverse[reactions]] = reverse
        return weights

    def _restrict(self, floor: float, lower: Floats, upper: Floats) -> None:
        """Set all bounds for the next LP, whatever an earlier question has left."""
        self._held.bound_row(self._objective_row, floor, np.inf)
        self._held.bound_columns(lower, upper)

    def _maximise_at_optimum(self, weights: Floats, within: Program) -> float:
        for slack in (slack for slack in _SLACKS if slack >= self.slack):
            self._restrict(self._best - slack * (abs(self._best) or 1), within.lower, within.upper)
            if not math.isnan(value := self._held.maximise(weights, feasible=True)):
                self.slack = slack
                return value
        return math.nan

    @cached_property
    def parsimonious(self) -> Floats | None:
        """The fluxes with the least total that reach the optimum; None if HiGHS finds none."""
        # Within the optimal face it takes far fewer pivots.
        for program in (self.optimal_face().program, self.problem.program):
            if math.isfinite(self._maximise_at_optimum(self._weights(-1, -1), program)):
                return self._fluxes(self._held.solution())
        return None

    def optimal_fluxes(self) -> Floats:
        return self._fluxes(self._optimal)

    def _fluxes(self, x: Floats) -> Floats:
        return x[self.problem.forward] - x[self.problem.reverse]

    def largest_at_optimum(self, reaction: int, sign: int) -> float:
        """The largest value of sign × flux among the optima."""
        return self._maximise_at_optimum(self._weights(sign, -sign, reaction), self.problem.program)

    def largest_flux(self, reaction: int, sign: int) -> float:
        """The largest flux in this direction, at any value of the objective."""
        self._restrict(-np.inf, self.problem.program.lower, self.problem.program.upper)
        return self._held.maximise(self._weights(sign, -sign, reaction), feasible=True)

    def _optimum_within(self, lower: Floats, upper: Floats) -> float:
        if (lower > upper).any():
            return math.nan
        self._restrict(-np.inf, lower, upper)
        value = self._held.maximise(self.problem.program.objective)
        if math.isclose(value, self._best, rel_tol=_ROUNDING, abs_tol=_ROUNDING):
            return self.optimum
        return self.problem.model_objective(value)

    def forced_optimum(self, directions: Iterable[tuple[int, int]], least: float) -> float | None:
        """The optimum if each (reaction, sign) carries this flux; None if HiGHS gives up."""
        problem = self.problem
        lower, upper = problem.program.lower.copy(), problem.program.upper.copy()
        for reaction, sign in directions:
            along, against = problem.forward[reaction], problem.reverse[reaction]
            if sign < 0:
                along, against = against, along
            lower[along], upper[against] = max(lower[along], least), 0
        value = self._optimum_within(lower, upper)
        return None if self._held.gave_up and (lower <= upper).all() else value

    def share_without(self, directions: Iterable[tuple[int, int]]) -> float:
        """The share of the optimum that is left with each (reaction, sign) closed.

        It is 0 if no steady state is left, and NaN if HiGHS gives up.
        """
        problem, upper = self.problem, self.problem.program.upper.copy()
        for reaction, sign in directions:
            upper[problem.forward[reaction] if sign > 0 else problem.reverse[reaction]] = 0
        if (self._optimal <= upper).all():
            return 1.0
        counts = problem.program.objective != 0
        if not (problem.constant or upper[counts].any() or problem.program.lower[counts].any()):
            return 0.0  # the objective itself is closed
        value = self._optimum_within(problem.program.lower, upper)
        if math.isnan(value):
            is_open = self._held.gave_up and (problem.program.lower <= upper).all()
            return math.nan if is_open else 0.0
        return share if (share := value / self.optimum) > _ROUNDING else 0.0

    def objective_at(self, fluxes: Floats) -> float:
        """The objective at these fluxes, with its other variables at their best; else NaN."""
        program = self.problem.program
        parts = self._weights(np.maximum(fluxes, 0), np.maximum(-fluxes, 0))
        is_flux = self._weights(1, 1) > 0
        if not program.objective[~is_flux].any():
            return self.problem.model_objective(float(program.objective @ parts))
        for share in _FLUX_ROOM:
            room = share * (1 + parts)
            lower = np.where(is_flux, np.maximum(parts - room, 0), program.lower)
            if not math.isnan(
                value := self._optimum_within(lower, np.where(is_flux, parts + room, program.upper))
            ):
                return value
        return math.nan

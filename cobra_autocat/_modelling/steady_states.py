"""A model's FBA and steady states, and its network without what those never run."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import compress

import cobra
import numpy as np

from .._algorithms.fluxes.analysis import FluxAnalysis, FluxProblem
from .._algorithms.fluxes.cone import cone_of, with_drains
from .._algorithms.fluxes.states import RUNNING_FLUX, SteadyStates
from .._algorithms.networks.network import Mask
from .._algorithms.solving.deadline import Deadline
from .._base.errors import InputError
from .._base.progress import Update
from .._base.wording import listing
from .._hypergraph.graph import Graph
from .._hypergraph.running import Running
from .._hypergraph.setting import NO_FLUX
from .constants.flux_rates import FLUX_TOLERANCE
from .solver_rows import flux_problem

CHECK_THE_BOUNDS = "Check the medium, the knock-outs and any forced flux such as ATP maintenance."


def takes_anything_up(model: cobra.Model) -> bool:
    """Whether an exchange is open inward. A decay such as `X ->` looks like an exchange too."""
    return any(
        amount * bound > 0
        for reaction in model.boundary
        for amount in reaction.metabolites.values()
        for bound in reaction.bounds
    )


class Fba:
    """A model's FBA problem, which is set up once and solved once."""

    def __init__(self, model: cobra.Model) -> None:
        self._model = model
        self._analysis: FluxAnalysis | None = None
        self._states: dict[float, Running] = {}

    @cached_property
    def has_objective(self) -> bool:
        return bool(self._model.solver.objective.expression.free_symbols)

    @cached_property
    def places(self) -> dict[str, int]:
        """Each reaction's place in the problem."""
        return {reaction.id: place for place, reaction in enumerate(self._model.reactions)}

    @cached_property
    def _problem(self) -> FluxProblem:
        return flux_problem(self._model)

    @cached_property
    def balances(self) -> dict[str, int]:
        """Each metabolite's row in the problem."""
        return {constraint.name: row for row, constraint in enumerate(self._model.constraints)}

    def objective_ways(self) -> list[tuple[str, int]]:
        """Each reaction that the objective rewards, with the sign of the flux that it rewards."""
        problem = self._problem
        return [
            (name, sign)
            for sign, columns in ((1, problem.forward), (-1, problem.reverse))
            for name in compress(self.places, problem.program.objective[columns] > 0)
        ]

    def states_of_any_size(self, drained: Iterable[str]) -> SteadyStates:
        """All steady states and their multiples, so that no flux is too small to count.

        These metabolites may be made in surplus.
        """
        rows = [self.balances[name] for name in drained]
        cone = with_drains(cone_of(self._problem.program), rows)
        return SteadyStates(replace(self._problem, program=cone), -math.inf)

    def analysis(self, deadline: Deadline) -> FluxAnalysis:
        """The solved problem, whose further LPs now end at this deadline."""
        self._analysis = self._analysis or FluxAnalysis(self._problem, deadline)
        return self._analysis.until(deadline)

    def optimal(self, deadline: Deadline) -> FluxAnalysis:
        """The solved problem, for an analysis that needs a finite optimum."""
        if not self.has_objective:
            raise InputError(
                "The model has no objective, so there is no FBA to compare with. "
                "Set one, as in model.objective = 'BIOMASS' (--objective)."
            )
        analysis = self.analysis(deadline)
        if analysis.failure:
            raise InputError(
                f"The model's FBA problem is {analysis.failure}, so there are no fluxes to compare "
                f"with. {CHECK_THE_BOUNDS}"
            )
        return analysis

    def fluxes(self, deadline: Deadline) -> tuple[dict[str, float], str]:
        """pFBA's fluxes if they can be found, and else FBA's; and which they are."""
        analysis = self.optimal(deadline)
        fluxes, source = analysis.parsimonious, "pFBA"
        if fluxes is None:
            fluxes, source = analysis.optimal_fluxes(), "FBA, as pFBA failed"
        return dict(zip(self.places, fluxes.tolist(), strict=True)), source

    def steady_states(self, fraction: float) -> Running:
        """The steady states that have at least this share of the optimum."""
        if fraction not in self._states:
            analysis = self._checked_for(fraction)
            floor = analysis.floor(fraction) if fraction else -math.inf
            face = analysis.optimal_face() if fraction == 1 else None
            states = SteadyStates(analysis.problem, floor, face)
            self._states[fraction] = Running(states, self.places, fraction, analysis)
        return self._states[fraction]

    def _checked_for(self, fraction: float) -> FluxAnalysis:
        if fraction and not self._problem.program.objective.any():
            raise InputError(
                f"fraction_of_optimum is {fraction:g}, but the model has no objective. Set one, as "
                "in model.objective = 'BIOMASS' (--objective), or give 0 for all steady states."
            )
        analysis = self._analysis or self.analysis(Deadline())
        if math.isnan(analysis.optimum):
            raise InputError(
                "The model's FBA problem is infeasible, so fraction_of_optimum selects no steady "
                f"state. {CHECK_THE_BOUNDS}"
            )
        if fraction and math.isinf(analysis.optimum):
            raise InputError(
                "The model's objective is unbounded, so there is no fraction of its optimum. Limit "
                "the uptakes, or give fraction_of_optimum=0 for all steady states."
            )
        return analysis


def _why_dropped(graph: Graph, dropped: Mask, trickles: Mask) -> Iterator[str]:
    """Notes on those causes of a drop that a user would not think of."""
    if trickles.any():
        yield (
            "Dropped, though they carry flux at the optimum, as it never reaches "
            f"{RUNNING_FLUX:g}: {listing((graph.arcs[a] for a in np.flatnonzero(trickles)), 4)}."
        )
    elif dropped.any() and (dropped.all() or not graph.setting.constraint_based):
        yield (
            "In a steady state the model's own reactions supply all that a cycle takes, and drain "
            "all that it gains. Food opens no uptake, and rate laws play no part. Check the "
            "exchanges, or leave out fraction_of_optimum for cycles that grow."
        )


def judged_by(graph: Graph, running: Running | None) -> Graph:
    """The same network, whose results now say whether one of these states runs them."""
    return replace(graph, setting=replace(graph.setting, running=running))


def only_what_can_run(graph: Graph, running: Running, deadline: Deadline, update: Update) -> Graph:
    """The network without the arcs that none of these steady states runs."""
    graph = judged_by(graph, running)
    directions = graph.directions(np.arange(graph.network.n_arcs))
    possible, unsettled = running.states.possible(directions, deadline, partial(update, 0))
    trickles = ~possible & (running.optimal[directions] > FLUX_TOLERANCE)
    notes = [*running.notes, *_why_dropped(graph, ~possible, trickles)]
    if unsettled.any():
        notes.append(
            "Kept, though time ran out or the solver failed before it was known whether they can "
            f"carry flux: {listing(graph.arcs[arc] for arc in np.flatnonzero(unsettled))}."
        )
    graph = graph.without(~possible, NO_FLUX)
    return replace(graph, setting=replace(graph.setting, notes=(*notes, *graph.setting.notes)))

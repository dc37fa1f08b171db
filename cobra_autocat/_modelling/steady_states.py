"""`fraction_of_optimum`: a model's steady states, and its network without what they never run."""

import math
from collections.abc import Iterator
from dataclasses import replace

import cobra
import numpy as np

from .._algorithms.fluxes.analysis import FluxAnalysis
from .._algorithms.fluxes.states import RUNNING_FLUX, SteadyStates
from .._algorithms.networks.network import Mask
from .._algorithms.solving.deadline import Deadline
from .._base.errors import InputError
from .._base.progress import progress_bar
from .._base.wording import listing
from .._hypergraph.graph import Graph
from .._hypergraph.running import Running
from .._hypergraph.setting import NO_FLUX
from .constants.flux_rates import FLUX_TOLERANCE
from .flux_problem import flux_problem


def near_optimum(model: cobra.Model, analysis: FluxAnalysis, fraction: float) -> Running:
    floor = analysis.floor(fraction) if fraction else -math.inf
    face = analysis.optimal_face() if fraction == 1 else None
    places = {reaction.id: place for place, reaction in enumerate(model.reactions)}
    fluxes = analysis.optimal_fluxes() if math.isfinite(analysis.optimum) else np.zeros(len(places))
    return Running(
        SteadyStates(analysis.problem, floor, face),
        places,
        fraction,
        optimal=np.outer(fluxes, [1, -1]).ravel(),
        of_nothing=bool(fraction) and analysis.optimum_is_zero,
    )


def running_states(model: cobra.Model, fraction: float) -> Running:
    problem = flux_problem(model)
    if fraction and not problem.program.objective.any():
        raise InputError(
            f"fraction_of_optimum is {fraction:g}, but the model has no objective. Set one, as in "
            "model.objective = 'BIOMASS' (--objective), or give 0 for all steady states."
        )
    analysis = FluxAnalysis(problem)
    if math.isnan(analysis.optimum):
        raise InputError(
            "The model's FBA problem is infeasible, so fraction_of_optimum selects no steady "
            "state. Check the medium, the knock-outs and any forced flux such as ATP maintenance."
        )
    if fraction and math.isinf(analysis.optimum):
        raise InputError(
            "The model's objective is unbounded, so there is no fraction of its optimum. Limit "
            "the uptakes, or give fraction_of_optimum=0 for all steady states."
        )
    return near_optimum(model, analysis, fraction)


def _why_dropped(graph: Graph, dropped: Mask, trickles: Mask) -> Iterator[str]:
    """The causes that a user would not think of."""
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


def sieved(graph: Graph, running: Running, deadline: Deadline, progress: bool | None) -> Graph:
    graph = replace(graph, setting=replace(graph.setting, running=running))
    directions = graph.directions(np.arange(graph.network.n_arcs))
    with progress_bar("Finding what can run", None, progress) as update:
        possible, unsettled = running.states.possible(
            directions, deadline, lambda remark: update(0, remark)
        )
    trickles = ~possible & (running.optimal[directions] > FLUX_TOLERANCE)
    notes = [*running.notes, *_why_dropped(graph, ~possible, trickles)]
    if unsettled.any():
        notes.append(
            "Kept, though time ran out or the solver failed before it was known whether they can "
            f"carry flux: {listing(graph.arcs[arc] for arc in np.flatnonzero(unsettled))}."
        )
    graph = graph.without(~possible, NO_FLUX)
    return replace(graph, setting=replace(graph.setting, notes=(*notes, *graph.setting.notes)))

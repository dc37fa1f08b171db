"""`fraction_of_optimum`: a model's steady states, and its network without what they never run."""

import math
from dataclasses import replace

import cobra
import numpy as np

from .._algorithms.fluxes.analysis import FluxAnalysis
from .._algorithms.fluxes.states import SteadyStates
from .._algorithms.solving.deadline import Deadline
from .._base.errors import InputError
from .._base.progress import progress_bar
from .._base.wording import listing
from .._hypergraph.basis import NO_FLUX
from .._hypergraph.graph import Graph
from .._hypergraph.running import Running
from .flux_problem import flux_problem


def near_optimum(model: cobra.Model, analysis: FluxAnalysis, fraction: float) -> Running:
    floor = analysis.floor(fraction) if fraction else -math.inf
    face = analysis.optimal_face() if fraction == 1 else None
    places = {reaction.id: place for place, reaction in enumerate(model.reactions)}
    return Running(SteadyStates(analysis.problem, floor, face), places, fraction)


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


def sieved(graph: Graph, running: Running, deadline: Deadline, progress: bool | None) -> Graph:
    graph = replace(graph, basis=replace(graph.basis, running=running))
    with progress_bar("Finding what can run", None, progress) as update:
        possible, unsettled = running.states.possible(
            graph.directions(np.arange(graph.network.n_arcs)),
            deadline,
            lambda remark: update(0, remark),
        )
    notes = list(running.states.problem.notes)
    if unsettled.any():
        notes.append(
            "Kept, though time ran out or the solver failed before it was known whether they can "
            f"carry flux: {listing(graph.arcs[arc] for arc in np.flatnonzero(unsettled))}."
        )
    graph = graph.without(~possible, NO_FLUX)
    return replace(graph, basis=replace(graph.basis, notes=(*notes, *graph.basis.notes)))

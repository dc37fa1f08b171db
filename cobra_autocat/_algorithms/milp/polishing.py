"""Raise the α of a solution of (P) by LPs alone."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from ..networks.network import Mask, mask_of
from ..solving.linear import LinearSolver
from .model_p import ModelP, ProgramBuilder, Selection

#: The iteration converges superlinearly, and ends when a step gains no more than rounding.
_MOST_STEPS, _NO_GAIN = 50, 1e-12
#: An optional arc with less than this share of the least allowed flow is a solver's noise.
_NOISE = 1e-3


def _best_flows(model: ModelP, solver: LinearSolver, start: Selection, optional: Mask) -> Selection:
    """Raise α as Crouzeix, Ferland and Schaible do. Optional arcs may carry any flow up to Δ.

    The result is a solution of (P) only if no arc is optional.
    """
    arcs, species = np.flatnonzero(start.arcs | optional), np.flatnonzero(start.species)
    S, T = (side[:, arcs][species] for side in (model.network.S, model.network.T))
    activity = sparse.vstack([S, S.sign(), T.sign()])
    least = np.where(optional[arcs], 0, 1 / model.flow_bound)
    flow, alpha = start.flow[arcs], start.alpha
    for _ in range(_MOST_STEPS):
        program = ProgramBuilder()
        program.variables("f", len(arcs), least, model.flow_bound, integer=False)
        program.variables("t", 1, -np.inf, np.inf, integer=False)
        program.at_least(1, f=activity)
        program.at_least(0, f=T - alpha * S, t=-(S @ flow)[:, None])
        solved = solver.solve(program.maximise(t=1))
        if solved is None:
            break
        found = program.values(solved, "f")
        reached = ((T @ found) / (S @ found)).min()
        if reached <= alpha * (1 + _NO_GAIN):
            break
        flow, alpha = found, reached
    full = np.zeros(len(optional))
    full[arcs] = flow
    return model.selection(full > _NOISE / model.flow_bound, start.species, full)


def polish(model: ModelP, solver: LinearSolver, start: Selection) -> Selection:
    """The best α on exactly these arcs and species."""
    return _best_flows(model, solver, start, np.zeros(len(start.arcs), dtype=bool))


def improve(model: ModelP, solver: LinearSolver, start: Selection) -> Selection:
    """Keep the species and the bottleneck's arcs, and choose the other arcs anew."""
    network = model.network
    fitting = network.consuming(start.species) & network.producing(start.species)
    if model.closed:
        fitting &= ~network.consuming(~start.species)
    bottleneck = np.argmax(network.S @ (model.kappa * start.arcs), keepdims=True)
    fixed = start.arcs & network.consuming(mask_of(bottleneck, network.n_species))
    relaxed = _best_flows(model, solver, start, fitting & ~fixed)
    found = polish(model, solver, replace(relaxed, alpha=min(relaxed.alpha, start.alpha)))
    return found if found.alpha > start.alpha and model.is_active(found) else start

"""The sweep by model (P), from its options to its result."""

from contextlib import closing
from dataclasses import dataclass

import numpy as np

from .._algorithms.levels.exact import all_levels
from .._algorithms.levels.levels import undominated
from .._algorithms.milp.accelerated import accelerated_sweep
from .._algorithms.milp.model_p import ModelP, Selection
from .._algorithms.milp.printed import printed_sweep
from .._algorithms.milp.search import Search
from .._algorithms.networks.network import Network, keep_entries
from .._algorithms.solving.deadline import Deadline
from .._algorithms.solving.mixed import mixed_solver
from .._base.checks import checked_count, checked_number
from .._base.errors import InputError
from .._base.progress import Update
from .._base.wording import listing
from .._findings.evidence import ExactEvidence, MilpEvidence
from .._findings.finding import HIGHER_ORDER_NOTE, TIME_LIMIT, Finding, figures
from .._findings.sweep import SweepFinding
from .._hypergraph.graph import Graph
from .witnesses import NO_ARCS, core_finding, lifted, nothing_found

OUT_OF_TIME = "The time limit was reached, so a better subnetwork may exist."
#: Flows span Δ², which must stay within what solvers can tell from zero.
_LARGEST_FLOW_BOUND = 1e6


@dataclass(frozen=True)
class MilpOptions:
    solver: str = "highs"
    flow_bound: float | None = None
    decimals: int | None = None
    screening: bool = True
    closed: bool = False
    accelerate: bool = True


def _model(graph: Graph, options: MilpOptions) -> ModelP:
    bound = ModelP.default_flow_bound(graph.network)
    if options.flow_bound is not None:
        bound = checked_number(options.flow_bound, "flow_bound")
    if not 1 <= bound <= _LARGEST_FLOW_BOUND:
        raise InputError(
            f"flow_bound is {bound:g}, but solvers need it between 1 and {_LARGEST_FLOW_BOUND:g}. "
            'Give one in that range, or use method="exact", which has no such bound.'
        )
    return ModelP(graph.network, graph.kappa, bound, bool(options.closed))


def _core(graph: Graph, best: Selection | None) -> Finding:
    """The exact core of the selection, in which reactants that are not amplified count as free."""
    if best is None:
        return core_finding(graph, ExactEvidence(graph.network, None, "given", None))
    S, T = graph.network.S, graph.network.T
    network = Network(
        keep_entries(S, best.species[S.indices]), keep_entries(T, best.species[T.indices])
    )
    arcs = np.flatnonzero(best.arcs)
    levels = all_levels(network.take(arcs))
    witness = lifted(levels.core_of(levels.whole()), network, arcs)
    return core_finding(graph, ExactEvidence(network, witness, "given", levels.certificate, arcs))


def _notes(graph: Graph, search: Search, options: MilpOptions) -> list[str]:
    model, best = search.model, search.best
    notes = [
        f"Model (P), solved by {search.solver.name}: α is the best that flows between 1/Δ and Δ "
        f"reach, with Δ = {model.flow_bound:g}.",
        *search.notes,
    ]
    if options.screening and best is not None:
        notes.append("The frontier has only the points met on the way; screening=False finds all.")
    if options.accelerate and options.decimals is not None:
        notes.append("The accelerated search needs no rounding, so decimals had no effect.")
    if best is not None:
        free = np.flatnonzero(graph.network.consumed(best.arcs) & ~best.species)
        if len(free):
            notes.append(
                f"Consumed but not amplified, and so taken as free: "
                f"{listing(graph.species[v] for v in free)}. closed=True forbids that."
            )
        if not graph.first_order[best.arcs].all():
            notes.append(HIGHER_ORDER_NOTE)
    return notes


def milp_sweep(
    graph: Graph, options: MilpOptions, deadline: Deadline, update: Update
) -> SweepFinding:
    model = _model(graph, options)
    decimals = (
        None if options.decimals is None else checked_count(options.decimals, "decimals", -300)
    )
    with closing(mixed_solver(options.solver)) as solver:
        search = Search(
            model,
            solver,
            deadline,
            options.screening,
            lambda norm, best: update(0, f"norm {norm:.5g}, best bound {best:.5g}"),
        )
        if not graph.network.n_arcs:
            search.open_bound = 0.0
        elif options.accelerate:
            accelerated_sweep(search)
        else:
            printed_sweep(search, decimals)

    best, core = search.best, _core(graph, search.best)
    arcs, bottleneck = NO_ARCS, None
    if best is not None:
        arcs = np.concatenate([core.arcs, np.setdiff1d(np.flatnonzero(best.arcs), core.arcs)])
        bottleneck = graph.species[int(np.argmax(graph.network.loads(graph.kappa, arcs)))]
    values = figures(graph, arcs, best.alpha if best else 1.0)
    if search.timed_out:
        values.update(status=TIME_LIMIT, reason=OUT_OF_TIME)
    elif best is None:
        values["reason"] = nothing_found(graph)
    norms, alphas = np.reshape(search.found, (-1, 2)).T
    return SweepFinding(
        **values,
        core=core,
        bottleneck=bottleneck,
        upper_bound=max(search.upper_bound, values["bound"]),
        frontier=tuple(undominated(norms, alphas, tie=1e-6)),
        trace=tuple(search.trace),
        title="Best growth bound",
        evidence=MilpEvidence(model, best),
        amplified=None if best is None else np.flatnonzero(best.species),
        own_notes=tuple(_notes(graph, search, options)),
    )

"""`fastest_subnetwork`: the subnetwork with the largest realised growth rate."""

from contextlib import closing
from dataclasses import replace
from typing import Any

import cobra

from .._algorithms.budget.search import BudgetSearch
from .._algorithms.growth.rates import Rate, fastest_arcs
from .._algorithms.networks.network import Indices
from .._algorithms.perron.components import Components
from .._algorithms.solving.mixed import mixed_solver
from .._base.checks import checked_count
from .._base.progress import progress_bar
from .._findings.evidence import GrowthEvidence
from .._findings.finding import TIME_LIMIT, FastestFinding, figures
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._results.subnetwork import FastestSubnetwork, public_fields
from .study import Study, deadline_after


def _finding(graph: Graph, arcs: Indices, rate: Rate, **fields: Any) -> FastestFinding:
    alpha = 1.0
    if len(arcs):
        alpha = Components(graph.network.compact(arcs)[0]).amplification().alpha[0]
    return FastestFinding(**figures(graph, arcs, alpha) | fields, rate=rate.value)


def find_fastest(whole: Graph) -> FastestFinding:
    graph = whole.first_order_only()
    arcs, rate, certificate = fastest_arcs(graph.network, graph.kappa)
    left_out = "" if graph is whole else "Higher-order arcs have no growth rate, and are left out."
    return _finding(
        graph,
        arcs,
        rate,
        upper_bound=rate.upper if len(arcs) else 0.0,
        reason="" if len(arcs) else "No set of first-order arcs can grow.",
        title="Fastest subnetwork",
        evidence=GrowthEvidence(certificate),
        own_notes=tuple(filter(None, (rate.doubt, left_out))),
    )


def _within_budget(free: FastestFinding, budget: int, search: BudgetSearch) -> FastestFinding:
    graph, arcs = free.graph, search.best.arcs
    _, rate, certificate = fastest_arcs(graph.network.take(arcs), graph.kappa[arcs])
    outcome = {"reason": "" if len(arcs) else f"No set of {budget} or fewer arcs can grow."}
    if not search.finished:
        reason = "The time limit was reached, so a faster subnetwork may fit."
        outcome = {"status": TIME_LIMIT, "reason": reason}
    without = f"Without the budget, {len(free.arcs)} arcs reach Λ* = {free.rate:.7g}."
    return _finding(
        graph,
        arcs,
        rate,
        upper_bound=max(search.upper_bound, rate.value),
        max_arcs=budget,
        title=free.title,
        evidence=GrowthEvidence(certificate, budget),
        own_notes=(without, *free.own_notes),
        **outcome,
    )


def fastest_subnetwork(
    model: cobra.Model | Hypergraph,
    max_arcs: int | None = None,
    time_limit: float | None = None,
    solver: str = "highs",
    *,
    progress: bool | None = None,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
) -> FastestSubnetwork:
    """Find Λ*, the fastest exponential growth that any set of first-order arcs realises.

    The result holds the one component that grows, its `composition`, and the `competitors` that
    must be switched off. Higher-order arcs have no growth rate, so they are left out even with
    `higher_order="keep"`.

    Parameters
    ----------
    max_arcs
        The most arcs that may be used. Each direction of a reaction is one. The optimum is exact to
        10⁻⁶, but the problem is NP-hard.
    time_limit
        Seconds for that search. When they run out, the result has the best so far, the status
        "time_limit", and a proven `upper_bound`.
    solver
        "highs" or "gurobi", for that search.
    progress, food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum
        As in `growth_bound_sweep`.

    Examples
    --------
    >>> from cobra_autocat import load_example
    >>> round(fastest_subnetwork(load_example("oregonator")).growth_rate, 6)
    2.019569
    """
    deadline = deadline_after(time_limit)
    budget = None if max_arcs is None else checked_count(max_arcs, "max_arcs")
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    graph = Study(model, choices, progress).graph(deadline)
    with closing(mixed_solver(solver)) as backend:
        found = replace(find_fastest(graph), max_arcs=budget)
        if budget is not None and len(found.arcs) > budget:
            with progress_bar("Choosing arcs", None, progress) as update:

                def report(best: float, upper_bound: float) -> None:
                    update(0, f"Λ = {best:.7g}, at most {upper_bound:.7g}")

                network, kappa = found.graph.network, found.graph.kappa
                search = BudgetSearch(network, kappa, budget, backend, deadline, report)
            found = _within_budget(found, budget, search)
    return FastestSubnetwork(**public_fields(found))

"""`fastest_subnetwork`: the subnetwork with the largest realised growth rate."""

import cobra

from .._algorithms.growth.rates import fastest_arcs
from .._algorithms.perron.components import Components
from .._findings.evidence import GrowthEvidence
from .._findings.fastest import FastestFinding
from .._findings.finding import figures
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._results.fastest import FastestSubnetwork
from .._results.subnetwork import public_fields
from .inputs import as_graph


def find_fastest(whole: Graph) -> FastestFinding:
    graph = whole.first_order_only()
    arcs, rate, certificate = fastest_arcs(graph.network, graph.kappa)
    alpha = (
        Components(graph.network.compact(arcs)[0]).amplification().alpha[0] if len(arcs) else 1.0
    )
    left_out = "" if graph is whole else "Higher-order arcs have no growth rate, and are left out."
    return FastestFinding(
        **figures(graph, arcs, alpha),
        reason="" if len(arcs) else "No set of first-order arcs can grow.",
        rate=rate.value,
        title="Fastest subnetwork",
        evidence=GrowthEvidence(certificate),
        own_notes=tuple(filter(None, (rate.doubt, left_out))),
    )


def fastest_subnetwork(
    model: cobra.Model | Hypergraph,
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
) -> FastestSubnetwork:
    """Find Λ*, the fastest exponential growth that any set of first-order arcs realises.

    The result holds the one component that grows, its `composition`, and the `competitors` that
    must be switched off. The arguments are those of `growth_bound_sweep`. Higher-order arcs have
    no growth rate, so they are left out even with `higher_order="keep"`.

    Examples
    --------
    >>> from cobra_autocat import load_example
    >>> round(fastest_subnetwork(load_example("oregonator")).growth_rate, 6)
    2.019569
    """
    graph = as_graph(model, read_choices(food, rates, default_rate, higher_order, unbalanced))
    return FastestSubnetwork(**public_fields(find_fastest(graph)))

"""`max_amplification`: the subnetwork with the largest α*."""

import cobra

from .._algorithms.levels.exact import top_level
from .._algorithms.networks.network import AMPLIFYING
from .._algorithms.solving.deadline import Deadline
from .._base.errors import SolverError
from .._findings.evidence import EXACT, ExactEvidence
from .._findings.finding import Finding
from .._hypergraph.hypergraph import Hypergraph
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._results.subnetwork import Subnetwork, subnetwork
from .study import Study
from .witnesses import nothing_found, order_notes, witness_figures


def max_amplification(
    model: cobra.Model | Hypergraph,
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
) -> Subnetwork:
    """Find the core with the largest amplification factor α*, whatever the rate constants.

    The arguments are those of `growth_bound_sweep`.
    """
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    graph = Study(model, choices).graph(Deadline())
    levels = top_level(graph.network)
    witness = levels.strongest() if levels.arc_level.max(initial=0) > AMPLIFYING else None
    values, ceiling = witness_figures(graph, witness), levels.arc_ceiling.max(initial=0)
    if ceiling > max(values["alpha"], AMPLIFYING) * (1 + EXACT):
        raise SolverError(
            f"The largest α* lies between {values['alpha']:.9g} and {ceiling:.9g}, and the LPs "
            "cannot narrow that. Look for extreme stoichiometric coefficients."
        )
    found = Finding(
        **values,
        reason="" if witness else nothing_found(graph),
        title="Largest amplification",
        evidence=ExactEvidence(graph.network, witness, "alpha", levels.certificate),
        own_notes=order_notes(graph, witness),
    )
    return subnetwork(found)

"""`max_amplification`: the subnetwork with the largest α*."""

import cobra

from .._algorithms.levels.exact import top_level
from .._algorithms.networks.network import AMPLIFYING
from .._base.errors import SolverError
from .._hypergraph.hypergraph import Hypergraph
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._results.evidence import EXACT, ExactEvidence
from .._results.subnetwork import Subnetwork
from .exact_results import order_notes, witness_figures
from .inputs import as_hypergraph, nothing_found


def max_amplification(
    model: cobra.Model | Hypergraph,
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
) -> Subnetwork:
    """Find the core with the largest amplification factor α*, which does not depend on κ.

    The arguments are those of `growth_bound_sweep`.
    """
    graph = as_hypergraph(model, food, rates, default_rate, higher_order)
    levels = top_level(graph._network)
    witness = levels.strongest() if levels.arc_level.max(initial=0) > AMPLIFYING else None
    values, ceiling = witness_figures(graph, witness), levels.arc_ceiling.max(initial=0)
    if ceiling > max(values["alpha"], AMPLIFYING) * (1 + EXACT):
        raise SolverError(
            f"The largest α* lies between {values['alpha']:.9g} and {ceiling:.9g}, and the LPs "
            "cannot narrow that. Look for extreme stoichiometric coefficients."
        )
    return Subnetwork(
        **values,
        reason="" if witness else nothing_found(graph),
        _title="Largest amplification",
        _evidence=ExactEvidence(graph._network, witness, "alpha", levels.certificate),
        _notes=order_notes(graph, witness),
    )

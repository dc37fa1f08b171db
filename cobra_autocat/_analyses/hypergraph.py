"""`to_hypergraph`: a model's network, for several analyses or for its matrices."""

import cobra

from .._algorithms.solving.deadline import Deadline
from .._base.facade import facade
from .._hypergraph.hypergraph import Hypergraph
from .._model.identifiers import require_model
from .._modelling.choices import read_choices
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .study import Study


def to_hypergraph(
    model: cobra.Model,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str = "drop",
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
) -> Hypergraph:
    """Turn a model into the network of its internal species.

    A reaction gives one arc for each direction that its bounds allow.

    Parameters
    ----------
    model
        The model; it is not changed.
    food
        As in `mark_food`. By default the model's marks count; with neither marks nor rate laws,
        the presets "cofactors" and "medium".
    rates
        As in `set_rate_constants`. They hold over the model's own constants and laws.
    default_rate
        The constant of arcs that have no other. A model with none at all gets unit rates.
    higher_order
        "drop" or "keep" the arcs that are not first-order in one internal species.
    unbalanced
        "keep" or "drop" the reactions that make or lose atoms; see `Subnetwork.unbalanced`.
    fraction_of_optimum
        Keep only the directions that carry 10⁻⁴ or more in some steady state that has at least this
        share of the FBA optimum, as in cobra's FVA. 0 takes all steady states, and needs no
        objective. Results then say whether their core `can_run`.
    """
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    require_model(model)
    return facade(Hypergraph, Study(model, choices).unsorted_graph(Deadline(), choices))

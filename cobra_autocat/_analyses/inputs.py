"""What all analyses share: taking a model or a hypergraph, and saying why nothing was found."""

import cobra

from .._base.errors import InputError
from .._base.wording import listing
from .._hypergraph.basis import HIGHER_ORDER, SECOND_SPECIES
from .._hypergraph.hypergraph import Hypergraph
from .._modelling.constants.given import RateChoice
from .._modelling.conversion import keeps_higher_order, to_hypergraph
from .._modelling.food.items import FoodChoice


def as_hypergraph(
    model: cobra.Model | Hypergraph,
    food: FoodChoice | None,
    rates: RateChoice | None,
    default_rate: float | None,
    higher_order: str | None,
) -> Hypergraph:
    """The hypergraph to analyse, in name order."""
    if not isinstance(model, Hypergraph):
        order = "drop" if higher_order is None else higher_order
        return to_hypergraph(model, food, rates, default_rate, order)._in_name_order()
    options = {"food": food, "rates": rates, "default_rate": default_rate}
    if given := [name for name, value in options.items() if value is not None]:
        raise InputError(
            f"A Hypergraph has its food and constants already, so {listing(given)} cannot apply. "
            "Pass them to to_hypergraph, or analyse the model itself."
        )
    if higher_order is not None and not keeps_higher_order(higher_order):
        model = model._first_order_only()
    return model._in_name_order()


def nothing_found(graph: Hypergraph) -> str:
    reason = "No subnetwork makes more of its own species than it consumes."
    if not graph._network.n_species:
        return "Every species is food, so there are no internal species that could grow."
    if graph._basis.alarms:
        return f"{reason} But the model may be misread. {graph._basis.alarms[0]}"
    counts = graph._basis.drop_counts()
    if higher := counts.get(HIGHER_ORDER, 0) + counts.get(SECOND_SPECIES, 0):
        reason += (
            f' But {higher} higher-order arcs were dropped: try higher_order="keep" '
            "(--higher-order keep), or name more food."
        )
    return reason

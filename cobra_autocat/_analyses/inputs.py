"""What all analyses share: taking a model or a hypergraph, and saying why nothing was found."""

import cobra

from .._algorithms.solving.deadline import Deadline
from .._base.errors import InputError
from .._base.facade import record_of
from .._base.wording import listing
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._hypergraph.setting import HIGHER_ORDER, NO_FLUX, SECOND_SPECIES
from .._modelling.choices import Choices
from .._modelling.conversion import convert


def as_graph(
    model: cobra.Model | Hypergraph,
    choices: Choices,
    deadline: Deadline | None = None,
    progress: bool | None = None,
) -> Graph:
    """The graph to analyse, in name order."""
    if not isinstance(model, Hypergraph):
        return convert(model, choices, deadline=deadline, progress=progress).in_name_order()
    options = {
        "food": choices.food,
        "rates": choices.rates or None,
        "default_rate": choices.default_rate,
        "fraction_of_optimum": choices.fraction,
    }
    if given := [name for name, value in options.items() if value is not None]:
        raise InputError(
            f"A Hypergraph has its arcs and constants already, so {listing(given)} cannot apply. "
            "Pass them to to_hypergraph, or analyse the model itself."
        )
    graph = record_of(model)
    if choices.drop_unbalanced:
        graph = graph.balanced_only()
    return (
        graph.first_order_only() if choices.keep_higher_order is False else graph
    ).in_name_order()


def nothing_found(graph: Graph) -> str:
    reason = "No subnetwork makes more of its own species than it consumes."
    if not graph.network.n_species:
        return "Every species is food, so there are no internal species that could grow."
    if graph.setting.alarms:
        return f"{reason} But the model may be misread. {graph.setting.alarms[0]}"
    counts = graph.setting.drop_counts()
    if idle := counts.get(NO_FLUX):
        reason += f" {idle} directions that cannot carry flux were dropped."
    if higher := counts.get(HIGHER_ORDER, 0) + counts.get(SECOND_SPECIES, 0):
        reason += (
            f' But {higher} higher-order arcs were dropped: try higher_order="keep" '
            "(--higher-order keep), or name more food."
        )
    return (
        f"{reason} Cycles that take other reactants from the rest of the network are listed by "
        "autocatalytic_cores (cobra-autocat cores)."
    )

"""The directions that gave no arc, under the ids by which a user would ask for them."""

from .._hypergraph.graph import Graph
from .._hypergraph.setting import Drop
from .._model.identifiers import arc_id


def dropped_arcs(graph: Graph) -> list[tuple[str, Drop]]:
    """Each drop, with the id that its arc would have."""
    reactions = graph.setting.index.inventory.changes
    return [
        (arc_id(drop.reaction, drop.direction == "backward", reactions), drop)
        for drop in graph.setting.dropped
    ]


def drop_reasons(graph: Graph) -> dict[str, str]:
    """Why each of those arcs is missing, by its id."""
    return {name: drop.reason for name, drop in dropped_arcs(graph)}

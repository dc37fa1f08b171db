"""`autocatalytic_cores`: every minimal autocatalytic cycle of a model."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import cobra
import numpy as np
import pandas as pd

from .._algorithms.cores import catalogue
from .._algorithms.cores.catalogue import Requirement
from .._algorithms.networks.network import Floats
from .._algorithms.solving.deadline import Deadline
from .._base.checks import checked_count, checked_number
from .._base.errors import InputError
from .._base.memory import without_garbage_collection
from .._base.progress import progress_bar
from .._base.wording import listing, suggestion
from .._findings.catalogue import CoreList
from .._hypergraph.basis import HIGHER_ORDER
from .._hypergraph.graph import Graph
from .._hypergraph.hypergraph import Hypergraph
from .._model.identifiers import own_id
from .._modelling.choices import read_choices
from .._modelling.constants.flux_rates import FLUX_TOLERANCE, checked_fluxes, require_fluxes
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._modelling.roles import Member, members
from .._results.cores import Cores, cores_result
from .inputs import as_graph

#: Cores that are listed beside an FBA have up to this many species, which the Calvin cycle needs,
#: and get about half a second of search.
_SIZE_BESIDE_FBA, _PATHS_BESIDE_FBA = 14, 200_000
_REASONS = {
    catalogue.ALL_FOUND: "",
    catalogue.SIZE: "Larger cores were not sought. Raise max_size (--max-size) for those.",
    catalogue.COUNT: f"The next size would pass {catalogue.MOST_CORES:,} cores in all. "
    "Give max_size (--max-size) to go on, or narrow the search with a solution or through.",
    catalogue.WORK: "The next size would take long. Give max_size (--max-size) to go on.",
    catalogue.TIME: "The time limit was reached, so larger cores are listed only as far as found.",
}


def _requirement(graph: Graph, item: Member) -> tuple[Requirement, str]:
    """What a core needs in order to hold the item, and a note if none can."""
    text, basis = str(getattr(item, "id", item)), graph.basis
    reactions = [graph.reaction(arc) for arc in range(len(graph.arcs))]
    drops = {drop.reaction: drop.reason for drop in basis.dropped}
    arcs, species = (
        {*reactions, *graph.arcs, *drops},
        {*graph.species, *(food.id for food in basis.food)},
    )
    if not isinstance(item, cobra.Metabolite) and (name := own_id(text, arcs, "R_")):
        own = frozenset(
            a for a, ids in enumerate(zip(reactions, graph.arcs, strict=True)) if name in ids
        )
        return Requirement(
            arcs=own
        ), "" if own else f"{name} gives no arc ({drops[name]}), so no core holds it."
    if not isinstance(item, cobra.Reaction) and (name := own_id(text, species, "M_")):
        if name in graph.species:
            return Requirement(species=frozenset([graph.species.index(name)])), ""
        raise InputError(
            f"{name} is food, so no core has it as a species. Name one of its reactions in "
            "through, or leave it out of the food."
        )
    raise InputError(
        f"There is no reaction or metabolite {text!r}.{suggestion(text, arcs | species)}"
    )


def _arc_flux(graph: Graph, fluxes: Mapping[str, float]) -> Floats:
    equations = [graph.equation(arc) for arc in range(len(graph.arcs))]
    require_fluxes(dict.fromkeys(equation.reaction for equation in equations), fluxes)
    return np.array([-fluxes[e.reaction] if e.backward else fluxes[e.reaction] for e in equations])


@without_garbage_collection()
def list_cores(
    graph: Graph,
    max_size: int | None,
    fluxes: Mapping[str, float] | None = None,
    through: Sequence[Member] = (),
    closed: bool = False,
    **search: Any,
) -> CoreList:
    """`search` has the further arguments of `find_cores`."""
    network = graph.network
    arc_flux = None if fluxes is None else _arc_flux(graph, fluxes)
    arcs = np.diff(network.S.indptr) == 1 if closed else np.ones(network.n_arcs, dtype=bool)
    if arc_flux is not None:
        arcs &= arc_flux > FLUX_TOLERANCE
    needs = [_requirement(graph, item) for item in through]
    found = catalogue.find_cores(network, arcs, max_size, [need for need, _ in needs], **search)
    notes = [note for _, note in needs if note]
    if higher := graph.basis.drop_counts().get(HIGHER_ORDER):
        notes.append(
            f"This Hypergraph lacks {higher} higher-order arcs, and with them their cores. "
            'Make it with higher_order="keep", or pass the model.'
        )
    scope = " without co-reactants" * closed
    scope += f" through {listing(getattr(item, 'id', item) for item in through)}" * bool(through)
    return CoreList(
        graph=graph,
        steps=found.cores,
        complete=found.end == catalogue.ALL_FOUND,
        complete_up_to=found.complete_up_to,
        timed_out=found.end == catalogue.TIME,
        reason=_REASONS[found.end],
        scope=scope + " in the solution" * (fluxes is not None),
        arc_flux=arc_flux,
        own_notes=tuple(notes),
    )


def running_cores(graph: Graph, fluxes: Mapping[str, float]) -> CoreList:
    return list_cores(graph, _SIZE_BESIDE_FBA, fluxes, most_paths=_PATHS_BESIDE_FBA)


def autocatalytic_cores(
    model: cobra.Model | Hypergraph,
    max_size: int | None = None,
    *,
    solution: cobra.Solution | Mapping[str, float] | pd.Series | None = None,
    through: Member | Iterable[Member] | None = None,
    closed: bool = False,
    time_limit: float | None = None,
    progress: bool | None = None,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    unbalanced: str = "keep",
) -> Cores:
    """List the minimal autocatalytic cycles. None is missing up to the result's `complete_up_to`.

    Unlike the sweep's subnetwork, a core may use *co-reactants*: internal species that the rest of
    the network must supply. So higher-order arcs always count.

    Parameters
    ----------
    model
        A model, which is not changed, or a Hypergraph.
    max_size
        The most species in a core. Without it the search goes size by size, until no core is left,
        or until the next size would pass 10,000 cores in all or take long.
    solution
        Fluxes. Only directions that carry flux count, and the cores come by falling `flux`.
    through
        Reactions, arcs or metabolites that a core must all hold. A co-reactant is not held.
    closed
        Only cores without co-reactants.
    time_limit
        Seconds for the call. When they run out, the result has what was found.
    progress, food, rates, default_rate, unbalanced
        As in `growth_bound_sweep`.

    Examples
    --------
    >>> from cobra_autocat import load_example
    >>> [core.reactions for core in autocatalytic_cores(load_example("oregonator"))]
    [['R3']]
    """
    deadline = None if time_limit is None else Deadline(checked_number(time_limit, "time_limit"))
    size = None if max_size is None else checked_count(max_size, "max_size")
    fluxes = None if solution is None else checked_fluxes(solution)
    items = members(through, "through")
    graph = as_graph(model, read_choices(food, rates, default_rate, "keep", unbalanced))
    with progress_bar("Listing cores", None, progress) as update:

        def report(size: int, count: int) -> None:
            update(0, f"{count:,} of up to {size} species")

        return cores_result(
            list_cores(graph, size, fluxes, items, bool(closed), deadline=deadline, report=report)
        )

"""`autocatalytic_cores`: every minimal autocatalytic cycle of a model."""

from collections.abc import Iterable, Mapping
from typing import Any

import cobra
import pandas as pd

from .._base.checks import checked_count, checked_force
from .._findings.catalogue import CoreList
from .._hypergraph.hypergraph import Hypergraph
from .._modelling.choices import read_choices
from .._modelling.constants.flux_rates import checked_fluxes
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._modelling.roles import Member, members
from .._results.cores import Cores, cores_result
from .core_lists import list_cores
from .study import Study, deadline_after


def search_cores(
    study: Study,
    time_limit: float | None,
    max_size: int | None,
    min_driving_force: float | None,
    **filters: Any,
) -> CoreList:
    """List the cores of a study, after a check of the user's numbers."""
    deadline = deadline_after(time_limit)
    size = None if max_size is None else checked_count(max_size, "max_size")
    least = checked_force(min_driving_force)
    graph = study.graph(deadline)
    with study.task("Listing cores") as update:
        return list_cores(
            graph, size, least_force=least, deadline=deadline, update=update, **filters
        )


def autocatalytic_cores(
    model: cobra.Model | Hypergraph,
    max_size: int | None = None,
    *,
    solution: cobra.Solution | Mapping[Any, float] | pd.Series | None = None,
    through: Member | Iterable[Member] | None = None,
    closed: bool = False,
    time_limit: float | None = None,
    progress: bool | None = None,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
    min_driving_force: float | None = None,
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
        or until the next size would pass 10,000 cores in all or take long. With it too, the search
        stops before the size that would pass 500,000.
    solution
        Fluxes, by reaction or id. Only directions that carry flux count, and the cores come by
        falling `flux`.
    through
        Reactions, arcs or metabolites that a core must all hold. A co-reactant is not held.
    closed
        Only cores without co-reactants.
    time_limit
        Seconds for the call. When they run out, the result has what was found.
    fraction_of_optimum
        Only cores whose arcs all carry 10⁻⁴ or more in one steady state that has at least this
        share of the FBA optimum. 0 takes all steady states. Each core says whether it is
        `required`. With an objective they come by falling `flux` under pFBA, and a list that stops
        by itself also has the larger cores that pFBA runs.
    min_driving_force
        Leave out the cores whose `driving_force` is known to be lower, in kJ/mol. The model needs
        energies; see `set_gibbs_energies`.
    progress, food, rates, default_rate, unbalanced
        As in `growth_bound_sweep`.

    Examples
    --------
    >>> from cobra_autocat import load_example
    >>> [core.reactions for core in autocatalytic_cores(load_example("oregonator"))]
    [['R3']]
    """
    choices = read_choices(food, rates, default_rate, "keep", unbalanced, fraction_of_optimum)
    found = search_cores(
        Study(model, choices, progress),
        time_limit,
        max_size,
        min_driving_force,
        fluxes=None if solution is None else checked_fluxes(solution),
        through=members(through, "through"),
        closed=bool(closed),
    )
    return cores_result(found)

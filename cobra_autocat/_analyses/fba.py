"""`compare_to_fba`: the best autocatalytic subnetwork beside a flux distribution."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import cobra
import numpy as np
import pandas as pd

from .._algorithms.fluxes.analysis import FluxAnalysis
from .._algorithms.fluxes.states import RUNNING
from .._base.checks import checked_number
from .._base.errors import InputError
from .._base.facade import record_of
from .._base.wording import listing
from .._findings.catalogue import CoreList
from .._findings.comparison import Comparison
from .._model.identifiers import require_model
from .._modelling.choices import read_choices
from .._modelling.constants.flux_rates import (
    FLUX_TOLERANCE,
    FluxRates,
    checked_fluxes,
    require_fluxes,
)
from .._modelling.constants.given import RateChoice
from .._modelling.flux_problem import flux_problem, has_objective
from .._modelling.food.items import FoodChoice
from .._modelling.steady_states import near_optimum
from .._results.comparison import FbaComparison, fba_comparison
from .._views.tables import arc_table
from .core_lists import required_cores, running_cores
from .fastest import find_fastest
from .inputs import as_graph
from .sweep import exact_sweep

_COLUMNS = ["reaction", "direction", "core", "flux", "minimum", "maximum", "state"]


#: A flux that is sought by itself comes with more noise than one of a solution.
_RANGE_TOLERANCE = 100 * FLUX_TOLERANCE
#: Giving up less of the optimum than this is rounding, and not worth a note.
_UNNOTICED_SLACK = 1e-7


def solved(model: cobra.Model) -> FluxAnalysis:
    if not has_objective(model):
        raise InputError(
            "The model has no objective, so there is no FBA to compare with. "
            "Set one, as in model.objective = 'BIOMASS' (--objective)."
        )
    analysis = FluxAnalysis(flux_problem(model))
    if not math.isfinite(analysis.optimum):
        state = "infeasible" if math.isnan(analysis.optimum) else "unbounded"
        raise InputError(
            f"The model's FBA problem is {state}, so there are no fluxes to compare with. "
            "Check the medium, the knock-outs and any forced flux such as ATP maintenance."
        )
    return analysis


def own_fluxes(model: cobra.Model, analysis: FluxAnalysis) -> tuple[dict[str, float], str]:
    """pFBA's if they can be found, and else FBA's; and which they are."""
    fluxes, source = analysis.parsimonious_fluxes(), "pFBA"
    if fluxes is None:
        fluxes, source = analysis.optimal_fluxes(), "FBA, as pFBA failed"
    return dict(zip(model.reactions.list_attr("id"), fluxes.tolist(), strict=True)), source


def _directions(model: cobra.Model, arcs: pd.DataFrame) -> list[tuple[int, int]]:
    """Each arc's reaction, by its place in the model, and its sign."""
    pairs = zip(arcs["reaction"], arcs["direction"], strict=True)
    return [(model.reactions.index(name), 1 if way == "forward" else -1) for name, way in pairs]


def _table(
    model: cobra.Model, analysis: FluxAnalysis, arcs: pd.DataFrame, fluxes: Mapping[str, float]
) -> pd.DataFrame:
    directions = _directions(model, arcs)
    reactions = list(dict.fromkeys(reaction for reaction, _ in directions))
    ends = analysis.ranges(reactions)
    ranges = dict(
        zip(reactions, np.where(np.abs(ends) <= _RANGE_TOLERANCE, 0.0, ends), strict=True)
    )
    rows = []
    for (reaction, sign), arc in zip(directions, arcs.itertuples(), strict=True):
        flux = fluxes[arc.reaction] if abs(fluxes[arc.reaction]) > FLUX_TOLERANCE else 0.0
        if flux * sign > 0:
            state = "carrying"
        elif (ranges[reaction] * sign).max() > 0 or not analysis.largest_flux(
            reaction, sign
        ) <= _RANGE_TOLERANCE:
            state = "opposed" if flux else "idle"
        else:
            state = "blocked"
        rows.append((arc.reaction, arc.direction, arc.core, flux, *ranges[reaction], state))
    return pd.DataFrame(rows, index=arcs.index, columns=_COLUMNS)


def _notes(analysis: FluxAnalysis, table: pd.DataFrame, achieved: float) -> Iterator[str]:
    if analysis.slack > _UNNOTICED_SLACK:
        yield (
            f"The model is badly scaled, so pFBA and the ranges hold the objective only to within "
            f"{analysis.slack:g} of its optimum."
        )
    if (unknown := table[["minimum", "maximum"]].isna().any(axis=1)).any():
        yield f"The solver found no range for {listing(table.index[unknown])}."
    if math.isnan(achieved):
        yield "The objective has variables besides fluxes, and no values of them fit the solution."


def _core_notes(cores: CoreList, required: CoreList) -> Iterator[str]:
    yield from cores.own_notes
    yield from required.own_notes
    if faint := int((cores.flux < RUNNING).sum()):
        yield (
            f"Cores with a flux below {RUNNING:g} do not count as required, even if the cell needs "
            f"them. The solution has {faint:,}."
        )


def compare_to_fba(
    model: cobra.Model,
    solution: cobra.Solution | Mapping[str, float] | pd.Series | None = None,
    *,
    food: FoodChoice | None = None,
    rates: RateChoice | None = None,
    default_rate: float | None = None,
    higher_order: str | None = None,
    unbalanced: str = "keep",
    fraction_of_optimum: float | None = None,
    concentrations: float | Mapping[Any, float] | pd.Series = 1.0,
    cell_volume: float = 0.002,
    forced_flux: float = 0.01,
) -> FbaComparison:
    """Ask which cycles FBA runs, which it must run, and how it stands to the sweep's optimum.

    Parameters
    ----------
    model
        The model. Neither it nor its solver is changed: its FBA problem is solved by HiGHS.
    solution
        The fluxes to compare with; by default those of pFBA.
    food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum
        As in `growth_bound_sweep`, which finds the subnetwork. A core must run if every steady
        state with that fraction of the optimum runs it, or without one, every optimum.
    concentrations, cell_volume
        As in `FluxRates`, which turns the fluxes into constants for `bound` and `max_growth_rate`.
    forced_flux
        The least flux through each core arc for `forced_objective`.
    """
    require_model(model)
    forced_flux = checked_number(forced_flux, "forced_flux", positive=True)
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    analysis, names = solved(model), model.reactions.list_attr("id")
    states = near_optimum(model, analysis, 1.0 if choices.fraction is None else choices.fraction)
    choices = replace(choices, running=states)
    best = exact_sweep(as_graph(model, choices))
    optimal, source = own_fluxes(model, analysis)
    if solution is None:
        fluxes, achieved = optimal, analysis.optimum
    else:
        fluxes, source = checked_fluxes(solution), "the given solution"
        require_fluxes(names, fluxes)
        # A pFBA solution's own objective value is its total flux.
        achieved = analysis.objective_at(np.array([fluxes[name] for name in names]))

    flux_rates = record_of(FluxRates(fluxes, concentrations, cell_volume))
    running = as_graph(model, replace(choices, rates=(flux_rates,), default_rate=None))
    under_flux = exact_sweep(running)
    table = _table(model, analysis, arc_table(best), fluxes)
    core = _directions(model, table[table["core"].astype(bool)])
    whole = as_graph(model, choices.for_side_catalogue())
    cores, required = running_cores(whole, fluxes), required_cores(whole, optimal, states)
    notes = *states.notes, *_notes(analysis, table, achieved), *_core_notes(cores, required)
    found = Comparison(
        subnetwork=best,
        table=table,
        fba_objective=float(achieved),
        forced_objective=analysis.forced_optimum(core, forced_flux) if core else math.nan,
        forced_flux=forced_flux,
        bound=under_flux.bound,
        max_growth_rate=find_fastest(running).growth_rate,
        optimum=analysis.optimum,
        flux_source=source,
        flux_constants=flux_rates.description(),
        flux_core=tuple(under_flux.core.reactions),
        cores=cores,
        required=required,
        notes=tuple(dict.fromkeys(notes)),
    )
    return fba_comparison(found)

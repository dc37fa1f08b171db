"""`compare_to_fba`: the best autocatalytic subnetwork beside a flux distribution."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import cobra
import numpy as np
import pandas as pd

from .._algorithms.cores.catalogue import TIME
from .._algorithms.fluxes.analysis import UNNOTICED_SLACK, FluxAnalysis
from .._algorithms.fluxes.ranges import FluxRanges
from .._algorithms.fluxes.states import RUNNING_FLUX
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.checks import checked_number
from .._base.errors import InputError
from .._base.facade import record_of
from .._base.progress import Update, progress_bar
from .._base.wording import listing
from .._findings.catalogue import CoreList
from .._findings.comparison import PARTS, UNKNOWN, Comparison
from .._findings.finding import TIME_LIMIT
from .._hypergraph.running import Running
from .._model.identifiers import require_model
from .._modelling.choices import Choices, read_choices
from .._modelling.constants.flux_rates import (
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
from .core_lists import required_cores, running_cores, unsought_cores
from .fastest import find_fastest
from .flux_table import FluxTable, directions
from .inputs import as_graph
from .sweep import exact_sweep


def solved(model: cobra.Model, deadline: Deadline | None = None) -> FluxAnalysis:
    if not has_objective(model):
        raise InputError(
            "The model has no objective, so there is no FBA to compare with. "
            "Set one, as in model.objective = 'BIOMASS' (--objective)."
        )
    analysis = FluxAnalysis(flux_problem(model), deadline)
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


def _core_notes(cores: CoreList, required: CoreList) -> Iterator[str]:
    yield from cores.own_notes
    yield from required.own_notes
    if cores.steps and (faint := int((cores.flux < RUNNING_FLUX).sum())):
        yield (
            f"Cores with a flux below {RUNNING_FLUX:g} do not count as required, even if the cell "
            f"needs them. The solution has {faint:,}."
        )


def _table_notes(table: pd.DataFrame) -> Iterator[str]:
    if (unknown := table[["minimum", "maximum"]].isna().any(axis=1)).any():
        yield f"The solver found no range for {listing(table.index[unknown])}."
    if (unknown := table["state"] == UNKNOWN).any():
        yield f"The solver found no state for {listing(table.index[unknown])}."


class _Comparing:
    """The steps of a comparison, the cheap ones first. Each leaves what it has found."""

    def __init__(
        self, model: cobra.Model, choices: Choices, deadline: Deadline, update: Update
    ) -> None:
        self._model, self._choices, self._deadline, self._update = model, choices, deadline, update
        self._analysis: FluxAnalysis | None = None
        self._states: Running | None = None
        self._optimal: dict[str, float] | None = None
        self._fluxes: Mapping[str, float] | None = None
        self._notes: list[str] = []
        self._missing = set(PARTS)
        self._found: dict[str, Any] = {
            **dict.fromkeys(["fba_objective", "optimum", "forced_objective"]),
            **dict.fromkeys(["bound", "max_growth_rate"]),
            "flux_source": "FBA",
            "flux_constants": "",
            "flux_core": (),
        }

    def _keep(self, part: str, is_whole: bool = True, **found: Any) -> None:
        self._found.update(found)
        if is_whole:
            self._missing.remove(part)

    def _sieve_ran_out(self) -> bool:
        """Whether the last graph may have kept arcs that `fraction_of_optimum` would drop."""
        return self._choices.fraction is not None and self._deadline.has_passed

    def solve(self, given: Mapping[str, float] | None) -> None:
        model, fraction = self._model, self._choices.fraction
        self._update(0, "FBA")
        self._analysis = analysis = solved(model, self._deadline)
        self._found["optimum"] = achieved = analysis.optimum
        self._states = near_optimum(model, analysis, 1.0 if fraction is None else fraction)
        self._choices = replace(self._choices, running=self._states)
        self._notes += self._states.notes
        if given is None:
            self._found["fba_objective"] = achieved
        self._update(0, "pFBA")
        self._optimal, source = own_fluxes(model, analysis)
        if given is not None:
            # A pFBA solution's own objective value is its total flux.
            achieved = analysis.objective_at(np.array([given[r.id] for r in model.reactions]))
            source = "the given solution"
        if math.isnan(achieved):
            self._notes.append(
                "The objective has variables besides fluxes, and no values of them fit the "
                "solution."
            )
        self._fluxes = self._optimal if given is None else given
        self._keep("fluxes", fba_objective=float(achieved), flux_source=source)

    def sweep(self) -> None:
        self._update(0, "the sweep")
        is_unsieved = self._states is None and self._choices.fraction is not None
        if is_unsieved:
            self._choices = replace(self._choices, fraction=None)
            self._notes.append("Without an FBA, the sweep has ignored fraction_of_optimum.")
        graph = as_graph(self._model, self._choices, self._deadline, False)
        is_unsieved |= self._sieve_ran_out()
        best = exact_sweep(graph, self._deadline, self._update)
        self._keep("subnetwork", best.status != TIME_LIMIT and not is_unsieved, subnetwork=best)
        self._table = FluxTable(self._model, arc_table(best), self._fluxes)
        self._found["cores"] = self._found["required"] = unsought_cores(graph)

    def list_cores(self) -> None:
        self._deadline.remaining()
        assert self._fluxes is not None and self._optimal is not None and self._states
        self._update(0, "the cores that run")
        whole = as_graph(self._model, self._choices.for_side_catalogue())
        cores = running_cores(whole, self._fluxes, self._deadline)
        self._keep("cores", cores.end != TIME, cores=cores)
        self._update(0, "the cores that must run")
        required = required_cores(whole, self._optimal, self._states, self._deadline)
        self._keep("required_forks", required.end != TIME, required=required)
        self._notes += _core_notes(cores, required)

    def find_rates(self, concentrations: Any, cell_volume: float) -> None:
        self._deadline.remaining()
        assert self._fluxes is not None
        self._update(0, "the rates")
        rates = record_of(FluxRates(self._fluxes, concentrations, cell_volume))
        choices = replace(self._choices, rates=(rates,), default_rate=None)
        graph = as_graph(self._model, choices, self._deadline, False)
        if self._sieve_ran_out():
            raise OutOfTime
        best = exact_sweep(graph, self._deadline, self._update)
        if best.status == TIME_LIMIT:
            raise OutOfTime
        self._keep(
            "bound",
            bound=best.bound,
            max_growth_rate=find_fastest(graph).growth_rate,
            flux_constants=rates.description(),
            flux_core=tuple(best.core.reactions),
        )

    def try_subnetwork(self, forced_flux: float) -> None:
        self._deadline.remaining()
        assert self._analysis
        self._table.fill(FluxRanges(self._analysis, self._deadline), self._update)
        self._keep("table")
        self._notes += _table_notes(table := self._table.frame())
        self._update(0, "the cost of the core")
        core = directions(self._model, table[table["core"].astype(bool)])
        forced = self._analysis.forced_optimum(core, forced_flux) if core else math.nan
        self._keep("forced_objective", forced_objective=forced)

    def record(self, forced_flux: float) -> Comparison:
        if self._analysis and self._analysis.slack > UNNOTICED_SLACK:
            self._notes.append(
                "The model is badly scaled, so pFBA and the ranges hold the objective only to "
                f"within {self._analysis.slack:g} of its optimum."
            )
        return Comparison(
            **self._found,
            table=self._table.frame(),
            forced_flux=forced_flux,
            notes=tuple(dict.fromkeys(self._notes)),
            missing=tuple(part for part in PARTS if part in self._missing),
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
    time_limit: float | None = None,
    progress: bool | None = None,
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
    time_limit
        Seconds for the call. When they run out, the result has what was found, the status
        "time_limit", and the unfinished parts in `missing`. The first-order sweep always ends.
    progress
        As in `growth_bound_sweep`.
    """
    deadline = Deadline(None if time_limit is None else checked_number(time_limit, "time_limit"))
    require_model(model)
    forced_flux = checked_number(forced_flux, "forced_flux", positive=True)
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    given = None if solution is None else checked_fluxes(solution)
    if given is not None:
        require_fluxes(model.reactions.list_attr("id"), given)
    FluxRates({}, concentrations, cell_volume)  # checks them now, not after the long steps
    with progress_bar("Comparing with FBA", None, progress) as update:
        steps = _Comparing(model, choices, deadline, update)
        with suppress(OutOfTime):
            steps.solve(given)
        steps.sweep()
        with suppress(OutOfTime):
            steps.list_cores()
            steps.find_rates(concentrations, cell_volume)
            steps.try_subnetwork(forced_flux)
    return fba_comparison(steps.record(forced_flux))

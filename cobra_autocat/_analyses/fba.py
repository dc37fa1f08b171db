"""`compare_to_fba`: the best autocatalytic subnetwork beside a flux distribution."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import cobra
import numpy as np
import pandas as pd

from .._algorithms.fluxes.analysis import UNNOTICED_SLACK, FluxAnalysis
from .._algorithms.fluxes.ranges import FluxRanges
from .._algorithms.fluxes.states import RUNNING_FLUX
from .._algorithms.solving.deadline import Deadline, OutOfTime
from .._base.checks import checked_number
from .._base.facade import record_of
from .._base.progress import Update
from .._base.wording import listing
from .._findings.catalogue import CoreList
from .._findings.comparison import PARTS, UNKNOWN, Comparison
from .._findings.sweep import SweepFinding
from .._hypergraph.graph import Graph
from .._hypergraph.running import Running
from .._model.identifiers import require_model
from .._modelling.choices import Choices, read_choices
from .._modelling.constants.flux_rates import (
    FLUX_TOLERANCE,
    FluxRates,
    checked_fluxes,
    require_fluxes,
)
from .._modelling.constants.given import RateChoice
from .._modelling.food.items import FoodChoice
from .._results.comparison import FbaComparison, fba_comparison
from .._views.tables import arc_table
from .core_lists import required_cores, running_cores, unsought_cores
from .fastest import find_fastest
from .runner import Runner
from .study import Study, deadline_after
from .sweep import exact_sweep

#: A flux that is sought by itself comes with more noise than one of a solution.
_RANGE_TOLERANCE = 100 * FLUX_TOLERANCE


def directions(model: cobra.Model, arcs: pd.DataFrame) -> list[tuple[int, int]]:
    """Each arc's reaction, by its place in the model, and its sign."""
    pairs = zip(arcs["reaction"], arcs["direction"], strict=True)
    return [(model.reactions.index(name), 1 if way == "forward" else -1) for name, way in pairs]


class FluxTable:
    """Each arc's flux, range and state. It can be read however far `fill` has come."""

    def __init__(
        self, model: cobra.Model, arcs: pd.DataFrame, fluxes: Mapping[str, float] | None
    ) -> None:
        self._arcs, self._ways = arcs, directions(model, arcs)
        flux = np.array([math.nan if fluxes is None else fluxes[r] for r in arcs["reaction"]])
        self._flux = np.where(np.abs(flux) <= FLUX_TOLERANCE, 0.0, flux)
        self._ends = np.full((len(arcs), 2), np.nan)
        self._states = [
            "carrying" if flux * sign > 0 else UNKNOWN
            for flux, (_, sign) in zip(self._flux, self._ways, strict=True)
        ]

    def _settle(self, row: int, can_run: bool | None) -> None:
        if can_run:
            self._states[row] = "opposed" if self._flux[row] else "idle"
        elif can_run is not None:
            self._states[row] = "blocked"

    def fill(self, ranges: FluxRanges, update: Update) -> None:
        for row, (reaction, sign) in enumerate(self._ways):
            update(0, f"flux ranges, {len(self._ways) - row:,} to go")
            ends = np.array([way * ranges.largest_at_optimum(reaction, way) for way in (-1, 1)])
            self._ends[row] = np.where(np.abs(ends) <= _RANGE_TOLERANCE, 0.0, ends)
            if self._states[row] == UNKNOWN and (self._ends[row] * sign > 0).any():
                self._settle(row, True)
        for row, (reaction, sign) in enumerate(self._ways):
            if self._states[row] == UNKNOWN:
                update(0, f"blocked arcs, {self._states.count(UNKNOWN):,} to go")
                self._settle(row, ranges.can_exceed(reaction, sign, _RANGE_TOLERANCE))

    def frame(self) -> pd.DataFrame:
        return self._arcs[["reaction", "direction", "core"]].assign(
            flux=self._flux, minimum=self._ends[:, 0], maximum=self._ends[:, 1], state=self._states
        )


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


@dataclass(frozen=True)
class ComparisonOptions:
    """The arguments of `compare_to_fba` beyond those of the network."""

    given: Mapping[str, float] | None = None
    concentrations: Any = 1.0
    cell_volume: float = 0.002
    forced_flux: float = 0.01


class _Comparing:
    """The parts of a comparison. Each leaves what it has found in `figures`."""

    def __init__(self, study: Study, options: ComparisonOptions) -> None:
        self._study, self._options = study, options
        self._fraction = study.choices.fraction
        self._fluxes: Mapping[str, float] | None = None
        self._analysis: FluxAnalysis | None = None
        self._notes: list[str] = []
        self.figures: dict[str, Any] = {}

    @cached_property
    def _states(self) -> Running:
        return self._study.fba.steady_states(1.0 if self._fraction is None else self._fraction)

    def _graph(self, deadline: Deadline, choices: Choices) -> Graph:
        """The graph, unless time runs out before it has lost all that cannot run."""
        deadline.remaining()
        graph = self._study.graph(deadline, choices)
        deadline.remaining()
        return graph

    def solve(self, deadline: Deadline) -> None:
        given, fba = self._options.given, self._study.fba
        self._analysis = analysis = fba.optimal(deadline)
        self.figures["optimum"] = achieved = analysis.optimum
        self._notes += self._states.notes
        if given is None:
            self.figures["fba_objective"] = achieved
        fluxes, source = fba.fluxes(deadline)
        if given is not None:
            # A pFBA solution's own objective value is its total flux.
            achieved = analysis.objective_at(np.array([given[name] for name in fba.places]))
            fluxes, source = dict(given), "the given solution"
        if math.isnan(achieved):
            self._notes.append(
                "The objective has variables besides fluxes, and no values of them fit the "
                "solution."
            )
        self._fluxes = fluxes
        self.figures.update(fba_objective=float(achieved), flux_source=source)

    def sweep(self, deadline: Deadline) -> SweepFinding:
        """Sweep, which leaves a subnetwork however little time there is."""
        choices = self._study.choices
        if self._analysis is None and self._fraction is not None:
            choices = replace(choices, fraction=None)
            self._notes.append("Without an FBA, the sweep has ignored fraction_of_optimum.")
        graph = self._study.graph(deadline, choices)
        may_keep_idle_arcs = self._fraction is not None and deadline.has_passed
        with self._study.task("Sweeping") as update:
            best = exact_sweep(graph, deadline, update)
        unsought = unsought_cores(graph)
        self.figures.update(subnetwork=best, cores=unsought, required=unsought)
        self._table = FluxTable(self._study.model, arc_table(best), self._fluxes)
        if may_keep_idle_arcs:
            raise OutOfTime
        return best

    def list_running_cores(self, deadline: Deadline) -> CoreList:
        whole = self._graph(deadline, self._study.choices.for_side_catalogue())
        assert self._fluxes is not None
        self.figures["cores"] = cores = running_cores(whole, self._fluxes, deadline)
        return cores

    def list_required_cores(self, deadline: Deadline) -> CoreList:
        whole = self._graph(deadline, self._study.choices.for_side_catalogue())
        optimal, _ = self._study.fba.fluxes(deadline)
        self.figures["required"] = required = required_cores(whole, optimal, self._states, deadline)
        self._notes += _core_notes(self.figures["cores"], required)
        return required

    def find_rates(self, deadline: Deadline) -> None:
        if self._fluxes is None:
            raise OutOfTime
        options = self._options
        rates = record_of(FluxRates(self._fluxes, options.concentrations, options.cell_volume))
        choices = replace(self._study.choices, rates=(rates,), default_rate=None)
        graph = self._graph(deadline, choices)
        if (best := exact_sweep(graph, deadline)).timed_out:
            raise OutOfTime
        self.figures.update(
            bound=best.bound,
            max_growth_rate=find_fastest(graph).growth_rate,
            flux_constants=rates.description(),
            flux_core=tuple(best.core.reactions),
        )

    def find_ranges(self, deadline: Deadline) -> None:
        deadline.remaining()
        with self._study.task("Finding the ranges") as update:
            self._table.fill(FluxRanges(self._study.fba.optimal(deadline), deadline), update)
        self._notes += _table_notes(self._table.frame())

    def force_core(self, deadline: Deadline) -> None:
        deadline.remaining()
        table, analysis = self._table.frame(), self._study.fba.optimal(deadline)
        core = directions(self._study.model, table[table["core"].astype(bool)])
        least = self._options.forced_flux
        self.figures["forced_objective"] = (
            analysis.forced_optimum(core, least) if core else math.nan
        )

    def record(self, missing: list[str]) -> Comparison:
        if self._analysis and self._analysis.slack > UNNOTICED_SLACK:
            self._notes.append(
                "The model is badly scaled, so pFBA and the ranges hold the objective only to "
                f"within {self._analysis.slack:g} of its optimum."
            )
        return Comparison(
            **self.figures,
            table=self._table.frame(),
            forced_flux=self._options.forced_flux,
            notes=tuple(dict.fromkeys(self._notes)),
            missing=tuple(part for part in PARTS if part in missing),
        )


def compare(study: Study, deadline: Deadline, options: ComparisonOptions) -> Comparison:
    """Run the parts of a comparison, the cheap ones first."""
    comparing = _Comparing(study, options)
    parts = {
        "fluxes": comparing.solve,
        "subnetwork": comparing.sweep,
        "cores": comparing.list_running_cores,
        "required_forks": comparing.list_required_cores,
        "bound": comparing.find_rates,
        "table": comparing.find_ranges,
        "forced_objective": comparing.force_core,
    }
    with study.task("Comparing with FBA") as update:
        runner = Runner(lambda: deadline, update, strict=True)
        for name, part in parts.items():
            runner.run(PARTS[name], part)
    return comparing.record([name for name in parts if PARTS[name] in runner.timed_out])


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
    deadline = deadline_after(time_limit)
    require_model(model)
    forced_flux = checked_number(forced_flux, "forced_flux", positive=True)
    choices = read_choices(food, rates, default_rate, higher_order, unbalanced, fraction_of_optimum)
    given = None if solution is None else checked_fluxes(solution)
    if given is not None:
        require_fluxes(model.reactions.list_attr("id"), given)
    FluxRates({}, concentrations, cell_volume)  # checks them now, not after the long steps
    options = ComparisonOptions(given, concentrations, cell_volume, forced_flux)
    return fba_comparison(compare(Study(model, choices, progress), deadline, options))

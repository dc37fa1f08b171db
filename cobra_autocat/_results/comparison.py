"""The best subnetwork beside a flux distribution."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import pandas as pd

from .._findings.comparison import RUNNING_CORES_SHOWN, Comparison
from .._views.catalogue import core_rows, fork_table
from .._views.pictures import charts
from .._views.pictures.canvas import Axes
from .._views.plain import finding_dict, plain
from .._views.text.comparison import comparison_report
from .._views.text.report import Report
from .cores import Cores, cores_result
from .reported import Reported
from .sweep import SweepResult, sweep_result


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FbaComparison(Reported):
    """Whether FBA uses the best autocatalytic subnetwork, whether it could, and how rates compare.

    Attributes
    ----------
    subnetwork
        The sweep's result under the model's own constants.
    table
        One row for each of its arcs: `reaction`, `direction`, `core`, the reaction's `flux`, its
        `minimum` and `maximum` at the FBA optimum, and a `state`. That is "carrying", "idle",
        "opposed", or "blocked" if no steady state has flux in the arc's direction. It is "unknown"
        where time ran out or the solver failed.
    fba_objective
        The objective's value in the solution.
    forced_objective
        The optimum with each core arc forced to carry `forced_flux`; NaN if that is infeasible.
    bound, max_growth_rate
        The best bound and Λ*, in 1/h, under `FluxRates`. They concern the growth of the cycle's
        own pools, not of the cell.
    status, missing
        "optimal", or "time_limit" with the names of the unfinished parts. A figure that was not
        reached is None.
    """

    subnetwork: SweepResult
    table: pd.DataFrame
    fba_objective: float | None
    forced_objective: float | None
    forced_flux: float
    bound: float | None
    max_growth_rate: float | None
    status: str
    missing: tuple[str, ...]
    _record: Comparison

    def __record__(self) -> Comparison:
        return self._record

    @property
    def cores(self) -> Cores:
        """The autocatalytic cores that the solution runs, by falling flux."""
        return cores_result(self._record.cores)

    def to_frame(self) -> pd.DataFrame:
        """A copy of `table`."""
        return self.table.copy()

    def to_dict(self) -> dict[str, Any]:
        """The comparison in plain types that `json.dumps` takes. NaN becomes None."""
        return _comparison_dict(self._record)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw each arc's flux and range, coloured by its state."""
        return charts.comparison(self._record, ax)

    def _report(self) -> Report:
        return comparison_report(self._record)


def fba_comparison(found: Comparison) -> FbaComparison:
    shared = _shared_fields(found)
    return FbaComparison(
        **shared, subnetwork=sweep_result(found.subnetwork), table=found.table, _record=found
    )


def _shared_fields(found: Comparison) -> dict[str, Any]:
    figures = ("fba_objective", "forced_objective", "forced_flux", "bound", "max_growth_rate")
    return {name: getattr(found, name) for name in (*figures, "status", "missing")}


def _comparison_dict(comparison: Comparison) -> dict[str, Any]:
    values = _shared_fields(comparison)
    values.update(
        table=comparison.table.reset_index(),
        constants=comparison.flux_constants,
        cores=core_rows(comparison.cores, RUNNING_CORES_SHOWN),
        forks=fork_table(comparison.cores).reset_index(),
        required_forks=fork_table(comparison.required).reset_index(),
        notes=comparison.notes,
    )
    return {**plain(values), "subnetwork": finding_dict(comparison.subnetwork)}

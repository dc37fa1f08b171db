"""The result of the growth-bound sweep."""

from __future__ import annotations

from dataclasses import dataclass, replace

import pandas as pd

from .._base.facade import record_of
from .._findings.sweep import SweepFinding
from .._views.pictures import charts
from .._views.pictures.canvas import Axes
from .._views.tables import frontier_table, trace_table
from .._views.text.report import Report
from .._views.text.summaries import sweep_report
from .subnetwork import Subnetwork, public_fields, subnetwork


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SweepResult(Subnetwork):
    """The subnetwork with the largest bound, with all that a `Subnetwork` has.

    Attributes
    ----------
    core
        The part that sets α*.
    bottleneck
        The species whose consumption sets the norm; None without autocatalysis.
    upper_bound
        No subnetwork has a larger bound than this.
    """

    core: Subnetwork
    bottleneck: str | None
    upper_bound: float
    _record: SweepFinding

    def __record__(self) -> SweepFinding:
        stated = super().__record__()
        assert isinstance(stated, SweepFinding)
        return replace(
            stated,
            core=record_of(self.core),
            bottleneck=self.bottleneck,
            upper_bound=self.upper_bound,
        )

    @property
    def frontier(self) -> pd.DataFrame:
        """The subnetworks that no other beats in both `norm` and `alpha`, with their `bound`."""
        return frontier_table(self._record)

    @property
    def trace(self) -> pd.DataFrame:
        """The levels that `method="milp"` solved: norm, alpha, iterations, status and seconds."""
        return trace_table(self._record)

    def plot_frontier(self, ax: Axes | None = None) -> Axes:
        """Draw the frontier, the optimum, and the curve of all points with its bound."""
        return charts.frontier(self._record, ax)

    def _report(self) -> Report:
        return sweep_report(self._record)


def sweep_result(found: SweepFinding) -> SweepResult:
    return SweepResult(
        **public_fields(found),
        core=subnetwork(found.core),
        bottleneck=found.bottleneck,
        upper_bound=found.upper_bound,
    )

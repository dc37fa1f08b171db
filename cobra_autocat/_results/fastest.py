"""The subnetwork with the largest realised growth rate."""

from dataclasses import dataclass

import pandas as pd

from .._findings.fastest import FastestFinding
from .._views.tables import competitor_table
from .._views.text.report import Report
from .._views.text.summaries import fastest_report
from .subnetwork import Subnetwork


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FastestSubnetwork(Subnetwork):
    """The one component that grows at Λ*, which is its `growth_rate`."""

    _record: FastestFinding

    @property
    def growth_rate(self) -> float:
        """Λ*, the largest growth rate of any set of first-order arcs."""
        return self._record.rate

    @property
    def competitors(self) -> pd.DataFrame:
        """The other arcs that drain its species. With these off, the whole network grows at Λ*."""
        return competitor_table(self._record)

    def _report(self) -> Report:
        return fastest_report(self._record)

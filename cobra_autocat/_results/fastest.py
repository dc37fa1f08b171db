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
    """What `fastest_subnetwork` returns, with all that a `Subnetwork` has.

    It is the one connected set of arcs that grows fastest, within `max_arcs` if that was given.
    """

    _record: FastestFinding

    @property
    def growth_rate(self) -> float:
        """The largest growth rate of any set of first-order arcs (Λ*), or of any that fits."""
        return self._record.rate

    @property
    def upper_bound(self) -> float:
        """No set that fits grows faster. If the status is "optimal", it is within 10⁻⁶ of Λ."""
        return self._record.upper_bound

    @property
    def competitors(self) -> pd.DataFrame:
        """The other arcs that drain its species. With these off, it grows at its rate in situ."""
        return competitor_table(self._record)

    def _report(self) -> Report:
        return fastest_report(self._record)

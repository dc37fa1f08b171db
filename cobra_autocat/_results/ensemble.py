"""The sweep over many samples of the constants."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import pandas as pd

from .._hypergraph.basis import Basis
from .._output import charts
from .._output.report import Report, Reported
from .._output.summaries import ensemble_report

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Ensemble(Reported):
    """How tight the bound is, and what it selects, when the constants are uncertain.

    Attributes
    ----------
    samples
        One row for each sample: the optimum's `bound`, `alpha`, `norm`, `bottleneck`,
        `growth_rate` (Λ) and `tightness`; `maf_growth_rate`, the Λ of the core with the largest
        α*; `max_growth_rate` (Λ*); and the selected `subnetwork`, as its arcs' ids.
    kappa
        The effective constants: one row for each sample, one column for each arc.
    """

    samples: pd.DataFrame
    kappa: pd.DataFrame
    _basis: Basis

    @property
    def frequencies(self) -> pd.Series:
        """The share of the samples that select each subnetwork, largest first."""
        shares = self.samples.groupby("subnetwork").size() / len(self.samples)
        return shares.sort_values(ascending=False, kind="stable").rename("frequency")

    def plot_tightness(self, ax: Axes | None = None) -> Axes:
        """Draw the distribution of Λ / bound, beside that of Λ* / bound."""
        return charts.tightness(self, ax)

    def plot_frequencies(self, ax: Axes | None = None) -> Axes:
        """Draw how often the most frequent subnetworks are selected."""
        return charts.frequencies(self, ax)

    def _report(self) -> Report:
        return ensemble_report(self)

"""The sweep over many samples of the constants."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from .._findings.ensemble import Samples
from .._views.pictures import charts
from .._views.pictures.canvas import Axes
from .._views.text.report import Report
from .._views.text.summaries import ensemble_report
from .reported import Reported


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Ensemble(Reported):
    """How tight the bound is, and what it selects, when the constants are uncertain.

    Attributes
    ----------
    samples
        One row for each sample: the optimum's `bound`, `alpha`, `norm`, `bottleneck`,
        `growth_rate` (Λ) and `tightness`; `maf_growth_rate`, the Λ of the core with the largest
        α*; `max_growth_rate` (Λ*); the selected `subnetwork`, as its arcs' ids; and `limiting`,
        its arc with the most control over Λ, which is empty where it does not grow.
    kappa
        The effective constants: one row for each sample, one column for each arc.
    """

    samples: pd.DataFrame
    kappa: pd.DataFrame
    _record: Samples

    @property
    def frequencies(self) -> pd.Series:
        """The share of the samples that select each subnetwork, largest first."""
        return self._record.frequencies

    @property
    def limiting(self) -> pd.Series:
        """By arc: the share of the samples in which it has the most control over Λ."""
        return self._record.limiting

    def plot_tightness(self, ax: Axes | None = None) -> Axes:
        """Draw the distribution of Λ / bound, beside that of Λ* / bound."""
        return charts.tightness(self._record, ax)

    def plot_frequencies(self, ax: Axes | None = None) -> Axes:
        """Draw how often the most frequent subnetworks are selected."""
        return charts.frequencies(self._record, ax)

    def _report(self) -> Report:
        return ensemble_report(self._record)

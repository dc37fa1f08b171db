"""The result of the growth-bound sweep."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._algorithms.milp.search import Level
from .._algorithms.networks.network import Indices
from .._base.errors import require
from .._output import charts
from .._output.report import Report
from .._output.summaries import sweep_report
from .plain import plain
from .subnetwork import Subnetwork

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class SweepResult(Subnetwork):
    """The subnetwork with the largest bound.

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
    _frontier: tuple[tuple[float, float], ...]
    _trace: tuple[Level, ...] = ()

    _FIGURES = (*Subnetwork._FIGURES, "upper_bound", "bottleneck")

    @property
    def frontier(self) -> pd.DataFrame:
        """The subnetworks that no other beats in both `norm` and `alpha`, with their `bound`."""
        table = pd.DataFrame(np.reshape(self._frontier, (-1, 2)), columns=["norm", "alpha"])
        return table.assign(bound=(table["alpha"] - 1) * table["norm"])

    @property
    def trace(self) -> pd.DataFrame:
        """The levels that `method="milp"` solved: norm, alpha, iterations, status and seconds."""
        return pd.DataFrame(list(self._trace), columns=list(Level._fields))

    def plot_frontier(self, ax: Axes | None = None) -> Axes:
        """Draw the frontier, the optimum, and the curve of all points with its bound."""
        return charts.frontier(self, ax)

    def verify(self) -> bool:
        """Recheck the result from its certificate. Returns True, or raises VerificationError.

        For `method="milp"` this checks the solution; that none is better rests on the solver.
        """
        super().verify()
        require(self.upper_bound >= self.bound, "upper_bound is below the bound")
        if self.bound:
            loads = self._graph._network.loads(self._graph._kappa, self._arcs)
            names = self._graph.species
            sets_norm = self.bottleneck in names and loads[
                names.index(self.bottleneck)
            ] >= self.norm * (1 - 1e-9)
            require(sets_norm, "the bottleneck does not set the norm")
            best = self.frontier["bound"].max()
            room = 1e-6 * self.alpha * self.norm
            require(
                math.isclose(best, self.bound, abs_tol=room), "the optimum is not on the frontier"
            )
            require(np.isin(self.core._arcs, self._arcs).all(), "the core is not in the subnetwork")
            require(self.core.alpha >= self.alpha * (1 - 1e-7), "the core amplifies less than α*")
            self.core.verify()
        return True

    @property
    def _core_arcs(self) -> Indices:
        return self.core._arcs

    def _own_dict(self) -> dict[str, Any]:
        tables = plain({"frontier": self.frontier, "trace": self.trace})
        return {**super()._own_dict(), "core": self.core._own_dict(), **tables}

    def _report(self) -> Report:
        return sweep_report(self)

"""The arcs of a subnetwork, each with its flux, its range at the optimum and its state."""

import math
from collections.abc import Mapping

import cobra
import numpy as np
import pandas as pd

from .._algorithms.fluxes.ranges import FluxRanges
from .._base.progress import Update
from .._findings.comparison import UNKNOWN
from .._modelling.constants.flux_rates import FLUX_TOLERANCE

#: A flux that is sought by itself comes with more noise than one of a solution.
_RANGE_TOLERANCE = 100 * FLUX_TOLERANCE


def directions(model: cobra.Model, arcs: pd.DataFrame) -> list[tuple[int, int]]:
    """Each arc's reaction, by its place in the model, and its sign."""
    pairs = zip(arcs["reaction"], arcs["direction"], strict=True)
    return [(model.reactions.index(name), 1 if way == "forward" else -1) for name, way in pairs]


class FluxTable:
    """It starts with what the fluxes alone show, and can be read however far `fill` has come."""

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

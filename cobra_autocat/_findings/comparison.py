"""The record behind an FbaComparison."""

from dataclasses import dataclass

import pandas as pd

from .catalogue import CoreList
from .finding import OPTIMAL, TIME_LIMIT
from .sweep import SweepFinding

RUNNING_CORES_SHOWN = 5
#: The state of an arc that time or the solver left open.
UNKNOWN = "unknown"
#: The parts of a comparison that the time limit can leave unfinished, in words.
PARTS = {
    "fluxes": "the FBA and its fluxes",
    "cores": "the cores that run",
    "required_forks": "the required cores",
    "subnetwork": "the sweep",
    "table": "the ranges and states of its arcs",
    "forced_objective": "the cost of its core",
    "bound": "the rates",
}


@dataclass(frozen=True, eq=False, kw_only=True)
class Comparison:
    subnetwork: SweepFinding
    table: pd.DataFrame
    forced_flux: float
    #: These figures are None if time ran out first.
    fba_objective: float | None = None
    forced_objective: float | None = None
    bound: float | None = None
    max_growth_rate: float | None = None
    #: The model's own optimum, which a given solution need not reach.
    optimum: float | None = None
    flux_source: str = "FBA"
    flux_constants: str = ""
    #: The reactions of the best core under constants from the fluxes.
    flux_core: tuple[str, ...] = ()
    cores: CoreList
    #: Those that every steady state near the optimum runs.
    required: CoreList
    notes: tuple[str, ...]
    #: The `PARTS` that are unfinished.
    missing: tuple[str, ...] = ()

    @property
    def timed_out(self) -> bool:
        return bool(self.missing)

    @property
    def status(self) -> str:
        return TIME_LIMIT if self.missing else OPTIMAL

"""The record behind an FbaComparison."""

from dataclasses import dataclass

import pandas as pd

from .catalogue import CoreList
from .sweep import SweepFinding

RUNNING_CORES_SHOWN = 5


@dataclass(frozen=True, eq=False, kw_only=True)
class Comparison:
    subnetwork: SweepFinding
    table: pd.DataFrame
    fba_objective: float
    forced_objective: float
    forced_flux: float
    bound: float
    max_growth_rate: float
    #: The model's own optimum, which a given solution need not reach.
    optimum: float
    flux_source: str
    flux_constants: str
    #: The reactions of the best core under constants from the fluxes.
    flux_core: tuple[str, ...]
    cores: CoreList
    #: Those that every steady state near the optimum runs.
    required: CoreList
    notes: tuple[str, ...]

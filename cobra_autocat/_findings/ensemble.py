"""The record behind an Ensemble."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from .._hypergraph.setting import Setting
from .caveats import Caveat, caveats
from .finding import Finding


@dataclass(frozen=True, eq=False, kw_only=True)
class Samples:
    samples: pd.DataFrame
    kappa: pd.DataFrame
    setting: Setting
    #: The subnetwork that is selected most often, under the constants of one such sample.
    usual: Finding

    @property
    def caveats(self) -> Sequence[Caveat]:
        return caveats(self.usual)

    @property
    def frequencies(self) -> pd.Series:
        return self._shares("subnetwork")

    @property
    def limiting(self) -> pd.Series:
        return self._shares("limiting").drop("", errors="ignore")

    def _shares(self, column: str) -> pd.Series:
        shares = self.samples.groupby(column).size() / len(self.samples)
        return shares.sort_values(ascending=False, kind="stable").rename("frequency")

"""The subnetwork with the largest realised growth rate."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._algorithms.networks.network import mask_of
from .._output.chemistry import Chemistry
from .._output.report import Report
from .._output.summaries import fastest_report
from .plain import plain
from .subnetwork import Subnetwork


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FastestSubnetwork(Subnetwork):
    """The one component that grows at Λ*, which is its `growth_rate`."""

    _rate: float

    @property
    def growth_rate(self) -> float:
        """Λ*, the largest growth rate of any set of first-order arcs."""
        return self._rate

    @property
    def competitors(self) -> pd.DataFrame:
        """The other arcs that drain its species. With these off, the whole network grows at Λ*."""
        graph, network = self._graph, self._graph._network
        drains = (network.S - network.S.minimum(network.T)).sum(axis=0) > 0
        others = network.consuming(mask_of(self._species, network.n_species)) & drains
        others[self._arcs] = False
        arcs = np.flatnonzero(others).tolist()
        chemistry = Chemistry(graph)
        rows = [
            (
                e.reaction,
                e.direction,
                chemistry.equation(e),
                graph.species[network.S.indices[a]],
                graph._kappa[a],
            )
            for a, e in zip(arcs, map(graph._equation, arcs), strict=True)
        ]
        index = pd.Index([graph.arcs[arc] for arc in arcs], name="arc")
        return pd.DataFrame(
            rows, index=index, columns=["reaction", "direction", "equation", "drains", "kappa"]
        )

    def _own_dict(self) -> dict[str, Any]:
        return {**super()._own_dict(), "competitors": plain(self.competitors.reset_index())}

    def _report(self) -> Report:
        return fastest_report(self)

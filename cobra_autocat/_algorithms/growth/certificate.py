"""The proof that no set of arcs grows faster than Λ*. Checking it needs no solver."""

from dataclasses import dataclass

import numpy as np

from ..._base.errors import require
from ..levels.certificates import ROUNDING, within_groups
from ..networks.network import (
    AMPLIFYING,
    EPSILON,
    Floats,
    Indices,
    Mask,
    Network,
    capped_exp,
    keep_entries,
    log_values,
    mask_of,
)

#: Relative room on the rate, ten times the width of its bracket.
_RATE_ROOM = 1e-8


@dataclass(frozen=True, eq=False)
class GrowthCertificate:
    """Prices under which no species' best arcs earn more than Λ*."""

    label: Indices
    log_price: Floats
    amplifying: Mask

    def check(self, network: Network, kappa: Floats, arcs: Indices, rate: float) -> None:
        """Check Σ κ_a·max(0, u·Q_a) ≤ rate·u_v for all v, and Σ κ_a·u·Q_a ≥ rate·u_v on `arcs`."""
        require(np.isfinite(self.log_price).all(), "a price is not positive")
        source, size = network.S.indices, network.n_species
        # A rate far below the constants is a difference of large terms, each a little rounded.
        room = (32 * EPSILON * (8 + np.abs(self.log_price)))[source]

        def gains(part: Network, sources: Indices) -> Floats:
            return capped_exp(log_values(part.T, self.log_price) - self.log_price[sources])

        gain = gains(within_groups(network, self.label), source)
        gain /= np.where(self.amplifying[source], 1, AMPLIFYING + ROUNDING)
        profit = np.maximum(gain * (1 - room) - network.S.data, 0)
        earned = np.bincount(source, kappa * profit, size)
        require((earned <= rate * (1 + _RATE_ROOM)).all(), "some choice of arcs may grow faster")

        part = network.take(arcs)
        members = mask_of(source[arcs], size)
        gain = gains(Network(part.S, keep_entries(part.T, members[part.T.indices])), source[arcs])
        profit = gain * (1 + room[arcs]) - part.S.data
        earned = np.bincount(source[arcs], kappa[arcs] * profit, size)[members]
        require((earned >= rate * (1 - _RATE_ROOM)).all(), "the subnetwork grows more slowly")
        require(len(arcs) > 0 or rate == 0, "an empty subnetwork cannot grow")

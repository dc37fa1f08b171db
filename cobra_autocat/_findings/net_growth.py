"""What becomes of a subnetwork's growth once the rest of the network counts."""

import math
from typing import NamedTuple

import numpy as np

from .._hypergraph.drains import InSitu
from .._hypergraph.setting import UNIT_RATES
from .finding import Finding, once

#: Each margin takes some dozens of Perron roots, so only a few are sought, in small components.
_MOST_MARGINS, _MOST_ARCS = 3, 200
#: Beside the rate without drains, a smaller net rate is rounding, and no verdict.
_ROUNDING = 1e-12


class Margin(NamedTuple):
    """The constant that a drain must stay below, and the one that it has."""

    arc: str
    threshold: float
    constant: float


class NetGrowth(NamedTuple):
    rate: float
    margins: list[Margin]
    #: The net rate of the fastest cycle of the whole network, if this one does not grow.
    best_elsewhere: float

    @property
    def dies_out(self) -> bool:
        return self.rate < 0


def _margins(found: Finding) -> list[Margin]:
    """The margins of the fastest drains, for those that can decide alone whether it grows."""
    situ, own, margins = found.in_situ, set(found.arc_ids), []
    if len(situ.arcs) > _MOST_ARCS:
        return []
    by_speed = situ.arcs[np.argsort(-situ.graph.kappa[situ.arcs], kind="stable")].tolist()
    drains = [arc for arc in by_speed if situ.graph.arcs[arc] not in own]
    for arc in drains[:_MOST_MARGINS]:
        if math.isnan(constant := situ.constant(arc)):  # its food is at 0
            continue
        if situ.rate_with(arc, constant * 1e-6) > 0 > situ.rate_with(arc, constant * 1e6):
            margins.append(Margin(situ.graph.arcs[arc], situ.threshold(arc), constant))
    return margins


def drains_matter(found: Finding) -> bool:
    """Whether it has a net rate with a meaning, which is not the growth of its arcs alone."""
    if not found.bound or found.graph.setting.constants == UNIT_RATES:
        return False
    rate = found.net_growth_rate
    return rate < 0 or (rate >= 0 and not math.isclose(rate, found.growth_rate, rel_tol=1e-6))


@once
def net_growth(found: Finding) -> NetGrowth | None:
    """None unless the drains matter."""
    if not drains_matter(found):
        return None
    rate = found.net_growth_rate
    if abs(rate) < _ROUNDING * found.growth_rate:
        rate = 0.0
    elsewhere = math.nan if rate > 0 else InSitu.of_all_cycles(found.in_situ.graph).rate
    return NetGrowth(rate, _margins(found), elsewhere)

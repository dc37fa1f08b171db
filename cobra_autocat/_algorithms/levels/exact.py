"""Choose the exact method that a network allows."""

from collections.abc import Callable

from ..networks.network import Floats, Network
from ..solving.deadline import Deadline
from .levels import Candidates, Levels
from .peeling import PeelingLevels
from .single_source import SingleSourceLevels


def all_levels(
    network: Network,
    deadline: Deadline | None = None,
    enough: Callable[[PeelingLevels, float], bool] | None = None,
) -> Levels:
    if network.single_source:
        return SingleSourceLevels(network)
    return PeelingLevels(network, deadline or Deadline(), enough)


def top_level(network: Network) -> Levels:
    """Enough levels to know the largest α*."""
    return all_levels(network, enough=lambda levels, latest: True)


def frontier_levels(
    network: Network, kappa: Floats, deadline: Deadline, report: Callable[[float, float], None]
) -> Levels:
    """Enough levels to know the frontier. `report` hears each level with the best bound so far."""

    def norm_is_complete(levels: PeelingLevels, latest: float) -> bool:
        report(latest, Candidates(network, levels.arc_level).best_bound(kappa))
        reached = (network.S @ (kappa * (levels.arc_level > 0))).max()
        return bool(reached >= (network.S @ (kappa * levels.possible)).max())

    return all_levels(network, deadline, norm_is_complete)

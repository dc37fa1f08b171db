"""Sets of arcs with their growth rates, and first solutions within a budget."""

from dataclasses import dataclass

import numpy as np

from ..cores.catalogue import ALL_FOUND, MEMORY, Limits, find_cores
from ..cores.figures import alphas, core_growth_rates
from ..growth.rates import Rate, composition, fastest_arcs
from ..networks.network import Floats, Indices, Network
from ..solving.deadline import Deadline

#: A tenth of the search that the catalogue allows itself, which is about a second.
_QUICK = Limits(most_paths=500_000, despite_size=True)


@dataclass(frozen=True, eq=False)
class Choice:
    """The one component that grows fastest among some arcs. Its rate comes from no MILP."""

    network: Network
    kappa: Floats
    arcs: Indices
    proven: Rate
    log_price: Floats
    #: The strong component of each species, among the arcs that were offered.
    label: Indices

    @classmethod
    def among(cls, network: Network, kappa: Floats, offered: Indices) -> "Choice":
        arcs, rate, certificate = fastest_arcs(network.take(offered), kappa[offered])
        return cls(network, kappa, offered[arcs], rate, certificate.log_price, certificate.label)

    @property
    def rate(self) -> float:
        return self.proven.value

    @property
    def ceiling(self) -> float:
        """A rate that no subset of the arcs that were offered exceeds."""
        return self.proven.upper

    def _balance(self) -> tuple[Network, Indices, Floats, Floats]:
        """Its network and species, each one's price, and the flux into each."""
        part, species = self.network.compact(self.arcs)
        kappa, log_price = self.kappa[self.arcs], self.log_price[species]
        inflow = composition(part, kappa) * (self.rate + part.S @ kappa)
        return part, species, np.exp(log_price - log_price.max()), inflow

    def busiest_species(self) -> int:
        _, species, price, inflow = self._balance()
        return int(species[np.argmax(price * inflow)])

    def by_rising_loss(self) -> Indices:
        """The arcs, by what the loss of each would cost to first order.

        Control would not do: a fast step has none, however badly it is needed.
        """
        part, _, price, inflow = self._balance()
        kappa, source = self.kappa[self.arcs], part.S.indices
        gain, cost = kappa * (price @ part.T), kappa * part.S.data
        other_gain, other_cost = (np.bincount(source, own)[source] - own for own in (gain, cost))
        fall = price[source] - other_gain / (self.rate + other_cost)
        return self.arcs[np.argsort(inflow[source] * fall, kind="stable")]


def pruned(choice: Choice, budget: int, deadline: Deadline) -> Choice:
    """Give up the cheapest arcs until the rest fit. It may end with none."""
    while len(choice.arcs) > budget:
        deadline.remaining()
        given_up = 1 + (len(choice.arcs) - budget) // 8
        choice = Choice.among(choice.network, choice.kappa, choice.by_rising_loss()[given_up:])
    return choice


def fastest_small_core(
    network: Network, kappa: Floats, budget: int, deadline: Deadline, *, thorough: bool
) -> Choice:
    """The fastest core found within the budget. If a thorough search finds none, nothing fits."""
    arcs = np.ones(network.n_arcs, dtype=bool)
    found = find_cores(network, arcs, budget, deadline=deadline, limits=_QUICK)
    while thorough and not found.cores and found.end != ALL_FOUND and found.complete_up_to < budget:
        deadline.remaining()
        found = find_cores(network, arcs, found.complete_up_to + 1, deadline=deadline)
        if found.end == MEMORY:
            raise MemoryError
        found = found._replace(cores=[*found.cores, *found.sample])
    best, fastest = np.zeros(0, dtype=np.intp), 0.0
    for size in sorted(set(map(len, found.cores))):
        steps = np.array([core for core in found.cores if len(core) == size])
        rates = core_growth_rates(network, steps, kappa[steps], alphas(network, [steps])[0])
        if rates.max() > fastest:
            best, fastest = steps[np.argmax(rates)], rates.max()
    return Choice.among(network, kappa, best)

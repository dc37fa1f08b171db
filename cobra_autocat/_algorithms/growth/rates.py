"""Realised growth under first-order kinetics: Λ of a network, and Λ* of its best subset of arcs.

Λ is the Perron root of M = Q·diag(κ)·P. Λ* is the least λ with prices u > 0 such that
Σ κ_a·max(0, u·Q_a) ≤ λ·u_v over the arcs of each species v. Both are found component by component,
first in doubles and then, where those leave the winner in doubt, in 80 digits.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..networks.graphs import best_per_group, distances, reading_order
from ..networks.network import (
    AMPLIFYING,
    EPSILON,
    Floats,
    Indices,
    Network,
    entry_owners,
    keep_entries,
    mask_of,
    max_per_group,
    picking,
)
from ..perron.components import Components
from ..perron.newton import log_perron_vector, solve_perron, tighten
from ..perron.policy import Blocks
from ..solving.stopping import with_factors
from .certificate import GrowthCertificate
from .precise import precise_rate

#: Past this many species exact arithmetic is slow, and six proven digits are enough.
_SMALL, _SIX_DIGITS = 500, 1e-6
#: The relative width of a bracket that is accepted from doubles: for one network, and for samples.
_TOLERANCE, _SAMPLE_TOLERANCE = 1e-9, 1e-7
#: With a larger residual, the arcs that Newton's method chose last may not be the best.
_CONVERGED = 1e-8
#: Samples are solved as one network of about this many arcs, whose vectors still fit the cache.
_ARCS_AT_ONCE = 200_000


@dataclass(frozen=True)
class Rate:
    value: float
    lower: float
    upper: float

    @property
    def doubt(self) -> str:
        """A sentence on the bracket, if it leaves fewer than six digits."""
        if self.upper - self.lower <= _SIX_DIGITS * abs(self.value):
            return ""
        return (
            f"The growth rate is proven only to lie between {self.lower:.8g} and {self.upper:.8g}: "
            "it is tiny beside the constants, in a component too large for exact arithmetic."
        )


def rate_matrix(network: Network, kappa: Floats) -> sparse.csc_array:
    """M of dn/dt = M·n."""
    flux = picking(network.S.indices, network.n_species)
    flux.data = kappa
    return ((network.T - network.S) @ flux).tocsc()


class ComponentRates:
    """The rate of every strong component, with a bracket, in arrays indexed by component."""

    def __init__(
        self, network: Network, kappa: Floats, best_subset: bool, tolerance: float = _TOLERANCE
    ) -> None:
        self.components = Components(network)
        self._kappa, self._best_subset, self._tolerance = kappa, best_subset, tolerance
        self.label = self.components.label
        count = int(self.label.max()) + 1
        self.rate, self.lower, self.upper = np.zeros(count), np.zeros(count), np.zeros(count)
        self.log_price = np.zeros(network.n_species)
        self.chosen = np.zeros(network.n_arcs, dtype=bool)
        inner = self.components.inner
        # What an arc hands back of its own source is neither a gain nor a cost.
        returned = inner.S.minimum(inner.T)
        self._net = Network((inner.S - returned).tocsc(), (inner.T - returned).tocsc())
        turnover = kappa * (self._net.S.sum(axis=0) + self._net.T.sum(axis=0))
        self._scale = self._component_max(np.bincount(network.S.indices, turnover, len(self.label)))
        self._scale[self._scale == 0] = 1
        if best_subset:
            self._solve_best_subsets()
        else:
            self._solve_all_arcs()

    def _component_max(self, per_species: Floats) -> Floats:
        return max_per_group(self.label, per_species, len(self.rate))

    def _solve(self, blocks: Blocks, shift: Floats, rounding: Floats) -> None:
        found = solve_perron(blocks, combine=self._best_subset)
        solved = self.label[blocks.species[blocks.first_species]]
        scale, shift = self._scale[solved], shift[solved]
        if self._best_subset:
            found.lower[found.error > _CONVERGED] = 0  # the arcs chosen last are not proven to grow
        allowed = self._tolerance * np.abs(found.root * scale + shift)
        tighten(blocks, found, (found.upper - found.lower) * scale > allowed, self._best_subset)
        self.rate[solved] = found.root * scale + shift
        self.lower[solved] = found.lower * scale + shift - rounding[solved]
        self.upper[solved] = found.upper * scale + shift + rounding[solved]
        self.log_price[blocks.species] = found.log_price
        if self._best_subset:
            self.chosen[blocks.arcs] = found.chosen

    def _solve_best_subsets(self) -> None:
        """Find Λ*, where an arc gains κ times its products and costs κ times what it uses up."""
        source, net = self.components.network.S.indices, self._net
        rough = self.components.rough_amplification
        self.log_price = rough.log_price.copy()
        weight = self._kappa / self._scale[self.label[source]]
        gain = net.T.copy()
        gain.data *= weight[net.product_arcs]
        gain = keep_entries(gain, rough.alpha[gain.indices] > AMPLIFYING)
        cost = weight * net.S.sum(axis=0)
        none = np.zeros(len(self.rate))
        self._solve(Blocks.collect(self.label, source, gain.T, cost), shift=none, rounding=none)

    def _shifted(self) -> tuple[sparse.csc_array, Floats, Floats, Floats]:
        """M as gains and costs, less its largest diagonal entry; that entry; M's diagonal."""
        matrix = rate_matrix(self.components.inner, self._kappa)
        diagonal = matrix.diagonal()
        shift = self._component_max(diagonal)
        gain = keep_entries(matrix, matrix.indices != entry_owners(matrix))
        gain.data /= self._scale[self.label[gain.indices]]
        return gain, (shift[self.label] - diagonal) / self._scale[self.label], shift, diagonal

    def log_shares(self) -> Floats:
        """The right Perron vector of each component, with all its arcs."""
        gain, cost, _, _ = self._shifted()
        blocks = Blocks.collect(self.label, np.arange(len(cost)), gain.tocsr(), cost)
        shares = np.zeros(len(cost))
        shares[blocks.species] = solve_perron(blocks).log_price
        return shares

    def _solve_all_arcs(self) -> None:
        gain, cost, shift, diagonal = self._shifted()
        self.rate[:] = self.lower[:] = self.upper[:] = shift
        # The diagonal is a difference only where a species makes more of itself.
        own_gain = self._component_max(diagonal + self._net.S @ self._kappa)
        rounding = 8 * EPSILON * (np.abs(shift) + own_gain)
        self._solve(Blocks.collect(self.label, np.arange(len(cost)), gain.T, cost), shift, rounding)
        # A component that does not amplify cannot grow, whatever rounding suggests.
        if ((self.upper > 0) & (self.lower <= 2 * (AMPLIFYING - 1) * self._scale)).any():
            barren = self._component_max(self.components.rough_amplification.alpha) <= AMPLIFYING
            for values in (self.rate, self.lower, self.upper):
                values[barren] = np.minimum(values[barren], 0)

    def winners(self, group: Indices) -> Indices:
        """The fastest component of each group of species, after refining those in doubt."""
        count = int(group.max()) + 1
        group_of = np.zeros(len(self.rate), dtype=int)
        group_of[self.label] = group
        proven = max_per_group(group_of, self.lower, count)
        is_wide = self.upper - self.lower > self._tolerance * np.abs(self.rate)
        doubtful = is_wide & (self.upper > proven[group_of])
        arc_label = self.label[self.components.network.S.indices]
        for component in sorted(np.flatnonzero(doubtful).tolist(), key=lambda c: -self.upper[c]):
            own = group_of[component]
            if self.upper[component] > proven[own]:
                self._refine(component, np.flatnonzero(arc_label == component))
                proven[own] = max(proven[own], self.lower[component])
        return self.label[best_per_group(group, -self.rate[self.label], count)]

    def _refine(self, component: int, arcs: Indices) -> None:
        part, species = self.components.inner.compact(arcs)
        width = self.upper[component] - self.lower[component]
        if len(species) > _SMALL and width <= _SIX_DIGITS * abs(self.rate[component]):
            return
        found = precise_rate(part, self._kappa[arcs], self.log_price[species], self._best_subset)
        if found is not None:
            rate = min(found.rate, 0) if self.upper[component] == 0 else found.rate
            self.rate[component] = self.lower[component] = self.upper[component] = rate
            self.log_price[species], self.chosen[arcs] = found.log_price, found.chosen

    def best(self) -> tuple[int, Rate]:
        winner = int(self.winners(np.zeros(len(self.label), dtype=int))[0])
        bracket = (float(values.max()) + 0.0 for values in (self.rate, self.lower, self.upper))
        return winner, Rate(*bracket)


def growth_rate(network: Network, kappa: Floats) -> Rate:
    """Λ of the network on all its species."""
    if not network.n_arcs:
        return Rate(0.0, 0.0, 0.0)
    return ComponentRates(network, kappa, best_subset=False).best()[1]


def component_rates(network: Network, kappa: Floats, species: Indices) -> list[Rate]:
    """For each of these species, the Perron root of its strong component."""
    label = Components(network).label
    arcs = np.flatnonzero(np.isin(label, label[species])[network.S.indices])
    if not len(arcs):
        return [Rate(0.0, 0.0, 0.0)] * len(species)
    part, own = network.compact(arcs)
    found = ComponentRates(part, kappa[arcs], best_subset=False)
    found.winners(found.label)
    brackets = np.zeros((network.n_species, 3))
    brackets[own] = np.column_stack([found.rate, found.lower, found.upper])[found.label] + 0.0
    return [Rate(*bracket) for bracket in brackets[species].tolist()]


def amplified_species(network: Network) -> Indices:
    """The species of the strong components in which some arcs amplify."""
    if not network.n_arcs:
        return np.zeros(0, dtype=np.intp)
    return np.flatnonzero(Components(network).rough_amplification.alpha > AMPLIFYING)


def largest_net_rate(network: Network, kappa: Floats, species: Indices) -> Rate:
    """The rate of the fastest component that has one of these species."""
    return max(component_rates(network, kappa, species), key=lambda rate: rate.value)


def separate_growth_rates(
    joint: Network, kappa: Floats, size: int, best_subset: bool = False
) -> Floats:
    """Λ or Λ* of each of several networks of `size` species, which stand side by side in one."""
    found = ComponentRates(joint, kappa, best_subset, tolerance=_SAMPLE_TOLERANCE)
    return found.rate[found.winners(np.arange(joint.n_species) // size)]


def in_copies(network: Network, samples: Floats) -> Iterator[tuple[Network, Floats]]:
    """Batches of samples, each as copies of the network side by side, with their constants."""
    for batch in np.array_split(samples, min(len(samples), 1 + samples.size // _ARCS_AT_ONCE)):
        copies = sparse.eye_array(len(batch))
        sides = (sparse.kron(copies, side, format="coo").tocsc() for side in (network.S, network.T))
        yield Network(*sides), batch.ravel()


def growth_rates(network: Network, samples: Floats, *, best_subset: bool = False) -> Floats:
    """Λ or Λ* for each row of constants, to six digits or more."""
    if not network.n_arcs:
        return np.zeros(len(samples))
    size, batches = network.n_species, in_copies(network, samples)
    return np.concatenate([separate_growth_rates(*batch, size, best_subset) for batch in batches])


def fastest_arcs(network: Network, kappa: Floats) -> tuple[Indices, Rate, GrowthCertificate]:
    """The arcs of the one component that grows at Λ*; none if nothing can grow."""
    none = np.zeros(0, dtype=np.intp)
    if not network.n_arcs:
        size = network.n_species
        certificate = GrowthCertificate(np.arange(size), np.zeros(size), np.zeros(size, dtype=bool))
        return none, Rate(0.0, 0.0, 0.0), certificate
    found = ComponentRates(network, kappa, best_subset=True)
    winner, rate = found.best()
    amplifying = found.components.rough_amplification.alpha > AMPLIFYING
    certificate = GrowthCertificate(found.label, found.log_price, amplifying)
    if rate.value <= 0:
        return none, rate, certificate
    source = network.S.indices
    arcs = np.flatnonzero(found.chosen & (found.label[source] == winner))
    members = found.components.closed_classes(np.flatnonzero(found.label == winner), arcs)
    arcs = arcs[mask_of(members, network.n_species)[source[arcs]]]
    return reading_order(network, arcs), rate, certificate


def composition(network: Network, kappa: Floats) -> Floats:
    """The shares that the species approach: the dominant eigenvector of M, summing to 1."""
    found = ComponentRates(network, kappa, best_subset=False)
    rate = found.best()[1].value
    size, (tails, heads), label = network.n_species, network.edges, found.label
    # Of equally fast components, one that feeds another is outgrown by it.
    fastest = found.rate[label] >= rate - _TOLERANCE * abs(rate)
    feeds = np.isfinite(distances(size, heads, tails, np.flatnonzero(fastest)))
    outgrown = label[tails[(label[tails] != label[heads]) & feeds[heads]]]
    leaders = fastest & ~np.isin(label, outgrown)
    matrix = rate_matrix(network, kappa)
    shares = np.zeros(size)
    for component in np.unique(label[leaders]):
        members = np.flatnonzero(label == component)
        block = matrix[:, members][members]
        links = keep_entries(block, block.indices != entry_owners(block)).tocsr()
        shares[members] = np.exp(log_perron_vector(links, -block.diagonal()))
    downstream = np.isfinite(distances(size, tails, heads, np.flatnonzero(leaders)))
    fed = np.flatnonzero(downstream & ~leaders)
    if len(fed):
        system = sparse.eye_array(len(fed)) * rate - matrix[:, fed][fed]
        shares[fed] = with_factors(system.tocsc(), lambda lu: lu.solve((matrix @ shares)[fed]))
    return shares / shares.sum()

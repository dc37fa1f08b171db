"""The strong components of a single-source network, and how much each can amplify."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ..._base.errors import SolverError
from ..networks.graphs import best_per_group, smallest_closed_classes, strong_components
from ..networks.network import (
    AMPLIFYING,
    Floats,
    Indices,
    Mask,
    Network,
    capped_exp,
    keep_entries,
    log_values,
    max_per_group,
)
from .newton import log_perron_vector, solve_perron
from .policy import Blocks

#: Relative difference below which two amplification factors, or two bounds, count as equal.
TIE = 1e-10
#: A root counts as found within this, a tenth of what results call exact.
_CONVERGED = 1e-8


@dataclass(frozen=True, eq=False)
class Amplification:
    """Per species: its component's α (0 off cycles), a proven ceiling on α, and the log-price."""

    alpha: Floats
    ceiling: Floats
    log_price: Floats


class Components:
    """A single-source network split where the graph from sources to products allows."""

    def __init__(self, network: Network) -> None:
        self.network = network
        tails, heads = network.edges
        self.label = strong_components(network.n_species, tails, heads)
        self.inside: Mask = self.label[tails] == self.label[heads]

    @cached_property
    def inner(self) -> Network:
        """The network without the products that leave their source's component."""
        return Network(self.network.S, keep_entries(self.network.T, self.inside))

    def amplification(self, *, stop_above: float = np.inf) -> Amplification:
        """α of each component: the largest spectral radius that one arc per species gives."""
        inner, size = self.inner, self.network.n_species
        gain = inner.T.T.copy()
        gain.data /= inner.S.data[inner.product_arcs]
        blocks = Blocks.collect(self.label, inner.S.indices, gain, np.zeros(inner.n_arcs))
        found = solve_perron(blocks, stop_above=stop_above)
        converged = (found.upper <= found.lower * (1 + _CONVERGED)) & (found.error <= _CONVERGED)
        if not (converged | (found.lower > stop_above)).all():
            raise SolverError("The amplification factor of a component did not converge.")
        result = Amplification(np.zeros(size), np.zeros(size), np.zeros(size))
        # A round value within the bracket, such as 2, is likelier than 1.9999999999999998.
        short = np.round(found.root, 4)
        fits = (found.lower <= short) & (short <= found.upper) & converged
        result.alpha[blocks.species] = np.where(fits, short, found.root)[blocks.block]
        # The bracket may come from earlier prices; the certificate has only the last.
        ceiling = found.root * capped_exp(found.error + found.rounding)
        result.ceiling[blocks.species] = np.maximum(found.upper, ceiling)[blocks.block]
        result.log_price[blocks.species] = found.log_price
        return result

    @cached_property
    def rough_amplification(self) -> Amplification:
        """α, exact for the components that do not amplify, and only enough to tell for others."""
        return self.amplification(stop_above=AMPLIFYING)

    def cores(self, found: Amplification) -> Indices:
        """Per species, its arc in the core that sets its component's α, or -1."""
        inner, size = self.inner, self.network.n_species
        source = inner.S.indices
        worth = log_values(inner.T, found.log_price) - np.log(inner.S.data)
        best = max_per_group(source, worth, size)
        tight = np.isfinite(worth) & (worth >= best[source] - TIE / 10)
        choice = best_per_group(source, np.where(tight, np.diff(inner.T.indptr), np.inf), size)
        members = self.closed_classes(np.flatnonzero(choice >= 0), choice[choice >= 0])
        core_arc = np.full(size, -1)
        core_arc[members] = choice[members]
        return core_arc

    def closed_classes(self, species: Indices, arcs: Indices) -> Indices:
        """In each component among `species`, the smallest set that these arcs never leave."""
        position = np.zeros(self.network.n_species, dtype=np.int32)
        position[species] = np.arange(len(species))
        tails, heads = self.inner.take(arcs).edges
        edges = position[tails], position[heads]
        return species[smallest_closed_classes(len(species), *edges, self.label[species])]


def core_log_flow(network: Network, arcs: Indices) -> Floats:
    """The log of the flow on a core (one arc per species) that amplifies every species equally."""
    core, _ = network.compact(arcs)
    by_source = np.argsort(core.S.indices)
    matrix = (core.T @ sparse.diags_array(1 / core.S.data)).tocsc()[:, by_source].tocsr()
    return log_perron_vector(matrix)[core.S.indices] - np.log(core.S.data)

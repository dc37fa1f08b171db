"""The equation that `newton` solves, evaluated at one guess of the prices u and the root λ.

Each species v has arcs a with gains G_a ≥ 0 (a row over the species) and costs c_a ≥ 0:

    u_v = max  Σ G_a·u / (λ + Σ c_a).

The maximum is over single arcs of v or, with `combine`, over sets of them; a choice for every
species is a *policy*. Under a fixed policy this is the eigenproblem (G − diag c) u = λ u. G_a·u is
called the arc's *worth*; the *numerator* and *denominator* are those of the fraction above.

For any u > 0, the least and the largest of max Σ (G_a·u / u_v − c_a) over the species bracket λ
(Collatz and Wielandt). That bracket is what makes every root proven.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ..networks.graphs import best_per_group
from ..networks.network import (
    EPSILON,
    Floats,
    Indices,
    Mask,
    capped_exp,
    entry_owners,
    mask_of,
    max_per_group,
)

#: A newly best arc must beat the last choice by this share of the residual to replace it.
_TIE_SHARE = 1e-4
#: A smaller entry of a row that sums to 1 changes nothing in doubles, and would only cause fill.
_NEGLIGIBLE_SHARE = 1e-18


@dataclass(frozen=True, eq=False)
class Blocks:
    """Strong components side by side: species sorted by block, arcs by source, none empty."""

    #: The block of each species, and the source of each arc.
    block: Indices
    source: Indices
    #: G (arcs × species) and c of the equation.
    gain: sparse.csr_array
    cost: Floats
    #: Where the species and the arcs stand in the input of `collect`.
    species: Indices
    arcs: Indices

    @classmethod
    def collect(
        cls, label: Indices, source: Indices, gain: sparse.csr_array, cost: Floats
    ) -> "Blocks":
        """Gather the arcs that have gains. No gain (arcs × species) may leave its component."""
        arcs = np.flatnonzero(np.diff(gain.indptr))
        species = np.flatnonzero(np.bincount(source[arcs], minlength=len(label)))
        species = species[np.argsort(label[species], kind="stable")]
        position = np.zeros(len(label), dtype=np.intp)
        position[species] = np.arange(len(species))
        arcs = arcs[np.argsort(position[source[arcs]], kind="stable")]
        rows = gain[arcs]
        rows = sparse.csr_array(
            (rows.data, position[rows.indices], rows.indptr), shape=(len(arcs), len(species))
        )
        block = np.cumsum(np.diff(label[species], prepend=-1) != 0) - 1
        return cls(block, position[source[arcs]], rows, cost[arcs], species, arcs)

    def only(self, blocks: Mask) -> "Blocks":
        """These blocks alone. Their `species` and `arcs` point into this object."""
        gain = self.gain.copy()
        gain.data[~blocks[self.block[gain.indices]]] = 0
        gain.eliminate_zeros()
        return Blocks.collect(self.block, self.source, gain, self.cost)

    @cached_property
    def first_species(self) -> Indices:
        return np.flatnonzero(np.diff(self.block, prepend=-1))

    @cached_property
    def entry_arc(self) -> Indices:
        return entry_owners(self.gain).astype(np.intp)

    @cached_property
    def entry_source(self) -> Indices:
        return self.source[self.entry_arc]

    @cached_property
    def log_gain(self) -> Floats:
        return np.log(self.gain.data)

    def block_max(self, values: Floats) -> Floats:
        return np.maximum.reduceat(values, self.first_species)

    def species_max(self, values: Floats, owner: Indices) -> Floats:
        return max_per_group(owner, values, len(self.block))

    def species_sum(self, values: Floats) -> Floats:
        return np.bincount(self.source, values, len(self.block))


class Policy:
    """The best arcs at these prices and root.

    Per species, `residual` is log(numerator / denominator) − log u_v, and `sensitivity` is how fast
    it falls with log λ. Per block, `error` is the largest residual, `rounding` what doubles alone
    explain of it, and `lower` and `upper` the bracket on λ.
    """

    def __init__(self, blocks: Blocks, log_price: Floats, root: Floats, combine: bool) -> None:
        self.blocks = blocks
        # Each species' worths are scaled by its largest term, so that none underflows.
        log_terms = blocks.log_gain + log_price[blocks.gain.indices]
        log_scale = blocks.species_max(log_terms, blocks.entry_source)
        self._terms = np.exp(log_terms - log_scale[blocks.entry_source])
        self._worth = np.bincount(blocks.entry_arc, self._terms)
        self._root, self._log_scale_over_price = root[blocks.block], log_scale - log_price
        self._fraction_alone = self._worth / (self._root[blocks.source] + blocks.cost)
        best = best_per_group(blocks.source, -self._fraction_alone, len(log_price))
        self._best_fraction_alone = self._fraction_alone[best]
        self._adopt(self._best_sets() if combine else mask_of(best, len(blocks.source)))

        rounding = 4 * EPSILON * (1 + np.abs(log_scale) + np.abs(log_price))
        self.error = blocks.block_max(np.abs(self.residual))
        self.tie_room = _TIE_SHARE * np.minimum(self.error, 1)
        self.rounding = blocks.block_max(rounding)
        scale_over_price = capped_exp(self._log_scale_over_price)
        margin = self._worth * scale_over_price[blocks.source] - blocks.cost
        if combine:
            growth = blocks.species_sum(np.maximum(margin, 0))
        else:
            growth = blocks.species_max(margin, blocks.source)
        self.lower = -blocks.block_max(rounding * self._denominator - growth)
        self.upper = blocks.block_max(rounding * self._denominator + growth)

    def _adopt(self, chosen: Mask) -> None:
        self.chosen = chosen
        self._numerator = self.blocks.species_sum(self._worth * chosen)
        self._denominator = self._root + self.blocks.species_sum(self.blocks.cost * chosen)
        self.residual = np.log(self._numerator / self._denominator) + self._log_scale_over_price
        self.sensitivity = self._root / self._denominator

    def _best_sets(self) -> Mask:
        """The best arcs, after Dinkelbach: those whose worth / cost is above the fraction."""
        blocks, fraction = self.blocks, self._best_fraction_alone
        while True:
            # The room for rounding keeps an arc that alone makes the fraction in its own set.
            chosen = self._worth >= (fraction * (1 - 16 * EPSILON))[blocks.source] * blocks.cost
            numerator = blocks.species_sum(self._worth * chosen)
            better = numerator / (self._root + blocks.species_sum(blocks.cost * chosen))
            if (better <= fraction * (1 + 4 * EPSILON)).all():
                return chosen
            fraction = np.maximum(fraction, better)

    def keep_ties(self, earlier: Mask) -> None:
        """Stay with earlier single arcs that are nearly as good, or ties could flip for ever."""
        blocks = self.blocks
        good_enough = self._best_fraction_alone * (1 - self.tie_room[blocks.block])
        stays = earlier & (self._fraction_alone >= good_enough[blocks.source])
        settled = mask_of(blocks.source[stays], len(blocks.block))
        self._adopt(np.where(settled[blocks.source], stays, self.chosen))

    def steps(self) -> sparse.csr_array:
        """P[v, w] = ∂ log numerator_v / ∂ log u_w, a Markov chain, without its diagonal."""
        blocks = self.blocks
        used = np.flatnonzero(self.chosen[blocks.entry_arc])
        tails, heads = blocks.entry_source[used], blocks.gain.indices[used]
        share = self._terms[used] / self._numerator[tails]
        keep = (tails != heads) & (share > _NEGLIGIBLE_SHARE)
        size = len(blocks.block)
        pointers = np.append(0, np.cumsum(np.bincount(tails[keep], minlength=size)))
        layout = heads[keep].astype(np.int32), pointers.astype(np.int32)
        steps = sparse.csr_array((share[keep], *layout), shape=(size, size))
        steps.sum_duplicates()
        return steps

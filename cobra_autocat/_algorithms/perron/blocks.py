"""The input of the Perron solver: strong components side by side, as flat arrays."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ..networks.network import Floats, Indices, Mask, entry_owners


def _starts(sorted_labels: Indices) -> Indices:
    return np.flatnonzero(np.diff(sorted_labels, prepend=-1))


@dataclass(frozen=True, eq=False)
class Blocks:
    """Strong components side by side: species sorted by block, arcs by source, none empty."""

    #: The block of each species, and the source of each arc.
    block: Indices
    source: Indices
    #: G (arcs × species) and c of the equation in `policy`.
    gain: sparse.csr_array
    cost: Floats
    #: Where the species and the arcs stand in the input of `collect`.
    species: Indices
    arcs: Indices

    @classmethod
    def collect(
        cls, label: Indices, source: Indices, gain: sparse.csr_array, cost: Floats
    ) -> Blocks:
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

    def only(self, blocks: Mask) -> Blocks:
        """These blocks alone. Their `species` and `arcs` point into this object."""
        gain = self.gain.copy()
        gain.data[~blocks[self.block[gain.indices]]] = 0
        gain.eliminate_zeros()
        return Blocks.collect(self.block, self.source, gain, self.cost)

    @cached_property
    def first_species(self) -> Indices:
        return _starts(self.block)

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
        largest = np.full(len(self.block), -np.inf)
        np.maximum.at(largest, owner, values)
        return largest

    def species_sum(self, values: Floats) -> Floats:
        return np.bincount(self.source, values, len(self.block))

"""The net changes of all reactions, as flat arrays for questions about all of them at once."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import compress

import numpy as np
from scipy import sparse

from .._algorithms.networks.network import Floats, Indices, Mask, mask_of

#: Coefficients by species.
Side = Mapping[str, float]


class Changes(Mapping[str, Side]):
    """The net change of each reaction, by id. Its dict is made only when it is asked for.

    A *term* is one species in one reaction. Each has its `owner` among the reactions, by which
    the terms are sorted, its `row` among the species, and its `amount`.
    """

    def __init__(
        self,
        reactions: Sequence[str],
        species: Sequence[str],
        owner: Indices,
        row: Indices,
        amount: Floats,
    ) -> None:
        self.reactions, self.species = reactions, species
        self.owner, self.row, self.amount = owner, row, amount
        self.position = dict(zip(reactions, range(len(reactions)), strict=True))
        self.sizes = np.bincount(owner, minlength=len(reactions))
        #: Where each reaction's terms start, and the last one's end.
        self.starts = np.append(0, np.cumsum(self.sizes))
        self._made: dict[str, Side] = {}

    @classmethod
    def none(cls) -> Changes:
        return cls((), (), np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))

    def __getitem__(self, reaction: str) -> Side:
        if (change := self._made.get(reaction)) is None:
            index = self.position[reaction]
            terms = slice(self.starts.item(index), self.starts.item(index + 1))
            names = map(self.species.__getitem__, self.row[terms].tolist())
            change = dict(zip(names, self.amount[terms].tolist(), strict=True))
            self._made[reaction] = change
        return change

    def __contains__(self, reaction: object) -> bool:
        return reaction in self.position

    def __iter__(self) -> Iterator[str]:
        return iter(self.reactions)

    def __len__(self) -> int:
        return len(self.reactions)

    def matrix(self) -> sparse.csr_array:
        """The amounts, reactions × species."""
        shape = len(self), len(self.species)
        return sparse.csr_array((self.amount, self.row, self.starts), shape, copy=True)

    def total(self, terms: Mask | Floats) -> Floats:
        """By reaction: how many of its terms are marked, or the sum of their values."""
        return np.bincount(self.owner, terms, len(self))

    def are_mixed(self, values: np.ndarray) -> Mask:
        """By reaction, whether its species differ in these values, of which each has one."""
        first = self.row[self.starts[self.owner]]
        return self.total(values[self.row] != values[first]) > 0

    def mask(self, reactions: Iterable[str]) -> Mask:
        return mask_of(np.fromiter(map(self.position.__getitem__, reactions), np.intp), len(self))

    def named(self, reactions: Mask) -> Iterator[str]:
        return compress(self.reactions, reactions.tolist())

    def among(self, species: Container[str]) -> Mask:
        """By species, whether it is one of these."""
        return np.fromiter(map(species.__contains__, self.species), bool, len(self.species))

    def involving(self, species: Iterable[str]) -> Indices:
        """The reactions in which any of these species takes part."""
        rows = mask_of(
            np.fromiter(map(self._rows.__getitem__, species), np.intp), len(self.species)
        )
        return np.flatnonzero(mask_of(self.owner[rows[self.row]], len(self)))

    @cached_property
    def _rows(self) -> dict[str, int]:
        return dict(zip(self.species, range(len(self.species)), strict=True))

    def single_species(self) -> dict[str, str]:
        """The species of each reaction that has only one."""
        rows = self.row[self.starts[:-1][self.sizes == 1]].tolist()
        species = map(self.species.__getitem__, rows)
        return dict(zip(self.named(self.sizes == 1), species, strict=True))

    def without(self, species: Container[str]) -> Changes:
        kept = ~self.among(species)[self.row]
        return Changes(
            self.reactions, self.species, self.owner[kept], self.row[kept], self.amount[kept]
        )

    @cached_property
    def finite(self) -> Mask:
        return np.isfinite(self.total(self.amount))

    @cached_property
    def reacting(self) -> frozenset[str]:
        """The species that are in some reaction."""
        return frozenset(compress(self.species, mask_of(self.row, len(self.species)).tolist()))

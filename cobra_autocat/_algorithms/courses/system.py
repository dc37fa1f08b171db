"""The differential equations of a network's concentrations, with their Jacobian."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ..networks.graphs import distances, strong_components
from ..networks.network import Floats, Indices, Mask, entry_owners

#: A dense matrix is the quicker to solve up to this many species, and to multiply up to this size.
_DENSE_SPECIES, _DENSE_SIZE = 500, 20_000
#: From a value of each species to each reaction's rate.
Rates = Callable[[Any], Sequence[Any]]
#: The imaginary step of a derivative, relative to the concentration.
_STEP = 1e-20
#: An eigenvalue below this share of the largest entry is rounding.
_ROUNDING = 1e-10


def _grows(jacobian: Floats, time: float) -> bool:
    rate = np.linalg.eigvals(jacobian).real.max()
    return bool(rate * time > 1 and rate > _ROUNDING * np.abs(jacobian).max())


@dataclass(frozen=True, eq=False)
class System:
    #: Species × reactions: how each rate changes each concentration.
    changes: sparse.csr_array
    #: Reactions × species: which concentrations each rate depends on.
    reads: sparse.csr_array
    #: The rates twice: on floats, which is quick and may raise; and on numpy's real or complex
    #: numbers and arrays, which gives NaN.
    quick_rates: Rates
    array_rates: Rates
    #: Whether a law jumps as the concentrations change.
    has_switches: bool = False
    dilution: float = 0.0
    constant_total: bool = False

    @cached_property
    def is_dense(self) -> bool:
        return self.changes.shape[0] <= _DENSE_SPECIES

    @cached_property
    def _changes(self) -> Any:
        return (
            self.changes.toarray() if np.prod(self.changes.shape) <= _DENSE_SIZE else self.changes
        )

    def rates(self, x: Floats) -> Sequence[float]:
        try:
            return self.quick_rates(x.tolist())
        except (ArithmeticError, ValueError):
            return self.array_rates(np.where(self._is_cut_off(x), 0, x))

    def _is_cut_off(self, x: Floats) -> Mask:
        """Marks the values that count as 0: a solver may try one below, and a law take its root."""
        is_negative = x < 0
        return is_negative & (is_negative.any() and not np.isfinite(self.array_rates(x)).all())

    def own_change(self, x: Floats) -> Floats:
        """dx/dt before the outflow that keeps the total constant."""
        change = self._changes.dot(self.rates(x))
        return change - self.dilution * x if self.dilution else change

    def growth_rate(self, x: Floats) -> float:
        """d ln total / dt, before that outflow."""
        return float(self.own_change(x).sum() / x.sum())

    def change(self, time: float, x: Floats) -> Floats:
        change = self.own_change(x)
        return change - x * (change.sum() / x.sum()) if self.constant_total else change

    @cached_property
    def _colours(self) -> Indices:
        """A number for each species, such that no rate depends on two of one number."""
        together = (self.reads.T @ self.reads).tocsr()
        colours = np.full(together.shape[0], -1)
        for species, others in enumerate(np.split(together.indices, together.indptr[1:-1])):
            colours[species] = min(set(range(len(others) + 1)).difference(colours[others].tolist()))
        return colours

    @cached_property
    def _readers(self) -> Indices:
        return entry_owners(self.reads)

    def _slopes(self, x: Floats) -> Floats:
        """The derivative for each entry of `reads`, by complex steps, which lose no digits."""
        colours, species = self._colours, self.reads.indices
        step = _STEP * np.abs(x)
        stepped = np.repeat(x[:, None].astype(complex), colours.max() + 1, axis=1)
        stepped[np.arange(len(x)), colours] += 1j * step
        rates = np.zeros((self.reads.shape[0], stepped.shape[1]), dtype=complex)
        for row, rate in enumerate(self.array_rates(stepped)):
            rates[row] = rate
        slopes = rates.imag[self._readers, colours[species]] / step[species]
        return np.where(np.isfinite(slopes), slopes, 0)

    def influenced_by(self, species: Mask) -> Mask:
        """Marks these species, and those whose change depends on one, however indirectly."""
        changed, read = (abs(self.changes) @ self.reads).nonzero()
        return np.isfinite(distances(len(species), read, changed, np.flatnonzero(species)))

    def amplified(self, species: Mask, x: Floats, least: Floats, time: float) -> Indices:
        """Those of these species whose traces would amplify themselves e-fold within this time."""
        places = np.flatnonzero(species)
        block = self.jacobian(np.where(species, least, x), least)[places][:, places]
        if len(places) > _DENSE_SPECIES:
            return places[block.diagonal() * time > 1]
        block = np.nan_to_num(block.toarray() if sparse.issparse(block) else block)
        if not _grows(block, time):
            return places[:0]
        labels = strong_components(len(places), *np.nonzero(block))
        parts = (labels == label for label in range(labels.max() + 1))
        growing = [part for part in parts if _grows(block[part][:, part], time)]
        return places[np.any(growing, axis=0)] if growing else places[:0]

    def jacobian(self, x: Floats, least: Floats) -> Any:
        """∂(dx/dt)/∂x. A value nearer to 0 than `least` is taken at that, as a root needs.

        A species that is absent has neither row nor column, or the solver's rounding would seed it.
        """
        present = np.ones(len(x)) if x.all() else 1.0 * ((x != 0) | (self.own_change(x) != 0))
        if (is_cut_off := self._is_cut_off(x)).any():
            # No rate changes with these, and a complex step would cross the root's branch cut.
            x, present = np.where(is_cut_off, 0, x), np.where(is_cut_off, 0, present)
        x = np.where(np.abs(x) < least, least, x)
        loss = self.dilution + (self.growth_rate(x) if self.constant_total else 0)
        if not self.is_dense:
            # The outflow's own slope would fill the matrix, and the solvers do without it.
            slopes, kept = self.reads.astype(float), sparse.diags_array(present)
            slopes.data = self._slopes(x)
            return (kept @ self.changes @ slopes @ kept - loss * kept).tocsc()
        by_species = np.zeros(self.reads.shape)
        by_species[self._readers, self.reads.indices] = self._slopes(x)
        matrix = self._changes @ by_species - loss * np.eye(len(x))
        if self.constant_total:
            matrix -= np.outer(x / x.sum(), matrix.sum(axis=0))
        return matrix * np.outer(present, present)

"""The differential equations of a network's concentrations, with their Jacobian."""

import math
import struct
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise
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
_FEW_POINTS = 10
#: An eigenvalue below this share of the largest entry is rounding.
_ROUNDING = 1e-10


def _grows(jacobian: Floats, time: float) -> bool:
    rate = np.linalg.eigvals(jacobian).real.max()
    return bool(rate * time > 1 and rate > _ROUNDING * np.abs(jacobian).max())


def with_outflow(change: Floats, x: Floats) -> Floats:
    """The change under the outflow that keeps the total constant."""
    return change - x * (change.sum() / x.sum())


@dataclass(frozen=True, eq=False)
class System:
    #: Species × reactions: how each rate changes each concentration.
    changes: sparse.csr_array
    #: Reactions × species: which concentrations each rate depends on.
    reads: sparse.csr_array
    #: The rates three times: on Python's floats and on its complex numbers, which is quick and may
    #: raise; and on numpy's numbers and arrays, which gives NaN.
    quick_rates: Rates
    complex_rates: Rates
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
        return self.array_rates(np.where(self._is_cut_off(x), 0, x))

    def _is_cut_off(self, x: Floats) -> Mask:
        """Marks the values that count as 0: a solver may try one below, and a law take its root."""
        is_negative = x < 0
        return is_negative & (is_negative.any() and not self._has_rates_at(x))

    def _has_rates_at(self, x: Floats) -> bool:
        with suppress(ArithmeticError, ValueError):
            return all(map(math.isfinite, self.quick_rates(x.tolist())))
        return bool(np.isfinite(self.array_rates(x)).all())

    def limited_change(self, calls: float) -> Callable[..., Floats]:
        """`own_change` as `odeint` calls it. It raises TimeoutError after so many calls."""
        rates = np.zeros(self.reads.shape[0])
        # struct copies a list of floats into an array much quicker than numpy does.
        store = partial(struct.Struct(f"{len(rates)}d").pack_into, rates.data, 0)
        change_by, quick_rates, dilution = self._changes.dot, self.quick_rates, self.dilution

        def own_change(x: Floats, time: float = 0.0) -> Floats:
            nonlocal calls
            calls -= 1
            if calls < 0:
                raise TimeoutError
            try:
                store(*quick_rates(x.tolist()))
            except (ArithmeticError, ValueError):
                rates[:] = self.rates(x)
            return change_by(rates) - dilution * x if dilution else change_by(rates)

        return own_change

    @cached_property
    def own_change(self) -> Callable[[Floats], Floats]:
        """dx/dt before the outflow that keeps the total constant. Solvers call little else."""
        return self.limited_change(np.inf)

    def growth_rate(self, x: Floats) -> float:
        """d ln total / dt, before that outflow."""
        return float(self.own_change(x).sum() / x.sum())

    def change(self, time: float, x: Floats) -> Floats:
        return with_outflow(self.own_change(x), x) if self.constant_total else self.own_change(x)

    @cached_property
    def _colours(self) -> Indices:
        """A number for each species, such that no rate depends on two of one number."""
        together: list[set[int]] = [set() for _ in range(self.reads.shape[1])]
        read = self.reads.indices.tolist()
        for first, last in pairwise(self.reads.indptr.tolist()):
            for species in read[first:last]:
                together[species].update(read[first:last])
        colours = [-1] * len(together)
        for species, others in enumerate(together):
            colours[species] = min(set(range(len(others) + 1)) - {colours[v] for v in others})
        return np.array(colours)

    @cached_property
    def _places_among_rates(self) -> Indices:
        """For each entry of `reads`, its flat place in an array of colours × reactions."""
        return self._colours[self.reads.indices] * self.reads.shape[0] + entry_owners(self.reads)

    @cached_property
    def _places_in_reads(self) -> Indices:
        """For each entry of `reads`, its flat place in the dense matrix."""
        return entry_owners(self.reads).astype(np.intp) * self.reads.shape[1] + self.reads.indices

    @cached_property
    def _directions(self) -> Any:
        """Colours × species: the imaginary unit where a species has that colour."""
        return 1j * (np.arange(self._colours.max() + 1)[:, None] == self._colours)

    def _rates_at_each(self, points: Any) -> Any:
        """Points × reactions. For a few points, numpy would take longer than Python."""
        if len(points) <= _FEW_POINTS:
            with suppress(ArithmeticError, ValueError):
                return np.array(list(map(self.complex_rates, points.tolist())), dtype=complex)
        rates = np.zeros((self.reads.shape[0], len(points)), dtype=complex)
        for row, rate in enumerate(self.array_rates(points.T)):
            rates[row] = rate
        return rates.T

    def _slopes(self, x: Floats) -> Floats:
        """The derivative for each entry of `reads`, by complex steps, which lose no digits."""
        step = _STEP * np.abs(x)
        rates = self._rates_at_each(x + step * self._directions)
        slopes = rates.take(self._places_among_rates).imag / step.take(self.reads.indices)
        slopes[~np.isfinite(slopes)] = 0
        return slopes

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
        is_absent = np.zeros(len(x), dtype=bool)
        if has_traces := np.count_nonzero(x < least):
            # No rate changes with what is cut off, and its complex step would cross a branch cut.
            is_absent = ((x == 0) & (self.own_change(x) == 0)) | self._is_cut_off(x)
            x = np.where(is_absent | (np.abs(x) < least), least, x)
        loss = self.dilution + (self.growth_rate(x) if self.constant_total else 0)
        if not self.is_dense:
            # The outflow's own slope would fill the matrix, and the solvers do without it.
            slopes, kept = self.reads.astype(float), sparse.diags_array(1.0 - is_absent)
            slopes.data = self._slopes(x)
            return (kept @ self.changes @ slopes @ kept - loss * kept).tocsc()
        by_species = np.zeros(self.reads.shape)
        by_species.put(self._places_in_reads, self._slopes(x))
        matrix = self._changes.dot(by_species)
        if loss:
            matrix -= loss * np.eye(len(x))
        if self.constant_total:
            matrix -= np.outer(x / x.sum(), matrix.sum(axis=0))
        if has_traces:
            matrix[is_absent] = matrix[:, is_absent] = 0
        return matrix

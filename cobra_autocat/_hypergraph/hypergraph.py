"""The immutable reaction hypergraph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NoReturn

import numpy as np
import pandas as pd
from scipy import sparse

from .._algorithms.growth.rates import growth_rate
from .._algorithms.networks.network import Floats, Indices, Mask, Network, column
from .._base.errors import InputError, UnprovenRateWarning, warn
from .._base.wording import listing
from .basis import HIGHER_ORDER, NO_SOURCE, ZERO_CONSTANT, Basis, Drop, Equation, Food


def _checked_matrix(values: Any, name: str) -> sparse.csc_array:
    try:
        given = values if sparse.issparse(values) else np.asarray(values)
        if given.ndim != 2 or given.dtype.kind == "c":
            raise ValueError(f"it has shape {given.shape} and type {given.dtype}")
        matrix = sparse.csc_array(given.astype(float), copy=True)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be a species × arcs matrix of numbers: {error}.") from error
    matrix.sum_duplicates()
    if not (np.isfinite(matrix.data) & (matrix.data >= 0)).all():
        raise InputError(
            f"{name} has a negative, NaN or infinite entry. Give what each arc consumes in S and "
            "what it produces in T, both as numbers of 0 or more."
        )
    matrix.eliminate_zeros()
    matrix.indices, matrix.indptr = matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)
    return matrix


def _checked_names(names: Iterable[str] | None, count: int, what: str) -> tuple[str, ...] | None:
    if names is None:
        return None
    texts = tuple(map(str, names))
    if len(texts) != count:
        raise InputError(f"The matrices have {count} {what}, but {len(texts)} names were given.")
    if len(set(texts)) != count:
        repeated = [name for name, times in Counter(texts).items() if times > 1]
        raise InputError(f"Names of {what} must differ. Repeated: {listing(repeated)}.")
    return texts


def _name_order(names: tuple[str, ...] | None, count: int) -> Indices:
    if names is None:
        return np.arange(count)
    return np.array(sorted(range(count), key=names.__getitem__), dtype=np.intp)


class Hypergraph:
    """A reaction network on its internal species, with one effective constant per arc.

    Parameters
    ----------
    S, T
        What each arc consumes and produces: species × arcs, dense or sparse.
    kappa
        The arcs' constants.
    species, arcs
        Names; by default s0, s1, ... and a0, a1, ...

    An arc is first-order if it has one source, with a coefficient of at most 1. Arcs with no
    source or a zero constant move to `dropped`.

    Examples
    --------
    >>> Hypergraph(S=[[1, 0], [0, 1]], T=[[3, 0], [0, 2]], kappa=[0.3, 1.0]).growth_rate()
    1.0
    """

    _network: Network
    _kappa: Floats
    _first_order: Mask
    _species_names: tuple[str, ...] | None
    _arc_names: tuple[str, ...] | None
    _equations: Sequence[Equation] | None
    _basis: Basis

    def __init__(
        self,
        S: Any,
        T: Any,
        kappa: Any,
        species: Iterable[str] | None = None,
        arcs: Iterable[str] | None = None,
    ) -> None:
        network = Network(_checked_matrix(S, "S"), _checked_matrix(T, "T"))
        if network.S.shape != network.T.shape:
            raise InputError(
                f"S has shape {network.S.shape} but T has {network.T.shape}. "
                "Both must be species × arcs."
            )
        self.__dict__.update(
            _network=network,
            _species_names=_checked_names(species, network.n_species, "species"),
            _arc_names=_checked_names(arcs, network.n_arcs, "arcs"),
            _first_order=(np.diff(network.S.indptr) == 1) & (network.S.sum(axis=0) <= 1),
            _equations=None,
            _basis=Basis(),
        )
        self.__dict__["_kappa"] = self._checked_kappa(kappa)
        without_idle = self._without(np.diff(network.S.indptr) == 0, NO_SOURCE)
        without_idle = without_idle._without(without_idle._kappa == 0, ZERO_CONSTANT)
        object.__setattr__(self, "__dict__", without_idle.__dict__)

    def _checked_kappa(self, kappa: Any) -> Floats:
        if isinstance(kappa, pd.Series) and self._arc_names and set(kappa.index) == set(self.arcs):
            kappa = kappa.loc[list(self.arcs)]
        try:
            values = np.array(kappa, dtype=float)
        except (TypeError, ValueError) as error:
            raise InputError(f"kappa must hold one number per arc: {error}.") from error
        if values.shape != (self._network.n_arcs,):
            raise InputError(
                f"kappa has shape {values.shape}, but the matrices have {self._network.n_arcs} "
                "arcs (columns). Give one constant per arc."
            )
        bad = np.flatnonzero(~(np.isfinite(values) & (values >= 0)))
        if len(bad):
            raise InputError(
                f"kappa is negative, NaN or infinite for {listing(self.arcs[a] for a in bad)}. "
                "Give finite constants of 0 or more."
            )
        return values

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("A Hypergraph is immutable. Build a new one instead.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("A Hypergraph is immutable. Build a new one instead.")

    @property
    def S(self) -> sparse.csc_array:
        """What each arc consumes (a copy)."""
        return self._network.S.copy()

    @property
    def T(self) -> sparse.csc_array:
        """What each arc produces (a copy)."""
        return self._network.T.copy()

    @property
    def Q(self) -> sparse.csc_array:
        """The net change, T − S."""
        return self._network.T - self._network.S

    @property
    def kappa(self) -> Floats:
        """The effective constants, read-only."""
        view = self._kappa.view()
        view.flags.writeable = False
        return view

    @cached_property
    def species(self) -> tuple[str, ...]:
        """The internal species: the matrices' rows."""
        return self._species_names or tuple(f"s{i}" for i in range(self._network.n_species))

    @cached_property
    def arcs(self) -> tuple[str, ...]:
        """The arcs: the matrices' columns."""
        return self._arc_names or tuple(f"a{i}" for i in range(self._network.n_arcs))

    @property
    def food(self) -> pd.DataFrame:
        """The species held constant: `id`, `concentration`, and the `reason` that each is food."""
        return pd.DataFrame(list(self._basis.food), columns=list(Food._fields))

    @property
    def dropped(self) -> pd.DataFrame:
        """What gave no arc: `reaction`, `direction` and `reason`."""
        return pd.DataFrame(list(self._basis.dropped), columns=list(Drop._fields))

    @property
    def notes(self) -> list[str]:
        """What was assumed or ignored on the way from the model."""
        return list(self._basis.notes)

    def growth_rate(self) -> float:
        """Λ of the whole network; NaN if an arc is not first-order."""
        if not self._first_order.all():
            return float("nan")
        rate = growth_rate(self._network, self._kappa)
        if rate.doubt:
            warn(UnprovenRateWarning(rate.doubt))
        return rate.value

    def __repr__(self) -> str:
        return (
            f"<Hypergraph {self._basis.model_id or 'of matrices'}: {self._network.n_species} "
            f"species, {self._network.n_arcs} arcs ({(~self._first_order).sum()} higher-order), "
            f"{len(self._basis.food)} food, {len(self._basis.dropped)} dropped>"
        )

    def _with(self, **changes: object) -> Hypergraph:
        other = object.__new__(Hypergraph)
        other.__dict__.update({name: getattr(self, name) for name in Hypergraph.__annotations__})
        other.__dict__.update(changes)
        return other

    def _take(self, arcs: Indices, species: Indices | None = None) -> Hypergraph:
        """These arcs, on these species or on all."""
        network, species_names = self._network.take(arcs), self._species_names
        if species is not None:
            network = Network(
                network.S[species].sorted_indices(), network.T[species].sorted_indices()
            )
            species_names = tuple(map(self.species.__getitem__, species.tolist()))
        equations = self._equations
        return self._with(
            _network=network,
            _kappa=self._kappa[arcs],
            _first_order=self._first_order[arcs],
            _species_names=species_names,
            _arc_names=tuple(map(self.arcs.__getitem__, arcs.tolist())),
            _equations=None if equations is None else [equations[a] for a in arcs.tolist()],
        )

    def _without(self, arcs: Mask, reason: str) -> Hypergraph:
        if not arcs.any():
            return self
        equations = map(self._equation, np.flatnonzero(arcs).tolist())
        drops = (Drop(equation.reaction, equation.direction, reason) for equation in equations)
        basis = replace(self._basis, dropped=(*self._basis.dropped, *drops))
        return self._take(np.flatnonzero(~arcs))._with(_basis=basis)

    def _first_order_only(self) -> Hypergraph:
        return self._without(~self._first_order, HIGHER_ORDER)

    def _in_name_order(self) -> Hypergraph:
        """Sorted by name, so that no tie is broken by the order of the model's reactions."""
        if self._arc_names is None and self._species_names is None:
            return self
        return self._take(
            _name_order(self._arc_names, self._network.n_arcs),
            _name_order(self._species_names, self._network.n_species),
        )

    def _reaction(self, arc: int) -> str:
        return self.arcs[arc] if self._equations is None else self._equations[arc].reaction

    def _equation(self, arc: int) -> Equation:
        if self._equations is not None:
            return self._equations[arc]
        consumed, produced = (
            {
                self.species[v]: float(side.data[side.indptr[arc] + offset])
                for offset, v in enumerate(column(side, arc))
            }
            for side in (self._network.S, self._network.T)
        )
        return Equation(self.arcs[arc], False, consumed, produced)

"""From a user's matrices to a checked Graph."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from .._algorithms.networks.network import Floats, Network
from .._base.errors import InputError
from .._base.wording import listing
from .graph import Graph
from .setting import NO_SOURCE, ZERO_CONSTANT

#: Gains are quotients by a source's coefficient, and must stay within the range of doubles.
_SMALLEST_SOURCE = 1e-280


def _checked_matrix(values: Any, name: str) -> sparse.csc_array:
    try:
        given = values if sparse.issparse(values) else np.asarray(values)
        if given.ndim != 2 or given.dtype.kind == "c":
            raise ValueError(f"it has shape {given.shape} and type {given.dtype}")
        copy = given.astype(float)
        matrix = copy if isinstance(copy, sparse.csc_array) else sparse.csc_array(copy)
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


def _checked_kappa(graph: Graph, kappa: Any) -> Floats:
    if isinstance(kappa, pd.Series) and graph.arc_names and set(kappa.index) == set(graph.arcs):
        kappa = kappa.loc[list(graph.arcs)]
    try:
        values = np.array(kappa, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"kappa must hold one number per arc: {error}.") from error
    if values.shape != (graph.network.n_arcs,):
        raise InputError(
            f"kappa has shape {values.shape}, but the matrices have {graph.network.n_arcs} "
            "arcs (columns). Give one constant per arc."
        )
    bad = np.flatnonzero(~(np.isfinite(values) & (values >= 0)))
    if len(bad):
        raise InputError(
            f"kappa is negative, NaN or infinite for {listing(graph.arcs[a] for a in bad)}. "
            "Give finite constants of 0 or more."
        )
    return values


def _check_sources(graph: Graph) -> None:
    network = graph.network
    if (tiny := network.S.data < _SMALLEST_SOURCE).any():
        names = (graph.arcs[arc] for arc in np.unique(network.source_arcs[tiny]).tolist())
        raise InputError(
            f"A reactant's coefficient is below the limit of {_SMALLEST_SOURCE:g} in "
            f"{listing(names)}. Remove that reactant, or scale the reaction up."
        )


def checked_graph(
    S: Any, T: Any, kappa: Any, species: Iterable[str] | None, arcs: Iterable[str] | None
) -> Graph:
    """The graph of these matrices, without the arcs that have no source or a zero constant."""
    network = Network(_checked_matrix(S, "S"), _checked_matrix(T, "T"))
    if network.S.shape != network.T.shape:
        raise InputError(
            f"S has shape {network.S.shape} but T has {network.T.shape}. "
            "Both must be species × arcs."
        )
    sources = np.diff(network.S.indptr)
    taken = np.bincount(network.source_arcs, network.S.data, network.n_arcs)
    graph = Graph(
        network,
        kappa=np.zeros(0),
        first_order=(sources == 1) & (taken <= 1),
        species_names=_checked_names(species, network.n_species, "species"),
        arc_names=_checked_names(arcs, network.n_arcs, "arcs"),
    )
    _check_sources(graph)
    graph = replace(graph, kappa=_checked_kappa(graph, kappa)).without(sources == 0, NO_SOURCE)
    return graph.without(graph.kappa == 0, ZERO_CONSTANT)

"""The array form of a reaction network, which every algorithm takes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

# The names tell the reader what the arrays hold; numpy's stubs cannot follow their types.
Floats = NDArray[Any]
Indices = NDArray[Any]
Mask = NDArray[np.bool_]

#: A network amplifies only if its α* exceeds this. Less is rounding in its coefficients.
AMPLIFYING = 1 + 1e-7
EPSILON = float(np.finfo(float).eps)
#: Logarithms are cut here before they are exponentiated, which leaves room to multiply the result.
LARGEST_LOG = 600


def entry_owners(matrix: sparse.csc_array | sparse.csr_array) -> Indices:
    """The column (CSC) or row (CSR) of each stored entry."""
    counts = np.diff(matrix.indptr)
    return np.repeat(np.arange(len(counts), dtype=np.int32), counts)


def incidence(members: Indices, ends: Indices, width: int) -> sparse.csr_array:
    """A row for each set. Their members stand in one row, with `ends` as the edges between them."""
    return sparse.csr_array((np.ones(len(members)), members, ends.copy()), (len(ends) - 1, width))


def from_entries(
    entries: Sequence[tuple[float, int, int]], shape: tuple[int, int]
) -> sparse.csc_array:
    """The matrix of these (amount, row, column). Amounts in the same place are summed."""
    amounts, rows, columns = np.reshape(entries, (-1, 3)).T
    return sparse.csc_array((amounts, (rows.astype(int), columns.astype(int))), shape)


def in_a_row(sets: Sequence[Sequence[int]]) -> tuple[Indices, Indices]:
    """The members of all the sets in one array, and the edges between the sets."""
    ends = np.cumsum([0, *map(len, sets)])
    return np.fromiter(chain.from_iterable(sets), np.intp, ends[-1]), ends


def mask_of(indices: Indices, size: int) -> Mask:
    mask = np.zeros(size, dtype=bool)
    mask[indices] = True
    return mask


def column(matrix: sparse.csc_array, index: int) -> list[int]:
    """The rows in which one column has entries."""
    return matrix.indices[matrix.indptr[index] : matrix.indptr[index + 1]].tolist()


def _entries(matrix: sparse.csc_array, columns: Indices) -> tuple[Indices, Indices]:
    """The places of these columns' entries, and the edges between the columns among them."""
    starts = matrix.indptr[columns]
    counts = matrix.indptr[1:][columns] - starts
    edges = np.concatenate([[0], np.cumsum(counts)])
    return np.repeat(starts - edges[:-1], counts) + np.arange(edges[-1]), edges


def _submatrix(matrix: sparse.csc_array, rows: Mask, columns: Indices) -> sparse.csc_array:
    """`matrix[rows][:, columns]`, without the copies that slow scipy on a small network."""
    entries, edges = _entries(matrix, columns)
    kept, kind = rows[matrix.indices[entries]], matrix.indices.dtype
    entries, edges = entries[kept], np.concatenate([[0], np.cumsum(kept)])[edges]
    new_rows = np.cumsum(rows, dtype=kind)[matrix.indices[entries]] - 1
    shape = np.count_nonzero(rows), len(columns)
    return sparse.csc_array((matrix.data[entries], new_rows, edges.astype(kind)), shape=shape)


@dataclass(frozen=True, eq=False)
class Network:
    """Sources `S` and targets `T`, species × arcs, without stored zeros."""

    S: sparse.csc_array
    T: sparse.csc_array

    @property
    def n_species(self) -> int:
        return self.S.shape[0]

    @property
    def n_arcs(self) -> int:
        return self.S.shape[1]

    @cached_property
    def single_source(self) -> bool:
        """Whether each arc has one source. `S.indices` then lists those, and `S.data` how much."""
        return bool((np.diff(self.S.indptr) == 1).all())

    @cached_property
    def by_species(self) -> sparse.csr_array:
        """`S` by rows."""
        return self.S.tocsr()

    @cached_property
    def source_arcs(self) -> Indices:
        """The arc of each entry of `S`."""
        return entry_owners(self.S)

    @cached_property
    def product_arcs(self) -> Indices:
        """The arc of each entry of `T`."""
        return entry_owners(self.T)

    @cached_property
    def edges(self) -> tuple[Indices, Indices]:
        """Source and product of each entry of `T`. For single-source networks."""
        return self.S.indices[self.product_arcs], self.T.indices

    def take(self, arcs: Indices) -> Network:
        """The network of these arcs alone, on the same species."""
        return Network(self.S[:, arcs], self.T[:, arcs])

    def compact(self, arcs: Indices) -> tuple[Network, Indices]:
        """The network of these arcs on the species that they consume, and those species."""
        species = mask_of(self.S.indices[_entries(self.S, arcs)[0]], self.n_species)
        return self._cut(arcs, species), np.flatnonzero(species)

    def touched(self, arcs: Indices) -> Network:
        """The network of these arcs on the species that they consume or produce."""
        rows = [matrix.indices[_entries(matrix, arcs)[0]] for matrix in (self.S, self.T)]
        return self._cut(arcs, mask_of(np.concatenate(rows), self.n_species))

    def _cut(self, arcs: Indices, species: Mask) -> Network:
        return Network(_submatrix(self.S, species, arcs), _submatrix(self.T, species, arcs))

    def consumed(self, arcs: Mask) -> Mask:
        return mask_of(self.S.indices[arcs[self.source_arcs]], self.n_species)

    def produced(self, arcs: Mask) -> Mask:
        return mask_of(self.T.indices[arcs[self.product_arcs]], self.n_species)

    def consuming(self, species: Mask) -> Mask:
        return mask_of(self.source_arcs[species[self.S.indices]], self.n_arcs)

    def producing(self, species: Mask) -> Mask:
        return mask_of(self.product_arcs[species[self.T.indices]], self.n_arcs)

    def margins(self, alpha: float) -> sparse.csc_array:
        """T − α·S: what each arc makes beyond α times what it uses."""
        return self.T - alpha * self.S

    def loads(self, kappa: Floats, arcs: Indices) -> Floats:
        """Each species' consumption by these arcs. The largest is their kinetic norm."""
        return self.S @ (kappa * mask_of(arcs, self.n_arcs))


def keep_entries(matrix: sparse.csc_array, keep: Mask) -> sparse.csc_array:
    """A copy of the matrix with only the marked entries."""
    pointers = np.concatenate([[0], np.cumsum(keep)])[matrix.indptr].astype(matrix.indices.dtype)
    return sparse.csc_array((matrix.data[keep], matrix.indices[keep], pointers), shape=matrix.shape)


def max_per_group(groups: Indices, values: Floats, size: int) -> Floats:
    """The largest value of each group; -inf for an empty one."""
    largest = np.full(size, -np.inf)
    np.maximum.at(largest, groups, values)
    return largest


def capped_exp(logs: Floats) -> Floats:
    return np.exp(np.minimum(logs, LARGEST_LOG))


def picking(columns: Indices, width: int) -> sparse.csr_array:
    """The matrix whose row i picks entry `columns[i]` of a vector."""
    return incidence(columns, np.arange(len(columns) + 1), width)


def log_sums(groups: Indices, log_terms: Floats, size: int) -> Floats:
    """log Σ exp(term) within each group; -inf for an empty one."""
    top = max_per_group(groups, log_terms, size)
    top[np.isinf(top)] = 0
    with np.errstate(divide="ignore"):
        return top + np.log(np.bincount(groups, np.exp(log_terms - top[groups]), size))


def log_values(matrix: sparse.csc_array, log_price: Floats) -> Floats:
    """log(u·matrix): what each column is worth at prices u."""
    terms = np.log(matrix.data) + log_price[matrix.indices]
    return log_sums(entry_owners(matrix), terms, matrix.shape[1])


def log_totals(matrix: sparse.csc_array, log_flow: Floats) -> Floats:
    """log(matrix·f): each row's total under the flow f."""
    terms = np.log(matrix.data) + log_flow[entry_owners(matrix)]
    return log_sums(matrix.indices, terms, matrix.shape[0])

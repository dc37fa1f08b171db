"""Model (P): a subnetwork with flows between 1/Δ and Δ, and a set of species that it amplifies."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ..networks.network import Floats, Mask, Network, picking
from ..solving.program import Program

#: How far a solver's flows may miss their bounds: its tolerance, times a large Δ.
FLOW_ROOM = 1e-5


class ProgramBuilder:
    """A program in named blocks of variables."""

    def __init__(self) -> None:
        self._blocks: dict[str, slice] = {}
        self._lower: list[Floats] = []
        self._upper: list[Floats] = []
        self._integer: list[Mask] = []
        self._entries: list[tuple[Any, Any, Any]] = []
        self._row_lower: list[Floats] = []

    def variables(
        self, name: str, size: int, lower: Any = 0, upper: Any = 1, integer: bool = True
    ) -> None:
        start = sum(map(len, self._lower))
        self._blocks[name] = slice(start, start + size)
        self._lower.append(np.broadcast_to(lower, size).astype(float))
        self._upper.append(np.broadcast_to(upper, size).astype(float))
        self._integer.append(np.full(size, integer))

    def at_least(self, bound: Any, **terms: Any) -> None:
        """Add the rows Σ matrix·block ≥ bound. A number or a vector stands for a diagonal."""
        first_row, rows = sum(map(len, self._row_lower)), 0
        for name, matrix in terms.items():
            block = self._blocks[name]
            if np.ndim(matrix) < 2:
                rows = block.stop - block.start
                row = column = np.arange(rows)
                values = np.broadcast_to(matrix, rows)
            else:
                entries = sparse.coo_array(matrix)
                rows, row, column, values = entries.shape[0], entries.row, entries.col, entries.data
            self._entries.append((row + first_row, column + block.start, values.astype(float)))
        self._row_lower.append(np.broadcast_to(bound, rows).astype(float))

    def maximise(self, **terms: Any) -> Program:
        lower, row_lower = np.concatenate(self._lower), np.concatenate(self._row_lower)
        objective = np.zeros(len(lower))
        for name, weights in terms.items():
            objective[self._blocks[name]] = weights
        rows, columns, values = map(np.concatenate, zip(*self._entries, strict=True))
        matrix = sparse.csc_array((values, (rows, columns)), shape=(len(row_lower), len(lower)))
        matrix.eliminate_zeros()
        unbounded = np.full(len(row_lower), np.inf)
        upper, integer = np.concatenate(self._upper), np.concatenate(self._integer)
        return Program(objective, matrix, row_lower, unbounded, lower, upper, integer)

    def values(self, x: Floats, name: str) -> Floats:
        return x[self._blocks[name]]


@dataclass(frozen=True, eq=False)
class Selection:
    """A solution of (P), with α and the norm recomputed from its flow."""

    arcs: Mask
    species: Mask
    flow: Floats
    alpha: float
    norm: float

    @property
    def bound(self) -> float:
        return (self.alpha - 1) * self.norm


@dataclass(frozen=True, eq=False)
class ModelP:
    network: Network
    kappa: Floats
    flow_bound: float
    closed: bool

    @staticmethod
    def default_flow_bound(network: Network) -> float:
        return max(float(network.S.sum() + network.T.sum()), 1.0)

    @cached_property
    def consumes(self) -> sparse.csc_array:
        return self.network.S.sign()

    @cached_property
    def produces(self) -> sparse.csc_array:
        return self.network.T.sign()

    @cached_property
    def entry_arc(self) -> sparse.csr_array:
        """One row for each entry of S, pointing at its arc."""
        return picking(self.network.source_arcs, self.network.n_arcs)

    @cached_property
    def entry_species(self) -> sparse.csr_array:
        return picking(self.network.S.indices, self.network.n_species)

    @cached_property
    def largest_norm(self) -> float:
        return float((self.network.S @ self.kappa).max(initial=0))

    @cached_property
    def largest_alpha(self) -> float:
        """A bound on α: that of the best arc, were it charged only its smallest source."""
        S = self.network.S
        charged = S.sum(axis=0) if self.closed else np.minimum.reduceat(S.data, S.indptr[:-1])
        return float((self.network.T.sum(axis=0) / charged).max())

    def program(self) -> ProgramBuilder:
        """The constraints of (P) that hold neither α nor the norm."""
        size, arcs, bound = self.network.n_species, self.network.n_arcs, self.flow_bound
        program = ProgramBuilder()
        program.variables("f", arcs, upper=bound, integer=False)
        program.variables("y", size)
        program.variables("z", arcs)
        for touches in (self.produces, self.consumes):
            program.at_least(0, f=touches, y=-1)
            program.at_least(0, y=bound * touches.T, f=-1)
        program.at_least(0, f=self.network.S, y=-1)
        program.at_least(0, f=1, z=-1 / bound)
        program.at_least(0, z=bound, f=-1)
        program.at_least(1, y=np.ones((1, size)))
        program.at_least(1, f=np.ones((1, arcs)))
        if self.closed:
            program.at_least(0, y=self.entry_species, z=-self.entry_arc)
        return program

    def selection(self, arcs: Mask, species: Mask, flow: Floats) -> Selection:
        flow = np.where(arcs, np.clip(flow, 1 / self.flow_bound, self.flow_bound), 0)
        alpha = ((self.network.T @ flow)[species] / (self.network.S @ flow)[species]).min()
        norm = (self.network.S @ (self.kappa * arcs)).max()
        return Selection(arcs, species, flow, float(alpha), float(norm))

    def is_active(self, selection: Selection) -> bool:
        """Whether each amplified species is consumed and produced at a flow of 1 or more."""
        sides = (self.network.S, self.consumes, self.produces)
        totals = ((side @ selection.flow)[selection.species] for side in sides)
        return all((total >= 1 - FLOW_ROOM).all() for total in totals)

    def read(self, program: ProgramBuilder, x: Floats) -> Selection:
        arcs, species = program.values(x, "z") > 0.5, program.values(x, "y") > 0.5
        return self.selection(arcs, species, program.values(x, "f"))

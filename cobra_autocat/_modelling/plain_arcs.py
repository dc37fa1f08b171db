"""The arcs of all reactions of which only the net change and the bounds count, in one pass."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from .._algorithms.networks.network import Floats, Indices, Mask, Network, keep_entries
from .._hypergraph.basis import CLOSED, HIGHER_ORDER, NO_SOURCE, Drop, Equation, NetEquation
from .._model.identifiers import arc_id
from .survey import Survey

_DIRECTIONS = ("forward", "backward", "both")


class ArcColumns(NamedTuple):
    names: Sequence[str]
    network: Network
    kappa: Floats
    first_order: Mask
    equations: Sequence[Equation | NetEquation]
    #: The position of each arc's reaction in the model.
    reactions: Indices

    def merged(self, other: "ArcColumns") -> "ArcColumns":
        """Both, in the order of their reactions."""
        if not (self.names and other.names):
            return self if self.names else other
        reactions = np.append(self.reactions, other.reactions)
        order = np.argsort(reactions, kind="stable")
        names, equations = [*self.names, *other.names], [*self.equations, *other.equations]
        network = Network(
            sparse.hstack([self.network.S, other.network.S], format="csc"),
            sparse.hstack([self.network.T, other.network.T], format="csc"),
        )
        return ArcColumns(
            [names[arc] for arc in order.tolist()],
            network.take(order),
            np.append(self.kappa, other.kappa)[order],
            np.append(self.first_order, other.first_order)[order],
            [equations[arc] for arc in order.tolist()],
            reactions[order],
        )


class PlainArcs:
    """Only first-order arcs are kept. `plain` marks reactions, and `internal` species."""

    def __init__(self, survey: Survey, plain: Mask, internal: Mask) -> None:
        self._columns, self._changes, self._internal = survey.columns, survey.changes, internal
        changes, columns = self._changes, self._columns
        amounts = np.where(internal[changes.row], changes.amount, 0)
        taken = np.maximum(-amounts, 0), np.maximum(amounts, 0)
        # These have a row for each reaction, and a column for each direction.
        self._sources = np.column_stack([changes.total(side > 0) for side in taken])
        orders = np.column_stack([changes.total(side) for side in taken])
        ways = np.column_stack([columns.forward, columns.backward]) & plain[:, None]
        self._kept = ways & (self._sources == 1) & (orders <= 1)
        self._dropped = np.column_stack([ways & ~self._kept, plain & ~ways.any(axis=1)])

    def drops(self) -> tuple[list[Drop], Indices]:
        """And the position of each one's reaction."""
        reactions, ways = np.nonzero(self._dropped)
        reasons = np.full(self._dropped.shape, CLOSED, dtype=object)
        reasons[:, :2] = np.array([NO_SOURCE, HIGHER_ORDER], dtype=object)[(self._sources > 0) * 1]
        ids = map(self._changes.reactions.__getitem__, reactions.tolist())
        directions = map(_DIRECTIONS.__getitem__, ways.tolist())
        return list(map(Drop, ids, directions, reasons[reactions, ways])), reactions

    def arcs(self, kappa: float) -> ArcColumns:
        reactions, backward = np.nonzero(self._kept)
        changes, names, rules = self._changes, self._columns.names, self._columns.rules
        equations = [
            NetEquation(changes.reactions[r], back, changes, names[r], rules[r])
            for r, back in zip(reactions.tolist(), (backward > 0).tolist(), strict=True)
        ]
        taken = changes.position
        return ArcColumns(
            [arc_id(e.reaction, True, taken) if e.backward else e.reaction for e in equations],
            self._network(reactions, 1 - 2 * backward),
            np.full(len(reactions), kappa),
            np.ones(len(reactions), dtype=bool),
            equations,
            reactions,
        )

    def _network(self, reactions: Indices, signs: Indices) -> Network:
        changes, internal = self._changes, self._internal
        kept = internal[changes.row]
        rows = (np.cumsum(internal) - 1)[changes.row[kept]]
        pointers = np.append(0, np.cumsum(kept))[changes.starts]
        shape = int(internal.sum()), len(changes)
        net = sparse.csc_array((changes.amount[kept], rows, pointers), shape=shape)[:, reactions]
        net.data *= np.repeat(signs, np.diff(net.indptr))
        return Network(-keep_entries(net, net.data < 0), keep_entries(net, net.data > 0))

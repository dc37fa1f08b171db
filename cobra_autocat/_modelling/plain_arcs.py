"""The arcs of all reactions of which only the net change and the bounds count, in one pass."""

from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Any, NamedTuple, TypeVar

import numpy as np
from scipy import sparse

from .._algorithms.networks.network import Floats, Indices, Mask, Network, keep_entries
from .._hypergraph.equations import net_entries
from .._hypergraph.setting import CLOSED, HIGHER_ORDER, NO_SOURCE, Drop, Equation
from .._model.identifiers import arc_id
from .survey import Survey

Record = TypeVar("Record", bound=tuple)
_DIRECTIONS = ("forward", "backward", "both")
_REASONS = (NO_SOURCE, HIGHER_ORDER, CLOSED)


def records(kind: type[Record], *columns: Iterable[Any]) -> list[Record]:
    """Make named tuples from a column for each field, three times as fast as their constructor."""
    return list(map(tuple.__new__, repeat(kind), zip(*columns, strict=True)))


class ArcColumns(NamedTuple):
    names: Sequence[str]
    network: Network
    kappa: Floats
    first_order: Mask
    #: The entries of `Equations`.
    equations: Sequence[Equation | int]
    #: The position of each arc's reaction in the model.
    reactions: Indices

    def merged(self, other: "ArcColumns") -> "ArcColumns":
        """The arcs of both, in the order of their reactions."""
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
    """The arcs of the `plain` reactions on the `internal` species, and the drops."""

    def __init__(
        self, survey: Survey, plain: Mask, internal: Mask, keep_higher_order: bool
    ) -> None:
        changes, columns = survey.changes, survey.columns
        self._changes, self._internal = changes, internal
        amounts = np.where(internal[changes.row], changes.amount, 0)
        taken = np.maximum(-amounts, 0), np.maximum(amounts, 0)
        # These have a row for each reaction, and a column for each direction.
        sources = np.column_stack([changes.total(side > 0) for side in taken])
        orders = np.column_stack([changes.total(side) for side in taken])
        ways = np.column_stack([columns.forward, columns.backward]) & plain[:, None]
        self._first_order = (sources == 1) & (orders <= 1)
        self._kept = ways & (sources > 0 if keep_higher_order else self._first_order)
        # These have a third for both together.
        self._dropped = np.column_stack([ways & ~self._kept, plain & ~ways.any(axis=1)])
        self._reasons = np.column_stack([sources > 0, np.full(len(plain), _REASONS.index(CLOSED))])

    def drops(self) -> tuple[list[Drop], Indices]:
        """The drops, and the position of each one's reaction."""
        reactions, ways = np.nonzero(self._dropped)
        reasons = map(_REASONS.__getitem__, self._reasons[reactions, ways].tolist())
        ids = map(self._changes.reactions.__getitem__, reactions.tolist())
        directions = map(_DIRECTIONS.__getitem__, ways.tolist())
        return records(Drop, ids, directions, reasons), reactions

    def arcs(self, kappa: float) -> ArcColumns:
        reactions, backward = np.nonzero(self._kept)
        changes = self._changes
        ids = list(map(changes.reactions.__getitem__, reactions.tolist()))
        for arc in np.flatnonzero(backward).tolist():
            ids[arc] = arc_id(ids[arc], True, changes.position)
        return ArcColumns(
            ids,
            self._network(reactions, 1 - 2 * backward),
            np.full(len(reactions), kappa),
            self._first_order[reactions, backward],
            net_entries(reactions, backward),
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

"""The equations of a graph's arcs. Of a genome-scale model's, few are ever written out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._algorithms.networks.network import Indices
from .._chemistry.changes import Changes
from .setting import Equation, GeneRule, Refeeding


class Reactions(NamedTuple):
    """The net change, name and gene rule of every reaction of the model."""

    changes: Changes
    names: Sequence[str]
    rules: Sequence[object]


_NO_REACTIONS = Reactions(Changes.none(), (), ())


def net_entries(reactions: Indices, backward: Indices) -> list[int]:
    """Numbers that stand for the equations of arcs that are only their reaction's net change."""
    return (2 * reactions + backward).tolist()


class Equations:
    """The equation of each arc, written out when it is asked for."""

    def __init__(
        self, entries: Sequence[Equation | int], reactions: Reactions = _NO_REACTIONS
    ) -> None:
        self._entries, self._reactions = entries, reactions

    def __getitem__(self, arc: int) -> Equation:
        if not isinstance(entry := self._entries[arc], int):
            return entry
        return self._net_equation(*divmod(entry, 2))

    def _net_equation(self, position: int, backward: int) -> Equation:
        changes, names, rules = self._reactions
        change = changes[reaction := changes.reactions[position]]
        left = {s: -n for s, n in change.items() if n < 0}
        right = {s: n for s, n in change.items() if n > 0}
        sides = (right, left) if backward else (left, right)
        genes = GeneRule(rules[position])
        return Equation(reaction, bool(backward), *sides, names[position], genes)

    def of_reaction(self, reaction: str, backward: bool) -> Equation | None:
        """The net change of any reaction of the model, whether or not it gives an arc."""
        position = self._reactions.changes.position.get(reaction)
        return None if position is None else self._net_equation(position, backward)

    def __iter__(self) -> Iterator[Equation]:
        return map(self.__getitem__, range(len(self._entries)))

    def __reduce__(self) -> tuple[type[Equations], tuple[object, Reactions]]:
        """Pickle the gene rules as text, since cobra's own cannot be pickled."""
        rules = list(map(GeneRule, self._reactions.rules))
        return Equations, (self._entries, self._reactions._replace(rules=rules))

    def is_backward(self, arc: int) -> bool:
        entry = self._entries[arc]
        return entry % 2 == 1 if isinstance(entry, int) else entry.backward

    def reaction(self, arc: int) -> str:
        entry, ids = self._entries[arc], self._reactions.changes.reactions
        return ids[entry // 2] if isinstance(entry, int) else entry.reaction

    def is_from_law(self, arc: int) -> bool:
        entry = self._entries[arc]
        return not isinstance(entry, int) and entry.from_law

    def refeeding(self, arc: int) -> Refeeding | None:
        entry = self._entries[arc]
        return None if isinstance(entry, int) else entry.refeeding

    def take(self, arcs: Indices) -> Equations:
        return Equations(list(map(self._entries.__getitem__, arcs.tolist())), self._reactions)

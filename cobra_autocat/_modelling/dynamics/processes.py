"""What changes a model's concentrations: its whole laws, its arcs and its inflows."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import cobra

from ..._chemistry.changes import Side
from ..._hypergraph.setting import NO_SOURCE, PSEUDO
from ..._model.edits import Followed
from ..._model.facts import unit_of
from ..._model.rate_law import RateLaw, Step
from ..arcs import Direction, ModelArcs

_HELD_INFLOWS = "Inflows with no constant of their own, whose species are held as food instead"


class Process(NamedTuple):
    name: str
    #: Its rate, in amount per time.
    law: RateLaw
    #: By the law's symbol: the id of each internal species, and the food's given concentrations.
    internal: Mapping[str, str]
    held: Mapping[str, float]
    #: The change of each internal species' amount.
    net: Side


def mass_action(name: str, constant: float, orders: Side, net: Side) -> Process:
    steps = [Step("number", detail=constant)]
    factors = [0]
    for species, order in orders.items():
        steps.append(Step("concentration", (0, 0), species))
        if order != 1:
            steps.append(Step("number", detail=order))
            steps.append(Step("power", (len(steps) - 2, len(steps) - 1)))
        factors.append(len(steps) - 1)
    law = (*steps, Step("times", tuple(factors)))
    return Process(name, law, {species: species for species in orders}, {}, net)


class ModelProcesses(ModelArcs):
    """Keeps the laws whole and the inflows too. Only what has a constant becomes an arc."""

    _allows_plain_arcs = False

    @cached_property
    def laws(self) -> list[Process]:
        return []

    @cached_property
    def inflows(self) -> list[tuple[Direction, float]]:
        return []

    @cached_property
    def food_inflows(self) -> list[str]:
        """The inflows that have a constant of their own, but bring only food."""
        return []

    @cached_property
    def obstacles(self) -> list[str]:
        """Why some reactions cannot be simulated as they stand."""
        return []

    def _why_no_chemistry(self, name: str) -> str:
        """A lump drains its parts like any other reaction, so only the user's word drops one."""
        return PSEUDO if name in self._survey.roles.pseudo.reactions else ""

    def _add_by_stoichiometry(self, direction: Direction) -> None:
        name, equation, consumed, produced, factors = direction
        if factors:
            self.obstacles.append(f"{name} has both a given constant and conversion factors")
        if consumed:
            super()._add_by_stoichiometry(direction)
        elif not produced:
            if not equation.consumed and self._constants.speaks_of(equation.reaction):
                self.food_inflows.append(name)
            elif not equation.consumed and self._survey.index.inventory.written:
                self._remarks[_HELD_INFLOWS].append(name)
            self._drop(direction, NO_SOURCE)
        else:
            rate = self._constants.kappa((name, name), equation, equation.consumed)
            if self._is_usable(direction, rate):
                self.inflows.append((direction, float(rate)))

    def _add_by_law(
        self, reaction: cobra.Reaction, followed: Followed, ways: Sequence[bool]
    ) -> None:
        facts, name = followed.facts, reaction.id
        if self._constants.speaks_of(name):
            self._remarks["Taken as mass action, as a constant is given for them"].append(name)
            super()._add_by_law(reaction, followed, ways)
            return
        (along,) = self._directions(reaction, followed, [followed.flipped])
        if along.consumed == along.produced:
            return
        if followed.distrust:
            self.obstacles.append(f"{name}'s {followed.distrust}")
        if followed.flipped not in ways or (facts.reversible and len(ways) < 2):
            self.obstacles.append(f"the bounds of {name} close a direction that its law has")
        if facts.unit and facts.origin and facts.unit != facts.origin.unit:
            self.obstacles.append(f"the law of {name} has a time unit of its own")
        law = self._law_input(followed, along)
        factor = self._constants.whole_law_factor(unit_of(facts, self._model))
        net = {
            species: factor * (along.produced.get(species, 0) - along.consumed.get(species, 0))
            for species in {**along.consumed, **along.produced}
        }
        internal = {symbol: species for symbol, (species, _) in law.internal.items()}
        self.laws.append(Process(name, law.law, internal, law.concentrations, net))

"""Every open direction of a model as an equation, whether or not it would be an arc."""

from dataclasses import replace
from functools import cached_property

import cobra

from .._hypergraph.setting import (
    NO_CHANGE,
    NO_SOURCE,
    UNCHANGED,
    ZERO_CONSTANT,
    Equation,
    Setting,
)
from .arcs import Direction, ModelArcs
from .choices import Choices
from .conversion import collected
from .survey import Survey


class _OpenDirections(ModelArcs):
    """Keeps inflows and lumps too. Only a law gives arcs, which tell the modifiers it needs."""

    _allows_plain_arcs = False

    @cached_property
    def equations(self) -> list[Equation]:
        return []

    def _why_no_chemistry(self, name: str) -> str:
        return ""

    def _catalysts_as_food(self) -> list[str]:
        return []

    def _add_by_stoichiometry(self, direction: Direction) -> None:
        self.equations.append(direction.equation)

    def _drop(self, direction: Direction, reason: str) -> None:
        if reason in (ZERO_CONSTANT, NO_CHANGE):
            super()._drop(direction, reason)
            return
        self.equations.append(direction.equation)
        if reason != NO_SOURCE:
            remark = "Taken by its equation alone, without what its law may need"
            self._remarks[remark].append(direction.equation.reaction)


def open_directions(
    model: cobra.Model, survey: Survey, choices: Choices, *, lenient: bool
) -> tuple[list[Equation], Setting]:
    """The directions in the order of their names, and what they rest on.

    A catalyst that no reaction changes is no food here, since it too must come from somewhere.
    """
    choices = replace(choices.for_side_catalogue(), rates=(), default_rate=None, fraction=None)
    graph, found = collected(model, survey, choices, _OpenDirections, lenient=lenient)
    equations = [*found.equations, *map(graph.equation, range(graph.network.n_arcs))]
    equations += (graph.net_equation(*way) for way in graph.setting.law_inflows)
    equations.sort(key=lambda each: (each.reaction, each.backward, sorted(each.consumed)))
    reactants = {species for equation in equations for species in equation.consumed}
    food = (f for f in graph.setting.food if not (f.reason == UNCHANGED and f.id in reactants))
    return equations, replace(graph.setting, food=tuple(food))

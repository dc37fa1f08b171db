"""Which directions a network can keep running, and what it can make a surplus of.

In a constraint-based model the steady states of its FBA problem tell. Any other network need have
no exchanges, so there the food is free and every species may pile up.
"""

import math
from collections.abc import Sequence
from functools import cached_property, partial
from itertools import compress

import cobra
import numpy as np

from .._algorithms.cores.completion import SurplusFinder
from .._algorithms.fluxes.cone import can_be_drained
from .._algorithms.fluxes.states import SteadyStates
from .._algorithms.networks.network import Indices, Mask, from_entries
from .._algorithms.solving.deadline import Deadline
from .._base.errors import InputError
from .._base.progress import Update
from .._base.wording import listing
from .._hypergraph.setting import Equation, Setting
from .steady_states import CHECK_THE_BOUNDS, Fba, takes_anything_up


class _InSteadyStates:
    of_fba = True
    which = "the directions that can carry flux in a steady state"

    def __init__(self, fba: Fba, directions: Sequence[Equation]) -> None:
        self._fba, self._directions = fba, directions
        self._drained: set[str] = set()
        self._sure = np.zeros(len(directions), dtype=bool)

    @cached_property
    def _states(self) -> SteadyStates:
        return self._fba.states_of_any_size(())

    def _numbers(self, directions: Sequence[Equation]) -> Indices:
        numbers = [2 * self._fba.places[each.reaction] + each.backward for each in directions]
        return np.array(numbers, np.intp)

    def running(self, deadline: Deadline, update: Update) -> tuple[Mask, list[str]]:
        """Marks the directions that can run. Returns notes too."""
        analysis = self._fba.analysis(deadline)
        if math.isnan(analysis.optimum):
            raise InputError(
                "The model's FBA problem is infeasible, so no reaction of it can run. "
                f"{CHECK_THE_BOUNDS}"
            )
        # What could run before some species were drained can still run.
        asked, notes = np.flatnonzero(~self._sure), list(analysis.problem.notes)
        runs, unsettled = self._sure.copy(), np.zeros_like(self._sure)
        numbers = self._numbers(self._directions)[asked]
        runs[asked], unsettled[asked] = self._states.possible(numbers, deadline, partial(update, 0))
        self._sure = runs & ~unsettled
        deadline.remaining()
        if names := [each.reaction for each in compress(self._directions, unsettled)]:
            notes.append(f"Kept, as the solver cannot tell if they can run: {listing(names)}.")
        if analysis.problem.program.is_integer.any():
            notes.append("What can run is judged as if the integer variables were continuous.")
        return runs, notes

    def dilute(
        self, species: Sequence[str], idle: Sequence[Equation], deadline: Deadline
    ) -> list[Equation]:
        """Those idle directions that can run once these species are drained, as growth does it.

        If there are any, the species stay drained for all later questions.
        """
        drained = self._drained.union(species)
        states = self._fba.states_of_any_size(sorted(drained))
        runs, _ = states.possible(self._numbers(idle), deadline, lambda _: None)
        deadline.remaining()
        if runs.any():
            self._drained, self._states = drained, states
        return list(compress(idle, runs))

    def surpluses(self, species: Sequence[str], deadline: Deadline) -> list[bool | None]:
        rows = [self._fba.balances[name] for name in species]
        return can_be_drained(self._states.problem.program, rows, deadline)

    def is_essential(self, directions: Sequence[Equation], deadline: Deadline) -> bool | None:
        """Whether the optimum is 0 without these directions. None if there is none to lose."""
        analysis = self._fba.analysis(deadline)
        if not analysis.has_optimum_to_lose:
            return None
        ways = [(self._fba.places[d.reaction], -1 if d.backward else 1) for d in directions]
        share = analysis.share_without(ways)
        return None if math.isnan(share) else share == 0

    def cure(self, never_made: Sequence[str]) -> str:
        return "Check the medium and the knock-outs, and give a dead end a demand reaction."


class _OnFreeFood:
    of_fba = False
    which = "the directions that can keep running on the food"

    def __init__(self, directions: Sequence[Equation], setting: Setting) -> None:
        self._directions, self._food = directions, {item.id for item in setting.food}
        self._gained: set[str] = set()

    def running(self, deadline: Deadline, update: Update) -> tuple[Mask, list[str]]:
        """Marks the directions that can run while no species is lost."""
        nets = [direction.net for direction in self._directions]
        species = sorted({name for net in nets for name in net} - self._food)
        rows = {name: row for row, name in enumerate(species)}
        entries = [
            (amount, rows[name], column)
            for column, net in enumerate(nets)
            for name, amount in net.items()
            if name in rows
        ]
        # Each direction also makes a tally of its own, of which there is a surplus if it can run.
        entries += [(1, len(species) + column, column) for column in range(len(nets))]
        change = from_entries(entries, (len(species) + len(nets), len(nets)))
        surplus = SurplusFinder(change, deadline).without(np.zeros(0, np.intp)).species
        self._gained = {name for name, row in rows.items() if surplus[row]}
        return surplus[len(species) :], []

    def dilute(
        self, species: Sequence[str], idle: Sequence[Equation], deadline: Deadline
    ) -> list[Equation]:
        """None, since every species may pile up already."""
        return []

    def surpluses(self, species: Sequence[str], deadline: Deadline) -> list[bool | None]:
        return [name in self._gained for name in species]

    def is_essential(self, directions: Sequence[Equation], deadline: Deadline) -> bool | None:
        return None

    def cure(self, never_made: Sequence[str]) -> str:
        if never_made:
            return f"Nothing makes {listing(never_made)}: add what is plentiful to the food."
        return "Name more food, or add a reaction that makes up for what is used."


Sustained = _InSteadyStates | _OnFreeFood


def _is_for_fba(model: cobra.Model, fba: Fba, setting: Setting, deadline: Deadline) -> bool:
    inventory = setting.index.inventory
    if inventory.kinetic:
        return False
    if fba.has_objective and fba.analysis(deadline).has_optimum_to_lose:
        return True
    # Food that is only named opens no uptake, so a model that has none would stand still.
    if setting.food and not takes_anything_up(model):
        return False
    # A typed list need not drain its waste, unless it has an objective.
    return setting.constraint_based and (fba.has_objective or not inventory.written)


def sustained(
    model: cobra.Model,
    fba: Fba,
    directions: Sequence[Equation],
    setting: Setting,
    deadline: Deadline,
) -> Sustained:
    """The judge of these directions that suits the model."""
    if _is_for_fba(model, fba, setting, deadline):
        return _InSteadyStates(fba, directions)
    return _OnFreeFood(directions, setting)

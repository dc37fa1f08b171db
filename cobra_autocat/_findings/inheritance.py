"""The pools that a network must be given before its food leads to its targets."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .._base.errors import require
from .._base.wording import listing
from .._hypergraph.setting import Equation, Setting
from .caveats import Caveat

AUTOCATALYTIC, CARRIER, UNKNOWN = "autocatalytic", "carrier", "unknown"


class Pool(NamedTuple):
    #: The seed, and then the others from the best known to the least.
    members: tuple[str, ...]
    kind: str
    #: None without an optimum to lose.
    essential: bool | None

    @property
    def seed(self) -> str:
        return self.members[0]

    def fillers(self, directions: Iterable[Equation]) -> list[Equation]:
        """The directions that make a member, and consume none."""
        members = set(self.members)
        return [
            direction
            for direction in directions
            if members.isdisjoint(direction.consumed) and not members.isdisjoint(direction.produced)
        ]


@dataclass(frozen=True, eq=False, kw_only=True)
class Inheritance:
    setting: Setting
    pools: tuple[Pool, ...]
    targets: tuple[str, ...]
    #: What the targets are, and which directions count, in words.
    aim: str
    network: str
    directions: Sequence[Equation]
    scope: tuple[str, ...]
    #: Whether the search for pools came to its end. If not, there are none.
    complete: bool
    timed_out: bool
    caveats: tuple[Caveat, ...]
    notes: list[str]

    def of_kind(self, kind: str) -> list[Pool]:
        return [pool for pool in self.pools if pool.kind == kind]

    def _missing_targets(self, seeds: Iterable[str]) -> list[str]:
        """The targets that food and seeds do not lead to. It shares no code with the search."""
        lacking = [set(direction.consumed) for direction in self.directions]
        users = defaultdict(list)
        for direction, reactants in zip(self.directions, lacking, strict=True):
            for species in reactants:
                users[species].append((direction, reactants))
        waiting = [*seeds, *(item.id for item in self.setting.food)]
        waiting += (s for each in self.directions if not each.consumed for s in each.produced)
        for species in waiting:
            for direction, reactants in users.pop(species, ()):
                reactants.remove(species)
                if not reactants:
                    waiting += direction.produced
        return sorted(set(self.targets).difference(waiting))

    def verify(self) -> None:
        require(self.complete, "time ran out before the pools were found")
        food, seeds = {item.id for item in self.setting.food}, [pool.seed for pool in self.pools]
        for pool in self.pools:
            require(food.isdisjoint(pool.members), f"the pool of {pool.seed} holds food")
            fillers = [direction.reaction for direction in pool.fillers(self.directions)]
            require(not fillers, f"{listing(fillers)} can fill the pool of {pool.seed}")
        missing = self._missing_targets(seeds)
        require(not missing, f"the seeds do not lead to {listing(missing)}")
        for place, seed in enumerate(seeds):
            others = seeds[:place] + seeds[place + 1 :]
            require(self._missing_targets(others), f"the seed {seed} is not needed")

"""Seeds from which an expansion reaches its targets, each with the siphon that it fills.

A *siphon* is a set of species such that every direction that makes a member consumes one. What an
expansion misses is a siphon, and only a seed among its members can fill one. So while a target is
missing, the seed of a small siphon is given. At the end the seeds that are not needed are dropped.

A smallest siphon is NP-hard to find. These are grown greedily, and then cut until they are minimal.
Species are numbered from the best known to the least, and that order breaks every tie.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from typing import NamedTuple, Protocol

from .expansion import Expansion

#: A siphon is grown again without each of this many members, in case that gives a smaller one.
_REGROWTHS = 12


class Siphon(NamedTuple):
    seed: int
    members: Sequence[int]


class Names(Protocol):
    #: The species with a lower number are well known.
    known_count: int

    def seed_of(self, members: Sequence[int]) -> int:
        """The member by which a siphon is called and filled."""


def _grown(start: int, state: Expansion) -> set[int]:
    """A siphon of missing species that holds `start`.

    Each direction that makes a member must get a reactant in it, and those with the least choice
    come first. The best reactant serves the most such directions, and brings the fewest new ones.
    """
    members: set[int] = set()
    served: set[int] = set()
    waiting: set[int] = set()
    queue: list[tuple[int, int]] = []

    def add(species: int) -> None:
        members.add(species)
        served.update(state.users[species])
        waiting.difference_update(state.users[species])
        for direction in state.makers[species]:
            if direction not in served and direction not in waiting:
                waiting.add(direction)
                heappush(queue, (state.lacking[direction], direction))

    def cost(species: int) -> tuple[int, int]:
        new = set(state.makers[species]).difference(state.users[species]) - served - waiting
        return len(new) - len(waiting.intersection(state.users[species])), species

    add(start)
    while queue:
        if (direction := heappop(queue)[1]) in waiting:
            add(min(state.missing(state.reactants[direction]), key=cost))
    return members


def _minimal(members: set[int], state: Expansion) -> list[int]:
    """A siphon within these members that holds no smaller one. The least known are cut first."""
    lacking = Counter(direction for species in members for direction in state.users[species])
    needed: set[int] = set()
    for candidate in sorted(members, reverse=True):
        if candidate not in members:
            continue
        # Whatever the candidate leads to must go with it.
        cut, waiting, found = {candidate}, [candidate], Counter[int]()
        while waiting and waiting[-1] not in needed:
            for direction in state.users[waiting.pop()]:
                found[direction] += 1
                if found[direction] == lacking[direction]:
                    new = members.intersection(state.products[direction]) - cut
                    cut |= new
                    waiting += new
        if waiting or len(cut) == len(members):
            needed.add(candidate)
        else:
            members -= cut
            lacking.subtract(found)
    return sorted(members)


def _size(siphon: Siphon) -> int:
    return len(siphon.members)


class SeedSearch:
    """Seeds for the targets that food does not lead to. `watch` is called often, and may raise."""

    def __init__(
        self, from_food: Expansion, targets: Sequence[int], names: Names, watch: Callable[[], None]
    ) -> None:
        self._from_food, self._targets, self._names, self._watch = from_food, targets, names, watch

    def _near(self, start: int, state: Expansion) -> Siphon:
        """A minimal siphon that leads to this species, or holds it."""
        self._watch()
        members = _minimal(_grown(start, state), state)
        return Siphon(self._names.seed_of(members), members)

    def _small_siphons(self, state: Expansion) -> Iterator[Siphon]:
        """Minimal siphons that lead to the targets, until their seeds would leave none empty."""
        trial = state.given(())
        for start in sorted(state.leading_to(self._targets)):
            while not trial.is_there[start]:
                siphon = self._near(start, trial)
                if siphon.seed != start:  # it would also fill any smaller siphon that it lies in
                    siphon = min(siphon, self._near(siphon.seed, trial), key=_size)
                trial.give([siphon.seed])
                yield siphon

    def _smallest_first(self) -> list[Siphon]:
        state, chosen = self._from_food.given(()), []
        while state.missing(self._targets):
            for siphon in sorted(self._small_siphons(state), key=lambda each: (_size(each), each)):
                if len(state.missing(siphon.members)) < _size(siphon):
                    break  # a smaller one than the next of this list may have taken its place
                chosen.append(siphon)
                state.give([siphon.seed])
        return chosen

    def _without(self, siphon: Siphon, chosen: list[Siphon]) -> Expansion:
        self._watch()
        return self._from_food.given(other.seed for other in chosen if other != siphon)

    def _needed(self, chosen: list[Siphon]) -> list[Siphon]:
        """Drop what is not needed, the least known first."""
        for siphon in sorted(chosen, reverse=True):
            if not self._without(siphon, chosen).missing(self._targets):
                chosen = [other for other in chosen if other != siphon]
        return chosen

    def _better_known(self, siphon: Siphon, state: Expansion) -> Siphon:
        """A well-known siphon that an obscure one only stands in for, as propanoyl-CoA for CoA."""
        known_count = self._names.known_count
        if siphon.seed >= known_count and state.missing(self._targets):
            other = next(self._small_siphons(state))
            if other.seed < known_count and not state.given([other.seed]).missing(self._targets):
                return other
        return siphon

    def _smaller(self, siphon: Siphon, state: Expansion) -> Siphon:
        """The smallest that is found with the same seed, by doing without other members."""
        seed, members = siphon
        for avoided in siphon.members[:_REGROWTHS]:
            if avoided in members and not (trial := state.given([avoided])).is_there[seed]:
                self._watch()
                regrown = _minimal(_grown(seed, trial), trial)
                if seed in regrown and len(regrown) < len(members):
                    members, state = regrown, trial
        return Siphon(seed, members)

    def siphons(self) -> list[Siphon]:
        """Siphons whose seeds reach the targets, and of which none can be left out."""
        chosen = self._needed(self._smallest_first())
        for place, siphon in enumerate(chosen):
            state = self._without(siphon, chosen)
            chosen[place] = self._smaller(self._better_known(siphon, state), state)
        return sorted(self._needed(chosen))

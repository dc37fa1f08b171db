"""Network expansion (Handorf, Ebenhöh and Heinrich): fire what has all its reactants, and go on."""

from collections.abc import Iterable, Sequence
from copy import copy


class Expansion:
    """The species that are there so far. `reactants` and `products` list them by direction."""

    def __init__(
        self, reactants: Sequence[Sequence[int]], products: Sequence[Sequence[int]], size: int
    ) -> None:
        self.reactants, self.products = reactants, products
        #: By species, the directions that consume it, and those that make it.
        self.users: list[list[int]] = [[] for _ in range(size)]
        self.makers: list[list[int]] = [[] for _ in range(size)]
        for lists, sides in ((self.users, reactants), (self.makers, products)):
            for direction, side in enumerate(sides):
                for species in side:
                    lists[species].append(direction)
        self.is_there = [False] * size
        #: By direction, how many of its reactants are missing.
        self.lacking = list(map(len, reactants))
        inflows = (made for taken, made in zip(reactants, products, strict=True) if not taken)
        self.give(species for made in inflows for species in made)

    def give(self, species: Iterable[int]) -> None:
        """Add these species, and all that they lead to."""
        waiting, is_there, lacking = list(species), self.is_there, self.lacking
        while waiting:
            if is_there[new := waiting.pop()]:
                continue
            is_there[new] = True
            for direction in self.users[new]:
                lacking[direction] -= 1
                if not lacking[direction]:
                    waiting += self.products[direction]

    def given(self, species: Iterable[int]) -> "Expansion":
        """A copy that has been given these species."""
        other = copy(self)
        other.is_there, other.lacking = self.is_there.copy(), self.lacking.copy()
        other.give(species)
        return other

    def missing(self, species: Iterable[int]) -> list[int]:
        return [each for each in species if not self.is_there[each]]

    def leading_to(self, targets: Iterable[int]) -> set[int]:
        """The missing targets, and the missing species from which directions lead to them."""
        found = set(waiting := self.missing(targets))
        while waiting:
            for direction in self.makers[waiting.pop()]:
                new = set(self.missing(self.reactants[direction])) - found
                found |= new
                waiting += new
        return found

"""Which member of a pool a biochemist would name it by."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from .._chemistry.cofactors import CARRIERS
from .._chemistry.compounds import CompoundIndex
from .._chemistry.known_compounds import COENZYMES, FAME, INORGANIC, known_compound

_CARRIER_OF = {form: forms for forms in CARRIERS for form in forms}


class Naming:
    """Numbers the species: the best known first, and then those with the most reactions."""

    def __init__(self, species: Iterable[str], index: CompoundIndex) -> None:
        self._index, changes = index, index.inventory.changes
        known = {name: known_compound(index, name) for name in species}
        self._known = {name: own for name, own in known.items() if own and own not in INORGANIC}
        counts = np.bincount(changes.row, minlength=len(changes.species))
        self._reactions = dict(zip(changes.species, counts.tolist(), strict=True))

        def rank(name: str) -> tuple[float, int, str]:
            return FAME.get(self._known.get(name, ""), math.inf), -self._reactions[name], name

        self.species = sorted(known, key=rank)
        self.known_count = len(self._known)

    def _name_length(self, number: int) -> tuple[int, int]:
        species = self.species[number]
        return len(species), len(self._index.inventory.compounds[species].name)

    def _carrier(self, number: int) -> object:
        """What the forms of one carrier, such as NAD and NADH, have in common."""
        cofactor, _ = self._index.cofactors.get(self.species[number], ("", ""))
        return _CARRIER_OF.get(cofactor, number)

    def seed_of(self, members: Sequence[int]) -> int:
        """Of the coenzymes, or else of the well-known members, that with the most reactions."""
        known = [member for member in members if member < self.known_count]
        if not known:  # a free carrier has a shorter name than its loaded forms
            return min(members, key=self._name_length)
        coenzymes = [member for member in known if self._known[self.species[member]] in COENZYMES]
        busiest = max(coenzymes or known, key=lambda member: self._reactions[self.species[member]])
        return next(member for member in known if self._carrier(member) == self._carrier(busiest))

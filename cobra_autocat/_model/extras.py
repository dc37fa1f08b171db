"""What reactions and metabolites carry beside their chemistry, collected in one pass over them."""

from collections.abc import Iterable
from typing import Any

import cobra

from .cobra_private import id_of

#: Our attributes on cobra's objects. Pickled models hold these names.
FACTS, CONSTRAINED = "_autocat", "_autocat_constraints"


class Extras:
    """The notes, facts and constraint marks of those reactions, or metabolites, that have any."""

    def __init__(self, items: Iterable[cobra.Object] = ()) -> None:
        self.notes: list[dict[str, Any]] = []
        #: By id.
        self.facts: dict[str, Any] = {}
        self.constrained: list[Any] = []
        for item in items:
            self.add(item)

    def add(self, item: cobra.Object) -> None:
        if item.notes:
            self.notes.append(item.notes)
        if facts := getattr(item, FACTS, None):
            self.facts[id_of(item)] = facts
        if getattr(item, CONSTRAINED, None):
            self.constrained.append(item)

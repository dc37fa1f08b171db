"""A model's compounds and reactions as plain data, taken when it is analysed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .changes import Changes


class Compound(NamedTuple):
    id: str
    name: str
    compartment: str | None
    formula: str | None
    charge: float | None
    annotation: Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Inventory:
    compounds: Mapping[str, Compound] = field(default_factory=dict)
    #: Their names, by id.
    compartments: Mapping[str, str] = field(default_factory=dict)
    #: The net change of every reaction.
    changes: Changes = field(default_factory=Changes.none)
    #: Whether the model has rate laws.
    kinetic: bool = False
    #: Whether it was a list or table of equations, where an id is also the name.
    written: bool = False
    #: The reactions whose bounds allow a negative flux.
    reversible: frozenset[str] = frozenset()

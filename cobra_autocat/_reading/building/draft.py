"""What every reader fills in. Species are named by symbol: their id before any replacement."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import cobra
from cobra.core import Group

from ..._base.wording import listing
from ..._model.rate_law import RateLaw
from ..._model.reactions import Reaction


@dataclass(frozen=True)
class DraftVariable:
    """A variable of the FBA problem that is not a flux."""

    name: str
    bounds: tuple[float, float] = (-math.inf, math.inf)
    objective: float = 0.0


@dataclass
class DraftSpecies:
    metabolite: cobra.Metabolite
    boundary: bool = False
    #: Why it is always food, apart from being a boundary species.
    fixed: str = ""
    concentration: float = 1.0
    start: float | None = None
    compartment_size: float = 1.0
    #: The conversion factor that its coefficients include.
    factor: float = 1.0
    #: The bounds on its net production in FBA.
    balance: tuple[float, float] = (0.0, 0.0)
    #: What variables other than fluxes add to that.
    extra_terms: Sequence[tuple[DraftVariable, float]] = ()


@dataclass
class DraftReaction:
    reaction: Reaction
    reactants: dict[str, float]
    products: dict[str, float]
    bounds: tuple[float, float]
    objective: float = 0.0
    law: RateLaw | None = None
    reversible: bool = True
    unsupported: str = ""
    unit: str = ""
    #: The forward and backward rate constants that the model is to store.
    constants: tuple[float | None, float | None] = (None, None)

    @property
    def net(self) -> dict[str, float]:
        net = {symbol: -amount for symbol, amount in self.reactants.items()}
        for symbol, amount in self.products.items():
            net[symbol] = net.get(symbol, 0.0) + amount
        return {symbol: amount for symbol, amount in net.items() if amount}

    @property
    def catalysts(self) -> dict[str, float]:
        products = self.products
        return {s: min(n, products[s]) for s, n in self.reactants.items() if n and products.get(s)}


class DraftConstraint(NamedTuple):
    name: str
    terms: list[tuple[cobra.Reaction | DraftVariable, float]]
    bounds: tuple[float, float]
    #: Whether a backward flux counts as 0.
    forward_only: bool = False


class Remarks:
    """What was assumed or ignored: sentences, and headings with the names that they apply to."""

    def __init__(self) -> None:
        self._names: dict[str, dict[str, None]] = {}

    def say(self, sentence: str) -> None:
        self._names[sentence] = {}

    def add(self, heading: str, *names: str) -> None:
        if names:
            self._names.setdefault(heading, {}).update(dict.fromkeys(names))

    def sentences(self) -> list[str]:
        return [
            f"{text}: {listing(names)}." if names else text for text, names in self._names.items()
        ]


@dataclass
class Draft:
    #: An empty model with the file's id, notes and compartments.
    model: cobra.Model
    #: False for SBML that has neither fbc nor flux bounds, whose species all keep their facts.
    constraint_based: bool = True
    species: dict[str, DraftSpecies] = field(default_factory=dict)
    reactions: list[DraftReaction] = field(default_factory=list)
    genes: dict[str, cobra.Gene] = field(default_factory=dict)
    groups: dict[str, Group] = field(default_factory=dict)
    variables: list[DraftVariable] = field(default_factory=list)
    constraints: list[DraftConstraint] = field(default_factory=list)
    direction: str = "max"
    unit: str = ""
    #: Whether it is a list or table of equations.
    written: bool = False
    #: The food that the file names, with any concentrations. It becomes the model's marks.
    food: dict[str, float | None] | None = None
    constants_unit: str = ""
    #: What else than reactions changes its values over time.
    beyond_reactions: list[str] = field(default_factory=list)
    #: The symbols of the species that initial assignments have read.
    read_at_start: list[str] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)

    def add_species(self, species: DraftSpecies) -> None:
        symbol = species.metabolite.id
        if self.species.setdefault(symbol, species) is not species:
            self.remarks.add("Species declared twice, of which the first holds", symbol)

    def add_to_subsystem(self, name: str, reaction: cobra.Reaction) -> None:
        if name not in self.groups:
            self.groups[name] = Group(name, name, kind="partonomy")
            self.groups[name].annotation["sbo"] = "SBO:0000633"
        self.groups[name].add_members([reaction])


def split_sides(terms: Iterable[tuple[str, float]]) -> tuple[dict[str, float], dict[str, float]]:
    """Reactants and products from signed coefficients. A species may come more than once."""
    reactants: dict[str, float] = {}
    products: dict[str, float] = {}
    for symbol, amount in terms:
        side = reactants if amount < 0 else products
        side[symbol] = side.get(symbol, 0.0) + abs(amount)
    return reactants, products

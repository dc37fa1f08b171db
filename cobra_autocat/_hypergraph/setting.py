"""What a hypergraph remembers of its model, so that results can say what they rest on."""

import math
import sys
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

import pandas as pd

from .._base.errors import InputError
from .._base.wording import listing
from .._chemistry.balance import Audit
from .._chemistry.changes import Side
from .._chemistry.compounds import CompoundIndex
from .._chemistry.inventory import Compound, Inventory
from .._chemistry.misreads import Misreads
from .energies import Energies
from .running import Running

HIGHER_ORDER = "higher-order"
NO_SOURCE = "no internal source"
ZERO_CONSTANT = "zero constant"
NO_CHANGE = "changes no internal species"
BIOMASS = "biomass pseudo-reaction"
PSEUDO = "pseudo-reaction"
LEDGER = "bookkeeping"
NO_FLUX = "cannot carry flux"
NOT_BALANCED = "unbalanced"
CLOSED = "closed by its bounds"
SECOND_SPECIES = "would use up a second internal species"
ZERO_ORDER = "rate does not depend on its reactants"
#: Reasons for a drop that most models have. Any other is reported with the reactions' names.
ORDINARY_DROPS = {HIGHER_ORDER, NO_SOURCE, ZERO_CONSTANT, NO_CHANGE, LEDGER, CLOSED, NO_FLUX}
#: Reasons that follow from a law that was read and understood.
UNDERSTOOD_DROPS = ORDINARY_DROPS | {SECOND_SPECIES, ZERO_ORDER, BIOMASS, PSEUDO, NOT_BALANCED}
UNIT_RATES = "unit rates"
#: What stands for the unit of rates where it is not known.
UNIT_OF_KAPPA, UNIT_OF_CONSTANTS = "the unit of κ", "the unit of the constants"
#: Why a species is food although nothing calls it so.
UNCHANGED = "no reaction changes it"
#: Why a core or a whole cycle holds an internal species as food.
CO_REACTANT, FEED = "co-reactant", "feed"


class Food(NamedTuple):
    id: str
    concentration: float
    reason: str

    @property
    def is_internal(self) -> bool:
        """Whether only one cycle holds it as food, and the rest of the network supplies it."""
        return self.reason in (CO_REACTANT, FEED)


class Drop(NamedTuple):
    reaction: str
    direction: str
    reason: str


class Refeeding(Protocol):
    """How an arc's constant changes when some internal species are food after all."""

    @property
    def species(self) -> Collection[str]:
        """The species beyond its sources that matter to it."""

    def __call__(self, source: str, food: Mapping[str, float], kappa: float) -> tuple[float, bool]:
        """κ with one source left, and whether the arc is first-order in that."""


def fed_constant(kappa: float, orders: Side, food: Side) -> float:
    """κ times the concentrations of some co-reactants, each to the power of its order."""
    try:
        fed = kappa * math.prod(food[species] ** order for species, order in orders.items())
    except OverflowError:
        fed = math.inf
    if fed == math.inf:
        raise InputError(
            f"A constant times the concentrations of {listing(orders)} is too large to compute "
            "with. Give those in a larger unit."
        )
    # Rates are found from logarithms, so a product that is too small for a float must not be 0.
    return max(fed, sys.float_info.min)


@dataclass(frozen=True)
class ByConstant:
    """κ by mass action."""

    orders: Side
    species: Collection[str] = ()

    def __call__(self, source: str, food: Side, kappa: float) -> tuple[float, bool]:
        fed = {species: order for species, order in self.orders.items() if species != source}
        return fed_constant(kappa, fed, food), self.orders[source] <= 1


class Equation(NamedTuple):
    """One arc as chemistry, food included, written in the arc's own direction."""

    reaction: str
    backward: bool
    consumed: Mapping[str, float]
    produced: Mapping[str, float]
    name: str = ""
    #: The gene rule, as anything that `str` turns into its text.
    genes: object = ""
    from_law: bool = False
    #: None means mass action, with the arc's coefficients as its orders.
    refeeding: Refeeding | None = None

    @property
    def direction(self) -> str:
        return direction_name(self.backward)

    @property
    def net(self) -> dict[str, float]:
        both = {**self.consumed, **self.produced}
        net = {s: self.produced.get(s, 0) - self.consumed.get(s, 0) for s in both}
        return {species: amount for species, amount in net.items() if amount}


class GeneRule:
    """A gene rule that becomes text only when asked or pickled: cobra's GPR cannot be pickled."""

    def __init__(self, rule: object) -> None:
        self._rule = rule

    def __str__(self) -> str:
        return str(self._rule)

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


class MediumUse(NamedTuple):
    preset: str
    exchanges: int
    open_exchanges: int
    #: The species that the preset makes food, and those that the model has.
    food: int
    species: int


def direction_name(backward: bool) -> str:
    return "backward" if backward else "forward"


@dataclass(frozen=True)
class Setting:
    """What a result rests on: the food, the constants, and all that was dropped or assumed."""

    model_id: str = ""
    food: tuple[Food, ...] = ()
    food_source: str = ""
    dropped: tuple[Drop, ...] = ()
    constants: str = "given with the matrices"
    unit: str = UNIT_OF_KAPPA
    notes: tuple[str, ...] = ()
    #: The notes that may explain why nothing was found.
    alarms: tuple[str, ...] = ()
    has_unread_constraints: bool = False
    index: CompoundIndex = field(default_factory=lambda: CompoundIndex(Inventory()))
    audit: Audit = field(default_factory=lambda: Audit(CompoundIndex(Inventory()), ()))
    #: The laws that run backward from nothing but food, each as its reaction and direction.
    law_inflows: tuple[tuple[str, bool], ...] = ()
    #: None for bare matrices.
    misreads: Misreads | None = None
    #: The food that only a trace of uptake makes so, with that uptake.
    trace_food: Mapping[str, str] = field(default_factory=dict)
    #: None unless the food was taken from the medium.
    medium: MediumUse | None = None
    #: The concentrations that the file gives internal species, where they are above 0.
    concentrations: Mapping[str, float] = field(default_factory=dict)
    #: The species that a kinetic file starts at 0. As co-reactants they are put at 1.
    start_at_zero: frozenset[str] = frozenset()
    #: Whether the model has exchanges and no rate laws, so that FBA is meant for it.
    constraint_based: bool = False
    #: None without `fraction_of_optimum`.
    running: Running | None = None
    energies: Energies | None = None

    @property
    def compounds(self) -> Mapping[str, Compound]:
        return self.index.inventory.compounds

    def drop_counts(self) -> dict[str, int]:
        return dict(Counter(drop.reason for drop in self.dropped).most_common())

    def food_table(self) -> pd.DataFrame:
        return pd.DataFrame(list(self.food), columns=list(Food._fields))

    def drop_table(self) -> pd.DataFrame:
        return pd.DataFrame(list(self.dropped), columns=list(Drop._fields))

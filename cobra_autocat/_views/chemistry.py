"""Species and arcs as a biologist writes them."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

from .._base.wording import as_typed
from .._chemistry.inventory import Inventory
from .._chemistry.supply import CARBON_COFACTORS, SKELETONS
from .._hypergraph.setting import Equation, Setting

#: Serial numbers such as cpd00002_c0, MAM01371c, 369 or species_4 tell a reader nothing.
_SERIAL_ID = re.compile(
    r"[A-Za-z_]*\d{4,}|(species|reaction|re|s|x|mw|[MR]_)?_?\d+$|mw[0-9a-f]{8}_|_\d"
)
#: Nor do m567 and R021, where most ids are like them. Elsewhere pe160_c is a lipid's usual name.
_NUMBERED_ID = re.compile(r"([MR]_)?[A-Za-z]{0,4}_?\d+(_?[a-z]\d?|\[\w+\])?$")
#: Some converters make an id of the name, with codes for its punctuation: S_D_45_Ribose_c.
_CHARACTER_CODE = re.compile(r"_(3[2-9]|4[0-7]|9[13])_")
_ARROW = ContextVar("arrow", default="->")
_FORMULA_SUFFIX = re.compile(r"(?<=.)_(C\d*H|H\d*[A-Z])[A-Za-z\d]*$")


@contextmanager
def real_arrows() -> Iterator[None]:
    """Write equations with →, for a page or a picture. An arrow in a name stays as it was typed."""
    token = _ARROW.set("→")
    try:
        yield
    finally:
        _ARROW.reset(token)


def without_formula(name: str) -> str:
    return _FORMULA_SUFFIX.sub("", name)


class _Ids:
    """The ids of a model's species, or those of its reactions."""

    def __init__(self, ids: Collection[str]) -> None:
        self._ids = ids

    @cached_property
    def _are_mostly_numbered(self) -> bool:
        return 2 * len(list(filter(_NUMBERED_ID.match, self._ids))) > len(self._ids)

    def says_nothing(self, identifier: str) -> bool:
        if _SERIAL_ID.match(identifier):
            return True
        return bool(_NUMBERED_ID.match(identifier)) and self._are_mostly_numbered


def _is_mostly_encoded(inventory: Inventory) -> bool:
    compounds = inventory.compounds
    encoded = sum(
        any(chr(int(code)) in compounds[species].name for code in _CHARACTER_CODE.findall(species))
        for species in filter(_CHARACTER_CODE.search, compounds)
    )
    return 2 * encoded > len(compounds)


class _Naming(NamedTuple):
    name_counts: Counter[str]
    species: _Ids
    reactions: _Ids
    #: Whether the ids of most species are their names, with codes for the punctuation.
    encoded_species: bool


#: A model's names are gone through once, and not for each of its cores.
_NAMINGS: WeakKeyDictionary[Inventory, _Naming] = WeakKeyDictionary()


def _naming(inventory: Inventory) -> _Naming:
    if inventory not in _NAMINGS:
        _NAMINGS[inventory] = _Naming(
            Counter(compound.name for compound in inventory.compounds.values()),
            _Ids(inventory.compounds),
            _Ids(inventory.changes),
            _is_mostly_encoded(inventory),
        )
    return _NAMINGS[inventory]


def term(amount: float, label: str) -> str:
    return label if amount == 1 else f"{amount:g} {label}"


class Turn(NamedTuple):
    """A net reaction in words, and whether those leave out cofactors."""

    equation: str
    with_cofactors: bool
    remark: str = ""

    def __str__(self) -> str:
        text = f"{self.equation}, with cofactors" if self.with_cofactors else self.equation
        return f"{text} ({self.remark})" if self.remark else text


class Chemistry:
    def __init__(self, setting: Setting) -> None:
        self._index, self._compounds = setting.index, setting.compounds
        self._naming = _naming(setting.index.inventory)
        self.food = {food.id for food in setting.food}

    def reaction_name(self, equation: Equation) -> str:
        """The name, if it says what the id does not."""
        name = str(equation.name or "")
        is_serial = self._naming.reactions.says_nothing(equation.reaction)
        return name if is_serial and name not in equation.reaction else ""

    def goes_by_name(self, species: str) -> bool:
        """Whether its id is only a number or is hard to read, and it has a name to show instead."""
        if not (species in self._compounds and self._index.own_name(species)):
            return False
        return self._naming.encoded_species or self._naming.species.says_nothing(species)

    def label(self, species: str) -> str:
        """The id, or the name where the id tells a reader nothing."""
        if not self.goes_by_name(species):
            return as_typed(species)
        compound = self._compounds[species]
        name = without_formula(compound.name)
        if self._naming.name_counts[compound.name] > 1 and compound.compartment:
            return f"{name}[{compound.compartment}]"
        return name

    def side(self, amounts: Mapping[str, float]) -> str:
        """One side of an equation: internal species first, then food."""
        ordered = sorted(amounts, key=lambda species: (species in self.food, species))
        return " + ".join(term(amounts[s], self.label(s)) for s in ordered)

    def equation(self, equation: Equation) -> str:
        return (
            f"{self.side(equation.consumed)} {_ARROW.get()} {self.side(equation.produced)}".strip()
        )

    def described(self, equation: Equation) -> str:
        name = self.reaction_name(equation)
        return f"{self.equation(equation)}  ({name})" if name else self.equation(equation)

    def turn(self, net: Mapping[str, float]) -> Turn:
        """A net reaction without the cofactors among its food, unless it takes their carbon."""
        cofactors = self._index.cofactors
        skeletons = {
            s: SKELETONS[cofactors[s][0]]
            for s in net
            if s in self.food and s in cofactors and cofactors[s][0] not in CARBON_COFACTORS
        }
        carbon: dict[tuple[float, float], float] = defaultdict(float)
        for species, skeleton in skeletons.items():
            carbon[skeleton] += net[species] * skeleton[0]
        taken = abs(sum(carbon.values())) > 1e-6
        shown = {
            s: n
            for s, n in net.items()
            if s not in skeletons or (taken and abs(carbon[skeletons[s]]) > 1e-6)
        }
        eaten, made = ({s: abs(n) for s, n in shown.items() if n * sign > 0} for sign in (-1, 1))
        text = f"{self.side(eaten) or 'nothing'} {_ARROW.get()} {self.side(made)}"
        return Turn(text, with_cofactors=len(shown) < len(net))

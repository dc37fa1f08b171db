"""Species and arcs as a biologist writes them."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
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
_FORMULA_SUFFIX = re.compile(r"(?<=.)_(C\d*H|H\d*[A-Z])[A-Za-z\d]*$")


def _is_mostly_numbered(ids: Collection[str]) -> bool:
    return 2 * sum(bool(_NUMBERED_ID.match(name)) for name in ids) > len(ids)


class _Naming(NamedTuple):
    name_counts: Counter[str]
    #: Whether most species have numbers for ids, and whether most reactions do.
    numbered: tuple[bool, bool]


#: A model's names are gone through once, and not for each of its cores.
_NAMINGS: WeakKeyDictionary[Inventory, _Naming] = WeakKeyDictionary()


def _naming(inventory: Inventory) -> _Naming:
    if inventory not in _NAMINGS:
        _NAMINGS[inventory] = _Naming(
            Counter(compound.name for compound in inventory.compounds.values()),
            (_is_mostly_numbered(inventory.compounds), _is_mostly_numbered(inventory.changes)),
        )
    return _NAMINGS[inventory]


def term(amount: float, label: str) -> str:
    return label if amount == 1 else f"{amount:g} {label}"


class Chemistry:
    def __init__(self, setting: Setting) -> None:
        self._index, self._compounds = setting.index, setting.compounds
        self._name_counts, self._numbered = _naming(setting.index.inventory)
        self.food = {food.id for food in setting.food}

    def _says_nothing(self, name: str, is_reaction: bool) -> bool:
        return bool(
            _SERIAL_ID.match(name) or (_NUMBERED_ID.match(name) and self._numbered[is_reaction])
        )

    def reaction_name(self, equation: Equation) -> str:
        """The name, if it says what the id does not."""
        name = str(equation.name or "")
        telling = name not in equation.reaction and self._says_nothing(equation.reaction, True)
        return name if telling else ""

    def label(self, species: str) -> str:
        """The id, or the name where the id is only a number."""
        compound = self._compounds.get(species)
        if compound is None or not compound.name or not self._says_nothing(species, False):
            return as_typed(species)
        name = _FORMULA_SUFFIX.sub("", compound.name)
        if self._name_counts[compound.name] > 1 and compound.compartment:
            return f"{name}[{compound.compartment}]"
        return name

    def side(self, amounts: Mapping[str, float]) -> str:
        """Internal species first, then food."""
        ordered = sorted(amounts, key=lambda species: (species in self.food, species))
        return " + ".join(term(amounts[s], self.label(s)) for s in ordered)

    def equation(self, equation: Equation) -> str:
        return f"{self.side(equation.consumed)} -> {self.side(equation.produced)}".strip()

    def described(self, equation: Equation) -> str:
        name = self.reaction_name(equation)
        return self.equation(equation) + f"  ({name})" * bool(name)

    def turn(self, net: Mapping[str, float]) -> str:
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
        text = f"{self.side(eaten) or 'nothing'} -> {self.side(made)}"
        return text + ", with cofactors" * (len(shown) < len(net))

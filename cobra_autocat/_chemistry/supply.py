"""Where the matter that a net reaction makes comes from, by what is known and not inferred."""

import re
from collections import defaultdict
from functools import cached_property

from .changes import Side
from .cofactors import COFACTORS
from .compounds import CompoundIndex
from .formulas import Formula, parse_formula

#: These cofactors are true sources of carbon. The others that have any are carriers.
CARBON_COFACTORS = ("co2", "hco3")
#: Beside the largest amount of the reaction, a smaller sum is rounding.
_ROUNDING = 1e-6
_CHEMICAL_DATABASE = re.compile(r"chebi|kegg.compound|inchi|pubchem|metabolite|seed.compound", re.I)

Skeleton = tuple[float, float]
_ATOMS = {key: f.atoms for key, c in COFACTORS.items() if (f := parse_formula(c.formula))}
#: The forms of one carrier have the same carbon and sulphur. The sulphur tells CoA from NAD.
SKELETONS: dict[str, Skeleton] = {k: (a.get("C", 0), a.get("S", 0)) for k, a in _ATOMS.items()}
#: By carrier: what the name of a compound that holds all of it says, as acetyl-CoA's does.
_LOADED_NAMES = {
    "coa": re.compile(r"coa(?![a-z]{2})|co-a|coenzyme.?a\b", re.I),
    "amp": re.compile(r"(?<![a-z])[ag][dm]p|adenylate", re.I),
    "nad": re.compile(r"(?<![a-z])nad", re.I),
    "fad": re.compile(r"(?<![a-z])fad", re.I),
    "q8": re.compile(r"ubiquino", re.I),
    "mqn8": re.compile(r"menaquino", re.I),
}


def is_about_compounds(index: CompoundIndex) -> bool:
    """Whether anything shows that the species are real. An abstract network may have an H."""
    return any(key != "h" for key, _ in index.cofactors.values()) or any(
        compound.formula or any(_CHEMICAL_DATABASE.search(str(key)) for key in compound.annotation)
        for compound in index.inventory.compounds.values()
    )


class Supply:
    """One net reaction, with cofactors that are only turned over and transport taken out."""

    def __init__(self, net: Side, index: CompoundIndex) -> None:
        self._index = index
        self._least = _ROUNDING * max(map(abs, net.values()), default=0)
        self._net = self._without_transport(net)
        self._cofactors = {s: index.cofactors[s][0] for s in self._net if s in index.cofactors}
        self._others = {s: n for s, n in self._net.items() if s not in self._cofactors}
        #: The net change of each carrier, in all its forms together. CO2 and HCO3 count as one.
        self._pools: dict[Skeleton, float] = defaultdict(float)
        for species, key in self._cofactors.items():
            self._pools[SKELETONS[key]] += self._net[species]
        self._pools.pop(SKELETONS["h2o"], None)
        self._pools.pop(SKELETONS["so4"], None)

    def _without_transport(self, net: Side) -> dict[str, float]:
        compounds, merged = self._index.inventory.compounds, dict[str, float]()
        for species in sorted(net, key=lambda s: -abs(net[s])):
            twins = (
                other
                for other in merged
                if compounds[other].compartment != compounds[species].compartment
                and self._index.is_same_compound(other, species)
            )
            first = next(twins, species)
            merged[first] = merged.get(first, 0) + net[species]
        return {species: n for species, n in merged.items() if abs(n) > self._least}

    def _formula(self, species: str) -> Formula | None:
        key = self._cofactors.get(species)
        stated = self._index.inventory.compounds[species].formula
        return parse_formula(COFACTORS[key].formula if key else str(stated or ""))

    def _may_have_carbon(self, species: str) -> bool:
        formula = self._formula(species)
        return formula is None or formula.carbon != 0

    def _organic(self, sign: int) -> list[str]:
        """What may bring carbon (−1) or take it away (1). A cofactor does if its pool changes."""
        others = [s for s, n in self._others.items() if n * sign > 0 and self._may_have_carbon(s)]
        return others + [
            species
            for species, key in self._cofactors.items()
            if self._net[species] * sign > 0
            and self._pools.get(SKELETONS[key], 0) * sign > self._least
        ]

    @cached_property
    def _carbon_sources(self) -> list[str]:
        return self._organic(-1)

    def _takes_only_water(self) -> bool:
        """Whether it takes no more than water, protons and carriers that it gives back."""
        atoms: dict[str, float] = defaultdict(float)  # ATP → ADP alone leaves a phosphate
        for species, key in self._cofactors.items():
            for symbol, count in _ATOMS[key].items():
                atoms[symbol] += self._net[species] * count
        return not (
            self._takes("o2")
            or any(n < 0 for n in self._others.values())
            or any(n < -self._least for symbol, n in atoms.items() if symbol not in ("H", "O"))
        )

    @property
    def from_nothing(self) -> list[str]:
        """What is made although nothing is taken, or only water."""
        if self._carbon_sources or not self._takes_only_water():
            return []
        made = [s for s, n in self._others.items() if n > 0 and not self._could_be_of_water(s)]
        return list(dict.fromkeys(made + self._organic(1)))

    def _could_be_of_water(self, species: str) -> bool:
        formula = self._formula(species)
        fits = formula is not None and {*formula.atoms, *formula.repeated} <= {"H", "O"}
        return fits and self._takes("h2o")

    def _takes(self, cofactor: str) -> bool:
        return any(key == cofactor and self._net[s] < 0 for s, key in self._cofactors.items())

    @property
    def without_carbon(self) -> list[str]:
        """What is made and may hold carbon, although nothing that is taken does."""
        return [] if self._carbon_sources else self._organic(1)

    def _holds(self, species: str, carrier: str) -> bool:
        formula, own = self._formula(species), _ATOMS[carrier]
        if formula is not None and formula.atoms.get("C"):
            return all(formula.atoms.get(s, 0) >= own.get(s, 0) for s in "CNPS")
        name = self._index.inventory.compounds[species].name
        return bool(_LOADED_NAMES[carrier].search(f"{species} {name}"))

    @property
    def spent_carriers(self) -> list[str]:
        """The cofactors whose carbon is taken.

        One that leaves with a load, as CoA does in acetyl-CoA, is not, if the load has a source.
        """
        carriers = {
            s: SKELETONS[key]
            for s in self._carbon_sources
            if (key := self._cofactors.get(s)) and key not in CARBON_COFACTORS
        }
        if len(carriers) == len(self._carbon_sources):
            return list(carriers)
        left = dict(self._pools)
        for species, amount in self._others.items():
            for carrier in _LOADED_NAMES:
                if SKELETONS[carrier] in carriers.values() and self._holds(species, carrier):
                    left[SKELETONS[carrier]] += amount
                    break
        return [s for s, skeleton in carriers.items() if left[skeleton] < -self._least]

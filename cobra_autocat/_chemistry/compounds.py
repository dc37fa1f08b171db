"""Tell which compound a metabolite is, whatever its compartment and its model's namespace."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from .cofactors import AMBIGUOUS, COFACTORS, recognise_by_role
from .formulas import SMILES, is_element, parse_formula
from .identification import (
    BY_IDENTIFIER,
    DATABASE_ID,
    FORMULA_SUFFIX,
    MERE_LETTERS,
    POSSIBLE_SKELETONS,
    SKELETONS,
    cofactor_named,
    cofactor_spelled_out,
    cofactor_with_id,
    contradicts,
    folded,
    formulas_conflict,
    identifiers_of,
    is_telling,
    plain_identifier,
    skeleton_of,
)
from .inventory import Compound, Inventory
from .spelling import plainly_typed
from .tags import Untagged, without_compartment
from .undeclared import TagFinder, without_tag

_NAME_SUFFIX = re.compile(r"\s*(?:\[([^\[\]]+)\]|\(([^()]+)\)|[-_ ]([a-z]\d)|_([a-z]+))$")
#: Only capitals tell these (cobalt, phosphatidylinositol) from CO2 and Pi.
_LOOKALIKES = {"Co2": "co2", "PI": "pi"}
#: A model may hold one compound this often in a compartment, for its tissues or by mistake.
_MOST_NAMESAKES = 10


def _is_smiles(text: str) -> bool:
    """Whether the text may be SMILES, in which capitals count: CO is not Co."""
    return len(text) == 1 or bool(SMILES.fullmatch(text))


def _trimmed(name: str) -> str:
    return name.strip().removeprefix("M_")


class CompoundIndex:
    """The metabolites of one model, by compound."""

    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory
        self._metabolites = list(inventory.compounds.values())
        self._places = inventory.compartments
        #: The bare names that have been needed so far.
        self._names: dict[str, str] = {}
        self._by_name: dict[str, list[Compound]] = {}
        #: Ids of metabolites whose name and annotation disagree, once `cofactors` is known.
        self.contradicted: list[str] = []

    @cached_property
    def is_abstract(self) -> bool:
        """Whether it is a written network of which nothing shows that a species is a compound."""
        return self.inventory.written and not any(map(is_telling, self._metabolites))

    @cached_property
    def _suspects(self) -> set[str]:
        """The species whose formula, if they have one, could be a cofactor's."""
        return {m.id for m in self._metabolites if skeleton_of(m.formula) in POSSIBLE_SKELETONS}

    @cached_property
    def untagged(self) -> Untagged:
        finder = TagFinder(self.inventory.changes, self._suspects)
        return Untagged(self.inventory, finder, literal=self.is_abstract)

    @cached_property
    def _stems(self) -> dict[str, str]:
        return self.untagged.stems

    @cached_property
    def _name_tags(self) -> set[str]:
        """The undeclared tags of the names. Ids such as met_12 leave it to them to say where."""
        if self.is_abstract:
            return set()
        compounds = self.inventory.compounds
        suspects = [s for s in self._suspects if not cofactor_with_id(self._stems[s])]
        finder = TagFinder(self.inventory.changes, suspects)
        return finder.tags(lambda species: _trimmed(compounds[species].name))

    def _name(self, species: str) -> str:
        if species not in self._names:
            self._names[species] = self.bare_name(self.inventory.compounds[species])
        return self._names[species]

    def _all_names(self) -> Iterator[tuple[str, str]]:
        return ((species, self._name(species)) for species in self._stems)

    def bare_name(self, metabolite: Compound) -> str:
        """The name without a compartment, another tag or a formula after it."""
        name = without_tag(_trimmed(metabolite.name), self._name_tags)
        if "_" in name or not name[-1:].isalpha():
            name = without_compartment(name, _NAME_SUFFIX, metabolite.compartment, self._places)
        match = FORMULA_SUFFIX.search(name)
        if match is None:
            return name
        bare = name[: match.start()]
        key = cofactor_named(bare)
        formula = COFACTORS[key].formula if key else metabolite.formula
        return bare if skeleton_of(match[1]) == skeleton_of(formula) else name

    def _recognise(self, metabolite: Compound, key: str | None) -> tuple[str, str] | None:
        """The cofactor that it is, and what told. `key` is the one that its id names."""
        stem, name = self._stems[metabolite.id], self._name(metabolite.id)
        if self.inventory.written:
            name = name or stem
        skeleton = skeleton_of(metabolite.formula)

        def plausible(key: str, text: str) -> bool:
            if skeleton:
                return skeleton == SKELETONS[key]
            return _LOOKALIKES.get(plainly_typed(text)) != key

        if key and (stem.islower() or plausible(key, stem)):
            return key, "id"
        if skeleton not in POSSIBLE_SKELETONS:
            return None
        annotated = {BY_IDENTIFIER.get(text) for text in identifiers_of(metabolite)} - {None}
        # Several cofactors at once mark a complex or a pool.
        if len(annotated) == 1 and (key := annotated.pop()) and plausible(key, ""):
            if skeleton or not contradicts(name, key):
                return key, "annotation"
            self.contradicted.append(metabolite.id)
        if (key := cofactor_named(name)) and plausible(key, name):
            return key, "name"
        if (key := cofactor_spelled_out(stem)) and plausible(key, stem):
            return None if contradicts(name, key) else (key, "id")
        return None

    def _unmistakable_cofactors(self) -> dict[str, tuple[str, str]]:
        """The cofactors of an abstract network, where H+ is the proton and H is a letter."""
        found = {}
        for metabolite in self._metabolites:
            name = self.bare_name(metabolite._replace(name=metabolite.name or metabolite.id))
            if (key := cofactor_named(name)) and folded(name) not in MERE_LETTERS:
                found[metabolite.id] = key, "name"
        return found

    @cached_property
    def cofactors(self) -> dict[str, tuple[str, str]]:
        """By metabolite id: the cofactor that it is, and what told."""
        if self.is_abstract:
            return self._unmistakable_cofactors()
        found, without_formula = {}, []
        for metabolite, stem in zip(self._metabolites, self._stems.values(), strict=True):
            key = cofactor_with_id(stem)
            if key or metabolite.id in self._suspects:
                if match := self._recognise(metabolite, key):
                    found[metabolite.id] = match
                elif not skeleton_of(metabolite.formula):
                    without_formula.append(metabolite.id)
        keys = {identifier: key for identifier, (key, _) in found.items()}
        candidates = {
            species: spelling
            for species in without_formula
            for spelling in (self._stems[species], self._name(species))
            if spelling in AMBIGUOUS
        }
        by_role = recognise_by_role(candidates, keys, self.inventory.changes.values())
        return found | {identifier: (key, "role") for identifier, key in by_role.items()}

    @cached_property
    def _vague_names(self) -> set[str]:
        """The names that too many species of one compartment share, as "." or "Glycan" may be."""
        bearers = {(m.name, m.compartment, self._stems[m.id]) for m in self._metabolites}
        counts = Counter((name, compartment) for name, compartment, _ in bearers)
        most = min(_MOST_NAMESAKES, max(1, len(self._metabolites) // 2))
        return {name for (name, _), count in counts.items() if count > most}

    def own_name(self, species: str) -> str:
        """Its bare name; empty if that is a placeholder or names a class of compounds."""
        is_vague = self.inventory.compounds[species].name in self._vague_names
        return "" if is_vague else self._name(species)

    def is_same_compound(self, first: str, second: str) -> bool:
        by_name = self._name_key(first) and self._name_key(first) == self._name_key(second)
        return self._stems[first] == self._stems[second] or bool(by_name)

    @cached_property
    def compound_keys(self) -> dict[str, str]:
        """For each species, a text that its compound has in every compartment."""
        by_stem: dict[str, str] = {}
        for species, stem in sorted(self._stems.items()):
            by_stem.setdefault(stem, self._name_key(species) or f"id {stem}")
        return {species: by_stem[stem] for species, stem in self._stems.items()}

    def matching(self, compound: str) -> dict[str, str]:
        """By metabolite id: what shows that it is this compound."""
        identifier = plain_identifier("chebi" if "chebi" in compound.casefold() else "", compound)
        key = BY_IDENTIFIER.get(identifier) or cofactor_named(compound)
        exact = {i: "id" for i, stem in self._stems.items() if stem == compound}
        exact = {i: "name" for i, name in self._all_names() if name == compound} | exact
        if self.is_abstract and not (key and self.cofactors):
            return exact
        if self.inventory.written and not key and _is_smiles(compound):
            return exact
        if key and not (exact and compound in _LOOKALIKES):
            return {i: how for i, (found, how) in self.cofactors.items() if found == key} | exact
        lower, letters = compound.casefold(), folded(compound)
        return self.same_compounds(
            exact
            or {i: "id" for i, stem in self._stems.items() if stem.casefold() == lower}
            or {i: "name" for i, name in self._all_names() if name and folded(name) == letters}
            or {m.id: "annotation" for m in self._metabolites if identifier in identifiers_of(m)}
        )

    def same_compounds(self, seeds: dict[str, str]) -> dict[str, str]:
        """The seeds and their compounds elsewhere, each with its seed's value."""
        found, compounds = dict(seeds), self.inventory.compounds
        by_stem: dict[str, list[Compound]] = {self._stems[seed]: [] for seed in seeds}
        for species, stem in self._stems.items():
            if stem in by_stem:
                by_stem[stem].append(compounds[species])
        for identifier, value in seeds.items():
            for twin in self._twins(compounds[identifier], by_stem[self._stems[identifier]]):
                found.setdefault(twin.id, value)
        return found

    def _twins(self, seed: Compound, of_its_stem: list[Compound]) -> list[Compound]:
        """The seed's compound in every compartment, linked by id, then name, then annotation.

        A compartment holds a compound once, so each link counts where the surer ones found none.
        """
        twins = list(of_its_stem)
        taken = {twin.compartment for twin in twins}

        def fits(other: Compound) -> bool:
            is_free = other.compartment not in taken
            return is_free and not formulas_conflict(other.formula, seed.formula)

        if key := self._name_key(seed.id):
            namesakes = self._namesakes(key)
            twins += filter(fits, namesakes)
            # A model may keep all its compartments in one, and tell them apart by tags or not.
            twins += (
                other
                for other in namesakes
                if (self._has_tagged_name(other) or (len(taken) == 1 and other.name == seed.name))
                and not formulas_conflict(other.formula, seed.formula)
            )
            taken |= {twin.compartment for twin in twins}
        if len(taken) < len(self._compartments):
            for identifier in identifiers_of(seed):
                twins += filter(fits, self._annotated(identifier))
        return twins

    def _has_tagged_name(self, metabolite: Compound) -> bool:
        name = _trimmed(metabolite.name)
        return without_tag(name, self._name_tags) != name

    def _annotated(self, identifier: str) -> list[Compound]:
        """The bearers of an identifier; none if two share a compartment, as it names a class."""
        bearers = list(self._by_annotation.get(identifier, {}).values())
        return bearers if len({m.compartment for m in bearers}) == len(bearers) else []

    def is_known(self, species: str) -> bool:
        """Whether it has a formula or a database's identifier, or is a cofactor."""
        compound = self.inventory.compounds[species]
        formula = parse_formula(compound.formula or "")
        return bool(
            (formula and any(map(is_element, formula.atoms)))
            or species in self.cofactors
            or DATABASE_ID.fullmatch(self._stems[species])
            or any(identifiers_of(compound))
        )

    def spellings(self) -> Iterable[str]:
        return {*self._stems, *self._stems.values(), *filter(None, map(self._name, self._stems))}

    def _name_key(self, identifier: str) -> str:
        name = self.own_name(identifier)
        return name if name in _LOOKALIKES else name.casefold()

    def _namesakes(self, key: str) -> list[Compound]:
        """The metabolites with this bare name, sought among those whose whole name starts so."""
        if key not in self._by_name:
            whole, order = self._alphabet
            start = key.casefold()
            low = bisect_left(order, start, key=whole.__getitem__)
            high = bisect_right(order, start, low, key=lambda i: whole[i][: len(start)])
            alike = (self._metabolites[i] for i in sorted(order[low:high]))
            self._by_name[key] = [m for m in alike if self._name_key(m.id) == key]
        return self._by_name[key]

    @cached_property
    def _alphabet(self) -> tuple[list[str], list[int]]:
        """The metabolites' whole names, and their order."""
        whole = [_trimmed(metabolite.name).casefold() for metabolite in self._metabolites]
        return whole, sorted(range(len(whole)), key=whole.__getitem__)

    @cached_property
    def _compartments(self) -> set[str]:
        return {str(m.compartment) for m in self._metabolites}

    @cached_property
    def _by_annotation(self) -> dict[str, dict[str, Compound]]:
        bearers: dict[str, dict[str, Compound]] = defaultdict(dict)
        for metabolite in self._metabolites:
            for identifier in filter(None, identifiers_of(metabolite)):
                bearers[identifier][metabolite.id] = metabolite
        return bearers

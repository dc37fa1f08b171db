"""Signs that a model was misread or mistyped, which need no list of names."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from .._algorithms.networks.network import Indices, Mask, mask_of
from .compounds import CompoundIndex
from .formulas import SMILES
from .identification import formulas_conflict
from .inventory import Compound

#: A hub takes part in at least this many reactions, and in this share of them all. In published
#: models glutamate, the busiest compound that is no cofactor, reaches 8%.
_HUB_REACTIONS, _HUB_SHARE = 10, 0.1
#: In kinetic models many an adaptor protein passes that, so one of unknown kind needs more.
_HUB_SHARE_WITH_LAWS = 0.25
#: It also takes part in this many times as many as the species at this quantile does.
_HUB_FACTOR, _USUAL_QUANTILE = 5, 0.75

#: As an id has them, since a solver takes no white space.
_ESCAPED_SPACE = re.compile(r"_x[0-9a-f]{2}_")
#: Between digits a sign keeps 1_12 from 11_2, so there it counts.
_PUNCTUATION = re.compile(r"(?<!\d)[\W_]+|[\W_]+(?!\d)")
#: Before a hyphen or a comma it is a locant, as in 2-oxoglutarate.
_LEADING_NUMBER = re.compile(r"^\W*\d+(?:[./]\d+)?(?=[^-,'\w]*_?[^\W\d_])")
#: In a chemical's full name these mean something: a prime, a label, a rotation and a charge.
_MARK = re.compile(r"['′*]|\([+-]\)|[+-]$")
_BOND = re.compile(r"[=#()\[\]/\\]")
#: Greek and Cyrillic letters that look like Latin ones. A caret only raises a charge.
_HOMOGLYPHS = str.maketrans("ΑΒΕΗΚΜΝΟΡΤΧАВЕКМНОРСТХаеорсх", "ABEHKMNOPTXABEKMHOPCTXaeopcx", "^")
#: Where a remark or a phase may start or end, as in `X slow`, `R2 X` and `X(aq)`.
_WORD_EDGE = re.compile(r"_x20_|(?=\([a-z]+\)$)")
#: An equation's number or a footnote, as in X(7) and X², or a coefficient, as in nX and f*X.
_ATTACHED = re.compile(r"(\(\d+\)|\[\d+\]|[⁰¹²³⁴-⁹]+)$|^\d*([nfν](?=[A-Z])|[a-zν][*×·])")


@lru_cache(maxsize=20_000)
def _letters(name: str) -> str:
    """The name without its case, spacing and punctuation."""
    text = unicodedata.normalize("NFKC", _ESCAPED_SPACE.sub(" ", name))
    letters = _PUNCTUATION.sub("", text.translate(_HOMOGLYPHS)).casefold()
    return letters.replace("o", "0")  # one is often typed for the other


def _letters_after_number(name: str) -> str:
    return _letters(_LEADING_NUMBER.sub("", _ESCAPED_SPACE.sub(" ", name)))


def _are_spelled_alike(first: str, second: str) -> bool:
    """Whether two names differ only by case, spacing, punctuation or one's leading number."""
    if SMILES.fullmatch(first) and SMILES.fullmatch(second) and _BOND.search(first + second):
        return False  # in a structure, capitals and signs are chemistry
    return (
        _letters(first) == _letters(second)
        or _letters_after_number(first) == _letters(second)
        or _letters(first) == _letters_after_number(second)
    )


def _parts(name: str) -> Iterator[str]:
    """What is left of a typed name without its first words, or without its last."""
    for edge in _WORD_EDGE.finditer(name):
        yield from (name[: edge.start()], name[edge.end() :])


@lru_cache(maxsize=20_000)
def _spellings(text: str) -> tuple[str, ...]:
    """The letters of an id or a name: whole, and after any leading number."""
    whole = _letters(text)
    rest = _letters_after_number(text) if whole[:1].isdigit() else whole
    return tuple({whole, rest} - {""})


def _keys(compound: Compound) -> tuple[str, ...]:
    return _spellings(compound.id) + _spellings(compound.name)


def _may_be_one(first: Compound, second: Compound) -> bool:
    """Whether two species may be one. Their names decide, or without those their ids."""
    if first.compartment != second.compartment or formulas_conflict(first.formula, second.formula):
        return False
    one, other = first.name.strip(), second.name.strip()
    if one and other and one != other:
        return _are_spelled_alike(one, other) and _MARK.findall(one) == _MARK.findall(other)
    marks, other_marks = _MARK.findall(first.id), _MARK.findall(second.id)
    if marks and other_marks and marks != other_marks:
        return False  # a mark may be forgotten, but (+) is seldom typed for (-)
    return _are_spelled_alike(first.id, second.id)


@dataclass(frozen=True, eq=False)
class Misreads:
    """The signs of a misread model, each looked for when it is first asked about."""

    index: CompoundIndex
    food: Collection[str]
    #: By reaction, whether its bounds allow that direction.
    forward: Mask
    backward: Mask
    #: The species that stand on both sides of some reaction, or in its law.
    catalysts: Collection[str]

    @cached_property
    def _reaction_counts(self) -> Indices:
        changes = self.index.inventory.changes
        return np.bincount(changes.row, minlength=len(changes.species))

    def _dead_ends(self) -> Iterator[str]:
        """The internal species that are only made or only used, or have a single reaction."""
        changes = self.index.inventory.changes
        forward, backward = self.forward[changes.owner], self.backward[changes.owner]
        is_product, count = changes.amount > 0, len(changes.species)
        made = mask_of(changes.row[np.where(is_product, forward, backward)], count)
        used = mask_of(changes.row[np.where(is_product, backward, forward)], count)
        passes_through = made & used & (self._reaction_counts > 1)
        passes_through |= made & changes.among(self.catalysts)
        dead = (made | used) & ~passes_through & ~changes.among(self.food)
        return (changes.species[row] for row in np.flatnonzero(dead).tolist())

    @cached_property
    def lookalikes(self) -> list[tuple[str, str]]:
        """Each dead end that is spelled nearly as another species is, with that species."""
        compounds, dead_ends = self.index.inventory.compounds, sorted(self._dead_ends())
        if not dead_ends:
            return []

        # Only the few species that share a dead end's letters are worth a closer look.
        alike: dict[str, set[str]] = {
            letters: set() for species in dead_ends for letters in _keys(compounds[species])
        }
        for species in self.index.inventory.changes.reacting.union(self.catalysts):
            for letters in _keys(compounds[species]):
                if letters in alike:
                    alike[letters].add(species)
        pairs: dict[frozenset[str], tuple[str, str]] = {}
        for species in dead_ends:
            own = compounds[species]
            others = {other for letters in _keys(own) for other in alike[letters]}
            for other in sorted(others - {species}):
                if _may_be_one(own, compounds[other]):
                    pairs.setdefault(frozenset((species, other)), (species, other))
        if self.index.inventory.written:
            # Glucose stands well beside glucose phosphate, unless both are dead ends.
            dead = set(dead_ends)
            for species in dead_ends:
                for other in filter(dead.__contains__, _parts(species)):
                    pairs.setdefault(frozenset((species, other)), (species, other))
            # P(3) is no slip in a series whose P(2) is both made and used.
            series = {_ATTACHED.sub("", s) for s in compounds.keys() - dead if _ATTACHED.search(s)}
            for species in filter(_ATTACHED.search, dead_ends):
                if (stem := _ATTACHED.sub("", species)) in compounds and stem not in series:
                    pairs.setdefault(frozenset((species, stem)), (species, stem))
        return list(pairs.values())

    @cached_property
    def hubs(self) -> dict[str, int]:
        """Internal species without a formula that are as busy as a cofactor, with their counts."""
        changes, counts = self.index.inventory.changes, self._reaction_counts
        internal = (counts > 0) & ~changes.among(self.food)
        if not (counts[internal] >= _HUB_REACTIONS).any():
            return {}
        usual = np.quantile(counts[internal], _USUAL_QUANTILE, method="lower")
        least = max(_HUB_REACTIONS, _HUB_SHARE * len(changes), _HUB_FACTOR * usual)
        rows = np.flatnonzero(internal & (counts >= least)).tolist()
        busy = {changes.species[row]: int(counts[row]) for row in rows}
        return {
            species: busy[species]
            for species in sorted(busy, key=lambda species: (-busy[species], species))
            if self._may_be_cofactor(species, busy[species] / len(changes))
        }

    def _may_be_cofactor(self, species: str, share: float) -> bool:
        inventory = self.index.inventory
        if inventory.compounds[species].formula:
            return False
        if inventory.kinetic and species not in self.index.cofactors:
            return share >= _HUB_SHARE_WITH_LAWS
        return True

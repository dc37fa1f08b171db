"""Tags of place or time that no compartment declares, as in ATP_Cyto and "H+_c Day".

The cofactors give them away. What follows a cofactor's name is a tag if most species of one of its
reactions end so too, which ADP-glucose and GTP_Ras do not achieve. Transport then leads from these
tags to those of places that have no chemistry of their own. Stacked tags count as one.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from itertools import product

from .changes import Changes, Side
from .identification import is_in_no_cofactor, is_surely_cofactor

_SEPARATOR = re.compile(r"[-_.:@|#~/ \[(]")
_WORD = re.compile(r"[^\W_]+")
_LONG_WORD = re.compile("[A-Za-z]{5,}")
#: These mark a family of compounds, whose ids occur without them too: ala_D, ac_coa.
FAMILIES = frozenset(("d", "l", "coa", "acp", "trna"))
_LARGEST_STEP = 12

#: Gives a species' id or its name.
_TextOf = Callable[[str], str]


def _end_of_cofactor(text: str) -> int:
    """The place beyond which no start of the text can be a cofactor."""
    for word in _LONG_WORD.finditer(text):
        if is_in_no_cofactor(word[0]):
            return word.start()
    return len(text)


def without_tag(text: str, tags: Collection[str]) -> str:
    """The text without the longest of these tags that it ends in."""
    if not text.endswith(tuple(tags)):
        return text
    return text.removesuffix(max(filter(text[1:].endswith, tags), key=len, default=""))


@dataclass(frozen=True)
class TagFinder:
    changes: Changes
    #: The species that may be cofactors.
    suspects: Collection[str]
    reads_backward: bool = False

    def backward(self) -> "TagFinder":
        """The finder for texts that are read backward, whose tags were at the start."""
        return replace(self, reads_backward=True)

    def _is_cofactor(self, text: str) -> bool:
        return is_surely_cofactor(text[::-1] if self.reads_backward else text)

    def tags(self, text_of: _TextOf) -> set[str]:
        """The tags at the ends of the species' texts."""
        bearers = defaultdict(set)
        for species in self.suspects:
            text = text_of(species)
            for separator in _SEPARATOR.finditer(text, 1, _end_of_cofactor(text)):
                cut = separator.start()
                if self._is_cofactor(text[:cut]) and _WORD.search(text, cut):
                    bearers[text[cut:]].add(species)
        tags = {tag for tag in bearers if self._has_chemistry(tag, bearers[tag], text_of)}
        while tags and (more := self._reached_from(tags, text_of)):
            tags |= more
        return tags

    def _reactions_of(self, species: Collection[str]) -> Iterator[Side]:
        """Their reactions, apart from those with as many parts as a biomass has."""
        changes = self.changes
        owners = changes.involving(species)
        owners = owners[changes.sizes[owners] <= _LARGEST_STEP]
        return (changes[changes.reactions[owner]] for owner in owners.tolist())

    def _has_chemistry(self, tag: str, cofactors: set[str], text_of: _TextOf) -> bool:
        """Whether a cofactor stands beside another bearer, in a reaction mostly among bearers."""
        for change in self._reactions_of(cofactors):
            own = [species for species in change if text_of(species).endswith(tag)]
            used = {species for species in own if change[species] < 0}
            made = set(own) - used
            has_company = any(len(side) > 1 and side & cofactors for side in (used, made))
            if used and made and has_company and 2 * len(own) > len(change):
                return True
        return False

    def _reached_from(self, tags: set[str], text_of: _TextOf) -> set[str]:
        """The other tags to which a reaction moves a compound from one of these."""
        texts = {species: text_of(species) for species in self.changes.species}
        bare = {species: without_tag(text, tags) for species, text in texts.items()}
        untagged = {species for species, text in bare.items() if text == texts[species]}
        most_words = max(len(_WORD.findall(tag)) for tag in tags)
        found = set()
        for change in self._reactions_of(untagged):
            if untagged.issuperset(change):
                continue
            placed = {bare[species] for species in change if species not in untagged}
            for species, compound in product(untagged.intersection(change), placed):
                text = bare[species]
                if compound and text.startswith(compound) and _SEPARATOR.match(text, len(compound)):
                    tag = text.removeprefix(compound)
                    words = _WORD.findall(tag.casefold())
                    could_be = 0 < len(words) <= most_words and FAMILIES.isdisjoint(words)
                    if could_be and _is_transport(change, tags | {tag}, text_of):
                        found.add(tag)
        return found


def _is_transport(change: Side, tags: set[str], text_of: _TextOf) -> bool:
    """Whether the reaction changes no compound, if these are tags."""
    net: dict[str, float] = defaultdict(float)
    for species, amount in change.items():
        net[without_tag(text_of(species), tags)] += amount
    return not any(net.values())

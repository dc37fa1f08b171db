"""A metabolite's id without its tags, which say where it is: compartment and community member.

A member's tag has no fixed form (`atp_c__A`, `Ec_atp[c]`, `dv_ATP_dv_in`), so it is found by its
shape. Either the compartment's id has it too, or it marks off a part of the network.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import islice

import numpy as np

from .._algorithms.networks.graphs import strong_components
from .._algorithms.networks.network import mask_of
from .changes import Changes, Side
from .cofactors import COFACTORS
from .inventory import Compound, Inventory
from .undeclared import FAMILIES, TagFinder, without_tag

_ID_SUFFIX = re.compile(
    r"(?:_?\[(\w+)\]|\((\w+)\)|_LPAREN_(\w+?)_RPAREN_|_LSQBKT_(\w+?)_RSQBKT_|__91__(\w+?)__93__"
    r"|_L(?:SQBKT|PAREN)(\w+?)_R(?:SQBKT|PAREN)_?"
    r"|[_@]([A-Za-z][A-Za-z0-9]*))$"
)
_SHORT_COMPARTMENT = re.compile(r"[a-z]\d?|e?xt|extrac?|fe|lu|aq")
#: Early models have one compartment, and write GLCxt for the glucose outside.
_OUTSIDE_SUFFIX = re.compile(r"(?<=[A-Z\d])e?xt(_[a-z])?$")
#: A species keeps such an end when its model becomes a member, and its compartment is added.
_ONCE_OUTSIDE = ("_EX", "_ex", "_ext")
#: So does one in a community's pool, as glc_e_pool. Here only a twin without it shows that.
_POOLED = re.compile(r"_e\d?$|\[e\d?\]$")
_SEPARATORS = "_.:@|#~/-"
_UP_TO_SEPARATOR = re.compile(rf".*[{_SEPARATORS}]")
_LAST_WORD = re.compile(rf"[{_SEPARATORS}]+[^{_SEPARATORS}]+$")
_LETTER = re.compile(r"[^\W\d_]")
#: The fewest species of a member. A tag that no separator sets off needs more.
_FEWEST, _FEWEST_UNSEPARATED = 3, 20
#: The members together are at least this share of a community's species.
_LEAST_SHARE = 0.1


def _is_compartment(text: str, compartment: str | None, names: Mapping[str, str]) -> bool:
    if _SHORT_COMPARTMENT.fullmatch(text):
        return True
    return any(
        name.casefold() == text.casefold() or (text.islower() and name.casefold().startswith(text))
        for name in (compartment, names.get(compartment or ""))
        if isinstance(name, str)
    )


def without_compartment(
    text: str, pattern: re.Pattern[str], compartment: str | None, names: Mapping[str, str]
) -> str:
    """The text without the last part that `pattern` finds, if that could be this compartment."""
    match = pattern.search(text)
    if match and match.start() and _is_compartment(match[match.lastindex or 0], compartment, names):
        return text[: match.start()]
    return text


def _without_own_compartment(text: str, compartment: str) -> str | None:
    """The id without the very id of its compartment at its end; None if it does not end so."""
    stem = text.removesuffix(compartment)
    if stem == text:
        stem = text.removesuffix(f"[{compartment}]")
        return stem.removesuffix("_") if stem != text else None
    if stem.endswith("_"):
        return stem[:-1] or None
    return stem if stem[-3:].isdigit() else None


def _common_start(texts: Collection[str]) -> str:
    first, last = min(texts), max(texts)
    while not last.startswith(first):
        first = first[:-1]
    return first


def _flipped(texts: Mapping[str, str]) -> dict[str, str]:
    """The texts read backward, so that a tag at the end is one at the start."""
    return {key: text[::-1] for key, text in texts.items()}


def _tag_of_compartment(compartment: str, ids: Collection[str]) -> str:
    """The start that a compartment's id, such as A_c, shares with all of its species' ids."""
    tag = _UP_TO_SEPARATOR.match(_common_start([compartment, *ids]))
    return tag[0] if tag and all(len(text) > len(tag[0]) for text in ids) else ""


def _shared_tags(texts: set[str]) -> tuple[str, str]:
    """The start that all of these have, and the last word that all have. Either may be empty."""
    if len(texts) < _FEWEST:
        return "", ""
    # Three of them most often show that there is none.
    for some in (list(islice(texts, _FEWEST)), texts):
        start = _UP_TO_SEPARATOR.match(_common_start(some))
        end = _LAST_WORD.search(_common_start([text[::-1] for text in some])[::-1])
        if not (start or end):
            break
    return start[0] if start else "", end[0] if end else ""


def _parts(texts: list[str], changes: Changes) -> Iterable[set[str]]:
    """The ids that are joined by reactions in which all start alike, if they are not all one."""
    # Each term is paired with the first of its reaction.
    own, first = changes.row, changes.row[changes.starts[changes.owner]]
    start = np.array(texts, dtype="U2").view(np.int64)  # the first two letters, as one number
    whole = np.array(texts, dtype=object)
    alike = ~changes.are_mixed(start)[changes.owner] & (own != first)
    own, first = own[alike], first[alike]
    if not (differing := own[whole[own] != whole[first]]).size:
        return ()
    label = strong_components(len(texts), np.append(own, first), np.append(first, own))
    members = mask_of(label[differing], len(texts))[label]
    parts = defaultdict(set)
    for part, text in zip(label[members].tolist(), whole[members], strict=True):
        parts[part].add(text)
    return parts.values()


def _possible_tags(texts: Mapping[str, str], changes: Changes) -> set[str]:
    sizes = Counter[str]()
    for part in _parts(list(texts.values()), changes) if changes else ():
        shared = _common_start(part)
        if len(part) >= _FEWEST_UNSEPARATED:
            sizes[shared] += len(part)
        elif separated := _UP_TO_SEPARATOR.match(shared):
            sizes[separated[0]] += len(part)
    return {tag for tag in sizes if not _is_pathway(tag, sizes)}


def _is_pathway(tag: str, sizes: Mapping[str, int]) -> bool:
    """Whether the tag is only the longer start that a few species inside a member share."""
    return any(sizes.get(tag[:n], 0) > 2 * sizes[tag] for n in range(1, len(tag)))


def _bearers(texts: Mapping[str, str], tags: Collection[str]) -> dict[str, str]:
    """By species, the longest of these tags that it starts with."""
    found: dict[str, str] = {}
    starts = {tag[:1] for tag in tags}
    texts = {species: text for species, text in texts.items() if text[:1] in starts}
    for length in sorted({len(tag) for tag in tags}):
        found |= {s: t[:length] for s, t in texts.items() if t[:length] in tags and t[length:]}
    return found


def _holders(
    tag_of: Mapping[str, str], cofactors: Collection[str], changes: Iterable[Side]
) -> set[str]:
    """Tags of molecules that hold one cofactor after another, as in Ras_GTP and Ras_GDP.

    In a member, a cofactor stands beside another of its species in some reaction.
    """
    holders = {tag for tag, n in Counter(map(tag_of.get, cofactors)).items() if tag and n > 1}
    for change in changes:
        if not holders:
            break
        sides = Counter((tag_of.get(species), n > 0) for species, n in change.items())
        holders -= {
            tag_of[s] for s, n in change.items() if s in cofactors and sides[tag_of[s], n > 0] > 1
        }
    return holders


def _are_families(tags: Iterable[str]) -> bool:
    """Whether all tags mark families of compounds, as D and CoA do, and so name no members."""
    words = (tag.strip(_SEPARATORS).casefold() for tag in tags)
    return all(word in FAMILIES or word[::-1] in FAMILIES for word in words)


def _majorities(
    tag_of: Mapping[str, str], rest: Mapping[str, str], changes: Changes
) -> Counter[str]:
    """By tag: the reactions in which its species are the majority, less those where they are not.

    A reaction that only moves one compound does not count.
    """
    tags, tag = np.unique([tag_of.get(s, "") for s in changes.species], return_inverse=True)
    compounds = np.array([rest[species] for species in changes.species], dtype=object)
    counted = changes.are_mixed(compounds)[changes.owner]
    pairs = changes.owner[counted].astype(np.int64) * len(tags) + tag[changes.row[counted]]
    pairs, sizes = np.unique(pairs, return_counts=True)
    reaction, own_tag = np.divmod(pairs, len(tags))
    votes = np.bincount(own_tag, np.where(2 * sizes > changes.sizes[reaction], 1, -1), len(tags))
    return Counter(dict(zip(tags.tolist(), votes.astype(int).tolist(), strict=True)))


def _member_tags(
    texts: Mapping[str, str], changes: Changes, known: Collection[str]
) -> dict[str, str]:
    """By species, the start of its id that names a member.

    A member's species are the majority in most of their reactions, and its compounds occur
    elsewhere too: in another member, outside all members, or among the `known` ids.
    """
    possible = _possible_tags(texts, changes)
    if _are_families(possible):
        return {}
    tag_of = _bearers(texts, possible)
    if len(tag_of) < max(_FEWEST, _LEAST_SHARE * len(texts)):
        return {}
    rest = {s: text[len(tag_of.get(s, "")) :] for s, text in texts.items()}
    inside = _majorities(tag_of, rest, changes)
    owners = defaultdict(set)
    for species, text in rest.items():
        owners[text].add(tag_of.get(species, ""))
    shared = Counter(
        tag
        for text, tags in owners.items()
        if (len(tags) > 1 or text.casefold() in known) and _LETTER.search(text)
        for tag in tags
    )
    members = {tag for tag, count in shared.items() if count > 1 and inside[tag] > 0}
    cofactors = {species for species in tag_of if rest[species].casefold() in known}
    members -= _holders(tag_of, cofactors, changes.values())
    if _are_families(members - {""}):
        return {}
    return {species: tag for species, tag in tag_of.items() if tag in members}


class Untagged:
    """The ids without their tags (`stems`), and the compartments without a member's (`places`)."""

    def __init__(self, inventory: Inventory, finder: TagFinder, literal: bool = False) -> None:
        """Strip all tags or, with `literal`, only a species' own compartment and _e beside _c."""
        self._names = inventory.compartments
        self.stems: dict[str, str] = {}
        self.places: dict[str, str] = {}
        #: Those whose compartment is not off yet.
        self._unsettled: set[str] = set()
        self._strip_own_compartments(inventory.compounds.values())
        if literal:
            self._strip_twins_of_the_cytosol()
            return
        self._strip_tags_of_compartments(inventory.compounds.values())
        # The complexes of a kinetic model, such as Ras_GTP and Ras_GDP, would pass for members.
        changes = Changes.none() if inventory.kinetic else inventory.changes
        with_members = dict(self.stems)
        self._strip_members_at_the_end(changes)
        for species in self._unsettled:
            self.stems[species] = self._loose_stem(self.stems[species], self.places[species])
        for species, tag in _member_tags(self.stems, changes, COFACTORS).items():
            self.stems[species] = self.stems[species][len(tag) :]
        for species, stem in self.stems.items():
            if stem.endswith(_ONCE_OUTSIDE):
                self.stems[species] = stem.rpartition("_")[0] or stem
        self._strip_former_outside()
        # A member's tag may hide an undeclared one, or may have been only some of them.
        if self.stems != with_members:
            self._strip_undeclared_ends(with_members, finder)
        self._strip_undeclared_ends(self.stems, finder)
        if not inventory.kinetic:
            self._strip_undeclared_starts(finder)

    def _strip_undeclared_ends(self, texts: Mapping[str, str], finder: TagFinder) -> None:
        if tags := finder.tags(texts.__getitem__):
            for species, text in texts.items():
                if self.stems[species].startswith(stem := without_tag(text, tags)):
                    self.stems[species] = stem

    def _strip_undeclared_starts(self, finder: TagFinder) -> None:
        if tags := finder.backward().tags(lambda species: self.stems[species][::-1]):
            for species, text in _flipped(self.stems).items():
                self.stems[species] = without_tag(text, tags)[::-1]

    def _strip_former_outside(self) -> None:
        """Strip what a community's pool keeps of the outside's ids, and any tag of its own."""
        by_place = defaultdict[str, dict[str, str]](dict)
        for species, stem in self.stems.items():
            by_place[self.places[species]][species] = stem
        held = {place: set(stems.values()) for place, stems in by_place.items()}
        anywhere = set(self.stems.values())

        def twin(text: str, place: str) -> str:
            if (end := _POOLED.search(text)) is None:
                return ""
            stem, outside = text[: end.start()], end[0].strip("_[]")
            return stem if stem in held.get(outside, ()) and stem not in held[place] else ""

        for place, stems in by_place.items():
            start, end = _shared_tags(held[place])
            for species, stem in stems.items():
                if not (start or "_e" in stem or "[e" in stem):
                    continue
                bare = stem.removeprefix(start)
                twins = (twin(text, place) for text in (stem, bare, bare.removesuffix(end)))
                placed = start[:-1] == place and bare in anywhere
                self.stems[species] = next(filter(None, twins), bare if placed else stem)

    def _strip_twins_of_the_cytosol(self) -> None:
        for species in self._unsettled:
            if species.endswith(("_e", "_p", "_m")) and f"{species[:-2]}_c" in self.stems:
                self.stems[species] = self.stems[f"{species[:-2]}_c"]

    def _strip_own_compartments(self, compounds: Iterable[Compound]) -> None:
        for compound in compounds:
            species, place = compound.id, str(compound.compartment)
            text = species.removeprefix("M_")
            outside = "xt" in text and _OUTSIDE_SUFFIX.search(text)
            if outside or not (stem := _without_own_compartment(text, place)):
                self._unsettled.add(species)
                stem = text
            self.stems[species], self.places[species] = stem, place

    def _strip_tags_of_compartments(self, compounds: Iterable[Compound]) -> None:
        if not any(map(_UP_TO_SEPARATOR.match, set(self.places.values()))):
            return
        by_place = defaultdict(list)
        for compound in compounds:
            by_place[str(compound.compartment)].append(compound.id)
        for place, members in by_place.items():
            if not _UP_TO_SEPARATOR.match(place):
                continue
            ids = [species.removeprefix("M_") for species in members]
            start = _tag_of_compartment(place, ids)
            end = _tag_of_compartment(place[::-1], [text[::-1] for text in ids])[::-1]
            for species in members:
                stem = self.stems[species].removeprefix(start)
                self.stems[species] = stem.removesuffix(end) if species in self._unsettled else stem
                self.places[species] = place.removeprefix(start).removesuffix(end) or place
                if species in self._unsettled:
                    self._settle(species, end)

    def _strip_members_at_the_end(self, changes: Changes) -> None:
        places = {place.casefold() for place in set(self.places.values())}
        ends = ["", *(f"_{place}" for place in places), *(f"[{place}]" for place in places)]
        backward = {(key + end)[::-1] for key in COFACTORS for end in ends}
        for species, tag in _member_tags(_flipped(self.stems), changes, backward).items():
            self.stems[species], end = self.stems[species][: -len(tag)], tag[::-1]
            if species in self._unsettled:
                self._settle(species, end)

    def _settle(self, species: str, end: str) -> None:
        """Count the compartment as stripped if the `end` that went was it, as _c for cytosol."""
        place, text = self.places[species], self.stems[species]
        if end and self._loose_stem(text + end, place) == text:
            self.stems[species] = _without_own_compartment(text, place) or text
            self._unsettled.remove(species)

    def _loose_stem(self, text: str, place: str) -> str:
        if "xt" in text and (outside := _OUTSIDE_SUFFIX.search(text)):
            return text[: outside.start()]
        own = _without_own_compartment(text, place)
        return own or without_compartment(text, _ID_SUFFIX, place, self._names)

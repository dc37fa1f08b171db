"""What a name, an id, an annotation or a formula says by itself about which compound it is."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from .cofactors import COFACTORS, EARLY_IDS, FRAME_IDS
from .inventory import Compound
from .spelling import plainly_typed, unescaped

_Atoms = frozenset[tuple[str, str]]

FORMULA_SUFFIX = re.compile(r"[ _]((?:[A-Z][a-z]?\d*)+)$")
CHARGE_SUFFIX = re.compile(r"\(\d?[+-]\)$")
DATABASE_ID = re.compile(r"(C|cpd)\d{5}|MNXM\d+")
WITH_SYNONYM = re.compile(r"(.+) \((.+)\)")
_ELEMENT = re.compile(r"([A-Z][a-z]?)(\d*)")
_SEPARATORS = re.compile(r"[\s_,']|-(?!$)")
#: An abstract network may have these too.
MERE_LETTERS = ("h", "pi")
#: A shorter id with its separators taken out may be anything: AM_P, co_2.
_SHORTEST_WORD = 5

#: Words of place and state, and those that only respell a cofactor's name.
_NEUTRAL_WORD = re.compile(
    r"cyto|mito|matrix|extra|intra|exter|inter|periplas|nucleus|nuclear|chloropl|stroma|plasma|"
    r"cell|blood|medium|free$|total|pool|form$|reduced|oxidi|inorganic|dissolved|gas|species|"
    r"compound|metabolite|(ortho|di|pyro|hydrogen)?phosphor?(ic|ate)$|sul(f|ph)uric|acid$"
)


def folded(name: str) -> str:
    return _SEPARATORS.sub("", plainly_typed(name)).casefold()


@cache
def _namespace(key: str) -> str:
    """The database of an annotation's key, as 'kegg' for KEGG ID; empty if it is not used."""
    known = ("bigg", "vmh", "kegg", "seed", "chebi", "metanetx", "mnx", "hmdb", "biocyc", "metacyc")
    return next((name for name in known if name in key.casefold()), "")


def plain_identifier(namespace: str, value: str) -> str:
    text = value.rpartition("/")[2].rpartition(":")[2].strip().casefold()
    if namespace == "chebi":
        return "chebi:" + text.removeprefix("chebi_")
    return "hmdb" + text[4:].lstrip("0") if text.startswith("hmdb") else text


BY_IDENTIFIER = EARLY_IDS | {
    identifier: key
    for key, cofactor in COFACTORS.items()
    for identifier in (
        key,
        *(plain_identifier("", text) for text in cofactor.identifiers.split()),
        *FRAME_IDS.get(key, "").casefold().split(),
        *FRAME_IDS.get(key, "").casefold().replace("-", "_").split(),
        *(plain_identifier("chebi", text) for text in cofactor.chebi.split()),
    )
}
_BY_NAME = {
    folded(name): key
    for key, cofactor in COFACTORS.items()
    for name in (key, *cofactor.names.split("|"), *FRAME_IDS.get(key, "").split())
}

#: Every run of letters in a cofactor's id or name is in here, forward and backward.
_ALL_SPELLINGS = " ".join([*BY_IDENTIFIER, *_BY_NAME]).casefold()
_ALL_SPELLINGS += " " + _ALL_SPELLINGS[::-1]


@lru_cache(maxsize=20_000)
def is_in_no_cofactor(word: str) -> bool:
    """Whether no cofactor's id or name has these letters, read in either direction."""
    return word.casefold() not in _ALL_SPELLINGS


@lru_cache(maxsize=20_000)
def skeleton_of(formula: str | None) -> _Atoms:
    """The atoms that protonation leaves alone; empty if the formula says nothing."""
    atoms = {element: count or "1" for element, count in _ELEMENT.findall(formula or "")}
    if not atoms.keys() <= {"H", "O"}:
        atoms.pop("H", None)
        atoms.pop("X", None)
    return frozenset(atoms.items())


SKELETONS = {key: skeleton_of(cofactor.formula) for key, cofactor in COFACTORS.items()}
POSSIBLE_SKELETONS = {frozenset(), *SKELETONS.values()}


def formulas_conflict(first: str | None, second: str | None) -> bool:
    skeletons = skeleton_of(first), skeleton_of(second)
    return all(skeletons) and skeletons[0] != skeletons[1]


def cross_references(metabolite: Compound) -> Iterator[tuple[str, str]]:
    """The database and the identifier of each annotation."""
    for key, values in metabolite.annotation.items():
        if namespace := _namespace(str(key)):
            for value in values if isinstance(values, list | tuple | set) else [values]:
                yield namespace, plain_identifier(namespace, str(value))


def identifiers_of(metabolite: Compound) -> Iterator[str]:
    return (identifier for _, identifier in cross_references(metabolite))


def cofactor_named(name: str) -> str | None:
    key = _BY_NAME.get(folded(name))
    if key is None and name.endswith(")"):
        if both := WITH_SYNONYM.fullmatch(name):  # as in "oxygen (OXYGEN-MOLECULE)"
            first, second = (_BY_NAME.get(folded(part)) for part in both.groups())
            if first and first == second:
                return first
        key = _BY_NAME.get(folded(CHARGE_SUFFIX.sub("", name)))
        # With a charge these are other compounds.
        return None if key in ("o2", "co2", "h2o") else key
    return key


@lru_cache(maxsize=20_000)
def cofactor_with_id(stem: str) -> str | None:
    return BY_IDENTIFIER.get(unescaped(stem).casefold())


def cofactor_spelled_out(stem: str) -> str | None:
    """The cofactor whose whole name serves as this id, as Orthophosphate and H_43_ do."""
    text = unescaped(stem)
    return cofactor_named(text) if len(text) >= _SHORTEST_WORD or "+" in text else None


@lru_cache(maxsize=20_000)
def is_surely_cofactor(text: str) -> bool:
    key = cofactor_with_id(text) or cofactor_spelled_out(text)
    return key is not None and text.casefold() != "h"


def contradicts(name: str, key: str) -> bool:
    """Whether the name is another compound's. An abbreviation or a code says nothing."""
    if named := cofactor_named(name):
        return named != key
    return has_foreign_word(name, key, COFACTORS[key].names)


def has_foreign_word(name: str, key: str, names: str) -> bool:
    """Whether the name has a word that neither this id nor these names of a compound explain."""
    own = f"{key} {names}".casefold()
    words = [word for word in re.findall(r"[a-z0-9]+", name.casefold()) if word.isalpha()]
    # ATPcyt is ATP, but ATPase is not.
    words = [word if word.endswith("ase") else word.removeprefix(key) for word in words]
    return any(
        len(word) > 3 and word not in own and not _NEUTRAL_WORD.match(word) for word in words
    )


def is_telling(metabolite: Compound) -> bool:
    """Whether it shows itself a real compound, as ATP and C00031 do, and H and Pi do not."""
    if metabolite.formula or any(identifiers_of(metabolite)):
        return True
    words = re.split(r"[\W_]", plainly_typed(metabolite.id))
    keys = {BY_IDENTIFIER.get(word.casefold()) or cofactor_named(word) for word in words}
    keys |= {cofactor_named(metabolite.id), cofactor_named(metabolite.name)}
    return bool(keys - {None, *MERE_LETTERS}) or any(map(DATABASE_ID.fullmatch, words))

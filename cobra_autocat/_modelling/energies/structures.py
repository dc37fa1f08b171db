"""Compounds of known structure, by the identifiers and the names that databases give them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..._chemistry.identification import plain_identifier

BIGG, METACYC = "bigg", "metacyc"
ELECTRONS = "e-"

#: A hyphen or a bracket, as SBML ids spell them.
_SEPARATORS = re.compile(r"(?:_+(?:dash|lparen|rparen|4[015])(?=_)|[-_()])+", re.IGNORECASE)
_NAME_FILLERS = re.compile(r"[\s_,'()-]")


class Structure(NamedTuple):
    #: eQuilibrator's own number for the compound.
    number: int
    #: Counts of electrons and of all elements but hydrogen: what protonation leaves alone.
    composition: Mapping[str, int]
    #: The first block of the InChIKey, which stereoisomers share.
    bonds: str
    #: Whether its energy was fitted to measurements on the compound itself.
    measured: bool


def _plain_spelling(identifier: str) -> str:
    """One spelling for ids such as glc__D, glc-D and glc_DASH_D."""
    return _SEPARATORS.sub("_", identifier).strip("_")


def folded_name(name: str) -> str:
    return _NAME_FILLERS.sub("", name).casefold()


class Structures:
    """Finds compounds by rows of (database, identifier, compound) and of (name, compound)."""

    def __init__(
        self,
        identifiers: Iterable[tuple[str, str, Structure]],
        names: Iterable[tuple[str, Structure]],
    ) -> None:
        self._by_identifier: dict[tuple[str, str], list[Structure]] = defaultdict(list)
        self._spellings: set[tuple[str, str]] = set()
        for database, identifier, structure in identifiers:
            self._by_identifier[self._key(database, identifier)].append(structure)
            if database in (BIGG, METACYC):
                self._spellings.add((database, _plain_spelling(identifier)))
        self._by_name: dict[str, list[Structure]] = defaultdict(list)
        for name, structure in names:
            self._by_name[folded_name(name)].append(structure)

    @staticmethod
    def _key(database: str, identifier: str) -> tuple[str, str]:
        plain = plain_identifier(database, identifier)
        return database, _plain_spelling(plain) if database in (BIGG, METACYC) else plain

    def identified(self, database: str, identifier: str) -> list[Structure]:
        """What a database's identifier stands for, whatever its capitals."""
        return self._by_identifier.get(self._key(database, identifier), [])

    def is_spelled_as_in(self, database: str, identifier: str) -> bool:
        """Whether BiGG or MetaCyc has this id, with these very capitals."""
        return (database, _plain_spelling(identifier)) in self._spellings

    def named(self, name: str) -> list[Structure]:
        return self._by_name.get(folded_name(name), [])

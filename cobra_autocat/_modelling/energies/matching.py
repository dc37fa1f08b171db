"""Tell which known structure each metabolite is. In doubt it is none.

A name only confirms or contradicts. Among eQuilibrator's synonyms it often stands for an isomer,
so that names alone put one reaction in twenty-five off, some by tens of kJ/mol.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from ..._chemistry.compounds import CompoundIndex
from ..._chemistry.formulas import parse_formula
from ..._chemistry.identification import cross_references
from ..._chemistry.inventory import Compound
from .structures import BIGG, ELECTRONS, METACYC, Structure, Structures, folded_name

#: Ids whose shape tells their database. Those of BiGG and MetaCyc look like anybody's.
_NUMBERED = re.compile(
    r"(?P<kegg>[CG]\d{5})|(?P<seed>cpd\d{5})|(?P<metanetx>MNXM\d+)|(?P<hmdb>HMDB\d+)"
    r"|(?P<chebi>(?i:chebi)[:_]\d+)"
)
_ALIASES = {"vmh": BIGG, "mnx": "metanetx", "biocyc": METACYC}
#: Early models keep the formula in the name: L_Valine_C5H11NO2.
_FORMULA_IN_NAME = re.compile(r"[ _](C\d*H\d+(?:[A-Z][a-z]?\d*)*)$")
#: A model is written in a database's ids if it has this share of them. Private ids reach a tenth.
_LEAST_SHARE = 1 / 3
#: A shorter name is an abbreviation, which may stand for anything.
_SHORTEST_NAME = 6
_ID = "id"


def _heavy_atoms(counts: Mapping[str, float]) -> dict[str, float]:
    return {symbol: n for symbol, n in counts.items() if n and symbol not in ("H", ELECTRONS)}


def _stated_atoms(text: str | None) -> dict[str, float] | None:
    """The formula's atoms; None if it leaves them open, as that of a protein or a polymer does."""
    formula = parse_formula(text or "")
    if formula is None or formula.has_residue or formula.repeated:
        return None
    return _heavy_atoms(formula.atoms)


def _elected(claims: Mapping[str, list[Structure]], named: list[Structure]) -> Structure | None:
    """The compound that most sources give. Stereoisomers pool their votes; other ties give None."""
    candidates = {s.number: s for claim in claims.values() for s in claim}
    if not candidates:
        return None
    sources = [*claims.values(), named]
    by_bonds = Counter(bonds for source in sources for bonds in {s.bonds for s in source})
    most = max(by_bonds[s.bonds] for s in candidates.values())
    leading = [s for s in candidates.values() if by_bonds[s.bonds] == most]
    if len({s.bonds for s in leading}) > 1:
        return None

    def merit(s: Structure) -> tuple[bool, int, bool, int]:
        votes = sum(s in source for source in sources)
        return s in claims.get(_ID, []), votes, s.measured, -s.number

    return max(leading, key=merit)


class _Matcher:
    def __init__(self, index: CompoundIndex, structures: Structures) -> None:
        self._index, self._structures = index, structures
        stems = set(index.untagged.stems.values())
        #: The databases in whose ids the model is written.
        self._native = [
            database
            for database in (BIGG, METACYC)
            if sum(structures.is_spelled_as_in(database, stem) for stem in stems)
            >= _LEAST_SHARE * len(stems)
        ]

    def structure(self, metabolite: Compound) -> Structure | None:
        stem = self._index.untagged.stems[metabolite.id]
        name, formula = self._index.bare_name(metabolite), metabolite.formula
        if suffix := _FORMULA_IN_NAME.search(name):
            name, formula = name[: suffix.start()], formula or suffix[1]
        atoms = _stated_atoms(formula)

        def fitting(found: Iterable[Structure]) -> list[Structure]:
            return [s for s in found if atoms is None or _heavy_atoms(s.composition) == atoms]

        if cofactor := self._index.cofactors.get(metabolite.id):
            return _elected({_ID: fitting(self._structures.identified(BIGG, cofactor[0]))}, [])
        telling = len(name) >= _SHORTEST_NAME and folded_name(name) != folded_name(stem)
        named = fitting(self._structures.named(name)) if telling else []
        claims = {_ID: fitting(self._by_id(stem, named, has_formula=atoms is not None))}
        # Annotations often mix tautomers, or ring and chain, so an id and a name that agree decide.
        if confirmed := [s for s in claims[_ID] if s in named]:
            return _elected({_ID: confirmed}, named)
        for key, identifier in cross_references(metabolite):
            database = _ALIASES.get(key, key)
            found = self._structures.identified(database, identifier)
            claims.setdefault(database, []).extend(fitting(found))
        best = _elected(claims, named)
        if best and named and all(s.composition != best.composition for s in named):
            # The name is another compound's, and it takes two sources to overrule it.
            return best if sum(best in claim for claim in claims.values()) > 1 else None
        return best

    def _by_id(self, stem: str, named: list[Structure], has_formula: bool) -> list[Structure]:
        structures = self._structures
        if numbered := _NUMBERED.fullmatch(stem):
            return structures.identified(str(numbered.lastgroup), stem)
        for database in self._native:
            if structures.is_spelled_as_in(database, stem):
                return structures.identified(database, stem)
        # A private id may be a database's by chance, so the name or the formula must bear it out.
        found = structures.identified(BIGG, stem) or structures.identified(METACYC, stem)
        if named:
            return [s for s in found if any(s.bonds == other.bonds for other in named)]
        return found if has_formula else []


def matched_structures(index: CompoundIndex, structures: Structures) -> dict[str, Structure]:
    """The structure of each metabolite that can be told, by its id."""
    matcher = _Matcher(index, structures)
    compounds = index.inventory.compounds
    return {name: found for name, m in compounds.items() if (found := matcher.structure(m))}

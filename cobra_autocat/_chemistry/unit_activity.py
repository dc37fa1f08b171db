"""The species whose concentration is no part of a driving force.

Water is the solvent, transformed energies have the pH built in, and sulfur is a solid.
"""

import re

from .compounds import CompoundIndex
from .formulas import parse_formula
from .identification import cross_references, folded
from .inventory import Compound
from .spelling import unescaped

_COFACTORS = ("h", "h2o")
#: By atoms: the names, folded, and the identifiers in BiGG, KEGG, ModelSEED and ChEBI.
_NAMES = {
    "HO": "oh- ho- [oh-] oh(-) hydroxide hydroxideion hydroxylion",
    "H3O": "h3o+ [oh3+] hydronium hydroniumion oxonium",
    "S": "sulfur sulphur elementalsulfur elementalsulphur sulfurelemental solidsulfur octasulfur "
    "cyclooctasulfur s(0) s(s) s0(s) s8(s) s°",
}
_IDENTIFIERS = {
    "HO": "oh1 c01328 cpd15275 chebi:16234",
    "H3O": "chebi:29412",
    "S": "c00087 cpd00074 chebi:26833 chebi:33403 chebi:29385",
}
_KNOWN = {
    text: kind for kind in _NAMES for text in (*_NAMES[kind].split(), *_IDENTIFIERS[kind].split())
}
#: These may as well be a substrate, or two of a numbered series.
_MAYBE_SULFUR = ("s", "s0", "s8")
_NUMBERED = re.compile(r"[Ss]\d+")
_SULFUR_COMPOUND = re.compile(r"h2s|hs-|so[234]|s2o3|fes|sul(f|ph)[ia][dt]e")


def _fits(compound: Compound, kind: str) -> bool:
    """Whether its formula and charge allow it, as those of sulfide do not."""
    formula = parse_formula(compound.formula or "")
    if kind == "S":
        return not compound.charge and (formula is None or formula.atoms.keys() == {"S"})
    return formula is None or formula == parse_formula(kind)


def _spellings(compound: Compound, index: CompoundIndex) -> set[str]:
    ids = map(unescaped, (compound.id, index.untagged.stems[compound.id]))
    texts = (*ids, compound.name, index.bare_name(compound))
    return {folded(text.removesuffix("(aq)")) for text in texts}


def _meets_sulfur_compound(species: str, index: CompoundIndex) -> bool:
    inventory = index.inventory
    partners = {s for change in inventory.changes.values() if species in change for s in change}
    texts = (text for s in partners for text in _spellings(inventory.compounds[s], index))
    return any(map(_SULFUR_COMPOUND.match, texts))


def _is_ion_of_water_or_sulfur(compound: Compound, index: CompoundIndex) -> bool:
    spellings = _spellings(compound, index)
    identifiers = {identifier for _, identifier in cross_references(compound)}
    if any(_fits(compound, _KNOWN[text]) for text in _KNOWN.keys() & (spellings | identifiers)):
        return True
    if "oh" in spellings and _fits(compound, "HO"):
        # OH is MetaCyc's hydroxide, and everybody else's radical.
        stems = index.untagged.stems.values()
        return compound.charge == -1 or "WATER" in stems or "PROTON" in stems
    if spellings.isdisjoint(_MAYBE_SULFUR) or not _fits(compound, "S"):
        return False
    others = index.inventory.compounds.keys() - {compound.id}
    if "s8" in spellings and not any(map(_NUMBERED.fullmatch, others)):
        return True
    return bool(compound.formula) or _meets_sulfur_compound(compound.id, index)


def water_and_protons(index: CompoundIndex) -> set[str]:
    return {species for species, (key, _) in index.cofactors.items() if key in _COFACTORS}


def hydroxide_and_sulfur(index: CompoundIndex) -> set[str]:
    """Hydroxide, hydronium and elemental sulfur, which are no cofactors."""
    compounds = index.inventory.compounds.values()
    others = (compound for compound in compounds if compound.id not in index.cofactors)
    return {
        compound.id
        for compound in others
        if any(_fits(compound, kind) for kind in _NAMES)
        and _is_ion_of_water_or_sulfur(compound, index)
    }

"""Reactions that stand for a measured composition and not for a chemical step.

One needs the shape of such a reaction, or its SBO term. A word in its name lets a fainter shape do.
"""

import re

import cobra

from .._chemistry.compounds import CompoundIndex
from .._chemistry.formulas import heavy_atoms_add_up
from .._chemistry.inventory import Side
from .._hypergraph.basis import BIOMASS, PSEUDO
from .._model.cobra_private import annotation_of, id_of

_GROWTH_ID = re.compile(r"(r_)?(bio\d+|growth)(_[a-z]\d?)?")
_LUMP = (
    r"(prot(ein)?|[mr]?rna|dna|(phospho)?lipid|cofactor|cof|carbohydrate|cell[ _]?wall|biomass"
    r"|amino[ _]?acid|nucleic[ _]?acid|lps|peptido(glycan)?)s?"
)
_DECLARED = re.compile(r"pseudo[ _-]?reaction|slime")
_POOL = re.compile(r"(?<![a-z])x?pools?(?![a-z])")
_MAKES_A_LUMP = re.compile(
    rf"(r_)?(generic |total )?{_LUMP}[ _]?((bio)?syn(thesis)?|ass(embly)?|composition|formation"
    r"|production|lump)(?![a-z])"
)
_IS_A_LUMP = re.compile(rf"(m_)?(an? )?{_LUMP}(_[a-z]+)?(_[a-z]\d?|\[\w+\])?|.*[ _-]pool\b.*")
#: ModelSEED's biomass, DNA, mRNA, protein and RNA, for models that have no names.
_SEED_LUMP = re.compile(r"(m_)?cpd(11416|11461|11462|11463|11613)(?!\d)")
#: More parts than this make no lump in one chemical step.
_PARTS = 4
#: So many odd fractions on one side are a composition. An enzyme on averaged acyl chains has fewer.
_SHARES = 12
_USUAL = frozenset((-4, -3, -2, -1, 1, 2, 3, 4))
#: An objective with more metabolites than this is a biomass reaction.
_LARGEST_REACTION = 12


def is_lump(species: str, index: CompoundIndex) -> bool:
    stem, name = index.untagged.stems[species], index.inventory.compounds[species].name
    texts = species.lower(), stem.lower(), name.lower()
    return any(_IS_A_LUMP.fullmatch(t) or _SEED_LUMP.match(t) or "biomass" in t for t in texts)


def _is_mixture(change: Side, index: CompoundIndex) -> bool:
    """Whether one side is a list of shares, or of parts of a lump on the other side."""
    if _USUAL.issuperset(change.values()):
        amounts = sorted(change.values()) if len(change) > _PARTS + 1 else ()
        if not amounts or amounts[-_PARTS - 1] < 0 < amounts[_PARTS]:
            return False
    for sign in (-1, 1):
        parts = [amount for amount in change.values() if amount * sign > 0]
        shares = [amount for amount in parts if amount % 0.5]
        if len(shares) >= _SHARES:
            return True
        if len(shares) > 1 or len(parts) > _PARTS:
            others = (species for species, amount in change.items() if amount * sign < 0)
            if any(is_lump(species, index) for species in others):
                return True
    return False


def _balances(change: Side, index: CompoundIndex) -> bool:
    compounds = index.inventory.compounds
    return heavy_atoms_add_up((compounds[species].formula, n) for species, n in change.items())


def _could_be_one(reaction: cobra.Reaction, change: Side, index: CompoundIndex) -> bool:
    """Odd fractions, many parts, a lump or nothing as product, or an unbalanced objective."""
    parts = [amount for species, amount in change.items() if species not in index.cofactors]
    return bool(
        any(amount % 0.5 for amount in change.values())
        or any(sum(amount * sign > 0 for amount in parts) > _PARTS for sign in (-1, 1))
        or any(is_lump(species, index) for species, amount in change.items() if amount > 0)
        or max(change.values()) < 0
        or (reaction.objective_coefficient and not _balances(change, index))
    )


def _is_called_pseudo(identifier: str, name: str, size: int) -> bool:
    both = f"{identifier} {name}"
    if ("pseudo" in both or "slime" in both) and _DECLARED.search(both):
        return True
    return size > 2 and bool(
        _MAKES_A_LUMP.match(identifier)
        or _MAKES_A_LUMP.match(name)
        or ("pool" in both and _POOL.search(both))
    )


def pseudo_reason(reaction: cobra.Reaction, change: Side, index: CompoundIndex) -> str:
    """Why the reaction is dropped, if it is. `change` is without bookkeeping species."""
    if len(change) < 2:
        return ""
    identifier, name = id_of(reaction).lower(), str(reaction.name).lower()
    term = annotation_of(reaction).get("sbo") or ""
    if "SBO:0000629" in term or (
        len(change) > _LARGEST_REACTION and reaction.objective_coefficient
    ):
        return BIOMASS
    called_biomass = (
        "biomass" in identifier or "biomass" in name or _GROWTH_ID.fullmatch(identifier)
    )
    if called_biomass and _could_be_one(reaction, change, index):
        return BIOMASS
    if "SBO:0000631" in term or _is_mixture(change, index):
        return PSEUDO
    called = _is_called_pseudo(identifier, name, len(change))
    return PSEUDO if called and _could_be_one(reaction, change, index) else ""

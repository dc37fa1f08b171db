"""Reactions that stand for a measured composition and not for a chemical step."""

import re
from collections.abc import Mapping

import cobra

from .._chemistry.inventory import Compound, Side
from .._hypergraph.basis import BIOMASS, PSEUDO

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


def _is_biomass(reaction: cobra.Reaction, size: int, identifier: str, name: str) -> bool:
    return bool(
        "biomass" in identifier
        or "biomass" in name
        or _GROWTH_ID.fullmatch(identifier)
        or "SBO:0000629" in (reaction.annotation.get("sbo") or "")
        or (size > _LARGEST_REACTION and reaction.objective_coefficient)
    )


def _is_lump(compound: Compound) -> bool:
    identifier, name = compound.id.lower(), compound.name.lower()
    return bool(
        _IS_A_LUMP.fullmatch(identifier)
        or _IS_A_LUMP.fullmatch(name)
        or _SEED_LUMP.match(identifier)
    )


def _is_mixture(change: Side, compounds: Mapping[str, Compound]) -> bool:
    """Whether one side is a list of shares, or of parts of a lump on the other side."""
    if len(change) <= _PARTS + 1 and _USUAL.issuperset(change.values()):
        return False
    for sign in (-1, 1):
        parts = [amount for amount in change.values() if amount * sign > 0]
        shares = [amount for amount in parts if amount % 0.5]
        if len(shares) >= _SHARES:
            return True
        if len(shares) > 1 or len(parts) > _PARTS:
            others = (compounds[s] for s, amount in change.items() if amount * sign < 0)
            if any(map(_is_lump, others)):
                return True
    return False


def pseudo_reason(reaction: cobra.Reaction, change: Side, compounds: Mapping[str, Compound]) -> str:
    """Why the reaction is dropped, if it is. `change` is without enzymes."""
    if len(change) < 2:
        return ""
    identifier, name = reaction.id.lower(), str(reaction.name).lower()
    if _is_biomass(reaction, len(change), identifier, name):
        return BIOMASS
    both = f"{identifier} {name}"
    by_name = (("pseudo" in both or "slime" in both) and _DECLARED.search(both)) or (
        len(change) > 2
        and (
            _MAKES_A_LUMP.match(identifier)
            or _MAKES_A_LUMP.match(name)
            or ("pool" in both and _POOL.search(both))
        )
    )
    by_term = "SBO:0000631" in (reaction.annotation.get("sbo") or "")
    return PSEUDO if by_name or by_term or _is_mixture(change, compounds) else ""

"""Reactions that stand for a measured composition and not for a chemical step.

One needs the shape of such a reaction, or its SBO term. A word in its name lets a fainter shape do.
"""

import re

import cobra
import numpy as np

from .._algorithms.networks.network import Mask, mask_of
from .._base.texts import Texts
from .._chemistry.changes import Side
from .._chemistry.compounds import CompoundIndex
from .._chemistry.formulas import heavy_atoms_add_up
from .._hypergraph.setting import BIOMASS, PSEUDO
from .._model.cobra_private import annotation_of, id_of
from .columns import ReactionColumns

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
#: An id or a name that has none of these says nothing.
_HINTS = ("biomass", "pseudo", "slime", "pool", f"\n({_GROWTH_ID.pattern}|{_MAKES_A_LUMP.pattern})")
_BIOMASS_TERM, _PSEUDO_TERM = "SBO:0000629", "SBO:0000631"
#: ModelSEED's biomass, DNA, mRNA, protein and RNA, for models that have no names.
_SEED_LUMP = re.compile(r"(m_)?cpd(11416|11461|11462|11463|11613)(?!\d)")
#: More parts than this make no lump in one chemical step.
_PARTS = 4
#: So many odd fractions on one side are a composition. An enzyme on averaged acyl chains has fewer.
_SHARES = 12
#: An objective with more metabolites than this is a biomass reaction.
_LARGEST_REACTION = 12


def is_lump(species: str, index: CompoundIndex) -> bool:
    stem, name = index.untagged.stems[species], index.inventory.compounds[species].name
    texts = species.lower(), stem.lower(), name.lower()
    return any(_IS_A_LUMP.fullmatch(t) or _SEED_LUMP.match(t) or "biomass" in t for t in texts)


def _mixtures(index: CompoundIndex) -> Mask:
    """By reaction, whether one side lists shares, or the parts of a lump on the other side."""
    changes = index.inventory.changes
    with np.errstate(invalid="ignore"):
        is_share = changes.amount % 0.5 != 0
    left, right = changes.amount < 0, changes.amount > 0
    found, facing_a_list = np.zeros(len(changes), dtype=bool), np.zeros_like(left)
    for side, other in ((left, right), (right, left)):
        shares = changes.total(side & is_share)
        found |= shares >= _SHARES
        facing_a_list |= other & ((shares > 1) | (changes.total(side) > _PARTS))[changes.owner]
    lumps = mask_of(changes.row[facing_a_list], len(changes.species))
    lumps[lumps] = [is_lump(changes.species[row], index) for row in np.flatnonzero(lumps).tolist()]
    return found | (changes.total(facing_a_list & lumps[changes.row]) > 0)


def _balances(change: Side, index: CompoundIndex) -> bool:
    compounds = index.inventory.compounds
    return heavy_atoms_add_up((compounds[species].formula, n) for species, n in change.items())


def _could_be_one(reaction: cobra.Reaction, change: Side, index: CompoundIndex) -> bool:
    """Whether it has the shape of a pseudo-reaction, however faintly."""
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


class PseudoReactions:
    """Finds them in an `index` without bookkeeping species. Only `suspects` have a `reason`."""

    def __init__(self, columns: ReactionColumns, index: CompoundIndex) -> None:
        self._index, self._changes = index, index.inventory.changes
        self._mixtures = _mixtures(index)
        self.suspects = self._mixtures | (self._changes.sizes > _LARGEST_REACTION)
        self.suspects |= columns.sbo_terms.holding(_BIOMASS_TERM.lower(), _PSEUDO_TERM.lower())
        for texts in (self._changes.reactions, columns.names):
            self.suspects |= Texts(texts).holding(*_HINTS)

    def reason(self, reaction: cobra.Reaction) -> str:
        """Why the reaction is dropped, if it is."""
        index, change = self._index, self._changes[reaction.id]
        if len(change) < 2:
            return ""
        identifier, name = id_of(reaction).lower(), str(reaction.name).lower()
        term = annotation_of(reaction).get("sbo") or ""
        is_large = len(change) > _LARGEST_REACTION
        if _BIOMASS_TERM in term or (is_large and reaction.objective_coefficient):
            return BIOMASS
        called_biomass = "biomass" in f"{identifier} {name}" or _GROWTH_ID.fullmatch(identifier)
        if called_biomass and _could_be_one(reaction, change, index):
            return BIOMASS
        if _PSEUDO_TERM in term or self._mixtures[self._changes.position[reaction.id]]:
            return PSEUDO
        called = _is_called_pseudo(identifier, name, len(change))
        return PSEUDO if called and _could_be_one(reaction, change, index) else ""

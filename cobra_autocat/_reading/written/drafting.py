"""From written equations to a draft, in which species on both sides stay."""

import re
from collections.abc import Collection
from pathlib import PurePath

import cobra

from ..._model.reactions import Reaction
from ..building.draft import Draft, DraftReaction, DraftSpecies
from ..files.sources import Source
from .equations import WrittenEquation

_SUFFIX = re.compile(r"._([a-z]\d?)$")
_COMPARTMENT = re.compile(r".\[([a-z][a-z0-9]?)\]$")


def new_draft(model_id: str, constraint_based: bool = False) -> Draft:
    """`constraint_based` is for a file that has flux bounds or an objective."""
    return Draft(cobra.Model(model_id), constraint_based, written=True)


def id_from_name(source: Source) -> str:
    """The file's name without its endings, for a network that states no id."""
    return re.sub(r"(?<=.)(\.\w{1,4})?(\.(gz|bz2|xz))?$", "", PurePath(source.name).name, count=1)


def declare(draft: Draft, symbol: str) -> DraftSpecies:
    """The draft's species of this name, which is added if it is new."""
    if symbol not in draft.species:
        tagged = _COMPARTMENT.search(symbol)
        metabolite = cobra.Metabolite(symbol, compartment=tagged[1] if tagged else "c")
        draft.add_species(DraftSpecies(metabolite))
    return draft.species[symbol]


def compartments_by_suffix(names: Collection[str]) -> dict[str, str]:
    """An ending like _e counts only if every name has one, and some the cytosol's."""
    ends = {name: found[1] for name in names if (found := _SUFFIX.search(name))}
    return ends if len(ends) == len(names) and {"c", "c0"}.intersection(ends.values()) else {}


def place_by_suffix(draft: Draft) -> None:
    for symbol, end in compartments_by_suffix(draft.species).items():
        draft.species[symbol].metabolite.compartment = end


def add_equation(
    draft: Draft, reaction_id: str, equation: WrittenEquation, name: str = ""
) -> DraftReaction:
    """Add a reaction with the bounds of its arrow. Its sides stay as they are written."""
    for symbol in (*equation.consumed, *equation.produced):
        declare(draft, symbol)
    lowest, highest = cobra.Configuration().bounds
    reaction = DraftReaction(
        Reaction(reaction_id, name),
        dict(equation.consumed),
        dict(equation.produced),
        (lowest if equation.backward else 0.0, highest if equation.forward else 0.0),
        reversible=equation.backward,
    )
    draft.reactions.append(reaction)
    return reaction

"""From written equations to a draft, in which species on both sides stay."""

import re
from collections.abc import Collection
from pathlib import PurePath

import cobra

from ..._model.reactions import Reaction
from ..building.draft import Draft, DraftReaction, DraftSpecies
from ..files.sources import Source
from .equations import UNREAD, WrittenEquation

_SUFFIX = re.compile(r"._([a-z]\d?)$")
_COMPARTMENT = re.compile(r".\[([a-z][a-z0-9]?)\]$")


def new_draft(model_id: str) -> Draft:
    return Draft(cobra.Model(model_id), constraint_based=False, written=True)


def id_from_name(source: Source) -> str:
    """The file's name without its endings, for a network that states no id."""
    return re.sub(r"(?<=.)(\.\w{1,4})?(\.(gz|bz2|xz))?$", "", PurePath(source.name).name, count=1)


def compartments_by_suffix(names: Collection[str]) -> dict[str, str]:
    """The compartments from endings like _e, if every name has one and some the cytosol's."""
    ends = {name: found[1] for name in names if (found := _SUFFIX.search(name))}
    return ends if len(ends) == len(names) and {"c", "c0"}.intersection(ends.values()) else {}


def declare_species(draft: Draft) -> None:
    """Add the species of the draft's reactions, each in the compartment that its name ends in."""
    names = dict.fromkeys(name for r in draft.reactions for name in (*r.reactants, *r.products))
    ends = compartments_by_suffix(names)
    for name in names:
        place = tag[1] if (tag := _COMPARTMENT.search(name)) else ends.get(name, "c")
        draft.add_species(DraftSpecies(cobra.Metabolite(name, compartment=place)))


def add_equation(
    draft: Draft, reaction_id: str, equation: WrittenEquation, name: str = ""
) -> DraftReaction:
    """Add a reaction with the bounds of its arrow. Its sides stay as they are written."""
    lowest, highest = cobra.Configuration().bounds
    reaction = DraftReaction(
        Reaction(reaction_id, name),
        dict(equation.consumed),
        dict(equation.produced),
        (lowest if equation.backward else 0.0, highest if equation.forward else 0.0),
        reversible=equation.backward,
        unsupported="symbolic coefficient" if equation == UNREAD else "",
    )
    draft.reactions.append(reaction)
    return reaction

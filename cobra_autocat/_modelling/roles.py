"""The user's word on what is chemistry, which overrules every guess."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import cobra

from .._base.errors import InputError
from .._base.wording import listing, suggestion
from .._model import marks
from .._model.identifiers import own_id, require_model

Member: TypeAlias = str | cobra.Reaction | cobra.Metabolite
Members: TypeAlias = Member | Iterable[Member]
#: A metabolite is stored with this in front, as a reaction may have the same id.
_SPECIES = "species "


class RoleNames(NamedTuple):
    """The names marked as pseudo and as real, not yet matched to a model."""

    pseudo: tuple[str, ...] = ()
    real: tuple[str, ...] = ()


@dataclass
class Marked:
    reactions: set[str] = field(default_factory=set)
    species: set[str] = field(default_factory=set)


class Roles(NamedTuple):
    pseudo: Marked
    real: Marked
    #: What was marked, and is not in the model.
    unknown: list[str]


def members(given: Members | None, what: str) -> list[Member]:
    if given is None:
        return []
    items = [given] if isinstance(given, str) or not isinstance(given, Iterable) else list(given)
    for item in items:
        if not isinstance(item, str | cobra.Reaction | cobra.Metabolite):
            raise InputError(f"{what} has {item!r}. Give reactions, metabolites or their ids.")
    return items


def _name(item: Member) -> str:
    if isinstance(item, cobra.Metabolite):
        return _SPECIES + item.id
    return item.strip() if isinstance(item, str) else item.id


def role_names(pseudo: Members | None, real: Members | None) -> RoleNames:
    return RoleNames(
        tuple(map(_name, members(pseudo, "pseudo"))), tuple(map(_name, members(real, "real")))
    )


def stored_names(record: marks.Record) -> RoleNames:
    return RoleNames(record.get("pseudo", ()), record.get("real", ()))


def resolve_roles(model: cobra.Model, names: RoleNames) -> Roles:
    roles = Roles(Marked(), Marked(), [])
    for marked, own in ((roles.pseudo, names.pseudo), (roles.real, names.real)):
        for name in own:
            if reaction := own_id(name, model.reactions, "R_"):
                marked.reactions.add(reaction)
            elif species := own_id(name.removeprefix(_SPECIES), model.metabolites, "M_"):
                marked.species.add(species)
            else:
                roles.unknown.append(name.removeprefix(_SPECIES))
    pseudo, real = roles.pseudo, roles.real
    if both := sorted(pseudo.reactions & real.reactions | pseudo.species & real.species):
        raise InputError(f"Marked as both pseudo and real: {listing(both)}. Choose one.")
    return roles


def _stored(marked: Marked) -> list[str] | None:
    return [*sorted(marked.reactions), *(_SPECIES + s for s in sorted(marked.species))] or None


def mark_reactions(
    model: cobra.Model, pseudo: Members | None = None, real: Members | None = None
) -> None:
    """Store which reactions are bookkeeping and which are chemistry. This replaces the last call.

    Parameters
    ----------
    model
        The model to mark. `with model:` undoes the marks; copying and saving keep them.
    pseudo
        Reactions, or their ids, that stay in FBA and out of the network, as biomass does. A species
        that only such a reaction supplies from nothing is bookkeeping, as an enzyme is. So is a
        metabolite that is listed here.
    real
        Reactions that are chemistry, whatever they look like. What they supply is a compound, and
        so is a metabolite that is listed here.

    Examples
    --------
    >>> from cobra_autocat import load_example
    >>> model = load_example("oregonator")
    >>> mark_reactions(model, pseudo="R3")
    >>> model.growth_bound_sweep().status
    'no_autocatalysis'
    """
    require_model(model)
    roles = resolve_roles(model, role_names(pseudo, real))
    if roles.unknown:
        known = [*model.reactions.list_attr("id"), *model.metabolites.list_attr("id")]
        cure = f"{suggestion(roles.unknown[0], known)} Give the model's own ids."
        if any(re.search(r"[,;\s]", name) for name in roles.unknown):
            cure += " Give several as a list, or in a shell with only spaces between them."
        raise InputError(
            f"The model has no reaction or metabolite {listing(map(repr, roles.unknown))}.{cure}"
        )
    marks.store(model, pseudo=_stored(roles.pseudo), real=_stored(roles.real))

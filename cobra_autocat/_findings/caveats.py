"""What a reader must know before trusting a finding: each with its cure."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from .._base.wording import listing
from .._chemistry.balance import BY_FORMULAS
from .._hypergraph.basis import UNDERSTOOD_DROPS, Basis
from .finding import Finding

#: With this many exchanges or food species, an open medium is no toy model's one nutrient.
_MANY = 10
#: A model of this size without a medium has lost it; a smaller one may be abstract.
_METABOLIC_MODEL = 50


class Caveat(NamedTuple):
    #: A few words, for a title.
    tag: str
    sentence: str


def _unbalanced(found: Finding) -> Iterator[Caveat]:
    faults = found.unbalanced
    core = set(map(found.graph.reaction, found.core_arcs.tolist()))
    in_core = {reaction: verdict for reaction, verdict in faults.items() if reaction in core}
    if not (named := in_core or faults):
        return
    proven = any(verdict.evidence == BY_FORMULAS for verdict in named.values())
    culprits = listing((f"{reaction} ({v.imbalance})" for reaction, v in named.items()), 4)
    if proven:
        cause = f"By the formulas, atoms are made or lost in {culprits}"
    else:
        cause = (
            f"Inferred carbon counts suggest that {culprits} or a neighbour makes or loses carbon"
        )
    effect = "so this may be no real cycle" if in_core else "which is beyond the core, so α* stands"
    tag = ("unbalanced" if proven else "probably unbalanced") + " beyond the core" * (not in_core)
    yield Caveat(
        tag, f'{cause}, {effect}. Correct that, or use unbalanced="drop" (--unbalanced drop).'
    )


def _only_moves(found: Finding) -> bool:
    """Whether each core arc keeps every compound, apart from cofactors that are food."""
    basis = found.graph.basis
    if not (found.bound and basis.compounds):
        return False
    index, food = basis.index, {item.id for item in basis.food}
    for equation in map(found.graph.equation, found.core_arcs.tolist()):
        change = {s: n for s, n in equation.net.items() if not (s in food and s in index.cofactors)}
        for species in change:
            same = [n for other, n in change.items() if index.is_same_compound(species, other)]
            if abs(math.fsum(same)) > 1e-9:
                return False
    return True


def _transport(found: Finding) -> Iterator[Caveat]:
    if _only_moves(found):
        yield Caveat(
            "only moves species",
            "The core only moves species between compartments, and makes nothing. "
            "Make those compounds food in every compartment, or knock out one of its transporters.",
        )


def _medium(basis: Basis, grows: bool) -> Iterator[Caveat]:
    if (use := basis.medium) is None:
        return
    all_open = use.open_exchanges == use.exchanges > 1
    most = 2 * use.food > use.species
    if (all_open and (use.exchanges >= _MANY or (most and use.exchanges > 2))) or (
        most and (use.food >= _MANY or not grows)
    ):
        share = f"{use.food} of {use.species} species"
        share = (
            f"over half of the species food ({use.food} of {use.species})"
            if most
            else f"{share} food"
        )
        start = "Every exchange is open, so the" if all_open else "The"
        other = ', or use the food preset "environment"' * (use.preset == "medium")
        yield Caveat(
            "every exchange is open" if all_open else "rests on an open medium",
            f"{start} medium makes {share}. Set model.medium to what the cell is given{other}.",
        )
    elif not (grows or use.food) and (use.exchanges or use.species >= _METABOLIC_MODEL):
        yield Caveat(
            "the medium is empty",
            "The medium is empty, so no nutrient is food. Set model.medium, or name the food.",
        )


def _unread(basis: Basis) -> Iterator[Caveat]:
    unread = dict.fromkeys(d.reaction for d in basis.dropped if d.reason not in UNDERSTOOD_DROPS)
    if unread:
        what = "a reaction" if len(unread) == 1 else f"{len(unread)} reactions"
        yield Caveat(
            f"{what} could not be read",
            f"This lacks {listing(unread, 4)}, which could not be read; the notes say why. "
            "Mend the file, or give a constant in rates (--rates).",
        )


def basis_caveats(basis: Basis, grows: bool) -> list[Caveat]:
    return [*_medium(basis, grows), *_unread(basis)]


def caveats(found: Finding) -> list[Caveat]:
    """This may infer the model's carbon counts, so only what is printed or stored asks for it."""
    grows = found.bound > 0
    own = [*_unbalanced(found), *_transport(found)] if grows else []
    return own + basis_caveats(found.graph.basis, grows)

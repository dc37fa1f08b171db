"""What a file's boundary species are to cobra and to FBA."""

import re
from collections import defaultdict
from collections.abc import Container

from ..._model.balances import FREE
from ..._model.stand_ins import is_pair, is_stand_in_id
from .draft import Draft, DraftReaction, DraftSpecies

_EXCHANGE = "SBO:0000627"


def free_boundary_species(draft: Draft) -> set[str]:
    """Decide what each boundary species is to FBA. Returns those taken out of their reactions.

    One that has an exchange reaction of its own is balanced, or that reaction's bounds would mean
    nothing. One that only stands for the far side of exchanges is taken out of them, which makes
    them exchanges to cobra. Any other stays in its reactions, and is not balanced.
    """
    boundary = {symbol: found for symbol, found in draft.species.items() if found.boundary}
    if not boundary:
        return set()
    uses: dict[str, list[DraftReaction]] = defaultdict(list)
    for reaction in draft.reactions:
        for symbol in boundary.keys() & {*reaction.reactants, *reaction.products}:
            uses[symbol].append(reaction)
    lawless = not any(reaction.law for reaction in draft.reactions)
    old_cobra = draft.constraint_based or (lawless and all(map(is_stand_in_id, boundary)))
    stand_ins = set()
    for symbol, species in boundary.items():
        reactions = uses[symbol]
        has_exchange = any(len(r.reactants) + len(r.products) == 1 for r in reactions)
        if draft.constraint_based and has_exchange:
            species.boundary = False
            draft.remarks.add(
                "Boundary species that have their own exchange, which decides", symbol
            )
        elif old_cobra and _stands_in(symbol, species, reactions, boundary):
            stand_ins.add(symbol)
        elif reactions:
            species.balance = FREE
    for symbol in stand_ins:
        for reaction in uses[symbol]:
            reaction.reactants.pop(symbol, None)
            reaction.products.pop(symbol, None)
            _mark_as_exchange(reaction, draft.species[symbol], draft)
    return stand_ins


def _stands_in(
    symbol: str, species: DraftSpecies, reactions: list[DraftReaction], boundary: Container[str]
) -> bool:
    named = is_stand_in_id(symbol) or is_stand_in_id(f"_{species.metabolite.compartment}".lower())
    return named and all(
        is_pair(r.net) and not r.catalysts and sum(s in boundary for s in r.net) == 1
        for r in reactions
    )


def _mark_as_exchange(reaction: DraftReaction, outside: DraftSpecies, draft: Draft) -> None:
    """Annotate an uptake that leads straight into the cell, which cobra would take for a sink."""
    inside = draft.species[next(iter(reaction.net))].metabolite
    crosses = outside.metabolite.compartment not in ("", inside.compartment)
    if crosses and not re.search("(?i)sink|demand|DM_|SK_", reaction.reaction.id):
        reaction.reaction.annotation.setdefault("sbo", _EXCHANGE)

"""From a draft to a cobra.Model that any solver can take, with the file's facts attached."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Container, Mapping, Sequence
from typing import Any

import cobra

from ..._base.errors import NO_REACTIONS, InputError, UnsupportedError
from ..._base.wording import as_typed
from ..._model import facts, identifiers, marks
from ..._model.balances import FREE
from ..._model.cobra_private import add_genes, reactions_of
from ..._model.identifiers import arc_id, solver_id, unused_id
from ..._model.rate_law import law_species
from ..._model.reactions import attach_to_reaction
from ..._model.stand_ins import is_pair, is_stand_in_id
from ..._model.stored_rates import StoredRates, store_rates
from .draft import Draft, DraftReaction, DraftSpecies, Remarks
from .fba_problem import set_up_fba
from .flux_variables import add_metabolites, add_reactions

_EXCHANGE = "SBO:0000627"


def free_boundary_species(draft: Draft) -> set[str]:
    """Decide what each boundary species is to FBA. Returns those taken out of their reactions.

    One that has an exchange reaction of its own is balanced, or that reaction's bounds would mean
    nothing. One that only stands for the far side of exchanges is taken out of them, which makes
    them exchanges to cobra. Any other stays in its reactions, and is not balanced.
    """
    boundary = {symbol: found for symbol, found in draft.species.items() if found.boundary}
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
            heading = "Boundary species that have their own exchange, which decides"
            draft.remarks.add(heading, symbol)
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


def _declare_missing_species(draft: Draft) -> None:
    """Add the undeclared species, each in the compartment of those whose ids end like its own."""
    used = (s for r in draft.reactions for side in (r.reactants, r.products) for s in side)
    if not (missing := [symbol for symbol in dict.fromkeys(used) if symbol not in draft.species]):
        return

    def ending(symbol: str) -> str:
        return re.split(r"[_\[(]", symbol)[-1]

    by_ending = {ending(s): found.metabolite.compartment for s, found in draft.species.items()}
    usual = Counter(s.metabolite.compartment for s in draft.species.values()).most_common(1)
    for symbol in missing:
        compartment = by_ending.get(ending(symbol), usual[0][0] if usual else "c")
        draft.add_species(DraftSpecies(cobra.Metabolite(symbol, compartment=compartment)))
    draft.remarks.add("Species that the file uses but does not declare, added", *missing)


def _make_ids_safe(objects: Sequence[Any], longest: int, remarks: Remarks) -> None:
    """Replace ids that are repeated or that a solver cannot take. A fine one keeps its owner."""
    fine = {
        item.id: item
        for item in reversed(objects)
        if item.id and solver_id(item.id, longest) == item.id
    }
    taken = set(fine)
    for item in objects:
        if fine.get(item.id) is not item:
            spelling, item.id = item.id, unused_id(item.id, taken, longest)
            how = "escaped" if as_typed(item.id) == spelling else f"replaced by {item.id[:60]}"
            heading = "Ids that are repeated, or that a solver cannot take"
            remarks.add(heading, f"{spelling[:60]!r} {how}")


def _fill(reaction: DraftReaction, species: Mapping[str, DraftSpecies]) -> None:
    lower, upper = reaction.bounds
    if lower > upper or lower == math.inf or upper == -math.inf:
        raise InputError(
            f"Reaction {reaction.reaction.id} has the bounds {lower:g} to {upper:g}, which no "
            "flux satisfies. Correct them."
        )
    if reaction.objective and reaction.unsupported and not reaction.net:
        name, cause = reaction.reaction.id, reaction.unsupported
        raise InputError(f"The objective {name} cannot be read ({cause}). Correct it.")
    reaction.reaction.bounds = lower, upper
    reaction.reaction.add_metabolites({species[s].metabolite: n for s, n in reaction.net.items()})


def _attach_facts(draft: Draft, stand_ins: set[str]) -> None:
    notes, beyond = draft.remarks.sentences(), draft.beyond_reactions
    origin = facts.new_origin(draft.unit, notes, draft.written, beyond, draft.read_at_start)
    symbols = {species.metabolite: symbol for symbol, species in draft.species.items()}
    factors = {s: abs(found.factor) for s, found in draft.species.items() if found.factor != 1}
    spoken_of = set() if draft.constraint_based else set(draft.species)
    for reaction in draft.reactions:
        catalysts, sides = reaction.catalysts, {**reaction.reactants, **reaction.products}
        own_factors = tuple((s, factors[s]) for s in sides if factors.get(s))
        if reaction.law or catalysts or own_factors or reaction.unsupported:
            mentioned = {*law_species(reaction.law or ()), *catalysts}
            bystanders = (s for s in mentioned if not reactions_of(draft.species[s].metabolite))
            own = facts.ReactionFacts(
                reaction.law,
                catalysts,
                reaction.reversible,
                reaction.unsupported,
                origin,
                factors=own_factors,
                bystanders=tuple(sorted(bystanders)),
                unit=reaction.unit,
            )
            attach_to_reaction(reaction.reaction, own, symbols)
            spoken_of.update(sides)
    for symbol, species in draft.species.items():
        fixed = species.fixed or (facts.BOUNDARY if species.boundary else "")
        if fixed or symbol in spoken_of:
            outside = species.boundary and draft.constraint_based
            stand_in = symbol in stand_ins
            values = species.concentration, species.compartment_size, fixed
            of_species = facts.SpeciesFacts(
                symbol, *values, origin.key, outside, stand_in, species.start
            )
            facts.attach(species.metabolite, of_species)
    facts.attach_to_model(draft.model, origin)


def _store_constants(draft: Draft) -> None:
    rates = {
        arc_id(drafted.reaction.id, backward, draft.model.reactions): k
        for drafted in draft.reactions
        for backward, k in zip((False, True), drafted.constants, strict=True)
        if k is not None
    }
    if rates:
        store_rates(draft.model, StoredRates(rates, draft.constants_unit))


def assemble(draft: Draft) -> cobra.Model:
    if not draft.reactions:
        raise UnsupportedError(NO_REACTIONS)
    _declare_missing_species(draft)
    model = draft.model
    metabolites = [species.metabolite for species in draft.species.values()]
    reactions = [reaction.reaction for reaction in draft.reactions]
    _make_ids_safe(metabolites, identifiers.LONGEST_SPECIES_ID, draft.remarks)
    _make_ids_safe(reactions, identifiers.LONGEST_REACTION_ID, draft.remarks)
    stand_ins = free_boundary_species(draft)
    # cobra copies a metabolite that has a model already, so the reactions are filled first.
    for reaction in draft.reactions:
        _fill(reaction, draft.species)
    add_metabolites(model, metabolites)
    add_genes(model, draft.genes.values())
    add_reactions(model, reactions)
    model.add_groups(list(draft.groups.values()))
    set_up_fba(draft)
    _attach_facts(draft, stand_ins)
    if draft.food is not None:
        marks.store(model, food=list(draft.food.items()))
    _store_constants(draft)
    return model

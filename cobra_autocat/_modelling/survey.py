"""What a model's chemistry says before any food is chosen."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import cobra
from optlang.container import Container

from .._algorithms.networks.network import Mask
from .._base.memory import without_garbage_collection
from .._base.wording import listing
from .._chemistry.balance import Audit
from .._chemistry.bookkeeping import Evidence, bookkeeping_species, nameless_species
from .._chemistry.changes import Side
from .._chemistry.compounds import CompoundIndex
from .._chemistry.inventory import Inventory
from .._hypergraph.setting import LEDGER, PSEUDO
from .._model import marks
from .._model.cobra_private import compartment_names, reactions_of, stoichiometry
from .._model.edits import Follower
from .._model.facts import ReactionFacts, SpeciesFacts, model_facts, species_facts
from .columns import ReactionColumns, SpeciesColumns
from .pseudo_reactions import PseudoReactions
from .roles import RoleNames, resolve_roles, stored_names


def flux_signs(reaction: cobra.Reaction) -> list[int]:
    lower, upper = reaction.bounds
    return [sign for sign, is_open in ((1, upper > 0), (-1, lower < 0)) if is_open]


def _is_unequal(rows: Container, metabolite: cobra.Metabolite) -> bool:
    """Whether its row is an inequality, unless its file says that it is a boundary species."""
    facts = species_facts(metabolite)
    if (facts and (facts.fixed or facts.outside)) or metabolite.id not in rows:
        return False
    row = rows[metabolite.id]
    return row.lb is None or row.lb != row.ub


def _slack_rows(model: cobra.Model, nameless: set[str]) -> set[str]:
    """The nameless species that may pile up; none if all may, or most known compounds."""
    rows = model.constraints
    unequal = {m.id for m in model.metabolites if m.id in nameless and _is_unequal(rows, m)}
    if len(unequal) in (0, len(model.metabolites)):
        return set()
    compounds = [_is_unequal(rows, m) for m in model.metabolites if m.id not in nameless]
    return set() if 2 * sum(compounds) > len(compounds) else unequal


class Survey:
    """A model's species and reactions, read once. Without `names`, its marks give the roles."""

    @without_garbage_collection()
    def __init__(self, model: cobra.Model, names: RoleNames | None = None) -> None:
        self._model = model
        species = SpeciesColumns(model)
        self.columns = ReactionColumns(model, species.compounds)
        self.species_extras, self.reaction_extras = species.extras, self.columns.extras
        self.marks = marks.stored(model, self.species_extras)
        self.roles = resolve_roles(model, stored_names(self.marks) if names is None else names)
        self.reaction_facts: dict[str, ReactionFacts] = self.reaction_extras.facts
        self.species_facts: dict[str, SpeciesFacts] = self.species_extras.facts
        inventory = Inventory(
            species.compounds,
            dict(compartment_names(model)),
            self.columns.changes,
            kinetic=any(facts.law for facts in self.reaction_facts.values()),
            written=model_facts(model).written,
            reversible=frozenset(self.columns.changes.named(self.columns.backward)),
        )
        self.index = CompoundIndex(inventory)
        #: By id, what each bookkeeping species is.
        self.bookkeeping = self._bookkeeping(model)
        #: Each reaction's net change, without those.
        self.changes = inventory.changes
        if self.bookkeeping:
            self.changes = self.changes.without(self.bookkeeping)
            self.index = CompoundIndex(replace(inventory, changes=self.changes))
        #: Why each reaction that is no chemistry is dropped.
        self.pseudo = self._pseudo_reactions(model)
        self.audit = Audit(self.index, self._chemistry().tolist())

    def chemistry_of(self, side: Side) -> Side:
        if not self.bookkeeping:
            return side
        return {species: n for species, n in side.items() if species not in self.bookkeeping}

    def _pseudo_reactions(self, model: cobra.Model) -> dict[str, str]:
        changes, guesses = self.changes, PseudoReactions(self.columns, self.index)
        marked = changes.mask(self.roles.pseudo.reactions)
        suspects = guesses.suspects | (changes.sizes == 0) | marked
        reactions = map(model.reactions.get_by_id, changes.named(suspects))
        return {r.id: reason for r in reactions if (reason := self._pseudo_reason(r, guesses))}

    def _pseudo_reason(self, reaction: cobra.Reaction, guesses: PseudoReactions) -> str:
        name, facts = reaction.id, self.reaction_facts.get(reaction.id)
        if name in self.roles.pseudo.reactions:
            return PSEUDO
        if name in self.roles.real.reactions or (facts and facts.law):
            return ""
        if not self.changes[name] and stoichiometry(reaction) and not (facts and facts.catalysts):
            return LEDGER
        if facts and facts.catalysts and self.index.is_abstract:
            return ""  # as in growth: X + 0.3 F -> 2 X
        reason = guesses.reason(reaction)
        return "" if reason and facts and self._replicates(reaction, facts) else reason

    @cached_property
    def _follower(self) -> Follower:
        return Follower(self._model)

    def _replicates(self, reaction: cobra.Reaction, facts: ReactionFacts) -> bool:
        """Whether it makes more of one of its own reactants, other than a cofactor."""
        change = self.changes[reaction.id]
        return any(
            change.get(species, 0) * sign > 0 and species not in self.index.cofactors
            for species in self._follower.follow(reaction, facts).catalysts
            for sign in flux_signs(reaction)
        )

    def _chemistry(self) -> Mask:
        """Marks the reactions whose atoms count: no exchange, no scaled or unknown coefficient."""
        changes, facts = self.changes, self.reaction_facts.items()
        two_sided = changes.total(changes.amount < 0) > 0
        two_sided &= changes.total(changes.amount > 0) > 0
        catalysed = changes.mask(name for name, own in facts if own.catalysts) & (changes.sizes > 0)
        uncounted = changes.mask(
            name for name, own in facts if own.unsupported or len({f for _, f in own.factors}) > 1
        )
        return (two_sided | catalysed) & changes.finite & ~uncounted & ~changes.mask(self.pseudo)

    def _supplied_by(self, model: cobra.Model, reactions: set[str]) -> set[str]:
        return {
            species
            for name in reactions
            for species, amount in self.index.inventory.changes[name].items()
            if any(amount * sign > 0 for sign in flux_signs(model.reactions.get_by_id(name)))
        }

    def _declared(self, model: cobra.Model) -> set[str]:
        """The species marked as pseudo, or supplied from nothing by marked reactions alone."""
        pseudo, changes = self.roles.pseudo, self.index.inventory.changes
        supplies = {name for name in pseudo.reactions if len(changes[name]) == 1}
        declared = set(pseudo.species)
        for species in self._supplied_by(model, supplies):
            others = {r.id for r in reactions_of(model.metabolites.get_by_id(species))} - supplies
            if not (self.index.is_known(species) or species in self._supplied_by(model, others)):
                declared.add(species)
        return declared - self.roles.real.species

    def _bookkeeping(self, model: cobra.Model) -> dict[str, str]:
        literal = self.index.inventory.kinetic or self.index.is_abstract
        nameless = set() if literal else nameless_species(self.index)
        declared = self._declared(model)
        if not (nameless or declared):
            return {}
        unequal = _slack_rows(model, nameless)
        real = self.roles.real
        fixed = {s for s in nameless if (facts := self.species_facts.get(s)) and facts.fixed}
        evidence = Evidence(
            ways={reaction.id: flux_signs(reaction) for reaction in model.reactions},
            unequal=unequal,
            real=fixed | real.species | self._supplied_by(model, real.reactions) - unequal,
            declared=declared,
        )
        return bookkeeping_species(self.index, nameless, evidence)

    def notes(self) -> Iterator[str]:
        if self.bookkeeping:
            yield (
                "Enzymes and other bookkeeping species, which stay in FBA and out of the network: "
                f"{listing(self.bookkeeping)}. If one is a compound, say so with "
                "mark_reactions(real=...) (--real)."
            )
        if self.roles.unknown:
            yield f"Marked as pseudo or real, but not in this model: {listing(self.roles.unknown)}."

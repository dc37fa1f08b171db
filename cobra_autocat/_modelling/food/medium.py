"""Which metabolites the model can take up."""

from collections.abc import Iterable
from types import SimpleNamespace

import cobra
from cobra.medium import find_boundary_types
from cobra.medium.annotations import compartment_shortlist

from ..._base.logs import quiet_logger
from ..._base.wording import listing
from ..._model.cobra_private import compartment_names, reactions_of, stoichiometry
from ..._model.edits import net_change
from ..._model.facts import reaction_facts, species_facts
from ..._model.stand_ins import is_pair, is_stand_in_id


def _is_replication(reaction: cobra.Reaction) -> bool:
    """cobra sees X → 2 X as → X."""
    facts = reaction_facts(reaction)
    return bool(facts and (facts.catalysts if facts.restated is None else facts.restated))


def _can_consume(reaction: cobra.Reaction, metabolite: cobra.Metabolite) -> bool:
    amount = stoichiometry(reaction)[metabolite]
    return bool(reaction.upper_bound > 0 if amount < 0 else reaction.lower_bound < 0)


def _exchanges(
    candidates: list[cobra.Reaction], model: cobra.Model
) -> tuple[int, list[cobra.Reaction]]:
    """Their number, and those of `model.medium`. cobra decides, among the candidates."""
    few = SimpleNamespace(
        reactions=cobra.DictList(sorted(candidates, key=lambda reaction: reaction.id)),
        boundary=[reaction for reaction in candidates if reaction.boundary],
        compartments=model.compartments,
    )
    with quiet_logger("cobra.medium.boundary_types"):
        few.exchanges = find_boundary_types(few, "exchange") if few.boundary else []
    return len(few.exchanges), few.reactions.get_by_any(list(cobra.Model.medium.fget(few)))


def _is_invented(reaction: cobra.Reaction) -> bool:
    """Whether cobra's SBML reader added this open exchange for a boundary species."""
    ids = [f"EX_{metabolite.id}" for metabolite in stoichiometry(reaction)]
    return ids == [reaction.id] == [reaction.name] and "0000627" in str(
        reaction.annotation.get("sbo")
    )


class Medium:
    """`reasons` has, by metabolite id, the reaction that takes it up."""

    def __init__(self, model: cobra.Model) -> None:
        self._model, self.exchange_counts = model, (0, 0)
        self.reasons: dict[str, str] = {}
        self.notes: list[str] = []
        candidates = [
            r
            for r in model.reactions
            if (len(stoichiometry(r)) == 1 or "0000627" in str(r.annotation.get("sbo")))
            and not _is_replication(r)
        ]
        invented = self._look_through_stand_ins(model, candidates)
        try:
            count, uptakes = _exchanges([r for r in candidates if r not in invented], model)
            #: All, and those that are open for uptake.
            self.exchange_counts = count, len(uptakes)
            for reaction in uptakes:
                self._add(reaction, stoichiometry(reaction))
            self._note_a_guessed_outside(uptakes)
        except (RuntimeError, IndexError):
            self.notes.append(
                'The "medium" preset is empty, because cobra cannot tell which compartment is the '
                "outside. Name that compartment 'e', or list the food."
            )
        for metabolite in model.metabolites:
            if (facts := species_facts(metabolite)) and facts.outside:
                for reaction in self._consumers(metabolite)[:1]:
                    self._add(reaction, [metabolite])

    def is_outside(self, species: str) -> bool:
        """Whether it is taken up itself, or is in the periplasm."""
        metabolite = self._model.metabolites.get_by_id(species)
        identifier = str(metabolite.compartment)
        name = str(compartment_names(self._model).get(identifier) or identifier)
        if species in self.reasons or "peripl" in f"{identifier} {name}".lower():
            return True
        # A bare p may be a plastid or a peroxisome, but those do not border on the outside.
        neighbours = (m.id for r in reactions_of(metabolite) for m in stoichiometry(r))
        return name in ("p", "p0", "C_p") and any(other in self.reasons for other in neighbours)

    def _add(self, reaction: cobra.Reaction, metabolites: Iterable[cobra.Metabolite]) -> None:
        self.reasons.update((metabolite.id, reaction.id) for metabolite in metabolites)

    @staticmethod
    def _consumers(metabolite: cobra.Metabolite) -> list[cobra.Reaction]:
        consumers = (r for r in reactions_of(metabolite) if _can_consume(r, metabolite))
        return sorted(consumers, key=lambda reaction: reaction.id)

    def _note_a_guessed_outside(self, uptakes: list[cobra.Reaction]) -> None:
        compartments = {m.compartment for reaction in uptakes for m in stoichiometry(reaction)}
        if compartments and compartments.isdisjoint(["e", *compartment_shortlist["e"]]):
            self.notes.append(
                "No compartment has a usual name for the outside, so the medium is what cobra "
                f"takes for exchanges, in {listing(sorted(map(str, compartments)))}."
            )

    def _look_through_stand_ins(
        self, model: cobra.Model, exchanges: list[cobra.Reaction]
    ) -> set[cobra.Reaction]:
        """Where a species such as glc_b is still in its exchange, that reaction's bounds decide.

        It is one that cobra has read, or that its file does not flag. Returns cobra's additions.
        """
        additions = {reaction for reaction in exchanges if _is_invented(reaction)}
        if len(exchanges) > len(additions) and not additions:
            return set()
        invented, unflagged = set(), []
        for metabolite in model.metabolites:
            if not is_stand_in_id(metabolite.id) or (
                (facts := species_facts(metabolite)) and facts.fixed
            ):
                continue
            own = additions.intersection(reactions_of(metabolite))
            pairs = [r for r in reactions_of(metabolite) if r not in own]
            if (own or not exchanges) and all(is_pair(net_change(r)) for r in pairs):
                invented |= own
                unflagged += [metabolite.id] * bool(pairs and not own)
                for reaction in self._consumers(metabolite):
                    self._add(reaction, [] if reaction in own else stoichiometry(reaction))
        if unflagged:
            self.notes.append(
                f"Named like boundary species, but not flagged as such: {listing(unflagged)}. "
                "Their reactions count as exchanges for the medium, but FBA balances them."
            )
        return invented

"""Which metabolites the model can take up: every open uptake of a compound, wherever it is."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

import cobra
from cobra.medium.annotations import compartment_shortlist, excludes

from ..._base.wording import listing
from ..._model.cobra_private import compartment_names, reactions_of, stoichiometry
from ..._model.edits import net_change
from ..._model.facts import reaction_facts, species_facts
from ..._model.stand_ins import is_pair, is_stand_in_id
from ..pseudo_reactions import is_lump
from ..survey import Survey, flux_signs

_EXCHANGE, _DEMAND, _SINK = "SBO:0000627", "SBO:0000628", "SBO:0000632"
_OUTSIDE = re.compile(
    "|".join([r"e\d?", "c_e", "extra.*", "external.*", *compartment_shortlist["e"]]), re.IGNORECASE
)


def _term(reaction: cobra.Reaction) -> str:
    return str(reaction.annotation.get("sbo"))


def _is_replication(reaction: cobra.Reaction) -> bool:
    """cobra sees X → 2 X as → X."""
    facts = reaction_facts(reaction)
    return bool(facts and (facts.catalysts if facts.restated is None else facts.restated))


def _can_consume(reaction: cobra.Reaction, metabolite: cobra.Metabolite) -> bool:
    amount = stoichiometry(reaction)[metabolite]
    return bool(reaction.upper_bound > 0 if amount < 0 else reaction.lower_bound < 0)


def _is_demand_or_sink(reaction: cobra.Reaction) -> bool:
    """As cobra tells them from exchanges."""
    term = _term(reaction)
    by_name = any(word in reaction.id for word in excludes["exchange"])
    return _EXCHANGE not in term and (by_name or _DEMAND in term or _SINK in term)


def _is_invented(reaction: cobra.Reaction) -> bool:
    """Whether cobra's SBML reader added this open exchange for a boundary species."""
    ids = [f"EX_{metabolite.id}" for metabolite in stoichiometry(reaction)]
    return ids == [reaction.id] == [reaction.name] and _EXCHANGE in _term(reaction)


class Medium:
    """`reasons` has, by metabolite id, the reaction that takes it up."""

    def __init__(self, model: cobra.Model, survey: Survey) -> None:
        self._model, self._survey = model, survey
        self.reasons: dict[str, str] = {}
        self.notes: list[str] = []
        boundary = list(filter(self._is_boundary, model.reactions))
        invented = self._look_through_stand_ins(model, boundary)
        boundary = sorted(set(boundary) - invented, key=lambda reaction: reaction.id)
        exchanges = self._exchanges(boundary)
        uptakes = list(filter(self._is_open, boundary))
        #: All, and those that are open for uptake.
        self.exchange_counts = len(exchanges), len(exchanges.intersection(uptakes))
        others = [r for r in uptakes if r not in exchanges and not self._makes_a_lump(r)]
        for reaction in (*others, *filter(exchanges.__contains__, uptakes)):
            self.reasons.update(dict.fromkeys(survey.changes[reaction.id], reaction.id))
        if others:
            self.notes.append(
                "Open uptakes beside the exchanges, which count as medium too: "
                f"{listing(reaction.id for reaction in others)}. Close one that is none."
            )
        for metabolite in model.metabolites:
            if (facts := species_facts(metabolite)) and facts.outside:
                for reaction in self._consumers(metabolite)[:1]:
                    self._add(reaction, [metabolite])

    def _is_boundary(self, reaction: cobra.Reaction) -> bool:
        change = self._survey.changes[reaction.id]
        if not change or reaction.id in self._survey.pseudo:
            return False
        is_exchange = len(change) == 1 or _EXCHANGE in _term(reaction)
        return is_exchange and not _is_replication(reaction)

    def _is_open(self, reaction: cobra.Reaction) -> bool:
        amounts = self._survey.changes[reaction.id].values()
        return any(amount * sign > 0 for amount in amounts for sign in flux_signs(reaction))

    def _makes_a_lump(self, reaction: cobra.Reaction) -> bool:
        """ModelSEED's models get their DNA, RNA and protein from nothing."""
        return any(is_lump(s, self._survey.index) for s in self._survey.changes[reaction.id])

    def _place(self, species: str) -> str:
        """Its compartment, without the tag of a community's member."""
        return self._survey.index.untagged.places[species]

    def _is_named_outside(self, species: str) -> bool:
        name = compartment_names(self._model).get(self._place(species))
        return bool(_OUTSIDE.fullmatch(self._place(species)) or _OUTSIDE.fullmatch(str(name)))

    def _exchanges(self, boundary: list[cobra.Reaction]) -> set[cobra.Reaction]:
        """Those that are marked as such, or are outside, or else where most of them are."""
        changes = self._survey.changes
        species = {r: next(iter(changes[r.id])) for r in boundary if not _is_demand_or_sink(r)}
        single = {r: s for r, s in species.items() if len(changes[r.id]) == 1}
        found = {r for r, s in single.items() if self._is_named_outside(s)}
        if single and not found:
            place = Counter(map(self._place, single.values())).most_common(1)[0][0]
            found = {r for r, s in single.items() if self._place(s) == place}
            if any(map(self._is_open, found)) and not self._is_one_pot:
                self.notes.append(
                    "No compartment has a usual name for the outside, so the medium is what is "
                    f"taken for exchanges, in {place}."
                )
        return found | {reaction for reaction in species if _EXCHANGE in _term(reaction)}

    @property
    def _is_one_pot(self) -> bool:
        """A written network that names no compartments."""
        index = self._survey.index
        return index.inventory.written and len(set(index.untagged.places.values())) == 1

    @cached_property
    def _busy_compartments(self) -> set[str | None]:
        """Those with a reaction of their own. Matter only passes through any other."""
        compounds, stems = self._survey.index.inventory.compounds, self._survey.index.untagged.stems
        busy: set[str | None] = set()
        for change in self._survey.changes.values():
            places = {compounds[species].compartment for species in change}
            if len(places) == 1 and len({stems[species] for species in change}) > 1:
                busy |= places
        return busy

    def is_outside(self, species: str) -> bool:
        """Whether it is taken up itself, or is outside the cell, or in its periplasm."""
        metabolite, place = self._model.metabolites.get_by_id(species), self._place(species)
        name = str(compartment_names(self._model).get(metabolite.compartment) or place)
        if species in self.reasons or "peripl" in f"{place} {name}".lower():
            return True
        if self._is_named_outside(species) or metabolite.compartment not in self._busy_compartments:
            return True
        # A bare p may be a plastid or a peroxisome, but those do not border on the outside.
        neighbours = (m.id for r in reactions_of(metabolite) for m in stoichiometry(r))
        return name in ("p", "p0", "C_p") and any(
            other in self.reasons or self._is_named_outside(other) for other in neighbours
        )

    def _add(self, reaction: cobra.Reaction, metabolites: Iterable[cobra.Metabolite]) -> None:
        self.reasons.update((metabolite.id, reaction.id) for metabolite in metabolites)

    @staticmethod
    def _consumers(metabolite: cobra.Metabolite) -> list[cobra.Reaction]:
        consumers = (r for r in reactions_of(metabolite) if _can_consume(r, metabolite))
        return sorted(consumers, key=lambda reaction: reaction.id)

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

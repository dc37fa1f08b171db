"""Which metabolites the model can take up: every open uptake of a compound, wherever it is."""

import re
from collections import Counter
from functools import cached_property
from itertools import filterfalse

import cobra
from cobra.medium.annotations import compartment_shortlist, excludes

from ..._base.wording import listing
from ..._model.cobra_private import (
    annotation_of,
    compartment_names,
    id_of,
    net_change,
    reactions_of,
    stoichiometry,
)
from ..._model.facts import reaction_facts, species_facts
from ..._model.stand_ins import is_pair, is_stand_in_id
from ..pseudo_reactions import is_lump
from ..survey import Survey

_EXCHANGE, _DEMAND, _SINK = "SBO:0000627", "SBO:0000628", "SBO:0000632"
_OUTSIDE = re.compile(
    "|".join([r"e\d?", "c_e", "extra.*", "external.*", *compartment_shortlist["e"]]), re.IGNORECASE
)


def _term(reaction: cobra.Reaction) -> str:
    return str(annotation_of(reaction).get("sbo"))


def _is_replication(reaction: cobra.Reaction) -> bool:
    """Whether it is like X → 2 X, which cobra sees as → X."""
    facts = reaction_facts(reaction)
    return bool(facts and (facts.catalysts if facts.restated is None else facts.restated))


def _can_consume(reaction: cobra.Reaction, metabolite: cobra.Metabolite) -> bool:
    amount = stoichiometry(reaction)[metabolite]
    return bool(reaction.upper_bound > 0 if amount < 0 else reaction.lower_bound < 0)


def _consumers(metabolite: cobra.Metabolite) -> list[cobra.Reaction]:
    return sorted((r for r in reactions_of(metabolite) if _can_consume(r, metabolite)), key=id_of)


def _is_demand_or_sink(reaction: cobra.Reaction) -> bool:
    """Whether cobra would call it a demand or a sink, and no exchange."""
    term = _term(reaction)
    return _EXCHANGE not in term and (
        _DEMAND in term or _SINK in term or any(map(reaction.id.__contains__, excludes["exchange"]))
    )


def _is_invented(reaction: cobra.Reaction) -> bool:
    """Whether cobra's SBML reader added this open exchange for a boundary species."""
    return (
        str(reaction.name) == id_of(reaction)
        and [f"EX_{metabolite.id}" for metabolite in stoichiometry(reaction)] == [reaction.name]
        and _EXCHANGE in _term(reaction)
    )


class Medium:
    """What a model takes up. `reasons` has, by metabolite id, the reaction that does so."""

    def __init__(self, model: cobra.Model, survey: Survey) -> None:
        self._model, self._survey = model, survey
        self.reasons: dict[str, str] = {}
        self.notes: list[str] = []
        self._alone = survey.changes.single_species()
        boundary = self._boundary_reactions()
        invented = self._look_through_stand_ins(model, boundary)
        boundary = sorted(set(boundary) - invented, key=id_of)
        exchanges = self._exchanges(boundary)
        uptakes = list(filter(self._is_open, boundary))
        #: All, and those that are open for uptake.
        self.exchange_counts = len(exchanges), len(exchanges.intersection(uptakes))
        lumps = [r for r in uptakes if r not in exchanges and self._makes_a_lump(r)]
        others = [r for r in uptakes if r not in exchanges and r not in lumps]
        for reaction in (*others, *filter(exchanges.__contains__, uptakes)):
            self.reasons.update(dict.fromkeys(survey.changes[reaction.id], reaction.id))
        if others:
            self.notes.append(
                "Open uptakes beside the exchanges, which count as medium too: "
                f"{listing(reaction.id for reaction in others)}. Close one that is none."
            )
        if lumps:
            self.notes.append(
                "Open sources of lumps such as protein, which do not count as medium: "
                f"{listing(reaction.id for reaction in lumps)}. Name as food any that is."
            )
        for species, facts in survey.species_facts.items():
            if facts.outside and (users := _consumers(model.metabolites.get_by_id(species))):
                self.reasons[species] = users[0].id

    def _boundary_reactions(self) -> list[cobra.Reaction]:
        survey, sizes = self._survey, self._survey.changes.sizes
        shaped = (sizes == 1) | (survey.columns.sbo_terms.holding(_EXCHANGE.lower()) & (sizes > 0))
        names = (name for name in survey.changes.named(shaped) if name not in survey.pseudo)
        return [
            reaction
            for reaction in map(self._model.reactions.get_by_id, names)
            if id_of(reaction) in self._alone or _EXCHANGE in _term(reaction)
            if not _is_replication(reaction)
        ]

    @cached_property
    def _supplying(self) -> list[bool]:
        """By reaction, whether its bounds let it make something."""
        columns, changes = self._survey.columns, self._survey.changes
        forward = columns.forward & (changes.total(changes.amount > 0) > 0)
        backward = columns.backward & (changes.total(changes.amount < 0) > 0)
        return (forward | backward).tolist()

    def _is_open(self, reaction: cobra.Reaction) -> bool:
        return self._supplying[self._survey.changes.position[id_of(reaction)]]

    def _makes_a_lump(self, reaction: cobra.Reaction) -> bool:
        """Whether it supplies a lump, as ModelSEED's models get DNA, RNA and protein."""
        return any(is_lump(s, self._survey.index) for s in self._survey.changes[reaction.id])

    def _place(self, species: str) -> str:
        """Its compartment, without the tag of a community's member."""
        return self._survey.index.untagged.places[species]

    def _is_named_outside(self, species: str) -> bool:
        return self._place(species) in self._named_outside

    @cached_property
    def _named_outside(self) -> set[str]:
        names = compartment_names(self._model)
        return {
            place
            for place in set(self._survey.index.untagged.places.values())
            if _OUTSIDE.fullmatch(place) or _OUTSIDE.fullmatch(str(names.get(place)))
        }

    def _exchanges(self, boundary: list[cobra.Reaction]) -> set[cobra.Reaction]:
        """The reactions that are marked as exchanges, or are outside, or else where most are."""
        candidates, alone = list(filterfalse(_is_demand_or_sink, boundary)), self._alone
        single = {r: alone[id_of(r)] for r in candidates if id_of(r) in alone}
        found = {r for r, s in single.items() if self._is_named_outside(s)}
        if single and not found:
            place = Counter(map(self._place, single.values())).most_common(1)[0][0]
            found = {r for r, s in single.items() if self._place(s) == place}
            if any(map(self._is_open, found)) and not self._is_one_pot:
                self.notes.append(
                    "No compartment has a usual name for the outside, so the medium is what is "
                    f"taken for exchanges, in {place}."
                )
        return found | {reaction for reaction in candidates if _EXCHANGE in _term(reaction)}

    @property
    def _is_one_pot(self) -> bool:
        """Whether it is a written network that names no compartments."""
        index = self._survey.index
        return index.inventory.written and len(set(index.untagged.places.values())) == 1

    @cached_property
    def _busy_compartments(self) -> set[str | None]:
        """The compartments with a reaction of their own. Matter only passes through any other."""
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

    def _look_through_stand_ins(
        self, model: cobra.Model, exchanges: list[cobra.Reaction]
    ) -> set[cobra.Reaction]:
        """Note the uptakes of species such as glc_b, and return the exchanges that cobra added.

        Where cobra has read one, or its file does not flag it, its own exchange's bounds decide.
        """
        additions = {reaction for reaction in exchanges if _is_invented(reaction)}
        if len(exchanges) > len(additions) and not additions:
            return set()
        invented, unflagged = set(), []
        for metabolite in model.metabolites:
            if not is_stand_in_id(metabolite.id):
                continue
            if (facts := species_facts(metabolite)) and facts.fixed:
                continue
            own = additions.intersection(reactions_of(metabolite))
            pairs = [r for r in reactions_of(metabolite) if r not in own]
            if (own or not exchanges) and all(is_pair(net_change(r)) for r in pairs):
                invented |= own
                if pairs and not own:
                    unflagged.append(metabolite.id)
                for reaction in filterfalse(own.__contains__, _consumers(metabolite)):
                    self.reasons.update((m.id, reaction.id) for m in stoichiometry(reaction))
        if unflagged:
            self.notes.append(
                f"Named like boundary species, but not flagged as such: {listing(unflagged)}. "
                "Their reactions count as exchanges for the medium, but FBA balances them."
            )
        return invented

"""What a reaction's facts mean now, after the user has renamed, flipped, merged or rewritten it."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import cobra

from .._chemistry.changes import Side
from .cobra_private import net_change, stoichiometry
from .facts import ReactionFacts, reaction_facts, species_facts
from .identifiers import solver_id
from .rate_law import law_species, stated_concentration

_EDITED_LAW = "law no longer fits the edited equation"
_EDITED = "Edited since they were read, and still given the file's law or catalysts"
_SCALED = "Multiplied since they were read, and taken with the file's coefficients"
_BYSTANDERS = "With a constant species that the model no longer has, taken at the file's value"
_OTHER_VALUE = "Their law uses another file's concentration of a species than the food table shows"
_LOST_CATALYST = "Taken without a catalyst that was removed, or cannot be told from its copy"


def orientation(then: Side, now: Side) -> int:
    """1 if most species that both have keep their side, -1 if most changed it, and else 0."""
    votes = sum(1 if then[name] * now[name] > 0 else -1 for name in then if name in now)
    return max(-1, min(votes, 1))


def _scale(then: Side, now: Side) -> float | None:
    """The number by which the reaction was multiplied, if that is all that changed."""
    if then.keys() != now.keys():
        return None
    ratios = [now[name] / then[name] for name in then] or [1.0]
    return ratios[0] if all(math.isclose(ratio, ratios[0]) for ratio in ratios) else None


@dataclass
class Followed:
    """A reaction's facts, by the ids that its metabolites have now."""

    facts: ReactionFacts
    #: The metabolite of each symbol. A constant species that was left behind has none.
    species: dict[str, cobra.Metabolite]
    net: Side
    catalysts: dict[str, float] = field(default_factory=dict)
    #: Whether the file's forward direction is now the backward one.
    flipped: bool = False
    #: Why the law cannot be trusted, if it cannot.
    distrust: str = ""
    #: What the user should know, as headings for lists of reactions.
    remarks: list[str] = field(default_factory=list)

    @property
    def factors(self) -> dict[str, float]:
        return {self.species[s].id: f for s, f in self.facts.factors if s in self.species}


def _origin(facts: ReactionFacts) -> str:
    return facts.origin.key if facts.origin else ""


class Follower:
    """Finds the metabolites that a model's facts speak of."""

    def __init__(self, model: cobra.Model) -> None:
        self._model = model
        #: By (origin, symbol). Merging a model with its own copy can give several.
        self._bearers: dict[tuple[str, str], list[cobra.Metabolite]] = defaultdict(list)
        for metabolite in model.metabolites:
            if species := species_facts(metabolite):
                self._bearers[species.origin, species.symbol].append(metabolite)
        for reaction in model.reactions:
            if facts := reaction_facts(reaction):
                self._learn_merged(reaction, facts)

    def _learn_merged(self, reaction: cobra.Reaction, facts: ReactionFacts) -> None:
        """Learn the metabolites that `merge` has put in the place of those with the same ids."""
        present = stoichiometry(reaction)
        if facts.net is None or len(facts.net) != len(present):
            return
        for (symbol, _), metabolite in zip(facts.net, present, strict=True):
            species, key = species_facts(metabolite), (_origin(facts), symbol)
            if key not in self._bearers and not (species and species.origin == key[0]):
                namesake = next((m for m in present if m.id == solver_id(symbol)), metabolite)
                self._bearers[key].append(namesake)

    def _find(
        self, symbol: str, reaction: cobra.Reaction, facts: ReactionFacts
    ) -> list[cobra.Metabolite]:
        found = self._bearers.get((_origin(facts), symbol), [])
        if len(found) > 1:
            return [m for m in found if m in stoichiometry(reaction)] or found
        if found or symbol in facts.bystanders or solver_id(symbol) not in self._model.metabolites:
            return found
        return [self._model.metabolites.get_by_id(solver_id(symbol))]

    def follow(self, reaction: cobra.Reaction, facts: ReactionFacts) -> Followed:
        in_law = law_species(facts.law or ())
        catalysts = facts.catalysts if facts.restated is None else facts.restated
        symbols = {*in_law, *facts.catalysts, *catalysts, *dict(facts.net or ())}
        found = {symbol: self._find(symbol, reaction, facts) for symbol in symbols}
        species = {symbol: bearers[0] for symbol, bearers in found.items() if len(bearers) == 1}
        followed = Followed(facts, species, net_change(reaction))
        followed.catalysts = {species[s].id: n for s, n in catalysts.items() if s in species}
        _compare_equations(followed, reaction, in_law)

        for symbol in sorted({*in_law, *catalysts} - species.keys()):
            if symbol in facts.bystanders:
                followed.remarks.append(_BYSTANDERS)
            elif symbol in in_law:
                fate = "cannot be told from its copy" if found[symbol] else "was removed"
                followed.distrust = f"law depends on species {symbol}, which {fate}"
            else:
                followed.remarks.append(_LOST_CATALYST)
        if facts.law and _uses_other_values(facts, species):
            followed.remarks.append(_OTHER_VALUE)
        return followed


def _uses_other_values(facts: ReactionFacts, species: Mapping[str, cobra.Metabolite]) -> bool:
    """Whether the law has concentrations built in that a merged model does not share."""
    for symbol, metabolite in species.items():
        other = species_facts(metabolite)
        if other and other.fixed and other.origin != _origin(facts):
            value = stated_concentration(facts.law or (), symbol)
            if value is not None and not math.isclose(value, other.concentration):
                return True
    return False


def _compare_equations(followed: Followed, reaction: cobra.Reaction, in_law: set[str]) -> None:
    facts, now = followed.facts, followed.net
    if facts.net is None:
        followed.flipped = not facts.reversible and reaction.upper_bound <= 0
        return
    # A removed species gets a name that no metabolite has.
    ids = defaultdict(object, {symbol: m.id for symbol, m in followed.species.items()})
    then: dict[Any, float] = {ids[symbol]: amount for symbol, amount in facts.net}
    same_catalysts = facts.restated is None or facts.restated == facts.catalysts
    if same_catalysts and (scale := _scale(then, now)):
        followed.flipped = scale < 0
        followed.net = {name: math.copysign(amount, now[name]) for name, amount in then.items()}
        if not math.isclose(abs(scale), 1):
            followed.remarks.append(_SCALED)
        return

    sign = orientation(then, now)
    followed.flipped = sign < 0
    moved = {s for s in then.keys() | now.keys() if then.get(s, 0) * now.get(s, 0) * sign <= 0}
    if facts.restated is None:
        followed.catalysts = {
            s: n for s, n in followed.catalysts.items() if sign and s not in moved
        }
    reactants = {s for s in moved if then.get(s, 0) < 0 or now.get(s, 0) * sign < 0}
    same_roles = facts.restated is None or facts.restated.keys() == facts.catalysts.keys()
    if facts.law and (reactants or moved & {ids[s] for s in in_law} or not (sign and same_roles)):
        followed.distrust = _EDITED_LAW
    elif facts.law or (facts.restated is None and followed.catalysts):
        followed.remarks.append(_EDITED)
    elif facts.restated is None and facts.catalysts:
        followed.remarks.append(_LOST_CATALYST)

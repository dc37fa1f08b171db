"""What a model's chemistry says before any food is chosen."""

import math

import cobra

from .._chemistry.balance import Audit
from .._chemistry.compounds import CompoundIndex
from .._chemistry.inventory import Compound, Inventory, Side
from .._model.cobra_private import compartment_names
from .._model.edits import net_change
from .._model.facts import ReactionFacts, reaction_facts
from .enzymes import enzymes_of
from .pseudo_reactions import pseudo_reason


class Survey:
    def __init__(self, model: cobra.Model) -> None:
        self.enzymes = enzymes_of(model)
        compounds = {
            m.id: Compound(
                m.id,
                str(m.name or ""),
                m.compartment,
                m.formula and str(m.formula),
                m.charge,
                m.annotation,
            )
            for m in model.metabolites
        }
        #: Each reaction's net change, without enzymes.
        self.changes = {r.id: self.without_enzymes(net_change(r)) for r in model.reactions}
        self.index = CompoundIndex(
            Inventory(compounds, dict(compartment_names(model)), self.changes)
        )
        #: Why each pseudo-reaction is one.
        self.pseudo: dict[str, str] = {}
        chemistry = {}
        for reaction, (name, change) in zip(model.reactions, self.changes.items(), strict=True):
            facts = reaction_facts(reaction)
            if not (facts and facts.law) and (reason := pseudo_reason(reaction, change, compounds)):
                self.pseudo[name] = reason
            elif _is_chemistry(change, facts):
                chemistry[name] = change
        self.audit = Audit(self.index, chemistry)

    def without_enzymes(self, side: Side) -> Side:
        return {s: n for s, n in side.items() if s not in self.enzymes} if self.enzymes else side


def _is_chemistry(change: Side, facts: ReactionFacts | None) -> bool:
    """An exchange has one side only. Nor do scaled or unknown coefficients count atoms."""
    if facts and (facts.unsupported or len({factor for _, factor in facts.factors}) > 1):
        return False
    if not (change and all(map(math.isfinite, change.values()))):
        return False
    return min(change.values()) < 0 < max(change.values()) or bool(facts and facts.catalysts)

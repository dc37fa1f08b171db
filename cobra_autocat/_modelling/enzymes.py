"""The enzymes of enzyme-constrained models: GECKO's prot_* and its pool, and sMOMENT's."""

import re

import cobra

from .._model.cobra_private import reactions_of, stoichiometry
from .._model.facts import reaction_facts

ENZYME = "enzyme: a catalyst, not a substrate"
_ENZYME_ID = re.compile(r"(M_)?(prot_|ENZYME_|(?i:(protein|enzyme)_?pool))")


def _is_enzyme(metabolite: cobra.Metabolite) -> bool:
    """It is supplied apart from all chemistry, and no reaction exists to make it.

    That tells it from the protein of a biomass, or of a signalling model.
    """
    supplied = False
    for reaction in reactions_of(metabolite):
        change, facts = stoichiometry(reaction), reaction_facts(reaction)
        forward, backward = reaction.upper_bound > 0, reaction.lower_bound < 0
        makes, uses = (forward, backward) if change[metabolite] > 0 else (backward, forward)
        apart = all(_ENZYME_ID.match(other.id) for other in change)
        if (facts and facts.law) or (makes and not uses and not apart):
            return False
        supplied |= apart
    return supplied


def enzymes_of(model: cobra.Model) -> set[str]:
    named = [m for m in model.metabolites if _ENZYME_ID.match(m.id)]
    # Without metabolites to act on, they are the model's own species.
    return {m.id for m in named if _is_enzyme(m)} if len(named) < len(model.metabolites) else set()

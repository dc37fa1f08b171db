"""Nutrients of which the cell gets only a trace, but which the medium makes food inside it."""

import cobra

from ..._model.cobra_private import reactions_of, stoichiometry
from ..survey import Survey, flux_signs
from .medium import Medium

#: An uptake is a trace if it is at most this share of another.
_TRACE = 0.01
#: A bound this large says "no limit". Such an uptake counts as a main nutrient's usual one.
_UNLIMITED, _USUAL_UPTAKE = 100.0, 10.0


def _uptake_limit(reaction: cobra.Reaction, metabolite: cobra.Metabolite) -> float:
    lower, upper = reaction.bounds
    if len(change := stoichiometry(reaction)) == 1:
        limit = upper if change[metabolite] > 0 else -lower
    else:
        # An exchange that keeps its boundary species takes up backward, as others do, if it can.
        limit = -lower if lower < 0 else upper
    return _USUAL_UPTAKE if limit >= _UNLIMITED else limit


def _may_lie_on_a_cycle(metabolite: cobra.Metabolite, twins: set[str], survey: Survey) -> bool:
    """Whether one reaction can make it from other compounds, and another can use it."""
    makers: set[str] = set()
    users: set[str] = set()
    for reaction in reactions_of(metabolite):
        change = survey.changes[reaction.id]
        is_chemistry = len(change) > 1 and len(twins & change.keys()) == 1
        if is_chemistry and reaction.id not in survey.pseudo:
            for sign in flux_signs(reaction):
                (makers if sign * change[metabolite.id] > 0 else users).add(reaction.id)
    return bool(makers and users) and len(makers | users) > 1


def trace_food(model: cobra.Model, survey: Survey, medium: Medium) -> dict[str, str]:
    """The species inside the cell that could lie on a cycle, each with its tiny uptake."""
    metabolite_of = model.metabolites.get_by_id
    limits = {
        species: _uptake_limit(model.reactions.get_by_id(uptake), metabolite_of(species))
        for species, uptake in medium.reasons.items()
    }
    largest, found = max(limits.values(), default=0.0), {}
    for species in sorted(s for s, limit in limits.items() if limit <= _TRACE * largest):
        twins = set(survey.index.same_compounds({species: ""}))
        if any(limits.get(twin, 0.0) > _TRACE * largest for twin in twins):
            continue
        for twin in sorted(twins):
            is_on_cycle = _may_lie_on_a_cycle(metabolite_of(twin), twins, survey)
            if is_on_cycle and not medium.is_outside(twin):
                found[twin] = medium.reasons[species]
    return found

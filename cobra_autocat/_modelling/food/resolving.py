"""From what a user calls food to metabolites with concentrations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import cobra

from ..._base.errors import InputError
from ..._base.wording import listing, suggestion
from ..._chemistry.bookkeeping import ENZYME
from ..._hypergraph.setting import UNCHANGED, Food, MediumUse
from ..._model import marks
from ..._model.cobra_private import reactions_of, stoichiometry
from ..._model.identifiers import on_the_line, own_id, require_model, solver_id
from ..._model.stand_ins import is_unused_stand_in
from ..survey import Survey, flux_signs
from .items import DEFAULT_FOOD, FoodChoice, FoodItems, food_items
from .medium import Medium

#: An uptake is a trace if it is at most this share of another.
_TRACE = 0.01
#: A bound this large says "no limit". Such an uptake counts as a main nutrient's usual one.
_UNLIMITED, _USUAL_UPTAKE = 100.0, 10.0
PRESETS = (*DEFAULT_FOOD, "environment")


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
    """The species inside the cell that could lie on a cycle, each with its tiny uptake.

    The cell gets only a trace of these nutrients, but the medium makes them food inside it.
    """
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


@dataclass
class ResolvedFood:
    rows: dict[str, Food] = field(default_factory=dict)
    #: The concentrations that the user gave, by metabolite id.
    given: dict[str, float] = field(default_factory=dict)
    source: str = ""
    medium: MediumUse | None = None
    #: The food that only a trace of uptake makes so, with that uptake.
    traces: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def set_levels(self, levels: Mapping[str, float]) -> None:
        """Give some of the food other concentrations."""
        self.given |= levels
        self.rows |= {s: self.rows[s]._replace(concentration=value) for s, value in levels.items()}


class _Resolver:
    def __init__(self, model: cobra.Model, survey: Survey) -> None:
        self._model, self._survey, self.index = model, survey, survey.index
        self.medium_use: MediumUse | None = None
        self.notes: list[str] = []

    def matches(self, name: str) -> tuple[int, dict[str, str]] | None:
        """How specific the item is, and why each of its metabolites matches. None if unknown."""
        identifier = own_id(name, self._model.metabolites, "M_")
        if identifier is not None and name not in DEFAULT_FOOD:
            return 2, {identifier: "named"}
        if name.casefold() == "cofactors":
            return 0, self._cofactors()
        if name.casefold() in ("medium", "environment"):
            return 0, self._from_medium(name.casefold())
        spellings = dict.fromkeys((name, solver_id(name), on_the_line(name)))
        found = next(filter(None, map(self.index.matching, spellings)), None)
        return (1, {i: f"{name}, by {how}" for i, how in found.items()}) if found else None

    def _cofactors(self) -> dict[str, str]:
        found = {i: f"cofactors: {key}, by {how}" for i, (key, how) in self.index.cofactors.items()}
        if self.index.contradicted:
            self.notes.append(
                "Name and annotation disagree, so the annotation does not make these cofactors: "
                f"{listing(self.index.contradicted)}. Correct it, or name them as food."
            )
        return found

    def _from_medium(self, preset: str) -> dict[str, str]:
        medium = self.medium
        found = self.index.same_compounds({i: f"{preset}: {r}" for i, r in medium.reasons.items()})
        if preset == "environment":
            found = {i: why for i, why in found.items() if medium.is_outside(i)}
        used = self.index.inventory.changes.reacting
        use = MediumUse(preset, *medium.exchange_counts, len(found.keys() & used), len(used))
        self.medium_use = max(use, self.medium_use or use, key=lambda each: each.food)
        return found

    @cached_property
    def medium(self) -> Medium:
        medium = Medium(self._model, self._survey)
        self.notes += medium.notes
        return medium


def _always_food(model: cobra.Model, survey: Survey) -> dict[str, str]:
    reasons = {}
    for species, facts in survey.species_facts.items():
        metabolite = model.metabolites.get_by_id(species)
        if (facts.fixed or not reactions_of(metabolite)) and not is_unused_stand_in(metabolite):
            reasons[species] = facts.fixed or UNCHANGED
    return reasons


def resolve_food(
    model: cobra.Model,
    survey: Survey,
    food: FoodItems | None,
    default: Sequence[str] = (),
    *,
    lenient: bool = False,
) -> ResolvedFood:
    """The food of an analysis. With `lenient`, unknown items are noted and not refused."""
    marked = survey.marks.get("food") if food is None else None
    if food is not None:
        items = food
    elif marked is not None:
        items, lenient = [(name, value) for name, value in marked], True
    else:
        items = [(preset, None) for preset in default]

    resolver = _Resolver(model, survey)
    matches = [(resolver.matches(name), name, value) for name, value in items]
    result = ResolvedFood(medium=resolver.medium_use, notes=resolver.notes)
    if unknown := [name for match, name, _ in matches if match is None]:
        if not lenient:
            raise InputError(
                f"Unknown food {listing(map(repr, unknown))}."
                f"{suggestion(unknown[0], [*resolver.index.spellings(), *PRESETS])} "
                "Give a metabolite id, a compound such as 'ATP', or a preset: "
                f"{listing(map(repr, PRESETS))}."
            )
        result.notes.append(f"Food that this model lacks: {listing(unknown)}.")

    fixed = _always_food(model, survey)
    if any(name.casefold() == "medium" for _, name, _ in matches):
        named = (match[1] for match, name, _ in matches if match and name.casefold() != "medium")
        food_anyway = set(fixed).union(*named)
        traces = trace_food(model, survey, resolver.medium)
        result.traces = {s: uptake for s, uptake in traces.items() if s not in food_anyway}
    reasons: dict[str, str] = {}
    known = [(match, value) for match, _, value in matches if match is not None]
    # The more specific item comes later, so that its concentration holds.
    for (specificity, found), value in sorted(known, key=lambda entry: entry[0][0]):
        reasons = reasons | found if specificity else found | reasons
        if value is not None:
            result.given.update(dict.fromkeys(found, value))
    for identifier, reason in (fixed | reasons | survey.bookkeeping).items():
        facts = survey.species_facts.get(identifier)
        concentration = result.given.get(identifier, facts.concentration if facts else 1.0)
        result.rows[identifier] = Food(identifier, concentration, reason)
    if empty := [i for i in reasons if result.rows[i].concentration == 0 and i not in result.given]:
        result.notes.append(
            f"Food that starts at 0 in the file, and so feeds nothing: {listing(empty)}. "
            "Give it a concentration."
        )
    unstated = [i for i in reasons if i not in result.given and i not in survey.species_facts]
    if result.given and unstated:
        result.notes.append(f"Food without a concentration, taken as 1: {listing(unstated)}.")
    parts = ["the file's fixed species"] if fixed else []
    if kinds := set(survey.bookkeeping.values()):
        parts.append("enzymes" if kinds == {ENZYME} else "bookkeeping species")
    if items:
        parts.append(listing([name for name, _ in items]) + (" (marked)" if marked else ""))
    result.source = "; ".join(parts)
    return result


def mark_food(model: cobra.Model, food: FoodChoice | None) -> None:
    """Store which species are food, in place of earlier marks.

    Parameters
    ----------
    model
        The model to mark. `with model:` undoes the marks; copying and saving keep them.
    food
        Metabolites, ids, compounds (in every compartment) and the presets "cofactors", "medium"
        and "environment"; a mapping of those to concentrations; or the path of a table. None
        removes the marks.

    Examples
    --------
    >>> import cobra_autocat as ca
    >>> model = ca.read_reactions("F + X -> Y \\n Y -> 2 X")
    >>> model.mark_food({"F": 0.5})
    >>> model.growth_bound_sweep().to_dict()["food"]
    {'F': 0.5}

    In a metabolic model, name compounds beside a preset:
    ``model.mark_food(["cofactors", "glc__D"])``.
    """
    require_model(model)
    items = None if food is None else food_items(food)
    if items is not None:
        resolve_food(model, Survey(model), items)
    marks.store(model, food=items)

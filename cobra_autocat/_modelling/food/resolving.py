"""From what a user calls food to metabolites with concentrations."""

from dataclasses import dataclass, field
from functools import cached_property

import cobra

from ..._base.errors import InputError
from ..._base.wording import listing, suggestion
from ..._hypergraph.basis import Food
from ..._model import marks
from ..._model.cobra_private import reactions_of
from ..._model.facts import species_facts
from ..._model.identifiers import own_id, require_model, solver_id
from ..._model.stand_ins import is_unused_stand_in
from .compounds import CompoundIndex
from .items import FoodChoice, FoodItems, food_items
from .medium import Medium

PRESETS = ("cofactors", "medium")


@dataclass
class ResolvedFood:
    rows: dict[str, Food] = field(default_factory=dict)
    #: The concentrations that the user gave, by metabolite id.
    given: dict[str, float] = field(default_factory=dict)
    source: str = ""
    notes: list[str] = field(default_factory=list)


class _Resolver:
    def __init__(self, model: cobra.Model) -> None:
        self._model = model
        self.notes: list[str] = []

    @cached_property
    def index(self) -> CompoundIndex:
        return CompoundIndex(self._model)

    def matches(self, name: str) -> tuple[int, dict[str, str]] | None:
        """How specific the item is, and why each of its metabolites matches. None if unknown."""
        identifier = own_id(name, self._model.metabolites, "M_")
        if identifier is not None and name not in PRESETS:
            return 2, {identifier: "named"}
        if name.casefold() == "cofactors":
            return 0, {
                i: f"cofactors: {key}, by {how}" for i, (key, how) in self.index.cofactors.items()
            }
        if name.casefold() == "medium":
            return 0, self.index.same_compounds(
                {i: f"medium: {r}" for i, r in self.medium.reasons.items()}
            )
        found = self.index.matching(name) or self.index.matching(solver_id(name))
        return (1, {i: f"{name}, by {how}" for i, how in found.items()}) if found else None

    @cached_property
    def medium(self) -> Medium:
        medium = Medium(self._model)
        self.notes += medium.notes
        return medium


def _always_food(model: cobra.Model) -> dict[str, str]:
    reasons = {}
    for metabolite in model.metabolites:
        facts = species_facts(metabolite)
        if (
            facts
            and (facts.fixed or not reactions_of(metabolite))
            and not is_unused_stand_in(metabolite)
        ):
            reasons[metabolite.id] = facts.fixed or "no reaction changes it"
    return reasons


def resolve_food(
    model: cobra.Model, food: FoodItems | None, *, has_laws: bool, lenient: bool = False
) -> ResolvedFood:
    """The food of an analysis. With `lenient`, unknown items are noted and not refused."""
    marked = marks.stored(model).get("food") if food is None else None
    if food is not None:
        items = food
    elif marked is not None:
        items, lenient = [(name, value) for name, value in marked], True
    else:
        items = [] if has_laws else [(preset, None) for preset in PRESETS]

    resolver = _Resolver(model)
    matches = [(resolver.matches(name), name, value) for name, value in items]
    result = ResolvedFood(notes=resolver.notes)
    if unknown := [name for match, name, _ in matches if match is None]:
        if not lenient:
            raise InputError(
                f"Unknown food {listing(map(repr, unknown))}."
                f"{suggestion(unknown[0], [*resolver.index.spellings(), *PRESETS])} "
                "Give a metabolite id, a compound such as 'ATP', or 'cofactors' or 'medium'."
            )
        result.notes.append(f"Food that this model lacks: {listing(unknown)}.")

    fixed = _always_food(model)
    reasons: dict[str, str] = {}
    known = [(match, value) for match, _, value in matches if match is not None]
    # The more specific item comes later, so that its concentration holds.
    for (specificity, found), value in sorted(known, key=lambda entry: entry[0][0]):
        reasons = reasons | found if specificity else found | reasons
        if value is not None:
            result.given.update(dict.fromkeys(found, value))
    for identifier, reason in (fixed | reasons).items():
        facts = species_facts(model.metabolites.get_by_id(identifier))
        concentration = result.given.get(identifier, facts.concentration if facts else 1.0)
        result.rows[identifier] = Food(identifier, concentration, reason)
    if empty := [i for i in reasons if result.rows[i].concentration == 0 and i not in result.given]:
        result.notes.append(
            f"Food that starts at 0 in the file, and so feeds nothing: {listing(empty)}. "
            "Give it a concentration."
        )
    unstated = [
        i
        for i in reasons
        if i not in result.given and not species_facts(model.metabolites.get_by_id(i))
    ]
    if result.given and unstated:
        result.notes.append(f"Food without a concentration, taken as 1: {listing(unstated)}.")
    parts = ["the file's fixed species"] if fixed else []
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
        Metabolites, ids, compounds (in every compartment) and the presets "cofactors" and
        "medium"; a mapping of those to concentrations; or the path of a table. None removes
        the marks.
    """
    require_model(model)
    items = None if food is None else food_items(food)
    if items is not None:
        resolve_food(model, items, has_laws=False)
    marks.store(model, food=items)

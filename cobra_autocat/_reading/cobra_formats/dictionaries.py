"""JSON and YAML models, which hold the same dictionaries."""

import json
import math
from collections.abc import Container, Mapping
from typing import Any

import cobra

from ..._base.errors import UNREAD_NOTE, InputError
from ..._model.reactions import Reaction
from ..building.draft import Draft, DraftReaction, DraftSpecies, split_sides
from ..building.gene_rules import set_rule_from_text
from ..building.numbers import file_number, is_number
from ..files import limits
from ..files.sources import unreadable
from .ecmpy import add_enzyme_limit

#: A reaction's fields that are not plain attributes, or that follow from the others.
_READ_APART = {
    "id", "metabolites", "lower_bound", "upper_bound", "gene_reaction_rule",
    "objective_coefficient", "reversibility", "reaction", "_reversible",
}  # fmt: skip
_MASSPY_KEYS = {"_lower_bound": "lower_bound", "_upper_bound": "upper_bound"}


class _Pairs(dict[str, Any]):
    """A JSON object that repeats a key, as {"X": -1, "X": 2} does for a species on both sides."""

    pairs: list[tuple[str, Any]]


def _json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(content := dict(pairs)) == len(pairs):
        return content
    repeating = _Pairs(pairs)
    repeating.pairs = pairs
    return repeating


def _check_nesting(content: Any, kind: str) -> None:
    """Refuse content that is too deep. It goes by levels, so YAML's aliases are not expanded."""
    level = [content]
    for _ in range(limits.MOST_DATA_NESTING):
        items = (i for c in level for i in (c.values() if isinstance(c, dict) else c))
        level = list({id(item): item for item in items if isinstance(item, dict | list)}.values())
        if not level:
            return
    raise limits.too_deep(kind)


def _entries(content: Mapping[str, Any], part: str) -> list[dict[str, Any]]:
    entries = content.get(part) or []
    if not isinstance(entries, list):
        raise InputError(f"The model's {part} are not a list. Save the model with cobra.")
    for number, entry in enumerate(entries, 1):
        if not isinstance(entry, dict) or entry.get("id") is None:
            raise InputError(f"Entry {number} of the model's {part} has no id. Give it one.")
    return entries


def _describe(item: Any, entry: Mapping[str, Any], skipped: Container[str], draft: Draft) -> Any:
    """Set the entry's fields, but for the skipped ones, as attributes, as cobra does."""
    for key, value in entry.items():
        if key in skipped or value is None:
            continue
        try:
            if str(key).startswith("_") or callable(getattr(type(item), str(key), None)):
                raise AttributeError(key)
            if key == "notes" and isinstance(value, str):  # as RAVEN has them
                value = {"NOTES": value} if value else {}
            setattr(item, key, dict(value) if key in ("notes", "annotation") else value)
        except (TypeError, ValueError, AttributeError):
            draft.remarks.add(f"The field {key!r} cannot be used, and is ignored, in", item.id)
    return item


def _reaction(entry: Mapping[str, Any], draft: Draft) -> DraftReaction:
    entry = {_MASSPY_KEYS.get(key, key): value for key, value in entry.items()}
    name = str(entry["id"])
    reaction = _describe(Reaction(name), entry, _READ_APART, draft)
    set_rule_from_text(reaction, str(entry.get("gene_reaction_rule") or ""), draft.remarks)
    amounts = entry.get("metabolites") or {}
    if not isinstance(amounts, dict):
        raise InputError(f"The metabolites of reaction {name} must map ids to coefficients.")
    reactants, products = split_sides(
        (str(s), file_number(n, f"In reaction {name}, the coefficient of {s}", finite=True))
        for s, n in getattr(amounts, "pairs", amounts.items())
    )

    def number(key: str, default: float, finite: bool = False) -> float:
        if (value := entry.get(key)) is None:
            return default
        return file_number(value, f"In reaction {name}, {key}", finite=finite)

    def bound(key: str, default: float, unbounded: float) -> float:
        if entry.get(key, default) is None:  # JSON has no infinity, so writers put null
            draft.remarks.add("With a bound of null, which is taken as no bound", name)
            return unbounded
        return number(key, default)

    if not entry.keys() >= {"lower_bound", "upper_bound"}:
        draft.remarks.add("Without a bound, which is taken as 0 below or the default above", name)
    lower = bound("lower_bound", 0, -math.inf)
    upper = bound("upper_bound", reaction.upper_bound, math.inf)
    objective = number("objective_coefficient", 0, finite=True)
    return DraftReaction(reaction, reactants, products, (lower, upper), objective)


def _apply_dialects(content: Mapping[str, Any], draft: Draft) -> None:
    """Read what MASSpy and pytfa add to cobra's JSON."""
    for entry, found in zip(content["reactions"] or [], draft.reactions, strict=True):
        # In MASSpy this flag decides the rate law, and the bounds need not agree with it.
        if entry.get("_reversible") is False and found.bounds[0] < 0 <= found.bounds[1]:
            found.bounds = 0.0, found.bounds[1]
            draft.remarks.add("Irreversible in MASSpy, so not run backward", found.reaction.id)
    for entry in content.get("metabolites") or []:
        if entry.get("fixed") is True:
            draft.species[str(entry["id"])].fixed = "constant species"
    if unread := [part for part in ("constraints", "variables") if content.get(part)]:
        draft.model.notes = {**draft.model.notes, UNREAD_NOTE: " and ".join(unread)}


def _group_by_subsystems(draft: Draft) -> None:
    """Make groups of RAVEN's lists of subsystems, and of each list the text that cobra expects."""
    for reaction in (found.reaction for found in draft.reactions):
        if isinstance(reaction.subsystem, list):
            names = [
                # Without quotes, "Transport: mitochondrial" is a pair to YAML.
                ": ".join(map(str, *item.items())) if _is_pair(item) else str(item)
                for item in reaction.subsystem
                if item
            ]
            reaction.subsystem = "; ".join(names)
            for name in names:
                draft.add_to_subsystem(name, reaction)
    draft.groups = dict(sorted(draft.groups.items()))


def _is_pair(item: Any) -> bool:
    return isinstance(item, dict) and len(item) == 1


def draft_of(content: Any, kind: str) -> Draft:
    if not isinstance(content, dict) or "reactions" not in content:
        raise InputError(f"This {kind} has no list of reactions, so it is not a cobra model.")
    _check_nesting(content, kind)
    identifier = content.get("id")
    draft = Draft(cobra.Model(None if identifier is None else str(identifier)))
    skipped = content.keys() - {"name", "notes", "annotation", "compartments"}
    _describe(draft.model, content, skipped, draft)
    for entry in _entries(content, "metabolites"):
        metabolite = _describe(cobra.Metabolite(str(entry["id"])), entry, {"id"}, draft)
        if isinstance(metabolite.charge, str):
            metabolite.charge = float(metabolite.charge) if is_number(metabolite.charge) else None
        draft.add_species(DraftSpecies(metabolite))
    for entry in _entries(content, "genes"):
        gene = _describe(cobra.Gene(str(entry["id"])), entry, {"id"}, draft)
        draft.genes.setdefault(gene.id, gene)
    draft.reactions = [_reaction(entry, draft) for entry in _entries(content, "reactions")]
    _apply_dialects(content, draft)
    _group_by_subsystems(draft)
    add_enzyme_limit(content, draft)
    return draft


def read_json(text: str) -> Draft:
    try:
        content = json.loads(text, object_pairs_hook=_json_object)
    except RecursionError as error:
        raise limits.too_deep("JSON") from error
    except ValueError as error:
        raise unreadable("JSON", error) from error
    return draft_of(content, "JSON")

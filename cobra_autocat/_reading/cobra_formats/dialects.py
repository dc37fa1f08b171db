"""What MASSpy and pytfa add to cobra's JSON."""

from collections.abc import Mapping
from typing import Any

from ..._base.errors import UNREAD_NOTE
from ..building.draft import Draft

MASSPY_KEYS = {"_lower_bound": "lower_bound", "_upper_bound": "upper_bound"}


def apply_dialects(content: Mapping[str, Any], draft: Draft) -> None:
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

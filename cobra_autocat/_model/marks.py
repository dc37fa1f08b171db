"""The food, constants and energies stored on a model: one JSON record in its notes.

The record is percent-encoded, because cobra's SBML writer keeps only flat strings, and loses all of
an object's notes if one holds `<` or `&`. For that reason one metabolite carries a spare copy.
"""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any
from urllib.parse import quote, unquote

import cobra
from cobra.util import get_context

from .._base.errors import InputError
from .extras import Extras

Record = dict[str, Any]

_KEY = "cobra_autocat"
#: The format that brought each part. A record is written in the oldest format that holds it.
_FORMAT_OF = {"equations": 2, "pseudo": 3, "real": 3, "energies": 3}
_FORMAT = max(_FORMAT_OF.values())


def is_writable(notes: dict[str, Any]) -> bool:
    return not re.search("[<&]", str(notes))


def _model_tag(model: cobra.Model) -> str:
    return re.sub(r"\W|_", "", str(model.id or ""))


def damaged() -> InputError:
    return InputError(
        f"The model's '{_KEY}' note is damaged. Delete it from model.notes, and mark the food "
        "and constants again."
    )


def _decode(text: object) -> Record:
    try:
        record = json.loads(unquote(str(text)))
        version = int(record["format"])
    except (ValueError, TypeError, KeyError) as error:
        raise damaged() from error
    if version > _FORMAT:
        raise InputError(
            f"The model's marks have format {version}, which a later cobra_autocat wrote. "
            "Upgrade cobra_autocat to use them."
        )
    return record


def _spares(species: Extras) -> Iterator[Record]:
    return (_decode(notes[_KEY]) for notes in species.notes if _KEY in notes)


def stored(model: cobra.Model, species: Extras | None = None) -> Record:
    """The record, with the parts that were set. `species` saves a pass over the metabolites."""
    if _KEY in model.notes:
        return _decode(model.notes[_KEY])
    for record in _spares(species or Extras(model.metabolites)):
        # A metabolite that was copied into another model does not bring the marks along.
        if _model_tag(model) in ("", record.get("model")):
            return record
    return {}


def _set_note(model: cobra.Model, carrier: Any, text: str | None) -> None:
    # A copied model shares these dicts with its original, so they are replaced and never changed.
    if context := get_context(model):
        context(partial(setattr, carrier, "notes", carrier.notes))
    others = {key: value for key, value in carrier.notes.items() if key != _KEY}
    carrier.notes = others if text is None else {**others, _KEY: text}


def store(model: cobra.Model, **changes: Any) -> None:
    """Replace these parts of the record; None removes one."""
    record = {**stored(model), **changes, "model": _model_tag(model)}
    record = {key: value for key, value in record.items() if value is not None}
    record["format"] = max(_FORMAT_OF.get(part, 1) for part in record)
    text: str | None = quote(json.dumps(record, separators=(",", ":")), safe="[]{},:")
    if record.keys() == {"format", "model"}:
        text = None
    for metabolite in model.metabolites:
        if _KEY in metabolite.notes:
            _set_note(model, metabolite, None)
    _set_note(model, model, text)
    spare = next((m for m in model.metabolites if is_writable(m.notes)), None)
    if spare is not None and text is not None:
        _set_note(model, spare, text)


def has_foreign_marks(species: Extras, own: Record) -> bool:
    """Whether a metabolite has brought along constants of another model, which do not count."""
    spares = _spares(species)
    return any(spare.keys() & {"rates", "fluxes", "energies"} and spare != own for spare in spares)

"""A model read once into columns. Each visit to cobra's objects costs more than most questions."""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain

import cobra
import numpy as np
import pandas as pd

from .._base.errors import InputError
from .._base.records import records
from .._base.texts import Texts
from .._chemistry.changes import Changes
from .._chemistry.inventory import Compound
from .._model.cobra_private import id_of, metabolite_fields, reaction_fields


def _text(value: object) -> str:
    """A table's empty cell may have become None, NaN or pandas' NA."""
    return "" if pd.isna(value) is True else str(value)


def _texts(values: Iterable[object]) -> list[str]:
    return [value if type(value) is str else _text(value) for value in values]


def compounds_of(model: cobra.Model) -> dict[str, Compound]:
    ids, names, places, formulas, charges, annotations = (
        list(zip(*map(metabolite_fields, model.metabolites), strict=True)) or [()] * 6
    )
    texts = _texts(names)
    stated = [formula or None for formula in _texts(formulas)]
    compounds = records(Compound, ids, texts, places, stated, charges, annotations)
    return dict(zip(ids, compounds, strict=True))


def _changes(ids: Sequence[str], sides: Sequence[dict], species: Collection[str]) -> Changes:
    rows = dict(zip(species, range(len(species)), strict=True))
    owner = np.repeat(np.arange(len(ids)), np.fromiter(map(len, sides), np.intp, len(ids)))
    terms = map(id_of, chain.from_iterable(sides))
    try:
        row = np.fromiter(map(rows.__getitem__, terms), np.intp, len(owner))
    except KeyError as error:
        raise InputError(
            f"A reaction has the metabolite {error.args[0]}, which the model lacks. Add it with "
            "add_metabolites, or take it out with remove_metabolites."
        ) from None
    amount = np.fromiter(chain.from_iterable(map(dict.values, sides)), float, len(owner))
    return Changes(ids, list(species), owner, row, amount)


class ReactionColumns:
    """Each has an item for every reaction, in the model's order."""

    def __init__(self, model: cobra.Model, species: Collection[str]) -> None:
        ids, names, lower, upper, sides, self.annotations, self.rules = (
            list(zip(*map(reaction_fields, model.reactions), strict=True)) or [()] * 7
        )
        self.names, self.changes = _texts(names), _changes(ids, sides, species)
        #: Whether its bounds allow that direction.
        self.forward, self.backward = np.array(upper, float) > 0, np.array(lower, float) < 0
        self.sbo_terms = Texts([str(annotation.get("sbo")) for annotation in self.annotations])

"""A model read once into columns. Each visit to cobra's objects costs more than most questions."""

from collections.abc import Mapping
from typing import Any

import cobra
import numpy as np
import pandas as pd

from .._base.errors import InputError
from .._base.texts import Texts
from .._chemistry.changes import Changes
from .._chemistry.inventory import Compound
from .._model.cobra_private import metabolite_fields, reaction_fields
from .._model.extras import Extras


def _text(value: object) -> str:
    """The value as text. A table's empty cell may have become None, NaN or pandas' NA."""
    if type(value) is str:
        return value
    return "" if pd.isna(value) is True else str(value)


class _Rows(dict[cobra.Metabolite, int]):
    """Each metabolite's row, by object for speed. A reaction may hold a copy of the model's."""

    def __init__(self, model: cobra.Model) -> None:
        self._own = model.metabolites
        super().__init__(zip(self._own, range(len(self._own)), strict=True))

    def __missing__(self, metabolite: cobra.Metabolite) -> int:
        if metabolite.id not in self._own:
            raise InputError(
                f"A reaction has the metabolite {metabolite.id}, which the model lacks. Add it "
                "with add_metabolites, or take it out with remove_metabolites."
            )
        return self._own.index(metabolite.id)


class SpeciesColumns:
    def __init__(self, model: cobra.Model) -> None:
        self.extras = Extras()
        self.compounds: dict[str, Compound] = {}
        for metabolite in model.metabolites:
            self.extras.add(metabolite)
            species, name, place, formula, charge, annotation = metabolite_fields(metabolite)
            self.compounds[species] = Compound._make(
                (species, _text(name), place, _text(formula) or None, charge, annotation)
            )


class ReactionColumns:
    """A model's reactions as lists and arrays, each in the model's order."""

    def __init__(self, model: cobra.Model, species: Mapping[str, Compound]) -> None:
        self.extras = Extras()
        self.names: list[str] = []
        self.rules: list[object] = []
        #: CNApy's annotation of an energy, by the id of each reaction that has one.
        self.energies: dict[str, Any] = {}
        ids, forward, backward, sbo_terms, sizes = [], [], [], [], []
        terms: list[cobra.Metabolite] = []
        amounts: list[float] = []
        for reaction in model.reactions:
            self.extras.add(reaction)
            identifier, name, lower, upper, side, annotation, rule = reaction_fields(reaction)
            ids.append(identifier)
            self.names.append(_text(name))
            self.rules.append(rule)
            forward.append(upper > 0)
            backward.append(lower < 0)
            sizes.append(len(side))
            terms += side
            amounts += side.values()
            sbo_terms.append(str(annotation.get("sbo")))
            if "dG0" in annotation:
                self.energies[identifier] = annotation["dG0"]
        #: Whether its bounds allow that direction.
        self.forward, self.backward = np.array(forward, bool), np.array(backward, bool)
        self.sbo_terms = Texts(sbo_terms)
        self.changes = Changes(
            ids,
            list(species),
            np.repeat(np.arange(len(ids)), np.array(sizes, np.intp)),
            np.fromiter(map(_Rows(model).__getitem__, terms), np.intp, len(terms)),
            np.fromiter(amounts, float, len(terms)),
        )

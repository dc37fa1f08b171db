"""Constraint-based SBML: read through cobra, with what its reader would lose put back."""

import re
from collections import Counter
from typing import Any, NamedTuple

import cobra
from cobra.io import sbml as cobra_sbml

from ..._base.wording import listing
from ..._model.cobra_private import model_of_document
from ..._model.facts import ModelFacts, ReactionFacts, attach, attach_to_model
from ..cobra_formats import cobra_reading

_PLACEHOLDERS = ("LOWER_BOUND", "UPPER_BOUND", "FLUX_VALUE", "OBJECTIVE_COEFFICIENT")


def has_fbc(sbml: Any) -> bool:
    return sbml.getLevel() > 2 and sbml.getPlugin("fbc") is not None


class Laws(NamedTuple):
    #: The reactions with a real rate law.
    real: list[str]
    #: The number of reactions that keep their bounds in a law that is none.
    placeholders: int


def survey_laws(sbml: Any) -> Laws:
    real, placeholders = [], 0
    for reaction in sbml.getListOfReactions():
        if law := reaction.getKineticLaw():
            names = set(re.findall(r"\b[A-Za-z_]\w*", law.getFormula()))
            holds_bounds = has_fbc(sbml) or any(law.getParameter(name) for name in _PLACEHOLDERS)
            if names.intersection(_PLACEHOLDERS) or (holds_bounds and not names):
                placeholders += 1
            elif law.isSetMath():
                real.append(reaction.getId())
    return Laws(real, placeholders)


def is_constraint_based(sbml: Any, laws: Laws) -> bool:
    real, placeholders = laws
    return (has_fbc(sbml) or placeholders > 0) and 2 * len(real) < sbml.getNumReactions()


def _catalysts(reaction: Any) -> dict[str, float]:
    """cobra keeps only the net change of a species that stands on both sides."""
    reactants, products = Counter[str](), Counter[str]()
    for side, references in (
        (reactants, reaction.getListOfReactants()),
        (products, reaction.getListOfProducts()),
    ):
        for reference in references:
            side[reference.getSpecies()] += reference.getStoichiometry()
    rename = cobra_sbml.F_REPLACE[cobra_sbml.F_SPECIE]
    return {rename(species): amount for species, amount in (reactants & products).items()}


def _has_lower_bound(reaction: Any) -> bool:
    fbc, law = reaction.getPlugin("fbc"), reaction.getKineticLaw()
    return bool(fbc.getLowerFluxBound() if fbc else law and law.getParameter("LOWER_BOUND"))


def read_constraint_based(document: Any, laws: Laws) -> cobra.Model:
    with cobra_reading("SBML"):
        model = model_of_document(document)
    sbml, one_way = document.getModel(), []
    for reaction in sbml.getListOfReactions():
        converted = model.reactions.get_by_id(
            cobra_sbml.F_REPLACE[cobra_sbml.F_REACTION](reaction.getId())
        )
        if catalysts := _catalysts(reaction):
            attach(converted, ReactionFacts(catalysts=catalysts))
        # Where a bound is missing, cobra lets even an irreversible reaction run backward.
        if not (
            reaction.getReversible() or _has_lower_bound(reaction) or converted.upper_bound < 0
        ):
            converted.lower_bound = 0
            one_way.append(converted.id)
    (real, placeholders), notes = laws, []
    if placeholders:
        notes.append("Read as constraint-based: its kinetic laws are placeholders for flux bounds.")
    if real:
        notes.append(
            f"Read as constraint-based, so the few rate laws are ignored: {listing(real)}."
        )
    if one_way:
        notes.append(
            f"Irreversible without a lower bound, which is taken as 0: {listing(one_way)}."
        )
    attach_to_model(model, ModelFacts(notes=tuple(notes)))
    return model

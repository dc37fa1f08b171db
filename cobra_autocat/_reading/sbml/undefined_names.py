"""Names that a submodel uses and does not define. Flattening joins them to any of that name."""

from collections.abc import Iterator
from typing import Any

import libsbml

from .kinds import local_parameters
from .unreadable_math import UNREADABLE, in_effect, nodes_of
from .xml_text import MALFORMED_NUMBER


def _in_formula(formula: Any) -> Iterator[str]:
    kinds = libsbml.AST_NAME, libsbml.AST_FUNCTION
    return (node.getName() for node in nodes_of(formula) if node.getType() in kinds)


def _used(model: Any) -> Iterator[str]:
    for assignment in in_effect(model.getListOfInitialAssignments()):
        yield from (assignment.getSymbol(), *_in_formula(assignment.getMath()))
    for rule in in_effect(model.getListOfRules()):
        yield from (rule.getVariable(), *_in_formula(rule.getMath()))
    yield from (species.getCompartment() for species in model.getListOfSpecies())
    for reaction in model.getListOfReactions():
        for reference in (*reaction.getListOfReactants(), *reaction.getListOfProducts()):
            yield reference.getSpecies()
        if (law := reaction.getKineticLaw()) is not None:
            own = {parameter.getId() for parameter in local_parameters(law)}
            yield from (name for name in _in_formula(law.getMath()) if name not in own)
        if (fbc := reaction.getPlugin("fbc")) is not None:
            yield from (fbc.getLowerFluxBound(), fbc.getUpperFluxBound())


def undefined_names(model: Any) -> list[str]:
    # libsbml searches the whole model for each name, so the usual ones are taken out first.
    groups = model.getListOfParameters(), model.getListOfSpecies(), model.getListOfReactions()
    usual = {element.getId() for group in groups for element in group}
    return [
        name
        for name in dict.fromkeys(_used(model))
        if name and name not in usual and not name.startswith((UNREADABLE, MALFORMED_NUMBER))
        if model.getElementBySId(name) is None
    ]

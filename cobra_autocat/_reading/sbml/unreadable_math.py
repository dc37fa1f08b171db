"""Formulas that libsbml could not read, kept so through writing and flattening.

It leaves their unreadable parts out when it writes them, and crashes when it flattens them.
"""

from collections.abc import Iterator
from typing import Any

import libsbml

#: An unreadable part becomes this name, which has no value.
UNREADABLE = "unreadable_part_of_a_formula"
_MATH_ERRORS = range(10201, 10226)


def nodes_of(formula: Any) -> Iterator[Any]:
    stack = [formula] if formula is not None else []
    while stack:
        yield (node := stack.pop())
        stack += [node.getChild(i) for i in range(node.getNumChildren())]


def in_effect(assignments: Any) -> list[Any]:
    """The assignments that count. Since L3V2 those without math do not, unless it is unreadable."""
    document = assignments.getSBMLDocument()
    optional = (document.getLevel(), document.getVersion()) >= (3, 2) and not any(
        document.getError(i).getErrorId() in _MATH_ERRORS for i in range(document.getNumErrors())
    )
    return [item for item in assignments if item.isSetMath() or not optional]


def _elements_with_math(model: Any) -> Iterator[Any]:
    yield from model.getListOfFunctionDefinitions()
    yield from model.getListOfInitialAssignments()
    yield from model.getListOfRules()
    yield from model.getListOfConstraints()
    yield from (r.getKineticLaw() for r in model.getListOfReactions() if r.isSetKineticLaw())
    for event in model.getListOfEvents():
        parts = event.getTrigger(), event.getDelay(), event.getPriority()
        yield from (part for part in parts if part is not None)
        yield from event.getListOfEventAssignments()


def name_unreadable_parts(model: Any) -> None:
    for assignments in (model.getListOfInitialAssignments(), model.getListOfRules()):
        for assignment in in_effect(assignments):
            if not assignment.isSetMath():
                assignment.setMath(libsbml.parseL3Formula(UNREADABLE))
    for element in _elements_with_math(model):
        for node in nodes_of(element.getMath()):
            if node.getType() == libsbml.AST_UNKNOWN:
                while node.getNumChildren():
                    node.removeChild(0, True)
                node.setType(libsbml.AST_NAME)
                node.setName(UNREADABLE)

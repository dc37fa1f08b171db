"""Whether an SBML file is constraint-based, and whether its kinetic laws are real."""

import re
from typing import Any, NamedTuple

import libsbml

from ..._base.wording import listing

#: The parameters in which old COBRA files keep their numbers, each with a law that is none.
FLUX_PARAMETERS = ("LOWER_BOUND", "UPPER_BOUND", "FLUX_VALUE", "OBJECTIVE_COEFFICIENT")
#: Fewer reactions than this may well have constant rates of their own that are equal.
_TOO_MANY_ALIKE = 10
_NAME = re.compile(r"\b[A-Za-z_]\w*")


class Kind(NamedTuple):
    constraint_based: bool
    has_laws: bool
    notes: list[str]


def has_fbc(sbml: Any) -> bool:
    return sbml.getLevel() > 2 and sbml.getPlugin("fbc") is not None


def listed(elements: Any) -> list[Any]:
    """The items of a libsbml list, whose own iterator asks for the size again at each one."""
    return list(map(elements.get, range(elements.size())))


def local_parameters(law: Any) -> Any:
    return law.getListOfLocalParameters() if law.getLevel() > 2 else law.getListOfParameters()


def _fixed_value(name: str, law: Any, sbml: Any) -> str | None:
    """The value of a parameter that nothing sets, as text so that NaN equals NaN."""
    if local := local_parameters(law).get(name):
        return str(local.getValue())
    is_set = sbml.getRule(name) or sbml.getInitialAssignment(name) or sbml.getNumEvents()
    parameter = sbml.getParameter(name)
    return str(parameter.getValue()) if parameter and not is_set else None


def _are_stubs(laws: list[Any], sbml: Any) -> bool:
    """Whether all are one constant, or each only names a flux: v_1 = 1, or an undefined v_1()."""
    nodes = [law.getMath() for law in laws]
    if all(
        n.getType() == libsbml.AST_FUNCTION and not sbml.getFunctionDefinition(n.getName())
        for n in nodes
    ):
        return True
    formulas = {law.getFormula() for law in laws}
    named_fluxes = len(laws) >= _TOO_MANY_ALIKE and all(node.isName() for node in nodes)
    if not (named_fluxes or formulas == {"0"} or (len(formulas) == 1 and len(laws) > 1)):
        return False
    names = [(law, _NAME.findall(law.getFormula())) for law in laws]
    values = {tuple(_fixed_value(name, law, sbml) for name in own) for law, own in names}
    return len(values) == 1 and None not in values.pop()


def kind_of(sbml: Any) -> Kind:
    fbc = has_fbc(sbml)
    real, laws = [], []
    placeholders = 0
    for reaction in listed(sbml.getListOfReactions()):
        if law := reaction.getKineticLaw():
            names = set(_NAME.findall(law.getFormula()))
            if names.intersection(FLUX_PARAMETERS) or (
                not names and (fbc or any(map(law.getParameter, FLUX_PARAMETERS)))
            ):
                placeholders += 1
            elif law.isSetMath():
                real.append(reaction.getId())
                laws.append(law)
    notes = []
    if real and _are_stubs(laws, sbml):
        notes.append("Its kinetic laws are placeholders that depend on nothing, and are ignored.")
        real = []
    if not ((fbc or placeholders) and 2 * len(real) < sbml.getNumReactions()):
        if fbc:
            notes.append("Read as kinetic, so its flux bounds and objective (fbc) are ignored.")
        if not (real or notes):
            notes.append("The file has no kinetic laws.")
        return Kind(False, bool(real), notes)
    if placeholders:
        notes.append("Read as constraint-based: its kinetic laws are placeholders for flux bounds.")
    if real:
        notes.append(
            f"Read as constraint-based, so the few rate laws are ignored: {listing(real)}."
        )
    return Kind(True, False, notes)

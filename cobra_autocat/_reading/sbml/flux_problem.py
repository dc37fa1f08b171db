"""Flux bounds, the objective and extra constraints: from fbc v1 to v3, or from old COBRA laws."""

import math
from functools import cache
from typing import Any

import cobra
import libsbml

from ..._base.errors import UnsupportedError
from ..building.draft import DraftConstraint, DraftReaction, DraftVariable
from ..building.numbers import is_number
from .core import CoreReader
from .kinds import FLUX_PARAMETERS, has_fbc, local_parameters

_NOT_LINEAR = "Not linear, and so left out of FBA"
_NO_VALUE = "With a flux bound that has no value, and is taken as not stated"

Bounds = tuple[float | None, float | None]


class FluxReader:
    def __init__(self, core: CoreReader) -> None:
        self._core, self._draft = core, core.draft
        self._fbc: Any = core.sbml.getPlugin("fbc") if has_fbc(core.sbml) else None
        self._value = cache(core.math.initial_value)
        self._reactions = {
            e.getId(): r for e, r in zip(core.elements, core.draft.reactions, strict=True)
        }

    def read(self) -> None:
        listed = self._listed_bounds()
        for element, reaction in zip(self._core.elements, self._draft.reactions, strict=True):
            in_law = self._law_parameters(element)
            stated = listed.get(element.getId()) or self._named_bounds(element)
            lower, upper = (
                in_law.get(name) if bound is None else bound
                for name, bound in zip(("LOWER_BOUND", "UPPER_BOUND"), stated, strict=True)
            )
            self._set_bounds(reaction, lower, upper)
            weight = in_law.get("OBJECTIVE_COEFFICIENT", 0.0)
            reaction.objective = weight if math.isfinite(weight) else 0.0
        if self._fbc is not None:
            self._read_objective()
            if self._fbc.getPackageVersion() > 2:
                self._read_constraints()

    @staticmethod
    def _law_parameters(element: Any) -> dict[str, float]:
        """The values of the law's own parameters, by id or, as RAVEN wrote them, by name."""
        if (law := element.getKineticLaw()) is None:
            return {}
        values = {}
        for parameter in local_parameters(law):
            name = parameter.getId()
            key = name if name in FLUX_PARAMETERS else parameter.getName()
            values[key] = parameter.getValue() if parameter.isSetValue() else math.nan
        return values

    def _named_bounds(self, element: Any) -> Bounds:
        if self._fbc is None or (fbc := element.getPlugin("fbc")) is None:
            return None, None
        lower, upper = fbc.getLowerFluxBound(), fbc.getUpperFluxBound()
        return self._value(lower) if lower else None, self._value(upper) if upper else None

    def _listed_bounds(self) -> dict[str, Bounds]:
        """The bounds from fbc v1's inequalities, all of which hold. Without one there is none."""
        if self._fbc is None or self._fbc.getPackageVersion() > 1:
            return {}
        lower: dict[str, float] = {}
        upper: dict[str, float] = {}
        for bound in self._fbc.getListOfFluxBounds():
            name, operation = bound.getReaction(), bound.getOperation() or ""
            value = self._core.math.assigned_value(bound.getId(), bound.getValue())
            if math.isnan(value) or not operation:
                self._draft.remarks.add(_NO_VALUE, name)
                continue
            if not operation.startswith("less"):
                lower[name] = max(value, lower.get(name, -math.inf))
            if not operation.startswith("greater"):
                upper[name] = min(value, upper.get(name, math.inf))
        return {
            name: (lower.get(name, -math.inf if r.reversible else None), upper.get(name, math.inf))
            for name, r in self._reactions.items()
        }

    def _set_bounds(
        self, reaction: DraftReaction, lower: float | None, upper: float | None
    ) -> None:
        remarks, name = self._draft.remarks, reaction.reaction.id
        if any(bound is not None and math.isnan(bound) for bound in (lower, upper)):
            remarks.add(_NO_VALUE, name)
            lower, upper = (None if b is None or math.isnan(b) else b for b in (lower, upper))
        lowest, highest = cobra.Configuration().bounds
        if upper is None or (lower is None and reaction.reversible):
            remarks.add(f"Without a flux bound, taken as {lowest:g} or {highest:g}", name)
        if upper is None:
            upper = highest if lower is None or lower <= highest else math.inf
        if lower is None and not reaction.reversible and upper >= 0:
            remarks.add("Irreversible without a lower bound, which is taken as 0", name)
            lower = 0.0
        elif lower is None:
            lower = lowest if upper >= lowest else -math.inf
        reaction.bounds = lower, upper

    def _read_objective(self) -> None:
        objectives, remarks = self._fbc.getListOfObjectives(), self._draft.remarks
        objective = self._fbc.getObjective(objectives.getActiveObjective())
        if objective is None:
            if len(objectives):
                remarks.say("None of the file's objectives is marked as active, so none is set.")
            return
        for reaction in self._draft.reactions:
            reaction.objective = 0.0
        if objective.getType() not in ("minimize", "maximize"):
            remarks.say(
                "The objective's type is neither maximize nor minimize, so it is maximised."
            )
        self._draft.direction = "min" if objective.getType() == "minimize" else "max"
        for term in objective.getListOfFluxObjectives():
            name = term.getReaction()
            weight = self._core.math.assigned_value(term.getId(), term.getCoefficient())
            if _is_quadratic(term):
                remarks.add(_NOT_LINEAR, f"the objective's term in {name}")
            elif name in self._reactions and math.isfinite(weight):
                self._reactions[name].objective += weight
            else:
                remarks.add("Terms of the objective without a reaction or a value, left out", name)

    def _read_constraints(self) -> None:
        variables: dict[str, DraftVariable] = {}
        for number, constraint in enumerate(self._fbc.getListOfUserDefinedConstraints(), 1):
            name = constraint.getId() or f"constraint_{number}"
            components = list(constraint.getListOfUserDefinedConstraintComponents())
            if any(map(_is_quadratic, components)):
                self._draft.remarks.add(_NOT_LINEAR, f"the constraint {name}")
                continue
            lower = self._value(constraint.getLowerBound())
            upper = self._value(constraint.getUpperBound())
            terms = [
                (self._variable(c.getVariable(), variables), self._weight(c)) for c in components
            ]
            known = [(v, weight) for v, weight in terms if v is not None and math.isfinite(weight)]
            if len(known) < len(terms) or math.isnan(lower) or math.isnan(upper):
                self._draft.remarks.add("Constraints with an undefined part, left out of FBA", name)
            else:
                self._draft.constraints.append(DraftConstraint(name, known, (lower, upper)))
        self._draft.variables = list(variables.values())

    def _weight(self, component: Any) -> float:
        """A term's coefficient, which is a parameter's id or, from some writers, a number."""
        weight = component.getCoefficient()
        if isinstance(weight, float) and math.isnan(weight):
            raise UnsupportedError(
                f"libsbml {libsbml.getLibSBMLDottedVersion()} cannot read the coefficients of fbc "
                "v3's constraints. Upgrade python-libsbml to 5.20.2 or later."
            )
        is_id = isinstance(weight, str) and not is_number(weight)
        return self._value(weight) if is_id else float(weight)

    def _variable(
        self, name: str, variables: dict[str, DraftVariable]
    ) -> cobra.Reaction | DraftVariable | None:
        """A flux, or a parameter, which is free unless it is constant."""
        if name in self._reactions:
            return self._reactions[name].reaction
        if (parameter := self._core.sbml.getParameter(name)) is None:
            return None
        if not parameter.getConstant():
            return variables.setdefault(name, DraftVariable(name))
        if not math.isfinite(value := self._value(name)):
            return None
        return variables.setdefault(name, DraftVariable(name, (value, value)))


def _is_quadratic(term: Any) -> bool:
    return term.getPackageVersion() > 2 and term.getVariableTypeAsString() == "quadratic"

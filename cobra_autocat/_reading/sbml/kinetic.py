"""Read SBML that is not constraint-based, keeping what cobra's reader would discard."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

import cobra
import libsbml

from ..._base.errors import InputError
from ..._base.wording import listing
from ..._model.facts import ModelFacts, ReactionFacts, SpeciesFacts, attach, attach_to_model
from ..._model.rate_law import Unknown
from .constraint_based import has_fbc
from .document import errors_of
from .mathml import Compiler

_TIME_UNITS = {1e-3: "1/ms", 1.0: "1/s", 60.0: "1/min", 3600.0: "1/h", 86400.0: "1/day"}
_RESOURCE = re.compile(r"(?:identifiers\.org/|urn:miriam:)([\w.]+)[/:](.+)")
#: GLPK, behind every cobra model, aborts the process on longer names.
_LONGEST_ID = 230


def _rate_unit(model: Any) -> str:
    name = model.getTimeUnits() if model.getLevel() > 2 else "time"
    definition = model.getUnitDefinition(name)
    if definition is None:
        return {"second": "1/s", "time": "1/s (SBML's default)"}.get(
            name, "1/(the model's time unit)"
        )
    units = list(definition.getListOfUnits())
    if len(units) != 1 or not units[0].isSecond() or units[0].getExponentAsDouble() != 1:
        return "1/(the model's time unit)"
    seconds = units[0].getMultiplier() * 10.0 ** units[0].getScale()
    return _TIME_UNITS.get(seconds, f"1/({seconds:g} s)")


def _annotation(element: Any) -> dict[str, list[str]]:
    """What the element is. Its parts are left out, or an ATP complex would pass for ATP."""
    annotation = defaultdict(list)
    for term in element.getCVTerms() or []:
        if term.getBiologicalQualifierType() in (libsbml.BQB_IS, libsbml.BQB_IS_VERSION_OF):
            for index in range(term.getNumResources()):
                if match := _RESOURCE.search(term.getResourceURI(index).replace("%3A", ":")):
                    annotation[match[1].lower()].append(match[2])
    return dict(annotation)


def _number(value: float | Unknown) -> float:
    return math.nan if isinstance(value, Unknown) else value


class _Reader:
    def __init__(self, model: Any) -> None:
        self._sbml, self._math = model, Compiler(model)
        self._has_laws = any(map(_has_law, model.getListOfReactions()))
        self._assumed_coefficients: dict[str, None] = {}
        self._varying_coefficients: dict[str, None] = {}
        self._factors: dict[str, float] = {}
        self.metabolites = {s.getId(): self._metabolite(s) for s in model.getListOfSpecies()}
        self.reactions = [self._reaction(reaction) for reaction in model.getListOfReactions()]

    def _why_fixed(self, species: Any) -> str:
        name = species.getId()
        if (
            name in self._math.assigned
            or name in self._math.rate_ruled
            or name in self._math.algebraic
        ):
            return "set by a rule"
        if species.getBoundaryCondition():
            return "boundary species"
        return "constant species" if species.getConstant() else ""

    def _metabolite(self, species: Any) -> cobra.Metabolite:
        name = species.getId()
        metabolite = cobra.Metabolite(
            name, name=species.getName(), compartment=species.getCompartment()
        )
        metabolite.annotation = _annotation(species)
        size = _number(self._math.initial_value(species.getCompartment()))
        value = _number(self._math.initial_value(name))
        if self._math.is_amount(species):
            value = value / size if size else math.nan
        if not (value > 0 or self._has_laws):
            value = 1.0  # in a file without laws, 0 only fills a required attribute
        attach(metabolite, SpeciesFacts(name, value, size, self._why_fixed(species)))
        if factor := species.getConversionFactor() or self._sbml.getConversionFactor():
            self._factors[name] = _number(self._math.initial_value(factor))
        return metabolite

    def _coefficient(self, reaction: Any, reference: Any) -> float:
        formula = None
        if reference.isSetStoichiometryMath():
            formula = reference.getStoichiometryMath().getMath()
        elif reference.isSetId() and self._math.defines(reference.getId()):
            formula = libsbml.ASTNode(libsbml.AST_NAME)
            formula.setName(reference.getId())
        if formula is not None:
            value, varies = self._math.value_of(formula)
            if varies:
                self._varying_coefficients[reaction.getId()] = None
            return _number(value)
        if math.isnan(reference.getStoichiometry()):
            self._assumed_coefficients[reaction.getId()] = None
            return 1.0
        return reference.getStoichiometry() / reference.getDenominator()

    def _sides(self, reaction: Any) -> list[dict[str, float]]:
        sides: list[dict[str, float]] = [defaultdict(float), defaultdict(float)]
        for side, references in enumerate(
            (reaction.getListOfReactants(), reaction.getListOfProducts())
        ):
            for reference in references:
                species = reference.getSpecies()
                if species not in self.metabolites:
                    raise InputError(
                        f"Reaction {reaction.getId()} uses species {species!r}, which the file "
                        "does not define. Add it to the list of species."
                    )
                amount = self._coefficient(reaction, reference) * self._factors.get(species, 1)
                # A negative coefficient stands for the other side.
                sides[side ^ (amount < 0)][species] += abs(amount)
        return sides

    def _reaction(self, reaction: Any) -> cobra.Reaction:
        reactants, products = self._sides(reaction)
        unsupported = "fast reaction" if reaction.isSetFast() and reaction.getFast() else ""
        if not all(map(math.isfinite, (*reactants.values(), *products.values()))):
            unsupported = "stoichiometry without a value"
            reactants, products = (dict.fromkeys(side, 1.0) for side in (reactants, products))
        reversible = reaction.getReversible()
        lowest, highest = cobra.Configuration().bounds
        converted = cobra.Reaction(
            reaction.getId(), reaction.getName(), "", lowest if reversible else 0.0, highest
        )
        converted.annotation = _annotation(reaction)
        net = {s: products.get(s, 0.0) - reactants.get(s, 0.0) for s in {**reactants, **products}}
        converted.add_metabolites(
            {self.metabolites[s]: amount for s, amount in net.items() if amount}
        )
        catalysts = {s: min(c, products[s]) for s, c in reactants.items() if c and products.get(s)}
        law = self._math.rate_law(reaction) if _has_law(reaction) else None
        attach(converted, ReactionFacts(law, catalysts, reversible, unsupported))
        return converted

    def notes(self) -> Iterator[str]:
        sbml = self._sbml
        events = [
            e.getId() or e.getName() or f"no. {i + 1}" for i, e in enumerate(sbml.getListOfEvents())
        ]
        algebraic = [
            f"0 = {libsbml.formulaToL3String(rule.getMath())}"
            for rule in sbml.getListOfRules()
            if rule.isAlgebraic()
        ]
        findings = {
            "Events are ignored": events,
            "Algebraic rules are not solved": algebraic,
            "Set by rate rules, and held at their initial values": self._math.rate_ruled,
            "Compartments without a size, taken as 1": self._math.sizeless,
            "Coefficients that are not stated, taken as 1, in": self._assumed_coefficients,
            "Varying coefficients, taken at time 0, in": self._varying_coefficients,
        }
        yield from (f"{finding}: {listing(names)}." for finding, names in findings.items() if names)
        if self._math.uses_time:
            yield "Formulas that depend on time are taken at time 0."
        if has_fbc(sbml):
            yield "Read as kinetic, so its flux bounds and objective (fbc) are ignored."
        if not self._has_laws:
            yield "The file has no kinetic laws."


def _has_law(reaction: Any) -> bool:
    return reaction.isSetKineticLaw() and reaction.getKineticLaw().isSetMath()


def _check_ids(model: Any) -> None:
    for kind, elements in (
        ("species", model.getListOfSpecies()),
        ("reaction", model.getListOfReactions()),
    ):
        for name, count in Counter(element.getId() for element in elements).items():
            if count > 1 or not 0 < len(name) <= _LONGEST_ID or re.search(r"\s", name):
                raise InputError(
                    f"The {kind} id {name[:40]!r} is repeated, empty, too long or has spaces. "
                    f"Give each {kind} a valid id of its own."
                )


def _add_groups(sbml: Any, model: cobra.Model) -> None:
    plugin = sbml.getPlugin("groups")
    for group in plugin.getListOfGroups() if plugin else []:
        names = [member.getIdRef() for member in group.getListOfMembers()]
        members = [model.reactions.get_by_id(name) for name in names if name in model.reactions]
        if members and group.isSetId() and group.getId() not in model.groups:
            model.add_groups([cobra.core.Group(group.getId(), group.getName(), members)])


def read_kinetic(document: Any) -> cobra.Model:
    sbml = document.getModel()
    _check_ids(sbml)
    reader = _Reader(sbml)
    model = cobra.Model(sbml.getId(), name=sbml.getName())
    model.compartments = {c.getId(): c.getName() for c in sbml.getListOfCompartments()}
    model.add_metabolites(list(reader.metabolites.values()))
    model.add_reactions(reader.reactions)
    _add_groups(sbml, model)
    notes = list(reader.notes())
    if errors := errors_of(document):
        notes.append(
            f"libsbml read past {len(errors)} errors in the file; the first is at {errors[0]}."
        )
    attach_to_model(model, ModelFacts(_rate_unit(sbml), tuple(notes)))
    return model

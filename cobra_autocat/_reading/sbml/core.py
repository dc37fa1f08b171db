"""SBML's core, read in one way for every kind of file: species, coefficients, rules and units.

A constraint-based file differs in its ids, which are cobra's, and in having no concentrations.
"""

import math
from collections import Counter
from collections.abc import Iterator
from typing import Any

import cobra
import libsbml

from ..._base.errors import InputError
from ..._base.wording import listing
from ..._model.facts import BY_RULE
from ..._model.identifiers import unused_id, without_sbml_escapes
from ..._model.reactions import Reaction
from ..._model.time_units import SBML_DEFAULT, UNSTATED, rate_unit
from ..building.draft import Draft, DraftReaction, DraftSpecies, split_sides
from .descriptions import SbmlFile, describe, new_metabolite, new_model
from .kinds import listed
from .mathml import Compiler

_CONSTANT = "constant species"


def _rate_unit(sbml: Any, name: str) -> str:
    definition = sbml.getUnitDefinition(name)
    if definition is None:
        return {"second": rate_unit(1.0), "time": SBML_DEFAULT}.get(name, UNSTATED)
    units = list(definition.getListOfUnits())
    if len(units) != 1 or not units[0].isSecond() or units[0].getExponentAsDouble() != 1:
        return UNSTATED
    return rate_unit(units[0].getMultiplier() * 10.0 ** units[0].getScale())


def _check_ids(kind: str, elements: list[Any]) -> None:
    """Refuse repeated or empty ids of species or reactions, since laws refer to them by id."""
    for name, count in Counter(element.getId() for element in elements).items():
        if count > 1 or not name:
            raise InputError(
                f"The {kind} id {name[:40]!r} is repeated or empty. Give it one of its own."
            )


class _Ids(dict[str, str]):
    """From the file's ids to cobra's. One that would be empty or another's stays as it is."""

    def __init__(self, prefix: str | None) -> None:
        self._prefix, self._taken = prefix, {""}

    def __missing__(self, name: str) -> str:
        own = name if self._prefix is None else without_sbml_escapes(name, self._prefix)
        if own in self._taken:
            own = name if name not in self._taken else unused_id(name, self._taken)
        self._taken.add(own)
        self[name] = own
        return own


class CoreReader:
    """Reads SBML's core into `draft`. `elements` has the libsbml form of each of its reactions."""

    def __init__(self, file: SbmlFile) -> None:
        self.file = file
        kind = self.kind = file.kind
        sbml = self.sbml = file.document.getModel()
        species, self.elements = listed(sbml.getListOfSpecies()), listed(sbml.getListOfReactions())
        if kind.has_laws:
            _check_ids("species", species)
            _check_ids("reaction", self.elements)
        self.math = Compiler(sbml)
        self._level = sbml.getLevel()
        self.symbols = _Ids("M_" if kind.constraint_based else None)
        self._reaction_ids = _Ids("R_" if kind.constraint_based else None)
        self.draft = Draft(new_model(file), kind.constraint_based)
        self.draft.unit = _rate_unit(sbml, sbml.getTimeUnits() if self._level > 2 else "time")
        self._factors: dict[str, float] = {}
        for element in species:
            self.draft.add_species(self._species(element))
        self._doubt_constant_flags()
        self.draft.reactions = [self._reaction(reaction) for reaction in self.elements]

    def _species(self, species: Any) -> DraftSpecies:
        name = species.getId()
        found = DraftSpecies(
            new_metabolite(self.symbols[name], species, self.file), species.getBoundaryCondition()
        )
        if self.math.is_ruled(name):
            found.fixed = BY_RULE
        elif species.getConstant() and not found.boundary:
            found.fixed = _CONSTANT
        # A conversion factor says how reactions change a species, so a fixed one has none.
        factor = species.getConversionFactor() or self.sbml.getConversionFactor()
        if factor and not (found.boundary or found.fixed):
            found.factor = self._factors[name] = self.math.initial_value(factor)
        if not self.kind.constraint_based:
            size = self.math.initial_value(species.getCompartment())
            value = self.math.initial_value(name)
            if self.math.is_amount(species):
                value = value / size if size else math.nan
            # In a file without laws, 0 only fills a required attribute.
            found.concentration = value if value > 0 or self.kind.has_laws else 1.0
            found.compartment_size = size
            is_stated = species.isSetInitialAmount() or species.isSetInitialConcentration()
            found.start = value if is_stated or self.math.defines(name) else None
        return found

    def _doubt_constant_flags(self) -> None:
        """Ignore the flag `constant` where an exporter has put it on most species."""
        flagged = [species for species in self.draft.species.values() if species.fixed == _CONSTANT]
        if self.kind.constraint_based and 2 * len(flagged) > len(self.draft.species):
            self.draft.remarks.say("Most species are flagged as constant, which is ignored.")
            for species in flagged:
                species.fixed = ""

    def _coefficient(self, reaction: str, reference: Any) -> float:
        formula = None
        if self._level == 2 and reference.isSetStoichiometryMath():
            formula = reference.getStoichiometryMath().getMath()
            if formula is None:
                return math.nan
        elif self.math.has_assignments and self.math.defines(reference.getId()):
            formula = libsbml.ASTNode(libsbml.AST_NAME)
            formula.setName(reference.getId())
        if formula is not None:
            value, varies = self.math.value_of(formula)
            if varies:
                self.draft.remarks.add("Varying coefficients, taken at time 0, in", reaction)
                self.draft.beyond_reactions.append(f"a varying coefficient in {reaction}")
            return value
        if math.isnan(value := reference.getStoichiometry()):
            self.draft.remarks.add("Coefficients that are not stated, taken as 1, in", reaction)
            return 1.0
        return value if self._level > 2 else value / (reference.getDenominator() or math.nan)

    def _terms(self, name: str, reaction: Any) -> Iterator[tuple[str, float]]:
        """The signed coefficients by symbol. One that the file has negative changes sides."""
        for sign, count, get in (
            (-1, reaction.getNumReactants(), reaction.getReactant),
            (1, reaction.getNumProducts(), reaction.getProduct),
        ):
            for reference in map(get, range(count)):
                if not (species := reference.getSpecies()):
                    raise InputError(
                        f"Reaction {name} has a reactant or product that names no species. Add it."
                    )
                amount = self._coefficient(name, reference) * self._factors.get(species, 1)
                yield self.symbols[species], sign * (amount if math.isfinite(amount) else math.inf)

    def _reaction(self, element: Any) -> DraftReaction:
        name, reversible = self._reaction_ids[element.getId()], element.getReversible()
        reaction = Reaction(name, element.getName().strip())
        describe(reaction, element, self.file)
        reactants, products = split_sides(self._terms(name, element))
        lowest, highest = cobra.Configuration().bounds
        bounds = (lowest if reversible else 0.0, highest)
        found = DraftReaction(reaction, reactants, products, bounds, reversible=reversible)
        if not self.kind.constraint_based and element.isSetFast() and element.getFast():
            found.unsupported = "fast reaction"
        if math.inf in (*reactants.values(), *products.values()):
            if self.kind.constraint_based:
                raise InputError(
                    f"A coefficient of reaction {name} has no finite value, so FBA cannot use it. "
                    "Give it one, or mend the formula that sets it."
                )
            found.unsupported = "stoichiometry without a value"
            found.reactants = dict.fromkeys(reactants, 1.0)
            found.products = dict.fromkeys(products, 1.0)
        if self.kind.has_laws and (law := element.getKineticLaw()) and law.isSetMath():
            found.law = self.math.rate_law(element)
            if law.isSetTimeUnits():
                found.unit = _rate_unit(self.sbml, law.getTimeUnits())
        return found

    def note_what_is_ignored(self) -> None:
        """Remark on what the formulas so far have left out or assumed. Call this last."""
        sbml, remarks = self.sbml, self.draft.remarks
        events = enumerate(sbml.getListOfEvents(), 1)
        names = [event.getId() or event.getName() or f"no. {i}" for i, event in events]
        remarks.add("Events are ignored", *names)
        formulas = (libsbml.formulaToL3String(rule.getMath()) for rule in self.math.algebraic_rules)
        remarks.add("Algebraic rules are not solved", *(f"0 = {formula}" for formula in formulas))
        remarks.add(
            "Rules and initial assignments are ignored where the file does not define their target",
            *self.math.undefined_targets(),
        )
        remarks.add("Set by rate rules, and held at their initial values", *self.math.rate_ruled)
        if self.kind.has_laws:
            remarks.add("Compartments without a size, taken as 1", *self.math.sizeless)
        if self.math.uses_time:
            remarks.say("Formulas that depend on time are taken at time 0.")
        self.draft.read_at_start = self.math.species_read_at_start()
        kinds = {
            "events": names,
            "rate rules": self.math.rate_ruled,
            "compartments of varying size": self.math.varying_compartments(),
        }
        beyond = self.draft.beyond_reactions
        beyond += [f"{kind} ({listing(own, 3)})" for kind, own in kinds.items() if own]
        if self.math.algebraic_rules:
            beyond.append("algebraic rules")
        if self.math.changes_with_time:
            beyond.append("formulas that depend on time")

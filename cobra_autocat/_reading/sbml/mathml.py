"""Compile libsbml's syntax trees into rate laws, with rules and functions substituted."""

import math
from collections.abc import Generator, Iterator, Mapping
from functools import cached_property
from typing import Any

import libsbml

from ..._model.rate_law import RateLaw, Step, Unknown, constant_value, is_operator, law_species
from ..files import limits
from .kinds import listed, local_parameters
from .unreadable_math import UNREADABLE, in_effect, nodes_of
from .xml_text import MALFORMED_NUMBER

#: Yields steps or tasks, and is sent their steps, so that deep formulas need no deep stack.
_Task = Generator[Any, int, Any]

_NO_FORMULA = "a formula that is missing or unreadable"
_AVOGADRO = 6.02214179e23
_OPERATORS = {
    libsbml.AST_PLUS: "plus",
    libsbml.AST_MINUS: "minus",
    libsbml.AST_TIMES: "times",
    libsbml.AST_DIVIDE: "divide",
    libsbml.AST_POWER: "power",
    libsbml.AST_CONSTANT_PI: "pi",
    **{
        getattr(libsbml, constant): constant.split("_", 2)[2].lower()
        for constant in dir(libsbml)
        if constant.startswith(("AST_FUNCTION_", "AST_LOGICAL_", "AST_RELATIONAL_"))
    },
}
_NUMBERS = {
    libsbml.AST_CONSTANT_TRUE: 1.0,
    libsbml.AST_CONSTANT_FALSE: 0.0,
    libsbml.AST_NAME_AVOGADRO: _AVOGADRO,
}


def _run(work: int | _Task) -> int:
    stack: list[_Task] = []
    while stack or not isinstance(work, int):
        if not isinstance(work, int):
            stack.append(work)
        try:
            work = stack[-1].send(work) if isinstance(work, int) else next(work)
        except StopIteration as finished:
            stack.pop()
            work = finished.value
    return work


def _value(law: RateLaw) -> float:
    value = constant_value(law)
    return math.nan if isinstance(value, Unknown) else value


def _names(formula: Any) -> Iterator[str]:
    return (node.getName() for node in nodes_of(formula) if node.getType() == libsbml.AST_NAME)


class Compiler:
    """The mathematics of one SBML model at time 0, as steps that its laws share."""

    def __init__(self, model: Any) -> None:
        self._steps: list[Step] = []
        self._numbers: dict[tuple[str, tuple[int, ...], Any], int] = {}
        self._symbols: dict[tuple[str, bool], int | None] = {}
        self._calls: dict[tuple[str, tuple[int, ...], bool], int | None] = {}
        self._functions = {f.getId(): f for f in model.getListOfFunctionDefinitions()}
        self._model = model
        self._initial = {
            a.getSymbol(): a.getMath() for a in in_effect(model.getListOfInitialAssignments())
        }
        rules = in_effect(model.getListOfRules())
        self.assigned = {
            rule.getVariable(): rule.getMath() for rule in rules if rule.isAssignment()
        }
        self.has_assignments = bool(self._initial or self.assigned)
        self.rate_ruled = [rule.getVariable() for rule in rules if rule.isRate()]
        self.algebraic_rules = [rule for rule in rules if rule.isAlgebraic()]
        self.algebraic = self._algebraic_variables(model, self.algebraic_rules)
        #: Whether any formula has the time, and whether one has that is not only for time 0.
        self.uses_time = self.changes_with_time = False
        self.sizeless: dict[str, None] = {}

    @cached_property
    def _named(self) -> dict[str, Any]:
        model = self._model
        groups = model.getListOfParameters, model.getListOfCompartments, model.getListOfSpecies
        return {element.getId(): element for group in groups for element in listed(group())}

    @cached_property
    def _of_reactions(self) -> dict[str, Any]:
        return {
            element.getId(): element
            for reaction in self._model.getListOfReactions()
            for element in (reaction, *reaction.getListOfReactants(), *reaction.getListOfProducts())
            if element.isSetId()
        }

    def _element(self, name: str) -> Any:
        """The element with this id. Reactants come last, as listing them all is slow."""
        return self._named[name] if name in self._named else self._of_reactions.get(name)

    def is_ruled(self, symbol: str) -> bool:
        return symbol in self.assigned or symbol in self.rate_ruled or symbol in self.algebraic

    def undefined_targets(self) -> list[str]:
        """The targets of rules and initial assignments that neither core nor a package defines."""
        return [
            name
            for name in (*self._initial, *self.assigned, *self.rate_ruled)
            if self._element(name) is None and self._model.getElementBySId(name) is None
        ]

    def assigned_value(self, symbol: str, stated: float) -> float:
        """The value of an element of a package: that of its assignment, or else the stated one."""
        if not self.defines(symbol):
            return stated
        value, _ = self.value_of(self.assigned.get(symbol) or self._initial.get(symbol))
        return value

    def _algebraic_variables(self, model: Any, rules: list[Any]) -> list[str]:
        """The symbols that nothing but an algebraic rule can determine."""
        if not rules:
            return []
        determined = {*self.assigned, *self.rate_ruled} | {
            reference.getSpecies()
            for reaction in model.getListOfReactions()
            for reference in (*reaction.getListOfReactants(), *reaction.getListOfProducts())
            if not getattr(model.getSpecies(reference.getSpecies()), "getBoundaryCondition", bool)()
        }
        names = {name for rule in rules for name in _names(rule.getMath())} - determined
        return sorted(
            n for n in names if not getattr(self._element(n), "getConstant", lambda: True)()
        )

    def rate_law(self, reaction: Any) -> RateLaw:
        return self._extract(_run(self._rate(reaction, initial=False)))

    def initial_value(self, symbol: str) -> float:
        """A symbol's value at time 0, after assignments and rules; NaN if it has none."""
        return _value(self._extract(_run(self._symbol(symbol, initial=True))))

    def value_of(self, node: Any) -> tuple[float, bool]:
        """A formula's initial value, and whether it depends on a species."""
        law = self._extract(_run(self._node(node, {}, initial=False)))
        return _value(law), bool(law_species(law))

    def varying_compartments(self) -> list[str]:
        """The compartments whose size a rule takes from species."""
        names = (compartment.getId() for compartment in self._model.getListOfCompartments())
        return [n for n in names if n in self.assigned and self.value_of(self.assigned[n])[1]]

    def species_read_at_start(self) -> list[str]:
        """The species from which an initial assignment is worked out, directly or by a rule."""
        formulas, names = list(self._initial.values()), set[str]()
        for formula in formulas:
            new = set(_names(formula)) - names if formula is not None else set()
            names |= new
            formulas += (self.assigned[name] for name in new if name in self.assigned)
        return sorted(n for n in names if isinstance(self._element(n), libsbml.Species))

    def defines(self, symbol: str) -> bool:
        return symbol in self.assigned or symbol in self._initial

    def _add(self, operator: str, inputs: tuple[int, ...] = (), detail: Any = None) -> int:
        if (number := self._numbers.get((operator, inputs, detail))) is None:
            if len(self._steps) >= limits.MOST_OPERATIONS:
                raise limits.past_limit(
                    "The model's formulas expand", limits.MOST_OPERATIONS, " operations"
                )
            number = self._numbers[operator, inputs, detail] = len(self._steps)
            self._steps.append(Step(operator, inputs, detail))
        return number

    def _unknown(self, reason: str) -> int:
        return self._add("unknown", detail=reason)

    def _extract(self, last: int) -> RateLaw:
        if not self._steps[last].inputs:
            return (self._steps[last],)
        needed, stack = {last}, [last]
        while stack:
            for index in self._steps[stack.pop()].inputs:
                if index not in needed:
                    needed.add(index)
                    stack.append(index)
        position = {index: place for place, index in enumerate(sorted(needed))}
        steps, moved = map(self._steps.__getitem__, position), position.__getitem__
        return tuple(
            Step(s.operator, tuple(map(moved, s.inputs)), s.detail) if s.inputs else s
            for s in steps
        )

    def _rate(self, reaction: Any, initial: bool) -> int | _Task:
        law = reaction.getKineticLaw()
        if law is None or (formula := law.getMath()) is None:
            return self._unknown(f"reaction {reaction.getId()}, which has no kinetic law")
        scope = {p.getId(): self._stated_value(p) for p in listed(local_parameters(law))}
        return self._node(formula, scope, initial)

    def _stated_value(self, parameter: Any) -> int:
        if not parameter.isSetValue() or math.isnan(value := parameter.getValue()):
            return self._unknown(f"parameter {parameter.getId()}, which has no value")
        return self._add("number", detail=value)

    def _node(self, node: Any, scope: Mapping[str, int], initial: bool) -> int | _Task:
        if node is None or (kind := node.getType()) == libsbml.AST_UNKNOWN:
            return self._unknown(_NO_FORMULA)
        if kind == libsbml.AST_NAME:
            name = node.getName()
            return scope[name] if name in scope else self._symbol(name, initial)
        if kind in _NUMBERS or node.isNumber():
            return self._add("number", detail=_NUMBERS.get(kind, node.getValue()))
        if kind == libsbml.AST_NAME_TIME:
            self.uses_time = True
            self.changes_with_time |= not initial
            return self._add("number", detail=0.0)
        if kind == libsbml.AST_CONSTANT_E:
            return self._add("exp", (self._add("number", detail=1.0),))
        if kind in (libsbml.AST_FUNCTION_DELAY, libsbml.AST_FUNCTION_RATE_OF):
            return self._unknown("a delay" if kind == libsbml.AST_FUNCTION_DELAY else "rateOf")
        return self._operation(node, kind, scope, initial)

    def _operation(self, node: Any, kind: int, scope: Mapping[str, int], initial: bool) -> _Task:
        inputs = []
        for child in map(node.getChild, range(node.getNumChildren())):
            step = self._node(child, scope, initial)
            inputs.append(step if isinstance(step, int) else (yield step))
        if kind == libsbml.AST_FUNCTION:
            return self._call(node.getName(), tuple(inputs), initial)
        operator = _OPERATORS.get(kind, "")
        if not is_operator(operator):
            return self._unknown(f"the unsupported function {node.getName()}")
        if operator in ("log", "root") and len(inputs) == 1:
            inputs.insert(0, self._add("number", detail=10.0 if operator == "log" else 2.0))
        return self._add(operator, tuple(inputs))

    def _call(self, name: str, arguments: tuple[int, ...], initial: bool) -> _Task:
        function = self._functions.get(name)
        if function is None or function.getNumArguments() != len(arguments):
            return self._unknown(
                f"function {name}, which is not defined for {len(arguments)} arguments"
            )
        key = (name, arguments, initial)
        if key not in self._calls:
            calls = len(self._calls) + 1
            limits.check("The model's functions expand", calls, limits.MOST_LAW_STEPS, " calls")
            self._calls[key] = None
            scope = {function.getArgument(i).getName(): step for i, step in enumerate(arguments)}
            self._calls[key] = yield self._node(function.getBody(), scope, initial)
        step = self._calls[key]
        return self._unknown(f"function {name}, which calls itself") if step is None else step

    def _symbol(self, name: str, initial: bool) -> int | _Task:
        """Compile a symbol once. With `initial`, species can have no other than initial values."""
        if (name, initial) not in self._symbols:
            return self._new_symbol(name, initial)
        step = self._symbols[name, initial]
        return self._unknown(f"{name}, which is defined in a circle") if step is None else step

    def _new_symbol(self, name: str, initial: bool) -> _Task:
        self._symbols[name, initial] = None
        self._symbols[name, initial] = step = yield self._define(name, initial)
        return step

    def _define(self, name: str, initial: bool) -> _Task:
        element = self._element(name)
        if name.startswith(MALFORMED_NUMBER):
            line = name.removeprefix(MALFORMED_NUMBER)
            return self._unknown(f"a malformed number in line {line}")
        if name == UNREADABLE:
            return self._unknown(_NO_FORMULA)
        if element is None:
            return self._unknown(f"{name}, which the file does not define")
        if isinstance(element, libsbml.Reaction):
            return self._rate(element, initial)
        if name in self.algebraic:
            value = self._unknown(f"{name}, which an algebraic rule sets")
        elif name in self.assigned:
            value = yield self._node(self.assigned[name], {}, initial)
        elif name in self._initial:
            value = yield self._node(self._initial[name], {}, True)
        else:
            value = yield self._stated(element)
        if initial or not isinstance(element, libsbml.Species):
            return value
        size = yield self._symbol(element.getCompartment(), False)
        operator = "amount" if self.is_amount(element) else "concentration"
        return self._add(operator, (value, size), name)

    def is_amount(self, species: Any) -> bool:
        """Whether the species' symbol stands for its amount and not its concentration."""
        compartment = self._element(species.getCompartment())
        pointlike = (
            isinstance(compartment, libsbml.Compartment)
            and compartment.getSpatialDimensionsAsDouble() == 0
        )
        return bool(species.getHasOnlySubstanceUnits() or pointlike)

    def _stated(self, element: Any) -> _Task:
        if isinstance(element, libsbml.Parameter):
            return self._stated_value(element)
        if isinstance(element, libsbml.SpeciesReference):
            return self._add("number", detail=element.getStoichiometry())
        if isinstance(element, libsbml.Compartment):
            if not element.isSetSize() and element.getSpatialDimensionsAsDouble() != 0:
                self.sizeless[element.getId()] = None
            return self._add("number", detail=element.getSize() if element.isSetSize() else 1.0)
        as_amount = element.isSetInitialAmount()
        if not (as_amount or element.isSetInitialConcentration()):
            return self._unknown(f"species {element.getId()}, which has no initial value")
        stated = element.getInitialAmount() if as_amount else element.getInitialConcentration()
        value = self._add("number", detail=stated)
        if as_amount == self.is_amount(element):
            return value
        size = yield self._symbol(element.getCompartment(), True)
        return self._add("divide" if as_amount else "times", (value, size))

"""A subnetwork as kinetic SBML for simulators."""

import gzip
import html
import math
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import libsbml
import numpy as np

from .._base.errors import InputError
from .._base.wording import listing, printable
from .._findings.caveats import caveats
from .._findings.finding import Finding
from .._hypergraph.graph import Graph
from .._hypergraph.setting import Equation
from .._model.time_units import conversion
from .._modelling.refeeding import ByLaw

#: The total concentration at the start. The laws are linear, so any amount would grow alike.
_SEED = 1e-6
_MOST_DECADES = 30
_CELL = "cell"


class _Ids:
    """Valid SBML ids, unique across species, reactions and parameters."""

    def __init__(self) -> None:
        self._taken = {_CELL}

    def new(self, text: str) -> str:
        name = re.sub(r"[^A-Za-z0-9_]", "_", text)
        if not re.match("[A-Za-z_]", name):
            name = "_" + name
        while name in self._taken:
            name += "_"
        self._taken.add(name)
        return name


def _new_model(document: Any, name: str, seconds: float | None) -> Any:
    """Make a model of one compartment. Of its units only that of time can be known."""
    model = document.createModel(name)
    for set_unit in (model.setSubstanceUnits, model.setExtentUnits, model.setVolumeUnits):
        set_unit("dimensionless")
    for unit_name, exponent in (("time_unit", 1), ("per_time", -1)):
        definition = model.createUnitDefinition()
        definition.setId(unit_name)
        unit = definition.createUnit()
        unit.initDefaults()
        unit.setKind(libsbml.UNIT_KIND_SECOND if seconds else libsbml.UNIT_KIND_DIMENSIONLESS)
        unit.setMultiplier(seconds or 1)
        unit.setExponent(exponent if seconds else 1)
    model.setTimeUnits("time_unit")
    cell = model.createCompartment()
    cell.initDefaults()
    cell.setId(_CELL)
    cell.setSize(1)
    cell.setUnits("dimensionless")
    return model


def _text(text: str) -> str:
    """Escape text for libsbml, which leaves a `&` alone where it seems to begin an entity."""
    return printable(text).replace("&", "&amp;")


def _symbol(name: str) -> Any:
    """Make the node of a name. The parser would read `pi` or `time` as a constant."""
    node = libsbml.ASTNode(libsbml.AST_NAME)
    node.setName(name)
    return node


def _operation(kind: int, operands: Iterable[Any]) -> Any:
    node = libsbml.ASTNode(kind)
    for operand in operands:
        node.addChild(operand)
    return node


def _new_parameter(model: Any, name: str, value: float, unit: str) -> Any:
    parameter = model.createParameter()
    parameter.initDefaults()
    parameter.setId(name)
    parameter.setValue(value)
    parameter.setUnits(unit)
    return _symbol(name)


def _power(model: Any, reaction: str, species: str, order: float, ids: _Ids) -> Any:
    if order == 1:
        return _symbol(species)
    if order == round(order):
        exponent = libsbml.ASTNode(libsbml.AST_REAL)
        exponent.setValue(float(order))
    else:
        # COPASI would take a number here for its own mass action, which rounds the order.
        name = ids.new(f"order_{reaction}_{species}")
        exponent = _new_parameter(model, name, float(order), "dimensionless")
    return _operation(libsbml.AST_POWER, [_symbol(species), exponent])


def _notes(found: Finding) -> str:
    constants = f"Constants: {found.graph.setting.constants}."
    lines = [
        f"These reactions alone grow at {found.growth_rate:.10g}. {constants}",
        "Each law is first-order in one species that can change, and mass action in food and "
        "co-reactants, which are fixed. It has the model's rate at their present concentrations.",
    ]
    if math.isnan(found.growth_rate):
        lines = [
            f"Not all of these reactions are first-order, so there is no Λ. {constants}",
            "Each law is mass action. It has the model's rate where the species that can change "
            "are at 1, and the food and feeds, which are fixed, at their present concentrations.",
        ]
    lines += [caveat.sentence for caveat in caveats(found)]
    body = "".join(f"<p>{html.escape(_text(line))}</p>" for line in lines)
    return f'<body xmlns="http://www.w3.org/1999/xhtml">{body}</body>'


def _higher_order_start(found: Finding) -> dict[str, float]:
    """The file's concentrations, or else 1, since a small seed would hardly react. No waste."""
    graph, part = found.graph, found.graph.network.take(found.arcs)
    consumed = (graph.species[v] for v in part.S.indices)
    start = {name: graph.setting.concentrations.get(name, 1.0) for name in consumed}
    return start | {graph.species[v]: 0.0 for v in np.setdiff1d(part.T.indices, part.S.indices)}


def _seed(found: Finding) -> dict[str, float]:
    """The amounts at the start: the balanced composition, in which the waste too grows at Λ."""
    graph, rate = found.graph, found.growth_rate
    if math.isnan(rate):
        return _higher_order_start(found)
    part, amounts = graph.network.take(found.arcs), np.zeros(graph.network.n_species)
    amounts[found.species] = _SEED * found.composition
    waste = np.setdiff1d(part.T.indices, found.species)
    if rate > 0:
        production = part.T @ (graph.kappa[found.arcs] * amounts[part.S.indices])
        amounts[waste] = production[waste] / rate
    return {graph.species[v]: float(amounts[v]) for v in (*found.species, *waste)}


def _add_species(model: Any, found: Finding, ids: _Ids) -> dict[str, str]:
    graph = found.graph
    food = {item.id: item.concentration for item in graph.setting.food}
    seed = _seed(found)
    equations = map(graph.equation, found.arcs.tolist())
    names = dict.fromkeys([*seed, *(s for e in equations for s in (*e.consumed, *e.produced))])
    own = {name: ids.new(name) for name in names}
    for name, identifier in own.items():
        species, compound = model.createSpecies(), graph.setting.compounds.get(name)
        species.initDefaults()
        species.setId(identifier)
        species.setName(_text((compound and compound.name) or name))
        species.setCompartment(_CELL)
        species.setSubstanceUnits("dimensionless")
        species.setInitialConcentration(seed.get(name, food.get(name, 1.0)))
        species.setBoundaryCondition(name not in seed)
    return own


def _fixed_reactants(
    model: Any, equation: Equation, species: dict[str, str]
) -> dict[str, tuple[float, float]]:
    """Each fixed reactant's concentration and order, if the constant can make up for them."""
    reactants = ((model.getSpecies(species[s]), order) for s, order in equation.consumed.items())
    return {
        reactant.getId(): (level, order)
        for reactant, order in reactants
        if reactant.getBoundaryCondition()
        and (level := reactant.getInitialConcentration()) > 0
        and abs(order * math.log10(level)) < _MOST_DECADES
    }


def _true_orders(graph: Graph, arc: int) -> dict[str, float]:
    """An arc's order in each source. A higher-order law need not have its equation's."""
    orders, equation = graph.orders(arc), graph.equation(arc)
    if graph.first_order[arc] or not isinstance(equation.refeeding, ByLaw):
        return orders
    of_law = equation.refeeding.reading.orders(equation.consumed)
    if unknown := [species for species in orders if math.isnan(of_law.get(species, math.nan))]:
        raise InputError(
            f"The law of {graph.arcs[arc]} has no positive order in {listing(unknown)}, so mass "
            "action cannot stand for it. Simulate the model itself, with simulate_growth."
        )
    return {species: of_law[species] for species in orders}


def _add_reaction(model: Any, found: Finding, arc: int, species: dict[str, str], ids: _Ids) -> None:
    graph, reaction = found.graph, model.createReaction()
    equation = graph.equation(arc)
    reaction.setId(ids.new(graph.arcs[arc]))
    reaction.setName(_text(equation.name or graph.arcs[arc]))
    reaction.setReversible(False)
    reaction.setFast(False)
    sides = (
        (equation.consumed, reaction.createReactant),
        (equation.produced, reaction.createProduct),
    )
    for side, create in sides:
        for name, amount in side.items():
            reference = create()
            reference.setSpecies(species[name])
            reference.setStoichiometry(float(amount))
            reference.setConstant(True)
    kappa, fixed = float(graph.kappa[arc]), _fixed_reactants(model, equation, species)
    value = kappa / math.prod(level**order for level, order in fixed.values())
    factors = [
        _symbol(_CELL),
        _new_parameter(model, ids.new(f"k_{reaction.getId()}"), value, "per_time"),
        *(
            _power(model, reaction.getId(), species[s], n, ids)
            for s, n in _true_orders(graph, arc).items()
        ),
        *(_power(model, reaction.getId(), name, order, ids) for name, (_, order) in fixed.items()),
    ]
    reaction.createKineticLaw().setMath(_operation(libsbml.AST_TIMES, factors))


def write_sbml(found: Finding, path: str | os.PathLike[str]) -> None:
    graph = found.graph
    if not len(found.arcs):
        raise InputError("This subnetwork has no reactions, so there is no model to write.")
    document, ids = libsbml.SBMLDocument(3, 1), _Ids()
    name = ids.new(f"{graph.setting.model_id or 'hypergraph'}_subnetwork")
    model = _new_model(document, name, conversion("1/s", graph.setting.unit))
    model.setNotes(_notes(found))
    species = _add_species(model, found, ids)
    for arc in found.arcs.tolist():
        _add_reaction(model, found, arc, species, ids)
    content, file = libsbml.writeSBMLToString(document).encode(), Path(path).expanduser()
    try:
        file.write_bytes(gzip.compress(content) if file.suffix == ".gz" else content)
    except OSError as error:
        raise InputError(
            f"Cannot write {file} ({error.strerror}). Name a file in a folder that is writable."
        ) from error

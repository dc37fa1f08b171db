"""Small models for tests."""

import io
import re
import threading
import zipfile

import cobra
import libsbml
import numpy as np
import pytest

import cobra_autocat as ca
from cobra_autocat._analyses.examples import example_paths


def _terms(side):
    found = re.findall(r"(?:([\d.]+) )?([A-Za-z]\w*)", side)
    return {name: float(count or 1) for count, name in found}


def hypergraph(*equations, kappa=None):
    """Arcs R1, R2, ... from text such as 'A -> 2 B'."""
    sides = [[_terms(side) for side in equation.split("->")] for equation in equations]
    species = sorted({name for pair in sides for side in pair for name in side})
    S, T = ([[pair[i].get(name, 0) for pair in sides] for name in species] for i in (0, 1))
    arcs = [f"R{i + 1}" for i in range(len(sides))]
    return ca.Hypergraph(S, T, np.ones(len(arcs)) if kappa is None else kappa, species, arcs)


def cobra_model(**equations):
    model = cobra.Model("toy")
    for name, equation in equations.items():
        model.add_reactions([cobra.Reaction(name)])
        model.reactions.get_by_id(name).build_reaction_from_string(equation, verbose=False)
    for metabolite in model.metabolites:
        metabolite.compartment = "c"
    return model


def formula(text):
    return libsbml.parseL3Formula(text)


def kinetic_document(reactions, *, food=None, parameters=None, size=1.0, level=(3, 1)):
    """`reactions` maps ids to (equation, law); `food` has the boundary species' concentrations."""
    document = libsbml.SBMLDocument(*level)
    model = document.createModel("toy")
    compartment = model.createCompartment()
    compartment.initDefaults()
    compartment.setId("cell")
    compartment.setSize(size)
    food, parameters = food or {}, parameters or {}
    for name, value in parameters.items():
        parameter = model.createParameter()
        parameter.setId(name)
        parameter.setConstant(False)
        if value is not None:
            parameter.setValue(value)
    names = [name for equation, _ in reactions.values() for name in _terms(equation)]
    for name in dict.fromkeys([*names, *food]):
        species = model.createSpecies()
        species.initDefaults()
        species.setId(name)
        species.setCompartment("cell")
        species.setInitialConcentration(food.get(name, 0.5))
        species.setBoundaryCondition(name in food)
    for name, (equation, law) in reactions.items():
        reaction = model.createReaction()
        reaction.setId(name)
        reaction.setReversible("<" in equation)
        reaction.setFast(False)
        creators = (reaction.createReactant, reaction.createProduct)
        for side, create in zip(re.split("<?->", equation), creators, strict=True):
            for species_id, count in _terms(side).items():
                reference = create()
                reference.setSpecies(species_id)
                reference.setStoichiometry(count)
                reference.setConstant(True)
        if law is not None:
            reaction.createKineticLaw().setMath(formula(law))
    return document


def saved(document, folder, name="model.xml"):
    path = folder / name
    path.write_text(libsbml.writeSBMLToString(document), encoding="utf-8")
    return path


def constants(graph):
    return dict(zip(graph.arcs, graph.kappa.tolist(), strict=True))


def drop_reasons(graph):
    return dict(zip(graph.dropped["reaction"], graph.dropped["reason"], strict=True))


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def comp_model(definitions, submodel):
    return f"""<sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" level="3" version="1"
      xmlns:comp="http://www.sbml.org/sbml/level3/version1/comp/version1" comp:required="true">
      <model id="outer"><comp:listOfSubmodels>
        <comp:submodel comp:id="left" comp:modelRef="{submodel}"/>
        <comp:submodel comp:id="right" comp:modelRef="{submodel}"/>
      </comp:listOfSubmodels></model>{definitions}</sbml>"""


def including(source):
    return comp_model(
        f"""<comp:listOfExternalModelDefinitions>
        <comp:externalModelDefinition comp:id="part" comp:source="{source}" comp:modelRef="toy"/>
        </comp:listOfExternalModelDefinitions>""",
        "part",
    )


def add_rule(document, kind, variable, text):
    rule = getattr(document.getModel(), f"create{kind}Rule")()
    rule.setVariable(variable)
    rule.setMath(formula(text))


def food_of(model, food=None):
    table = model.to_hypergraph(food=food).food
    return dict(zip(table["id"], table["concentration"], strict=True))


OREGONATOR = example_paths()["oregonator"].read_text("utf-8")


def thoroughly(*values):
    """A case that runs only with --thorough."""
    return pytest.param(*values, marks=pytest.mark.thorough)


def seeds(usual, most):
    return [*range(usual), *map(thoroughly, range(usual, most))]


def notes(model):
    return " ".join(model.to_hypergraph().notes)


def wait_for_other_threads(before):
    for thread in set(threading.enumerate()) - before:
        thread.join(60)
        assert not thread.is_alive()

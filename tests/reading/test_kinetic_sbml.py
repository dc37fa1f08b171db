"""SBML's traps, each on a small file."""

import cobra
import libsbml
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import add_rule, comp_model, constants, formula, including, kinetic_document, saved


@pytest.mark.parametrize("substance_only", [False, True])
def test_work_is_in_amounts(read, substance_only):
    document = kinetic_document({"R": ("A + F -> 2 A", "3 * A * F")}, food={"F": 2}, size=10)
    for species in document.getModel().getListOfSpecies():
        species.setHasOnlySubstanceUnits(substance_only)
    scale = 10 if substance_only else 1 / 10
    assert constants(read(document)) == approx({"R": 6 * scale})
    assert constants(read(document, food={"F": 4})) == approx({"R": 12 * scale})


def test_stoichiometry_math(read):
    document = kinetic_document({"R": ("A -> A", "A")}, parameters={"f": 1.5}, level=(2, 4))
    document.getModel().getReaction(0).getProduct(0).createStoichiometryMath().setMath(
        formula("2 * f")
    )
    assert read(document).growth_rate() == 2


def test_assigned_stoichiometry_and_conversion_factor(read):
    document = kinetic_document({"R": ("A -> A", "A")}, parameters={"factor": 10})
    model = document.getModel()
    model.getReaction(0).getProduct(0).setId("n")
    add_rule(document, "Assignment", "n", "1 + 2")
    model.setConversionFactor("factor")
    assert read(document).growth_rate() == 20


def test_rules_assignments_functions_and_local_parameters(read):
    reactions = {"R": ("A -> 2 A", "twice(k) * A * F * G * U * p"), "Q": ("A + G ->", "0")}
    document = kinetic_document(
        reactions, food={"F": 1, "U": 7}, parameters={"k": 99, "p": 1, "q": 5}
    )
    model = document.getModel()
    model.getSpecies("U").setBoundaryCondition(False)
    function = model.createFunctionDefinition()
    function.setId("twice")
    function.setMath(formula("lambda(q, 2 * q)"))
    local = model.getReaction(0).getKineticLaw().createLocalParameter()
    local.setId("k")
    local.setValue(3)
    assignment = model.createInitialAssignment()
    assignment.setSymbol("F")
    assignment.setMath(formula("q + 2 * A"))
    add_rule(document, "Rate", "G", "1")
    add_rule(document, "Assignment", "p", "q + A")
    graph = read(document)
    assert constants(graph) == approx({"R": 6 * 6 * 0.5 * 7 * 5})
    assert dict(graph.food[["id", "reason"]].to_numpy()) == {
        "F": "boundary species",
        "G": "set by a rule",
        "U": "no reaction changes it",
    }


def test_what_cannot_be_honoured_is_named(read):
    reactions = {
        "delayed": ("A -> 2 A", "delay(A, 1)"),
        "quick": ("A -> 2 A", "A"),
        "lawless": ("A -> 2 A", None),
        "unset": ("A -> 2 A", "k * A"),
        "implicit": ("A -> 2 A", "x * A"),
        "circular": ("A -> 2 A", "y * A"),
        "fine": ("A ->", "A"),
    }
    document = kinetic_document(reactions, parameters={"k": None, "x": 1, "y": 1})
    model = document.getModel()
    model.getReaction("quick").setFast(True)
    model.createAlgebraicRule().setMath(formula("x - 2 * A"))
    add_rule(document, "Assignment", "y", "y + 1")
    model.createEvent().setId("dose")
    graph = read(document)
    assert graph.arcs == ("fine",)
    notes = " ".join(graph.notes)
    for expected in (
        "a delay: delayed", "fast reaction: quick", "missing kinetic law: "
        "lawless", "has no value: unset",
        "algebraic rule sets: implicit", "in a circle: circular", "Events are ignored: "
        "dose", "0 = x - 2 * A",
    ):  # fmt: skip
        assert expected in notes
    assert constants(read(document, rates={"lawless": 2, "unset": 3})) == {
        "lawless": 2,
        "unset": 3,
        "fine": 1,
    }


def test_ids_that_cobra_refuses(read, tmp_path):
    document = kinetic_document({"R_": ("M_ -> 2 M_ + M_A + A", "M_")})
    assert read(document).growth_rate() == 1
    with pytest.raises(cobra.io.sbml.CobraSBMLError):
        cobra.io.read_sbml_model(str(saved(document, tmp_path)))


def test_a_file_without_laws_keeps_both_sides_and_gets_unit_rates(read):
    result = ca.growth_bound_sweep(read(kinetic_document({"R": ("A + atp -> 3 A", None)})))
    assert (result.alpha, result.food["id"].tolist()) == (3, ["atp"])
    assert "unit rates" in str(result)


def test_time_unit_is_reported(read):
    document = kinetic_document({"R": ("A -> 2 A", "A")}, level=(2, 4))
    definition = document.getModel().createUnitDefinition()
    definition.setId("time")
    unit = definition.createUnit()
    unit.setKind(libsbml.UNIT_KIND_SECOND)
    unit.setMultiplier(3600)
    assert ca.growth_bound_sweep(read(document)).to_dict()["unit"] == "1/h"


def test_comp_models_are_flattened(tmp_path):
    inner = saved(kinetic_document({"R": ("A -> 2 A", "3 * A")}), tmp_path, "inner.xml").read_text()
    body = inner[inner.index("<model") : inner.index("</sbml>")].replace(
        "model", "comp:modelDefinition"
    )
    inline = comp_model(f"<comp:listOfModelDefinitions>{body}</comp:listOfModelDefinitions>", "toy")
    for text in (inline, including("inner.xml")):
        (tmp_path / "outer.xml").write_text(text)
        assert constants(ca.read_model(tmp_path / "outer.xml").to_hypergraph()) == {
            "left__R": 3,
            "right__R": 3,
        }


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("absent.xml", "which is missing"),
        ("urn:miriam:x", "only relative paths"),
        ("outer.xml", "past the limit"),
    ],
)
def test_comp_includes_that_cannot_be_followed(tmp_path, source, message):
    (tmp_path / "outer.xml").write_text(including(source))
    with pytest.raises(ca.InputError, match=message):
        ca.read_model(tmp_path / "outer.xml")


def test_old_cobra_files_keep_directions_and_both_sides(read):
    reactions = {"R": ("A -> 2 A + B", "FLUX_VALUE"), "Q": ("B <-> C", "FLUX_VALUE")}
    graph = read(kinetic_document(reactions, level=(2, 4)))
    assert graph.arcs == ("R", "Q", "Q_reverse")
    assert graph.growth_rate() == 1
    assert "placeholders for flux bounds" in graph.notes[0]

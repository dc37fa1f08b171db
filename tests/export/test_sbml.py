"""Exported SBML is valid, reads back, and grows at Λ in a simulator."""

import math

import libsbml
import numpy as np
import pytest
from cobra.flux_analysis import pfba
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, hypergraph, kinetic_document, saved
from .copasi import copasi_growth


def with_odd_ids(textbook):
    model = cobra_model(R1="A + 2.5 F --> B + W", R2="B --> 2 C", R3="C --> A")
    for item, name in zip(model.metabolites, ["pi", "cell", "1a[c]", "time", "1a_c_"], strict=True):
        item.id, item.name = name, "<b>&\x01"
    model.reactions.R1.id, model.reactions.R2.id, model.id = "pi", "k_R3", "<my model>"
    return model.fastest_subnetwork(food={"cell": 0.2}, rates={"pi": 40, "k_R3": 2, "R3": 3})


def with_a_co_reactant(textbook):
    return textbook.autocatalytic_cores(through=["ICL", "MALS"])[0]


def with_equal_names(textbook):
    model = cobra_model(R1="A + 0.5 F + G --> B", R2="B --> 2 A + G")
    for metabolite, compartment in zip(model.metabolites, "cecm", strict=True):
        metabolite.name, metabolite.compartment = 'a "b", [c]\\', compartment
    model.reactions.R1.name = model.reactions.R2.name = "Time"
    return model.fastest_subnetwork(food={"F": 4, "G": 3})


RESULTS = {
    "equal names": with_equal_names,
    "laws": lambda textbook: ca.load_example("oregonator").fastest_subnetwork(),
    "stiff": lambda textbook: ca.load_example("formose").fastest_subnetwork(),
    "fluxes": lambda textbook: textbook.growth_bound_sweep(rates=ca.FluxRates(pfba(textbook))),
    "drains": lambda textbook: textbook.growth_bound_sweep(),
    "no food": lambda textbook: ca.growth_bound_sweep(hypergraph("0.5 A -> atp", "atp -> A + W")),
    "odd ids": with_odd_ids,
    "co-reactant": with_a_co_reactant,
}


@pytest.mark.parametrize("name", RESULTS)
def test_valid_and_growing_at_its_rate(name, textbook, tmp_path):
    found, path = RESULTS[name](textbook), tmp_path / "cycle.xml"
    rate = found.growth_rate
    found.to_sbml(path)
    document = libsbml.readSBML(str(path))
    assert document.checkConsistency() == 0, document.getErrorLog().toString()
    assert rate > 0 and ca.read_model(path).to_hypergraph().growth_rate() == approx(rate, rel=1e-9)

    simulator = pytest.importorskip("roadrunner").RoadRunner(str(path))
    simulator.integrator.relative_tolerance, simulator.integrator.absolute_tolerance = 1e-9, 1e-20
    course = np.array(simulator.simulate(0, 3 / rate, 4))[:, 1:]
    assert course[-1] / course[0] == approx(math.exp(3), rel=1e-5)


@pytest.mark.parametrize("name", RESULTS)
def test_growing_at_its_rate_in_copasi(name, textbook, tmp_path):
    found, path = RESULTS[name](textbook), tmp_path / "cycle.xml"
    found.to_sbml(path)
    assert copasi_growth(path, 3 / found.growth_rate) == approx(math.exp(3), rel=1e-5)


@pytest.mark.parametrize("order", [0.3, 0.5, 1, 1.5, 2, 2.4, 3])
@pytest.mark.parametrize(
    ("equation", "taken", "returned"),
    [
        ("A + {} F -> B", 1, 0),
        ("A + {} F -> B + F", 1, 0),
        ("A + {} F -> A + B", 1, 1),
        ("0.5 A + {} F -> B", 0.5, 0),
        ("1.2 A + {} F -> B", 1.2, 0),
        ("2 A + {} F -> A + B", 2, 1),
    ],
)
def test_any_order_in_copasi(equation, taken, returned, order, tmp_path):
    laws = {"R1": (equation.format(order), f"cell*A*F^{order}"), "R2": ("B -> 2 A", "cell*B")}
    model = ca.read_model(saved(kinetic_document(laws, food={"F": 4}, size=0.2), tmp_path))
    model.fastest_subnetwork().to_sbml(tmp_path / "cycle.xml")
    k = 4**order
    rate = np.linalg.eigvals([[k * (returned - taken), 2], [k, -1]]).real.max()
    assert copasi_growth(tmp_path / "cycle.xml", 3 / rate) == approx(math.exp(3), rel=1e-5)


def test_compartments_of_different_sizes_in_copasi(tmp_path):
    laws = {"R1": ("A -> B", "3*cell*A"), "R2": ("B -> 2 A", "vacuole*B")}
    document = kinetic_document(laws, size=5)
    vacuole = document.getModel().createCompartment()
    vacuole.initDefaults()
    vacuole.setId("vacuole")
    vacuole.setSize(0.01)
    document.getModel().getSpecies("B").setCompartment("vacuole")
    ca.read_model(saved(document, tmp_path)).fastest_subnetwork().to_sbml(tmp_path / "cycle.xml")
    rate = math.sqrt(7) - 2
    assert copasi_growth(tmp_path / "cycle.xml", 1) == approx(math.exp(rate), rel=1e-5)


def test_food_and_co_reactants_are_the_boundary_species(textbook, tmp_path):
    core = with_a_co_reactant(textbook)
    core.to_sbml(tmp_path / "cycle.xml.gz")
    food = set(ca.read_model(tmp_path / "cycle.xml.gz").to_hypergraph().food["id"])
    assert set(core.co_reactants) < food <= set(core.food["id"]) and core.co_reactants


def test_food_enters_by_mass_action(oregonator, tmp_path):
    oregonator.fastest_subnetwork().to_sbml(tmp_path / "cycle.xml")
    food = {"A": 0.5, "B": 2, "P": 0}
    rate = ca.read_model(tmp_path / "cycle.xml").fastest_subnetwork(food=food).growth_rate
    assert rate == approx(oregonator.fastest_subnetwork(food=food).growth_rate)


def test_higher_order_arcs_have_mass_action_at_their_true_order(tmp_path):
    model = ca.read_reactions("Food: F=4\nF + 2 X -> 3 X")
    model.growth_bound_sweep(higher_order="keep", rates={"R1": 0.5}).to_sbml(tmp_path / "x.xml")
    simulator = pytest.importorskip("roadrunner").RoadRunner(str(tmp_path / "x.xml"))
    assert simulator.simulate(0, 0.25, 2)["[X]"] == approx([1, 1 / (1 - 2 * 0.25)], rel=1e-4)


def test_a_whole_cycle_with_higher_order_steps_grows_once_exported(textbook, tmp_path):
    cycle, path = textbook.autocatalytic_cycles()[1], tmp_path / "cycle.xml"
    assert math.isnan(cycle.growth_rate)
    cycle.to_sbml(path)
    assert libsbml.readSBML(str(path)).checkConsistency() == 0
    course = ca.read_model(path).simulate_growth(100).concentrations["g6p_c"]
    assert course.iloc[-1] > 2 * course.iloc[0]


@pytest.mark.parametrize(
    ("reaction", "law"),
    [
        ("X => 2 X; X^2/(1 + X^2)", "cell * k_J * X^2"),
        ("2 X => 3 X; X^3", "cell * k_J * X^3"),
        ("X + Y => 2 X + 2 Y; X^2*Y/(1e-9 + Y)", "cell * k_J * X^2 * Y"),
    ],
)
def test_a_law_keeps_its_own_order(load, tmp_path, reaction, law):
    model = load(f"J: {reaction}\nX = 1; Y = 1")
    model.evaluate_subnetwork(["J"], higher_order="keep").to_sbml(path := tmp_path / "x.xml")
    document = libsbml.readSBML(str(path))
    written = document.getModel().getReaction("J").getKineticLaw().getMath()
    assert libsbml.formulaToL3String(written) == law


def test_a_law_without_an_order_is_refused(load, tmp_path):
    model = load("J: X + Y + Z => 2 X + 2 Y + 2 Z; X*Y\nX = 1; Y = 1; Z = 1")
    with pytest.raises(ca.InputError, match="no positive order in Z"):
        model.evaluate_subnetwork(["J"], higher_order="keep").to_sbml(tmp_path / "x.xml")


@pytest.mark.parametrize(
    ("equation", "name", "message"),
    [
        ("A -> B", "kept.xml", "no reactions"),
        ("A -> 2 A", "absent/cycle.xml", "Cannot write"),
    ],
)
def test_refusals_leave_files_alone(equation, name, message, tmp_path):
    (tmp_path / "kept.xml").write_text("mine")
    with pytest.raises(ca.InputError, match=message):
        ca.growth_bound_sweep(hypergraph(equation)).to_sbml(tmp_path / name)
    assert (tmp_path / "kept.xml").read_text() == "mine"

"""What a core's turn and its co-reactants show by themselves."""

import math

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, kinetic_document, saved
from .test_caveats import head

NOTHING, NO_CARBON = "makes matter from nothing", "has no source of carbon"
COFACTORS = "lives on the carbon of its cofactors"


def doubling(takes, gives, formulas=()):
    """A cycle whose turn is: takes → A + gives."""
    model = cobra_model(
        ONE=f"A_c {takes} --> B_c {gives}", TWO="B_c --> 2 A_c", OTHER="x_c + atp_c --> y_c + adp_c"
    )
    for species, formula in dict(formulas).items():
        model.metabolites.get_by_id(species).formula = formula
    for metabolite in model.metabolites:
        metabolite.compartment = metabolite.id[-1]
    return model


@pytest.mark.parametrize(
    ("takes", "gives", "formulas", "tag"),
    [
        ("", "", {}, NOTHING),
        ("+ h2o_c", "+ h_c", {}, NOTHING),
        ("+ atp_c + h2o_c + nadh_c", "+ adp_c + pi_c + nad_c", {}, NOTHING),
        ("+ co2_c + h2o_c", "+ hco3_c", {}, NOTHING),
        ("+ sugar_e", "+ sugar_c", {}, NOTHING),
        ("+ atp_c", "+ adp_c", {}, NO_CARBON),
        ("+ nh4_c + o2_c", "+ co2_c", {}, NO_CARBON),
        ("+ nh4_c + o2_c", "", {"A_c": "H3NO"}, None),
        ("+ co2_c + atp_c + nadph_c", "+ adp_c + pi_c + nadp_c", {}, None),
        ("+ hco3_c", "", {}, None),
        ("+ sugar_e + atp_c", "+ amp_c + ppi_c", {}, None),
        ("+ co2_c + coa_c", "+ accoa_c", {}, None),
        ("+ co2_c + coa_c", "+ w_c", {"w_c": "C23H34N7O17P3S"}, None),
        ("+ co2_c + gtp_c", "+ gmp_c + ppi_c", {}, None),
        ("+ amp_c", "+ ade_c", {}, COFACTORS),
        ("+ co2_c + 2 atp_c", "+ adp_c + w_c", {"w_c": "C5H4N4O"}, COFACTORS),
        ("+ sugar_e + nad_c", "+ amp_c", {}, COFACTORS),
    ],
)
def test_where_a_turn_gets_its_matter(takes, gives, formulas, tag):
    model = doubling(takes, gives, formulas)
    food = ["cofactors", "sugar_e"] if "sugar" in takes else ["cofactors"]
    cores = model.autocatalytic_cores(food=food)
    (row,) = (line for line in str(cores).splitlines() if "1 core, [0]" in line)
    for text in (head(model.growth_bound_sweep(food=food)), head(cores[0]), row):
        assert [t for t in (NOTHING, NO_CARBON, COFACTORS) if t in text] == ([tag] if tag else [])


def test_alpha_is_not_said_to_stand_on_a_turn_from_nothing():
    model = cobra_model(
        CUT="ab + h2o --> a + b",
        FROM_A="a --> ab",
        FROM_B="b --> ab",
        AWAY="a --> c",
        FIX="c + co2 --> d",
        UNFIX="d --> c",
    )
    text = head(model.growth_bound_sweep())
    assert "makes ab from nothing" in text and "α* stands" not in text


@pytest.mark.parametrize("name", ["A", "H"])
def test_an_abstract_network_gets_no_caution(name):
    model = cobra_model(ONE=f"{name} --> B", TWO=f"B --> 2 {name}")
    assert head(model.growth_bound_sweep(food=[])).endswith(": optimal")
    assert "caution" not in str(model.autocatalytic_cores(food=[]))


def test_the_cores_of_textbook_get_none(textbook):
    assert not any(core.to_dict()["caveats"] for core in textbook.autocatalytic_cores())


def test_a_co_reactant_that_starts_at_zero(tmp_path):
    document = kinetic_document(
        {"R": ("X + Z -> 2 X", "3 * X * Z / (2 + Z)"), "MAKE": ("W -> Z", "W")}
    )
    assert "caution" not in str(ca.read_model(saved(document, tmp_path)).autocatalytic_cores())
    document.getModel().getSpecies("Z").setInitialConcentration(0)
    model = ca.read_model(saved(document, tmp_path))
    cores = model.autocatalytic_cores()
    for result in (cores, cores[0]):
        assert "Z assumed at 1" in head(result) and 'food={"Z": c}' in head(result)
        assert "starts Z at 0" in result.to_dict()["caveats"][0]
    assert math.isclose(cores[0].growth_rate, 1)
    cured = model.autocatalytic_cores(food={"Z": 1e-8})
    assert cured[0].growth_rate == approx(1.5e-8) and "caution" not in str(cured) + str(cured[0])

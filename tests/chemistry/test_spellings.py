"""A cofactor is known however it is typed, and what only resembles one is not."""

import pytest
from pytest import approx

from ..building import cobra_model


def cofactors(model):
    table = model.to_hypergraph(food="cofactors").food
    pairs = zip(table["id"], table["reason"], strict=True)
    return {species: why.split()[1].rstrip(",") for species, why in pairs if "cofactors" in why}


def test_a_list_with_subscripts_has_its_cycle(load):
    model = load("A + CO₂ + NADH + H⁺ -> B + NAD⁺ + H₂O\nB -> 2 A\n")
    assert model.growth_bound_sweep().alpha == approx(2**0.5)


@pytest.mark.parametrize(
    ("typed", "key"),
    [
        *{"H₂O": "h2o", "H⁺": "h", "H+": "h", "CO₂": "co2", "NAD⁺": "nad", "O₂": "o2"}.items(),
        *{"HCO₃⁻": "hco3", "NH₄⁺": "nh4", "NH₃": "nh4", "SO₄²⁻": "so4", "PPᵢ": "ppi"}.items(),
        *{"HPO₄²⁻": "pi", "FADH₂": "fadh2", "H₂O(l)": "h2o", "H⁺(aq)": "h"}.items(),
        *{"H^+": "h", "NAD^+": "nad", "SO4^2-": "so4"}.items(),
        *dict.fromkeys(["O₂⁻", "Co²⁺", "H₂O₂", "H₂", "¹⁴CO", "H"]).items(),
    ],
)
def test_a_typed_compound_alone_among_letters(load, typed, key):
    model = load(f"A + {typed} -> B\nB -> 2 A\n")
    assert list(cofactors(model).values()) == ([key] if key else [])


def test_a_letter_stays_one_beside_the_proton(load):
    model = load("H + H+ -> B\nB -> 2 H\n")
    assert model.growth_bound_sweep().alpha == approx(2**0.5)


@pytest.mark.parametrize(
    ("species", "name", "key"),
    [
        ("m3", "OXYGEN-MOLECULE", "o2"),
        ("m3", "OXYGEN-MOLECULE_c", "o2"),
        ("m3", "Pumped-PROTON", "h"),
        ("m3", "CPD-9956", "q8h2"),
        ("m3", "REDUCED-MENAQUINONE", "mql8"),
        ("m3", "phosphate (|Pi|)", "pi"),
        ("m3", "coenzyme A (CO-A) [c]", "coa"),
        ("m3", "NAD<SUP>+</SUP>", "nad"),
        ("m3", "H₂O", "h2o"),
        ("OXYGEN_MOLECULE_c", "", "o2"),
        ("CARBON__45__DIOXIDE_c", "", "co2"),
        ("CO_A", "", "coa"),
        ("NADP_43__c", "", "nadp"),
        ("Orthophosphate_c", "", "pi"),
        ("m3", "CPD-9957", None),
        ("m3", "ATP (ADP)", None),
        ("m3", "phosphate (carrier)", None),
        ("AM_P", "", None),
        ("oxygen", "oxygen sensor", None),
    ],
)
def test_metacycs_names_and_escaped_ids(species, name, key):
    model = cobra_model(R1=f"A + {species} --> B", R2="B --> 2 A")
    model.metabolites.get_by_id(species).name = name
    assert cofactors(model) == ({species: key} if key else {})

"""The ids of a typed network are letters and SMILES, and it has no medium."""

import pytest
from pytest import approx

import cobra_autocat as ca

FORMOSE = """
aldol: C(CO)=O + C=O -> C(C(CO)O)=O
second: C(C(CO)O)=O + C=O -> C(C(C(CO)O)O)=O
retro: C(C(C(CO)O)O)=O -> 2 C(CO)=O
2 C=O + O -> CO + C(O)=O
"""


def food(text, **options):
    return set(ca.read_reactions(text).to_hypergraph(**options).food["id"])


@pytest.mark.parametrize("name", ["H", "h", "P", "Pi", "C", "N", "O", "CO", "prot_A", "A_lb"])
def test_a_letter_is_no_cofactor_and_no_bookkeeping(name):
    model = ca.read_reactions(f"X -> {name}\n{name} -> 2 X")
    result = model.growth_bound_sweep()
    assert result.alpha == approx(2**0.5) and model.to_hypergraph().food.empty


def test_known_compounds_are_cofactors():
    assert food("x + NAD+ + H2O -> NADH + H+ + CO") == {"NAD+", "NADH", "H+", "H2O"}
    assert food("x[c] + atp[c] -> adp[c] + h[c] + pi[c]") == {"atp[c]", "adp[c]", "h[c]", "pi[c]"}


def test_an_inflow_feeds_only_its_own_species():
    assert food("-> A\nA + A_b -> a + A_e + A(g) + A_ext") == {"A"}


def test_a_step_called_growth_stays():
    model = ca.read_reactions("Food: F\ngrowth: X + 0.3 F -> 2 X")
    assert model.growth_bound_sweep().alpha == approx(2)


@pytest.mark.parametrize("text", [FORMOSE, FORMOSE + "ATP -> ADP"])
@pytest.mark.parametrize("name", ["o", "Co", "c=O"])
def test_capitals_count(text, name):
    if "ATP" in text:
        name = name.lower()
    with pytest.raises(ca.InputError, match="Unknown food"):
        food(text, food=name)


def test_smiles_in_food_through_rates_pictures_and_sbml(tmp_path):
    model = ca.read_reactions(FORMOSE)
    assert food(FORMOSE, food=["C=O", "O"]) == {"C=O", "O"}
    options = {"food": {"C=O": 2, "O": 1}, "rates": {"retro": 2}, "default_rate": 1}
    result = model.growth_bound_sweep(**options)
    assert result.growth_rate == approx(2 * (2 ** (1 / 3) - 1)) and "2 C(CO)=O" in str(result)
    assert len(model.autocatalytic_cores(through="C(CO)=O", **options)) == 1
    result.to_sbml(tmp_path / "core.xml")
    again = ca.read_model(tmp_path / "core.xml")
    assert again.growth_bound_sweep().growth_rate == approx(result.growth_rate)
    assert "C(CO)=O" in [text.get_text() for text in result.plot().texts]


@pytest.mark.parametrize("text", [FORMOSE, "X -> 2 X", "F + X -> 2 X\nX ->", "F + X [E] -> 2 X"])
def test_a_result_says_that_nothing_is_food(text):
    model = ca.read_reactions(text)
    for analysis in (ca.growth_bound_sweep, ca.autocatalytic_cores, ca.fastest_subnetwork):
        assert "Nothing is food" in str(analysis(model)) and "--food" in str(analysis(model))
    model.mark_food(model.metabolites[0])
    assert "Nothing is food" not in str(model.growth_bound_sweep())


def test_a_result_says_that_only_cofactors_are_food():
    result = ca.read_reactions("F + X + ATP -> 2 X + ADP").growth_bound_sweep()
    assert "Nothing but cofactors is food" in str(result)

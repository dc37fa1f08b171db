"""The cautions that need no list of names, and the one on a trace nutrient."""

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, kinetic_document

MISTYPED, HUB, TRACE = "may be mistyped", "may be unrecognised", "trace nutrient"


def head(result):
    return " ".join(str(result).partition("\n\n")[0].split())


@pytest.mark.parametrize("slip", ["seedx", "SEEDX", "Seed_X", "Seed-X", "SeedX.", "2SeedX"])
def test_a_dead_end_that_is_spelled_nearly_as_another_species(slip):
    model = cobra_model(R1="F + SeedX --> Dimer", R2=f"Dimer --> 2 {slip}", R3="F --> SeedX")
    for result in (model.growth_bound_sweep(food="F"), model.autocatalytic_cores(food="F")):
        assert MISTYPED in head(result) and f"{slip} and SeedX" in head(result)


def test_a_slip_in_a_reversible_reaction_is_a_dead_end_too():
    model = ca.read_reactions("Food: F \n F + X <=> Y \n Y <=> X + x")
    assert "x and X" in head(model.growth_bound_sweep())


def test_names_are_compared_where_ids_say_nothing():
    model = cobra_model(R1="F + s1 --> s2", R2="s2 --> 2 s3")
    model.metabolites.s1.name, model.metabolites.s3.name = "Malic acid", "malic-acid"
    assert "s1 (Malic acid) and s3 (malic-acid)" in head(model.growth_bound_sweep(food="F"))


@pytest.mark.parametrize(
    ("ids", "field", "values"),
    [
        (("amp1", "3amp1"), "name", ("a nucleotide", "its isomer")),
        (("co", "Co"), "formula", ("CO", "Co")),
        (("x", "X"), "compartment", ("c", "m")),
        (("s1", "s2"), "name", ("chlorophyll a", "chlorophyll a'")),
        (("s1", "s2"), "name", ("oxovalerate", "2-oxovalerate")),
        (("s1", "s2"), "name", ("12:34", "34")),
        (("P1_12", "P11_2"), "name", ("", "")),
        (("2pga", "3pga"), "name", ("", "")),
        (("C=CO", "CC=O"), "name", ("", "")),
    ],
)
def test_species_that_the_model_tells_apart_get_no_caution(ids, field, values):
    model = cobra_model(R1="F + A --> B")
    for metabolite, identifier, value in zip(model.metabolites[1:], ids, values, strict=True):
        metabolite.id = identifier
        setattr(metabolite, field, value)
    assert MISTYPED not in head(model.growth_bound_sweep(food="F"))


def test_species_that_are_both_made_and_used_may_differ_by_case(read):
    model = ca.read_reactions("Food: F \n F + A -> a \n a -> 2 A \n F + b -> 2 b \n B <=> A + B")
    assert MISTYPED not in head(model.growth_bound_sweep())
    modified = kinetic_document({"R1": (" -> x", "X"), "R2": (" -> X", "x")})
    assert MISTYPED not in head(ca.growth_bound_sweep(read(modified)))


def powered_ring(steps):
    ring = {f"R{i}": f"M{i} + Fuel --> M{i + 1} + Spent" for i in range(steps)}
    return cobra_model(**ring, split=f"M{steps} --> 2 M0", charge="Spent --> Fuel")


def test_a_busy_compound_that_is_not_food():
    model = powered_ring(12)
    result = model.growth_bound_sweep()
    assert result.status == "no_autocatalysis" and HUB in head(result)
    assert "Fuel in 13, Spent in 13" in head(result) and "--food ... Fuel" in head(result)
    cured = model.growth_bound_sweep(food=["Fuel", "Spent"])
    assert cured.alpha == approx(2 ** (1 / 13)) and HUB not in head(cured)


def test_a_formula_or_a_small_network_makes_no_hub():
    assert HUB not in head(powered_ring(4).growth_bound_sweep())
    model = powered_ring(12)
    model.metabolites.Fuel.formula = model.metabolites.Spent.formula = "C5H9NO4"
    assert HUB not in head(model.growth_bound_sweep())


def test_a_trace_of_succinate_hides_the_glyoxylate_cycle(textbook):
    textbook.medium = textbook.medium | {"EX_glc__D_e": 0, "EX_ac_e": 10, "EX_succ_e": 0.001}
    hidden = textbook.autocatalytic_cores(fraction_of_optimum=0.9)
    assert not any("ICL" in core.reactions for core in hidden)
    assert all(words in head(hidden) for words in (TRACE, "succ_c", "EX_succ_e", '"environment"'))
    food = ["cofactors", "environment"]
    shown = textbook.autocatalytic_cores(fraction_of_optimum=0.9, food=food)
    assert any("ICL" in core.reactions for core in shown) and TRACE not in head(shown)


def test_a_main_nutrient_or_named_food_is_no_trace(textbook):
    textbook.medium = textbook.medium | {"EX_succ_e": 2}
    assert TRACE not in head(textbook.growth_bound_sweep())
    textbook.medium = textbook.medium | {"EX_succ_e": 0.001}
    assert TRACE not in head(textbook.growth_bound_sweep(food=["cofactors", "medium", "succ"]))


def test_a_vitamin_on_no_cycle_is_no_trace_worth_a_caution(ijo1366):
    assert ijo1366.medium["EX_cbl1_e"] == 0.01
    assert "caution" not in head(ijo1366.growth_bound_sweep())


@pytest.mark.parametrize(
    ("name", "slip"),
    [("HBrO2", "HBr02"), ("X", "\u0425"), ("X", "X(aq)"), ("X", "X slowly"), ("X", "two X")],
)
def test_slips_that_only_a_sheet_lets_pass(load, name, slip):
    model = load(f"id,equation\nr1,F + {name} -> Y\nr2,Y -> 2 {slip}\n")
    assert MISTYPED in head(model.growth_bound_sweep(food="F"))


@pytest.mark.parametrize("row", ["Y -> 2 X (slow)", "Y -> 2 X k2", "R2 Y -> 2 X", "Y --k2--> 2 X"])
def test_a_remark_in_an_equation_is_refused_in_a_sheet_too(load, row):
    with pytest.raises(ca.InputError, match="Row 3"):
        load(f"id,equation\nr1,F + X -> Y\nr2,{row}\n")


@pytest.mark.parametrize("term", ["2 X(7)", "2 X[7]", "2 X⁷", "nX", "fX", "n*X"])
def test_a_number_or_a_symbolic_coefficient_that_clings_to_a_species(term):
    model = ca.read_reactions(f"Food: F \n F + X -> Y \n Y -> {term}")
    assert f"{term.removeprefix('2 ')} and X" in head(model.growth_bound_sweep())


@pytest.mark.parametrize("text", ["2 P -> P(2) \n P + P(2) -> P(3)", "(+)-carvone -> (-)-carvone"])
def test_oligomers_and_enantiomers_are_no_slips(text):
    assert MISTYPED not in head(ca.read_reactions(text).growth_bound_sweep())

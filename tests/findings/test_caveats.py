"""The first lines of a result give the verdict, and its cure."""

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, kinetic_document
from ..forms import CYCLE, Step


def head(result):
    return " ".join(str(result).partition("\n\n")[0].split())


def test_a_sound_result_has_only_its_title(textbook, load):
    for model in (textbook, load(CYCLE, "json")):
        assert head(model.growth_bound_sweep()).endswith(": optimal")


def test_every_exchange_open(load):
    network = CYCLE | {"EX_a": Step({"a_e": 1}, {}, -10), "EX_w": Step({"w_e": 1}, {}, -10)}
    model = load(network, "json")
    result = model.growth_bound_sweep()
    assert "every exchange is open" in str(result).splitlines()[0]
    assert all(words in head(result) for words in ("over half", "model.medium", '"environment"'))
    assert any("Every exchange is open" in text.get_text() for text in result.plot().texts)
    assert head(model.growth_bound_sweep(food="f")).endswith(": optimal")


def test_an_empty_medium(textbook):
    textbook.medium = {}
    assert "The medium is empty" in head(textbook.growth_bound_sweep())


def test_a_core_that_only_moves_species():
    model = cobra_model(
        SYM="K_c + 3 Na_e --> 3 Na_c + K_e", PUMP="Na_c + K_e + atp --> K_c + Na_e + adp + pi"
    )
    result = model.growth_bound_sweep(food=["cofactors", "Na_e", "K_e"])
    assert result.alpha == approx(3**0.5) and "only moves species between compartments" in head(
        result
    )


def test_a_reaction_that_could_not_be_read(read):
    reactions = {"R": ("X -> 2 X", "absent * X"), "Q": ("Y -> 2 Y", "Y")}
    for count in (1, 2):
        graph = read(kinetic_document(dict(list(reactions.items())[:count])))
        assert "a reaction could not be read" in head(result := ca.growth_bound_sweep(graph))
        assert "This lacks R" in result.to_dict()["caveats"][0]


@pytest.mark.parametrize(
    ("ids", "equation"),
    [
        (("S_D_45_Ribose_c", "S_Acetic_32_acid_c"), "D-Ribose -> Acetic acid"),
        (("lipid_44_c", "lipid_40_c"), "lipid_44_c -> lipid_40_c"),
    ],
)
def test_names_stand_in_for_ids_that_spell_them_with_character_codes(ids, equation):
    model = cobra_model(R1="A --> B", R2="B --> 2 A")
    names = ("D-Ribose", "Acetic acid")
    for metabolite, identifier, name in zip(model.metabolites, ids, names, strict=True):
        metabolite.id, metabolite.name = identifier, name
    model.repair()
    assert equation in str(model.growth_bound_sweep())


@pytest.mark.parametrize(
    "ids", [("369", "110"), ("s_0434", "s_0394"), ("cpd00061_c0", "cpd00020_c0"), ("m56", "m7")]
)
def test_names_stand_in_for_ids_that_say_nothing(ids):
    model = cobra_model(r_0001="A --> B", r_0002="B --> 2 A")
    for metabolite, identifier, name in zip(
        model.metabolites, ids, ("pyruvate", "citrate"), strict=True
    ):
        metabolite.id, metabolite.name = identifier, name
    model.reactions.r_0001.name = "a synthase"
    model.repair()
    result = model.growth_bound_sweep()
    assert "pyruvate -> citrate  (a synthase)" in str(result)
    assert {"pyruvate", "citrate", "a synthase"} <= {
        text.get_text() for text in result.plot().texts
    }
    assert result.species == sorted(ids) and set(result.net_reaction) <= set(ids)

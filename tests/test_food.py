"""Recognising compounds, and the marks that a model carries."""

import pickle

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca

from .building import constants


def model_of(*metabolites):
    model = cobra.Model("toy")
    reaction = cobra.Reaction("R")
    reaction.add_metabolites(dict.fromkeys(metabolites, 1))
    model.add_reactions([reaction])
    return model


def metabolite(identifier="m1", name="", formula=None, compartment="c", **annotation):
    created = cobra.Metabolite(identifier, formula, name, compartment=compartment)
    created.annotation = annotation
    return created


def food_of(model, food=None):
    table = model.to_hypergraph(food=food).food
    return dict(zip(table["id"], table["concentration"], strict=True))


@pytest.mark.parametrize(
    "atp",
    [
        *map(
            metabolite, ["atp_c", "atp[c]", "atp(c)", "M_atp_c", "cpd00002_c0", "C00002_c", "ATP"]
        ),
        metabolite("atp_LSQBKT_c_RSQBKT_"),
        metabolite("ATP_cytosol", compartment="cytosol"),
        metabolite(chebi=["CHEBI:1", "CHEBI:30616"]),
        metabolite(CHEBI="15422"),
        metabolite(**{"kegg.compound": "C00002"}),
        metabolite(**{"KEGG ID": ["C00002"]}),
        *(
            metabolite(name=name)
            for name in ["ATP-c0", "ATP [cytosol]", "ATP(4-)", "ATP C10H12N5O13P3"]
        ),
        metabolite(name="Adenosine 5'-triphosphate"),
    ],
    ids=lambda m: f"{m.id} {m.name} {m.annotation}",
)
def test_atp_is_recognised(atp):
    model = model_of(atp.copy(), metabolite("other"))
    model.compartments = {"c": "cytosol"}
    assert list(food_of(model, ["ATP"])) == list(food_of(model, ["cofactors"])) == [atp.id]


@pytest.mark.parametrize(
    "other",
    [
        *(
            metabolite(name=n)
            for n in ["Co2+", "Co2[p]", "O2-", "PI", "dATP", "Acetyl-CoA", "ADP-ribose"]
        ),
        *map(metabolite, ["accoa_c", "datp_c", "h2o2_c", "CPD0002", "cobalt2_c"]),
        metabolite(name="hydroxide", formula="HO", **{"kegg.compound": "C00001"}),
        metabolite(name="Pi", formula="C11H16O13PR2"),
        metabolite(name="pool", chebi=["CHEBI:30616", "CHEBI:456216"]),
    ],
    ids=lambda m: f"{m.id} {m.name}",
)
def test_lookalikes_are_not_cofactors(other):
    assert food_of(model_of(other.copy()), ["cofactors"]) == {}


def test_compounds_count_in_every_compartment_and_ids_in_one(textbook):
    assert set(food_of(textbook, ["NADH"])) == {"nadh_c"}
    assert set(food_of(textbook, ["carbon dioxide"])) == {"co2_c", "co2_e"}
    assert (
        set(food_of(textbook, "Pyruvate")) == set(food_of(textbook, ["pyr"])) == {"pyr_c", "pyr_e"}
    )
    assert set(food_of(textbook, [textbook.metabolites.co2_e, "M_pyr_c"])) == {"co2_e", "pyr_c"}


def test_the_most_specific_concentration_holds(textbook):
    food = food_of(textbook, {"co2_e": 3, "co2": 2, "cofactors": 0.5})
    assert (food["co2_e"], food["co2_c"], food["atp_c"]) == (3, 2, 0.5)


def test_medium_is_cobras_and_reaches_other_compartments(ijo1366):
    reasons = ijo1366.to_hypergraph(food=["medium"]).food["reason"]
    assert set(reasons) == {f"medium: {reaction}" for reaction in ijo1366.medium}
    assert {"glc__D_e", "glc__D_p", "glc__D_c"} <= set(food_of(ijo1366, ["medium"]))


def test_unknown_food_offers_close_matches_and_changes_nothing(textbook):
    with pytest.raises(ca.InputError, match=r"Unknown food 'glc_D'.*glc__D"):
        textbook.mark_food(["ATP", "glc_D"])
    with pytest.raises(ca.InputError, match="concentration of 'ATP' is -1"):
        textbook.mark_food({"ATP": -1})
    assert textbook.notes == {}


def through(writer, reader, suffix):
    def round_trip(model, folder):
        writer(model, str(folder / f"model{suffix}"))
        return reader(str(folder / f"model{suffix}"))

    return round_trip


ROUND_TRIPS = {
    "copy": lambda model, folder: model.copy(),
    "pickle": lambda model, folder: pickle.loads(pickle.dumps(model)),
    "json": through(cobra.io.save_json_model, cobra.io.load_json_model, ".json"),
    "yaml": through(cobra.io.save_yaml_model, cobra.io.load_yaml_model, ".yml"),
    "sbml": through(cobra.io.write_sbml_model, cobra.io.read_sbml_model, ".xml"),
}


@pytest.mark.parametrize("way", ROUND_TRIPS)
def test_marks_survive(textbook, tmp_path, way):
    textbook.notes["remark"] = "pH < 7 & rising"  # this makes the SBML writer lose all model notes
    textbook.mark_food({"cofactors": None, "glc__D": 0.25})
    textbook.set_rate_constants({r.id: (i + 1) / 3 for i, r in enumerate(textbook.reactions)})
    expected, found = textbook.to_hypergraph(), ROUND_TRIPS[way](textbook, tmp_path).to_hypergraph()
    assert constants(found) == constants(expected)
    assert found.food.equals(expected.food)


def test_marks_of_format_1_still_open(textbook):
    textbook.notes["cobra_autocat"] = (
        "{%22food%22:[[%22cofactors%22,null],[%22glc__D%22,0.25]],%22format%22:1,"
        "%22model%22:%22ecolicore%22,%22rates%22:{%22GLCpts%22:8.0},%22unit%22:%22%22}"
    )
    assert constants(textbook.to_hypergraph(default_rate=1))["GLCpts"] == 2
    textbook.notes["cobra_autocat"] = "{%22format%22:99}"
    with pytest.raises(ca.InputError, match="Upgrade"):
        textbook.to_hypergraph()


def test_with_undoes_marks_and_copies_do_not_share_them(textbook):
    textbook.mark_food(["ATP"])
    before = cobra.io.to_json(textbook)
    with textbook:
        textbook.mark_food(["CO2"])
        textbook.set_rate_constants({"PGI": 2})
        assert set(food_of_marked(textbook)) == {"co2_c", "co2_e"}
    textbook.copy().mark_food([])
    assert cobra.io.to_json(textbook) == before
    assert list(food_of(textbook)) == ["atp_c"]


def food_of_marked(model):
    return model.to_hypergraph(default_rate=1).food["id"]


def test_marks_can_be_empty_or_removed(textbook):
    textbook.mark_food([])
    assert food_of(textbook) == {}
    textbook.mark_food(None)
    assert textbook.growth_bound_sweep().bound == approx(1.160273)
    assert not any("cobra_autocat" in item.notes for item in (textbook, *textbook.metabolites))


def test_constants_add_up_and_given_ones_come_first(oregonator):
    oregonator.set_rate_constants({"R1": 10})
    oregonator.set_rate_constants({"R5": 20})
    graph = oregonator.to_hypergraph(rates={"R5": 30})
    assert constants(graph) == approx({"R1": 0.6, "R3": 2.016, "R5": 3})


def test_marked_food_that_was_removed_is_noted(textbook):
    textbook.mark_food(["atp_c", "pyr_e"])
    textbook.remove_metabolites([textbook.metabolites.pyr_e])
    assert "Food that this model lacks: pyr_e." in textbook.to_hypergraph().notes


def test_constants_of_a_renamed_reaction_are_noted(oregonator):
    oregonator.set_rate_constants({"R1": 10})
    oregonator.reactions.R1.id = "first"
    assert "Constants for reactions that this model lacks: R1." in oregonator.to_hypergraph().notes

"""Recognising compounds."""

import cobra
import pytest

import cobra_autocat as ca

from ..building import food_of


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

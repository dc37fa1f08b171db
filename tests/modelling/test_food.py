"""Recognising compounds."""

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, food_of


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


@pytest.mark.parametrize(
    "cofactor",
    [
        *map(
            metabolite,
            ["CARBON-DIOXIDE_c", "CO-A_c", "PROTON[c]", "WATER_c", "OXYGEN__45__MOLECULE_c", "Hxt"],
        ),
        metabolite(biocyc="META:CARBON-DIOXIDE"),
        metabolite(name="cytosolic ATP (free)", chebi="CHEBI:15422"),
        metabolite(name="A3", chebi="CHEBI:15422"),
        metabolite(name="Wasser", formula="H2O", chebi="CHEBI:15377"),
    ],
    ids=lambda m: f"{m.id} {m.name}",
)
def test_other_spellings_of_cofactors(cofactor):
    graph = model_of(cofactor.copy()).to_hypergraph(food=["cofactors"])
    assert (graph.food["id"].tolist(), graph.notes) == ([cofactor.id], [])


@pytest.mark.parametrize(
    ("name", "chebi"),
    [("3-hydroxyacyl-CoA", "15377"), ("acetyl-CoA", "15346"), ("ATPase", "15422")],
)
def test_an_annotation_that_the_name_contradicts_does_not_decide(name, chebi):
    graph = model_of(metabolite(name=name, chebi=f"CHEBI:{chebi}")).to_hypergraph(
        food=["cofactors"]
    )
    assert graph.food.empty and "Name and annotation disagree" in graph.notes[0]


def test_pi_is_told_by_its_role():
    ligases = cobra_model(
        R1="A + ATP --> B + ADP + PI", R2="C + ADP + PI <=> D + ATP", T="PIxt --> PI"
    )
    reasons = ligases.to_hypergraph().food.set_index("id")["reason"]
    assert reasons["PI"] == reasons["PIxt"] == "cofactors: pi, by role"
    lipid = cobra_model(
        K1="PI + ATP --> PI3P + ADP", K2="PI + ATP --> PI4P + ADP", R="I + ATP --> PI + ADP"
    )
    assert "PI" not in food_of(lipid)


def test_the_environment_stops_at_the_cytosol(textbook, ijo1366):
    food = ["cofactors", "environment"]
    assert {s for s in food_of(ijo1366, "environment") if "glc" in s} == {"glc__D_e", "glc__D_p"}
    assert ijo1366.growth_bound_sweep(food=food).alpha == approx(1.261537)
    assert textbook.growth_bound_sweep(food=food).alpha == approx(1.232055)
    textbook.medium = {reaction.id: 10 for reaction in textbook.exchanges}
    assert textbook.growth_bound_sweep(food=food).alpha == approx(1.255423)


def test_a_guessed_outside_is_a_note_and_no_log_line(caplog):
    model = cobra_model(EX="F <=>", R="A + F --> B", back="B --> 2 A")
    model.metabolites.F.compartment = "C_2"
    with caplog.at_level("WARNING", "cobra"):
        result = model.growth_bound_sweep()
    assert result.bound and "exchanges, in C_2" in " ".join(result.notes) and not caplog.records


def test_every_open_uptake_is_medium():
    model = cobra_model(
        EX_1="F_s <=>", EX_2="P_e <=>", EX_3="Q_e -->", sink_x="X_c <=>", DM_y="Y_c -->",
        make_dna="--> DNA_c", R="A_c + F_s --> 2 A2_c", back="A2_c --> A_c",
    )  # fmt: skip
    for each in model.metabolites:
        each.compartment = each.id[-1]
    result = model.growth_bound_sweep()
    assert set(result.food["id"]) == {"F_s", "P_e", "X_c"} and result.alpha == approx(2**0.5)
    assert "medium too: EX_1, sink_x." in " ".join(result.notes)
    assert "do not count as medium: make_dna." in " ".join(result.notes)


def test_a_compound_is_linked_by_id_name_and_annotation_together():
    kegg = {"kegg.compound": "C00031"}
    model = model_of(
        metabolite("glc_e", "glucose", compartment="e", **kegg),
        metabolite("glc_p", compartment="p"),
        metabolite("m7", "Glucose", compartment="c"),
        metabolite("m8", compartment="v", **kegg),
        metabolite("beta_p", compartment="p", **kegg),
        metabolite("m9", "glucose", "C12H22O11", compartment="g"),
    )
    model.metabolites.glc_e.formula = "C6H12O6"
    assert set(food_of(model, "glc")) == {"glc_e", "glc_p", "m7", "m8"}

"""Files as other tools write them."""

import pytest
from pytest import approx


def test_a_community_of_mgpipe_has_its_members_cycle(produced):
    result = produced("pymgpipe_mini.mat").growth_bound_sweep(food=["cofactors", "glc__D"])
    assert result.alpha == approx(1.232055)


def test_pycomos_bounds_are_bookkeeping_and_its_members_atp_is_food(produced):
    model = produced("pycomo_koch.xml.gz")
    graph = model.to_hypergraph(higher_order="keep")
    assert not [species for species in graph.species if species.endswith(("_lb", "_ub"))]
    reasons = graph.food.set_index("id")["reason"]
    assert all("atp" in reasons[f"{m}_ATP_{m}_Internal_Species"] for m in ("dv", "mb", "mh"))
    apart = model.metabolites.get_by_any(list(reasons.index[reasons.str.match("bookkeeping")]))
    assert {species.compartment for species in apart} == {"fraction_reaction"}


def test_light_that_enters_the_chloroplast_is_medium(produced):
    food = produced("AraCore_v2_1.mat").to_hypergraph().food.set_index("id")
    assert food.loc["hnu[h]", "reason"] == "medium: Im_hnu"


@pytest.mark.parametrize(
    ("name", "model_id", "reactions"),
    [("rhto.yml.gz", None, 2723), ("yeast-GEM.yml.gz", "yeastGEM_v8.6.2", 4063)],
)
def test_ravens_yaml_loads_with_its_id(produced, name, model_id, reactions):
    model = produced(name)
    assert (model.id, len(model.reactions)) == (model_id, reactions)
    assert model.compartments["c"] == "cytoplasm"


def test_catrenets_prokaryotic_network(produced):
    model = produced("prokaryotic-network.crs.gz")
    # Five alternatives, each together with NADs.
    assert len(model.reactions.query("^R02124_")) == 5
    food = model.to_hypergraph().food.set_index("id")["reason"]
    assert food["Pooling"] == food["C00001"] == "named" and "NADs" not in food


def cofactor_food(model):
    return set(model.to_hypergraph(food="cofactors").food["id"])


def test_tomatos_organelles_are_in_its_ids_and_names_alone(produced):
    places, compounds = ("Cyto", "Plas"), ("ATP", "NADP", "NADPH", "PPI")
    expected = {f"{compound}_{place}" for compound in compounds for place in places}
    food = cofactor_food(produced("tomato.xml.gz"))
    assert food >= {*expected, "met_1682", "Pi_Vacu"} and "ATPWork_Cyto" not in food


def test_maize_has_its_cofactors_by_day_and_by_night(produced):
    compounds = ("H_43_", "Orthophosphate", "Pyrophosphate")
    expected = {f"S_{compound}_c_{phase}" for compound in compounds for phase in ("Day", "Night")}
    assert cofactor_food(produced("maize_diel.xml.gz")) >= expected


def test_arabidopsis_has_metacycs_frame_ids_as_names(produced):
    model = produced("arabidopsis_cheung.xml.gz")
    named = model.metabolites.query("^(OXYGEN-MOLECULE|Pumped-PROTON)_", "name").list_attr("id")
    assert len(named) == 8 and cofactor_food(model) >= set(named)


def test_maize_whose_laws_are_all_0_has_cores(produced):
    model = produced("maize_iEB5204.xml.gz")
    graph = model.to_hypergraph()
    assert any("placeholders" in note for note in graph.notes)
    # The count that is known is for a food without those named as in "oxygen (OXYGEN-MOLECULE)".
    food = model.metabolites.get_by_any(list(graph.food["id"]))
    late = ("oxygen (", "phosphate (", "coenzyme A (", "ubiquinol-8 (")
    others = [metabolite for metabolite in food if not metabolite.name.startswith(late)]
    assert len(others) < len(food)
    assert len(model.autocatalytic_cores(food=others, max_size=4)) == 1819


def test_masspys_red_cell_keeps_its_directions(produced):
    reactions = produced("masspy_red_cell.json.gz").reactions
    assert (sum(reactions.list_attr("reversibility")), len(reactions)) == (132, 143)

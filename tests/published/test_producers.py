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


@pytest.mark.thorough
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

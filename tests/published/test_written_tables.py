"""Networks that others keep in tables."""

from pytest import approx


def test_ravens_small_yeast_grows_once_it_is_fed(produced):
    model = produced("raven_smallYeast.xlsx")
    assert (model.id, len(model.reactions), model.slim_optimize()) == ("smallYeast", 53, 0)
    model.medium = {"glcIN": 1, "o2IN": 1000}
    assert model.slim_optimize() == approx(0.1222, abs=1e-4)


def test_metanetx_has_the_exchanges_of_e_coli_core(produced):
    model = produced("mnx_reactions.tsv.gz")
    assert (len(model.reactions), len(model.boundary)) == (97, 20 + 1)  # and one for BIOMASS


def test_a_formose_network_in_smiles_without_a_header(produced):
    model = produced("mod_formose_rels_3.txt.gz")
    assert len(model.reactions) == 582
    assert model.growth_bound_sweep(food=["C=O", "O"]).alpha == approx(1.148698)


def test_all_of_kegg(produced):
    assert len(produced("kegg_network_full.csv.gz").reactions) == 9388

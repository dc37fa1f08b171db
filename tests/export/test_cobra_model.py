"""The way back to cobra."""

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import constants, hypergraph, kinetic_document, saved


@pytest.mark.parametrize("higher_order", ["drop", "keep"])
def test_subnetwork_as_a_model(textbook, oregonator, tmp_path, higher_order):
    reactions = {"R": ("-> B", "2 * A"), "Q": ("2 B -> 3 A", "5 * B")}
    modifiers = ca.read_model(saved(kinetic_document(reactions), tmp_path))
    for model in (textbook, oregonator, modifiers, hypergraph("A -> 2 A + B", "B -> A")):
        result = ca.growth_bound_sweep(model, higher_order=higher_order)
        graph = result.to_model().to_hypergraph(higher_order=higher_order)
        assert constants(graph) == approx(result.to_frame()["kappa"].to_dict())
        assert ca.growth_bound_sweep(graph).bound == approx(result.bound)
    exported = textbook.growth_bound_sweep().to_model()
    assert exported.reactions.PGK.bounds == (-1000, 0)
    assert exported.reactions.PFK.gene_reaction_rule == textbook.reactions.PFK.gene_reaction_rule

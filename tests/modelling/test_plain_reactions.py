"""Reactions take a short way to their arcs where all constants are alike. It changes nothing."""

import pickle
import random

import pytest

import cobra_autocat as ca
from cobra_autocat._base.facade import record_of


def _described(network):
    graph = record_of(network)
    equations = map(graph.equation, range(len(graph.arcs)))
    food = dict.fromkeys(graph.species, 4.0)
    return (
        graph.arcs,
        graph.kappa.tolist(),
        graph.first_order.tolist(),
        [graph.step_rate(step, food) for step in range(graph.network.S.nnz)],
        graph.network.S.toarray().tolist(),
        graph.network.T.toarray().tolist(),
        [equation._replace(genes=str(equation.genes), refeeding=None) for equation in equations],
        graph.setting.dropped,
    )


def _both_ways(model, order):
    each = dict.fromkeys(model.reactions.list_attr("id"), 2.0)
    choices = {"default_rate": 2}, {"rates": each}
    return [ca.to_hypergraph(model, higher_order=order, **choice) for choice in choices]


@pytest.fixture(params=["drop", "keep"])
def order(request):
    return request.param


@pytest.fixture
def model(textbook):
    model = textbook.copy()
    model.reactions.PGI.bounds = 0, 0
    model.reactions.FUM.bounds = -5, 0
    return model


def test_a_default_rate_gives_the_arcs_that_the_same_constant_for_each_reaction_gives(model, order):
    short, long = _both_ways(model, order)
    assert _described(short) == _described(long)
    assert _described(pickle.loads(pickle.dumps(short))) == _described(long)


def test_a_plain_step_follows_mass_action_in_its_co_reactants():
    model = ca.read_reactions("R1: A + 2 B -> C\nR2: C -> 2 A + B")
    graph = record_of(ca.to_hypergraph(model, default_rate=2, higher_order="keep"))
    assert graph.step_rate(0, {"B": 3.0}) == (2 * 3**2, True)
    assert graph.step_rate(1, {"A": 3.0}) == (2 * 3, False)


def test_equations_are_those_of_the_model_as_it_was_converted(model):
    expected, network = _described(ca.to_hypergraph(model)), ca.to_hypergraph(model)
    reaction = model.reactions.FUM
    reaction *= 2
    reaction.name, reaction.gene_reaction_rule = "another", "other"
    assert _described(network) == expected


@pytest.mark.parametrize("seed", range(20))
def test_plain_reactions_and_those_with_catalysts_keep_the_order_of_the_model(seed, order):
    rng = random.Random(seed)

    def side():
        terms = rng.sample("ABCDF", rng.randint(1, 2))
        return " + ".join(f"{rng.choice([0.5, 1, 1, 2])} {species}" for species in terms)

    lines = [f"R{i}: {side()} {rng.choice(['->', '<=>'])} {side()}" for i in range(12)]
    model = ca.read_reactions("\n".join(["Food: F", "S: F + A -> 2 A", *lines, "T: B -> 2 B"]))
    rng.choice(model.reactions).knock_out()
    short, long = _both_ways(model, order)
    assert _described(short) == _described(long)


def test_a_metabolite_that_only_a_reaction_still_has_is_named(model):
    model.metabolites.remove("fdp_c")
    with pytest.raises(ca.InputError, match="fdp_c, which the model lacks"):
        model.growth_bound_sweep()


def test_a_reaction_may_hold_a_copy_of_the_models_metabolite(model):
    expected, own = _described(ca.to_hypergraph(model)), model.metabolites.fdp_c
    model.metabolites[model.metabolites.index(own)] = own.copy()
    assert own in model.reactions.FBA.metabolites and model.metabolites.fdp_c is not own
    assert _described(ca.to_hypergraph(model)) == expected

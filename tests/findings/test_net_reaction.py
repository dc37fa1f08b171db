"""One turn of a cycle, against the textbooks."""

from collections import Counter

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, hypergraph


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("rtca", {"CO2": -4, "OAA": 1, "ATP": -3}),
        ("glyoxylate", {"AcCoA": -2, "MAL": 1, "CoA": 2}),
        ("formose", {"C1a": -3, "C3b": 1}),
        ("core_type_1", {"A": 1}),
    ],
)
def test_the_papers_cycles(name, expected):
    result = ca.load_example(name).growth_bound_sweep()
    net = result.net_reaction
    assert expected.items() <= net.items() and len(net.keys() & set(result.core.species)) == 1
    assert all(isinstance(amount, int) for amount in net.values())


@pytest.mark.parametrize(
    "analysis", [ca.growth_bound_sweep, ca.max_amplification, ca.fastest_subnetwork]
)
def test_glycolysis_turns_glucose_into_two_c3(textbook, analysis):
    result = analysis(textbook)
    net = result.net_reaction
    assert (net["glc__D_e"], net["pep_c"], net["nadh_c"]) == (-1, 2, 2)
    atoms = Counter()
    for species, amount in net.items():
        atoms.update(
            {e: n * amount for e, n in textbook.metabolites.get_by_id(species).elements.items()}
        )
    assert not any(atoms.values())
    assert "One turn: glc__D_e -> 2 pep_c, with cofactors" in str(result)


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        (["A -> 3 A + W"], {"A": 2, "W": 1}),
        (["A -> B + 0.5 W", "B -> 2 A"], {"A": 2, "W": 1}),
        (["A -> B", "B -> 1.23456789 A"], {"A": 0.23456789}),
        (["A + B -> 3 C", "C -> A", "C -> B"], {"C": 1}),
        (["A -> 2 A + B", "B -> 2 B + A"], {"A": 2, "B": 2}),
        (["A -> B", "B -> A"], {}),
    ],
)
def test_small_cycles(equations, expected):
    assert ca.max_amplification(hypergraph(*equations)).net_reaction == approx(expected)


def scaled_cycle(scale, trace=0):
    model = cobra_model(take="A + F + Fe --> B", split="B --> 2 A")
    amounts = {"A": -scale, "F": -scale, "B": scale, "Fe": -trace}
    model.reactions.take.add_metabolites(amounts, combine=False)
    return model


@pytest.mark.parametrize("scale", [1e-280, 1e-12, 1e-5, 0.5, 1e7, 1e30])
def test_a_turn_does_not_depend_on_the_scale_of_a_reaction(scale):
    (core,) = scaled_cycle(scale).autocatalytic_cores(food=["F", "Fe"])
    assert core.net_reaction == {"A": 1, "F": -1}


def test_a_trace_is_not_rounded_to_nothing():
    result = scaled_cycle(1, trace=1e-11).growth_bound_sweep(food=["F", "Fe"])
    assert result.net_reaction == approx({"A": 1, "F": -1, "Fe": -1e-11}, rel=1e-9, abs=0)


def test_a_coefficient_past_the_range_of_doubles_is_refused():
    with pytest.raises(ca.InputError, match="limit of 1e-280 in take"):
        scaled_cycle(1e-320).growth_bound_sweep(food=["F", "Fe"])

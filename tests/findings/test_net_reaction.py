"""One turn of a cycle, against the textbooks."""

from collections import Counter

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import hypergraph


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

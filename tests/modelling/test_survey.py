"""Pseudo-reactions and enzymes."""

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, constants, drop_reasons


@pytest.mark.parametrize(
    ("identifier", "name", "equation", "is_pseudo"),
    [
        ("R", "protein pseudoreaction", "A --> 2.3 B", True),
        ("R", "ceramide SLIME rxn", "A --> 0.7 B + 0.25 C", True),
        ("R", "Fatty acids pool", "A --> B + C + D + E + F", True),
        ("PROTSYN_Eco", "", "A + B --> protein_c", True),
        ("R", "DNA synthesis", "0.4 A + 0.6 B --> C", True),
        ("R", "protein pseudoreaction", "A --> 2 B", False),
        ("R", "Fatty acids pool", "A --> B + C", False),
        ("R", "glycolysis, for biomass precursors", "A + atp_c --> 2 B + adp_c", False),
        ("R", "DNA synthesis", "A + B --> C", False),
        ("R", "", "0.3 A + 0.7 B --> RNA_c", True),
        ("R", "", "A + B + C + D + E --> PROTEIN", True),
        ("R", "", " + ".join(f"0.{i}1 A{i}" for i in range(20)) + " --> X", True),
        ("R", "", "0.3 A + 0.7 B --> cpd11463_c", True),
        ("R", "a lipase of averaged chains", "X --> 0.1 A + 0.2 B + 0.3 C + 0.4 D", False),
        ("R", "acyl-carrier protein synthase", "A + B --> C + D", False),
        ("R", "pseudouridylate synthase", "A + B --> C + D", False),
        ("R", "cytochrome oxidase", "A + 0.25 O + 1.266 H --> B + 0.5 W + 0.266 G", False),
        ("R", "protein synthesis", "mRNA --> protein", False),
        ("R", "transport of a pool", "A_c --> A_e", False),
    ],
)
def test_pseudo_reactions(identifier, name, equation, is_pseudo):
    model = cobra_model(**{identifier: equation})
    model.reactions[0].name = name
    graph = model.to_hypergraph(higher_order="keep")
    assert drop_reasons(graph) == ({identifier: "pseudo-reaction"} if is_pseudo else {})
    assert graph.notes == ([f"Dropped, pseudo-reaction: {identifier}."] if is_pseudo else [])


@pytest.mark.parametrize(
    ("first", "second", "supplies"),
    [
        (
            "prot_P1",
            "prot_P2",
            {
                "D1": "30 prot_pool --> prot_P1",
                "D2": "40 prot_pool --> prot_P2",
                "IN": "--> prot_pool",
            },
        ),
        (
            "prot_P1",
            "prot_P2",
            {"U1": "prot_P1 <-- prot_pool", "U2": "prot_P2 <-- prot_pool", "IN": "prot_pool <--"},
        ),
        ("prot_pool", "prot_pool", {"ER_pool_TG_": "--> prot_pool"}),
    ],
    ids=["GECKO 2", "GECKO 3", "sMOMENT"],
)
def test_enzymes_are_catalysts(first, second, supplies):
    model = cobra_model(R1=f"A + F + 0.001 {first} --> B", R2=f"B + 2 {second} --> 2 A", **supplies)
    graph = model.to_hypergraph(food={"F": 3, second: 0.01})
    assert constants(graph) == {"R1": 3, "R2": 1}
    assert graph.food.set_index("id").loc[first, "reason"].startswith("enzyme")
    assert ca.growth_bound_sweep(graph).net_reaction == {"A": 1, "F": -1}


def test_a_protein_that_is_made_is_no_enzyme():
    model = cobra_model(R1="A --> prot_x", R2="prot_x --> 2 A", OUT="prot_x -->")
    assert model.growth_bound_sweep().alpha == approx(2**0.5)

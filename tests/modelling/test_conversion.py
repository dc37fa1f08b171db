"""The arcs and constants that a constraint-based model gives."""

import cobra
import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, constants, drop_reasons


@pytest.fixture
def toy():
    return cobra_model(R1="A + 2 F --> B", R2="B <=> 2 A", R3="A + B --> C", R4="C -->", IN="--> A")


def test_options_of_a_model_are_refused_for_a_hypergraph(toy):
    with pytest.raises(ca.InputError, match="food cannot apply"):
        ca.growth_bound_sweep(toy.to_hypergraph(), food=["A"])


def test_arcs_follow_bounds_order_and_food(toy):
    graph = toy.to_hypergraph(food={"F": 3}, rates={"R1": 2, "R2": 5}, default_rate=7)
    assert constants(graph) == {"R1": 2 * 3**2, "R2": 5, "R4": 7}
    assert set(graph.species) == {"A", "B", "C"}
    assert graph.dropped.to_numpy().tolist() == [
        ["R2", "backward", "higher-order"],
        ["R3", "forward", "higher-order"],
        ["IN", "forward", "no internal source"],
    ]
    kept = toy.to_hypergraph(food=["F"], higher_order="keep")
    assert kept.arcs == ("R1", "R2", "R2_reverse", "R3", "R4")


@pytest.mark.parametrize(
    ("rates", "expected"),
    [
        ({"R": 2}, (2, 2)),
        ({"R": (2, 3)}, (2, 3)),
        ({"R_reverse": 3, "R_R": np.float64(2)}, (2, 3)),
        (pd.Series({"R": 2, "R_R_reverse": 3}), (2, 3)),
    ],
)
def test_ways_to_give_constants(rates, expected):
    assert tuple(cobra_model(R="A <=> B").to_hypergraph(rates=rates).kappa) == expected


def test_a_reaction_named_like_a_reverse_arc_keeps_its_name():
    model = cobra_model(R="A <=> B", R_reverse="B --> C")
    graph = model.to_hypergraph(rates={"R": (1, 2), "R_reverse": 3})
    assert constants(graph) == {"R": 1, "R_reverse_": 2, "R_reverse": 3}


@pytest.mark.parametrize(
    ("rates", "message"),
    [
        ({"R1": 1}, "missing for 2 arcs: R2, R4.*default_rate"),
        ({"R11": 1}, "Did you mean 'R1'"),
        ({"R1": -1}, "constant of R1 is -1"),
        ({"R1": float("nan")}, "constant of R1 is nan"),
        ({"R1": "fast"}, "constant of R1 is 'fast'"),
        ({"R1": 1, "R_R1": 2}, "are the same"),
        (2.0, "default_rate"),
    ],
)
def test_bad_constants(toy, rates, message):
    with pytest.raises(ca.InputError, match=message):
        toy.to_hypergraph(food=["F"], rates=rates)


def test_biomass_is_dropped_and_knock_outs_count(textbook):
    assert drop_reasons(textbook.to_hypergraph())["Biomass_Ecoli_core"] == "biomass pseudo-reaction"
    with textbook:
        textbook.reactions.PPS.knock_out()
        assert textbook.growth_bound_sweep().alpha == approx(1.085070, abs=1e-6)
    assert textbook.growth_bound_sweep().alpha == approx(1.232055, abs=1e-6)


def test_no_analysis_changes_the_model(textbook):
    before = cobra.io.to_json(textbook)
    textbook.growth_bound_sweep(food=["cofactors", "glc__D"], rates={"PGI": 2}, default_rate=1)
    textbook.growth_bound_ensemble(ranges=(1, 2), n=2)
    textbook.compare_to_fba()
    assert cobra.io.to_json(textbook) == before


def test_what_is_not_a_model_with_reactions_is_refused():
    with pytest.raises(ca.InputError, match="no reactions"):
        cobra.Model("empty").growth_bound_sweep()
    with pytest.raises(ca.InputError, match="read_model"):
        ca.growth_bound_sweep("model.xml")

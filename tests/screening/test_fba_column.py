"""A screen's FBA optimum is that of `compare_to_fba`."""

import math

import cobra
from pytest import approx

import cobra_autocat as ca


def test_a_small_weight_and_an_infeasible_model(textbook, tmp_path):
    paths = [tmp_path / "small.json", tmp_path / "starved.json"]
    textbook.objective = {textbook.reactions.Biomass_Ecoli_core: 1e-7}
    cobra.io.save_json_model(textbook, paths[0])
    textbook.reactions.EX_glc__D_e.lower_bound = 0
    cobra.io.save_json_model(textbook, paths[1])
    table = ca.screen(paths)
    assert table["fba_objective"].tolist() == approx([0.873922e-7, math.nan], rel=1e-6, nan_ok=True)
    assert "FBA problem is infeasible" in table["message"].iloc[1]

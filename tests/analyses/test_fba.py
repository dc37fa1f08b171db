"""FluxRates and the comparison with FBA."""

import math

import pytest
from cobra.flux_analysis import flux_variability_analysis, pfba
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, constants


def test_flux_rates_on_textbook(textbook):
    rates = ca.FluxRates(pfba(textbook))
    best = textbook.growth_bound_sweep(rates=rates)
    assert (best.alpha, best.norm, best.bound) == approx((1.085070, 8011.76, 681.563), rel=1e-6)
    textbook.set_rate_constants(rates)
    assert textbook.fastest_subnetwork().growth_rate == approx(404.717, rel=1e-6)


def test_flux_rates_per_metabolite():
    model, fluxes = cobra_model(R1="A + F --> B", R2="A <=> B"), {"R1": 6, "R2": -3}
    rates = ca.FluxRates(fluxes, {"A": 2, "B": 0.5}, cell_volume=0.1)
    assert constants(model.to_hypergraph({"F": 9}, rates)) == approx({"R1": 30, "R2_reverse": 60})
    with pytest.raises(ca.InputError, match="no concentration for B"):
        model.to_hypergraph(["F"], ca.FluxRates(fluxes, {"A": 2}))
    with pytest.raises(ca.InputError, match="above 0"):
        ca.FluxRates(fluxes, 0)


def test_comparison_on_textbook(textbook):
    solver, objective = textbook.solver, textbook.slim_optimize()
    comparison = textbook.compare_to_fba()
    assert textbook.solver is solver and solver.objective.value == objective
    values = (comparison.fba_objective, comparison.bound, comparison.max_growth_rate)
    assert values == approx((0.873922, 681.563, 404.717), rel=1e-6)
    table = comparison.table
    assert table.loc[["PGK_reverse", "PPS", "LDH_D"], "state"].tolist() == [
        "carrying",
        "idle",
        "blocked",
    ]
    ranges = flux_variability_analysis(textbook, list(set(table["reaction"])), processes=1)
    assert table[["minimum", "maximum"]].to_numpy() == approx(
        ranges.loc[table["reaction"]].to_numpy(), abs=1e-5
    )
    textbook.reactions.PPS.lower_bound = comparison.forced_flux  # the one idle arc of the core
    assert comparison.forced_objective == approx(textbook.slim_optimize(), rel=1e-9)
    assert "not of the cell" in str(comparison)


def test_a_given_solution_reports_the_models_objective(textbook):
    assert textbook.compare_to_fba(pfba(textbook)).fba_objective == approx(0.873922)
    fluxes = pfba(textbook).fluxes
    fluxes["PGI"] = -1
    assert textbook.compare_to_fba(fluxes).table.loc["PGI", "state"] == "opposed"
    with pytest.raises(ca.InputError, match="no flux for PGI"):
        textbook.compare_to_fba(fluxes.drop("PGI"))


def test_a_core_that_cannot_be_forced(textbook):
    assert math.isnan(textbook.compare_to_fba(forced_flux=50).forced_objective)


def test_comparison_without_autocatalysis(textbook):
    comparison = textbook.compare_to_fba(food=["cofactors"])
    assert comparison.table.empty and comparison.bound == 0
    assert "There is none" in str(comparison)


def test_models_without_an_optimum(textbook, oregonator):
    with pytest.raises(ca.InputError, match="no objective"):
        oregonator.compare_to_fba()
    textbook.reactions.ATPM.lower_bound = 999
    with pytest.raises(ca.InputError, match="infeasible"):
        textbook.compare_to_fba()

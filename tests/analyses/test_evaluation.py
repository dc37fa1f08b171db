"""Evaluating reactions that the user chooses."""

import pytest
from pytest import approx

import cobra_autocat as ca


def test_evaluation_takes_a_results_arcs_or_reactions(textbook):
    best = textbook.growth_bound_sweep()
    again = textbook.evaluate_subnetwork(best.arcs)
    assert (again.bound, again.growth_rate) == approx((best.bound, best.growth_rate))
    assert textbook.evaluate_subnetwork(best.core.reactions).alpha == approx(best.alpha)
    assert "pep_c, which none of them produces" in textbook.evaluate_subnetwork(["PYK"]).reason
    assert "CS is left out" in textbook.evaluate_subnetwork([*best.arcs, "CS"]).notes[0]
    with pytest.raises(ca.InputError, match="Did you mean 'PGI'"):
        textbook.evaluate_subnetwork(["PGII"])

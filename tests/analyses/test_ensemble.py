"""Ensembles against single sweeps and published values."""

import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import hypergraph

FORMOSE = {"aldol": (4, 7), "isomerisation": (5, 8), "retro-aldol": (7, 10), "loss": (8, 11)}
RTCA = {
    "reduction": (6, 9), "dehydration": (4, 7), "ligation": (6, 9),
    "carboxylation": (7, 10), "isomerisation": (5, 8), "cleavage": (4, 7),
}  # fmt: skip


def test_rtca_has_the_published_median_tightness():
    ensemble = ca.load_example("rtca").growth_bound_ensemble(barriers=RTCA, n=4000)
    assert ensemble.samples["tightness"].median() == approx(0.0033, rel=0.08)
    assert ensemble.frequencies.tolist() == [1]


def test_each_sample_equals_a_sweep_with_its_constants():
    model = ca.load_example("formose")
    ensemble = model.growth_bound_ensemble(barriers=FORMOSE, n=12, seed=3)
    for index, row in ensemble.samples.iterrows():
        graph = model.to_hypergraph(rates=ensemble.kappa.loc[index])
        best = ca.growth_bound_sweep(graph)
        expected = [best.bound, best.growth_rate, ca.max_amplification(graph).growth_rate]
        expected.append(ca.fastest_subnetwork(graph).growth_rate)
        assert row[
            ["bound", "growth_rate", "maf_growth_rate", "max_growth_rate"]
        ].tolist() == approx(expected)
        assert set(row["subnetwork"].split()) == set(best.arcs)
    assert ensemble.frequencies.sum() == approx(1)


def test_seed_fixes_the_samples(oregonator):
    first, again, other = (
        oregonator.growth_bound_ensemble(ranges=(1, 9), n=5, seed=s) for s in (1, 1, 2)
    )
    assert first.samples.equals(again.samples) and not first.samples.equals(other.samples)


def test_eyring_food_and_reactions_without_an_interval(oregonator):
    kappa = oregonator.growth_bound_ensemble(barriers={"R3": (17.453, 17.453)}, n=1).kappa.loc[0]
    # A barrier of 17.453 kcal/mol is the textbook one of 1/s at 25 °C.
    assert kappa.to_dict() == approx({"R1": 0.0768, "R3": 0.06, "R5": 0.05}, rel=1e-3)


@pytest.mark.parametrize("classes", [{"slow": ["R1"]}, {"R1": "slow"}])
def test_ranges_are_log_uniform(classes):
    graph = hypergraph("A -> 2 A", "B -> 2 B", kappa=[1, 10])
    ensemble = ca.growth_bound_ensemble(graph, ranges={"slow": (1, 1e4)}, classes=classes, n=2000)
    assert ensemble.frequencies.to_dict() == approx({"R1": 0.75, "R2": 0.25}, abs=0.03)


def test_higher_order_and_barren_networks():
    kept = ca.growth_bound_ensemble(hypergraph("A + B -> 2 A + 2 B"), ranges=(2, 2), n=3)
    assert (
        kept.samples["bound"].tolist() == approx([2] * 3)
        and np.isnan(kept.samples["growth_rate"]).all()
    )
    assert "undefined" in str(kept)
    assert "No subnetwork" in str(
        ca.growth_bound_ensemble(hypergraph("A -> B"), ranges=(1, 2), n=3)
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "either barriers"),
        ({"barriers": (1, 2), "ranges": (1, 2)}, "either barriers"),
        ({"ranges": {"PGI": (0, 2)}}, "above 0"),
        ({"ranges": {"PGI": (3, 2)}}, "down to"),
        ({"ranges": {"PGI": 3}}, r"\(low, high\)"),
        ({"ranges": {"PGII": (1, 2)}}, "Did you mean 'PGI'"),
        ({"ranges": {"PGI": (1, 2)}}, "Constants are missing"),
        ({"ranges": (1, 2), "n": 0}, "whole number"),
    ],
)
def test_bad_input(textbook, options, message):
    with pytest.raises(ca.InputError, match=message):
        textbook.growth_bound_ensemble(**options)

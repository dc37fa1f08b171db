"""The paper's networks and cobra's models give their published or closed-form values."""

import runpy
from pathlib import Path

import libsbml
import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import constants, hypergraph, thoroughly
from ..conftest import bundled

FOLDER = Path(__file__).parents[2] / "sbml_examples"
ENTNER_DOUDOROFF = "GLCptspp G6PDH2r PGL EDD EDA GAPD PGK PGM ENO PPS"


def largest_root(*coefficients):
    return np.roots(coefficients).real.max()


@pytest.mark.parametrize(
    ("name", "alpha"),
    [
        ("core_type_1", 2**0.5),
        ("core_type_2", largest_root(1, 0, -1, -1)),
        ("core_type_3", 2**0.5),
        ("core_type_4", (1 + 5**0.5) / 2),
        ("core_type_5", 2),
        ("oregonator", largest_root(1, -2, 0, -2)),
        ("rtca", largest_root(1, *[0] * 7, -1, 0, 0, -1)),
        ("glyoxylate", largest_root(1, 0, 0, 0, 0, -1, -1)),
        ("formose", largest_root(1, 0, 0, 0, -1, 0, 0, -1)),
    ],
)
def test_amplification_factor(name, alpha):
    model = ca.load_example(name)
    for result in (model.growth_bound_sweep(), model.max_amplification()):
        assert result.alpha == approx(alpha, rel=1e-7)
        assert result.verify()


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.xml")), ids=lambda path: path.stem)
def test_example_is_valid_sbml_with_its_source(path):
    document = libsbml.readSBMLFromFile(str(path))
    assert document.checkConsistency() == 0, document.getErrorLog().toString()
    assert "Source:" in document.getModel().getNotesString()
    generator = runpy.run_path(str(FOLDER / "generate.py"))
    assert generator["as_sbml"](path.stem, generator["EXAMPLES"][path.stem]) == path.read_text(
        "utf-8"
    )


def test_two_blocks_rank_differently():
    model = ca.load_example("two_blocks")
    best, strongest = model.growth_bound_sweep(), model.max_amplification()
    assert (best.reactions, best.bound, best.growth_rate) == (["RB"], 1, 1)
    assert (strongest.reactions, strongest.alpha, strongest.bound) == (["RA"], 3, approx(0.6))
    assert best.frontier.to_numpy() == approx(np.array([[0.3, 3, 0.6], [1, 2, 1]]))
    assert model.growth_bound_sweep(rates={"RB": 0.599}).reactions == ["RA"]
    assert model.growth_bound_sweep(rates={"RB": 0.601}).reactions == ["RB"]


def test_oregonator(oregonator):
    graph = oregonator.to_hypergraph()
    assert constants(graph) == approx({"R1": 0.0768, "R3": 2.016, "R5": 0.05})
    assert graph.dropped.to_numpy().tolist() == [
        [r, "forward", "higher-order"] for r in ("R2", "R4")
    ]
    best = oregonator.growth_bound_sweep()
    assert (best.norm, best.bound, best.growth_rate) == approx(
        (2.016, 2.740357, 2.019569), rel=1e-6
    )
    assert (sorted(best.reactions), best.bottleneck) == (["R1", "R3", "R5"], "X")
    alone = oregonator.evaluate_subnetwork(["R3"])
    assert (alone.alpha, alone.bound, alone.growth_rate, alone.tightness) == approx(
        (2, 2.016, 2.016, 1)
    )


def test_glyoxylate_without_fumarate_gives_the_papers_value():
    lumped = hypergraph(
        "OAA -> CIT", "CIT -> ICIT", "ICIT -> SUC + GLX", "GLX -> MAL", "SUC -> MAL", "MAL -> OAA"
    )
    assert ca.max_amplification(lumped).alpha == approx(2 ** (1 / 5))


def test_formose():
    best = ca.load_example("formose").growth_bound_sweep()
    assert (best.norm, best.bound) == approx((3.1, 0.428364), rel=1e-6)
    assert set(best.core.reactions) == {"R1", "R2", "R3", "R5", "R6", "R9", "R38"}


@pytest.mark.parametrize(
    ("name", "alpha", "bound", "bottleneck", "fastest", "core"),
    [
        (
            "textbook",
            1.232055,
            1.160273,
            "pyr_c",
            0.232055,
            "GLCpts PGI PFK FBA TPI GAPD PGK PGM ENO PPS",
        ),
        ("iJO1366", 1.261537, 2.092293, "f6p_c", 0.270445, ENTNER_DOUDOROFF),
        thoroughly("salmonella", 1.261537, 1.830756, "f6p_c", 0.270445, ENTNER_DOUDOROFF),
    ],
)
def test_cobras_models(name, alpha, bound, bottleneck, fastest, core):
    model = bundled(name)
    best, growing = model.growth_bound_sweep(), model.fastest_subnetwork()
    assert (best.alpha, best.bound, growing.growth_rate) == approx(
        (alpha, bound, fastest), abs=1e-6
    )
    assert (best.bottleneck, set(best.core.reactions)) == (bottleneck, set(core.split()))
    assert best.verify() and growing.verify()


def test_higher_order_arcs_in_cobras_models(textbook, ijo1366):
    best = textbook.growth_bound_sweep(higher_order="keep")
    assert (best.alpha, best.norm, best.bound) == approx((1.232055, 6, 1.392328), abs=1e-6)
    strongest = ijo1366.max_amplification(higher_order="keep")
    assert strongest.alpha == approx(1.261537, abs=1e-6)
    assert set(strongest.reactions) == set(ENTNER_DOUDOROFF.split())
    assert best.verify() and strongest.verify()
    assert ijo1366.growth_bound_sweep(higher_order="keep").verify()


def test_finding_nothing_after_drops_points_to_keep(ijo1366):
    result = ijo1366.growth_bound_sweep(food=["cofactors"])
    assert (result.status, result.bound, result.reactions) == ("no_autocatalysis", 0, [])
    assert 'higher_order="keep"' in str(result)
    assert result.verify()


def test_unknown_example_lists_the_known():
    with pytest.raises(ca.InputError, match=r"Did you mean 'formose'.*two_blocks"):
        ca.load_example("formos")

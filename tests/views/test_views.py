"""Text, HTML and pictures."""

import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest

import cobra_autocat as ca

HOSTILE = ["<b>x</b>[red]", "$\\frac{$\x1b[2J"]


def test_text_says_what_it_rests_on(textbook):
    text = " ".join(str(textbook.growth_bound_sweep()).split())
    for expected in (
        "pep_c + glc__D_e -> g6p_c + pyr_c", "1.232055", "1.160273", "bottleneck, pyr_c",
        "cofactors, medium", "only α* has physical meaning", "11 higher-order",
    ):  # fmt: skip
        assert expected in text


def test_names_stay_text():
    graph = ca.Hypergraph(np.eye(2), [[0, 2], [1, 0]], [1, 1], HOSTILE, HOSTILE)
    result, ensemble = (
        ca.growth_bound_sweep(graph),
        ca.growth_bound_ensemble(graph, ranges=(1, 2), n=3),
    )
    assert HOSTILE[0] in str(result) and "\x1b" not in str(result)
    assert "&lt;b&gt;x" in result._repr_html_() and "<b>" not in result._repr_html_()
    for ax in (result.plot(), ensemble.plot_frequencies()):
        ax.figure.canvas.draw()  # would raise if the name were read as a formula
    assert HOSTILE[0] in [text.get_text() for text in result.plot().texts]


def test_every_picture_draws_on_given_axes(textbook):
    for food in (None, ["cofactors"]):
        comparison = textbook.compare_to_fba(food=food)
        ensemble = textbook.growth_bound_ensemble(ranges=(1, 9), n=5, food=food)
        best = comparison.subnetwork
        for draw in (
            best.core.plot,
            best.plot_frontier,
            comparison.plot,
            ensemble.plot_tightness,
            ensemble.plot_frequencies,
        ):
            ax = plt.subplots()[1]
            assert draw(ax=ax) is ax
            ax.figure.canvas.draw()
            assert ax.has_data() or ax.texts


def test_missing_matplotlib_names_the_extra(oregonator, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match=r"\[plot\]"):
        oregonator.growth_bound_sweep().plot()

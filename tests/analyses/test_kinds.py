"""Cycles of several models in one table."""

import json
import math

import cobra
import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._cli.commands import main
from cobra_autocat._views.pictures.heat_map import draw_heat_map

from .test_cycles import on


def typed(text):
    return ca.read_reactions(text).autocatalytic_cycles()


def test_media_side_by_side(textbook):
    cycles = {"glucose": textbook.autocatalytic_cycles(), "twice": textbook.autocatalytic_cycles()}
    cycles["acetate"] = on(textbook, ac=10).autocatalytic_cycles()
    cycles["late"] = textbook.autocatalytic_cycles(time_limit=0)
    table = ca.compare_cycles(cycles)
    assert list(table.index) == ["PTS", "glyoxylate"] and list(table) == list(cycles)
    expected = np.array([[4.8609, 4.8609, 0, math.nan], [0, 0, 1.7978, math.nan]])
    assert table.to_numpy() == approx(expected, abs=1e-4, nan_ok=True)


@pytest.mark.parametrize("kept", ["name", "annotation"])
def test_a_model_with_other_ids_lands_in_the_same_rows(textbook, kept):
    cycles = {"own": textbook.autocatalytic_cycles(fraction_of_optimum=0.9)}
    for number, metabolite in enumerate(textbook.metabolites):
        metabolite.id = f"m{number}"
        metabolite.name = metabolite.name if kept == "name" else ""
        metabolite.annotation = {} if kept == "name" else metabolite.annotation
    textbook.repair()
    cycles["other"] = textbook.autocatalytic_cycles(fraction_of_optimum=0.9)
    table = ca.compare_cycles(cycles)
    assert {"PTS", "on sedoheptulose 7-phosphate"} <= set(table.index)
    assert table["own"].tolist() == approx(table["other"].tolist())


def test_unnamed_cycles_share_a_row_only_if_they_take_the_same_compounds():
    table = ca.compare_cycles(
        {
            "a": typed("Food: F\nF + X -> 2 X"),
            "b": typed("Food: F\nF + P -> Q\nQ -> 2 P"),
            "c": typed("Food: G\nG + X -> 2 X"),
        }
    )
    assert table.isna().to_dict("index") == {
        "on F": {"a": True, "b": True, "c": False},
        "on G": {"a": False, "b": False, "c": True},
    }
    assert table.loc["on F", "c"] == 0


def test_a_narrow_search_does_not_say_that_a_kind_is_absent(textbook, capsys):
    cycles = {"all": textbook.autocatalytic_cycles()}
    cycles["through"] = textbook.autocatalytic_cycles(through="ICL")
    cycles["small"] = textbook.autocatalytic_cycles(max_size=3)
    with pytest.warns(ca.AutocatWarning, match="Only small cores were completed for small,"):
        assert ca.compare_cycles(cycles).loc["PTS"].isna().tolist() == [False, True, True]
    assert main(["cycles", "textbook", "rtca", "--max-size", "12"]) == 0
    assert "rtca: it has no fluxes, but has the cycles reverse TCA" in capsys.readouterr().out


def test_bad_input(textbook):
    for cycles in ([textbook.autocatalytic_cycles()], {"a": textbook}):
        with pytest.raises(ca.InputError, match="Give a mapping"):
            ca.compare_cycles(cycles)
    assert ca.compare_cycles({}).empty


def test_a_model_that_fails_costs_only_its_column(textbook, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cobra.io.save_json_model(on(textbook, ac=10), "=acetate.json")
    (tmp_path / "broken.xml").write_text("<sbml")
    assert main(["cycles", "textbook", ".", "-o", "kinds.csv", "--plot", "kinds.png"]) == 0
    out, err = capsys.readouterr()
    assert "glyoxylate" in out and "broken failed: " in err and (tmp_path / "kinds.png").exists()
    table = pd.read_csv("kinds.csv", index_col="cycle")
    assert table["'=acetate"].tolist() == approx([0, 1.7978], abs=1e-4)
    assert table["broken"].isna().all()
    assert main(["cycles", "textbook", "broken.xml", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["cycles"]["PTS"]["broken"] is None
    assert main(["cycles", "broken.xml", "absent.xml"]) == 2


@pytest.mark.parametrize("count", [3, 80])
def test_the_heat_map_tells_0_from_unknown_and_its_labels_stay_apart(count):
    labels = [f"model $_{number}" for number in range(count)]
    table = pd.DataFrame(1.0, ["PTS", "Calvin"], labels)
    table.iloc[:, 0], table.iloc[0, 1], table.iloc[1, 2] = 500, 0, math.nan
    ax = draw_heat_map(table)
    ax.figure.canvas.draw()
    colours = ax.images[0].to_rgba(ax.images[0].get_array())
    assert (colours[0, 0] == colours[1, 1]).all()  # each model has its own scale
    assert len({tuple(colours[cell]) for cell in [(0, 0), (1, 0), (2, 1)]}) == 3
    boxes = [label.get_window_extent() for label in ax.get_yticklabels()]
    assert len(boxes) == count and not any(a.overlaps(b) for a, b in zip(boxes, boxes[1:]))  # noqa: B905, RUF007

"""What the report says, and which files it may replace."""

import html
import re
import sys

import pytest

import cobra_autocat as ca
from cobra_autocat._cli.commands import main

from ..building import cobra_model


@pytest.fixture
def page(tmp_path):
    def write(model, **options):
        model.write_report(tmp_path / "page.html", **options)
        return (tmp_path / "page.html").read_text("utf-8")

    return write


def answers(text):
    parts = re.findall(r"<dd>(.*?)</dd>", text, re.DOTALL)
    names = ("cycles", "can", "must", "fastest", "doubt")
    return dict(zip(names, map(html.unescape, parts), strict=True))


def test_on_acetate(page, textbook, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)  # the page needs no extra
    textbook.medium = textbook.medium | {"EX_glc__D_e": 0, "EX_ac_e": 10}
    textbook.set_gibbs_energies({"MDH": 26.5, "ICL": 9.5})
    before = textbook.notes.copy(), textbook.reactions.list_attr("bounds")
    text = page(textbook)
    said = answers(text)
    assert "50 cores" in said["cycles"] and "9 forks" in said["cycles"]
    assert "9 cores" in said["can"] and "90% of the optimum" in said["can"] and "ICL" in said["can"]
    assert said["must"] == "Every such steady state runs 1 core, at ICL (Isocitrate lyase)."
    assert text.count('<details class="fork"') == 9 == text.count("</figure>")
    assert "Driving force: at most" in text and "Which cores does the cell run?" in text
    assert before == (textbook.notes, textbook.reactions.list_attr("bounds"))


def test_a_kinetic_model(page, oregonator):
    said = answers(text := page(oregonator))
    assert "1 core." in said["cycles"] and "steady states do not tell" in said["can"]
    assert "2.02 per s, which is a doubling time of 0.343 s." in said["fastest"]
    assert "2.740357" in text and "no objective" in text


def test_a_typed_network(page):
    said = answers(page(ca.read_reactions("Food: F\nA + F -> B\nB -> 2 A")))
    assert "0.4142 times" in said["fastest"] and "F → A" in said["fastest"]


def test_a_decay_makes_no_model_for_fba(page):
    said = answers(page(ca.read_reactions("Food: F\nA + F -> B\nB -> 2 A\nA ->")))
    assert "no uptake" in said["can"] and "in isolation" in said["fastest"]
    assert "steady state" not in said["doubt"]


def test_steady_states_without_growth_are_a_doubt(page):
    model = cobra_model(IN="--> F", R="F + A --> B", S="B --> 2 A", OUT="A -->", DEAD="C -->")
    assert "has no objective" in answers(page(model))["doubt"]
    model.objective = "DEAD"
    assert "optimum is 0" in answers(page(model))["doubt"]
    model.objective = "OUT"
    assert "all steady states" not in answers(page(model))["doubt"]
    for reaction in model.reactions:
        reaction.upper_bound = float("inf")
    assert "unbounded" in answers(page(model))["doubt"]


def test_a_core_that_cannot_run_is_not_blamed_on_its_reactants(page):
    model = ca.read_reactions("Food: F\nA + F -> 2 A\nA ->")
    said = answers(page(model, fraction_of_optimum=0))
    assert "opens no uptake" in said["can"]
    assert "can carry flux" in said["fastest"] and "second reactant" not in said["fastest"]


def test_a_short_list_does_not_deny_a_required_core(page, textbook):
    textbook.medium = textbook.medium | {"EX_glc__D_e": 0, "EX_ac_e": 10}
    assert "not listed may be needed" in answers(page(textbook, max_size=2))["must"]


def test_the_doubts_name_what_is_wrong_with_any_fork(page, textbook):
    textbook.reactions.GLUSy.add_metabolites({"glu__L_c": 1})
    textbook.set_gibbs_energies({"GLUSy": -50})
    said = answers(page(textbook, max_size=2))
    assert "at GLUSy has a caution: unbalanced" in said["doubt"]
    assert "GLNS, GLUDy had no energy" in said["doubt"]


def test_no_autocatalysis(page):
    said = answers(text := page(cobra_model(IN="--> A", R="A --> B", OUT="B -->")))
    assert said["cycles"].startswith("None.") and "<details" not in text
    assert said["fastest"] == "None." and "this one has the largest bound" not in text


def test_a_part_that_fails_is_a_sentence(page, textbook, monkeypatch):
    textbook.reactions.ATPM.lower_bound = 900
    monkeypatch.setattr("cobra_autocat._analyses.overview.exact_sweep", lambda *_: 1 / 0)
    said = answers(text := page(textbook))
    assert "infeasible" in said["can"] and "The sweep failed. ZeroDivisionError" in said["doubt"]
    assert "0.2321" in said["fastest"] and text.count('<details class="fork"') == 9


def test_time_that_runs_out_is_never_a_no(page, textbook):
    said = answers(page(textbook, time_limit=0))
    assert "not known" in said["can"] and "not known" in said["must"]
    assert "at least" in said["cycles"] or "not known" in said["cycles"]
    assert "ran out of time" in said["doubt"]


def test_only_an_earlier_report_is_replaced(page, oregonator, tmp_path):
    path, first = tmp_path / "page.html", page(oregonator)
    with pytest.raises(ca.InputError, match="Unknown food"):
        page(oregonator, food=["absent"])
    assert path.read_text("utf-8") == first != page(ca.load_example("two_blocks"))
    path.write_text("<!doctype html><p>Mine, about cobra_autocat")
    with pytest.raises(ca.InputError, match="left alone"):
        page(oregonator)
    with pytest.raises(ca.InputError, match="folder that exists"):
        oregonator.write_report(tmp_path / "absent" / "page.html")
    assert "Mine" in path.read_text() and list(tmp_path.iterdir()) == [path]


def test_the_command(tmp_path, capsys):
    path = tmp_path / "page.html"
    assert main(["report", "textbook", "-o", str(path), "--fraction-of-optimum", "1"]) == 0
    assert "Which must it run?" in capsys.readouterr().out
    assert "runs 4 cores" in answers(path.read_text("utf-8"))["must"]
    assert main(["report", "oregonator", "-o", str(path), "--time-limit", "0"]) == 3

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
    names = ["cycles", "drains", "inherit", "grows", "doubt", "cores", "can", "must", "core_doubt"]
    words = (html.unescape(re.sub("<[^>]+>", "", part)) for part in parts)
    return dict(zip(names, words, strict=True))


def on_acetate(model):
    model.medium = model.medium | {"EX_glc__D_e": 0, "EX_ac_e": 10}
    return model


def card(text, name):
    (found,) = re.findall(rf"<summary><b>{name}</b>.*?</details>", text, re.DOTALL)
    return html.unescape(found)


def test_on_acetate(page, textbook, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)  # the page needs no extra
    on_acetate(textbook).set_gibbs_energies({"MDH": 26.5, "ICL": 9.5})
    before = textbook.notes.copy(), textbook.reactions.list_attr("bounds")
    said = answers(text := page(textbook))
    assert "runs the glyoxylate cycle (flux 1.8)" in said["cycles"]
    assert "(ICDHyr), which takes 76% of its isocitrate" in said["drains"]
    assert "growth falls to 0" in said["drains"] and "carriers ATP, NAD" in said["inherit"]
    top = " ".join(list(said.values())[:5])
    assert not re.search(r"\b(cores?|forks?|sweep|pFBA|first-order|α|Λ)\b", top)
    assert ">feed<" in card(text, "Glyoxylate cycle") and ">ICDHyr<" in card(
        text, "Glyoxylate cycle"
    )
    assert "50 cores" in said["cores"] and "9 forks" in said["cores"]
    assert "9 cores" in said["can"] and "90% of the optimum" in said["can"] and "ICL" in said["can"]
    assert said["must"].endswith("90% of the optimum runs 1 core, at ICL (Isocitrate lyase).")
    assert text.count('<details class="fork"') == 9 and text.count("</figure>") == 10
    assert "Driving force: at most" in text and "Which cores does the cell run?" in text
    assert set(re.findall('href="#(.*?)"', text)) <= set(re.findall(' id="(.*?)"', text))
    assert before == (textbook.notes, textbook.reactions.list_attr("bounds"))


@pytest.mark.slow
def test_at_genome_scale(page, ijo1366):
    said = answers(text := page(ijo1366))
    assert "runs the PTS cycle (flux 5.75)." in said["cycles"] and "ACP" not in said["cycles"]
    assert "There are 208 forks in all: the 158" in text and len(text.encode()) < 3e6
    assert text.count('<details class="fork"') == 208 and "counted under each" in text
    assert card(text, "3OAS140").count("required with 90% of the optimum") == 2
    assert "by 3 of its 7 steps" in card(text, "GLYCTO4")
    with ijo1366:  # other tests share it
        said = answers(page(on_acetate(ijo1366)))
    assert "runs the glyoxylate cycle (flux 1.94)." in said["cycles"] and "ICDHyr" in said["drains"]


def test_required_always_has_its_fraction(page, textbook):
    text = page(textbook)
    assert "some steady state with 90% of the optimum does without it" in text
    assert set(re.findall(r", required\b[^<,(]*", text)) == {", required at the optimum"}


def test_a_kinetic_model(page, oregonator):
    said = answers(text := page(oregonator))
    assert "1 core." in said["cores"] and "steady states do not tell" in said["can"]
    assert "2.02 per s, which is a doubling time of 0.343 s." in said["grows"]
    assert "2.740357" in text and "no objective" in text and text.count("<polyline") == 3


def test_a_drained_cycle_dies_out(page, load):
    text = "J1: $F + X => Y; F*X\nJ2: Y => 2 X; Y\nJ3: Y => ; 5*Y\nF = 1; X = 1; Y = 0\n"
    said = answers(page(load(text), higher_order="drop"))
    assert said["grows"].startswith("No.") and "dies out once" in said["grows"]
    assert "-0.6277" in said["grows"] and "the system dies out" in said["grows"]
    assert "drained by J3" in said["drains"]
    other = page(load(text + "J4: Z => 2 Z; 0.1*Z\nZ = 1\nat time > 1: Z = 2"))
    assert answers(other)["grows"].startswith("Yes, but") and "Tellurium" in other


def test_a_typed_network(page):
    model = ca.read_reactions("Food: F\nA + F -> B\nB -> 2 A\nA ->")
    model.reactions.R1.name = "A -> B step"
    said = answers(text := page(model))
    assert "0.4142 times" in said["grows"] and "none were given" in said["grows"]
    assert "F → A" in text and "A -&gt; B step" in text and "→ B step" not in text
    assert "no uptake" in said["can"] and "steady state" not in said["core_doubt"]
    assert 'id="course"' not in text


def test_steady_states_without_growth_are_a_doubt(page):
    model = cobra_model(IN="--> F", R="F + A --> B", S="B --> 2 A", OUT="A -->", DEAD="C -->")
    assert "has no objective" in answers(page(model))["core_doubt"]
    model.objective = "DEAD"
    said = answers(page(model))
    assert "optimum is 0" in said["core_doubt"] and "optimum is 0" in said["cycles"]
    model.objective = "OUT"
    assert "all steady states" not in answers(page(model))["core_doubt"]
    for reaction in model.reactions:
        reaction.upper_bound = float("inf")
    assert "unbounded" in answers(page(model))["core_doubt"]


def test_a_core_that_cannot_run_is_not_blamed_on_its_reactants(page):
    model = ca.read_reactions("Food: F\nA + F -> 2 A\nA ->")
    said = answers(page(model, fraction_of_optimum=0))
    assert "opens no uptake" in said["can"] and "can carry flux" in said["grows"]


def test_a_badge_agrees_with_its_heading(page, textbook):
    _, _, below = page(on_acetate(textbook)).partition("Their listed cores cannot run")
    assert ">cannot run<" in card(below, "GLCpts") and "not known to run" not in below


def test_a_pool_that_the_objective_can_do_without_is_named(page):
    text = "-> F\nF + A -> P + B\nB -> A\nF + C -> P + D\nD -> C\ngrow: P ->"
    (model := ca.read_reactions(text)).objective = "grow"
    assert "Other compounds can stand in for" in answers(page(model))["inherit"]


def test_a_short_list_denies_no_required_core_and_no_cycle(page, textbook):
    said = answers(page(on_acetate(textbook), max_size=2))
    assert "not listed may be needed" in said["must"] and "glyoxylate" in said["cycles"]


def test_the_doubts_name_what_is_wrong_with_any_cycle_or_fork(page, textbook):
    textbook.reactions.GLUSy.add_metabolites({"glu__L_c": 1})
    textbook.reactions.GLUDy.lower_bound = 0
    textbook.set_gibbs_energies({"GLUSy": -50})
    said = answers(page(textbook, max_size=2))
    assert "at GLUSy has a caution: unbalanced" in said["core_doubt"]
    assert "GLNS, GLUDy had no energy" in said["core_doubt"]
    assert re.search("A caution on the .* unbalanced", said["doubt"])
    assert "had no Gibbs energy" in said["doubt"]


def test_no_autocatalysis(page):
    said = answers(text := page(cobra_model(IN="--> A", R="A --> B", OUT="B -->")))
    assert said["cycles"].startswith("None.") and said["cores"].startswith("None.")
    assert said["drains"].strip() == "There is no cycle to drain."
    assert "inherit nothing" in said["inherit"] and said["grows"].startswith("Nothing grows")
    assert "<figure" not in text and "this one has the largest bound" not in text


def test_a_part_that_fails_is_a_sentence(page, textbook, monkeypatch):
    textbook.reactions.ATPM.lower_bound = 900
    monkeypatch.setattr("cobra_autocat._analyses.overview.exact_sweep", lambda *_: 1 / 0)
    said = answers(text := page(textbook))
    assert all("infeasible" in said[name] for name in ("cycles", "inherit", "can"))
    assert "The sweep failed. ZeroDivisionError" in said["doubt"]
    assert "0.2321" in said["grows"] and text.count('<details class="fork"') == 9


def test_time_that_runs_out_is_never_a_no(page, textbook):
    said = answers(page(textbook, time_limit=0))
    assert all("not known" in said[name] for name in ("cycles", "drains", "can", "must"))
    assert "at least" in said["cores"] or "not known" in said["cores"]
    assert "ran out of time" in said["doubt"] and "Time ran out" in said["inherit"]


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
    assert "runs the PTS cycle" in capsys.readouterr().out
    assert "runs 4 cores" in answers(path.read_text("utf-8"))["must"]
    assert main(["report", "oregonator", "-o", str(path), "--time-limit", "0"]) == 3


def test_the_top_names_fewer_cycles_if_their_titles_are_long(page):
    model = ca.read_reactions("Food: F\n" + "\n".join(f"F + {s} -> 2 {s}" for s in "ABC"))
    assert "R3" in answers(page(model))["cycles"]
    for reaction in model.reactions:
        reaction.name = "a very long name " * 6
    said = answers(page(model))
    assert "and 2 others." in said["cycles"] and said["drains"].count("cycle entered by") == 1

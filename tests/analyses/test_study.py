"""The analyses of one call share their work, and one that fails costs only itself."""

import pickle
from collections import Counter

import pytest

from cobra_autocat._algorithms.fluxes.analysis import FluxAnalysis
from cobra_autocat._algorithms.solving import highs
from cobra_autocat._algorithms.solving.deadline import Deadline, OutOfTime
from cobra_autocat._analyses import study
from cobra_autocat._analyses.overview import PageOptions, overview
from cobra_autocat._analyses.runner import NotApplicable, Runner
from cobra_autocat._modelling.choices import Choices
from cobra_autocat._modelling.survey import Survey
from cobra_autocat._views.page.document import page_html


@pytest.fixture
def calls(monkeypatch):
    counts = Counter()

    def count(owner, attribute, name):
        function = getattr(owner, attribute)

        def counting(*arguments, **options):
            counts[name] += 1
            return function(*arguments, **options)

        monkeypatch.setattr(owner, attribute, counting)

    count(Survey, "__init__", "surveys")
    count(FluxAnalysis, "__init__", "FBAs")
    count(vars(FluxAnalysis)["parsimonious"], "func", "pFBAs")
    count(study, "convert", "graphs")
    return counts


@pytest.mark.parametrize("fraction", [None, 0.5])
def test_a_report_surveys_and_solves_once(textbook, tmp_path, calls, fraction):
    textbook.write_report(tmp_path / "page.html", fraction_of_optimum=fraction)
    # The graphs are those of the cycles, the cores, the sweep, and the constants from fluxes.
    assert calls == {"surveys": 1, "FBAs": 1, "pFBAs": 1, "graphs": 4}


def test_the_views_of_a_page_solve_nothing(textbook, monkeypatch):
    found = overview(study.Study(textbook, Choices()), PageOptions(None, None, None))
    solved = []
    monkeypatch.setattr(highs, "_run_here", lambda *arguments: solved.append(arguments))
    assert "One turn" in page_html(found, Deadline(), lambda done, remark: None)
    assert solved == []


def test_a_hypergraph_keeps_its_fba_when_pickled(textbook):
    graph = pickle.loads(pickle.dumps(textbook.to_hypergraph(fraction_of_optimum=1)))
    assert type(textbook).autocatalytic_cores(graph)[0].flux == pytest.approx(4.8609, abs=1e-4)


def raising(error):
    def analysis(deadline):
        raise error

    return analysis


def test_the_runner_records_how_each_part_ended():
    runner, fault = Runner(Deadline), ValueError("no")
    for name, error in {"late": OutOfTime(), "odd": NotApplicable("why"), "bad": fault}.items():
        assert runner.run(name, raising(error)) is None
    assert runner.run("good", lambda deadline: 7) == 7
    assert runner.timed_out == ["late"]
    assert (runner.skipped, runner.errors) == ({"odd": "why"}, {"bad": fault})
    with pytest.raises(KeyboardInterrupt):
        runner.run("stopped", raising(KeyboardInterrupt()))
    with pytest.raises(ValueError, match="no"):
        Runner(Deadline, strict=True).run("bad", raising(fault))

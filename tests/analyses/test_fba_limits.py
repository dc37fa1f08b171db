"""`compare_to_fba` ends when it is told to, and then claims nothing that it has not settled."""

import itertools
import json
import math

import cobra
import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._algorithms.fluxes.ranges import FluxRanges
from cobra_autocat._algorithms.solving import deadline, held
from cobra_autocat._cli.commands import main
from cobra_autocat._modelling import steady_states
from cobra_autocat._modelling.steady_states import Fba

from ..building import seeds


@pytest.mark.parametrize("fraction", [None, 0.9])
@pytest.mark.slow
def test_whenever_time_runs_out_the_rest_is_named_and_not_guessed(textbook, monkeypatch, fraction):
    class Clock:
        """A second passes at each look."""

        monotonic = itertools.count().__next__

    monkeypatch.setattr(deadline, "time", Clock)
    started, whole = (
        Clock.monotonic(),
        textbook.compare_to_fba(fraction_of_optimum=fraction, time_limit=1e9),
    )
    looks, full, stages = Clock.monotonic() - started, whole.to_dict(), set()
    assert (whole.status, whole.missing) == ("optimal", ())
    for limit in [0, 2, *np.linspace(4, looks - 3, len(seeds(5, 60)))]:
        result = textbook.compare_to_fba(fraction_of_optimum=fraction, time_limit=limit)
        found, text = json.loads(json.dumps(result.to_dict(), allow_nan=False)), str(result)
        stages.add(result.missing)
        assert result.status == "time_limit" and "Time ran out" in text
        assert "infeasible" not in text and "nan" not in text
        assert "None." not in text or "required_forks" not in result.missing
        for part in {"cores", "required_forks", "table", "bound"} - set(result.missing):
            assert found[part] == json.loads(json.dumps(full[part]))
        assert result.forced_objective is None
        assert (result.bound is None) == ("bound" in result.missing)
        assert not ("cores" in result.missing and result.cores.complete)
        if "subnetwork" not in result.missing:
            known = result.table["state"] != "unknown"
            assert result.table["state"][known].equals(whole.table["state"][known])
    assert len(stages) >= 3


def test_the_command_ends_with_3_at_its_time_limit(capsys, tmp_path):
    pytest.importorskip("matplotlib")
    assert main(["compare", "textbook", "--time-limit", "0", "--plot", f"{tmp_path}/a.png"]) == 3
    assert "Unfinished: the FBA" in capsys.readouterr().out


def test_progress_is_shown_on_request(textbook, capsys):
    textbook.compare_to_fba(progress=True)
    assert "Comparing with FBA" in capsys.readouterr().err


def test_faults_of_the_input_are_told_before_any_work(textbook, monkeypatch):
    monkeypatch.setattr(
        "cobra_autocat._analyses.study.convert", lambda *_: pytest.fail("it began the sweep")
    )
    monkeypatch.setattr(steady_states, "flux_problem", lambda *_: pytest.fail("it began the FBA"))
    with pytest.raises(ca.InputError, match="cell_volume"):
        textbook.compare_to_fba(cell_volume=-1)
    with pytest.raises(ca.InputError, match="no flux for"):
        textbook.compare_to_fba({"PGI": 1})
    textbook.objective = {}
    with pytest.raises(ca.InputError, match="no objective"):
        textbook.compare_to_fba()


def test_a_solver_that_gives_up_proves_nothing(textbook, monkeypatch):
    own_fluxes = Fba.fluxes

    def then_fail(*arguments):
        found = own_fluxes(*arguments)
        monkeypatch.setattr(held, "run", lambda *_, **__: "kUnknown")
        return found

    monkeypatch.setattr(Fba, "fluxes", then_fail)
    result = textbook.compare_to_fba()
    assert result.table.loc["PPS", "state"] == "unknown" and result.forced_objective is None
    assert "solver failed" in str(result) and "infeasible" not in str(result)


def test_after_an_interrupt_the_model_is_as_it_was(textbook, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    before = cobra.io.to_json(textbook), str(textbook.solver)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(held, "run", interrupt)
        textbook.compare_to_fba()
    assert (cobra.io.to_json(textbook), str(textbook.solver)) == before
    assert textbook.compare_to_fba().fba_objective == approx(0.873922, abs=1e-6)


@pytest.mark.parametrize("stalls", [False, True])
def test_all_ranges_are_those_of_cobra(textbook, monkeypatch, stalls):
    """Also by the way that large models go: the interior method, after a stalled warm start."""
    if stalls:
        monkeypatch.setattr(held, "_MANY_ROWS", 0)
        monkeypatch.setattr(held, "_WARM_PIVOTS", 1)
    ranges = FluxRanges(Fba(textbook).optimal(deadline.Deadline()), deadline.Deadline())
    at_optimum = cobra.flux_analysis.flux_variability_analysis(textbook, processes=1)
    anywhere = cobra.flux_analysis.flux_variability_analysis(
        textbook, fraction_of_optimum=0, processes=1
    )
    for place, (sign, end) in itertools.product(range(95), [(-1, "minimum"), (1, "maximum")]):
        found = sign * ranges.largest_at_optimum(place, sign)
        assert math.isclose(found, at_optimum[end].iloc[place], abs_tol=1e-6)
        assert ranges.can_exceed(place, sign, 1e-7) == (sign * anywhere[end].iloc[place] > 1e-7)

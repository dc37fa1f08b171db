"""A count of cores never costs a row."""

import itertools
from importlib import import_module

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._screening import worker

from ..building import cobra_model
from .helpers import growing, lines, workers_of

pytestmark = pytest.mark.slow


def endless(folder):
    """Every species turns into every other, so that the search has no end of paths to try."""
    pairs = itertools.permutations(range(24), 2)
    steps = {f"R{a}_{b}": f"x{a} --> x{b}" for a, b in pairs}
    cobra.io.save_json_model(cobra_model(F="x0 --> x1 + x2", **steps), folder / "a.json")


def test_a_count_that_runs_out_of_time_says_how_far_it_got(folder):
    endless(folder)
    (row,) = ca.screen("db", "out.csv", max_core_size=20, time_limit=3).to_dict("records")
    size = row["cores_up_to"]
    assert row["status"] == "found" and row["bound"] > 0 and size < 20
    assert f"only up to {size} species" in row["message"] or "not counted" in row["message"]
    if size:
        assert row["n_cores"] == len(ca.read_model("db/a.json").autocatalytic_cores(size))


def test_a_worker_that_dies_while_it_counts_leaves_the_rest(folder, monkeypatch):
    endless(folder)
    load = worker.pickle.load

    def kill_after_the_first_reply(stream):
        reply = load(stream)
        for child in workers_of():
            child.kill()
        return reply

    monkeypatch.setattr(worker.pickle, "load", kill_after_the_first_reply)
    (row,) = ca.screen("db", max_core_size=20).to_dict("records")
    assert (row["status"], row["cores_up_to"]) == ("found", 0) and "died" in row["message"]


def run_out_of_time(patch):
    late = {"status": "timed_out", "message": "No result within 1 s.", "seconds": 1}
    patch.setattr(
        import_module("cobra_autocat._screening.screen"),
        "run_locally",
        lambda sources, *_: ((source, late) for source in sources),
    )


def test_adding_counts_with_too_little_time_keeps_why_a_file_is_unreadable(folder, monkeypatch):
    (folder / "broken.xml").write_text("<sbml")
    (before,) = ca.screen("db", "out.csv").to_dict("records")
    run_out_of_time(monkeypatch)
    (row,) = ca.screen("db", "out.csv", max_core_size=2).to_dict("records")
    assert row["status"] == "unreadable" and row["message"].startswith(before["message"])


def test_adding_counts_with_too_little_time_loses_no_figures(folder, monkeypatch):
    endless(folder)
    (bound,) = ca.screen("db", "out.csv")["bound"]
    for _ in range(2):
        with monkeypatch.context() as patch:
            run_out_of_time(patch)
            (row,) = ca.screen("db", "out.csv", max_core_size=2).to_dict("records")
        assert (row["status"], row["bound"]) == ("found", approx(bound))
        assert row["message"].count("to add to this row, failed") == 1
    (row,) = ca.screen("db", "out.csv", max_core_size=2).to_dict("records")
    assert row["cores_up_to"] == 2 and "failed" not in row["message"]


def test_counts_can_be_added_to_a_table(folder):
    gone = growing(folder, "a.xml", 2)
    growing(folder, "b.xml")
    ca.screen("db", "out.csv", processes=1)
    gone.unlink()
    for _ in range(2):
        assert ca.screen("db", "out.csv", max_core_size=3)["n_cores"].tolist() == [1]
    assert [(float(row["bound"]), row["n_cores"]) for row in lines("out.csv")] == [
        (approx(2), ""),
        (approx(1), "1"),
    ]
    for size in (None, 4):
        with pytest.raises(ca.InputError, match=r"up to 3 species.*--cores 3"):
            ca.screen("db", "out.csv", max_core_size=size)


@pytest.mark.parametrize(("unfinished", "is_redone"), [("cores", True), ("none", False)])
def test_what_is_redone_depends_on_a_field_and_not_on_the_message(folder, unfinished, is_redone):
    growing(folder, "a.xml")
    table = ca.screen("db", "out.csv", max_core_size=2)
    message = "Cores were not counted, as the time limit was reached."
    table.assign(unfinished=unfinished, message=message, seconds=1).to_csv("out.csv", index=False)
    (row,) = ca.screen("db", "out.csv", max_core_size=2).to_dict("records")
    assert (row["message"] != message) == is_redone and row["unfinished"] == "none"

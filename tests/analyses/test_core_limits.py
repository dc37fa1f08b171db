"""A search for cores that cannot go on keeps the sizes that are complete."""

import json
import mmap
import threading

import cobra
import pandas as pd
import pytest

import cobra_autocat as ca
from cobra_autocat._algorithms.cores import catalogue
from cobra_autocat._algorithms.solving.stopping import stoppably
from cobra_autocat._cli.commands import main

from ..algorithms.test_cores import ladder
from ..building import cobra_model


@pytest.fixture
def searching_with(monkeypatch):
    """Gives every search these arguments, which the public functions do not pass on."""
    find_cores = catalogue.find_cores

    def install(**own):
        monkeypatch.setattr(catalogue, "find_cores", lambda *a, **k: find_cores(*a, **k | own))

    return install


@pytest.fixture
def ladders(tmp_path):
    """A file with 8 cores of 3 species, 32 of 5, and a million of 20."""
    equations = [*ladder(3), *ladder(5), *ladder(20)]
    model = cobra_model(**{f"R{i}": text.replace("->", "-->") for i, text in enumerate(equations)})
    cobra.io.save_json_model(model, tmp_path / "ladders.json")
    return str(tmp_path / "ladders.json")


def among_the_million(error):
    def report(size, count):
        if count > 30_000:
            raise error

    return report


def test_the_limit_on_their_number(textbook, searching_with, monkeypatch):
    whole = textbook.autocatalytic_cores().to_frame()["size"]
    searching_with(limits=catalogue.Limits(limit_of_cores=30))
    cores = textbook.autocatalytic_cores(15)
    size = cores.complete_up_to
    assert len(cores) == (whole <= size).sum() <= 30 < (whole <= size + 1).sum()
    assert not cores.complete and "would pass the limit" in str(cores)
    assert main(["cores", "textbook", "--max-size", "15"]) == 3
    monkeypatch.setattr("cobra_autocat._views.text.catalogue._MOST_AFTER_A_STOP", 5)
    assert "of the cores of up to 3 species" in str(cores) and f"{len(cores)} cores" in str(cores)


@pytest.mark.parametrize(
    ("error", "code", "cause"),
    [(KeyboardInterrupt, 130, "interrupted"), (MemoryError, 3, "memory")],
)
def test_the_command_gives_the_complete_sizes(ladders, searching_with, capsys, error, code, cause):
    searching_with(report=among_the_million(error))
    assert main(["cores", ladders, "--max-size", "20"]) == code
    printed = capsys.readouterr().out
    assert "40 cores, complete up to 19 species" in printed and cause in printed


def test_after_ctrl_c_few_cores_are_written_and_no_table_is_replaced(
    ladders, searching_with, monkeypatch, capsys, tmp_path
):
    table = tmp_path / "cores.csv"
    searching_with(report=among_the_million(KeyboardInterrupt))
    monkeypatch.setattr("cobra_autocat._cli.output.MOST_CORES", 8)
    command = ["cores", ladders, "--max-size", "20", "--json", "-o", str(table)]
    assert main(command) == 130
    printed, told = capsys.readouterr()
    answer = json.loads(printed)
    assert len(answer["cores"]) == answer["count"] == len(pd.read_csv(table)) == 8
    assert answer["complete_up_to"] == 4 and "reached 19 species" in answer["reason"]
    assert "cores of up to 4 species" in told
    table.write_text("size,alpha,earlier")
    assert main(command) == 130
    assert table.read_text() == "size,alpha,earlier" and "left as it was" in capsys.readouterr().err


def test_with_no_time_limit_the_smaller_sizes_are_not_searched_again(ijo1366, searching_with):
    searched = set()
    searching_with(report=lambda size, count: searched.add(size))
    cores = ijo1366.autocatalytic_cores(max_size=5)
    assert searched == {5} and cores.complete_up_to == 5


def test_in_a_program_ctrl_c_stays_an_exception(ladders, searching_with):
    searching_with(report=among_the_million(KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        ca.read_model(ladders).autocatalytic_cores(20)


def test_a_program_that_fills_the_memory_gets_the_smaller_cores(ladders, searching_with):
    searching_with(report=among_the_million(MemoryError))
    cores = ca.read_model(ladders).autocatalytic_cores(20)
    assert (len(cores), cores.complete_up_to) == (40, 19)


def test_the_search_stops_while_a_capped_address_space_has_room_left(
    ladders, searching_with, monkeypatch
):
    def refuse(*arguments):
        raise OSError("Cannot allocate memory")

    def filling_up(size, count):
        if count > 30_000:
            monkeypatch.setattr(mmap, "mmap", refuse)

    searching_with(report=filling_up)
    cores = ca.read_model(ladders).autocatalytic_cores(20, time_limit=600)
    assert (len(cores), cores.complete_up_to) == (40, 19)
    assert "did not fit in memory" in str(cores)


def test_the_list_says_that_time_ran_out(ladders, searching_with):
    searching_with(report=among_the_million(catalogue.OutOfTime))
    cores = ca.read_model(ladders).autocatalytic_cores(20, time_limit=600)
    assert len(cores) > 40 and cores.complete_up_to == 19 and "time limit" in cores.notes[0]


@pytest.mark.parametrize(
    ("error", "code", "cause"),
    [(KeyboardInterrupt, 130, "interrupted"), (MemoryError, 3, "out of memory")],
)
def test_a_stop_while_the_cores_are_written_out_leaves_the_smaller_ones(
    textbook, monkeypatch, capsys, tmp_path, error, code, cause
):
    count, table = len(textbook.autocatalytic_cores(3)), tmp_path / "cores.csv"
    to_frame = ca.Cores.to_frame

    def failing(cores):
        if len(cores) > count:
            raise error
        return to_frame(cores)

    monkeypatch.setattr(ca.Cores, "to_frame", failing)
    monkeypatch.setattr("cobra_autocat._cli.output.MOST_CORES", count)
    command = ["cores", "textbook", "--max-size", "8", "-o", str(table)]
    assert main([*command, "--json"]) == code
    answer = json.loads(capsys.readouterr().out)
    assert len(answer["cores"]) == len(pd.read_csv(table)) == count
    assert cause in answer["reason"] and "reached 8 species" in answer["reason"]
    table.write_text("size,alpha,earlier")
    assert main(command) == code
    printed, told = capsys.readouterr()
    assert f"{len(textbook.autocatalytic_cores(8))} cores, complete up to 8 species" in printed
    assert table.read_text() == "size,alpha,earlier" and f"{cause} while writing out" in told


def test_work_goes_on_where_no_thread_can_start(textbook, monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    monkeypatch.setattr("cobra_autocat._reading.sbml.parsing._QUICK_LENGTH", 0)
    assert stoppably(threading.get_ident) == threading.get_ident()
    assert "50 cores" in str(textbook.autocatalytic_cores())
    assert ca.load_example("oregonator").growth_bound_sweep().bound == pytest.approx(2.740357)

"""A search for cores that cannot go on keeps the sizes that are complete."""

import json
import mmap
import threading

import pandas as pd
import pytest

import cobra_autocat as ca
from cobra_autocat._algorithms.cores import catalogue, harvest
from cobra_autocat._algorithms.solving.stopping import stoppably
from cobra_autocat._cli.commands import main


@pytest.fixture
def failing_at_size_9(monkeypatch):
    search = catalogue._unrestricted  # noqa: SLF001

    def install(error):
        def failing(graph, harvest):
            if harvest.size >= 9:
                raise error
            search(graph, harvest)

        monkeypatch.setattr(catalogue, "_unrestricted", failing)

    monkeypatch.setattr(catalogue, "_SMALL", 0)
    return install


def test_the_limit_on_their_number(textbook, monkeypatch):
    whole = textbook.autocatalytic_cores().to_frame()["size"]
    monkeypatch.setattr(catalogue, "_SMALL", 0)
    monkeypatch.setattr(catalogue, "LIMIT_OF_CORES", 30)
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
def test_the_command_gives_the_complete_sizes(
    textbook, failing_at_size_9, capsys, error, code, cause
):
    count = len(textbook.autocatalytic_cores(8))
    failing_at_size_9(error)
    assert main(["cores", "textbook", "--max-size", "14"]) == code
    printed = capsys.readouterr().out
    assert f"{count} cores, complete up to 8 species" in printed and cause in printed


def test_after_ctrl_c_few_cores_are_written_and_no_table_is_replaced(
    textbook, failing_at_size_9, monkeypatch, capsys, tmp_path
):
    count, table = len(textbook.autocatalytic_cores(3)), tmp_path / "cores.csv"
    failing_at_size_9(KeyboardInterrupt)
    monkeypatch.setattr("cobra_autocat._cli.output.MOST_CORES", count)
    command = ["cores", "textbook", "--max-size", "14", "--json", "-o", str(table)]
    assert main(command) == 130
    printed, told = capsys.readouterr()
    answer = json.loads(printed)
    assert len(answer["cores"]) == answer["count"] == len(pd.read_csv(table)) == count
    assert len(textbook.autocatalytic_cores(answer["complete_up_to"])) == count
    assert "reached 8 species" in answer["reason"]
    assert f"cores of up to {answer['complete_up_to']} species" in told
    table.write_text("size,alpha,earlier")
    assert main(command) == 130
    assert table.read_text() == "size,alpha,earlier" and "left as it was" in capsys.readouterr().err


def test_in_a_program_ctrl_c_stays_an_exception(textbook, failing_at_size_9):
    failing_at_size_9(KeyboardInterrupt)
    with pytest.raises(KeyboardInterrupt):
        textbook.autocatalytic_cores(14)


def test_a_pass_that_fills_the_memory_gives_way_to_smaller_ones(textbook, failing_at_size_9):
    failing_at_size_9(MemoryError)
    assert textbook.autocatalytic_cores(14).complete_up_to == 8


def test_the_search_stops_while_a_capped_address_space_has_room_left(textbook, monkeypatch):
    whole, looks = textbook.autocatalytic_cores().to_frame()["size"], []

    def filling_up(*arguments):
        looks.append(arguments)
        if len(looks) > 100:
            raise OSError("Cannot allocate memory")
        return real(*arguments)

    real = mmap.mmap
    monkeypatch.setattr(catalogue, "_SMALL", 0)
    monkeypatch.setattr(harvest, "_PATHS_PER_LOOK", 1)
    monkeypatch.setattr(mmap, "mmap", filling_up)
    cores = textbook.autocatalytic_cores(15, time_limit=600)
    assert 0 < len(cores) == (whole <= cores.complete_up_to).sum() < len(whole)
    assert "did not fit in memory" in str(cores)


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

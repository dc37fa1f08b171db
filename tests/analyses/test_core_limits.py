"""A search for cores that cannot go on keeps the sizes that are complete."""

import json

import pandas as pd
import pytest

from cobra_autocat._algorithms.cores import catalogue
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
    monkeypatch.setattr("cobra_autocat._cli.commands.MOST_CORES", count)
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

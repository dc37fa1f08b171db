"""The column `cycles` tells "none" from "not known", and never costs a row."""

import cobra

import cobra_autocat as ca
from cobra_autocat._modelling.choices import Choices
from cobra_autocat._reading.files.sources import Source
from cobra_autocat._screening.one_model import analyse
from cobra_autocat._screening.rows import Options

from ..building import cobra_model
from .helpers import growing


def test_kinds_none_and_not_known(folder, textbook, capsys):
    cobra.io.save_json_model(textbook, folder / "a.json")
    cobra.io.save_json_model(textbook, folder / "b.json")
    cobra.io.save_json_model(cobra_model(IN="--> A", R="A --> B"), folder / "c.json")
    textbook.reactions.ATPM.lower_bound = 900
    cobra.io.save_json_model(textbook, folder / "d.json")
    growing(folder, "e.xml")
    table = ca.screen("db", processes=1)
    assert table["cycles"].tolist() == ["PTS", "PTS", "none", "", "on no nutrient"]
    assert table["bound"][3] > 0 and "cycles are not known. The model's FBA" in table["message"][3]
    tally = "Whole cycles: PTS in 2; on no nutrient in 1; none in 1; not known in 1."
    assert tally in capsys.readouterr().err


def test_cycles_that_run_out_of_time_leave_the_other_figures(folder):
    source = Source(str(growing(folder, "a.xml")))
    row = analyse(source, Options(Choices(), time_limit=0))
    assert (row["status"], row["bound"]) == ("found", 1)
    assert (row["unfinished"], row["cycles"]) == ("cycles", "")
    assert "Not all whole cycles are known" in row["message"]


def test_a_model_that_does_not_grow_need_not_run_its_cycles(folder, textbook):
    textbook.reactions.EX_nh4_e.lower_bound = 0
    cobra.io.save_json_model(textbook, folder / "a.json")
    row = analyse(Source(str(folder / "a.json")), Options(Choices(), time_limit=300))
    assert "need not run these cycles, as the FBA optimum is 0" in row["message"]

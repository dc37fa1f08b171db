"""A table that another program has saved resumes, and files that are passed over are counted."""

import csv
import shutil

import pandas as pd
import pytest

import cobra_autocat as ca

from ..building import zipped
from .helpers import growing


@pytest.fixture(scope="module")
def screened(tmp_path_factory):
    folder = tmp_path_factory.mktemp("screened")
    growing(folder, "größe.xml", 1.5)
    (folder / "broken.xml").write_text("<sbml")
    return folder, ca.screen(folder, folder / "out.csv", max_core_size=2, processes=1)


@pytest.mark.parametrize(
    ("options", "end"),
    [
        ({}, ""),
        ({"index": False, "na_rep": ""}, "," * 25 + "\n"),
        ({"index": False, "sep": ";", "decimal": ",", "lineterminator": "\r\n"}, ";;;\r\n"),
        ({"index": False, "quoting": csv.QUOTE_ALL, "encoding": "utf-8-sig"}, ""),
        ({"index": False, "encoding": "cp1252", "errors": "replace"}, ""),
        ({"index": False, "encoding": "utf-16", "sep": "\t"}, ""),
    ],
)
def test_it_resumes(screened, tmp_path, capsys, options, end):
    folder, first = screened
    output = tmp_path / "again.csv"
    pd.read_csv(folder / "out.csv").to_csv(output, **options)
    output.write_bytes(output.read_bytes() + end.encode())
    again = ca.screen(folder, output, max_core_size=2)
    assert "(2 from an earlier run)" in capsys.readouterr().err
    pd.testing.assert_frame_equal(again, first)


def test_what_would_be_lost_or_misread_is_refused(screened, tmp_path):
    folder, output = screened[0], tmp_path / "again.csv"
    table = pd.read_csv(folder / "out.csv")
    faulty = {r"\(mine\)": table.assign(mine=1), "2.*n_arcs is '1.5'": table.assign(n_arcs=1.5)}
    for message, changed in faulty.items():
        changed.to_csv(output, index=False)
        before = output.read_bytes()
        with pytest.raises(ca.InputError, match=message):
            ca.screen(folder, output, max_core_size=2)
        assert output.read_bytes() == before


def test_files_that_are_passed_over_are_counted(screened, tmp_path, capsys):
    for name in ("a.txt", "b.TXT", "c.csv.gz", "README"):
        (tmp_path / name).write_text("A -> 2 A")
    with pytest.raises(ca.InputError, match=r"No model files.*Passed over 4 files"):
        ca.screen(tmp_path)
    shutil.copy(screened[0] / "broken.xml", tmp_path)
    (tmp_path / "z.zip").write_bytes(zipped(**{"x.crs": "", "x.pdf": ""}))
    (tmp_path / "out.csv").touch()
    table = ca.screen([tmp_path, tmp_path / "a.txt"], tmp_path / "out.csv", processes=1)
    assert len(table) == 3
    assert table.attrs["passed_over"] == {".csv": 1, ".pdf": 1, ".txt": 1, "no ending": 1}
    assert "Passed over 4 files (1 .csv, 1 .pdf, 1 .txt, 1 no ending)" in capsys.readouterr().err

"""Tables of constants and concentrations as people save them."""

import openpyxl
import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import (
    cobra_model,
    constants,
)

CLEAN = "reaction,k\nR1,1.5\nR2,2000\n"


@pytest.fixture
def read(tmp_path):
    model = cobra_model(R1="A + F --> B", R2="B <=> A")

    def hypergraph(content, kind="rates"):
        path = tmp_path / "table.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return model.to_hypergraph(**{"food": ["F"], kind: str(path)})

    return hypergraph


def workbook(tmp_path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    return (tmp_path / "book.xlsx").read_bytes()


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le")),
        ("Constantes à 37 °C\n" + CLEAN).encode("cp1252"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        "sep=;\nReaction;K\nR1;1,5\nR2;2.000\n",
        'reaction,k\nR1,"1,5"\nR2,"2 000"\n',
        'reaction,k\nR1,1.5\nR2,"2,000"\n',
        "My constants, second try\n,\n\nREACTION ID, Rate Constant (1/s),\n\n R_R1 , 1.5e0 "
        ",\n,,\nR_R2,2E+03,\n",
        "note,k,id\nfrom a paper,1.5,R1\n,2000,R2\n",
        "R1,1.5\nR2,2000",
        "Reaktion;Konstante\nR1;1,5\nR2;2000",
        "reaction,forward,backward\nR1,1.5,\nR2,2000,2000\n",
        CLEAN + CLEAN,
        CLEAN.replace("1.5", "１．５"),
        pd.Series({"R1": 1.5, "R2": 2000}).to_csv(),
        pd.Series({"R1": 1.5, "R2": 2000}, name="k").to_csv(),
    ],
    ids=range(20),
)
def test_variants_give_the_clean_result(read, content):
    assert constants(read(content)) == {"R1": 1.5, "R2": 2000, "R2_reverse": 2000}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("reaction;k\nR1;1\nR2;2,000\n", r"Row 3 \(R2\): '2,000' is ambiguous"),
        ("reaction;k\nR1;1\nR2;2.000\n", r"Row 3 \(R2\): '2.000' is ambiguous"),
        ("reaction,k\nR1,1,5\n", "Row 2.*decimal comma"),
        ("R1,1,5\nR2,2\n", "Row 1.*decimal comma"),
        ("reaction,k\n\nR1,-1\n", "Row 3.*0 or more"),
        ("reaction,k\nR1,nan\n", "Row 2.*not a finite number"),
        ("reaction,k\nR1,\n", "Row 2.*has no value"),
        ("reaction,k\n,1\n", "Row 2 has no id"),
        ("reaction,k\nR1,1\nR1,2\n", "Row 3.*repeats"),
        ("reaction,k,rate\nR1,1,2\n", "more than one column"),
        ("reaction,k\n", "no rows"),
        ("", "No table"),
        (b"\xd0\xcf\x11\xe0", "xls"),
        (b"PK\x03\x04junk", "not a readable xlsx"),
    ],
    ids=range(14),
)
def test_faults_name_the_row_and_the_cause(read, content, message):
    with pytest.raises(ca.InputError, match=f"table.csv: .*{message}"):
        read(content)


def test_workbooks(read, tmp_path):
    rows = [
        ["Constants"],
        [],
        [None, "Reaction", "k [1/min]"],
        [None, "R1", 1.234],
        [None, "R2", "2,5"],
    ]
    graph = read(workbook(tmp_path, notes=[["nothing here"]], rates=rows))
    assert constants(graph) == {"R1": 1.234, "R2": 2.5, "R2_reverse": 2.5}
    assert ca.growth_bound_sweep(graph).to_dict()["unit"] == "1/min"
    with pytest.raises(ca.InputError, match=r"Several sheets.*old, new"):
        read(workbook(tmp_path, old=rows, new=rows))


@pytest.mark.parametrize(
    ("content", "concentration"),
    [("Metabolite;Concentration (mM)\nM_F;0,25\n", 0.25), ("food,conc\nF,\n", 1), ("food\nF\n", 1)],
)
def test_food_tables(read, content, concentration):
    assert constants(read(content, "food"))["R1"] == approx(concentration)

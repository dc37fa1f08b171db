"""--food with ids that hold signs."""

import json

import pandas as pd
import pytest
from pytest import approx

from cobra_autocat import InputError
from cobra_autocat._cli.commands import main
from cobra_autocat._cli.options import parse_food


def test_a_bond_is_no_concentration():
    words = ["C=O,O", "C(CO)=O=0.5", "NAD+=2", "H+", "O=[N+]([O-])O", "glc__D=0.5"]
    assert parse_food(words) == {
        **dict.fromkeys(["C=O", "O", "H+", "O=[N+]([O-])O"]),
        "C(CO)=O": 0.5,
        "NAD+": 2,
        "glc__D": 0.5,
    }


@pytest.mark.parametrize("word", ["glc__D=O.5", "ATP=O", "C=O=x", "O=", "C=-1"])
def test_a_mistyped_concentration(word):
    with pytest.raises(InputError, match="The concentration of"):
        parse_food([word])


@pytest.mark.parametrize("name", ["C=O", "H2C=O", "C1CCCCC=1", "N,N-dimethylglycine"])
@pytest.mark.parametrize(("end", "rate"), [("", 1), ("=3", 3)])
def test_the_models_own_ids_are_taken_whole(tmp_path, capsys, name, end, rate):
    (path := tmp_path / "list.txt").write_text(f"{name} + X -> 2 X")
    assert main(["sweep", str(path), "--food", name + end, "--default-rate", "1", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["bound"] == approx(rate)


def test_a_screen_takes_smiles(tmp_path):
    (path := tmp_path / "list.txt").write_text("C=O + O + X -> 2 X")
    table = tmp_path / "out.csv"
    assert not main(["screen", str(path), "-o", str(table), "--processes=1", "--food", "C=O", "O"])
    assert pd.read_csv(table)["alpha"].tolist() == [2]

"""What users stored with a release opens, whole. The files in released/ are never rewritten."""

import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import cobra
import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca

RELEASED = Path(__file__).parent / "released"


def unpickled(path):
    return pickle.loads(path.read_bytes())


@pytest.mark.parametrize(
    ("name", "reader"),
    [
        ("marked.json", ca.read_model),
        ("marked.yml", ca.read_model),
        ("marked.xml", ca.read_model),
        ("marked.json", cobra.io.load_json_model),
        ("marked.yml", cobra.io.load_yaml_model),
        ("marked.xml", cobra.io.read_sbml_model),
        ("marked.pickle", unpickled),
    ],
)
def test_marks_of_format_1(name, reader):
    result = reader(RELEASED / name).growth_bound_sweep()
    assert result.bound == approx(5.798990)
    assert result.to_dict()["food"] == {"f_c": 2, "f_e": 1}


def test_a_pickled_kinetic_model_keeps_its_laws():
    model = unpickled(RELEASED / "oregonator.pickle")
    for same in (model, model.copy(), pickle.loads(pickle.dumps(model))):
        assert same.growth_bound_sweep().to_dict() == (
            ca.read_model(RELEASED / "models" / "oregonator.xml").growth_bound_sweep().to_dict()
        )
    assert model.growth_bound_sweep().bound == approx(2.740357)


def test_a_pickle_opens_before_the_package_is_imported():
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer).growth_bound_sweep().bound)"
    data = (RELEASED / "oregonator.pickle").read_bytes()
    printed = subprocess.check_output([sys.executable, "-c", code], input=data)
    assert float(printed.split()[-1]) == approx(2.740357)


def test_a_screen_of_format_1_resumes_and_keeps_every_row(tmp_path, monkeypatch):
    shutil.copytree(RELEASED / "models", tmp_path / "models")
    shutil.copy(RELEASED / "screen_v1.csv", tmp_path)
    monkeypatch.chdir(tmp_path)
    before = pd.read_csv("screen_v1.csv")
    ca.screen("models", "screen_v1.csv", processes=1)
    after = pd.read_csv("screen_v1.csv")
    values = before.columns.drop(["seconds", "options"])
    pd.testing.assert_frame_equal(after[values], before[values])
    assert after.loc[1, "seconds"] == before.loc[1, "seconds"]  # the row whose file is gone

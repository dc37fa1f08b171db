"""What users stored with a release opens, whole. The files in released/ are never rewritten."""

import math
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


READERS = {
    ".json": cobra.io.load_json_model,
    ".yml": cobra.io.load_yaml_model,
    ".xml": cobra.io.read_sbml_model,
    ".pickle": unpickled,
}


@pytest.mark.parametrize("path", sorted(RELEASED.rglob("marked.*")), ids=lambda path: path.name)
def test_marks_of_every_format(path):
    readers = [READERS[path.suffix]]
    if path.suffix != ".pickle":
        readers.append(ca.read_model)
    for reader in readers:
        result = reader(path).growth_bound_sweep()
        assert result.bound == approx(5.798990)
        assert result.to_dict()["food"] == {"f_c": 2, "f_e": 1}


@pytest.mark.parametrize("suffix", [".json", ".xml"])
def test_marks_of_format_3_keep_a_temperature(suffix):
    result = READERS[suffix](RELEASED / "0.3.0" / f"marked{suffix}").growth_bound_sweep()
    assert result.driving_force == approx((16 + 8.314462618e-3 * 310 * math.log(1e3)) / 2)


@pytest.mark.parametrize("suffix", [".json", ".xml", ".pickle"])
def test_marks_of_format_3_keep_energies_and_pseudo_reactions(suffix):
    result = READERS[suffix](RELEASED / "0.3.0" / f"energies{suffix}").growth_bound_sweep()
    assert result.alpha == approx(math.sqrt(2))
    assert result.driving_force == approx(0.213146, abs=1e-6)


@pytest.mark.parametrize("release", ["0.2.0", "0.3.0"])
def test_pickles_keep_a_flip_and_a_constraint(release):
    result = unpickled(RELEASED / release / "oregonator.pickle").growth_bound_sweep()
    assert result.bound == approx(2.740357) and "R3_reverse" in result.arcs
    coupled = unpickled(RELEASED / release / "coupling.pickle")
    assert coupled.compare_to_fba().fba_objective == approx(3)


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


@pytest.mark.parametrize("release", ["0.2.0", "0.3.0", "0.4.0"])
def test_a_later_screen_resumes_and_keeps_every_row(release, tmp_path, monkeypatch):
    shutil.copytree(RELEASED / "0.2.0" / "models", tmp_path / "models")
    shutil.copy(RELEASED / release / "screen.csv", tmp_path)
    (tmp_path / "models" / "two_blocks.xml").unlink()
    monkeypatch.chdir(tmp_path)
    before = pd.read_csv("screen.csv")
    ca.screen("models", "screen.csv", max_core_size=4, processes=1)
    after = pd.read_csv("screen.csv")
    values = before.columns.drop(["seconds", "options", "version"])
    pd.testing.assert_frame_equal(after[values], before[values])
    assert after.loc[1, "options"] == before.loc[1, "options"]  # the row whose file is gone

"""What the reader attaches to a model, through copies, edits and saving."""

import pickle

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._analyses.examples import example_paths


def test_laws_survive_copying_renaming_and_knock_outs(oregonator):
    for model in (oregonator.copy(), pickle.loads(pickle.dumps(oregonator))):
        model.metabolites.X.id, model.reactions.R3.id = "HBrO2", "growth"
        model.repair()
        assert model.growth_bound_sweep().bound == approx(2.740357)
        model.reactions.R5.knock_out()
        assert model.growth_bound_sweep().bound == approx(2.016)


@pytest.mark.parametrize(
    ("writer", "name"), [(cobra.io.save_json_model, "m.json"), (cobra.io.write_sbml_model, "m.xml")]
)
def test_laws_lost_in_saving_are_told(oregonator, tmp_path, writer, name):
    writer(oregonator, str(tmp_path / name))
    with pytest.warns(ca.MisreadModelWarning, match="were lost when cobra saved it"):
        assert "were lost" in str(ca.read_model(tmp_path / name).growth_bound_sweep())


def test_a_kinetic_file_read_by_cobra_is_told():
    model = cobra.io.read_sbml_model(str(example_paths()["oregonator"]))
    with pytest.warns(ca.MisreadModelWarning, match="read_model") as caught:
        assert "read_model" in model.growth_bound_sweep().reason
    assert [w.filename for w in caught if "read_model" in str(w.message)] == [__file__]

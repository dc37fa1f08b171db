"""The marks that a model carries."""

import pickle

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._model import marks

from ..building import constants, food_of


def through(writer, reader, suffix):
    def round_trip(model, folder):
        writer(model, str(folder / f"model{suffix}"))
        return reader(str(folder / f"model{suffix}"))

    return round_trip


ROUND_TRIPS = {
    "copy": lambda model, folder: model.copy(),
    "pickle": lambda model, folder: pickle.loads(pickle.dumps(model)),
    "json": through(cobra.io.save_json_model, cobra.io.load_json_model, ".json"),
    "yaml": through(cobra.io.save_yaml_model, cobra.io.load_yaml_model, ".yml"),
    "sbml": through(cobra.io.write_sbml_model, cobra.io.read_sbml_model, ".xml"),
}


@pytest.mark.parametrize("way", ROUND_TRIPS)
def test_marks_survive(textbook, tmp_path, way):
    textbook.notes["remark"] = "pH < 7 & rising"  # this makes the SBML writer lose all model notes
    textbook.mark_food({"cofactors": None, "glc__D": 0.25})
    textbook.set_rate_constants({r.id: (i + 1) / 3 for i, r in enumerate(textbook.reactions)})
    expected, found = textbook.to_hypergraph(), ROUND_TRIPS[way](textbook, tmp_path).to_hypergraph()
    assert constants(found) == constants(expected)
    assert found.food.equals(expected.food)


def test_marks_of_format_1_still_open(textbook):
    textbook.notes["cobra_autocat"] = (
        "{%22food%22:[[%22cofactors%22,null],[%22glc__D%22,0.25]],%22format%22:1,"
        "%22model%22:%22ecolicore%22,%22rates%22:{%22GLCpts%22:8.0},%22unit%22:%22%22}"
    )
    assert constants(textbook.to_hypergraph(default_rate=1))["GLCpts"] == 2
    textbook.notes["cobra_autocat"] = "{%22format%22:99}"
    with pytest.raises(ca.InputError, match="Upgrade"):
        textbook.to_hypergraph()


def test_with_undoes_marks_and_copies_do_not_share_them(textbook):
    textbook.mark_food(["ATP"])
    before = cobra.io.to_json(textbook)
    with textbook:
        textbook.mark_food(["CO2"])
        textbook.set_rate_constants({"PGI": 2})
        assert set(food_of_marked(textbook)) == {"co2_c", "co2_e"}
    textbook.copy().mark_food([])
    assert cobra.io.to_json(textbook) == before
    assert list(food_of(textbook)) == ["atp_c"]


def food_of_marked(model):
    return model.to_hypergraph(default_rate=1).food["id"]


def test_marks_can_be_empty_or_removed(textbook):
    textbook.mark_food([])
    assert food_of(textbook) == {}
    textbook.mark_food(None)
    assert textbook.growth_bound_sweep().bound == approx(1.160273)
    assert not any("cobra_autocat" in item.notes for item in (textbook, *textbook.metabolites))


def test_constants_add_up_and_given_ones_come_first(oregonator):
    oregonator.set_rate_constants({"R1": 10})
    oregonator.set_rate_constants({"R5": 20})
    graph = oregonator.to_hypergraph(rates={"R5": 30})
    assert constants(graph) == approx({"R1": 0.6, "R3": 2.016, "R5": 3})


def test_marked_food_that_was_removed_is_noted(textbook):
    textbook.mark_food(["atp_c", "pyr_e"])
    textbook.remove_metabolites([textbook.metabolites.pyr_e])
    assert "Food that this model lacks: pyr_e." in textbook.to_hypergraph().notes


def test_constants_of_a_renamed_reaction_are_noted(oregonator):
    oregonator.set_rate_constants({"R1": 10})
    oregonator.reactions.R1.id = "first"
    assert "Constants for reactions that this model lacks: R1." in oregonator.to_hypergraph().notes


@pytest.mark.parametrize(
    "damage",
    [
        {"temperature": None},
        {"kind": None},
        {"ranges": {"x": [1]}},
        {"reactions": {"R1": ["much", {"x": -1}]}},
        {"reactions": []},
    ],
)
def test_damaged_energies_are_refused_as_other_damaged_marks_are(damage):
    model = ca.read_reactions("x -> y\ny -> 2 x")
    ca.set_gibbs_energies(model, {"R1": -5, "R2": -5})
    record = marks.stored(model)["energies"] | damage
    marks.store(model, energies={key: part for key, part in record.items() if part is not None})
    with pytest.raises(ca.InputError, match="note is damaged"):
        model.autocatalytic_cores()

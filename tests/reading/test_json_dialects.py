"""JSON as MASSpy and pytfa write it."""

import json
import math

import cobra
import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model, notes


def mass_reaction(name, change, reversible, lower=-1000, upper=1000):
    bounds = {"_lower_bound": lower, "_upper_bound": upper}
    return {"id": name, "metabolites": change, "_reversible": reversible, **bounds}


def test_masspy_keeps_its_bounds_directions_and_fixed_species(load):
    content = {
        "metabolites": [{"id": "a"}, {"id": "b"}, {"id": "f", "fixed": True}],
        "reactions": [
            mass_reaction("part", {"b": -1, "a": 1, "f": 1}, True, -7, "inf"),
            mass_reaction("halve", {"b": -1, "a": 2}, False),
            mass_reaction("lose", {"a": -1}, False, 0.5, 3),
        ],
    }
    model = load(json.dumps(content))
    assert model.reactions.list_attr("bounds") == [(-7, math.inf), (0, 1000), (0.5, 3)]
    assert model.growth_bound_sweep().alpha == approx(2**0.5)
    assert "not run backward: halve." in notes(model) and "Without a bound" not in notes(model)


def thermo_model(**parts):
    model = cobra_model(IN="--> F", R1="A + F --> B", R2="B --> 2 A", OUT="A -->")
    model.objective = "OUT"
    return json.dumps(cobra.io.model_to_dict(model) | parts)


@pytest.mark.parametrize("part", ["constraints", "variables"])
def test_pytfas_additions_get_a_caution(load, part):
    model = load(thermo_model(**{part: [{"id": "R2", "name": "FU_R2", "lb": 0, "ub": 0}]}))
    with pytest.warns(ca.MisreadModelWarning, match="pytfa"):
        text = str(model.compare_to_fba())
    assert "pytfa" in text.partition("1. Which")[0]
    del model.notes["cobra_autocat_unread"]
    assert "pytfa" not in notes(model)


def test_empty_lists_lose_nothing(load):
    assert "pytfa" not in notes(load(thermo_model(constraints=[], variables=[])))

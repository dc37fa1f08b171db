"""The catalogue beside the lists of a plain search."""

import gzip
import json
import math
from collections import defaultdict

import pytest
from pytest import approx

import cobra_autocat as ca


def by_steps(rows):
    return {frozenset(zip(r["species"], r["arcs"], strict=True)): r["alpha"] for r in rows}


def test_the_same_sets(data, textbook, ijo1366):
    expected = defaultdict(list)
    with gzip.open(data / "cores.jsonl.gz", "rt") as lines:
        for row in map(json.loads, lines):
            expected[row["model"]].append(row)
    found = {
        "textbook": textbook.autocatalytic_cores(),
        "formose": ca.load_example("formose").autocatalytic_cores(),
        "iJO1366": ijo1366.autocatalytic_cores(6),
    }
    assert found.keys() == expected.keys()
    for name, cores in found.items():
        assert by_steps(cores.to_dict()["cores"]) == approx(by_steps(expected[name]), rel=1e-6)


def test_yeast_has_cores_although_the_sweep_finds_nothing(data):
    (path,) = data.glob("collection/converted/iMM904.*")
    sizes = ca.read_model(path).autocatalytic_cores(8).to_frame()["size"]
    assert sizes.value_counts().sort_index().tolist() == [16, 64, 118, 491, 1066, 3426, 11201]


def converted(data, name):
    (path,) = data.glob(f"collection/converted/{name}.*")
    return ca.read_model(path)


@pytest.mark.parametrize("name", ["iJN746", "iRS1563"])
def test_an_optimum_that_no_steady_state_runs(data, name):
    model = converted(data, name)
    core = model.growth_bound_sweep(higher_order="keep").core
    options = {"higher_order": "keep", "fraction_of_optimum": 0}
    assert model.evaluate_subnetwork(core.arcs, **options).can_run is False
    assert math.isnan(model.compare_to_fba(higher_order="keep", forced_flux=1e-4).forced_objective)


def test_the_calvin_cycle_comes_first_in_the_light(data):
    (path,) = data.glob("gems/iJN678.*")
    model = ca.read_model(path)
    model.objective = "Ec_biomass_SynAuto"
    for name, uptake in {"photon": 100, "hco3": 3.7, "glc": 0}.items():
        (exchange,) = model.reactions.query(f"^EX_{name}[_(]")
        exchange.lower_bound = -uptake
    first_screen = str(model.autocatalytic_cores(fraction_of_optimum=0.9)).splitlines()[:24]
    assert any("RBPC" in line and "PRUK" in line for line in first_screen)

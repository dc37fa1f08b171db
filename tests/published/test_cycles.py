"""The whole cycles of published models."""

import pytest
from pytest import approx

import cobra_autocat as ca


def read(data, pattern):
    return ca.read_model(next(data.glob(pattern)))


def families(model):
    cycles = model.autocatalytic_cycles()
    table = cycles.to_frame().query("not minor").drop_duplicates("family")
    assert all(cycles[place].verify() for place in table.index)
    return [cycles[place] for place in table.index]


@pytest.mark.parametrize(
    ("name", "fluxes"),
    [
        ("iJR904", {"PTS": 4.7773}),
        ("iSB619", {"PTS": 612.63, "GS-GOGAT": 63.82}),
        ("AraGEM", {"Calvin": 41.04}),
    ],
)
def test_the_collection(data, name, fluxes):
    found = families(read(data, f"collection/converted/{name}.*"))
    assert {cycle.name: cycle.flux for cycle in found} == approx(fluxes, rel=1e-4)


def in_the_light(data):
    model = read(data, "gems/iJN678.*")
    exchange = {r.id.split("_")[1]: r for r in model.reactions if r.id.startswith("EX_")}
    for compound, uptake in {"photon": 100, "hco3": 3.7, "glc": 0}.items():
        exchange[compound].lower_bound = -uptake
    (model.objective,) = model.reactions.query("SynAuto")
    return model


def test_a_cyanobacterium_in_the_light(data):
    (cycle,) = families(in_the_light(data))
    assert (cycle.name, len(cycle.arcs), cycle.feeds, cycle.entries) == ("Calvin", 13, [], ["RBPC"])
    assert cycle.flux == approx(1.446, abs=1e-3)


def test_yeast_on_ethanol(data):
    model = read(data, "collection/converted/iMM904.*")
    exchange = {r.id.split("_")[1]: r for r in model.reactions if r.id.startswith("EX_")}
    for compound, uptake in {"etoh": 10, "o2": 30, "glc": 0}.items():
        exchange[compound].lower_bound = -uptake
    first = families(model)[0]
    assert first.name == "glyoxylate" and first.flux == approx(2.703, abs=1e-3)


def test_a_shuttle_that_only_moves_compounds_is_no_cycle(data):
    assert not read(data, "gems/HepatoNet1.*").autocatalytic_cycles()


def test_organisms_share_their_rows(data, textbook):
    models = {
        name: read(data, f"collection/converted/{name}.*")
        for name in ("iJR904", "iSB619", "AraGEM")
    }
    models |= {"textbook": textbook, "iJN678": in_the_light(data)}
    table = ca.compare_cycles(
        {name: model.autocatalytic_cycles() for name, model in models.items()}
    )
    assert {kind: set(row.index[row > 0]) for kind, row in table.iterrows()} == {
        "PTS": {"textbook", "iJR904", "iSB619"},
        "Calvin": {"iJN678", "AraGEM"},
        "GS-GOGAT": {"iSB619"},
    }

"""Published models whose cores are artefacts, and must say so."""

import pytest
from pytest import approx

import cobra_autocat as ca


def published(data, pattern):
    for path in data.glob(pattern):
        return ca.read_model(path)
    pytest.skip(f"The data has no {pattern}.")


def headline(result):
    return str(result).splitlines()[0]


def test_an_inhibitor_is_no_core(data):
    cores = published(data, "producers/chassagnole2002.*").autocatalytic_cores()
    with_pts = [core.reactions for core in cores if "vPTS" in core.reactions]
    assert with_pts and ["vPTS"] not in with_pts


def test_sucrose_from_water(data):
    result = published(data, "producers/KEGGMatrix.*").growth_bound_sweep()
    assert "makes matter from nothing" in headline(result) and "α* stands" not in str(result)


@pytest.mark.parametrize("name", ["AraGEM", "iAO358", "iAbaylyiV4", "iJN746"])
def test_cycles_that_feed_on_nucleotides(data, name):
    model = published(data, f"collection/converted/{name}.*")
    assert "carbon of its cofactors" in headline(model.growth_bound_sweep(higher_order="keep"))


def test_a_clotting_factor_that_starts_at_zero(data):
    model = published(data, "biomodels/**/BIOMD0000000362*")

    def loop(**options):
        cores = model.autocatalytic_cores(**options)
        return next(core for core in cores if set(core.reactions) == {"R16", "R17", "R19"})

    assert "mIIa assumed at 1" in headline(loop())
    cured = loop(food={"mIIa": 1e-8})
    assert cured.growth_rate == approx(0.12, abs=0.005) and "caution" not in headline(cured)

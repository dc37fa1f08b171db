"""Net rates and thresholds, against closed forms and dense eigenvalues."""

import json
import math

import numpy as np
import pytest
from pytest import approx

import cobra_autocat as ca

DRAINED = "Food: F\neat: F + X -> Y\nsplit: Y -> 2 X\nloss: Y -> {}"
NET_RATE = (math.sqrt(33) - 7) / 2


def drained(waste="", loss=5, more=""):
    model = ca.read_reactions(DRAINED.format(waste) + more)
    model.set_rate_constants({reaction.id: 1 for reaction in model.reactions} | {"loss": loss})
    return model


def random_network(seed, size=5):
    """First-order arcs on a ring with a fork, so that all species are one component."""
    random = np.random.default_rng(seed)
    S, T = np.zeros((2, size, 3 * size))
    for arc in range(3 * size):
        S[arc % size, arc] = 1
        if arc < size:
            T[(arc + 1) % size, arc] = 2 if arc == 0 else 1
        else:
            np.add.at(T[:, arc], random.integers(size, size=random.integers(3)), 1)
    return S, T, 10 ** random.uniform(-1, 1, 3 * size)


def perron(S, T, kappa):
    return np.linalg.eigvals((T - S) * kappa @ S.T).real.max()


@pytest.mark.parametrize("waste", ["", "W", "A\nto: A -> B\nfro: B -> A"])
def test_every_result_has_the_rate_with_its_drains(waste):
    model = drained(waste)
    results = [
        model.fastest_subnetwork(),
        model.growth_bound_sweep(),
        model.max_amplification(),
        model.evaluate_subnetwork(["eat", "split"]),
        model.autocatalytic_cores()[0],
        model.autocatalytic_cycles()[0],
    ]
    for result in results:
        assert result.net_growth_rate == approx(NET_RATE)
        assert json.loads(json.dumps(result.to_dict()))["net_growth_rate"] == approx(NET_RATE)
        assert "dies out" in str(result).splitlines()[0] and "-0.6277187" in str(result)
    assert model.autocatalytic_cores().to_frame()["net_growth_rate"].tolist() == approx([NET_RATE])
    assert "grows only while loss is below 1." in str(results[0])
    assert "That rate constant is now 5." in " ".join(str(results[0]).split())
    assert "dies out" in str(model.autocatalytic_cycles())


def test_a_weak_drain_slows_it_and_none_adds_no_row():
    text = str(drained(loss=0.5).fastest_subnetwork())
    assert "net rate" in text and "dies out" not in text and "only while loss is below 1." in text
    assert "net rate" not in str(drained(loss=0).fastest_subnetwork())


def test_unit_rates_get_no_verdict():
    result = ca.read_reactions(DRAINED.format("\nY -> W")).fastest_subnetwork()
    assert result.net_growth_rate < 0 and "dies out" not in str(result)
    assert "net rate" not in str(result)


def test_another_cycle_that_grows_is_named():
    model = drained(more="\nslow: F + Z -> 2 Z")
    assert "Another cycle grows, at a net rate of 0.1." in str(
        model.fastest_subnetwork(rates={"slow": 0.1})
    )


def test_co_reactants_are_held_and_higher_order_has_no_net_rate():
    model = ca.read_reactions("Food: F\nX + C -> Y\nY -> 2 X\nY + C -> W\nF -> C")
    cores = model.autocatalytic_cores(rates={"R3": 5}, default_rate=1)
    assert cores[0].net_growth_rate == approx(NET_RATE)
    assert cores.to_frame()["net_growth_rate"].tolist() == approx([NET_RATE])
    square = ca.read_reactions("Food: F\nF + 2 X -> 3 X").growth_bound_sweep(higher_order="keep")
    assert square.bound and math.isnan(square.net_growth_rate)


def test_a_screen_tells_of_the_drains(tmp_path):
    (tmp_path / "net.txt").write_text(DRAINED.format("W"))
    table = ca.screen(tmp_path / "net.txt", rates={"loss": 5}, default_rate=1, processes=1)
    assert "dies out, at a net rate of -0.6277187" in table.loc[0, "message"]


@pytest.mark.parametrize("waste", ["", "W"])
def test_threshold_of_a_drain_and_none_of_the_food(waste):
    assert drained(waste).growth_threshold("loss") == approx(1)
    assert drained(waste, loss=0).growth_threshold("loss") == approx(1)
    assert drained(waste).growth_threshold("split") == approx(5)
    with pytest.warns(ca.AutocatWarning, match="no threshold of the concentration of F"):
        assert math.isnan(drained(waste).growth_threshold("F"))


def test_threshold_of_a_food_and_of_a_constant_without_its_food():
    model = ca.read_reactions("Food: F=40\nC2 + F -> C3\nC3 + F -> C4\nC4 -> 2 C2\nC3 ->")
    assert model.growth_threshold("F", default_rate=1) == approx(1)
    assert model.growth_threshold("R2", default_rate=1) == approx(1 / 40)
    assert model.to_hypergraph().food.loc[0, "concentration"] == 40


@pytest.mark.parametrize(("food", "root"), [(0.1, -1), (0.95, -1), (1.05, 1), (300, 1)])
def test_the_nearest_of_two_close_crossings(load, food, root):
    model = load(f"g: $F + X => 2 X; X*F/(1 + F^2)\nd: X => ; 0.499*X\nF = {food}; X = 1")
    assert model.growth_threshold("F") == approx((1 + root * math.sqrt(1 - 0.998**2)) / 0.998)


def test_a_second_crossing_at_a_round_ratio_hides_no_first():
    model = ca.read_reactions("Food: F=100\nF + X -> 2 X\nX ->\n2 F + X -> W")
    assert model.growth_threshold("F", rates={"R1": 2.1, "R2": 1.1, "R3": 1}) == approx(1.1)


@pytest.mark.parametrize("seed", range(8))
def test_the_rate_is_0_at_the_threshold_and_the_late_slope_otherwise(seed):
    S, T, kappa = random_network(seed)
    graph = ca.Hypergraph(S, T, kappa)
    assert ca.fastest_subnetwork(graph).net_growth_rate == approx(perron(S, T, kappa))
    assert ca.simulate_growth(graph).growth_rate == approx(perron(S, T, kappa), rel=1e-4)
    # With a strong drain of every species, one more arc that copies the first can tip it.
    size = len(S)
    S, T = np.hstack([S, np.eye(size)[:, :1]]), np.hstack([T, 9 * np.eye(size)[:, :1]])
    S, T = np.hstack([S, np.eye(size)]), np.hstack([T, np.zeros((size, size))])
    kappa = np.r_[kappa, 1, np.full(size, 30.0)]
    kappa[3 * size] = ca.growth_threshold(ca.Hypergraph(S, T, kappa), f"a{3 * size}")
    assert perron(S, T, kappa) == approx(0, abs=1e-8)


@pytest.mark.parametrize(
    ("vary", "message"), [("los", "Did you mean 'loss'"), ("X", "is no food"), (3, "Give the id")]
)
def test_what_cannot_be_varied(vary, message):
    with pytest.raises(ca.InputError, match=message):
        drained().growth_threshold(vary)


def test_why_there_is_no_threshold():
    with pytest.warns(ca.AutocatWarning, match="No first-order arcs amplify"):
        ca.read_reactions("Food: F\nF + X -> Y").growth_threshold("F", default_rate=1)
    with pytest.warns(ca.AutocatWarning, match="no first-order arc"):
        drained(more="\npair: 2 X -> W").growth_threshold("pair")
    with pytest.warns(ca.AutocatWarning, match="Time ran out"):
        assert math.isnan(drained().growth_threshold("loss", time_limit=0))
    with pytest.warns(ca.AutocatWarning, match="no physical meaning"):
        ca.read_reactions(DRAINED.format("")).growth_threshold("loss")


def test_the_list_of_cycles_has_both_rates():
    cycles = drained().autocatalytic_cycles()
    for row in (cycles.to_frame().iloc[0], cycles.to_dict()["cycles"][0]):
        assert (row["growth_rate"], row["net_growth_rate"]) == approx((math.sqrt(2) - 1, NET_RATE))
    without_constants = ca.read_reactions(DRAINED.format("")).autocatalytic_cycles()
    assert without_constants.to_frame()["net_growth_rate"].isna().all()


def test_rounding_at_the_threshold_gives_no_verdict():
    text = str(drained(loss=1 + 2e-16).fastest_subnetwork())
    assert "stays level" in text and "dies out" not in text

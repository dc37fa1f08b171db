"""Checks against other people's data and results. They need COBRA_AUTOCAT_DATA."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca
from benchmarks.budget import budget_network

from .. import definitions
from ..building import thoroughly

#: What the message must mention, for each kind of model that has no expected value.
CAUSES = {
    "delay_or_rateOf": "delay|rateOf",
    "fast_reaction": "fast reaction",
    "flux_bound_placeholder_law": "placeholders for flux bounds",
    "infinite_slope": "infinite slope|second internal species",
    "missing_kinetic_law": "No kinetic laws",
    "nan_slope": "undefined",
    "no_internal_species": "no internal species",
    "no_reactions": "no reactions",
    "ratio_law": "Ratio law|undefined at the origin",
    "rounding_limited": "at the origin",
    "unreadable": "HTML page",
    "unset_value": "no value|without a size",
    "unstable_slope": "exponent just above 1|at the origin",
    "v0_not_finite": "undefined at the origin",
    # That is a fault of the program that made the table, so any account of the model will do.
    "roadrunner_error": ".",
}
TRAPS = (26, 40, 55, 64, 79, 268, 275)
COMMON = "h h2o co2 hco3 o2 nh4 pi ppi so4 atp adp amp gtp gdp nad nadh nadp nadph fad fadh2 coa"
NAMES = "H2O ATP ADP AMP GTP GDP NADH NADPH FAD FADH2 CoA CO2 NH3 HCO3-"


@pytest.fixture(scope="module")
def instances(data):
    return [json.loads(line) for line in (data / "synthetic.jsonl").read_text().splitlines()]


def graph_of(instance):
    return ca.Hypergraph(instance["S"], instance["T"], instance["kappa"])


def test_biomodels(data, thorough):
    expected = pd.read_csv(data / "biomodels_expected.tsv", sep="\t", index_col="id")
    assert len(expected) == 714
    if not thorough:
        sample = expected.index[::40].union(expected.drop_duplicates("kind").index)
        expected = expected.loc[sample.union([f"BIOMD{number:010}" for number in TRAPS])]
    files = [path for name in expected.index for path in data.glob(f"biomodels/**/{name}*")]
    table = ca.screen(files, processes=1 + thorough)
    table.index = table["file"].str.extract(r"(BIOMD\d+)")[0]
    assert list(table.index) == list(expected.index)
    assert not table["status"].isin(["crashed", "timed_out"]).any()
    for name, row in expected.iterrows():
        found = table.loc[name]
        if row["kind"] in ("clean", "limit_only"):
            assert (found["n_species"], found["n_arcs"]) == (row["n_internal"], row["n_arcs"]), name
            room = 1e-5 * abs(row["network_growth_rate"]) + 1e-12 * row["max_rate"]
            assert abs(found["network_growth_rate"] - row["network_growth_rate"]) <= room, name
        else:
            for kind in row["kind"].split(","):
                assert table.loc[[name], "message"].str.contains(CAUSES[kind]).all(), (name, kind)
    solved = table[table["status"].isin(["found", "none_found"])]
    assert (solved["network_growth_rate"] <= solved["max_growth_rate"]).all()
    assert (solved["max_growth_rate"] <= solved["bound"]).all()
    assert table.loc["BIOMD0000000040", "network_growth_rate"] == approx(480.000167, abs=1e-6)
    assert table.loc["BIOMD0000000268", "network_growth_rate"] == 0


def test_exact_bounds_of_the_synthetic_instances(instances):
    assert len(instances) == 24
    for instance in instances:
        result = ca.growth_bound_sweep(graph_of(instance))
        assert result.bound == approx(instance["exact"], abs=1e-4), instance["name"]
        assert result.verify()


@pytest.mark.parametrize("model", ["closed", "open"])
def test_the_authors_optima(instances, solver, model, thorough):
    for instance in instances if thorough or model == "closed" else instances[:3]:
        if instance[f"milp_{model}"] and (model == "closed" or len(instance["S"]) <= 20):
            result = ca.growth_bound_sweep(
                graph_of(instance), "milp", solver=solver, closed=model == "closed"
            )
            assert result.bound == approx(instance[f"milp_{model}"], abs=1e-4), instance["name"]
            assert result.status == "optimal" and result.verify()


def test_formose_barriers(data):
    model, thermal = ca.load_example("formose"), 1.98720426e-3 * 298.15
    for _, row in pd.read_csv(data / "formose_barriers.csv").iterrows():
        graph = model.to_hypergraph(
            rates=2.083661912e10 * 298.15 * np.exp(-row.filter(regex=r"^R\d") / thermal)
        )
        assert ca.fastest_subnetwork(graph).growth_rate == approx(row["max_growth_rate"], rel=1e-4)
        assert graph.growth_rate() == approx(row["network_growth_rate"], rel=1e-4)
        found = ca.evaluate_subnetwork(graph, list(graph.arcs))
        matrices = graph.S.toarray(), graph.T.toarray(), graph.kappa
        if rate := row["network_growth_rate"]:
            expected = definitions.control(*matrices, rate)
            assert found.control[list(graph.arcs)].tolist() == approx(expected, abs=1e-8)
        else:
            assert found.control.isna().all()
        fastest = ca.fastest_subnetwork(graph)
        own = [graph.arcs.index(arc) for arc in fastest.arcs]
        S, T = (side[:, own][matrices[0][:, own].any(axis=1)] for side in matrices[:2])
        expected = definitions.control(S, T, graph.kappa[own], row["max_growth_rate"])
        assert fastest.control.tolist() == approx(expected, abs=1e-8)


def test_budgets_lie_between_the_authors_solution_and_ceiling(data, thorough):
    """The benchmark has those of 200 species too."""
    rows = list(map(json.loads, (data / "budget.jsonl").read_text().splitlines()))
    for row in [*rows[:18], rows[19]] if thorough else (rows[4], rows[8]):
        for run in row["budgets"]:
            found = ca.fastest_subnetwork(budget_network(row), run["max_arcs"])
            assert found.status == "optimal" and found.verify()
            assert run["found"] * (1 - 1e-8) <= found.growth_rate <= run["ceiling"]


def test_calvin_cycle(data):
    model = ca.read_model(data / "gems" / "iJN678.xml.gz")
    assert model.growth_bound_sweep().status == "no_autocatalysis"
    cycle = model.max_amplification(higher_order="keep")
    assert (cycle.alpha, len(cycle.reactions)) == (approx(1.021880, abs=1e-6), 13)
    assert {"RBPC", "PRUK"} <= set(cycle.reactions)


@pytest.mark.parametrize(
    ("file", "quinones", "names"),
    [
        ("iJN678.xml.gz", "q8 q8h2", None),
        ("iRsp1095.xml.gz", "", "H NAD NADP Oxygen Orthophosphate Diphosphate Sulfate sulfate"),
        (
            "iSB1139.kb.gf.json.gz",
            "q8 q8h2",
            "H+ NAD NADP O2 Phosphate PPi Sulfate H2CO3 ammonia Ubiquinone-8 Ubiquinol-8",
        ),
        thoroughly("Human-GEM.mat", "mqn8", "H+ NAD+ NADP+ O2 Pi PPi sulfate NH4+ Menaquinone-8"),
    ],
)
def test_genome_scale_models(data, file, quinones, names):
    """The expected names are model-labelled, from each file's list of metabolites."""
    model = ca.read_model(data / "gems" / file)
    food = model.to_hypergraph(food=["cofactors"]).food
    assert set(food["reason"].str.extract(r"cofactors: (\w+)")[0]) == {
        *COMMON.split(),
        *quinones.split(),
    }
    if names is None:
        expected = {m.id for m in model.metabolites if m.id[:-2] in f"{COMMON} {quinones}".split()}
    else:
        expected = {
            m.id for m in model.metabolites if m.name.split("[")[0] in f"{NAMES} {names}".split()
        }
    assert set(food["id"]) == expected
    for higher_order in ("drop", "keep"):
        assert model.growth_bound_sweep(higher_order=higher_order).verify()

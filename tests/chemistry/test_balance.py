"""Whether a cycle conserves atoms: by formulas, and by inference."""

import json
import pickle
from pathlib import Path

import cobra
import numpy as np
import pytest

import cobra_autocat as ca
from cobra_autocat._cli.commands import main

from ..building import cobra_model, drop_reasons, hypergraph, thoroughly


def with_formulas(model, **formulas):
    for name, formula in formulas.items():
        model.metabolites.get_by_id(name).formula = formula
    return model


def hide_formulas(model):
    for metabolite in model.metabolites:
        metabolite.formula = None
    return model


@pytest.fixture
def polymer():
    model = cobra_model(POL="glc --> starch + h2o", HYD="starch + h2o --> 6 glc")
    return with_formulas(model, glc="C6H12O6", starch="C6H10O5", h2o="H2O")


def test_a_cycle_that_grows_on_water(polymer):
    result = polymer.growth_bound_sweep()
    assert (result.status, result.balance) == ("optimal", "unbalanced")
    assert result.to_dict()["unbalanced"] == [
        {"reaction": "HYD", "imbalance": "C +30", "evidence": "formulas"}
    ]
    head = str(result).partition("\n\n")[0]
    assert (
        "unbalanced" in head.splitlines()[0]
        and "HYD (C +30)" in head
        and "--unbalanced drop" in head
    )
    assert result._repr_html_().index("HYD (C +30)") < result._repr_html_().index("<table")
    assert any("HYD (C +30)" in text.get_text() for text in result.plot().texts)
    assert "HYD (C +30)" in str(polymer.growth_bound_ensemble(ranges=(1, 2), n=2))


@pytest.mark.slow
def test_every_analysis_can_drop_unbalanced_reactions(polymer, tmp_path, capsys):
    assert drop_reasons(polymer.to_hypergraph(unbalanced="drop")) == {"HYD": "unbalanced"}
    for model in (polymer, polymer.to_hypergraph()):
        for analysis in (ca.growth_bound_sweep, ca.max_amplification, ca.fastest_subnetwork):
            assert analysis(model, unbalanced="drop").status == "no_autocatalysis"
        assert ca.evaluate_subnetwork(model, ["POL", "HYD"], unbalanced="drop").bound == 0
        assert (
            not ca.growth_bound_ensemble(model, ranges=(1, 2), n=2, unbalanced="drop")
            .samples["bound"]
            .any()
        )
    cobra.io.save_json_model(polymer, path := str(tmp_path / "polymer.json"))
    assert main(["sweep", path, "--unbalanced", "drop", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["bound"] == 0
    assert ca.screen(path)["balance"].tolist() == ["unbalanced"]
    assert ca.screen(path, unbalanced="drop")["status"].tolist() == ["none_found"]
    with pytest.raises(ca.InputError, match=r"unbalanced is 'maybe'. Choose"):
        polymer.growth_bound_sweep(unbalanced="maybe")


@pytest.mark.parametrize(
    ("first", "second", "imbalance"),
    [
        ("C2H4O2", "C4H4", None),
        ("C2H4O2N", "C4H8", "N +2"),
        ("C2H3Mn", "C4H3Mn", "Mn +1"),
        ("C2H3", "(CH2)3CH3", None),
        ("C2H3R", "C40H8R2", "not by formulas"),
        ("C2H3", "C3X", "not by formulas"),
        ("C2H3", "(C6H10O5)n", "not by formulas"),
        ("C2H3P", "(C6H10O5)nH2O", "P +2"),
        ("C2H3", "CnH2n", "not by formulas"),
        ("C2H3", "unknown?", "not by formulas"),
    ],
)
def test_what_a_formula_proves(first, second, imbalance):
    model = with_formulas(cobra_model(R1="A + F --> B", R2="B --> 2 A"), A=first, B=second)
    table = model.evaluate_subnetwork(["R2"], food=["F"]).unbalanced
    found = table[table["evidence"] == "formulas"]["imbalance"].tolist()
    assert found == ([] if imbalance in (None, "not by formulas") else [imbalance])


def test_a_replicator_is_judged_and_an_exchange_is_not(read):
    model = with_formulas(cobra_model(R="A --> 2 B", Q="B --> A", OUT="A -->"), A="C2", B="C")
    assert model.evaluate_subnetwork(["R", "OUT"], food=[]).balance == "balanced"
    exported = ca.growth_bound_sweep(hypergraph("A -> 2 A")).to_model()
    assert with_formulas(exported, A="C3").growth_bound_sweep().unbalanced[
        "imbalance"
    ].tolist() == ["C +3"]


@pytest.mark.parametrize(
    "name", ["two_blocks", "oregonator", "formose", "core_type_5", "rtca", "glyoxylate"]
)
def test_networks_without_atoms_get_no_warning(name):
    result = ca.load_example(name).growth_bound_sweep()
    assert result.balance == "unknown" and result.unbalanced.empty
    assert str(result).splitlines()[0].endswith(": optimal")


CENTRAL = "g6p_c f6p_c fdp_c dhap_c g3p_c 13dpg_c 3pg_c 2pg_c pep_c pyr_c"


@pytest.mark.parametrize("hidden", [False, True])
@pytest.mark.parametrize(
    ("name", "seed"), [*(("textbook", s) for s in range(8)), ("iJO1366", 0), ("iJO1366", 1)]
)
def test_a_planted_error_is_named_and_dropped(textbook, ijo1366, name, seed, hidden):
    model = textbook if name == "textbook" else ijo1366.copy()
    earlier = model.growth_bound_sweep()
    random = np.random.default_rng(seed)
    source, *others = model.metabolites.get_by_any(
        random.choice(CENTRAL.split(), 3, replace=False).tolist()
    )
    change = {source: -1} | ({others[0]: 5} if seed % 2 else {others[0]: 1, others[1]: 2})
    model.add_reactions([planted := cobra.Reaction("PLANTED")])
    planted.add_metabolites(change)
    surplus = sum(metabolite.elements["C"] * amount for metabolite, amount in change.items())
    result = (hide_formulas(model) if hidden else model).growth_bound_sweep()
    assert result.bound > earlier.bound and result.balance == "unbalanced"
    ((reaction, imbalance, evidence),) = result.unbalanced.to_numpy()
    assert (reaction, evidence) == ("PLANTED", "inferred" if hidden else "formulas")
    assert imbalance.split(",")[0] == f"C +{surplus}"
    mended = model.growth_bound_sweep(unbalanced="drop")
    assert (mended.arcs, mended.bound, mended.balance) == (earlier.arcs, earlier.bound, "balanced")


@pytest.mark.parametrize("name", ["textbook", "iJO1366", thoroughly("salmonella")])
def test_curated_cores_are_balanced(name):
    model = ca.read_model(Path(cobra.__file__).parent / "data" / f"{name}.xml.gz")
    for prepare in (lambda model: model, hide_formulas):
        for order in ("drop", "keep"):
            assert prepare(model).growth_bound_sweep(higher_order=order).core.balance == "balanced"


def test_a_sweep_infers_nothing_until_asked(textbook, monkeypatch):
    monkeypatch.setattr("cobra_autocat._chemistry.balance.fitted_counts", None)
    assert "caution" not in str(textbook.growth_bound_sweep())
    result = hide_formulas(textbook).growth_bound_sweep()
    assert result.verify()
    with pytest.raises(TypeError):
        str(result)


def test_a_result_keeps_the_chemistry_that_it_was_found_in(polymer):
    result = polymer.growth_bound_sweep()
    polymer.metabolites.starch.formula = "C36"
    assert pickle.loads(pickle.dumps(result)).unbalanced["reaction"].tolist() == ["HYD"]

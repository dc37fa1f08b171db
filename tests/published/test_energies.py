"""Driving forces of published models and of a published pathway."""

import math

import pytest
from pytest import approx

import cobra_autocat as ca

from ..building import cobra_model
from .test_cores import converted

GLYCOLYSIS = ["FBA", "TPI", "GAPD", "PGK_reverse", "PGM_reverse", "ENO", "GLCpts", "PGI"]


def force_of(model, arcs):
    (core,) = (core for core in model.autocatalytic_cores(9) if set(core.arcs) == set(arcs))
    assert core.verify()
    return core.driving_force


def test_textbook(data, textbook):
    table = data / "energies" / "textbook.csv"
    textbook.set_gibbs_energies(table)
    assert force_of(textbook, [*GLYCOLYSIS, "PFK"]) == approx(9.076214)
    glyoxylate = ["CS", "ACONTa", "ACONTb", "ICL", "MALS", "SUCDi", "FUM", "MDH"]
    assert force_of(textbook, glyoxylate) == approx(7.992869)
    textbook.reactions.FBP.lower_bound = -1000
    assert force_of(textbook, [*GLYCOLYSIS, "FBP_reverse"]) == approx(-1.526940)
    cofactors = {"ATP": 5e-3, "ADP": 5e-4, "NAD": 1e-3, "NADH": 1e-4, "phosphate": 1e-2}
    textbook.set_gibbs_energies(table, cofactors)
    assert force_of(textbook, [*GLYCOLYSIS, "PFK"]) == approx(3.639419)


def test_ijo1366(data, ijo1366):
    with ijo1366:
        ijo1366.set_gibbs_energies(data / "energies" / "iJO1366.csv")
        force = ijo1366.autocatalytic_cores(7).to_frame()["driving_force"]
        assert ((force < 0).sum(), force.isna().sum()) == (154, 282)
        kept = ijo1366.autocatalytic_cores(7, fraction_of_optimum=0, min_driving_force=0)
        assert len(kept) == 1325 - 36


def test_the_ethanol_pathway_of_equilibrator(data):
    text = (data / "energies" / "pathway_ethanol_SBtab.tsv").read_text()
    steps, _, constants, bounds = (
        [line.split("\t") for line in part.strip().splitlines()[2:]] for part in text.split("%")
    )
    model = cobra_model(**{name: equation.replace("<=>", "-->") for name, equation, _ in steps})
    rt = 8.314462618e-3 * 298.15
    model.set_gibbs_energies(
        {row[1]: -rt * math.log(float(row[2])) for row in constants},
        {row[1]: (float(row[3]), float(row[4])) for row in bounds},
    )
    result = model.evaluate_subnetwork(model.reactions, food=["h2o"], higher_order="keep")
    shares = result.energies["limiting"]
    assert result.driving_force == approx(1.691144) and len(shares) == 12
    assert shares[shares > 0].to_dict() == approx(
        {"fructose_b_R01070": 0.25, "triose_pho_R01015": 0.25, "glyceralde_R01061": 0.5}
    )


def test_a_model_of_cnapy(data):
    model = ca.read_model(data / "energies" / "cnapy_ECC2.xml.gz")
    core = model.autocatalytic_cores(through="FBA")[0]
    assert core.verify() and "dG0 annotations" in str(core)
    stated = float(model.reactions.FBA.annotation["dG0"])
    assert core.energies["dg0"].filter(like="FBA").abs().tolist() == [abs(stated)]


def test_uphill_by_equilibrator(data):
    pytest.importorskip("equilibrator_api")
    putida, subtilis = converted(data, "iJN746"), converted(data, "iYO844")
    for model in (putida, subtilis):
        model.set_gibbs_energies("equilibrator")
    with_pqq = putida.growth_bound_sweep(higher_order="keep")
    # Two cores tie in α*. The one that goes by way of glycerol is found when PQQ is no food.
    putida.reactions.sink_pqq_c.lower_bound = 0
    result = putida.growth_bound_sweep(higher_order="keep")
    assert result.driving_force == approx(-11.5, abs=0.1) and result.bound == approx(with_pqq.bound)
    table = subtilis.autocatalytic_cores().to_frame()
    uphill = table.query("driving_force < 0")["limiting"]
    assert 3 * uphill.str.contains("UAG2EMA_reverse").sum() > len(table)

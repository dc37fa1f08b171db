"""Whole cycles of known networks, and what the result says."""

import json
import math
import pickle
from dataclasses import replace

import cobra
import pandas as pd
import pytest
from pytest import approx

import cobra_autocat as ca
from cobra_autocat._base.facade import record_of
from cobra_autocat._cli.commands import main
from cobra_autocat._findings.cycle_list import CycleList
from cobra_autocat._results.cycles import cycles_result
from cobra_autocat._results.subnetwork import public_fields

from ..building import cobra_model, kinetic_document, saved

PTS = {"GLCpts", "PGI", "PFK", "FBA", "TPI", "GAPD", "PGK", "PGM", "ENO"}
GLYOXYLATE = {"CS", "ACONTa", "ACONTb", "ICL", "MALS", "SUCDi", "FUM", "MDH"}
CALVIN = """
Food: CO2
RuBP + CO2 -> 2 PGA
PGA -> GAP
GAP -> DHAP
GAP + DHAP -> FBP
FBP -> F6P
F6P + GAP -> E4P + Xu5P
E4P + DHAP -> SBP
SBP -> S7P
S7P + GAP -> R5P + Xu5P
R5P -> Ru5P
Xu5P -> Ru5P
Ru5P -> RuBP
"""


def on(model, **uptakes):
    model.medium = model.medium | {"EX_glc__D_e": 0} | {f"EX_{k}_e": v for k, v in uptakes.items()}
    return model


def major(cycles):
    assert all(cycle.verify() for cycle in cycles)
    return [cycle for cycle in cycles if not cycle.minor]


def test_the_pts_cycle_and_its_variant(textbook):
    first, variant = major(cycles := textbook.autocatalytic_cycles())
    assert (first.name, set(first.reactions), first.feeds) == ("PTS", PTS, [])
    assert (first.flux, variant.flux) == approx((4.8609, 1.1815), abs=1e-4)
    assert len(variant.arcs) == 16 and variant.entries == first.entries == ["GLCpts"]
    assert first.without == 0 and {"b4025", "b2779"} <= set(first.genes)
    top = first.branches.head(3)
    assert top["reaction"].tolist() == ["G6PDH2r", "PPC", "PYK"]
    assert top["flux"].tolist() == approx([4.96, 2.504, 1.758], abs=1e-3)
    assert top["share"].tolist() == approx([0.496, 0.170, 0.120], abs=1e-3)
    assert top["genes"].tolist() == ["b1852", "b3956", "b1676 b1854"]
    assert "PTS cycle, flux 4.861, with 1 variant" in str(cycles) and "pFBA" in cycles.network


def test_the_glyoxylate_cycle(textbook):
    (cycle,) = major(on(textbook, ac=10).autocatalytic_cycles())
    assert (cycle.name, set(cycle.reactions)) == ("glyoxylate", GLYOXYLATE)
    assert (cycle.feeds, cycle.entries, cycle.without) == (["accoa_c"], ["CS", "MALS"], 0)
    assert cycle.alpha == approx(1.112776) and cycle.net_reaction["accoa_c"] == -2
    assert cycle.branches["flux"].tolist() == approx([5.755, 0.810, 0.491, 0.310], abs=1e-3)
    drawn = {text.get_text() for text in cycle.plot().texts}
    assert {"accoa_c", "ICDHyr", "flux 5.75, 76%"} <= drawn


def test_a_trace_nutrient_hides_no_cycle_and_a_knock_out_reroutes_it(textbook):
    with on(textbook, ac=10):
        (cycle,) = major(on(textbook, succ=0.001).autocatalytic_cycles())
        assert set(cycle.reactions) == GLYOXYLATE and cycle.flux == approx(1.797, abs=1e-3)
    textbook.genes.b3236.knock_out()
    (cycle,) = major(textbook.autocatalytic_cycles())
    assert cycle.name == "glyoxylate" and {"PPS", "PPC"} < set(cycle.reactions)
    assert cycle.flux == approx(0.828, abs=1e-3)


@pytest.mark.parametrize(
    ("sugar", "kinds", "flux", "without"),
    [
        ("glc__D", {"PTS"}, 5.752, 0.9894),
        pytest.param("fru", {"PTS"}, 5.752, 1, marks=pytest.mark.slow),
        pytest.param("ac", {"glyoxylate"}, 1.943, 0.9878, marks=pytest.mark.slow),
        ("glyc", set(), None, None),
    ],
)
def test_what_barenholz_et_al_measured(ijo1366, sugar, kinds, flux, without):
    with ijo1366:
        cycles = on(ijo1366, **{sugar: 10}).autocatalytic_cycles()
    assert {cycle.name for cycle in major(cycles)} == kinds and len(cycles) < 15
    assert not any("ACP" in species for cycle in cycles for species in cycle.species)
    if kinds:
        assert (cycles[0].flux, cycles[0].without) == approx((flux, without), abs=1e-3)


def test_the_calvin_cycle_is_one_though_its_cores_are_three():
    model = ca.read_reactions(CALVIN)
    (cycle,) = major(model.autocatalytic_cycles())
    assert len(model.autocatalytic_cores()) == 3 and len(cycle.arcs) == 12
    assert (cycle.name, cycle.entries, cycle.net_reaction["CO2"] < 0) == ("Calvin", ["R1"], True)
    assert math.isnan(cycle.flux) and math.isnan(cycle.without) and cycle.branches.empty


def test_unloading_a_carrier_gains_nothing():
    text = "Food: F\nC + F -> CF\nC + F -> CG\nCF + CG -> CFG + C\nCFG -> C + P"
    cycles = ca.read_reactions(text).autocatalytic_cycles()
    assert not cycles and cycles.to_frame().empty and cycles.plot().texts
    assert "no whole cycle" in str(cycles) and "all open directions" in str(cycles)
    assert "2 cores" in str(cycles)


def test_a_carrier_that_is_given_back_belongs_to_the_cycle():
    text = "Food: F\nX + F + C -> Y + D\nY -> 2 X\nD -> C\nY ->"
    (cycle,) = major(ca.read_reactions(text).autocatalytic_cycles())
    assert set(cycle.species) == {"X", "Y", "C", "D"} and cycle.alpha == approx(2**0.5)
    assert cycle.branches["reaction"].tolist() == ["R4"] and "core alone" in str(cycle)


@pytest.mark.parametrize(
    "steps", ["X + E -> XE\nXE + F -> 2 X + E", "X + F -> Y\nY + E -> YE\nYE -> 2 X + E"]
)
def test_an_enzyme_that_is_written_out_hides_no_cycle(steps):
    (cycle,) = major(ca.read_reactions(f"Food: F\n{steps}").autocatalytic_cycles())
    assert "E" in cycle.species and cycle.net_reaction["F"] == -1 and "E" not in cycle.net_reaction


def test_what_the_cores_lack_is_named():
    cycles = ca.read_reactions("Food: F\nX + F + P -> Y\nY -> 2 X").autocatalytic_cycles()
    assert not cycles and "cannot make P." in str(cycles)


def test_minimising_minus_growth_is_maximising_it(textbook):
    textbook.objective = {textbook.reactions.Biomass_Ecoli_core: -1}
    textbook.objective_direction = "min"
    first = textbook.autocatalytic_cycles()[0]
    assert (first.name, first.without) == ("PTS", 0) and first.flux == approx(4.8609, abs=1e-4)


def test_cores_that_live_on_food_are_whole_as_they_are():
    model = ca.load_example("formose")
    cores = {frozenset(core.arcs) for core in model.autocatalytic_cores()}
    assert {frozenset(cycle.arcs) for cycle in model.autocatalytic_cycles()} == cores
    assert len(cores) == 38


def test_no_cofactors_skeleton_is_spent():
    paid = "Food: cofactors, F\nX + F + ATP -> Y + ADP\nY -> 2 X"
    assert len(ca.read_reactions(paid).autocatalytic_cycles()) == 1
    eaten = "Food: cofactors\nX + ATP -> Y\nY -> 2 X\nADP -> W"
    fed = "Food: cofactors\nATP -> A\nX + A -> Y\nY -> 2 X\nADP -> W"
    assert not ca.read_reactions(eaten).autocatalytic_cycles()
    assert not ca.read_reactions(fed).autocatalytic_cycles()


def test_an_antiporter_makes_no_cycle():
    model = cobra_model(
        UP="--> na_e", A="k_c + 2 na_e --> 2 na_c + k_e", B="na_c + k_e --> k_c + na_e"
    )
    for metabolite in model.metabolites:
        metabolite.compartment = metabolite.id[-1]
    food = ["na_e", "k_e"]
    assert model.autocatalytic_cores(food=food) and not model.autocatalytic_cycles(food=food)


@pytest.mark.parametrize(("equation", "law"), [("F -> A", "F"), ("A <-> F", "A - F")])
def test_a_kinetic_model_with_a_feed(tmp_path, equation, law):
    steps = {"S": (equation, law), "R": ("X + A -> Y", "3 * X * A"), "T": ("Y -> 2 X", "Y")}
    model = ca.read_model(saved(kinetic_document(steps, food={"F": 1}), tmp_path))
    (cycle,) = major(model.autocatalytic_cycles())
    # With A at 0.5, the rate solves (λ + 1.5)(λ + 1) = 3.
    assert cycle.feeds == ["A"] and cycle.growth_rate == approx(0.5)


def test_solution_fraction_and_through(textbook):
    with textbook:
        on_acetate = cobra.flux_analysis.pfba(on(textbook, ac=10))
    cycles = textbook.autocatalytic_cycles(on_acetate)
    assert [cycle.name for cycle in cycles] == ["glyoxylate"] and math.isnan(cycles[0].without)
    assert "EX_ac_e" in cycles.to_dict()["caveats"][0]
    skewed = {**cobra.flux_analysis.pfba(textbook).fluxes, "PGI": 500}
    assert "do not balance f6p_c, g6p_c" in str(textbook.autocatalytic_cycles(skewed))
    near = textbook.autocatalytic_cycles(fraction_of_optimum=0.9)
    assert {"PTS", "GS-GOGAT"} <= {c.name for c in near} and all(c.can_run for c in near)
    (variant,) = textbook.autocatalytic_cycles(through=["TKT1", "pep_c"])
    assert len(variant.arcs) == 16


def test_the_whole_fba_problem_counts(textbook):
    closed = textbook.problem.Constraint(textbook.reactions.PGI.flux_expression, lb=0, ub=0)
    textbook.add_cons_vars(closed)
    assert [len(cycle.arcs) for cycle in major(textbook.autocatalytic_cycles())] == [16]


def test_bad_input(textbook):
    fluxes = textbook.optimize().fluxes
    for options, cause in [
        ({"solution": fluxes.iloc[1:]}, "no flux for ACALD"),
        ({"solution": {**fluxes, "OTHER": 1}}, "OTHER, which the model lacks"),
        ({"through": "PGX"}, "no reaction or metabolite 'PGX'"),
        ({"through": "atp_c"}, "is food"),
        ({"max_size": 0}, "max_size"),
    ]:
        with pytest.raises(ca.InputError, match=cause):
            textbook.autocatalytic_cycles(**options)
    textbook.reactions.ATPM.lower_bound = 900
    with pytest.raises(ca.InputError, match="infeasible"):
        textbook.autocatalytic_cycles()


def test_what_was_cut_short_says_so(textbook, capsys):
    cycles = textbook.autocatalytic_cycles(time_limit=0, progress=True)
    assert not cycles.complete and "no whole cycle" not in str(cycles)
    assert "Time ran out" in cycles.to_dict()["caveats"][0]
    assert "whole cycles" in capsys.readouterr().err
    assert "raise max_size" in str(textbook.autocatalytic_cycles(max_size=4))


def test_verify_refuses_flows_that_do_not_gain(textbook):
    cycle = on(textbook, ac=10).autocatalytic_cycles()[0]
    found = record_of(cycle)
    whole = found.evidence.cycle
    for changed, failure in [
        (whole._replace(flows=whole.flows * 0 + 1), "does not gain"),
        (whole._replace(feeds=whole.feeds[:0]), "neither paid for nor a feed"),
        (whole._replace(supply=whole.supply._replace(flows=0 * whole.supply.flows)), "supply"),
    ]:
        tampered = replace(found, evidence=replace(found.evidence, cycle=changed))
        with pytest.raises(ca.VerificationError, match=failure):
            ca.Cycle(**public_fields(tampered)).verify()


def test_forms_and_exports(textbook, tmp_path):
    textbook.set_gibbs_energies({"FBA": 23.2, "TPI": 5.6})
    cycles = pickle.loads(pickle.dumps(textbook.autocatalytic_cycles()))
    plain = json.loads(json.dumps([cycles.to_dict(), cycles[1].to_dict()], allow_nan=False))
    assert plain[0]["cycles"][0]["branches"][0]["genes"] == "b1852" and plain[1]["name"] == "PTS"
    assert cycles.to_frame()["family"].tolist() == [0, 0] and cycles[1].driving_force > 0
    assert "PTS cycle" in cycles._repr_html_()
    cycles[1].to_escher(tmp_path / "map.json")
    assert len(json.loads((tmp_path / "map.json").read_text())[1]["reactions"]) == 16
    assert len(cycles[1].to_model().reactions) == 16
    assert len(ca.autocatalytic_cycles(textbook.to_hypergraph(higher_order="keep"), max_size=9)) > 2


def test_the_command(tmp_path, capsys):
    table, picture = tmp_path / "cycles.csv", tmp_path / "pts.png"
    for _ in range(2):
        assert main(["cycles", "textbook", "-o", str(table), "--plot", str(picture)]) == 0
    assert "G6PDH2r takes g6p_c" in capsys.readouterr().out and picture.exists()
    assert pd.read_csv(table)["name"].tolist() == ["PTS", "PTS"]
    assert main(["cycles", "formose", "-o", str(table)]) == 0
    assert main(["cycles", "textbook", "--time-limit", "0"]) == 3


@pytest.mark.parametrize("placeholder", [".", "unknown"])
def test_a_placeholder_name_does_not_make_all_species_one_compound(textbook, placeholder):
    for metabolite in textbook.metabolites:
        metabolite.name = placeholder
    cycles = textbook.autocatalytic_cycles()
    assert set(cycles[0].reactions) == PTS and "only moves" not in str(cycles)
    assert textbook.growth_bound_sweep().alpha == approx(1.232055)
    assert f"; {placeholder};" not in str(textbook.inherited_compounds())


def test_a_loop_that_makes_energy_gets_a_caution(textbook):
    assert "default bound" not in str(textbook.autocatalytic_cycles())
    textbook.reactions.ATPM.lower_bound = -1000
    textbook.reactions.EX_glc__D_e.lower_bound = -1000
    text = " ".join(str(textbook.autocatalytic_cycles()).split())
    assert "caution: fluxes reach the default bound" in text and "bound of 1000 is all" in text


def test_knock_outs_that_are_asked_for_later_keep_to_the_time_limit(textbook, monkeypatch):
    monkeypatch.setattr(CycleList, "work_out", lambda *_: None)  # as if none were shown
    cycles = on(textbook, ac=10).autocatalytic_cycles(time_limit=600)
    hurried = cycles_result(replace(record_of(cycles), seconds=0))
    assert hurried.to_frame()["without"].isna().all() and math.isnan(hurried[0].without)
    assert record_of(cycles).seconds == 600 and cycles.to_frame()["without"][0] == approx(0)

"""`fraction_of_optimum`, against one plain LP for each question."""

import math
import pickle
import random
from functools import partial

import cobra
import numpy as np
import pandas as pd
import pytest
from cobra.util import create_stoichiometric_matrix
from pytest import approx
from scipy.optimize import linprog

import cobra_autocat as ca
from cobra_autocat._algorithms.cores.catalogue import Limits
from cobra_autocat._algorithms.fluxes.states import SteadyStates
from cobra_autocat._algorithms.solving.elastic import ElasticProgram
from cobra_autocat._analyses.core_lists import list_cores
from cobra_autocat._base.facade import record_of
from cobra_autocat._cli.commands import main
from cobra_autocat._hypergraph.setting import NO_FLUX
from cobra_autocat._results.cores import cores_result

from ..building import cobra_model, drop_reasons, seeds

GLYOXYLATE = {"CS", "ACONTa", "ACONTb", "ICL", "MALS", "SUCDi", "FUM", "MDH"}


@pytest.fixture
def on_acetate(textbook):
    textbook.medium = textbook.medium | {"EX_glc__D_e": 0, "EX_ac_e": 10}
    return textbook


def counts(model, *size):
    lists = (model.autocatalytic_cores(*size, fraction_of_optimum=f) for f in (0, 0.9, 1))
    return [(len(cores), cores.to_frame()["required"].sum()) for cores in lists]


def test_textbook(textbook):
    assert counts(textbook) == [(29, 0), (28, 0), (4, 4)]
    cores = textbook.autocatalytic_cores(fraction_of_optimum=0)
    assert all(core.can_run and core.verify() for core in cores)
    flux = cores.to_frame()["flux"]
    assert flux.is_monotonic_decreasing and (flux > 0).sum() == 4 and flux.iloc[-1] == 0
    assert flux[0] == approx(4.8609, abs=1e-4) and "GLCpts" in cores[0].reactions


def test_on_acetate_the_glyoxylate_cycle_is_required(on_acetate):
    assert counts(on_acetate) == [(9, 0), (9, 1), (1, 1)]
    cores = on_acetate.autocatalytic_cores(fraction_of_optimum=0.9)
    assert cores[0].required and set(cores[0].reactions) == GLYOXYLATE
    assert "Every steady state with 90% of the optimum runs the core" in str(cores[0])
    text = str(on_acetate.compare_to_fba(fraction_of_optimum=0.9))
    must = text.partition("Which must it run")[2].partition("the sweep's optimum")[0]
    assert "90%" in must and "ICL" in must


@pytest.mark.slow
def test_ijo1366(ijo1366):
    assert counts(ijo1366, 7) == [(1325, 0), (1275, 3), (119, 12)]
    forks = ijo1366.autocatalytic_cores(7).forks
    assert (len(forks), forks["cores"].idxmax(), forks["cores"].max()) == (161, "ASPTA", 774)


def test_a_list_that_stops_by_itself_has_the_long_cycles_of_pfba(textbook):
    graph = record_of(textbook.to_hypergraph(higher_order="keep", fraction_of_optimum=0.9))
    cores = cores_result(list_cores(graph, None, limits=Limits(most_cores=5)))
    sizes = cores.to_frame()["size"]
    whole = textbook.autocatalytic_cores(cores.complete_up_to, fraction_of_optimum=0.9)
    assert (sizes <= cores.complete_up_to).sum() == len(whole) <= 5
    assert sizes[0] == 9 > cores.complete_up_to and "that pFBA runs" in cores.notes[0]


def random_model(rng):
    names = [f"x{i}" for i in range(rng.randint(4, 7))]
    equations = {}
    for number in range(rng.randint(7, 13)):
        parts = rng.sample(names, rng.randint(2, 4))
        terms = [f"{rng.choice([1, 1, 1, 2])} {name}" for name in parts]
        split = rng.choice([1, 1, len(parts) - 1])
        arrow = rng.choice(["-->", "<=>"])
        equations[f"R{number}"] = f"{' + '.join(terms[:split])} {arrow} {' + '.join(terms[split:])}"
    for name in rng.sample(names[1:], rng.randint(1, 3)):
        equations[f"OUT_{name}"] = f"{name} -->"
    model = cobra_model(IN="--> x0", **equations)
    limit = rng.choice([10, math.inf])
    for reaction in model.reactions[1:]:
        reaction.bounds = (-limit if reaction.reversibility else 0), rng.choice([limit, limit, 3])
    model.reactions.IN.bounds = rng.choice([0, 1]), 5
    return model


class Plain:
    """The model's problem with one further row, as linprog takes it."""

    def __init__(self, model, row, objective):
        self.ids, self.objective = model.reactions.list_attr("id"), objective
        self._matrix, self._bounds = (
            create_stoichiometric_matrix(model),
            model.reactions.list_attr("bounds"),
        )
        self.rows, self.limits = [row], [20]

    def least(self, cost, directions=()):
        rows = [*self.rows, *(-self.unit(*direction) for direction in directions)]
        limits = [*self.limits, *[-1e-4] * len(directions)]
        zeros, options = (
            np.zeros(len(self._matrix)),
            {"primal_feasibility_tolerance": 1e-9, "presolve": False},
        )
        found = linprog(cost, rows, limits, self._matrix, zeros, self._bounds, options=options)
        return {0: found.fun, 2: math.nan, 3: -math.inf}[found.status]

    def unit(self, reaction, direction):
        return (np.array(self.ids) == reaction) * (1.0 if direction == "forward" else -1.0)

    def can_run(self, directions):
        return self.least(0 * self.objective, directions) == 0

    def must_run(self, directions):
        return all(self.least(self.unit(*direction)) >= 1e-4 for direction in directions)


def directions_of(result):
    table = result.to_frame()
    return list(table[table["core"]][["reaction", "direction"]].itertuples(index=False))


@pytest.mark.parametrize("seed", seeds(15, 100))
@pytest.mark.slow
def test_each_core_agrees_with_a_plain_lp(seed):
    rng = random.Random(seed)
    model, fraction, sense = random_model(rng), rng.choice([0, 0.5, 0.95, 1]), rng.choice([1, -1])
    row = np.array([rng.choice([0, 0, 1, 3]) for _ in model.reactions], dtype=float)
    terms = sum(w * r.flux_expression for w, r in zip(row, model.reactions, strict=True))
    model.add_cons_vars(
        model.problem.Constraint(terms + 0 * model.reactions.IN.flux_expression, ub=20)
    )
    weight, target = rng.choice([1, 1, -1]), model.reactions[-1]
    model.objective, model.objective_direction = {target: weight}, ("min", "max")[sense > 0]
    plain = Plain(model, row, sense * weight * (np.arange(len(row)) == len(row) - 1))
    best = -plain.least(-plain.objective)
    options = {"food": [], "fraction_of_optimum": fraction}
    if math.isnan(best) or (math.isinf(best) and fraction):
        with pytest.raises(ca.InputError, match="infeasible" if math.isnan(best) else "unbounded"):
            model.autocatalytic_cores(**options)
        return
    if fraction:
        plain.rows.append(-plain.objective)
        plain.limits.append(-best + (1 - fraction) * abs(best))

    expected = {
        core: plain.must_run(directions_of(core))
        for core in model.autocatalytic_cores(4, food=[])
        if plain.can_run(directions_of(core))
    }
    found = list(model.autocatalytic_cores(4, **options))
    assert {core: core.required for core in found} == expected
    assert all(core.can_run and core.verify() for core in found)
    whole, sieved = (
        model.to_hypergraph([], higher_order="keep", fraction_of_optimum=f)
        for f in (None, fraction)
    )
    ways = {
        a: (a.removesuffix("_reverse"), "backward" if "_rev" in a else "forward")
        for a in whole.arcs
    }
    assert set(sieved.arcs) == {arc for arc, way in ways.items() if plain.can_run([way])}
    if (sweep := ca.growth_bound_sweep(sieved)).bound:
        assert sweep.can_run == plain.can_run(directions_of(sweep)) and sweep.verify()


@pytest.fixture
def torn():
    """R2 runs either way, but back towards A only if R1 is idle."""
    model = cobra_model(R1="A + F --> B", R2="B <=> 2 A", IN="--> F", OUT="A -->", B_OUT="B -->")
    for name, equation in {"IN_A": "G --> A", "IN_G": "--> G", "IN_B": "G --> B"}.items():
        model.add_reactions([cobra.Reaction(name)])
        model.reactions.get_by_id(name).reaction = equation
    flux = {r.id: r.flux_expression for r in model.reactions}
    model.add_cons_vars(model.problem.Constraint(flux["R1"] + flux["R2"], ub=1.5e-4))
    return model


def test_directions_that_each_can_run_may_exclude_each_other(torn):
    result = torn.growth_bound_sweep(fraction_of_optimum=0)
    assert result.alpha == approx(2**0.5) and result.can_run is False and result.verify()
    title, caution, *_ = str(result).splitlines()
    assert "caution: cannot run" in title and "No steady state runs the whole core: R" in caution
    assert result.to_dict()["can_run"] is False
    assert len(torn.autocatalytic_cores()) == 1 and not torn.autocatalytic_cores(
        fraction_of_optimum=0
    )
    assert torn.growth_bound_sweep().can_run is torn.autocatalytic_cores()[0].required is None


def test_chosen_reactions_with_an_idle_one_cannot_run(textbook):
    arcs = textbook.growth_bound_sweep().core.arcs
    assert textbook.evaluate_subnetwork(arcs, fraction_of_optimum=0.9).can_run
    result = textbook.evaluate_subnetwork(arcs, fraction_of_optimum=1)
    assert result.can_run is False and "No steady state at the optimum runs PPS" in str(result)


def test_an_idle_direction_does_not_make_its_reaction_idle(textbook):
    pts = textbook.autocatalytic_cores(fraction_of_optimum=1)[0]
    evaluate = partial(textbook.evaluate_subnetwork, fraction_of_optimum=1)
    assert evaluate(pts.reactions).can_run
    assert evaluate([textbook.reactions.PGK, textbook.reactions.PGM]).can_run is not False
    assert "runs PGK forward." in str(evaluate(["PGK", "ENO"]))
    # S runs forward, which gives no arc as it takes only food.
    model = cobra_model(R1="A + F --> B", R2="B --> 2 A", IN="--> F", OUT="A -->", S="F <=> B")
    model.reactions.R1.bounds = 0, 1
    model.objective = "S"
    result = model.evaluate_subnetwork(["R1", "R2", "S"], food=["F"], fraction_of_optimum=0.9)
    assert drop_reasons(model.to_hypergraph(["F"], fraction_of_optimum=0.9))["S"] == NO_FLUX
    assert result.can_run


def test_a_named_direction_that_is_idle_is_not_turned_round(textbook):
    arcs = textbook.autocatalytic_cores(fraction_of_optimum=1)[0].arcs
    wrong_way = [arc.replace("PGK_reverse", "PGK") for arc in arcs]
    assert not textbook.evaluate_subnetwork(wrong_way).bound
    result = textbook.evaluate_subnetwork(wrong_way, fraction_of_optimum=1)
    assert not result.bound and result.can_run is False


@pytest.fixture
def doubling():
    model = cobra_model(R1="A + F --> B", R2="B --> 2 A", IN="--> F", OUT="A -->")
    model.objective = "OUT"
    return model


def test_an_optimum_of_zero_is_noted(doubling):
    def mentions(result):
        return str(result).count("optimum is 0,")

    assert not mentions(doubling.autocatalytic_cores(fraction_of_optimum=0.9))
    doubling.reactions.IN.upper_bound = 0
    assert not mentions(doubling.autocatalytic_cores(fraction_of_optimum=0))
    assert mentions(doubling.autocatalytic_cores(fraction_of_optimum=0.9))
    assert all(mentions(doubling.compare_to_fba(fraction_of_optimum=f)) for f in (None, 1))


def test_fluxes_too_small_to_count_are_noted(doubling):
    doubling.reactions.IN.upper_bound = 1e-5
    cores = doubling.autocatalytic_cores(fraction_of_optimum=0.9)
    assert not cores and "never reaches 0.0001: R1, R2" in cores.notes[0]
    text = str(doubling.compare_to_fba())
    assert "do not count as required" in text and "It does, but with little flux" in text


def test_a_network_without_exchanges_says_why_nothing_runs():
    model = cobra_model(R1="A + F --> B", R2="B --> 2 A")
    cores = model.autocatalytic_cores(food=["F"], fraction_of_optimum=0)
    assert not cores and "Food opens no uptake" in cores.notes[0]


def test_a_limit_on_absolute_fluxes_and_integer_variables_hold():
    model = cobra_model(R1="A + F <=> B", R2="B --> 2 A", IN="--> F", OUT="A -->")
    first, problem = model.reactions.R1, model.problem
    assert len(model.autocatalytic_cores(fraction_of_optimum=0)) == 1
    with model:
        model.add_cons_vars(
            problem.Constraint(first.forward_variable + first.reverse_variable, ub=9e-5)
        )
        assert drop_reasons(model.to_hypergraph(fraction_of_optimum=0))["R1"] == "cannot carry flux"
    switch = problem.Variable("switch", type="binary")
    on = problem.Constraint(first.flux_expression - 10 * switch, ub=0)
    model.add_cons_vars([switch, on, limit := problem.Constraint(switch, ub=1)])
    assert model.autocatalytic_cores(fraction_of_optimum=0)[0].verify()
    limit.ub = 0.5
    assert not model.autocatalytic_cores(fraction_of_optimum=0)


def test_verify_checks_the_witness(textbook):
    core = textbook.autocatalytic_cores(fraction_of_optimum=0.9)[0]
    found = record_of(core)
    found.graph.setting.running.states._witnesses[found.state][:] += 0.5  # noqa: SLF001
    with pytest.raises(ca.VerificationError, match="steady state breaks"):
        core.verify()


def test_an_lp_that_is_not_settled_is_no_no(textbook, monkeypatch):
    monkeypatch.setattr(ElasticProgram, "reach", lambda *_: None)
    monkeypatch.setattr(SteadyStates, "_admit", lambda *_: False)
    cores = textbook.autocatalytic_cores(fraction_of_optimum=0)
    assert len(cores) >= 34 and cores[0].can_run is None and cores[0].required is None
    assert "could not settle" in " ".join(cores.notes) and "may be unable to run" in str(cores[0])


def test_time_that_runs_out_drops_nothing_and_lists_nothing_unproven(textbook):
    assert not textbook.autocatalytic_cores(fraction_of_optimum=0, time_limit=0)
    result = textbook.growth_bound_sweep(fraction_of_optimum=1, time_limit=0)
    assert "time ran out" in " ".join(result.notes)


def test_every_analysis_takes_the_option(textbook):
    options = {"fraction_of_optimum": 1}
    graph = textbook.to_hypergraph(**options)
    assert drop_reasons(graph)["PPS"] == "cannot carry flux"
    results = [
        textbook.growth_bound_sweep(**options),
        textbook.max_amplification(**options),
        textbook.fastest_subnetwork(**options),
        textbook.compare_to_fba(**options).subnetwork,
        pickle.loads(pickle.dumps(ca.growth_bound_sweep(graph))),
    ]
    results.append(textbook.evaluate_subnetwork(results[0].core.arcs, **options))
    assert all(r.alpha == approx(1.085070) and r.can_run and r.verify() for r in results)
    ensemble = textbook.growth_bound_ensemble(ranges=(1, 2), n=2, **options)
    assert ensemble.samples["alpha"].tolist() == approx([1.085070] * 2)
    with pytest.raises(ca.InputError, match="fraction_of_optimum cannot apply"):
        ca.growth_bound_sweep(graph, **options)


@pytest.mark.parametrize("fraction", [-0.1, 90, math.nan, "0.9", True])
def test_a_fraction_is_from_0_to_1(textbook, fraction):
    with pytest.raises(ca.InputError, match="from 0 to 1"):
        textbook.autocatalytic_cores(fraction_of_optimum=fraction)


def test_a_model_without_such_states_is_an_error_and_in_a_screen_a_note(textbook, tmp_path):
    cobra.io.save_json_model(textbook, tmp_path / "a.json")
    with textbook:
        textbook.reactions.ATPM.lower_bound = 900
        cobra.io.save_json_model(textbook, tmp_path / "b.json")
        with pytest.raises(ca.InputError, match="infeasible"):
            textbook.autocatalytic_cores(fraction_of_optimum=0)
    textbook.objective = {}
    with pytest.raises(ca.InputError, match="no objective"):
        textbook.autocatalytic_cores(fraction_of_optimum=0.5)
    assert "flux" not in textbook.autocatalytic_cores(fraction_of_optimum=0).to_frame()
    table = ca.screen(tmp_path, fraction_of_optimum=1, max_core_size=15, processes=1)
    assert table["n_cores"].tolist() == [4, 50] and "was not applied" in table["message"][1]


def test_the_command(capsys, tmp_path):
    output = str(tmp_path / "cores.csv")
    assert main(["cores", "textbook", "--fraction-of-optimum", "1", "-o", output]) == 0
    assert "4 cores that can run at the optimum" in capsys.readouterr().out
    assert pd.read_csv(output)["required"].tolist() == [True] * 4
    assert main(["sweep", "textbook", "--objective", "ATPM"]) == 2
    assert main(["sweep", "textbook", "--objective", "ATPM", "--fraction-of-optimum", "1"]) == 0


def test_an_optimum_of_0_and_idle_requirements_are_said(textbook):
    cores = textbook.autocatalytic_cores(fraction_of_optimum=1, through=["PGI_reverse", "glx_c"])
    assert not cores and "PGI_reverse gives no arc" in cores.notes[0] and "glx_c" in cores.notes[1]
    with pytest.raises(IndexError, match="the list has 0"):
        cores[0]
    textbook.reactions.EX_nh4_e.lower_bound = 0
    assert "caution: the optimum is 0" in str(textbook.autocatalytic_cores(fraction_of_optimum=0.9))

"""The driving force, against a plain LP and closed forms."""

import json
import math
import random

import cobra
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import linprog

import cobra_autocat as ca
from cobra_autocat._algorithms.energy.driving_force import Steps
from cobra_autocat._cli.commands import main

from ..analyses.test_steady_states import directions_of, random_model
from ..building import cobra_model, seeds

RT = 8.314462618e-3 * 298.15


def plain_force(model, directions, energies, ranges, rt):
    species, rows, limits = model.metabolites.list_attr("id"), [], []
    for name, direction in directions:
        if name in energies:
            sign = 1 if direction == "forward" else -1
            change = {m.id: n for m, n in model.reactions.get_by_id(name).metabolites.items()}
            rows.append([sign * rt * change.get(s, 0) for s in species] + [1])
            limits.append(-sign * energies[name])
    if not rows:
        return math.nan
    bounds = [tuple(np.log(ranges.get(s, (1e-6, 1e-2)))) for s in species] + [(None, None)]
    return -linprog([0] * len(species) + [-1], rows, limits, bounds=bounds).fun


@pytest.mark.parametrize("seed", seeds(12, 60))
@pytest.mark.slow
def test_each_core_agrees_with_a_plain_lp(seed, monkeypatch):
    monkeypatch.setattr("cobra_autocat._algorithms.energy.driving_force._BATCH", 3)
    rng = random.Random(seed)
    model, kelvin = random_model(rng), rng.uniform(280, 350)
    energies = {r.id: rng.gauss(0, 20) for r in model.reactions if rng.random() < 0.7}
    ranges = {
        m.id: sorted(10.0 ** rng.randint(-7, -1) for _ in range(2))
        for m in model.metabolites
        if rng.random() < 0.4
    }
    model.set_gibbs_energies(energies, ranges, kelvin)
    cores = model.autocatalytic_cores(3, food=["x0"] * (seed % 2))
    rt = RT * kelvin / 298.15
    expected = [plain_force(model, directions_of(c), energies, ranges, rt) for c in cores]
    assert cores.to_frame()["driving_force"].tolist() == approx(expected, abs=1e-6, nan_ok=True)
    assert [core.driving_force for core in cores] == approx(expected, abs=1e-6, nan_ok=True)
    assert all(core.verify() for core in cores)
    kept = model.autocatalytic_cores(3, food=["x0"] * (seed % 2), min_driving_force=2.5)
    assert list(kept) == [c for c, force in zip(cores, expected, strict=True) if not force < 2.5]


def test_a_closed_form(cycle):
    cycle.set_gibbs_energies({"R1": -20, "R2": 4}, {"F": 1e-3, "B": (1e-9, 1)})
    result = cycle.growth_bound_sweep()
    # A turn makes A from F, and its energy is shared by two steps.
    force = (16 + RT * math.log(1e-3 / 1e-6)) / 2
    assert result.driving_force == approx(force) and result.verify()
    expected = [[-20, -force, 0.5], [4, -force, 0.5]]
    assert result.energies.loc[["R1", "R2"]].to_numpy() == approx(np.array(expected))
    data = json.loads(json.dumps(result.to_dict()))
    assert data["driving_force"] == approx(force) and len(data["energies"]) == 2
    for text in (str(result), result._repr_html_()):
        assert f"{force:.4g} kJ/mol, with 2 of 2 steps judged" in text and "caution" not in text
    assert result.to_model().growth_bound_sweep().driving_force == approx(force)
    assert ca.growth_bound_sweep(cycle.to_hypergraph()).driving_force == approx(force)


def test_water_and_protons_do_not_count():
    model = cobra_model(R="A + h2o_c --> B + h_c", BACK="B --> 2 A")
    model.set_gibbs_energies({"R": 0}, {"A": 1, "B": 1e-3, "h2o": 55, "H+": 1e-7})
    assert model.growth_bound_sweep().driving_force == approx(-RT * math.log(1e-3))


def test_an_uphill_core_gets_a_caution_that_names_the_step(cycle):
    cycle.set_gibbs_energies({"R2": 90})
    result, cores = cycle.growth_bound_sweep(), cycle.autocatalytic_cores()
    assert result.driving_force == approx(-90 + RT * math.log(1e-2 / 1e-12))
    title, caution = str(result).split("\n\n")[0].split("!")
    assert "caution: runs uphill" in title and "limited by R2" in " ".join(caution.split())
    assert "at most" in str(result) and "1 of 2 steps judged" in str(result)
    assert "caution: runs uphill" in str(cores) and "limited by R2 1" in str(cores)
    assert cores.to_frame()["limiting"].tolist() == ["R2"]
    assert "limits the driving force" in [t.get_text() for t in result.plot().legend_.texts]
    standard, best, *_ = result.plot_energies().lines
    assert standard.get_ydata()[-1] == 90 and best.get_ydata()[-1] == approx(-result.driving_force)


def test_without_energies(cycle):
    before, cores = cycle.growth_bound_sweep(), cycle.autocatalytic_cores()
    assert math.isnan(before.driving_force) and before.energies["dg"].isna().tolist() == [True] * 2
    assert "nerg" not in str(before) + str(cores) and "driving_force" not in cores.to_frame()
    with pytest.raises(ca.InputError, match="set_gibbs_energies"):
        cycle.autocatalytic_cores(min_driving_force=0)
    cycle.set_gibbs_energies({"OUT": 1})
    assert "no step of the core has an energy" in str(cycle.growth_bound_sweep())
    assert len(cycle.autocatalytic_cores(min_driving_force=99)) == 1
    cycle.set_gibbs_energies(None)
    assert str(cycle.growth_bound_sweep()) == str(before)


@pytest.mark.parametrize(("error", "message"), [(1, "do not reach"), (-1, "may be larger")])
def test_verify_checks_both_sides(cycle, monkeypatch, error, message):
    cycle.set_gibbs_energies({"R1": -20, "R2": 4})
    right = Steps.optimum
    monkeypatch.setattr(Steps, "optimum", lambda s: right(s)._replace(force=right(s).force + error))
    with pytest.raises(ca.VerificationError, match=message):
        cycle.growth_bound_sweep().verify()


def test_the_command_and_the_screen(cycle, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cobra.io.save_json_model(cycle, "a.json")
    cobra.io.save_json_model(cobra_model(ON="A --> B", BACK="B --> 2 A"), "b.json")
    (tmp_path / "g.csv").write_text("reaction,dG0\nR2,20\n")
    (tmp_path / "c.csv").write_text("metabolite,concentration\nA,1\nB,1\n")
    options = ["--energies", "g.csv", "--concentrations", "c.csv"]
    assert main(["cores", "a.json", *options, "-o", "cores.csv"]) == 0
    assert pd.read_csv("cores.csv")["driving_force"].tolist() == [-20]
    assert main(["cores", "a.json", *options, "--min-driving-force", "-5"]) == 0
    assert "0 cores (none with a driving force below -5" in capsys.readouterr().out
    assert main(["sweep", "a.json", "--concentrations", "c.csv"]) == 2
    assert main(["sweep", "a.json", *options, "--plot-energies", "g.png"]) == 0
    assert (tmp_path / "g.png").stat().st_size
    screen = ["screen", "a.json", "b.json", "-o", "s.csv", "--cores", "3", "--processes", "1"]
    assert main([*screen, *options, "--min-driving-force", "0"]) == 0
    first, second = pd.read_csv("s.csv").to_dict("records")
    assert (first["driving_force"], first["energies"], first["n_cores"]) == (-20, "given", 0)
    assert (second["energies"], second["n_cores"]) == ("none", 1) and "R2" in second["message"]
    assert main(screen) == 2

"""Driving forces, and Gibbs energies from eQuilibrator."""

from dataclasses import replace
from statistics import median

import numpy as np
from scipy.optimize import linprog

from cobra_autocat._base.facade import record_of
from cobra_autocat._modelling.energies.bundled import started
from cobra_autocat._modelling.energies.equilibrator import estimate_energies
from cobra_autocat._modelling.survey import Survey

from .figures import bundled, outside_data, report, timed


def driving_forces() -> None:
    if not (table := outside_data("energies/iJO1366.csv", "Driving forces")):
        return
    model = bundled("iJO1366")
    model.set_gibbs_energies(table)
    cores = record_of(model.autocatalytic_cores(7))
    ours = median(timed(lambda: replace(cores).forces)[0] for _ in range(5))
    programs = []
    for core in cores.steps:
        steps = cores.graph.energy_steps(cores.graph.network.source_arcs[list(core)])
        if (known := np.isfinite(steps.standard)).any():
            rows = np.column_stack([steps.change.toarray(), np.ones(len(known))])[known]
            bounds = [*zip(steps.low, steps.high, strict=True), (None, None)]
            cost = [0] * len(steps.low) + [-1]
            programs.append((cost, rows, -steps.standard[known], None, None, bounds))
    plain = timed(lambda: [linprog(*program) for program in programs])[0]
    measured = f"{ours:.2f} s / {plain:.1f} s = {ours / plain:.3f}"
    report(
        "iJO1366: driving forces up to 7 / `linprog` each", measured, "≤ 0.1", ours <= plain / 10
    )


def estimating() -> None:
    try:
        seconds, _ = timed(started)
    except ImportError:
        report("iJO1366: estimating Gibbs energies", "skipped: needs the thermo extra")
        return
    report("eQuilibrator's start, once a process", f"{seconds:.1f} s")
    model = bundled("iJO1366")
    seconds, found = timed(lambda: estimate_energies(Survey(model), 298.15, False))
    measured = f"{len(found.energies):,} in {seconds:.1f} s"
    report("iJO1366: estimating Gibbs energies", measured, "≤ 10 s", seconds <= 10)

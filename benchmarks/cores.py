"""The catalogue of cores. Each time is that of the whole call, with the conversion of the model."""

import tracemalloc
from itertools import product
from pathlib import Path
from statistics import median
from typing import Any

import cobra
import numpy as np
from cobra.flux_analysis import flux_variability_analysis, pfba
from scipy import sparse

import cobra_autocat as ca

from .figures import bundled, outside_data, report, timed


def _line(
    name: str, limit: float, repeats: int, *arguments: Any, model: cobra.Model, **options: Any
) -> None:
    runs = [timed(model.autocatalytic_cores, *arguments, **options) for _ in range(repeats)]
    seconds, count = median(seconds for seconds, _ in runs), len(runs[0][1])
    measured = f"{count:,} in {seconds:.3f} s, {1e6 * seconds / count:.0f} µs each"
    report(name, measured, f"≤ {limit} s", seconds <= limit)


def catalogue() -> None:
    _line("textbook: all cores", 0.05, 9, model=bundled("textbook"))
    model = bundled("iJO1366")
    _line("iJO1366: cores up to 8 species", 1.5, 5, 8, model=model)
    _line("iJO1366: cores up to 10 species", 10, 3, 10, model=model)
    _line("iJO1366: running cores up to 14", 0.3, 9, 14, model=model, solution=pfba(model))
    _line("iJO1366: cores through ICL up to 12", 10, 1, 12, model=model, through="ICL")
    for name, limit in (("to_frame", 0.5), ("to_dict", 1)):
        searches = (timed(model.autocatalytic_cores, 10) for _ in range(5))
        runs = [(timed(getattr(cores, name))[0], search) for search, cores in searches]
        table, search = map(median, zip(*runs, strict=True))
        measured = f"{table:.2f} s / {search:.2f} s = {table / search:.2f}"
        report(
            f"iJO1366: `{name}` / search up to 10", measured, f"≤ {limit}", table <= limit * search
        )
    tracemalloc.start()
    str(model.autocatalytic_cores(10))
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    report("iJO1366: memory to list and print up to 10", f"{peak:.0f} MB", "≤ 500 MB", peak <= 500)


def growing_chains(longest: int, units: str = "abc") -> ca.Hypergraph:
    """Chains that grow by one unit, which is food, and break in the middle."""
    species = ["".join(c) for n in range(2, longest + 1) for c in product(units, repeat=n)]
    row = {name: index for index, name in enumerate(species)}
    arcs = {f"{c}_{unit}": (c, [c + unit]) for c in species if len(c) < longest for unit in units}
    arcs |= {f"{c}_cut": (c, [c[: len(c) // 2], c[len(c) // 2 :]]) for c in species if len(c) > 2}
    used = [(row[source], arc) for arc, (source, _) in enumerate(arcs.values())]
    made = [(row[c], arc) for arc, (_, ends) in enumerate(arcs.values()) for c in ends if c in row]
    S, T = (
        sparse.csc_array((np.ones(len(places)), np.transpose(places)), (len(row), len(arcs)))
        for places in (used, made)
    )
    return ca.Hypergraph(S, T, np.ones(len(arcs)), species, list(arcs))


def generated() -> None:
    def list_and_print(graph: ca.Hypergraph) -> str:
        return str(ca.autocatalytic_cores(graph, 4))

    graphs = growing_chains(8), growing_chains(9)
    in_turns = [[timed(list_and_print, graph)[0] for graph in graphs] for _ in range(3)]
    eight, nine = map(median, zip(*in_turns, strict=True))
    measured = f"{nine:.2f} s / {eight:.2f} s = {nine / eight:.1f}"
    report("Cores up to 4 species: chains of 9 units / of 8", measured, "≤ 5", nine <= 5 * eight)
    tracemalloc.start()
    list_and_print(graphs[1])
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    report("The same for chains of 9 units: memory", f"{peak:.0f} MB", "≤ 2000 MB", peak <= 2000)


def _seconds_for_all_states(path: Path) -> float:
    model = ca.read_model(path)
    try:
        return timed(model.autocatalytic_cores, fraction_of_optimum=0)[0]
    except ca.InputError as error:
        report(path.name, str(error).partition(",")[0])
        return 0


def running() -> None:
    model = bundled("iJO1366")
    for fraction in (0, 0.9, 1):
        options = {"fraction_of_optimum": fraction}
        ours = median(timed(model.autocatalytic_cores, 7, **options)[0] for _ in range(3))
        fva = timed(flux_variability_analysis, model, processes=1, **options)[0]
        measured = f"{ours:.2f} s / {fva:.1f} s = {ours / fva:.3f}"
        report(f"iJO1366: up to 7 at {fraction} / FVA", measured, "≤ 0.1", ours <= 0.1 * fva)
    if not (folder := outside_data("", "Published models at a fraction of 0")):
        return
    for pattern, limit in (("collection/*/*", 15), ("gems/Human-GEM.mat", 60)):
        times = {path: _seconds_for_all_states(path) for path in sorted(folder.glob(pattern))}
        slowest = max(times, key=times.__getitem__)
        measured = f"{times[slowest]:.1f} s for {slowest.name}, the longest of {len(times)}"
        report(f"{pattern}: no size, at 0", measured, f"≤ {limit} s", times[slowest] <= limit)

"""Real models: the sweep beside FBA, ensembles, and the cost of the import."""

import gzip
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

import cobra

import cobra_autocat as ca

from .figures import bundled, outside_data, report, timed


def _beside_fba(
    name: str, model: cobra.Model, repeats: int, share: float, keep_limit: float
) -> float:
    stored, sweeps, solves = pickle.dumps(model), [], []
    for _ in range(repeats):
        fresh = pickle.loads(stored)  # its solver has no basis yet
        sweeps.append(timed(fresh.growth_bound_sweep)[0])
        solves.append(timed(fresh.slim_optimize)[0])
    sweep, fba = median(sweeps), median(solves)
    measured = f"{sweep:.3f} s / {fba:.3f} s = {sweep / fba:.2f}"
    report(f"{name}: sweep / cold FBA with GLPK", measured, f"≤ {share}", sweep <= share * fba)
    seconds, _ = timed(lambda: model.growth_bound_sweep(higher_order="keep").verify())
    report(
        f'{name}: `"keep"`, verified', f"{seconds:.2f} s", f"< {keep_limit} s", seconds < keep_limit
    )
    return sweep


def genome_scale() -> None:
    model = bundled("iJO1366")
    sweep = _beside_fba("iJO1366", model, 15, 0.5, 10)
    report("iJO1366: sweep", f"{sweep:.3f} s", "< 1 s", sweep < 1)
    printing = median(timed(str, model.growth_bound_sweep())[0] for _ in range(5))
    report("iJO1366: printing its result", f"{printing:.3f} s", "< 0.5 s", printing < 0.5)
    if path := outside_data("gems/Human-GEM.mat", "Human-GEM"):
        _beside_fba("Human-GEM", ca.read_model(path), 3, 1, 60)


def published_with_higher_order() -> None:
    if not (folder := outside_data("", 'Published models with `"keep"`')):
        return
    for name, pattern in (
        ("HepatoNet1", "gems/HepatoNet1.*"),
        ("The collection", "collection/*/*"),
    ):
        models = map(ca.read_model, sorted(folder.glob(pattern)))
        runs = [
            timed(lambda m: m.growth_bound_sweep(higher_order="keep").verify(), m) for m in models
        ]
        longest = max(seconds for seconds, _ in runs)
        measured = f"{longest:.2f} s"
        if len(runs) > 1:
            measured += f", the longest of {len(runs)}"
        report(f'{name}: `"keep"`, verified', measured, "≤ 5 s", longest <= 5)


def comparison() -> None:
    stored = pickle.dumps(bundled("iJO1366"))
    calls = (ca.compare_to_fba, cobra.flux_analysis.pfba)
    runs = [[timed(call, pickle.loads(stored))[0] for call in calls] for _ in range(5)]
    ours, cobras = map(median, zip(*runs, strict=True))
    measured = f"{ours:.2f} s / {cobras:.2f} s = {ours / cobras:.2f}"
    report("iJO1366: `compare_to_fba` / pFBA with GLPK", measured, "≤ 1.3", ours <= 1.3 * cobras)


def reading() -> None:
    path = str(Path(cobra.__file__).parent / "data" / "iJO1366.xml.gz")
    runs = [
        [timed(read, path)[0] for read in (ca.read_model, cobra.io.read_sbml_model)]
        for _ in range(5)
    ]
    ours, cobras = map(median, zip(*runs, strict=True))
    measured = f"{ours:.2f} s / {cobras:.2f} s = {ours / cobras:.2f}"
    report(
        "iJO1366: `read_model` / `cobra.io.read_sbml_model`",
        measured,
        "≤ 0.75",
        ours <= 0.75 * cobras,
    )
    _reading_yaml()


def _reading_yaml() -> None:
    name = "yeast-GEM.yml: `read_model` / `cobra.io.load_yaml_model`"
    if not (packed := outside_data("producers/yeast-GEM.yml.gz", name)):
        return
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "yeast-GEM.yml"
        path.write_bytes(gzip.decompress(packed.read_bytes()))
        ours, cobras = (timed(read, path)[0] for read in (ca.read_model, cobra.io.load_yaml_model))
    measured = f"{ours:.2f} s / {cobras:.2f} s = {ours / cobras:.2f}"
    report(name, measured, "≤ 0.2", ours <= 0.2 * cobras)


def ensemble() -> None:
    barriers = {"aldol": (4, 7), "isomerisation": (5, 8), "retro-aldol": (7, 10), "loss": (8, 11)}
    seconds, _ = timed(ca.load_example("formose").growth_bound_ensemble, barriers, n=1000)
    report("1,000 formose samples", f"{seconds:.2f} s", "< 10 s", seconds < 10)


def import_time() -> None:
    code = (
        "from time import perf_counter as now; start = now(); import cobra; middle = now();"
        "import cobra_autocat; print(middle - start, now() - middle)"
    )
    runs = [subprocess.check_output([sys.executable, "-c", code]).split()[-2:] for _ in range(9)]
    base, added = (median(map(float, column)) for column in zip(*runs, strict=True))
    measured = f"{added:.3f} s / {base:.2f} s = {added / base:.0%}"
    report("`import cobra_autocat` / `import cobra`", measured, "< 15%", added < 0.15 * base)

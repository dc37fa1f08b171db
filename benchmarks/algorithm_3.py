"""The paper's synthetic instances: our methods beside Algorithm 3 as printed, on Gurobi."""

import importlib.util
from statistics import geometric_mean
from typing import Any

import cobra_autocat as ca
from cobra_autocat._algorithms.networks.synthetic import synthetic_network

from .figures import report, timed

SIZES = [(5, 7), (8, 11), (12, 16), (16, 21), (20, 26), (28, 38), (36, 48), (45, 60)]
SEEDS, CAP = range(3), 60
_PRINTED = {"method": "milp", "solver": "gurobi", "accelerate": False}
METHODS: dict[str, dict[str, Any]] = {
    "exact": {},
    "closed, HiGHS": {"method": "milp", "closed": True},
    "closed baseline": {**_PRINTED, "closed": True},
    "open, Gurobi": {"method": "milp", "solver": "gurobi"},
    "open baseline": _PRINTED,
}
Runs = dict[tuple[str, tuple[int, int]], list[tuple[float, ca.SweepResult]]]


def _run_all() -> Runs:
    runs: Runs = {}
    ca.growth_bound_sweep(ca.Hypergraph(*synthetic_network(5, 7, 0)))  # loads HiGHS
    for size in SIZES:
        graphs = [ca.Hypergraph(*synthetic_network(*size, seed)) for seed in SEEDS]
        for name, options in METHODS.items():
            if name != "open baseline" or size <= (20, 26):
                runs[name, size] = [
                    timed(ca.growth_bound_sweep, g, time_limit=CAP, progress=False, **options)
                    for g in graphs
                ]
        cells = []
        for name in (name for name in METHODS if (name, size) in runs):
            stopped = len(SEEDS) - _proven(runs, name, size)
            cells.append(
                f"{name} {_seconds(runs, name, [size]):.3g}"
                + f" ({stopped} capped)" * bool(stopped)
            )
        report(f"{size[0]}×{size[1]}, seconds", "; ".join(cells))
    return runs


def _seconds(runs: Runs, name: str, sizes: list[tuple[int, int]]) -> float:
    return geometric_mean(min(seconds, CAP) for size in sizes for seconds, _ in runs[name, size])


def _proven(runs: Runs, name: str, size: tuple[int, int]) -> int:
    return sum(result.status == "optimal" for _, result in runs[name, size])


def _largest_difference(runs: Runs, name: str, baseline: str) -> float:
    return max(
        abs(ours.bound / theirs.bound - 1)
        for size in SIZES
        for (_, ours), (_, theirs) in zip(
            runs[name, size], runs.get((baseline, size), []), strict=False
        )
        if ours.status == theirs.status == "optimal"
    )


def paper_sizes() -> None:
    if importlib.util.find_spec("gurobipy") is None:
        report("Algorithm 3", "skipped: the baseline needs the gurobi extra")
        return
    runs = _run_all()
    for name, baseline, sizes, target in (
        ("exact", "closed baseline", SIZES[3:], 300),
        ("closed, HiGHS", "closed baseline", SIZES[3:], 20),
        ("open, Gurobi", "open baseline", SIZES[3:5], 5),
    ):
        ratio = _seconds(runs, baseline, sizes) / _seconds(runs, name, sizes)
        report(
            f"{name} against the {baseline}",
            f"{ratio:.0f}× faster",
            f"≥ {target}×",
            ratio >= target,
        )
        if name != "exact":
            difference = _largest_difference(runs, name, baseline)
            report("… largest relative difference of their optima", f"{difference:.0e}")
    slowest = max(seconds for seconds, _ in runs["exact", SIZES[-1]])
    report("exact at 45×60, slowest seed", f"{slowest:.3f} s", "< 0.1 s", slowest < 0.1)
    proven = sum(_proven(runs, "closed, HiGHS", size) for size in SIZES)
    total = len(SIZES) * len(SEEDS)
    report("closed, HiGHS: proven", f"{proven} of {total}", "all", proven == total)
    reach = ", ".join(f"{_proven(runs, 'open, Gurobi', s)} at {s[0]}×{s[1]}" for s in SIZES[4:])
    report(f"open, Gurobi: proven within {CAP} s, of {len(SEEDS)}", reach)

"""The paper's synthetic instances: our methods beside the seconds that the authors' code took."""

import importlib.util
import json
from itertools import groupby
from statistics import geometric_mean
from typing import Any

import cobra_autocat as ca

from .figures import outside_data, report, timed

_CAP = 60
#: The open model takes minutes beyond this many species.
_LARGEST_OPEN = 20


def _ours(instances: list[dict[str, Any]], **options: Any) -> str:
    graphs = [ca.Hypergraph(row["S"], row["T"], row["kappa"]) for row in instances]
    runs = [timed(ca.growth_bound_sweep, g, time_limit=_CAP, **options) for g in graphs]
    capped = sum(result.status != "optimal" for _, result in runs)
    seconds = geometric_mean(seconds for seconds, _ in runs)
    return f"{seconds:.2g} ({capped} capped)" if capped else f"{seconds:.2g}"


def _theirs(instances: list[dict[str, Any]], model: str) -> str:
    finished = [seconds for row in instances if (seconds := row[f"authors_seconds_{model}"])]
    missing = f" ({len(instances) - len(finished)} unfinished)" * (len(finished) < len(instances))
    return f"{geometric_mean(finished):.2g}{missing}" if finished else "unfinished"


def paper_sizes() -> None:
    if not (path := outside_data("synthetic.jsonl", "The paper's instances")):
        return
    rows = list(map(json.loads, path.read_text().splitlines()))
    _ours(rows[:1])  # loads HiGHS
    for (species, arcs), group in groupby(rows, lambda row: (len(row["S"]), len(row["kappa"]))):
        own = list(group)
        cells = {
            "exact": _ours(own),
            "closed, HiGHS": _ours(own, method="milp", closed=True),
            "closed, authors": _theirs(own, "closed"),
        }
        if species <= _LARGEST_OPEN and importlib.util.find_spec("gurobipy"):
            cells["open, Gurobi"] = _ours(own, method="milp", solver="gurobi")
        cells["open, authors"] = _theirs(own, "open")
        report(f"{species}×{arcs}, seconds", "; ".join(map(" ".join, cells.items())))

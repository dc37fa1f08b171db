"""The fastest subnetwork within a budget, on Blanco and González's instances."""

import json
from statistics import median
from typing import Any

import numpy as np

import cobra_autocat as ca

from .figures import outside_data, report, timed
from .networks import first_order_network

#: By species: the time limit, and how many of the 12 runs must be proven within it.
_TARGETS = {20: (10, 12), 50: (10, 12), 100: (60, 10), 200: (10, 0)}
#: The authors' rates are given to ten digits.
_ROUNDING = 1e-8


def budget_network(row: dict[str, Any]) -> ca.Hypergraph:
    arc = np.repeat(np.arange(len(row["source"])), list(map(len, row["products"])))
    product = np.concatenate(row["products"]).astype(int)
    return first_order_network(np.array(row["source"]), arc, product, arc * 0 + 1.0, row["kappa"])


def budgets() -> None:
    if not (path := outside_data("budget.jsonl", "A budget of arcs")):
        return
    rows = list(map(json.loads, path.read_text().splitlines()))
    for species, (limit, needed) in _TARGETS.items():
        runs = [(r, run) for r in rows if r["species"] == species for run in r["budgets"]]
        seconds, proven, within, better = [], 0, 0, 0
        for row, run in runs:
            took, found = timed(ca.fastest_subnetwork, budget_network(row), run["max_arcs"], limit)
            seconds.append(took)
            proven += found.status == "optimal"
            within += run["found"] * (1 - _ROUNDING) <= found.growth_rate <= run["ceiling"]
            better += found.growth_rate > run["found"] * (1 + 1e-6)
        theirs = [run["seconds"] for _, run in runs]
        report(
            f"`max_arcs`, {species} species",
            f"{proven} of {len(runs)} proven, {better} faster than the authors' Λ; median "
            f"{median(seconds):.1f} s, longest {max(seconds):.1f} s "
            f"(theirs {median(theirs):.0f} s, {max(theirs):.0f} s)",
            f"{needed} proven in {limit} s; all between their Λ and their ceiling",
            proven >= needed and within == len(runs),
        )

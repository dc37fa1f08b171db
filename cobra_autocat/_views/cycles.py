"""Whole cycles as tables and as plain data."""

import math
from collections.abc import Iterable
from typing import Any

import pandas as pd

from .._findings.cycle import Branch, CycleFinding, genes_of
from .._findings.cycle_list import CycleList
from .._hypergraph.setting import UNIT_RATES
from .plain import finding_dict, plain, setting_dict

_COLUMNS = {
    "name": object,
    "family": int,
    "flux": float,
    "minor": bool,
    "without": float,
    "growth_rate": float,
    "net_growth_rate": float,
    "size": int,
    **dict.fromkeys(("entries", "feeds", "reactions", "arcs", "species", "genes"), object),
}


def branch_table(branches: Iterable[Branch]) -> pd.DataFrame:
    rows = [
        (b.equation.reaction, b.species, b.flux, b.share, " ".join(genes_of([b.equation])))
        for b in branches
    ]
    table = pd.DataFrame(rows, columns=["reaction", "species", "flux", "share", "genes"])
    return table.astype({"flux": float, "share": float})


def _rows(found: CycleList) -> list[dict[str, Any]]:
    graph, rows = found.graph, []
    has_rates = graph.setting.constants != UNIT_RATES
    family_of = {place: number for number, own in enumerate(found.families) for place in own}
    for place, cycle in enumerate(found.cycles):
        arcs = cycle.arcs.tolist()
        row = {
            "name": found.name(cycle),
            "family": family_of[place],
            "flux": found.flux(cycle),
            "minor": found.is_minor(cycle),
            "without": found.without(cycle),
            "growth_rate": found.finding(place).growth_rate if has_rates else math.nan,
            "net_growth_rate": found.finding(place).net_growth_rate if has_rates else math.nan,
            "size": len(arcs),
            "entries": [graph.arcs[arc] for arc in found.entries(cycle)],
            "feeds": [graph.species[v] for v in cycle.feeds],
            "reactions": list(dict.fromkeys(map(graph.reaction, arcs))),
            "arcs": [graph.arcs[arc] for arc in arcs],
            "species": [graph.species[v] for v in cycle.species],
            "genes": genes_of(map(graph.equation, arcs)),
        }
        rows.append(row)
    return rows


def cycle_table(found: CycleList) -> pd.DataFrame:
    rows = [
        [" ".join(cell) if isinstance(cell, list) else cell for cell in row.values()]
        for row in _rows(found)
    ]
    table = pd.DataFrame(rows, columns=list(_COLUMNS), dtype=object)
    return table.astype(_COLUMNS).rename_axis("cycle")


def cycle_dict(found: CycleFinding) -> dict[str, Any]:
    names = ("name", "feeds", "entries", "flux", "minor", "without", "genes")
    own = {name: getattr(found, name) for name in names}
    return plain(own | {"branches": branch_table(found.branches)}) | finding_dict(found)


def cycles_dict(found: CycleList) -> dict[str, Any]:
    rows = _rows(found)
    for row, cycle in zip(rows, found.cycles, strict=True):
        row["branches"] = branch_table(found.branches(cycle))
    own = {
        "count": len(rows),
        "network": found.network,
        "complete": found.complete,
        "complete_up_to": found.complete_up_to,
        "reason": found.reason,
        "cycles": rows,
        "caveats": [caveat.sentence for caveat in found.caveats],
    }
    return plain(own | setting_dict(found.graph.setting, found.notes))

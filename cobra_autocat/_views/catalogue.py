"""The catalogue of cores as a table and as plain data."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from .._algorithms.networks.network import Indices
from .._base.memory import without_garbage_collection
from .._findings.catalogue import CoreList
from .chemistry import Chemistry
from .plain import basis_dict, plain

_LISTS = ("reactions", "species", "co_reactants")


def _named_entries(matrix: sparse.csr_array, names: Sequence[str]) -> list[list[str]]:
    flat = np.array(names, dtype=object)[matrix.indices].tolist()
    return [flat[start:end] for start, end in pairwise(matrix.indptr.tolist())]


def _named_steps(cores: CoreList, rows: Indices, names: Sequence[str]) -> list[list[str]]:
    """`names` has one for each step. A name that a core has twice is given once."""
    labels, numbers = np.unique(np.array(names, dtype=object), return_inverse=True)
    found: list[Any] = [None] * len(rows)
    places = np.full(len(cores.steps), -1)
    places[rows] = np.arange(len(rows))
    for own, steps in cores.groups:
        wanted = places[own] >= 0
        named = numbers[steps[wanted]]
        lists = labels[named].tolist()
        for row in np.flatnonzero((np.diff(np.sort(named, axis=1)) == 0).any(axis=1)).tolist():
            lists[row] = list(dict.fromkeys(lists[row]))
        for place, each in zip(places[own[wanted]].tolist(), lists, strict=True):
            found[place] = each
    return found


def _columns(cores: CoreList, rows: Indices) -> dict[str, Any]:
    graph, network = cores.graph, cores.graph.network
    reactions = list(map(graph.reaction, network.source_arcs.tolist()))
    columns = {
        "size": cores.sizes[rows],
        "alpha": cores.alpha[rows],
        "growth_rate": cores.growth_rates(rows),
        "reactions": _named_steps(cores, rows, reactions),
        "species": _named_steps(cores, rows, [graph.species[v] for v in network.S.indices]),
        "co_reactants": _named_entries(cores.co_reactants[rows], graph.species),
        "balance": cores.balances(rows),
    }
    if cores.arc_flux is not None:
        columns["flux"] = cores.flux[rows]
    if cores.required is not None:
        columns["required"] = [cores.required[row] for row in rows.tolist()]
    if cores.forces is not None:
        columns["driving_force"] = cores.forces.force[rows]
        columns["limiting"] = _named_entries(cores.forces.shares[rows].sorted_indices(), graph.arcs)
    return columns


@without_garbage_collection()
def core_table(cores: CoreList) -> pd.DataFrame:
    columns = _columns(cores, cores.order)
    for name in columns.keys() & {*_LISTS, "limiting"}:
        columns[name] = pd.Series(list(map(" ".join, columns[name])), dtype=object)
    return pd.DataFrame(columns).rename_axis("core")


@without_garbage_collection()
def core_rows(cores: CoreList, most: int | None = None) -> list[dict[str, Any]]:
    """In plain types already, since `plain` would take longer than the search."""
    rows, graph = cores.order[:most], cores.graph
    columns = _columns(cores, rows)
    columns["arcs"] = _named_steps(cores, rows, [graph.arcs[a] for a in graph.network.source_arcs])
    for name, values in columns.items():
        if isinstance(values, np.ndarray):
            columns[name] = [value if math.isfinite(value) else None for value in values.tolist()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def fork_table(cores: CoreList) -> pd.DataFrame:
    graph, chemistry = cores.graph, Chemistry(cores.graph.basis)
    rows = [(f.cores, f.first, chemistry.equation(graph.equation(f.arc))) for f in cores.forks]
    arcs = pd.Index([graph.arcs[fork.arc] for fork in cores.forks], name="arc", dtype=object)
    table = pd.DataFrame(rows, index=arcs, columns=["cores", "first", "equation"])
    return table.astype({"cores": int, "first": int})


def participation_series(cores: CoreList) -> pd.Series:
    counts = dict(cores.participation.most_common())
    return pd.Series(counts, dtype="int64", name="cores").rename_axis("reaction")


def catalogue_dict(cores: CoreList) -> dict[str, Any]:
    own = {
        "count": len(cores.steps),
        "complete": cores.complete,
        "complete_up_to": cores.complete_up_to,
        "reason": cores.reason,
        "cores": [],
        "forks": fork_table(cores).reset_index(),
        "participation": dict(cores.participation.most_common()),
        "caveats": [caveat.sentence for caveat in cores.caveats],
    }
    return plain(own | basis_dict(cores.graph.basis, cores.notes)) | {"cores": core_rows(cores)}

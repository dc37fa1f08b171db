"""The catalogue of cores as a table and as plain data."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from .._algorithms.networks.network import Indices, Mask
from .._base.memory import without_garbage_collection
from .._findings.catalogue import CoreList
from .chemistry import Chemistry
from .plain import plain, setting_dict


class _Names(NamedTuple):
    """For each core a list of names: those of its row's entries, in the order of those."""

    matrix: sparse.csr_array
    labels: Sequence[str]

    def lists(self) -> list[list[str]]:
        flat = np.array(self.labels, dtype=object)[self.matrix.indices].tolist()
        return [flat[start:end] for start, end in pairwise(self.matrix.indptr.tolist())]

    def texts(self) -> pd.Series:
        """Each core's names as one text. They are cut from one long text, which is far quicker."""
        words = np.array([f"{label} " for label in self.labels], dtype=object)
        lengths = np.fromiter(map(len, words), np.intp, len(words))[self.matrix.indices]
        whole = "".join(words[self.matrix.indices].tolist())
        edges = np.append(0, np.cumsum(lengths))[self.matrix.indptr]
        starts, ends = edges[:-1], np.maximum(edges[1:] - 1, edges[:-1])
        spans = zip(starts.tolist(), ends.tolist(), strict=True)
        return pd.Series([whole[start:end] for start, end in spans], dtype=object)


def _first_of_each(numbers: Indices) -> Mask:
    """Marks the entries that no earlier one of their row equals."""
    first = np.ones(numbers.shape, dtype=bool)
    for row in np.flatnonzero((np.diff(np.sort(numbers, axis=1)) == 0).any(axis=1)).tolist():
        own = numbers[row].tolist()
        first[row] = [own.index(number) == place for place, number in enumerate(own)]
    return first


def _named_steps(cores: CoreList, rows: Indices, names: Sequence[str]) -> _Names:
    """The names of each core's steps, without repeats. `names` has one for each step."""
    labels, numbers = np.unique(np.array(names, dtype=object), return_inverse=True)
    named, first = np.zeros(cores.ends[-1], dtype=np.intp), np.zeros(cores.ends[-1], dtype=bool)
    for own, steps in cores.groups:
        places = cores.ends[own, None] + np.arange(steps.shape[1])
        named[places], first[places] = numbers[steps], _first_of_each(numbers[steps])
    matrix = sparse.csr_array((first, named, cores.ends), (len(cores.steps), len(labels)))[rows]
    matrix.eliminate_zeros()
    return _Names(matrix, labels.tolist())


def _columns(cores: CoreList, rows: Indices, write: Callable[[_Names], Any]) -> dict[str, Any]:
    graph, network = cores.graph, cores.graph.network
    reactions = list(map(graph.reaction, network.source_arcs.tolist()))
    columns = {
        "size": cores.sizes[rows],
        "alpha": cores.alpha[rows],
        "growth_rate": (rates := cores.growth_rates(rows)),
        "reactions": _named_steps(cores, rows, reactions),
        "species": _named_steps(cores, rows, [graph.species[v] for v in network.S.indices]),
        "co_reactants": _Names(cores.co_reactants[rows], graph.species),
        "balance": cores.balances(rows),
        "net_growth_rate": cores.net_growth_rates(rows, rates),
    }
    if cores.arc_flux is not None:
        columns["flux"] = cores.flux[rows]
    if cores.required is not None:
        columns["required"] = [cores.required[row] for row in rows.tolist()]
    if cores.forces is not None:
        columns["driving_force"] = cores.forces.force[rows]
        columns["limiting"] = _Names(cores.forces.shares[rows].sorted_indices(), graph.arcs)
    return {name: write(c) if isinstance(c, _Names) else c for name, c in columns.items()}


@without_garbage_collection()
def core_table(cores: CoreList) -> pd.DataFrame:
    columns = _columns(cores, cores.order, _Names.texts)
    return pd.DataFrame(columns).rename_axis("core")


@without_garbage_collection()
def core_rows(cores: CoreList, most: int | None = None) -> list[dict[str, Any]]:
    """A dict for each core, in plain types: `plain` would take longer than the search."""
    rows, graph = cores.order[:most], cores.graph
    columns = _columns(cores, rows, _Names.lists)
    arcs = [graph.arcs[arc] for arc in graph.network.source_arcs]
    columns["arcs"] = _named_steps(cores, rows, arcs).lists()
    for name, values in columns.items():
        if isinstance(values, np.ndarray):
            columns[name] = [value if math.isfinite(value) else None for value in values.tolist()]
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def fork_table(cores: CoreList) -> pd.DataFrame:
    graph, chemistry = cores.graph, Chemistry(cores.graph.setting)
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
    return plain(own | setting_dict(cores.graph.setting, cores.notes)) | {"cores": core_rows(cores)}

"""The catalogue of cores as a table and as plain data."""

from itertools import pairwise
from typing import Any

import pandas as pd

from .._algorithms.networks.network import Indices, column
from .._base.memory import without_garbage_collection
from .._findings.catalogue import CoreList
from .chemistry import Chemistry
from .plain import basis_dict, plain

_LISTS = ("reactions", "species", "co_reactants")


def _forces(cores: CoreList, rows: Indices) -> dict[str, Any]:
    if cores.forces is None:
        return {}
    shares, names = cores.forces.shares[rows].sorted_indices(), cores.graph.arcs
    arcs, ends = shares.indices.tolist(), shares.indptr.tolist()
    limiting = [[names[arc] for arc in arcs[start:end]] for start, end in pairwise(ends)]
    return {"driving_force": cores.forces.force[rows], "limiting": limiting}


def _columns(cores: CoreList, rows: Indices) -> dict[str, Any]:
    graph, network = cores.graph, cores.graph.network
    arc_of, species_of = network.source_arcs.tolist(), network.S.indices.tolist()
    reaction = [graph.reaction(arc) for arc in range(network.n_arcs)]
    sources = [column(network.S, arc) for arc in range(network.n_arcs)]
    lists: dict[str, list[list[str]]] = {name: [] for name in (*_LISTS, "arcs")}
    for steps in map(cores.ordered_steps, rows.tolist()):
        arcs, own = [arc_of[step] for step in steps], [species_of[step] for step in steps]
        others = sorted({species for arc in arcs for species in sources[arc]}.difference(own))
        lists["arcs"].append([graph.arcs[arc] for arc in arcs])
        lists["reactions"].append(list(dict.fromkeys([reaction[arc] for arc in arcs])))
        lists["species"].append([graph.species[species] for species in own])
        lists["co_reactants"].append([graph.species[species] for species in others])
    figures = {
        "size": cores.sizes[rows],
        "alpha": cores.alpha[rows],
        "growth_rate": cores.growth_rates(rows),
    }
    flux = {} if cores.arc_flux is None else {"flux": cores.flux[rows]}
    known = cores.required
    required = {} if known is None else {"required": [known[row] for row in rows.tolist()]}
    return (
        figures | lists | {"balance": cores.balances(rows)} | flux | required | _forces(cores, rows)
    )


@without_garbage_collection()
def core_table(cores: CoreList) -> pd.DataFrame:
    columns = _columns(cores, cores.order)
    del columns["arcs"]
    for name in columns.keys() & {*_LISTS, "limiting"}:
        columns[name] = pd.Series([" ".join(ids) for ids in columns[name]], dtype=object)
    return pd.DataFrame(columns).rename_axis("core")


def core_rows(cores: CoreList, most: int | None = None) -> list[dict[str, Any]]:
    columns = _columns(cores, cores.order[:most])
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
        "cores": core_rows(cores),
        "forks": fork_table(cores).reset_index(),
        "participation": dict(cores.participation.most_common()),
        "caveats": [caveat.sentence for caveat in cores.caveats],
    }
    return plain(own | basis_dict(cores.graph.basis, cores.notes))

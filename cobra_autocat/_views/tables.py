"""Findings as pandas objects."""

import numpy as np
import pandas as pd

from .._algorithms.milp.search import Level
from .._findings.finding import FastestFinding, Finding
from .._findings.sweep import SweepFinding
from .chemistry import Chemistry
from .shortening import shortened


def arc_table(found: Finding) -> pd.DataFrame:
    chemistry = Chemistry(found.graph.setting)
    equations = [found.graph.equation(arc) for arc in found.arcs.tolist()]
    columns = {
        "reaction": [equation.reaction for equation in equations],
        "direction": [equation.direction for equation in equations],
        "equation": [chemistry.equation(equation) for equation in equations],
        "name": [equation.name for equation in equations],
        "kappa": found.graph.kappa[found.arcs],
        "flow": found.evidence.flows(found),
        "core": np.isin(found.arcs, found.core_arcs),
    }
    return pd.DataFrame(columns, index=pd.Index(found.arc_ids, name="arc"))


def control_series(found: Finding) -> pd.Series:
    return pd.Series(found.control, index=pd.Index(found.arc_ids, name="arc"), name="control")


def composition_series(found: Finding) -> pd.Series:
    return pd.Series(found.composition, index=found.species_ids, name="composition")


def energy_table(found: Finding) -> pd.DataFrame:
    arcs = pd.Index([found.graph.arcs[arc] for arc in found.core_arcs.tolist()], name="arc")
    table = pd.DataFrame(np.nan, index=arcs, columns=["dg0", "dg", "limiting"])
    if profile := found.profile:
        table[:] = np.transpose([profile.steps.standard, profile.energies, profile.optimum.shares])
    return table


def frontier_table(found: SweepFinding) -> pd.DataFrame:
    table = pd.DataFrame(np.reshape(found.frontier, (-1, 2)), columns=["norm", "alpha"])
    return table.assign(bound=(table["alpha"] - 1) * table["norm"])


def trace_table(found: SweepFinding) -> pd.DataFrame:
    return pd.DataFrame(list(found.trace), columns=list(Level._fields))


def competitor_table(found: FastestFinding) -> pd.DataFrame:
    graph, chemistry, arcs = found.graph, Chemistry(found.graph.setting), found.competitors.tolist()
    source = graph.network.S.indices
    rows = [
        (e.reaction, e.direction, chemistry.equation(e), graph.species[source[a]], graph.kappa[a])
        for a, e in zip(arcs, map(graph.equation, arcs), strict=True)
    ]
    return pd.DataFrame(
        rows,
        index=pd.Index([graph.arcs[arc] for arc in arcs], name="arc"),
        columns=["reaction", "direction", "equation", "drains", "kappa"],
    )


def unbalanced_table(found: Finding) -> pd.DataFrame:
    rows = [(r, verdict.imbalance, verdict.evidence) for r, verdict in found.unbalanced.items()]
    return pd.DataFrame(rows, columns=["reaction", "imbalance", "evidence"])


def arc_labels(found: Finding) -> dict[str, str]:
    """By arc id: the id, with its reaction's name, cut short, where the id says nothing."""
    chemistry = Chemistry(found.graph.setting)
    names = [chemistry.reaction_name(found.graph.equation(arc)) for arc in found.arcs.tolist()]
    short = shortened(names, 30)
    pairs = zip(found.arc_ids, names, strict=True)
    return {arc: f"{arc} ({short[name]})" if name else arc for arc, name in pairs}

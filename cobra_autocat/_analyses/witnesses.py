"""Findings from the exact algorithms' witnesses, or the reason that there is none."""

from typing import Any

import numpy as np

from .._algorithms.levels.levels import Core, Witness
from .._algorithms.networks.network import Indices, Network
from .._findings.evidence import ExactEvidence
from .._findings.finding import HIGHER_ORDER_NOTE, Finding, figures
from .._hypergraph.graph import Graph
from .._hypergraph.setting import HIGHER_ORDER, NO_FLUX, SECOND_SPECIES

UNSETTLED_ALPHA = "The LPs cannot settle α*. Look for extreme stoichiometric coefficients."
NO_ARCS = np.zeros(0, dtype=np.intp)


def order_notes(graph: Graph, witness: Witness | None) -> tuple[str, ...]:
    return () if witness is None or graph.first_order[witness.arcs].all() else (HIGHER_ORDER_NOTE,)


def witness_figures(graph: Graph, witness: Witness | None) -> dict[str, Any]:
    return (
        figures(graph, NO_ARCS, 1.0)
        if witness is None
        else figures(graph, witness.arcs, witness.alpha)
    )


def core_finding(graph: Graph, evidence: ExactEvidence) -> Finding:
    """The finding of a core. The evidence's network may lack species that count as free."""
    witness = evidence.witness
    consumed = None if witness is None else evidence.network.compact(witness.arcs)[1]
    return Finding(
        **witness_figures(graph, witness),
        title="Core",
        evidence=evidence,
        amplified=consumed,
        own_notes=order_notes(graph, witness),
    )


def lifted(witness: Witness, network: Network, arcs: Indices) -> Witness:
    """A witness found among some arcs, in the numbering of the whole network."""
    cores = (
        Core(network, arcs[core.arcs], core.alpha, core.known_log_flow) for core in witness.cores
    )
    return Witness(arcs[witness.arcs], tuple(cores))


def nothing_found(graph: Graph) -> str:
    """Why no subnetwork grows, and what to try next."""
    reason = "No subnetwork makes more of its own species than it consumes."
    if not graph.network.n_species:
        return "Every species is food, so there are no internal species that could grow."
    if graph.setting.alarms:
        return f"{reason} But the model may be misread. {graph.setting.alarms[0]}"
    counts = graph.setting.drop_counts()
    if idle := counts.get(NO_FLUX):
        reason += f" {idle} directions that cannot carry flux were dropped."
    if higher := counts.get(HIGHER_ORDER, 0) + counts.get(SECOND_SPECIES, 0):
        reason += (
            f' But {higher} higher-order arcs were dropped: try higher_order="keep" '
            "(--higher-order keep), or name more food."
        )
    return (
        f"{reason} Cycles that take other reactants from the rest of the network are listed by "
        "autocatalytic_cores (cobra-autocat cores)."
    )

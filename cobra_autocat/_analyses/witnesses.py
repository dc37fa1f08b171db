"""Findings from the exact algorithms' witnesses."""

from typing import Any

import numpy as np

from .._algorithms.levels.levels import Core, Witness
from .._algorithms.networks.network import Indices, Network
from .._findings.evidence import ExactEvidence
from .._findings.finding import HIGHER_ORDER_NOTE, Finding, figures
from .._hypergraph.graph import Graph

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
    """The evidence's network may lack species that count as free."""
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

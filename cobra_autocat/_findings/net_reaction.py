"""What one turn of a finding's core eats and makes."""

import math
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from .._algorithms.conservation.turn import turn_flows, whole_multiple
from .._algorithms.networks.network import Floats, Indices, Network
from .._hypergraph.graph import Graph
from .finding import Finding, once
from .sweep import SweepFinding

#: Beside the largest term of its sum, a smaller net change is rounding.
_ROUNDING = 1e-9
#: An arc whose largest coefficient is further from 1 is rescaled, as solvers ignore tiny ones.
_USUAL_DECADES = 4


@once
def _flows(found: Finding) -> Floats:
    """Each core arc's flow in one turn. Without a turn, those under which all species grow."""
    part, species = found.graph.network.compact(found.core_arcs)
    # What the core only consumes is supplied from outside it.
    own = np.flatnonzero(np.isin(species, found.species) & (part.T.sum(axis=1) > 0))
    flows = _turn_flows(part, own)
    if flows is None:
        by_arc = dict(zip(found.arcs.tolist(), found.evidence.flows(found), strict=True))
        return np.array([by_arc[arc] for arc in found.core_arcs.tolist()])
    return flows


def _turn_flows(part: Network, own: Indices) -> Floats | None:
    cycle, largest = Network(part.S[own], part.T[own]), np.zeros(part.n_arcs)
    np.maximum.at(largest, cycle.source_arcs, cycle.S.data)
    np.maximum.at(largest, cycle.product_arcs, cycle.T.data)
    unusual = np.abs(np.log10(np.where(largest == 0, 1, largest))) > _USUAL_DECADES
    scale = 1 / np.where(unusual, largest, 1)
    cycle.S.data *= scale[cycle.source_arcs]
    cycle.T.data *= scale[cycle.product_arcs]
    flows = turn_flows(cycle)
    return None if flows is None else scale * flows / flows[flows > _ROUNDING * flows.max()].min()


def _core(found: Finding) -> Finding:
    return found.core if isinstance(found, SweepFinding) else found


@once
def net_reaction(found: Finding) -> Mapping[str, float]:
    if not found.bound:
        return {}
    core = _core(found)
    return _net_change(core.graph, core.core_arcs, _flows(core))


def steps_in_turn(found: Finding) -> tuple[int, int]:
    """How many of the core's arcs its turn runs, and how many there are."""
    flows = _flows(_core(found)) if found.bound else np.zeros(0)
    return int(np.count_nonzero(flows)), len(flows)


def _net_change(graph: Graph, arcs: Indices, flows: Floats) -> dict[str, float]:
    terms = defaultdict(list)
    for arc, flow in zip(arcs.tolist(), flows.tolist(), strict=True):
        for species, amount in graph.equation(arc).net.items():
            terms[species].append(amount * flow)
    sums = {species: math.fsum(parts) for species, parts in sorted(terms.items())}
    net = {
        s: total for s, total in sums.items() if abs(total) > _ROUNDING * max(map(abs, terms[s]))
    }
    amounts = np.array(list(net.values()))
    factor = whole_multiple(np.append(flows, amounts)) or whole_multiple(amounts)
    if factor and np.round(amounts * factor).all():  # a trace is not nothing
        return {species: round(amount * factor) for species, amount in net.items()}
    return net

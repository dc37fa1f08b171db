"""What one turn of a finding's core eats and makes."""

import math
from collections import defaultdict

import numpy as np

from .._algorithms.conservation.turn import turn_flows, whole_multiple
from .._algorithms.networks.network import Floats, Network
from .finding import Finding
from .sweep import SweepFinding

#: Beside the largest term of its sum, a smaller net change is rounding.
_ROUNDING = 1e-9


def _flows(found: Finding) -> Floats:
    """Of each core arc, the least being 1. Without a turn, those under which all species grow."""
    part, species = found.graph.network.compact(found.core_arcs)
    # What the core only consumes is supplied from outside it.
    own = np.flatnonzero(np.isin(species, found.species) & (part.T.sum(axis=1) > 0))
    flows = turn_flows(Network(part.S[own], part.T[own]))
    if flows is None:
        by_arc = dict(zip(found.arcs.tolist(), found.evidence.flows(found), strict=True))
        return np.array([by_arc[arc] for arc in found.core_arcs.tolist()])
    return flows / flows[flows > _ROUNDING * flows.max()].min()


def net_reaction(found: Finding) -> dict[str, float]:
    if not found.bound:
        return {}
    core = found.core if isinstance(found, SweepFinding) else found
    flows, terms = _flows(core), defaultdict(list)
    for arc, flow in zip(core.core_arcs.tolist(), flows.tolist(), strict=True):
        for species, amount in core.graph.equation(arc).net.items():
            terms[species].append(amount * flow)
    sums = {species: math.fsum(parts) for species, parts in sorted(terms.items())}
    net = {
        s: total for s, total in sums.items() if abs(total) > _ROUNDING * max(map(abs, terms[s]))
    }
    amounts = np.array(list(net.values()))
    if factor := whole_multiple(np.append(flows, amounts)) or whole_multiple(amounts):
        return {species: round(amount * factor) for species, amount in net.items()}
    return net

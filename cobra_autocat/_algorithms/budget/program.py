"""The MILP that asks whether a budget of arcs can grow at λ, with one root at its cap.

Prices are shares of their ceilings. Arc a has a binary z; each of its products w has p = z·u_w, and
its source v has q = z·u_v. The program maximises what the root gets back, which must be 1 or more.
Every simplification relaxes it, so "infeasible" is a proof, and a solution is only a proposal.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from ..networks.network import Floats, Indices, Network, picking
from ..solving.program import Program

#: Solvers would drop a smaller coefficient, and not always on the safe side.
_SMALLEST = 1e-8
#: The return is near 1, and its seventh digit matters.
_OBJECTIVE_SCALE = 1e3


def _without_tiny_terms(rows: sparse.csr_array, upper: Floats) -> tuple[sparse.csr_array, Floats]:
    """Relax rows ≤ upper by their tiny terms. A variable with a negative one lies in [0, 1]."""
    tiny = rows.copy()
    tiny.data = np.where(np.abs(rows.data) < _SMALLEST, rows.data, 0)
    kept = (rows - tiny).tocsr()
    kept.eliminate_zeros()
    return kept, upper - tiny.minimum(0).sum(axis=1)


def budget_program(
    network: Network,
    kappa: Floats,
    rate: float,
    ceiling: Floats,
    root: int,
    budget: int,
    too_slow: Sequence[Indices],
) -> Program:
    """The MILP in z, p, q, u and the root's return. Subsets of `too_slow` are barred."""
    size, count = network.n_species, network.n_arcs
    source, cost = network.S.indices, kappa * network.S.data
    (tails, heads), arc_of = network.edges, network.product_arcs
    gain = kappa[arc_of] * network.T.data * ceiling[heads] / ceiling[tails]
    diagonal = sparse.diags_array
    each_arc, each_product = sparse.eye_array(count), sparse.eye_array(len(gain))
    by_source, by_tail = picking(source, size).T, picking(tails, size).T
    # The root's own price is 1, and its rows bound its return instead.
    bounded = picking(np.where(np.arange(size) == root, size, np.arange(size)), size + 1)
    per_turnover = diagonal(1 / (rate + by_source @ cost))
    gained = per_turnover @ by_tail @ diagonal(gain)
    spent = per_turnover @ by_source @ diagonal(cost)
    outside = np.ones((len(too_slow), count))
    for row, arcs in zip(outside, too_slow, strict=True):
        row[arcs] = 0
    blocks = [
        # p ≤ z, p ≤ u_w, and q ≥ u_v + z − 1.
        ([-picking(arc_of, count), each_product, None, None], 0),
        ([None, each_product, None, -picking(heads, size + 1)], 0),
        ([each_arc, None, -each_arc, picking(source, size + 1)], 1),
        # λ·u_v ≤ Σ κ·(T·p − S·q).
        ([None, -gained, spent, rate * per_turnover @ bounded], 0),
        # Arcs give no more together than each alone, and a species with no arc has no price. With
        # whole z both follow, but a fast arc would give its all for a sliver of z.
        ([None, -by_tail @ diagonal(gain / (rate + cost[arc_of])), None, bounded], 0),
        ([-by_source, None, None, picking(np.arange(size), size + 1)], 0),
        ([sparse.csr_array(np.ones((1, count))), None, None, None], budget),
        ([sparse.csr_array(-outside), None, None, None], -1),
    ]
    heights = [next(part.shape[0] for part in row if part is not None) for row, _ in blocks]
    rows, row_upper = _without_tiny_terms(
        sparse.block_array([row for row, _ in blocks], format="csr"),
        np.repeat([float(side) for _, side in blocks], heights),
    )
    objective, lower = np.zeros((2, rows.shape[1]))
    upper = np.ones(len(lower))
    root_price = len(lower) - 1 - size + root
    lower[root_price] = lower[-1] = 1
    objective[-1], upper[-1] = _OBJECTIVE_SCALE, np.inf
    row_lower, integer = np.full(len(row_upper), -np.inf), np.arange(len(lower)) < count
    return Program(objective, rows.tocsc(), row_lower, row_upper, lower, upper, integer)
